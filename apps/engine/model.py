"""The Pyomo model of a problem: a column for each choice, and every rule's rows."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from apps.engine.context import Cell, Context, Work
from apps.engine.linear import ONE, ZERO, Linear, total
from apps.engine.program import Label, Program, collector_paused
from apps.engine.roster import Assignment, Roster
from apps.engine.rules.base import Rule
from apps.engine.rules.basics import encode_basics
from apps.engine.scope import ALWAYS, ANY_WORK, What, When
from apps.engine.tally import Quantity, Tally

MANY_SHIFTS = 8  # From here on, "works that day" is a column: the rules on runs repeat it dozens of times.


class Term(NamedTuple):
    """An amount that a rule adds to a measure."""

    rule: Rule
    people: tuple[int, ...]
    days: Sequence[int]
    amount: Linear


class Model(Program):
    """All of a problem, or a part of it.

    `rules` picks which rules to state. With `soften`, hard rules may be broken and fill `breaches`.
    With `free`, only those (person, day) cells can change and the others are as in `fixed`; the hard
    personal rules of someone with no free cell are then not stated.
    """

    def __init__(
        self,
        context: Context,
        rules: Iterable[Rule] | None = None,
        *,
        soften: bool = False,
        fixed: Iterable[Assignment] = (),
        free: Collection[tuple[int, int]] | None = None,
    ) -> None:
        super().__init__()
        self.context = context
        self.time = context.time
        self.problem = context.problem
        self.rules: list[Rule] = list(self.problem.rules if rules is None else rules)
        self.soften = soften
        self.exclusive = self.problem.shifts_per_day == 1
        self.penalties: list[Term] = []  # Weight x size of each weighted breach.
        self.breaches: list[Term] = []  # Size of each hard breach, when softened.
        self.points: list[Term] = []  # Won by wishes granted.
        self.missed: list[Term] = []  # Lost by wishes not granted.
        self.choices: dict[int, tuple[int, int, int, int | None]] = {}  # Column: person, day, shift, task.
        self.free_people = (
            set(range(len(self.problem.people))) if free is None else {person for person, _ in free}
        )
        self._shifts: dict[tuple[int, int], dict[int, Linear]] = {}
        self._tasks: dict[tuple[int, int, int], dict[int, Linear]] = {}
        self._fixed: dict[tuple[int, int], Cell] = {}
        self._derived: dict[object, Linear] = {}
        with collector_paused():
            self._make_cells(fixed, free)
            encode_basics(self)
            for rule in self.rules:
                rule.encode(self)

    def _make_cells(self, fixed: Iterable[Assignment], free: Collection[tuple[int, int]] | None) -> None:
        context = self.context
        kept = context.cells(fixed)
        ruled_out: dict[tuple[int, int], list[Work]] = defaultdict(list)
        for rule in self.rules:
            if rule.hard and not self.soften:
                for person, day, work in rule.excluded(context):
                    ruled_out[person, day].append(work)
        for person in range(len(self.problem.people)):
            for day in self.time.known:
                if day not in self.time.open:
                    self._fix(person, day, context.given[person].get(day, {}))
                elif (person, day) in context.pins:
                    self._fix(person, day, context.pins[person, day])
                elif free is not None and (person, day) not in free:
                    self._fix(person, day, kept[person].get(day, {}))
                else:
                    self._open(person, day, ruled_out.get((person, day), []))

    def _fix(self, person: int, day: int, cell: Cell) -> None:
        self._shifts[person, day] = dict.fromkeys(cell, ONE)
        if day in self.time.period:
            self._fixed[person, day] = cell
        for shift, tasks in cell.items():
            if tasks:
                self._tasks[person, day, shift] = dict.fromkeys(tasks, ONE)

    def _open(self, person: int, day: int, ruled_out: list[Work]) -> None:
        problem = self.problem
        closed = {shift for work in ruled_out if not work.tasks for shift in work.shifts}
        closed.update(self.context.blocked[person].get(day, ()))
        cell = self._shifts[person, day] = {}
        label = Label(None, (person,), (day,))
        for shift in self.context.any_work.shifts:
            if shift in closed:
                continue
            barred = {task for work in ruled_out if shift in work.shifts for task in work.tasks}
            tasks = [task for task in range(len(problem.tasks)) if task not in barred]
            needs_task = problem.shifts[shift].needs_task
            if needs_task and not tasks:
                continue
            cell[shift] = on = self._choice(person, day, shift, None)
            if not tasks:
                continue
            held = self._tasks[person, day, shift] = {
                task: self._choice(person, day, shift, task) for task in tasks
            }
            if problem.tasks_per_shift == 1:
                self.row(total(held.values()) - on, 0 if needs_task else None, 0, label)
                continue
            for flag in held.values():
                self.row(flag - on, most=0, label=label)
            self.row(total(held.values()), most=problem.tasks_per_shift, label=label)
            if needs_task:
                self.row(total(held.values()) - on, least=0, label=label)
        self.row(total(cell.values()), most=problem.shifts_per_day, label=label)

    def _choice(self, person: int, day: int, shift: int, task: int | None) -> Linear:
        flag = self.binary()
        self.choices[next(iter(flag.terms))] = (person, day, shift, task)
        return flag

    def cell(self, person: int, day: int) -> dict[int, Linear]:
        """A 0/1 sum for each shift that the person may work on this day."""
        return self._shifts[person, day]

    def held(self, person: int, day: int, shift: int) -> dict[int, Linear]:
        """A 0/1 sum for each task that the person may hold in this shift."""
        return self._tasks.get((person, day, shift), {})

    def on(self, person: int, day: int, shift: int, tasks: frozenset[int] = frozenset()) -> Linear:
        """1 when the person works the shift, with one of the tasks if any is given."""
        if not tasks:
            return self._shifts[person, day].get(shift, ZERO)
        if (flag := self._derived.get(key := (person, day, shift, tasks))) is None:
            flags = [flag for task, flag in self.held(person, day, shift).items() if task in tasks]
            flag = self._derived[key] = self._either(flags, self.problem.tasks_per_shift == 1)
        return flag

    def shifts(self, person: int, day: int, work: Work) -> dict[int, Linear]:
        """A 0/1 sum for each shift that matches and may be worked."""
        cell = self._shifts[person, day]
        if work.tasks:
            return {shift: self.on(person, day, shift, work.tasks) for shift in work.shifts if shift in cell}
        return (
            cell
            if work is self.context.any_work
            else {shift: cell[shift] for shift in work.shifts if shift in cell}
        )

    def works(self, person: int, day: int, work: Work) -> Linear:
        """1 when the person works any matching shift on this day."""
        if (flag := self._derived.get(key := (person, day, work))) is None:
            flag = self._either(list(self.shifts(person, day, work).values()), self.exclusive)
            if work is self.context.any_work:
                self._derived[key] = flag = self._named(flag) if len(flag.terms) >= MANY_SHIFTS else flag
            elif len(flag.terms) < 2:  # Longer sums take much room, and are seldom asked for twice.
                self._derived[key] = flag
        return flag

    def _named(self, flag: Linear) -> Linear:
        """A column equal to a 0/1 sum."""
        column = self.binary()
        self.row(flag - column, 0, 0)
        return column

    def head_count(self, people: Iterable[int], day: int, work: Work) -> Linear:
        """How many of these people work a matching shift on this day."""
        if len(work.shifts) == 1:
            return total(self.on(person, day, work.shifts[0], work.tasks) for person in people)
        return total(self.works(person, day, work) for person in people)

    def works_any(self, person: int, days: tuple[int, ...], work: Work) -> Linear:
        """1 when the person works a matching shift on any of these days."""
        if (flag := self._derived.get(key := (person, days, work))) is None:
            flag = self._derived[key] = self.any_of(self.works(person, day, work) for day in days)
        return flag

    def doubles(self, person: int, day: int, work: Work) -> Linear:
        """1 when the person works two or more matching shifts on this day."""
        count = total(self.shifts(person, day, work).values())
        if not count.terms:
            return ONE if count.constant > 1 else ZERO
        if self.exclusive:
            return ZERO
        extra = count - self.works(person, day, work)
        if self.problem.shifts_per_day == 2:
            return extra
        if (flag := self._derived.get(key := ("doubles", person, day, work))) is None:
            flag = self._derived[key] = self.binary()
            self.row(extra - flag, least=0)
            self.row(extra - flag * (self.problem.shifts_per_day - 1), most=0)
        return flag

    def both(self, one: Linear, other: Linear) -> Linear:
        """1 when two 0/1 sums are. The pair shares a column, whichever way round it is asked for."""
        if not one.terms or not other.terms:
            return self.all_of([one, other])
        if (flag := self._derived.get(key := frozenset((one, other)))) is None:
            flag = self._derived[key] = self.all_of([one, other])
        return flag

    def _either(self, flags: list[Linear], exclusive: bool) -> Linear:
        # A given cell may hold more than the limits allow, so its constants are never simply added.
        return total(flags) if exclusive and all(flag.terms for flag in flags) else self.any_of(flags)

    def tally(self, person: int, of: Quantity, when: When = ALWAYS, what: What = ANY_WORK) -> Linear:
        """A person's count of something over the period."""
        return Tally(self.context, of, when, what).expression(self, person, self.time.period)

    def people(self, rule: Rule) -> Sequence[int]:
        """The people for whom a personal rule is to be stated."""
        people = self.context.people(rule.who)
        return [person for person in people if person in self.free_people] if rule.hard else people

    def require(
        self,
        rule: Rule,
        amount: Linear,
        least: float | None,
        most: float | None,
        people: tuple[int, ...],
        days: Sequence[int],
        weight: float | None = None,
        over_weight: float | None = None,
    ) -> None:
        """Hold a sum within limits, or charge the rule's weight (or `weight`) for each unit outside them."""
        if not self.time.touches(days):
            return
        weight = rule.weight if weight is None else weight
        if weight is None and not self.soften:
            self.row(amount, least, most, Label(rule.id, people, days))
            return
        under, over = self.distance(amount, least, most, Label(rule.id, people, days))
        if under.is_zero and over.is_zero:
            return
        if weight is None:
            self.breaches.append(Term(rule, people, days, under + over))
        else:
            self.penalties.append(Term(rule, people, days, under * weight + over * (over_weight or weight)))

    def reward(self, rule: Rule, person: int, day: int, won: Linear, missed: Linear) -> None:
        """Record the points that a wish wins and misses."""
        self.points.append(Term(rule, (person,), (day,), won))
        self.missed.append(Term(rule, (person,), (day,), missed))

    def places(self) -> NDArray[np.int32]:
        """Two rows: each column's person and its day, which is never negative. Both are -1 for a helper."""
        places = np.full((2, len(self.block.columns)), -1, np.int32)
        columns = np.fromiter(self.choices, np.intp)
        for field in range(2):
            places[field, columns] = np.fromiter(map(itemgetter(field), self.choices.values()), np.int32)
        places[1, columns] -= places[1, columns].min(initial=0)
        return places

    def roster(self, columns: Sequence[float]) -> Roster:
        """The period's roster in a solution, given cells included."""
        # Touching every column's object would copy the memory pages shared with a forked search.
        cells: dict[tuple[int, int], Cell] = defaultdict(dict, self._fixed)
        for column in np.flatnonzero(np.asarray(columns) > 0.5).tolist():
            if choice := self.choices.get(column):
                person, day, shift, task = choice
                held = cells[person, day].get(shift, frozenset())
                cells[person, day][shift] = held if task is None else held | {task}
        return frozenset(
            item for place, cell in cells.items() for item in self.context.assignments(*place, cell)
        )

    def start(self, roster: Iterable[Assignment]) -> dict[int, float]:
        """The value of each choice column in a roster; the other columns follow from them."""
        cells = self.context.cells(roster)
        values = {}
        for column, (person, day, shift, task) in self.choices.items():
            held = cells[person].get(day, {}).get(shift)
            values[column] = float(held is not None and (task is None or task in held))
        return values
