"""Score a roster with no solver: its violations, wishes, cover and each person's figures."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from apps.engine.context import Work, context_of
from apps.engine.problem import Problem
from apps.engine.references import Known
from apps.engine.roster import Assignment, Roster
from apps.engine.rules.base import Breach, Rule, Wish
from apps.engine.rules.basics import check_basics
from apps.engine.rules.cover import Cover, Demand, counted
from apps.engine.scope import EVERYONE
from apps.engine.tally import QUANTITIES, Tally
from apps.engine.timetable import Timetable


@dataclass(frozen=True)
class Violation:
    """`rule` is the rule's id. A hard violation has no cost. `days` are those within the period."""

    rule: str
    kind: str
    hard: bool
    people: tuple[str, ...]
    days: tuple[date, ...]
    shifts: tuple[str, ...]
    amount: float
    cost: float
    sentence: str


class WishResult(NamedTuple):
    """How a weighted wish fared on one day, in points."""

    rule: Wish
    person: str
    day: date
    won: float
    missed: float

    @property
    def granted(self) -> bool:
        return not self.missed


@dataclass(frozen=True)
class CoverCount:
    """Who counts toward a shift's cover (or a task's in it), beside what the rules for everyone ask."""

    day: date
    shift: str
    task: str | None
    count: int
    least: float | None
    preferred: float | None
    most: float | None


class Evaluation:
    """Each part is worked out when it is first read."""

    def __init__(self, table: Timetable, roster: Roster) -> None:
        self.table = table
        self.roster = roster
        self.context = table.context
        self.problem = table.context.problem

    @cached_property
    def _rules(self) -> list[Rule]:
        """The rules, less the many wishes of people who are not looked at."""
        only = self.table.only_people
        if only is None:
            return list(self.problem.rules)
        people = self.context.remember(
            "people of wishes",
            lambda: [
                self.context.people(rule.who) if isinstance(rule, Wish) and not rule.hard else None
                for rule in self.problem.rules
            ],
        )
        pairs = zip(self.problem.rules, people, strict=True)
        return [rule for rule, chosen in pairs if chosen is None or any(person in only for person in chosen)]

    def _breaches(self, rules: Iterable[Rule]) -> Iterator[Violation]:
        for rule, breach in check_basics(self.table):
            yield self._violation(rule, breach)
        for rule in rules:
            for breach in rule.check(self.table):
                if self.table.time.touches(breach.days):
                    yield self._violation(rule, breach)

    def _violation(self, rule: Rule, breach: Breach) -> Violation:
        time, weight = self.table.time, breach.weight or rule.weight
        return Violation(
            rule=rule.id,
            kind=rule.kind,
            hard=weight is None,
            people=tuple(self.problem.people[person].id for person in breach.people),
            days=tuple(time.date(day) for day in breach.days if day in time.period),
            shifts=tuple(self.problem.shifts[shift].id for shift in breach.shifts),
            amount=breach.amount,
            cost=breach.amount * (weight or 0),
            sentence=breach.sentence,
        )

    @cached_property
    def violations(self) -> list[Violation]:
        """Hard ones first. A weighted wish that is missed is in `wishes`, not here."""
        return sorted(self._breaches(self._rules), key=lambda violation: not violation.hard)

    @cached_property
    def broken(self) -> list[Violation]:
        """The hard violations alone, which takes less work."""
        found = self.__dict__.get("violations")
        if found is None:
            hard = self.context.remember(
                "hard rules", lambda: [rule for rule in self.problem.rules if rule.hard]
            )
            found = self._breaches(hard)
        return [violation for violation in found if violation.hard]

    @property
    def valid(self) -> bool:
        return not self.broken

    @property
    def penalty(self) -> float:
        return sum(violation.cost for violation in self.violations)

    @cached_property
    def wishes(self) -> list[WishResult]:
        people, dates = self.problem.people, self.problem.calendar.dates
        return [
            WishResult(rule, people[person].id, dates[day], won * rule.weight, missed * rule.weight)
            for rule in self._rules
            if isinstance(rule, Wish) and rule.weight
            for person, day, won, missed in rule.outcomes(self.table)
        ]

    @cached_property
    def figures(self) -> dict[str, dict[str, float]]:
        """By person: every quantity of `tally`; leave_hours and, with a contract, contracted_hours;
        wishes, wishes_granted, points and points_missed."""
        context, period = self.context, self.table.time.period
        tallies = {of: Tally(context, of) for of in QUANTITIES}
        figures: dict[str, dict[str, float]] = {}
        for person in self.table.people(EVERYONE):
            own = figures[self.problem.people[person].id] = {
                of: tally.value(self.table, person, period) for of, tally in tallies.items()
            }
            own.update(wishes=0, wishes_granted=0, points=0, points_missed=0)
            own["leave_hours"] = context.paid_leave(person, period)
            if (contracted := context.contracted(person, period)) is not None:
                own["contracted_hours"] = contracted
        for wish in self.wishes:
            own = figures[wish.person]
            own["wishes"] += 1
            own["wishes_granted"] += wish.granted
            own["points"] += wish.won
            own["points_missed"] += wish.missed
        return figures

    def counts(self, tally: Tally, people: Iterable[int]) -> dict[int, float]:
        """Each one's count over the period, from `figures` where those are at hand and hold it."""
        if tally.plain and self.table.only_people is None and "figures" in self.__dict__:
            return {one: self.figures[self.problem.people[one].id][tally.of] for one in people}
        return {one: tally.value(self.table, one, self.table.time.period) for one in people}

    @cached_property
    def cover(self) -> list[CoverCount]:
        """Every shift of every day, and each task that has a cover rule."""
        context, problem = self.context, self.problem
        asked: dict[Demand, list[Cover]] = {
            Demand(day, Work((shift,))): []
            for day in context.time.period
            for shift in context.any_work.shifts
        }
        for rule in problem.rules:
            if isinstance(rule, Cover) and rule.who == EVERYONE and rule.per == "shift" and not rule.percent:
                for demand in rule.demands(context):
                    asked.setdefault(demand, []).append(rule)
        everyone = counted(context, EVERYONE)
        found = []
        for (day, work), rules in asked.items():
            shift, task = work.shifts[0], next(iter(work.tasks), None)
            found.append(
                CoverCount(
                    day=context.time.date(day),
                    shift=problem.shifts[shift].id,
                    task=None if task is None else problem.tasks[task].id,
                    count=len(everyone.intersection(self.table.team(day, shift, task))),
                    least=max((rule.least for rule in rules if rule.least is not None), default=None),
                    preferred=max(
                        (rule.preferred for rule in rules if rule.preferred is not None), default=None
                    ),
                    most=min((rule.most for rule in rules if rule.most is not None), default=None),
                )
            )
        return found


def evaluate(
    problem: Problem,
    roster: Iterable[Assignment],
    *,
    people: Collection[str] | None = None,
    days: Collection[date] | None = None,
) -> Evaluation:
    """Score a roster of the problem's period.

    To judge a small change quickly, name the `people` and `days` that it touches: personal rules are then
    checked for those people only, and cover and pairing on those days only.
    """
    context, roster = context_of(problem), frozenset(roster)
    first, last = problem.calendar.start, problem.calendar.last
    only_people = None if people is None else {context.person_number[person] for person in people}
    only_days = None if days is None else set(map(context.time.number, days))
    try:
        table = Timetable(context, roster, only_people, only_days)
    except KeyError:
        table = None
    if table is None or any(not first <= item.day <= last for item in roster):
        Known(problem).check_assignments("roster", roster, first, last)
    assert table is not None
    return Evaluation(table, roster)
