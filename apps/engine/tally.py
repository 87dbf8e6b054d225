"""The things that can be counted for a person, both in a roster and in the model."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, get_args

from apps.engine.context import Context, Work
from apps.engine.linear import Linear, total
from apps.engine.scope import ALWAYS, ANY_WORK, NIGHT, What, When
from apps.engine.timetable import Timetable
from apps.engine.words import gettext as _

if TYPE_CHECKING:
    from apps.engine.model import Model

Quantity = Literal[
    "shifts",
    "hours",
    "days",
    "days_off",
    "nights",
    "weekends",
    "weekend_days",
    "holidays",
    "doubles",
    "overtime",
    "extra_hours",
    "load",
]
QUANTITIES: tuple[Quantity, ...] = get_args(Quantity)
FRACTIONAL = ("hours", "extra_hours", "load")


def quantity_name(of: Quantity, one: bool = False) -> str:
    return {
        "shifts": (_("shifts"), _("shift")),
        "hours": (_("hours"), _("hour")),
        "days": (_("working days"), _("working day")),
        "days_off": (_("days off"), _("day off")),
        "nights": (_("nights"), _("night")),
        "weekends": (_("weekends"), _("weekend")),
        "weekend_days": (_("weekend days"), _("weekend day")),
        "holidays": (_("holidays worked"), _("holiday worked")),
        "doubles": (_("double days"), _("double day")),
        "overtime": (_("overtime shifts"), _("overtime shift")),
        "extra_hours": (_("hours over contract"), _("hour over contract")),
        "load": (_("load points"), _("load point")),
    }[of][one]


class Tally:
    """One quantity, on the days of `when` and the work of `what`."""

    def __init__(self, context: Context, of: Quantity, when: When = ALWAYS, what: What = ANY_WORK) -> None:
        self.context = context
        self.of = of
        self.plain = when == ALWAYS and what == ANY_WORK  # Narrowed to no days or shifts.
        self.work = context.work(what)
        self.days = context.time.chosen(when)
        shifts = context.problem.shifts
        if of in ("nights", "overtime"):
            kept = (
                s
                for s in self.work.shifts
                if (NIGHT in shifts[s].groups if of == "nights" else shifts[s].overtime)
            )
            self.work = Work(tuple(kept), self.work.tasks)
        elif of in ("weekends", "weekend_days"):
            self.days &= context.time.chosen(When(weekends=True))
        elif of == "holidays":
            self.days &= context.time.holidays

    def _weekends(self, days: list[int]) -> list[tuple[int, ...]]:
        groups: list[list[int]] = []
        for day in days:
            if groups and groups[-1][-1] == day - 1:
                groups[-1].append(day)
            else:
                groups.append([day])
        return [tuple(group) for group in groups]

    def _owed(self, person: int, days: list[int]) -> float | None:
        contracted = self.context.contracted(person, days)
        return None if contracted is None else max(0, contracted - self.context.paid_leave(person, days))

    def _load(self, task: int) -> float:
        return (
            self.context.problem.tasks[task].weight if not self.work.tasks or task in self.work.tasks else 0
        )

    def value(self, table: Timetable, person: int, span: Sequence[int]) -> float:
        days = [day for day in span if day in self.days]
        cells = table.cells[person]
        worked = {
            day: shifts for day in days if day in cells and (shifts := table.shifts(person, day, self.work))
        }
        match self.of:
            case "shifts" | "nights" | "overtime":
                return sum(map(len, worked.values()))
            case "days" | "weekend_days" | "holidays":
                return len(worked)
            case "days_off":
                return len(days) - len(worked)
            case "doubles":
                return sum(len(shifts) > 1 for shifts in worked.values())
            case "weekends":
                return sum(any(day in worked for day in weekend) for weekend in self._weekends(days))
            case "load":
                return sum(
                    self._load(task) for day in worked for shift in worked[day] for task in cells[day][shift]
                )
        hours = sum(table.time.hours[day][shift] for day in worked for shift in worked[day])
        if self.of == "hours":
            return hours
        owed = self._owed(person, days)
        return 0 if owed is None else max(0, hours - owed)

    def expression(self, model: "Model", person: int, span: Sequence[int]) -> Linear:
        days, work = [day for day in span if day in self.days], self.work
        match self.of:
            case "days" | "weekend_days" | "holidays":
                return total(model.works(person, day, work) for day in days)
            case "days_off":
                return len(days) - total(model.works(person, day, work) for day in days)
            case "doubles":
                return total(model.doubles(person, day, work) for day in days)
            case "weekends":
                return total(model.works_any(person, weekend, work) for weekend in self._weekends(days))
            case "load":
                return total(
                    held * self._load(task)
                    for day in days
                    for shift in work.shifts
                    for task, held in model.held(person, day, shift).items()
                )
            case "shifts" | "nights" | "overtime":
                return total(on for day in days for on in model.shifts(person, day, work).values())
        lengths = model.time.hours
        hours = total(
            on * lengths[day][shift] for day in days for shift, on in model.shifts(person, day, work).items()
        )
        if self.of == "hours":
            return hours
        owed = self._owed(person, days)
        return Linear() if owed is None else model.positive_part(hours - owed)

    def ceiling(self, person: int, span: Sequence[int]) -> float:
        """No roster counts more than this over these days of the period."""
        context, problem = self.context, self.context.problem
        days = [day for day in span if day in self.days]
        if self.of == "days_off":
            return len(days)
        most = 0.0
        for day in days:
            shifts = [shift for shift in self.work.shifts if context.can_work(person, day, shift)]
            if self.of in ("hours", "extra_hours"):
                sizes = [context.time.hours[day][shift] for shift in shifts]
            elif self.of == "load":
                loads = sorted(map(self._load, range(len(problem.tasks))), reverse=True)
                sizes = [sum(loads[: problem.tasks_per_shift])] * len(shifts)
            else:
                sizes = [1] * len(shifts if self.of in ("shifts", "nights", "overtime") else shifts[:1])
            most += sum(sorted(sizes, reverse=True)[: problem.shifts_per_day])
        return most
