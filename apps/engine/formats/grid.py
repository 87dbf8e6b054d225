"""The grid file: a row a person, a column a day, and in each cell `M`, `P1:T3`, `A+N` or nothing."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from apps.engine.problem import Problem
from apps.engine.roster import Assignment, Roster
from apps.engine.tables import Answers, Fault, Question, Row, Sheet, TableError, read_sheet, write_csv
from apps.engine.tables.day_header import find_header
from apps.engine.tables.day_table import DayTable, read_day_table
from apps.engine.tables.faults import ask, quoted
from apps.engine.tables.people import PERSON_HEADINGS
from apps.engine.tables.text import Names, fold
from apps.engine.tables.values import is_blank

_DAY_OFF = {"off", "day off", "rest", "free", ".", "_", "/", "·"}
_OFF_CHOICE = "-"

Duty = tuple[str, str | None]
"""A shift and its task."""


@dataclass(frozen=True)
class GridReading:
    roster: Roster
    notes: tuple[str, ...]
    """What was left out or assumed, for the user to see."""


def read_grid(problem: Problem, data: bytes, answers: Answers | None = None) -> Roster:
    return read_grid_with_notes(problem, data, answers).roster


def read_grid_with_notes(problem: Problem, data: bytes, answers: Answers | None = None) -> GridReading:
    """Read CSV, XLSX or a paste. Raises TableError with every faulty cell, or with questions to answer."""
    answers = answers or {}
    reader = GridReader(problem, answers)
    sheet = reader.sheet(data)
    return reader.roster(reader.table(sheet, find_header(sheet, reader.people, answers)))


class GridReader:
    """The steps of reading a grid, for a caller who shows how far they got."""

    def __init__(self, problem: Problem, answers: Answers) -> None:
        self.people = Names((person.id, person.name) for person in problem.people)
        self._days, self._answers = problem.calendar.dates, answers
        self._cells = CellReader(problem, answers)

    def sheet(self, data: bytes) -> Sheet:
        known = [*PERSON_HEADINGS, *self.people.words, *self._cells.shifts.words]
        return read_sheet(data, known=known, answers=self._answers)

    def table(self, sheet: Sheet, header: Row) -> DayTable:
        return read_day_table(sheet, header, self.people, self._days, self._answers, self._cells.shifts.find)

    def roster(self, table: DayTable) -> GridReading:
        assignments: set[Assignment] = set()
        faults, notes = list(table.faults), list(table.notes)
        for person, row in table.rows.items():
            for column, day in table.days.items():
                try:
                    duties = self._cells.read(row[column], row.number, column)
                except TableError as error:
                    faults += error.faults
                else:
                    assignments.update(Assignment(person, day, shift, task) for shift, task in duties)
        if faults:
            raise TableError(sorted(faults, key=lambda fault: fault.row or 0))
        missing = [self.people.label(person) for person in self.people.names if person not in table.rows]
        if missing:
            notes.append(f"With no row, and so off on every day: {', '.join(missing)}.")
        return GridReading(frozenset(assignments), tuple(notes))


def write_grid(problem: Problem, roster: Roster) -> str:
    days, cells = problem.calendar.dates, grid_cells(problem, roster)
    rows = ([person.id, *(cells.get((person.id, day), "") for day in days)] for person in problem.people)
    return write_csv([["person", *days], *rows])


def grid_cells(problem: Problem, roster: Roster) -> Mapping[tuple[str, date], str]:
    """The text of each cell that is not empty, its shifts in the problem's order."""
    order = {shift.id: position for position, shift in enumerate(problem.shifts)}
    cells = defaultdict(list)
    for duty in sorted(roster, key=lambda a: (order.get(a.shift, len(order)), a.shift, a.task or "")):
        cells[duty.person, duty.day].append(f"{duty.shift}:{duty.task}" if duty.task else duty.shift)
    return {cell: "+".join(duties) for cell, duties in cells.items()}


class CellReader:
    """Reads shifts and tasks by code or name, in any letter case."""

    def __init__(self, problem: Problem, answers: Answers) -> None:
        self.shifts = Names((shift.id, shift.name) for shift in problem.shifts)
        self._tasks = Names((task.id, task.name) for task in problem.tasks)
        self._answers = answers
        self._seen: dict[str, Sequence[Duty]] = {"": ()}

    def read(self, text: str, row: int, column: int) -> Sequence[Duty]:
        if text not in self._seen:
            duties = list(self._duties(text, row, column))
            if len(set(duties)) < len(duties):
                raise TableError(Fault(f"{quoted(text)} names the same work twice.", row, column))
            self._seen[text] = duties
        return self._seen[text]

    def _duties(self, text: str, row: int, column: int) -> Iterable[Duty]:
        if self.shifts.find(text):
            yield self._choose("shift", self.shifts, text, row, column), None
        elif not is_blank(text) and fold(text) not in _DAY_OFF:
            for part in re.split(r" ?\+ ?", text):
                shift_text, colon, task_text = (piece.strip() for piece in part.partition(":"))
                if not shift_text or (colon and not task_text):
                    raise TableError(
                        Fault(f"{quoted(text)} is incomplete: write M, M:T1 or A+N.", row, column)
                    )
                shift = self._choose("shift", self.shifts, shift_text, row, column)
                if shift != _OFF_CHOICE:
                    yield shift, self._choose("task", self._tasks, task_text, row, column) if colon else None

    def _choose(self, kind: str, names: Names, text: str, row: int, column: int) -> str:
        found = names.find(text)
        if len(found) == 1:
            return found[0]
        choices = {id_: names.label(id_) for id_ in found or names.names}
        if kind == "shift" and not found:
            choices[_OFF_CHOICE] = "No shift (a day off or leave)"
        question = Question(f"{kind}:{fold(text)}", f"Which {kind} is {quoted(text)}?", choices)
        if found or question.answer(self._answers):
            return ask(question, self._answers, row, column)
        listed = (
            f"The {kind}s are {', '.join(list(names.names)[:30])}."
            if names.names
            else f"There are no {kind}s."
        )
        raise TableError(
            Fault(f"unknown {kind} {quoted(text)}. {listed}", row, column, question if choices else None)
        )
