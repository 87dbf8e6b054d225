"""Runs the rules' own checks on a few changed cells, sharing everything else between trials."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from apps.engine.context import Cell
from apps.engine.evaluate import evaluate
from apps.engine.problem import Problem
from apps.engine.roster import Roster
from apps.engine.rules.base import TOLERANCE, Breach, Rule, Wish
from apps.engine.rules.basics import check_basics
from apps.engine.timetable import Timetable

Edit = Mapping[int, Mapping[int, Cell]]  # New cells, by person and day.

# Kinds that look at one person's cells only. Any other kind is checked with the whole team in view.
PERSONAL = frozenset(
    {"contract", "count", "double", "exposure", "fixed", "forbid", "pattern", "ranking", "recovery"}
    | {"request", "rest", "run", "same_day", "skill", "weekday_off", "weekly_rest", "whole_weekend"}
)


class Finding(NamedTuple):
    rule: Rule
    breach: Breach

    @property
    def weight(self) -> float | None:
        return self.breach.weight or self.rule.weight

    @property
    def key(self) -> Hashable:
        """What makes it the same breach after a change. A balance names whoever is at its ends."""
        people = () if self.rule.kind == "balance" else self.breach.people
        return self.rule.id, people, tuple(self.breach.days), self.breach.shifts, self.breach.weight


class Trial(Timetable):
    """A timetable with some cells changed, in which rules look at the given people and days only."""

    def __init__(self, base: Timetable, edit: Edit, people: Collection[int], days: Collection[int]) -> None:
        self.context, self.time = base.context, base.time
        self.only_people, self.only_days = people, days
        self._base, self._edit = base, edit
        self.cells = list(base.cells)
        for person, changed in edit.items():
            self.cells[person] = {
                day: cell for day, cell in {**base.cells[person], **changed}.items() if cell
            }

    def team(self, day: int, shift: int, task: int | None = None) -> list[int]:
        team = [person for person in self._base.team(day, shift, task) if person not in self._edit]
        for person in self._edit:
            held = self.cell(person, day).get(shift)
            if held is not None and (task is None or task in held):
                team.append(person)
        return sorted(team)


class Judge:
    def __init__(self, problem: Problem, roster: Roster) -> None:
        self.table = evaluate(problem, roster).table
        self.context = self.table.context
        self._before: dict[Hashable, dict[Hashable, float]] = {}
        self._allows: dict[Hashable, bool] = {}
        self._strictest_first: dict[int, list[Rule | None]] = {}
        self.team_rules = [
            rule
            for rule in problem.rules
            if rule.kind not in PERSONAL and (rule.hard or not isinstance(rule, Wish))
        ]
        self.team_rules.sort(key=lambda rule: rule.kind == "balance")  # The slowest to check comes last.

    @cached_property
    def _own_rules(self) -> dict[int, list[Rule]]:
        rules: dict[int, list[Rule]] = defaultdict(list)
        for rule in self.context.problem.rules:
            if rule.kind in PERSONAL and (rule.hard or not isinstance(rule, Wish)):
                for person in self.context.people(rule.who):
                    rules[person].append(rule)
        return rules

    def trial(self, edit: Edit) -> Trial:
        return Trial(self.table, edit, edit.keys(), {day for cells in edit.values() for day in cells})

    def findings(self, rule: Rule | None, table: Timetable) -> Iterator[Finding]:
        """One rule's breaches or, with None, those of what holds in every problem."""
        if rule is None:
            return (Finding(*found) for found in check_basics(table))
        return (Finding(rule, breach) for breach in rule.check(table) if table.time.touches(breach.days))

    def amounts_before(self, rule: Rule | None, trial: Trial) -> dict[Hashable, float]:
        people, days = frozenset(trial.only_people or ()), frozenset(trial.only_days or ())
        key = rule and rule.id, *(() if rule and rule.kind == "balance" else (people, days))
        if key not in self._before:
            unchanged = Trial(self.table, {}, people, days)
            self._before[key] = amounts(self.findings(rule, unchanged))
        return self._before[key]

    def worsened(self, rules: Sequence[Rule | None], trial: Trial) -> Iterator[tuple[Finding, float]]:
        """Each breach that the trial adds or deepens, and by how much. Lazy: the first often settles it."""
        for rule in rules:
            after: dict[Hashable, float] = defaultdict(float)
            for finding in self.findings(rule, trial):
                after[finding.key] += finding.breach.amount
                more = after[finding.key] - self.amounts_before(rule, trial).get(finding.key, 0)
                if more > TOLERANCE:
                    yield finding, more

    def own(
        self, person: int, cells: Mapping[int, Cell], *, hard: bool = True
    ) -> Iterator[tuple[Finding, float]]:
        """What these cells make worse under the person's own hard rules, or else weighted ones."""
        rules: list[Rule | None] = [None] if hard else []
        rules += [rule for rule in self._own_rules[person] if rule.hard or not hard]
        found = self.worsened(rules, Trial(self.table, {person: cells}, (person,), ()))
        return (item for item in found if (item[0].weight is None) == hard)

    def shared(self, edit: Edit, *, hard: bool = True) -> Iterator[tuple[Finding, float]]:
        """The same under the rules about the whole team."""
        rules = [
            rule for rule in self.team_rules if (rule.hard if hard else not rule.hard or rule.kind == "cover")
        ]
        return (item for item in self.worsened(rules, self.trial(edit)) if (item[0].weight is None) == hard)

    def suits(self, person: int, cells: Mapping[int, Cell]) -> bool:
        """Whether the person's own hard rules allow these cells."""
        most = self.context.problem.shifts_per_day
        if any(len(cell) > most >= len(self.table.cell(person, day)) for day, cell in cells.items()):
            return False  # The usual reason, and it needs no rule to be run.
        key = person, frozenset((day, frozenset(cell.items())) for day, cell in cells.items())
        if key not in self._allows:
            self._allows[key] = not self._refuses(person, Trial(self.table, {person: cells}, (person,), ()))
        return self._allows[key]

    def _refuses(self, person: int, trial: Trial) -> bool:
        if (rules := self._strictest_first.get(person)) is None:
            rules = self._strictest_first[person] = [
                None,
                *(one for one in self._own_rules[person] if one.hard),
            ]
        for position, rule in enumerate(rules):
            if any(finding.weight is None for finding, _more in self.worsened([rule], trial)):
                rules.insert(0, rules.pop(position))  # What refuses one change usually refuses the next.
                return True
        return False

    def allows(self, edit: Edit) -> bool:
        suited = all(self.suits(person, cells) for person, cells in edit.items())
        return suited and next(self.shared(edit), None) is None

    def objections(self, edit: Edit) -> list[str]:
        found = [item for person, cells in edit.items() for item in self.own(person, cells)]
        return list(dict.fromkeys(finding.breach.sentence for finding, _more in [*found, *self.shared(edit)]))


def amounts(findings: Iterable[Finding]) -> dict[Hashable, float]:
    total: dict[Hashable, float] = defaultdict(float)
    for finding in findings:
        total[finding.key] += finding.breach.amount
    return dict(total)


def without(cell: Cell, shift: int) -> Cell:
    return {other: tasks for other, tasks in cell.items() if other != shift}


def objections(problem: Problem, before: Roster, after: Roster) -> list[str]:
    """A sentence for each hard rule that the change from one roster to the other breaks or makes worse."""
    judge, changed = Judge(problem, before), evaluate(problem, after).table
    edit: dict[int, dict[int, Cell]] = defaultdict(dict)
    for item in sorted(before ^ after, key=lambda item: item[:3]):
        person, day = judge.context.person_number[item.person], judge.context.time.number(item.day)
        edit[person][day] = changed.cell(person, day)
    return judge.objections(edit)
