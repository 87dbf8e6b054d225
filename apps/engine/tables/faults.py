"""What is wrong or unclear in a table, and where."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from apps.engine.errors import InputError

Answers = Mapping[str, str]
"""The chosen value for each `Question.key` asked so far."""

_FAULTS_IN_MESSAGE = 10


@dataclass(frozen=True)
class Question:
    """Something that only the file's author knows. `choices` maps each value to its label."""

    key: str
    text: str
    choices: Mapping[str, str]

    @property
    def options(self) -> list[tuple[str, str]]:
        """For templates, where `choices.items` would find a sheet or a person called “items”."""
        return list(self.choices.items())

    def answer(self, answers: Answers) -> str | None:
        chosen = answers.get(self.key)
        return chosen if chosen in self.choices else None


@dataclass(frozen=True)
class Fault:
    """`row` counts from 1 as a spreadsheet does; `column` from 0. An answer to `question` mends it."""

    message: str
    row: int | None = None
    column: int | None = None
    question: Question | None = None

    @property
    def place(self) -> str:
        if not self.row:  # Headings that the file lacks are in row 0.
            return ""
        if self.column is None:
            return f"row {self.row}"
        return f"row {self.row}, column {column_letters(self.column)}"

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class TableError(InputError):
    """Every fault found in one reading, so that the author can mend them all at once."""

    def __init__(self, faults: str | Fault | Iterable[Fault]) -> None:
        if isinstance(faults, str):
            faults = Fault(faults)
        self.faults = (faults,) if isinstance(faults, Fault) else tuple(faults)
        lines = [str(fault) for fault in self.faults[:_FAULTS_IN_MESSAGE]]
        if len(self.faults) > _FAULTS_IN_MESSAGE:
            lines.append(f"and {len(self.faults) - _FAULTS_IN_MESSAGE} more")
        super().__init__("\n".join(lines))

    @property
    def questions(self) -> list[Question]:
        return list({f.question.key: f.question for f in self.faults if f.question}.values())


def ask(question: Question, answers: Answers, row: int | None = None, column: int | None = None) -> str:
    """Return the answer to a question, or raise it."""
    chosen = question.answer(answers)
    if chosen is None:
        options = "; ".join(f"{question.key}={value} ({label})" for value, label in question.choices.items())
        raise TableError(Fault(f"{question.text} Choices: {options}", row, column, question))
    return chosen


def column_letters(column: int) -> str:
    letters = ""
    while column >= 0:
        column, letter = divmod(column, 26)
        letters = chr(ord("A") + letter) + letters
        column -= 1
    return letters


def quoted(text: str) -> str:
    """A user's text inside a message, cut short."""
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"
