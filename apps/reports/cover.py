"""Cover as lines of a table: one for each shift, and one for each group or task that a rule counts."""

from dataclasses import dataclass, field
from math import ceil, floor
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _

from apps.engine.context import Work
from apps.engine.evaluate import Evaluation
from apps.engine.rules.base import TOLERANCE
from apps.engine.rules.cover import Cover, Demand
from apps.engine.scope import EVERYONE, Who

HEAD_COUNT = Cover(least=0)


class Need(NamedTuple):
    """What one rule asks of one day, in whole people."""

    rule: str | None
    least: int
    preferred: int
    most: int | None

    @classmethod
    def of(cls, rule: Cover, evaluation: Evaluation, demand: Demand) -> "Need":
        least, preferred, most = rule.heads(evaluation.table, demand)
        return cls(
            rule.id,
            ceil((least or 0) - TOLERANCE),
            ceil((preferred or 0) - TOLERANCE),
            None if most is None else floor(most + TOLERANCE),
        )


@dataclass
class Count:
    have: int
    needs: list[Need] = field(default_factory=list)

    @property
    def verdict(self) -> tuple[Literal["ok", "short", "low", "over"], float | None]:
        """The state, and the limit that is missed."""
        least = max((need.least for need in self.needs), default=0)
        preferred = max((need.preferred for need in self.needs), default=0)
        most = min((need.most for need in self.needs if need.most is not None), default=self.have)
        if self.have < least:
            return "short", least
        if self.have > most:
            return "over", most
        return ("low", preferred) if self.have < preferred else ("ok", None)


@dataclass
class Line:
    label: str
    who: Who
    shifts: tuple[str, ...]
    task: str | None
    days: dict[int, Count] = field(default_factory=dict)

    @property
    def whole_shift(self) -> bool:
        return self.who == EVERYONE and len(self.shifts) == 1 and self.task is None


def cover_lines(evaluation: Evaluation) -> list[Line]:
    context = evaluation.context
    lines: dict[tuple[Work, Who], Line] = {}

    def count(who: Who, demand: Demand) -> Count:
        if (line := lines.get((demand.work, who))) is None:
            line = lines[demand.work, who] = _line(evaluation, who, demand.work)
        if demand.day not in line.days:
            line.days[demand.day] = Count(len(HEAD_COUNT.on_duty(evaluation.table, demand, who)))
        return line.days[demand.day]

    for rule in (HEAD_COUNT, *evaluation.problem.rules):
        if isinstance(rule, Cover):
            for demand in rule.demands(context):
                count(rule.who, demand).needs.append(Need.of(rule, evaluation, demand))
    order = sorted(lines, key=lambda key: (len(key[0].shifts), key[0].shifts))
    return [lines[key] for key in order]


def gaps(evaluation: Evaluation) -> int:
    """How many shifts, counted once a day each, have fewer people than some rule's least."""
    return len(
        {
            (day, line.shifts)
            for line in cover_lines(evaluation)
            for day, count in line.days.items()
            if count.verdict[0] == "short"
        }
    )


def _line(evaluation: Evaluation, who: Who, work: Work) -> Line:
    context, problem = evaluation.context, evaluation.problem
    shifts = tuple(problem.shifts[shift].id for shift in work.shifts)
    tasks = [problem.tasks[task].id for task in sorted(work.tasks)]
    names = context.names
    details = list(map(names.task, tasks))
    if who != EVERYONE:
        only_levels = who == Who(levels=who.levels)
        details.append("/".join(who.levels) if only_levels else names.who(who, _("or")))
    name = names.shift(shifts[0]) if len(shifts) == 1 and not details else "+".join(shifts)
    return Line(" · ".join([name, *details]), who, shifts, next(iter(tasks), None))
