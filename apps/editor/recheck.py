"""Checking a roster that differs little from one already checked."""

from copy import copy

from apps.engine.evaluate import Evaluation, Violation, evaluate
from apps.engine.options.judge import PERSONAL
from apps.engine.roster import Roster
from apps.engine.rules.base import Wish
from apps.engine.rules.basics import BASICS


class Recheck(Evaluation):
    """Equal to a whole evaluation, but what depends on one person's days alone is kept for the unchanged."""

    def __init__(self, earlier: Evaluation, roster: Roster) -> None:
        super().__init__(evaluate(earlier.problem, roster).table, roster)
        changed = {held.person for held in earlier.roster ^ roster}
        narrowed = copy(self.table)
        narrowed.only_people = {self.context.person_number[person] for person in changed}
        narrowed.only_days = ()  # The team's rules are checked below.
        part = Evaluation(narrowed, roster)
        shared = [rule for rule in self.problem.rules if rule.kind not in PERSONAL]
        found = [
            *(one for one in earlier.violations if _personal(one) and changed.isdisjoint(one.people)),
            *filter(_personal, part.violations),
            *(
                self._violation(rule, breach)
                for rule in shared
                for breach in rule.check(self.table)
                if self.table.time.touches(breach.days)
            ),
        ]
        self.violations = sorted(found, key=lambda one: (not one.hard, one.days[:1], one.sentence))
        if not any(isinstance(rule, Wish) for rule in shared):
            self.wishes = [wish for wish in earlier.wishes if wish.person not in changed] + part.wishes
            self.figures = earlier.figures | part.figures


def _personal(violation: Violation) -> bool:
    return violation.kind in PERSONAL or violation.kind in BASICS
