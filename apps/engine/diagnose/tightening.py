"""Make a relaxation smaller: its limits first, then the people whom it names.

The roster with the fewest breaches may hold one large breach where several small ones would do, so its
relaxation need not be the smallest.
"""

from collections.abc import Callable, Iterator
from math import ceil, floor

from apps.engine.diagnose.easing import ABOUT_THE_TEAM, MOST_LISTED, limits_of, turned_for
from apps.engine.diagnose.variants import KNOBS
from apps.engine.evaluate import Evaluation
from apps.engine.rules.base import Rule
from apps.engine.rules.cover import Cover

# Looks for a roster that keeps these rules in place of the broken ones.
Search = Callable[[list[Rule]], Evaluation | None]


def _between(one: float, other: float) -> int | None:
    """A whole number about halfway, if there is any between the two."""
    low, high = floor(min(one, other)) + 1, ceil(max(one, other)) - 1
    return (low + high) // 2 if low <= high else None


def _sparing(rule: Rule, people: set[str]) -> Rule:
    who = rule.who.model_copy(update={"but_people": (*rule.who.but_people, *sorted(people))})
    return rule.model_copy(update={"who": who})


class Tightening:
    def __init__(self, evaluation: Evaluation, search: Search) -> None:
        self._best, self._search = evaluation, search
        broken = {fault.rule for fault in evaluation.broken}
        # Cover by head count is eased shift by shift, so its breaches are its relaxation.
        self._rules: list[Rule] = [
            rule
            for rule in evaluation.problem.rules
            if rule.id in broken and (not isinstance(rule, Cover) or rule.percent)
        ]
        self._alone = len(broken) == 1

    def steps(self) -> Iterator[Evaluation]:
        """Rosters that need ever smaller relaxations."""
        for rule in self._rules:
            for name in limits_of(rule):
                yield from self._turn_back(rule, name)
        for rule in self._naming():
            yield from self._name_fewer(rule)

    def _naming(self) -> list[Rule]:
        """The rules that are eased for a few named people."""
        return [
            rule
            for rule in self._rules
            if rule.kind not in ABOUT_THE_TEAM and 0 < len(self._people(rule)) <= MOST_LISTED
        ]

    def _people(self, rule: Rule) -> set[str]:
        return {fault.people[0] for fault in self._best.broken if fault.rule == rule.id and fault.people}

    def _try(self, tighter: Rule) -> bool:
        """No limit may move further than it has already, nor for anybody else."""
        held = [turned for rule in self._rules if (turned := turned_for(self._best.table, rule))]
        held += [_sparing(rule, self._people(rule)) for rule in self._naming()]
        found = self._search([*held, tighter])
        self._best = found or self._best
        return found is not None

    def _turn_back(self, rule: Rule, name: str) -> Iterator[Evaluation]:
        # Among several broken rules, this one may need no easing at all.
        too_tight = getattr(rule, name) - (0 if self._alone else KNOBS[name])
        while (enough := turned_for(self._best.table, rule)) and getattr(enough, name) != getattr(rule, name):
            if (middle := _between(too_tight, getattr(enough, name))) is None:
                return
            if KNOBS[name] * (middle - getattr(rule, name)) < 0:
                middle = getattr(rule, name)
            if self._try(enough.model_copy(update={name: middle})):
                yield self._best
            else:
                too_tight = middle

    def _name_fewer(self, rule: Rule) -> Iterator[Evaluation]:
        for person in sorted(self._people(rule)):
            people = self._people(rule)
            if {person} < people and self._try(_sparing(rule, people - {person})):
                yield self._best
