"""Wishes for a period: a row a person, with a column a day, columns of rankings, or both."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.engine.tables import Fault, Row, TableError
from apps.engine.tables.calendar_words import weekday_of
from apps.engine.tables.day_table import read_day_table
from apps.engine.tables.faults import quoted
from apps.engine.tables.people import CODE_HEADINGS, NAME_HEADINGS
from apps.engine.tables.table import skipped
from apps.engine.tables.text import Names, fold
from apps.engine.tables.values import is_blank, parse_list
from apps.preferences.models import Questionnaire
from apps.preferences.selectors import standing_wishes
from apps.preferences.services import save_answer
from apps.preferences.wishes import Wishes
from apps.sheets.importers.base import Field
from apps.sheets.importers.grids import GridImporter
from apps.sheets.outcome import Line
from apps.staff.models import Person

_RANKS = ("first", "second", "third", "1st", "2nd", "3rd")
FIELDS = {
    "code": Field(gettext_lazy("Staff ID"), CODE_HEADINGS),
    "name": Field(gettext_lazy("Name"), NAME_HEADINGS),
    "shift_ranking": Field(
        gettext_lazy("Shifts, best first"),
        (
            *("shift ranking", "preferred shift", "preferred shifts", *_RANKS),
            *(f"{rank} {word}" for rank in _RANKS for word in ("choice", "shift")),
            *(f"{word} {rank}" for word in ("choice", "shift") for rank in (1, 2, 3)),
        ),
        repeats=True,
    ),
    "weekdays_off": Field(
        gettext_lazy("Weekdays off, best first"),
        (
            "weekdays off",
            "day off",
            "days off",
            "day off 1",
            "day off 2",
            "day off 3",
            *(f"{r} day off" for r in _RANKS),
        ),
        repeats=True,
    ),
    "colleagues": Field(
        gettext_lazy("Preferred colleagues"), ("colleagues", "partners", "preferred partners")
    ),
    "tasks": Field(gettext_lazy("Preferred tasks"), ("tasks",)),
}
_LISTS = ("shift_ranking", "weekdays_off", "colleagues", "tasks")
_OFF = {
    "off 1": "off 1",
    "off1": "off 1",
    "off 2": "off 2",
    "off2": "off 2",
    "off": "off 1",
    "day off": "off 1",
}


def wish_cell(wishes: Wishes, day: date) -> str:
    """A day's wishes as the table spells them: `M`, `off 1`, `not N`, joined with `+`."""
    parts = [wishes.preferred[day]] if day in wishes.preferred else []
    parts += [f"off {wishes.days_off[day]}"] if day in wishes.days_off else []
    return " + ".join([*parts, *sorted(f"not {shift}" for when, shift in wishes.against if when == day)])


