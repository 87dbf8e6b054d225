"""A problem with its people, shifts and tasks numbered, and what follows from it before any roster."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, cast

from apps.engine.parts import Absence
from apps.engine.roster import Assignment
from apps.engine.scope import ANY_WORK, What, Who
from apps.engine.timeline import Timeline

if TYPE_CHECKING:
    from apps.engine.problem import Problem

T = TypeVar("T")
WORKING_DAYS_A_WEEK = 5
Cell = dict[int, frozenset[int]]  # A person's day: each shift worked, with the tasks held in it.
Cells = list[dict[int, Cell]]  # By person, then by day; a day off has no entry.


class Work(NamedTuple):
    """A What as numbers. With no tasks, any way of working the shifts matches."""

    shifts: tuple[int, ...]
    tasks: frozenset[int] = frozenset()


class Context:
    def __init__(self, problem: "Problem") -> None:
        self.problem = problem
        self.names = problem.names
        self.time = Timeline(problem)
        self.person_number = {person.id: number for number, person in enumerate(problem.people)}
        self.shift_number = {shift.id: number for number, shift in enumerate(problem.shifts)}
        self.task_number = {task.id: number for number, task in enumerate(problem.tasks)}
        self._people: dict[Who, tuple[int, ...]] = {}
        self._work: dict[What, Work] = {}
        self._remembered: dict[Hashable, Any] = {}
        self.any_work = self.work(ANY_WORK)

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Compute once something that depends on the problem alone."""
        if key not in self._remembered:
            self._remembered[key] = compute()
        return cast(T, self._remembered[key])

    def person_name(self, person: int) -> str:
        return self.names.person(self.problem.people[person].id)

    def shift_name(self, shift: int) -> str:
        return self.names.shift(self.problem.shifts[shift].id)

    def task_name(self, task: int) -> str:
        return self.names.task(self.problem.tasks[task].id)

    def people(self, who: Who) -> tuple[int, ...]:
        if (chosen := self._people.get(who)) is None:
            everyone = not (who.people or who.groups or who.levels)
            chosen = self._people[who] = tuple(
                number
                for number, person in enumerate(self.problem.people)
                if everyone
                or person.id in who.people
                or person.level in who.levels
                or (who.groups and any(group in who.groups for group in person.groups))
                if person.id not in who.but_people
                and not any(group in who.but_groups for group in person.groups)
            )
        return chosen

    def work(self, what: What) -> Work:
        if (work := self._work.get(what)) is None:
            shifts = tuple(
                number
                for number, shift in enumerate(self.problem.shifts)
                if not (what.shifts or what.groups)
                or shift.id in what.shifts
                or any(group in what.groups for group in shift.groups)
            )
            work = self._work[what] = Work(shifts, frozenset(self.task_number[task] for task in what.tasks))
        return work

    def cells(self, assignments: Iterable[Assignment]) -> Cells:
        cells: Cells = [{} for _ in self.problem.people]
        start, no_task = self.problem.calendar.start, frozenset[int]()
        for person, day, shift, task in assignments:
            cell = cells[self.person_number[person]].setdefault((day - start).days, {})
            number = self.shift_number[shift]
            held = cell.get(number, no_task)
            cell[number] = held if task is None else held | {self.task_number[task]}
            if len(cell) > 1:  # A roster is a set; what is said of it must not depend on its order.
                cells[self.person_number[person]][(day - start).days] = dict(sorted(cell.items()))
        return cells

    def assignments(self, person: int, day: int, cell: Cell) -> list[Assignment]:
        problem = self.problem
        key, date = problem.people[person].id, self.time.date(day)
        return [
            Assignment(key, date, problem.shifts[shift].id, None if task is None else problem.tasks[task].id)
            for shift, tasks in cell.items()
            for task in tasks or (None,)
        ]

    @cached_property
    def given(self) -> Cells:
        """What is worked on the days that cannot change: settled days and those of neighbouring releases."""
        problem = self.problem
        settled = [item for item in problem.reference or () if problem.settled and item.day < problem.settled]
        return self.cells([*problem.before.assignments, *settled, *problem.after.assignments])

    @cached_property
    def pins(self) -> dict[tuple[int, int], Cell]:
        """The pinned cells on open days, by person and day."""
        cells = self.cells(item for pin in self.problem.pins for item in pin.assignments)
        places = ((self.person_number[pin.person], self.time.number(pin.day)) for pin in self.problem.pins)
        return {(person, day): cells[person].get(day, {}) for person, day in places if day in self.time.open}

    @cached_property
    def employed(self) -> list[range]:
        """The known days between each person's start and end dates."""
        known, number = self.time.known, self.time.number
        return [
            range(
                max(known.start, number(person.starts)) if person.starts else known.start,
                min(known.stop, number(person.ends) + 1) if person.ends else known.stop,
            )
            for person in self.problem.people
        ]

    @cached_property
    def absences(self) -> list[dict[int, list[Absence]]]:
        """By person and day."""
        found: list[dict[int, list[Absence]]] = [defaultdict(list) for _ in self.problem.people]
        known = self.time.known
        for absence in self.problem.absences:
            first, last = self.time.number(absence.first), self.time.number(absence.last or absence.first)
            # The hours of a day just outside can still overlap a shift inside.
            for day in range(max(first, known.start - 3), min(last + 1, known.stop + 4)):
                found[self.person_number[absence.person]][day].append(absence)
        return [dict(days) for days in found]

    @cached_property
    def blocked(self) -> list[dict[int, set[int]]]:
        """By person and day of the period, the shifts that an absence or the dates of employment rule out."""
        time, every_shift = self.time, self.any_work.shifts
        found: list[dict[int, set[int]]] = []
        for employed, absences in zip(self.employed, self.absences, strict=True):
            blocked = defaultdict(set, {day: set(every_shift) for day in time.period if day not in employed})
            for day, absence in ((day, absence) for day, items in absences.items() for absence in items):
                if absence.hours is None:
                    blocked[day].update(every_shift)
                    continue
                since, until = (time.instant(day, minutes) for minutes in absence.hours)
                for near in range(max(day - 4, 0), min(day + 4, time.period.stop)):
                    spans = enumerate(time.spans[near])
                    blocked[near].update(
                        shift for shift, (start, end) in spans if start < until and since < end
                    )
            found.append({day: shifts for day, shifts in blocked.items() if shifts and day in time.period})
        return found

    def can_work(self, person: int, day: int, shift: int) -> bool:
        return shift not in self.blocked[person].get(day, ())

    def is_away(self, person: int, day: int) -> bool:
        """Not employed on this day, or absent for all of it."""
        return day in self._whole_days_absent[person] or day not in self.employed[person]

    @cached_property
    def _whole_days_absent(self) -> list[set[int]]:
        return [
            {day for day, items in days.items() if any(absence.hours is None for absence in items)}
            for days in self.absences
        ]

    @cached_property
    def presence(self) -> list[float]:
        """Each person's contract share times the part of the period for which they are there."""
        days = self.time.period
        return [
            person.share * sum(not self.is_away(number, day) for day in days) / len(days)
            for number, person in enumerate(self.problem.people)
        ]

    @cached_property
    def leave_hours(self) -> list[dict[int, float]]:
        """By person and day, the hours that paid absence counts for.

        Unless it says otherwise, a whole day is a fifth of the weekly hours, on at most five days a week.
        """
        found = []
        for number, person in enumerate(self.problem.people):
            hours: dict[int, float] = {}
            credited: Counter[int] = Counter()
            for day, absences in sorted(self.absences[number].items()):
                paid = [absence for absence in absences if absence.paid]
                if not paid or day not in self.employed[number]:
                    continue
                whole = [absence.paid_minutes for absence in paid if absence.hours is None]
                if not whole:
                    hours[day] = sum(map(_paid_minutes_of_part, paid)) / 60
                elif stated := [minutes for minutes in whole if minutes is not None]:
                    hours[day] = max(stated) / 60
                elif credited[week := self.time.week_of(day)] < WORKING_DAYS_A_WEEK:
                    credited[week] += 1
                    weekly = 40 * person.share if person.hours_per_week is None else person.hours_per_week
                    hours[day] = weekly / WORKING_DAYS_A_WEEK
            found.append(hours)
        return found

    def paid_leave(self, person: int, days: Iterable[int]) -> float:
        hours = self.leave_hours[person]
        return sum(hours.get(day, 0) for day in days) if hours else 0

    def contracted(self, person: int, days: Sequence[int]) -> float | None:
        """The hours owed over these days, or None without a contract. Unpaid leave owes none."""
        weekly = self.problem.people[person].hours_per_week
        if weekly is None:
            return None
        absences = self.absences[person]
        owing = (day for day in days if day in self.employed[person])
        unpaid = {
            day for day in absences if any(a.kind == "unpaid" and a.hours is None for a in absences[day])
        }
        return weekly * sum(day not in unpaid for day in owing) / 7


def _paid_minutes_of_part(absence: Absence) -> int:
    since, until = absence.hours or (0, 0)
    return until - since if absence.paid_minutes is None else absence.paid_minutes


_recent: list[Context] = []


def context_of(problem: "Problem") -> Context:
    """The context of a problem, kept for the last few since scoring many rosters of one problem is common."""
    for context in tuple(_recent):
        if context.problem is problem:
            return context
    context = Context(problem)
    _recent[:] = [context, *_recent[:3]]
    return context
