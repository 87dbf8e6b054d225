"""What each column of a people-by-days table holds: as the user chose, or else as its heading says."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta

from apps.engine.tables.days import dated_columns, match_days, names_a_day
from apps.engine.tables.faults import Answers, Fault, TableError
from apps.engine.tables.people import PERSON_KEYS
from apps.engine.tables.sheet import Row
from apps.engine.tables.table import Table, is_total
from apps.engine.tables.text import Names, heading_key

PERSON = "person"
_OTHER_KEYS = {"no", "nr", "level", "grade", "role", "position", "group", "groups", "team", "contract", "fte"}
_OTHER_KEYS |= {"shifts", "hours", "nights", "weekends", "daysoff", "note", "notes", "comment", "comments"}
_OTHER_KEYS |= {"remarks", "index", "unnamed0"}


def column_key(column: int, heading: str) -> str:
    """Its answer is `person`, an ISO date, or anything else for neither. The heading ties it to one sheet."""
    return f"grid:{column}:{heading[:40]}"


@dataclass
class Matching:
    """As far as the columns could be matched. With `faults`, the user has to settle the rest."""

    columns: list[int]
    """Those that have a heading or hold anything."""
    chosen: dict[int, str]
    who: int | None = None
    days: dict[int, date] = field(default_factory=dict)
    unsettled: set[int] = field(default_factory=set)
    faults: list[Fault] = field(default_factory=list)


def match_columns(
    table: Table, people: Names, days: Sequence[date], answers: Answers, other_headings: Collection[str]
) -> Matching:
    header = table.header
    columns = sorted({c for row in (header, *table.rows) for c, cell in enumerate(row.cells) if cell})
    keys = {column: column_key(column, header[column]) for column in columns}
    given = {column: answers[key] for column, key in keys.items() if key in answers}
    # A date that was chosen while the table was taken for other days no longer counts.
    dates = {day.isoformat() for day in days}
    matching = Matching(
        columns, {c: one for c, one in given.items() if one in dates or not one[:1].isdigit()}
    )
    _match_person(matching, table, people)
    others = PERSON_KEYS | _OTHER_KEYS | {heading_key(heading) for heading in other_headings}
    possible = [
        column
        for column in columns
        if column != matching.who
        and heading_key(header[column]) not in others
        and not is_total(header[column])
    ]
    _match_days(matching, header, possible, days, answers)
    return matching


def _match_person(matching: Matching, table: Table, people: Names) -> None:
    """Unless chosen, the one that tells the most people apart. A running number never beats a headed one."""
    header, chosen = table.header, matching.chosen
    picked = [column for column, choice in chosen.items() if choice == PERSON]
    free = [column for column in range(len(header.cells)) if column not in chosen]
    headed = [column for column in free if heading_key(header[column]) in PERSON_KEYS]
    if len(picked) > 1:
        message = "two columns are matched to the person. Leave one of them out."
        matching.faults.append(Fault(message, header.number, picked[1]))

    def told_apart(column: int) -> int:
        return len({row[column] for row in table.rows[:200] if len(people.find(row[column])) == 1})

    who = max(picked[:1] or headed or free[:4], key=told_apart, default=None)
    # Once the user has turned down a column of names, a column of shifts must not take its place.
    if who is None or not (picked or headed or told_apart(who) or not chosen.keys() & range(who)):
        matching.faults.append(Fault("no column is matched to the person.", header.number))
    else:
        matching.who = who


def _match_days(
    matching: Matching, header: Row, possible: list[int], days: Sequence[date], answers: Answers
) -> None:
    chosen, by_text = matching.chosen, {day.isoformat(): day for day in days}
    picked = {column: by_text[choice] for column, choice in chosen.items() if choice in by_text}
    likely = _likely(header, possible, len(days))
    kept = _likely(header, [c for c in possible if c in picked or c not in chosen], len(days))
    error = None
    # All of them first, so that leaving out one day does not unsettle the others.
    for columns in (likely, kept):
        try:
            guessed, error = match_days(header, columns, days, answers), None
            break
        except TableError as refusal:
            guessed, error = dated_columns(header, kept, days, answers), refusal
    taken: set[date] = set()
    for column, day in picked.items():
        if day in taken:
            matching.faults.append(Fault(f"{day} has two columns.", header.number, column))
        taken.add(day)
    found = picked | {c: day for c, day in guessed.items() if c not in chosen and day not in taken}
    free = [c for c in possible if c not in chosen and (c in kept or not header[c])]
    _continue_from(picked, found, free, days)
    matching.days = dict(sorted(found.items()))
    unsettled = set(free) - found.keys()
    # After a choice among the days, what is still unmatched is left out. An open question is not dropped.
    if error and (not found or (unsettled and (error.questions or not chosen.keys() & possible))):
        matching.unsettled = unsettled
        matching.faults += error.faults
    elif not found:
        matching.faults.append(Fault("no column is matched to a day.", header.number))


def _likely(header: Row, possible: list[int], count: int) -> list[int]:
    columns = [column for column in possible if header[column]]
    named = [column for column in columns if names_a_day(header[column])]
    return named if len(named) >= count or (len(columns) != count and len(named) > count / 2) else columns


def _continue_from(
    picked: dict[int, date], found: dict[int, date], free: list[int], days: Sequence[date]
) -> None:
    """Unmatched columns after a chosen day take the days that follow, so one choice can match a month."""
    open_days = set(days) - set(found.values())
    day = None
    for column in sorted({*picked, *free}):
        if column in picked:
            day = picked[column]
        elif day and column not in found and (day := day + timedelta(1)) in open_days:
            found[column] = day
            open_days.remove(day)
        else:
            day = None
