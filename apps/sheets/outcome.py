"""What an import does, or would do: the content of the review page."""

import hashlib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from apps.engine.tables import Fault, Question
from apps.engine.tables.day_columns import column_key
from apps.engine.tables.faults import column_letters


class Status(StrEnum):
    NEW = "new"
    CHANGED = "changed"
    SAME = "same"


@dataclass(frozen=True)
class Line:
    """One person or entry as it will be stored. `was` has the former text of each cell that changes."""

    status: Status
    cells: list[str]
    was: dict[int, str] = field(default_factory=dict)

    @classmethod
    def comparing(cls, before: list[str] | None, after: list[str]) -> "Line":
        if before is None:
            return cls(Status.NEW, after)
        was = {index: old for index, (old, new) in enumerate(zip(before, after, strict=True)) if old != new}
        return cls(Status.CHANGED if was else Status.SAME, after, was)

    @property
    def shown(self) -> list[tuple[str, str | None]]:
        return [(cell, self.was.get(index)) for index, cell in enumerate(self.cells)]


@dataclass(frozen=True)
class Column:
    """A column of the file, and the field that it fills, if any."""

    index: int
    heading: str
    sample: str
    field: str

    @property
    def letters(self) -> str:
        return column_letters(self.index)

    @property
    def key(self) -> str:
        """With the heading in it, a choice made for one sheet is not applied to another."""
        return f"column:{self.index}:{self.heading[:40]}"


@dataclass(frozen=True)
class GridColumn(Column):
    """Of a table with a column a day. Its `field` may also be one of `days`."""

    days: Mapping[str, str]
    unsettled: bool

    @property
    def key(self) -> str:
        return column_key(self.index, self.heading)


@dataclass(frozen=True)
class Setting:
    """Something about the table's layout that was guessed, and that the user may correct."""

    question: Question
    value: str | None


@dataclass
class Outcome:
    settings: list[Setting] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    by_day: bool = False
    in_doubt: bool = False  # Whether the user should look at the settings and columns.
    field_labels: dict[str, str] = field(default_factory=dict)
    headings: list[str] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    url: str = ""  # Where to go once it is imported.

    @property
    def questions(self) -> list[Question]:
        return list({f.question.key: f.question for f in reversed(self.faults) if f.question}.values())[::-1]

    @property
    def errors(self) -> list[Fault]:
        """The faults that only a change to the file or to the column matching can mend."""
        return [fault for fault in self.faults if not fault.question]

    @property
    def unsettled(self) -> int:
        return sum(isinstance(column, GridColumn) and column.unsettled for column in self.columns)

    @property
    def counts(self) -> dict[str, int]:
        counted = Counter(line.status for line in self.lines)
        return {status.value: counted[status] for status in Status}

    @property
    def changes_anything(self) -> bool:
        return any(line.status != Status.SAME for line in self.lines)

    @property
    def digest(self) -> str:
        """Equal only if the preview is, so that nothing is imported unseen."""
        return hashlib.sha256(repr(self.lines).encode()).hexdigest()