class WishesImporter(GridImporter):
    """Replaces only the kinds of wish that the file holds: shifts and days off may come in two files."""

    fields = FIELDS

    def read(self) -> None:
        # Read afresh: saving can change it in memory, and a preview's rollback does not undo that.
        questionnaire = Questionnaire.objects.get(pk=self.period.questionnaire_id)
        self.names = Names((code, person.name) for code, person in self.people.items() if person.active)
        self._shifts = Names(self.unit.shift_types.filter(active=True).values_list("code", "name"))
        self._tasks = Names(self.unit.tasks.filter(active=True).values_list("code", "name"))
        self._days: dict[int, date] = {}
        given: dict[Person, tuple[Row, dict[str, Any]]] = {}
        for person, row in self._rows():
            with self.collecting(row):
                given[person] = row, self._dated(row) | self._lists(row, person)
        parts = {name for _row, fields in given.values() for name, value in fields.items() if value}
        stored = standing_wishes(questionnaire)
        self._listed = [name for name in _LISTS if name in parts]
        self.outcome.headings = [_("Name"), *(str(FIELDS[name].label) for name in self._listed)]
        self.outcome.headings += [date_format(day, "D j") for day in self._days.values()]
        self.outcome.url = reverse("preferences:questionnaire", args=[questionnaire.pk])
        for person, (row, fields) in given.items():
            before = stored.get(person.code)
            fields = self._with_other_days(fields, before or Wishes())
            after = replace(before or Wishes(), **{name: fields[name] for name in parts})
            with self.collecting(row):
                if after != (before or Wishes()):
                    save_answer(questionnaire, person, after, by=self.actor)
                unanswered = before is None and after != Wishes()
                old = None if unanswered else self._shown(person, before or after)
                self.outcome.lines.append(Line.comparing(old, self._shown(person, after)))

    def _rows(self) -> Iterator[tuple[Person, Row]]:
        days = self.period.days
        if self.laid_out_by_day(_("Only columns of rankings"), min(5, len(days))):
            header = self.day_header(self.names)
            table = read_day_table(
                self.sheet,
                header,
                self.names,
                days,
                self.answers,
                self._shifts.find,
                other_headings=self.headings,
            )
            self._days = dict(sorted(table.days.items(), key=lambda item: item[1]))
            self.outcome.faults += table.faults
            self.outcome.notes += table.notes
            self.show_columns(table, days, _LISTS)
            self.index_columns(header)
            yield from ((self.people[code], row) for code, row in table.rows.items())
            return
        rows = self.read_table().rows
        self.require("name", "code")
        self.require(*_LISTS)
        seen: dict[Person, Row] = {}
        for row in rows:
            with self.collecting(row):
                person = self.person(row)
                if person is None:
                    self.outcome.notes.append(skipped(row, _("as you chose")))
                elif seen.setdefault(person, row) is not row:
                    message = _("%(name)s is in row %(row)s already.") % {
                        "name": person,
                        "row": seen[person].number,
                    }
                    raise TableError(Fault(message, row.number))
        yield from seen.items()

    def _dated(self, row: Row) -> dict[str, Any]:
        preferred: dict[date, str] = {}
        days_off: dict[date, int] = {}
        against = set()
        for column, day in self._days.items():
            for part in re.split(r" ?\+ ?", row[column]) if row[column] else ():
                with self.collecting(row):
                    kind, _space, value = self._meaning(part, row, column).partition(" ")
                    if kind == "work" and preferred.setdefault(day, value) != value:
                        raise TableError(Fault(_("a day can have one preferred shift."), row.number, column))
                    if kind == "off":
                        days_off[day] = int(value)
                    if kind == "not":
                        against.add((day, value))
        return {"preferred": preferred, "days_off": days_off, "against": frozenset(against)}

    def _with_other_days(self, fields: dict[str, Any], before: Wishes) -> dict[str, Any]:
        """Wishes for a day that has no column stay as they are."""
        other = set(self.period.days) - set(self._days.values())
        return fields | {
            "preferred": fields["preferred"] | {d: s for d, s in before.preferred.items() if d in other},
            "days_off": fields["days_off"] | {d: n for d, n in before.days_off.items() if d in other},
            "against": fields["against"] | {(d, s) for d, s in before.against if d in other},
        }

    def _meaning(self, text: str, row: Row, column: int) -> str:
        """One of `work M`, `not M`, `off 1`, `off 2` and `none`."""
        for kind, code in (("work", text), ("not", re.sub("^(not|no) ", "", fold(text)))):
            if len(found := self._shifts.find(code)) == 1:
                return f"{kind} {found[0]}"
        if fold(text) in _OFF or is_blank(text):
            return _OFF.get(fold(text), "none")
        choices = {
            "off 1": _("The week's first choice of day off"),
            "off 2": _("The week's second choice of day off"),
        }
        for code in self._shifts.names:
            choices[f"work {code}"] = _("Prefers %(shift)s") % {"shift": self._shifts.label(code)}
            choices[f"not {code}"] = _("Would rather not work %(shift)s") % {
                "shift": self._shifts.label(code)
            }
        return self.choose("wish", text, choices | {"none": _("No wish")}, row, column)

    def _lists(self, row: Row, person: Person) -> dict[str, Any]:
        lists: dict[str, list[Any]] = {name: [] for name in _LISTS}
        for column in sorted(self.outcome.columns, key=lambda column: _rank(column.heading)):
            if column.field in lists and not is_blank(row[column.index]):
                lists[column.field] += self._items(column.field, row, column.index)
        return {name: tuple(dict.fromkeys(items)) for name, items in lists.items()}

    def _items(self, field: str, row: Row, column: int) -> Iterator[Any]:
        names = {"shift_ranking": self._shifts, "tasks": self._tasks}.get(field, self.names)
        for part in [row[column]] if names.find(row[column]) else parse_list(row[column]):
            words = part.split()
            for word in (
                words
                if field == "weekdays_off" or (all(map(names.find, words)) and not names.find(part))
                else [part]
            ):
                if field == "weekdays_off":
                    weekday = weekday_of(word)
                    choices = {str(number): str(name) for number, name in WEEKDAYS_ABBR.items()}
                    yield int(self.choose(field, word, choices, row, column)) if weekday is None else weekday
                elif len(found := names.find(word)) == 1:
                    yield found[0]
                elif not names.names:
                    raise TableError(
                        Fault(_("the unit has no %(text)s.") % {"text": quoted(word)}, row.number, column)
                    )
                else:
                    yield self.choose(
                        field, word, {code: names.label(code) for code in found or names.names}, row, column
                    )

    def _shown(self, person: Person, wishes: Wishes) -> list[str]:
        def listed(name: str) -> str:
            return ", ".join(
                str(WEEKDAYS_ABBR[item]) if name == "weekdays_off" else item for item in getattr(wishes, name)
            )

        return [
            person.name,
            *map(listed, self._listed),
            *(wish_cell(wishes, day) for day in self._days.values()),
        ]


def _rank(heading: str) -> int:
    """Columns of one ranking count in the order of their headings, wherever they stand."""
    found = re.search(r"\d|first|second|third", fold(heading))
    return 0 if not found else int(found[0]) if found[0].isdecimal() else _RANKS.index(found[0]) + 1
