"""The whole answer to "why not?": the cause, changes that would work, and the closest roster."""

import time
from collections.abc import Collection, Iterator
from typing import NamedTuple

from apps.engine.diagnose.alone import impossible_alone
from apps.engine.diagnose.arithmetic import shortages
from apps.engine.diagnose.conflict import Conflict
from apps.engine.diagnose.easing import relaxation_for
from apps.engine.diagnose.tightening import Tightening
from apps.engine.diagnose.variants import PIN, SAFETY, keeping, softened
from apps.engine.evaluate import Evaluation, evaluate
from apps.engine.objectives.aims import StageAim
from apps.engine.problem import Problem
from apps.engine.result import Cause, Diagnosis, Relaxation
from apps.engine.rules.base import Rule
from apps.engine.rules.cover import Cover
from apps.engine.solve.job import Job
from apps.engine.solve.optimiser import Optimiser
from apps.engine.words import gettext as _

MOST_RELAXATIONS = 4
MOST_RULES_TRIED = 8
MOST_RULES_TOLD = 15


class Attempt(NamedTuple):
    size: float  # Of its breaches, in the weights of `softened`.
    evaluation: Evaluation
    relaxation: Relaxation | None

    @property
    def rules(self) -> set[str]:
        return {fault.rule for fault in self.evaluation.broken}


def _size_of_step(rule: Rule | None) -> int:
    """Easing a pin or one person's rule is the smallest step; leaving work undone is the largest."""
    if rule is None or (rule.who.people and rule.kind != "skill"):
        return 0
    return {"skill": 3, "cover": 2, "demand": 2}.get(rule.kind, 1)


class Explanation:
    """Of a problem that has no roster. `causes` are those that counting showed."""

    def __init__(self, job: Job, causes: tuple[Cause, ...], until: float) -> None:
        self._job, self._causes, self._until = job, causes, until
        self._summary = _("No roster exists, because the numbers do not add up.")
        if not causes:
            self._summary = _("No roster can keep every rule that must hold.")
        self._attempts: list[Attempt] = []

    def _left(self) -> float:
        return self._until - time.monotonic()

    def _offers(self) -> list[Attempt]:
        offers: list[Attempt] = []
        for attempt in sorted(self._attempts, key=lambda attempt: (len(attempt.rules), attempt.size)):
            if attempt.relaxation and not any(offer.rules <= attempt.rules for offer in offers):
                offers.append(attempt)
        return offers

    def _diagnosis(self) -> Diagnosis:
        closest = min(self._attempts, key=lambda attempt: attempt.size, default=None)
        return Diagnosis(
            summary=self._summary,
            causes=self._causes,
            relaxations=tuple(offer.relaxation for offer in self._offers() if offer.relaxation),
            closest=closest.evaluation.roster if closest else None,
        )

    def _search(self, problem: Problem, seconds: float, most: float) -> Attempt | None:
        """The least breach found in `seconds`, or in up to `most` if it takes that long to find a roster."""
        job, now = self._job, time.monotonic()
        if most <= 0:
            return None
        optimiser = Optimiser(problem, job.seed, job.cores, now + most, confirm=False)
        outcome = optimiser.minimise(StageAim(problem.objective.stages[0]), [], now + min(seconds, most))
        if not outcome.card:
            return None
        evaluation = evaluate(job.problem, outcome.card.evaluation.roster)
        return Attempt(outcome.value, evaluation, relaxation_for(evaluation))

    def _attempt(self, ids: Collection[str] | None, seconds: float, most: float) -> bool:
        """Look for a roster that breaks only these rules."""
        if found := self._search(softened(self._job.problem, ids, in_steps=ids is not None), seconds, most):
            self._attempts.append(found)
        return found is not None

    def _tighten(self, offer: Attempt, until: float) -> Iterator[Evaluation]:
        position = self._attempts.index(offer)

        def search(kept: list[Rule]) -> Evaluation | None:
            left = until - time.monotonic()
            if left <= 0:
                return None
            problem = keeping(softened(self._job.problem, offer.rules, in_steps=True), kept)
            found = (
                None if shortages(problem) else self._search(problem, left / 3, max(left / 2, min(left, 3)))
            )
            if not (found and found.relaxation):
                return None
            self._attempts[position] = found
            return found.evaluation

        return Tightening(offer.evaluation, search).steps()

    def _find_conflict(self, share: float) -> None:
        problem, now, seconds = self._job.problem, time.monotonic(), share * self._left()
        conflict = Conflict(impossible_alone(problem, now + seconds / 3) or problem, now + seconds)
        if 0 < len(conflict.narrow().rules) <= MOST_RULES_TOLD:
            self._causes = tuple(conflict.causes())
            self._summary = _("No roster exists, because these cannot all hold together.")

    def _suspects(self) -> list[str]:
        """The rules named so far that may be eased."""
        problem = self._job.problem
        hard = {rule.id: rule for rule in problem.rules if rule.hard and rule.kind not in SAFETY}
        named = dict.fromkeys(
            rule for cause in self._causes for rule in cause.rules if rule in hard or rule == PIN
        )
        return sorted(named, key=lambda key: _size_of_step(hard.get(key)))

    def steps(self) -> Iterator[Diagnosis]:
        """Ever fuller diagnoses."""
        yield self._diagnosis()
        if not self._causes:
            self._find_conflict(0.4)
            yield self._diagnosis()
        suspects = self._suspects()
        singles = suspects[:MOST_RULES_TRIED]
        for position, rule in enumerate(singles):
            if len(self._attempts) >= MOST_RELAXATIONS:
                break
            share = self._left() / (min(len(singles) - position, 3) + 1)
            if self._attempt([rule], share, share):
                yield self._diagnosis()
        # Where no one rule is enough, there are several causes, or one that touches several rules.
        covers = [rule.id for rule in self._job.problem.rules if isinstance(rule, Cover) and rule.hard]
        wider = dict.fromkeys([frozenset(suspects), frozenset(suspects + covers)])
        for ids in (ids for ids in wider if len(ids) > 1 and not self._attempts):
            self._attempt(ids, self._left() / 2, self._left() / 2)
        if not self._attempts:
            self._attempt(None, self._left() * 0.6, self._left())
        yield self._diagnosis()
        offers = self._offers()
        for position, offer in enumerate(offers):
            until = time.monotonic() + self._left() / min(len(offers) - position, 1.5)
            yield from (self._diagnosis() for _smaller in self._tighten(offer, until))
        if not self._causes and self._attempts:
            self._summary = _("No roster can keep every rule that must hold. The closest one breaks these.")
            self._causes = tuple(
                Cause(sentence=fault.sentence, rules=(fault.rule,), people=fault.people, days=fault.days)
                for fault in self._attempts[0].evaluation.broken[:MOST_RULES_TOLD]
            )
        yield self._diagnosis()
