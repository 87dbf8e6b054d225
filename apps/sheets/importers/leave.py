"""Leave that is already agreed: a row for each spell, or a row a person and a column a day."""

from datetime import date, time
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.changes.selectors import leave_on_published_shifts
from apps.engine.tables import Fault, Row, TableError
from apps.engine.tables.dates import split_time
from apps.engine.tables.day_table import read_day_table
from apps.engine.tables.people import CODE_HEADINGS, NAME_HEADINGS
from apps.engine.tables.table import skipped
from apps.engine.tables.text import heading_key
from apps.engine.tables.values import is_blank, parse_time
from apps.preferences.models import Leave
from apps.preferences.services import record_leave
from apps.sheets.importers.base import MAX_ENTRIES, Field, day_text
from apps.sheets.importers.grids import GridImporter
from apps.sheets.importers.leave_days import leave_days
from apps.sheets.outcome import Line, Status
from apps.staff.models import Person

FIELDS = {
    "code": Field(gettext_lazy("Staff ID"), CODE_HEADINGS),
    "name": Field(gettext_lazy("Name"), NAME_HEADINGS),
    "first_day": Field(
        gettext_lazy("First day"),
        ("start date", "from date", "date", "day", "from", "start", "first", "başlangıç", "시작일"),
    ),
    "last_day": Field(
        gettext_lazy("Last day"), ("end date", "to date", "to", "until", "end", "last", "bitiş", "종료일")
    ),
    "kind": Field(
        gettext_lazy("Kind"), ("type", "leave type", "kind of leave", "type of leave", "leave", "reason")
    ),
    "since": Field(gettext_lazy("From time"), ("start time", "since", "from", "start")),
    "until": Field(gettext_lazy("Until time"), ("end time", "to time", "until", "to", "end")),
    "note": Field(gettext_lazy("Note"), ("notes", "comment", "comments", "remarks")),
    "status": Field(gettext_lazy("Status"), ("approved",)),
}
_KINDS = {
    heading_key(str(word)): kind.value for kind in Leave.Kind for word in (kind, kind.label, f"{kind} leave")
}
_KINDS |= dict.fromkeys(("", "holiday", "holidays", "vacation", "al", "pto"), Leave.Kind.ANNUAL)
_KINDS |= {"sickness": "sick", "training": "study", "maternity": "parental", "paternity": "parental"}
_AGREED = {"approved": "yes", "agreed": "yes", "yes": "yes", "true": "yes", "": "yes"}
_AGREED |= dict.fromkeys(
    ("no", "false", "declined", "rejected", "cancelled", "canceled", "requested", "pending"), "no"
)


