"""Checks that everything a problem names exists in it."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date, timedelta
from difflib import get_close_matches
from functools import cache
from typing import TYPE_CHECKING, Any

from apps.engine.errors import InputError
from apps.engine.roster import Assignment
from apps.engine.scope import NIGHT, Value, What, When, Who

if TYPE_CHECKING:
    from apps.engine.problem import Problem

Mention = tuple[str, str, Iterable[str]]  # The field, the sort of thing, and the ids it names.


def mentions(value: Any, place: str = "") -> Iterator[Mention]:
    """Every person, group, level, shift, shift group and task that a rule or objective names.

    A value with ids outside a Who or What lists them in a method `named`.
    """
    kind: type = type(value)
    shape = _shape(kind)
    if shape is Who:
        yield place, "person", value.people + value.but_people
        yield place, "group", value.groups + value.but_groups
        yield place, "level", value.levels
    elif shape is What:
        yield place, "shift", value.shifts
        yield place, "shift group", value.groups
        yield place, "task", value.tasks
    elif shape is tuple:
        for position, item in enumerate(value):
            yield from mentions(item, f"{place}[{position}]")
    elif shape is Value:
        for name, item in value.__dict__.items():
            item_kind: type = type(item)
            if _shape(item_kind):
                yield from mentions(item, f"{place}.{name}")
        if named := _named(kind):
            for name, sort, ids in named(value):
                yield f"{place}.{name}", sort, ids


# Both are slow to ask of a pydantic class, and a ward's wishes are thousands of rules.
@cache
def _shape(kind: type) -> type | None:
    if issubclass(kind, When):
        return None
    return next((shape for shape in (Who, What, tuple, Value) if issubclass(kind, shape)), None)


@cache
def _named(kind: type) -> Callable[[Any], Iterable[Mention]] | None:
    return getattr(kind, "named", None)


class Known:
    """The ids of a problem, by sort."""

    def __init__(self, problem: "Problem") -> None:
        people = problem.people
        self.ids = {
            "person": {person.id for person in people},
            "group": {*problem.groups, *(group for person in people for group in person.groups)},
            "level": {*problem.levels, *(person.level for person in people if person.level)},
            "shift": {shift.id for shift in problem.shifts},
            "shift group": {NIGHT, *(group for shift in problem.shifts for group in shift.groups)},
            "task": {task.id for task in problem.tasks},
        }

    def check(self, place: str, sort: str, ids: Iterable[str]) -> None:
        for key in ids:
            if key not in self.ids[sort]:
                close = get_close_matches(key, sorted(self.ids[sort]), n=1)
                hint = f'; did you mean "{close[0]}"?' if close else ""
                raise InputError(f'{place}: unknown {sort} "{key}"{hint}')

    def check_assignments(self, place: str, items: Iterable[Assignment], first: date, last: date) -> None:
        for item in items:
            self.check(place, "person", [item.person])
            self.check(place, "shift", [item.shift])
            self.check(place, "task", [item.task] if item.task else [])
            if not first <= item.day <= last:
                raise InputError(f"{place}: {item.day} is not within {first} to {last}")


def _check_unique(place: str, keys: Iterable[str]) -> None:
    seen: set[str] = set()
    for position, key in enumerate(keys):
        if key in seen:
            raise InputError(f'{place}[{position}]: "{key}" is given twice')
        seen.add(key)


def check_references(problem: "Problem") -> None:
    for place in ("people", "shifts", "tasks", "rules"):
        _check_unique(place, (item.id for item in getattr(problem, place)))
    _check_unique("pins", (f"{pin.person} on {pin.day}" for pin in problem.pins))

    known = Known(problem)
    for value, root in ((problem.rules, "rules"), (problem.objective, "objective")):
        for place, sort, ids in mentions(value, root):
            if ids:
                known.check(place, sort, ids)
    for position, absence in enumerate(problem.absences):
        known.check(f"absences[{position}].person", "person", [absence.person])

    first, last, day = problem.calendar.start, problem.calendar.last, timedelta(1)
    for position, pin in enumerate(problem.pins):
        known.check(f"pins[{position}].person", "person", [pin.person])
        if not first <= pin.day <= last:
            raise InputError(f"pins[{position}].day: {pin.day} is not within {first} to {last}")
        known.check_assignments(f"pins[{position}].cell", pin.assignments, first, last)
    known.check_assignments("reference", problem.reference or (), first, last)
    known.check_assignments(
        "before", problem.before.assignments, first - problem.before.days * day, first - day
    )
    known.check_assignments("after", problem.after.assignments, last + day, last + problem.after.days * day)
