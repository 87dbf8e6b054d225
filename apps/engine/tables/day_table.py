"""A table of people by days, whatever its cells mean: a roster, or wishes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date

from apps.engine.tables.day_columns import Matching, match_columns
from apps.engine.tables.days import names_a_day
from apps.engine.tables.faults import Answers, Fault, TableError, quoted
from apps.engine.tables.people import PERSON_KEYS, find_person
from apps.engine.tables.sheet import Row, Sheet
from apps.engine.tables.table import is_number, skipped, table_under
from apps.engine.tables.text import Names, heading_key

MISSING, LEAVE_EMPTY = "missing", "empty"
"""The key and value of the answer that allows days without a column."""


@dataclass
class DayTable:
    """`faults` is not raised, so that a caller can show the matching and add the faults of cells."""

    header: Row
    body: Sequence[Row]
    matching: Matching
    missing: list[date] = field(default_factory=list)
    rows: dict[str, Row] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    @property
    def days(self) -> dict[int, date]:
        return self.matching.days


def read_day_table(
    sheet: Sheet,
    header: Row,
    people: Names,
    days: Sequence[date],
    answers: Answers,
    is_entry: Callable[[str], object],
    *,
    other_headings: Sequence[str] = (),
    every_day: bool = True,
) -> DayTable:
    """`is_entry` tells a cell's proper content from a head count, where shifts are known by numbers.

    A caller that gives `other_headings` reads those columns itself.
    """
    under = table_under(sheet, header, people.find)
    matching = match_columns(under, people, days, answers, other_headings)
    table = DayTable(header, under.rows, matching, notes=list(under.notes), faults=list(matching.faults))
    if every_day and not table.faults:
        _check_missing(table, days, answers)
    if table.faults or matching.who is None:
        return table
    table.notes += _left_out(table, other_headings)
    who = matching.who
    for row in table.body:
        reason = None if people.find(row[who]) else _not_a_person(row, table, is_entry)
        if reason:
            table.notes.append(skipped(row, reason))
            continue
        try:
            _add_row(table, row, find_person(people, row[who], answers, row.number, who))
        except TableError as error:
            table.faults += error.faults
    if not table.rows and not table.faults:
        table.faults.append(Fault("There are no people under the headings."))
    return table


def _check_missing(table: DayTable, days: Sequence[date], answers: Answers) -> None:
    table.missing = sorted(set(days) - set(table.days.values()))
    if not table.missing:
        return
    more = len(table.missing) - 1
    which = f"{table.missing[0]}" + (f" and {more} more day{'s' * (more > 1)}" if more else "")
    if answers.get(MISSING) == LEAVE_EMPTY:
        table.notes.append(f"Nothing is imported for {which}, for lack of a column.")
    else:
        message = f"there is no column for {which} ({days[0]} to {days[-1]})."
        table.faults.append(Fault(message, table.header.number))


def _left_out(table: DayTable, other_headings: Sequence[str]) -> list[str]:
    matching, notes = table.matching, []
    expected = PERSON_KEYS | {heading_key(heading) for heading in other_headings}
    for column, label in enumerate(table.header.cells):
        if not label or column == matching.who or column in matching.days:
            continue
        if matching.chosen.get(column) == "":
            notes.append(f"The column {quoted(label)} was left out: as you chose.")
        elif heading_key(label) not in expected and not (other_headings and column in matching.chosen):
            reason = "it is matched to no day" if names_a_day(label) else "it is not a day"
            notes.append(f"The column {quoted(label)} was left out: {reason}.")
    return notes


def _not_a_person(row: Row, table: DayTable, is_entry: Callable[[str], object]) -> str | None:
    cells = [row[column] for column in table.days]
    if not all(cells) or all(map(is_entry, cells)):
        return None
    if all(map(is_number, cells)):
        return "a head count"
    if not table.rows and (all(map(names_a_day, cells)) or set(cells) <= set("MTWFS")):
        return "a second line of headings"
    return None


def _add_row(table: DayTable, row: Row, person: str | None) -> None:
    if person is None:
        table.notes.append(skipped(row, "as you chose"))
        return
    if person in table.rows:
        raise TableError(Fault(f"{quoted(person)} already has row {table.rows[person].number}.", row.number))
    table.rows[person] = row
    settled = table.days.keys() | table.matching.chosen.keys()
    stray = [
        column
        for column in range(min(table.days), len(row.cells))
        if row[column] and not table.header[column] and column not in settled
    ]
    if stray:
        table.matching.unsettled.update(stray)
        raise TableError(
            Fault(f"{quoted(row[stray[0]])} is in a column with no heading.", row.number, stray[0])
        )
