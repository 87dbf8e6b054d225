"""Minimise one aim at a time over a problem, trusting no roster until `evaluate` has passed it."""

import gc
import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from apps.engine.context import context_of
from apps.engine.evaluate import evaluate
from apps.engine.linear import ZERO, Linear
from apps.engine.model import Model
from apps.engine.objectives.aims import Aim, AnyRoster, Encoder, StageAim
from apps.engine.objectives.registry import measure_named
from apps.engine.objectives.score import Scorecard
from apps.engine.problem import Problem
from apps.engine.result import SolveError
from apps.engine.roster import Roster
from apps.engine.solve.highs import complete, is_near
from apps.engine.solve.lanes import SharedRace
from apps.engine.solve.methods import Field
from apps.engine.solve.seam import Floats, Method, Program
from apps.engine.solve.statement import Statement, state

Hold = tuple[Aim, float]  # An aim, and the most that it may be.
POLL = 0.005
REPORT_EVERY = 0.25


def tolerance(value: float) -> float:
    return 2e-6 + 2e-7 * abs(value)


@dataclass
class Outcome:
    """A bound of infinity says that no roster keeps the hard rules and the holds."""

    card: Scorecard | None = None
    value: float = math.inf
    bound: float = -math.inf
    step: float = 0

    @property
    def infeasible(self) -> bool:
        return self.card is None and self.bound == math.inf

    @property
    def proven(self) -> bool:
        return self.card is not None and self.value <= self.bound + tolerance(self.value)


class Optimiser:
    """`referee` settles whether any roster exists. Without `confirm`, presolve's word on that is taken."""

    def __init__(
        self,
        problem: Problem,
        seed: int,
        cores: int,
        deadline: float,
        *,
        referee: Callable[[Model, SharedRace], None] | None = None,
        confirm: bool = True,
    ) -> None:
        self.problem, self.seed, self.cores, self.deadline = problem, seed, cores, deadline
        self.referee, self.confirm = referee, confirm
        self.context = context_of(problem)
        self.known: list[Scorecard] = []  # Valid rosters, from which each search takes its start.

    @cached_property
    def encoder(self) -> Encoder:
        return Encoder(Model(self.context))

    def check(self, roster: Roster) -> Scorecard | None:
        evaluation = evaluate(self.problem, roster)
        # Scoring needs all the violations, so `valid` would only check the hard rules a second time.
        return None if any(one.hard for one in evaluation.violations) else Scorecard(evaluation)

    def share(self, fraction: float) -> float:
        """The moment at which this fraction of the remaining time is up."""
        now = time.monotonic()
        return now + fraction * (self.deadline - now)

    def minimise(
        self, aim: Aim, holds: Sequence[Hold], until: float, watch: Callable[[Outcome], None] = lambda _: None
    ) -> Outcome:
        """Search until the aim is proven or `until`; past that only while no roster at all is known."""
        search = _Search(self, aim, holds, until, watch)
        if isinstance(aim, StageAim) and not aim.linear:
            term = aim.stage.terms[0]
            own_search = measure_named(term.measure).search
            assert own_search, "the objective was checked to give such a measure a stage of its own"
            own_search(term, search)
        else:
            search.race()
        outcome = search.outcome
        if outcome.card and outcome.card not in self.known:
            self.known.append(outcome.card)
        return outcome