class LeaveImporter(GridImporter):
    fields = FIELDS

    def read(self) -> None:
        approved = Leave.objects.filter(person__unit=self.unit, status=Leave.Status.APPROVED)
        self._stored = set(approved.values_list("pk", flat=True))
        self.outcome.headings = [_("Name"), _("Kind"), _("First day"), _("Last day"), _("Hours"), _("Note")]
        self.outcome.url = reverse("changes:requests", args=[self.unit.pk])
        if self.laid_out_by_day(_("A row for each spell of leave")):
            self._read_days()
        else:
            self._read_list()
        if clashing := {leave.person.name for leave in leave_on_published_shifts(self.unit)}:
            note = _("Leave falls on published shifts of %(names)s. Find cover under Requests.")
            self.outcome.notes.append(note % {"names": ", ".join(sorted(clashing))})

    def guess_fields(self, keys: dict[int, str]) -> dict[int, str]:
        """Beside a single “Date”, “From” and “To” are times of day."""
        guesses = super().guess_fields(keys)
        times = {"from": "since", "start": "since", "to": "until", "until": "until", "end": "until"}
        if "since" in guesses.values() and "until" not in guesses.values():
            guesses |= {index: times[keys[index]] for index in guesses if keys[index] in times}
        return guesses

    def _read_list(self) -> None:
        table = self.read_table()
        self.require("name", "code")
        self.require("first_day")
        self._day = self.date_reader(table, "first_day", "last_day")
        for row in table.rows:
            with self.collecting(row):
                self._save(row)

    def _read_days(self) -> None:
        header = self.day_header(self.names)
        days = leave_days(self.unit, header, self.answers)
        table = read_day_table(self.sheet, header, self.names, days, self.answers, _kind_of, every_day=False)
        self.show_columns(table, days)
        self.outcome.faults += table.faults
        self.outcome.notes += table.notes
        spells = [
            (code, row, spell) for code, row in table.rows.items() for spell in self._spells(row, table.days)
        ]
        if len(spells) > MAX_ENTRIES:
            raise TableError(_("Import at most %(most)s spells at a time.") % {"most": f"{MAX_ENTRIES:,}"})
        for code, row, (first, last, kind) in spells:
            with self.collecting(row):
                self._record(self.people[code], first, last, kind=kind)

    def _spells(self, row: Row, days: dict[int, date]) -> list[tuple[date, date, str]]:
        """Neighbouring days of one kind are one spell."""
        choices = {each.value: str(each.label) for each in Leave.Kind} | {"none": _("No leave")}
        spells: list[tuple[date, date, str]] = []
        for column, day in sorted(days.items(), key=lambda item: item[1]):
            if is_blank(text := row[column]):
                continue
            with self.collecting(row):
                kind = _kind_of(text) or self.choose("leave", text, choices, row, column)
                if spells and spells[-1][2] == kind and (day - spells[-1][1]).days == 1:
                    spells[-1] = (spells[-1][0], day, kind)
                elif kind != "none":
                    spells.append((day, day, kind))
        return spells

    def _save(self, row: Row) -> None:
        agreed = {"yes": _("Approved: import it"), "no": _("Not approved: leave it out")}
        if self._word(row, "status", _AGREED, agreed) == "no":
            self.outcome.notes.append(skipped(row, _("the leave is not approved")))
            return
        person = self.person(row)
        if person is None:
            self.outcome.notes.append(skipped(row, _("as you chose")))
            return
        kind = self._word(row, "kind", _KINDS, {each.value: str(each.label) for each in Leave.Kind})
        first = self._day(row, "first_day")
        if first is None:
            raise TableError(Fault(_("the first day is missing."), row.number, self.column["first_day"]))
        last = self._day(row, "last_day") or first
        since, until = self._hours(row, one_day=first == last)
        self._record(person, first, last, kind=kind, since=since, until=until, note=self.text(row, "note"))

    def _record(self, person: Person, first: date, last: date, **details: Any) -> None:
        leave = record_leave(person, first, last, by=self.actor, **details)
        hours = f"{leave.since:%H:%M}–{leave.until:%H:%M}" if leave.since is not None else _("All day")
        cells = [person.name, leave.get_kind_display(), day_text(first), day_text(last), hours, leave.note]
        self.outcome.lines.append(Line(Status.SAME if leave.pk in self._stored else Status.NEW, cells))
        self._stored.add(leave.pk)

    def _word(self, row: Row, field: str, known: dict[str, str], choices: dict[str, str]) -> str:
        text = self.text(row, field)
        return known.get(heading_key(text)) or self.choose(field, text, choices, row, self.column[field])

    def _hours(self, row: Row, *, one_day: bool) -> tuple[time | None, time | None]:
        """From the columns of times or, within one day, from times written after the dates."""
        since, until = (self.value(row, field, parse_time) for field in ("since", "until"))
        if since is not None or until is not None:
            return since, until
        since, until = (self.value(row, field, _time_after_date) for field in ("first_day", "last_day"))
        if since == until or (since in (None, time()) and until in (None, time(), time(23, 59))):
            return None, None
        if not one_day:
            message = _("leave that starts or ends within a day needs a row of its own for that day.")
            raise TableError(Fault(message, row.number, self.column["first_day"]))
        return since or time(), until or time()


def _kind_of(cell: str) -> str | None:
    """A bare sign, such as a tick, names no kind."""
    key = heading_key(cell)
    return _KINDS.get(key) if key else None


def _time_after_date(text: str) -> time | None:
    clock = split_time(text)[1]
    return parse_time(clock) if clock else None
