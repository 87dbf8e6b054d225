"""The steps that all imports share: find the table, match its columns, and collect every row's faults."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from typing import Self, TypeVar

from django.core.exceptions import ValidationError
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from apps.engine.tables import Answers, Fault, Question, Row, Table, TableError, find_table, read_sheet
from apps.engine.tables.dates import DateReader
from apps.engine.tables.faults import ask, quoted
from apps.engine.tables.people import find_person
from apps.engine.tables.text import Names, fold, heading_key
from apps.engine.tables.values import is_blank
from apps.rosters.errors import RosterError
from apps.rosters.models import Period
from apps.sheets.models import Upload
from apps.sheets.outcome import Column, Outcome
from apps.staff.models import Person
from apps.staff.selectors import unit_people

MAX_ENTRIES = 2_000
MAX_MATCHED_COLUMNS = 100

T = TypeVar("T")


@dataclass(frozen=True)
class Field:
    """What a column can hold. Earlier `headings` win where a file has several of them."""

    label: StrOrPromise
    headings: tuple[str, ...] = ()
    repeats: bool = False


class Importer:
    """`run` writes as it reads. Its caller rolls back after a preview, or if there is any fault."""

    fields: Mapping[str, Field] = {}

    def __init__(self, upload: Upload) -> None:
        self.upload, self.unit, self.actor = upload, upload.unit, upload.user
        self.answers: Answers = upload.answers
        self.outcome = Outcome(field_labels={name: str(field.label) for name, field in self.fields.items()})
        self.column: dict[str, int] = {}
        self._load_people()

    def _load_people(self) -> None:
        self.people = {person.code: person for person in unit_people(self.unit, retired=True)}
        self.names = Names((code, person.name) for code, person in self.people.items())

    def prepare(self) -> Self:
        """Parse the file. That can take seconds, so it comes before the transaction takes its lock."""
        with self.collecting(None):
            self.parse()
        return self

    def parse(self) -> None:
        known = [*self.headings, *self.names.words]
        self.sheet = read_sheet(bytes(self.upload.data), known=known, answers=self.answers)

    def run(self) -> Outcome:
        if not self.outcome.faults:
            self._load_people()
            with self.collecting(None):
                self.read()
        self.outcome.faults.sort(key=lambda fault: fault.row or 0)
        return self.outcome

    def read(self) -> None:
        raise NotImplementedError

    @property
    def period(self) -> Period:
        assert self.upload.period is not None
        return self.upload.period

    @property
    def headings(self) -> list[str]:
        return [heading for field in self.fields.values() for heading in (*field.headings, str(field.label))]

    def read_table(self) -> Table:
        table = find_table(self.sheet, self.headings, self.names.find)
        self.outcome.notes += table.notes
        if not table.rows:
            raise TableError(_("There is nothing under the headings."))
        if len(table.rows) > MAX_ENTRIES:
            raise TableError(_("Import at most %(most)s rows at a time.") % {"most": f"{MAX_ENTRIES:,}"})
        self.match_columns(table.header, table.rows)
        for row in table.rows:
            if len(row.cells) > len(table.header.cells):
                message = _("%(text)s is in a column with no heading.") % {"text": quoted(row.cells[-1])}
                self.outcome.faults.append(Fault(message, row.number, len(row.cells) - 1))
        return table

    def match_columns(self, header: Row, rows: Iterable[Row]) -> None:
        sample = samples(rows)
        indexes = [index for index in range(len(header.cells)) if header[index] or sample[index]]
        if len(indexes) > MAX_MATCHED_COLUMNS:
            raise TableError(_("The table has more than %(most)s columns.") % {"most": MAX_MATCHED_COLUMNS})
        guesses = self.guess_fields({index: heading_key(header[index]) for index in indexes})
        chosen = {index: self.answers.get(Column(index, header[index], "", "").key) for index in indexes}
        for index in indexes:
            guess = guesses.get(index, "")
            field = (
                chosen[index]
                if chosen[index] in ("", *self.fields)
                else ""
                if guess in chosen.values()
                else guess
            )
            self.outcome.columns.append(Column(index, header[index], sample[index], field or ""))
        self.index_columns(header)

    def index_columns(self, header: Row) -> None:
        for column in self.outcome.columns:
            known = column.field in self.fields
            first = self.column.setdefault(column.field, column.index) if known else column.index
            if first != column.index and not self.fields[column.field].repeats:
                message = _("two columns are matched to “%(field)s”. Leave one of them out.")
                raise TableError(
                    Fault(message % {"field": self.fields[column.field].label}, header.number, column.index)
                )

    def guess_fields(self, keys: dict[int, str]) -> dict[int, str]:
        """Two columns of the very same heading both get the field, so that the user has to choose."""
        guesses: dict[int, str] = {}
        for name, field in self.fields.items():
            for heading in (str(field.label), *field.headings):
                found = [
                    index
                    for index, key in keys.items()
                    if key == heading_key(heading) and index not in guesses
                ]
                guesses |= dict.fromkeys(found, name)
                if found and not field.repeats:
                    break
        return guesses

    def require(self, *alternatives: str) -> None:
        if not self.column.keys() & set(alternatives):
            label = self.fields[alternatives[0]].label
            raise TableError(_("No column is matched to “%(field)s”. Choose one below.") % {"field": label})

    @contextmanager
    def collecting(self, row: Row | None) -> Iterator[None]:
        """Note what goes wrong in a row, and go on to the next."""
        number = row.number if row else None
        try:
            yield
        except TableError as error:
            self.outcome.faults += error.faults
        except RosterError as error:
            self.outcome.faults.append(Fault(str(error), number))
        except ValidationError as error:
            for name, messages in error.update_error_dict({}).items():
                prefix = f"{self.fields[name].label}: " if name in self.fields else ""
                texts = ValidationError(messages).messages
                self.outcome.faults += [Fault(prefix + text, number, self.column.get(name)) for text in texts]

    def text(self, row: Row, field: str) -> str:
        cell = row[self.column.get(field)]
        return "" if is_blank(cell) and not self.names.find(cell) else cell

    def value(self, row: Row, field: str, parse: Callable[[str], T], column: int | None = None) -> T | None:
        """The parsed cell, or None if it is empty."""
        column = self.column.get(field) if column is None else column
        try:
            return None if is_blank(row[column]) else parse(row[column])
        except TableError:
            raise
        except ValueError as error:
            raise TableError(Fault(str(error), row.number, column)) from None

    def date_reader(self, table: Table, *fields: str) -> Callable[[Row, str], date | None]:
        dates = DateReader((self.text(row, field) for row in table.rows for field in fields), self.answers)
        return lambda row, field: self.value(
            row, field, lambda text: dates.read(text, row.number, self.column[field])
        )

    def person(self, row: Row) -> Person | None:
        """By staff ID where the row has one, else by name. None if the user chose to leave them out."""
        field = "code" if row[self.column.get("code")] or "name" not in self.column else "name"
        code = find_person(self.names, row[self.column[field]], self.answers, row.number, self.column[field])
        named = self.names.find(self.text(row, "name"))
        if code and named and code not in named:
            message = _("the staff ID belongs to %(name)s, not to this person.") % {"name": self.people[code]}
            raise TableError(Fault(message, row.number, self.column[field]))
        return self.people[code] if code else None

    def choose(self, topic: str, text: str, choices: Mapping[str, str], row: Row, column: int | None) -> str:
        """Ask what a word means, once for the whole file."""
        wording = _("What does %(text)s mean?") % {"text": quoted(text)}
        return ask(Question(f"{topic}:{fold(text)}", wording, choices), self.answers, row.number, column)


def samples(rows: Iterable[Row]) -> dict[int, str]:
    """A few values of each column, to know it by. Empty for a column that holds nothing."""
    values: dict[int, dict[str, None]] = defaultdict(dict)
    for row in rows:
        for index, cell in enumerate(row.cells):
            if cell and len(values[index]) < 3:
                values[index][cell] = None
    return defaultdict(str, {index: " · ".join(cells)[:60] for index, cells in values.items()})


def day_text(day: date | None) -> str:
    return date_format(day, "j M Y") if day else ""


@contextmanager
def naming(label: str) -> Iterator[None]:
    """Keeps a refusal of a level's, group's or contract's name from being pinned on the person's name."""
    try:
        yield
    except ValidationError as error:
        raise ValidationError([f"{quoted(label)}: {message}" for message in error.messages]) from None