class _Search:
    """One call of `minimise`. It is also the `Hunt` of a measure that has its own search."""

    def __init__(
        self,
        optimiser: Optimiser,
        aim: Aim,
        holds: Sequence[Hold],
        until: float,
        watch: Callable[[Outcome], None],
    ) -> None:
        self._optimiser, self._aim, self._holds = optimiser, aim, holds
        self._until, self._watch = until, watch
        self.context, self.seed, self.cores = optimiser.context, optimiser.seed, optimiser.cores
        self.outcome = Outcome()
        for card in optimiser.known:
            self._consider(card)
        watch(self.outcome)

    def _consider(self, card: Scorecard) -> bool:
        value = self._aim.value(card)
        if value >= self.outcome.value - 1e-9:
            return False
        if any(aim.value(card) > limit + tolerance(limit) for aim, limit in self._holds):
            return False
        self.outcome.card, self.outcome.value = card, value
        return True

    def seconds_left(self) -> float:
        has_roster = self.outcome.card or self._optimiser.known
        return max(0.0, (self._until if has_roster else self._optimiser.deadline) - time.monotonic())

    def start(self) -> Roster | None:
        if self.outcome.card is None:
            found = self._optimiser.minimise(AnyRoster(), self._holds, self._until)
            if found.card:
                self.offer(found.card.evaluation.roster)
            elif found.infeasible:
                self.outcome.bound = math.inf
        return self.outcome.card.evaluation.roster if self.outcome.card else None

    def offer(self, roster: Roster) -> bool:
        card = self._optimiser.check(roster)
        better = card is not None and self._consider(card)
        if better:
            self._watch(self.outcome)
        return better

    def prove(self, bound: float) -> None:
        assert isinstance(self._aim, StageAim)
        self.outcome.bound = max(self.outcome.bound, bound * self._factor(self._aim))

    def _factor(self, aim: StageAim) -> float:
        """What the total of a stage's only measure is multiplied by."""
        term = aim.stage.terms[0]
        return term.weight / (max(1, len(self.context.people(term.who))) if term.over == "mean" else 1)

    def _state(self, amount: Linear) -> Statement:
        encoder = self._optimiser.encoder
        return state(
            encoder.model, amount, [(encoder.aim(aim), most) for aim, most in self._holds if aim.linear]
        )

    def statement(self) -> tuple[Model, Program]:
        return self._optimiser.encoder.model, self._state(ZERO).program

    def _field(self, race: SharedRace) -> Field:
        optimiser, model = self._optimiser, self._optimiser.encoder.model
        only: list[Method] = []
        for aim, most in self._holds:
            if isinstance(aim, StageAim) and (within := measure_named(aim.stage.terms[0].measure).within):
                limit, seeds = most / self._factor(aim), range(self.seed, self.seed + self.cores)
                only = [within(aim.stage.terms[0], limit, model, race.program, seed) for seed in seeds]
        referee = None
        if optimiser.referee and not (self._holds or optimiser.known):
            referee = partial(optimiser.referee, model)
        return Field(
            model, race, self.seed, self.cores, only=only, referee=referee, confirm=optimiser.confirm
        )

    def _solution_of(self, program: Program, roster: Roster) -> Floats | None:
        start = self._optimiser.encoder.model.start(roster)
        columns, values = np.array(list(start), dtype=np.int32), np.array(list(start.values()))
        return complete(program, columns, values, self.seconds_left())

    def race(self) -> None:
        optimiser, outcome = self._optimiser, self.outcome
        if not self.seconds_left():
            return
        encoder = optimiser.encoder
        amount = encoder.aim(self._aim)
        least = encoder.model.reach(amount)[0]
        if outcome.card and outcome.value <= least + tolerance(least):
            outcome.bound = least
            return
        program, scale = self._state(amount)
        outcome.step = scale * program.step
        race = SharedRace(program, self._until)
        race.prove(least / scale)
        if outcome.card and (start := self._solution_of(program, outcome.card.evaluation.roster)) is not None:
            race.offer(start)
        field = self._field(race)
        gc.freeze()  # A collection would walk the whole model, and so copy every page that the lanes share.
        try:
            self._follow(race, field, scale)
        finally:
            gc.unfreeze()
            field.end()
            race.close()
        if race.closed and not program.step and is_near(outcome.value, outcome.bound):
            outcome.bound = outcome.value
        if field.failed and not outcome.card and not outcome.infeasible and not optimiser.known:
            raise SolveError("a search process ended unexpectedly")

    def _follow(self, race: SharedRace, field: Field, scale: float) -> None:
        outcome, model = self.outcome, self._optimiser.encoder.model
        seen, next_look, checking, going = race.value, 0.0, 0.0, True
        while going:
            going = not race.closed and self.seconds_left() > checking and field.tend()
            if not going:
                field.end()
            began = time.monotonic()
            bound = race.bound * scale
            if (began >= next_look or not going) and (race.value < seen or bound > outcome.bound):
                outcome.bound = bound if bound < math.inf or not outcome.card else outcome.bound
                if race.value < seen and (best := race.best()) is not None:
                    seen = race.program.value(best)
                    if card := self._optimiser.check(model.roster(best.tolist())):
                        self._consider(card)
                    checking = time.monotonic() - began  # The search ends in time for one more.
                self._watch(outcome)
                # Checking a long roster is slow, and takes a core from the search.
                pause = max(REPORT_EVERY, 10 * (time.monotonic() - began))
                next_look = time.monotonic() + pause if outcome.card else 0
            going = going and not outcome.proven
            if going:
                time.sleep(POLL)
