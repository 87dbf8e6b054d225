"""One core's search: a first roster, a bound, then whichever tactic has been paying."""

import time
from collections.abc import Callable
from functools import partial

import numpy as np

from apps.engine.search.decomposition import Decomposition, decompose
from apps.engine.search.dive import Style, dive
from apps.engine.search.matrix import TOLERANCE, Mask, Matrix, Part
from apps.engine.search.parts import Chooser, complete, elastic, solve_part
from apps.engine.search.relaxation import Relaxation
from apps.engine.search.tactics import Styles, Tactic
from apps.engine.solve.seam import Floats, Race

HASTY = (Style(4, 0.3, 0.2), Style(64, 0.15, 0.05, 0.1, 50), Style(16, 0.15, 0.1, 0.1))  # For a first roster.
PART_SECONDS = 1.0
MIP_COLUMNS = 600  # In the first part given to the MIP solver.
DIVE_COLUMNS = 15_000
DIVE_DAYS = 14
LONG = 62  # Days. Past this, the beam seldom finds a better schedule that keeps every loose total.
HUGE = 7_000_000  # Non-zeros.
SLOW_SWEEP = 0.4  # Seconds. Past this, dives on parts gain faster than dives on the whole.


class Searcher:
    """To decompose a huge roster takes much memory, so only the search that `leads` does it."""

    def __init__(self, matrix: Matrix, race: Race, seed: int, *, leads: bool = True) -> None:
        self.race, self.random, self.leads = race, np.random.default_rng(seed), leads
        self.huge = len(matrix.program.values) > HUGE
        while self.huge and not leads and race.value == np.inf and self._open():
            time.sleep(0.1)
        self.root = matrix.part(np.ones(len(matrix.person), np.bool_), matrix.program.lower)
        self.matrix = self.root.matrix
        self.chooser = Chooser(self.matrix, self.random)
        self.x, self.value = np.zeros(0), np.inf  # Drifts among rosters as good as the race's best.
        self.other: Floats | None = None  # The last dive's roster.
        self.relaxation: Relaxation | None = None
        self.strict: Decomposition | None = None
        self.rough: Relaxation | None = None  # Of `strict`, loosened.
        self.styles, self.rough_styles = Styles(Style(), self.random), Styles(Style(8), self.random)
        self.splits = False  # By person, so that parts can be dived.
        self.follow = 0.5  # Duals move fast at first, and then settle.
        self.width = 256  # Of the beam that proves bounds.

    def run(self) -> None:
        if not (self.matrix.person >= 0).any():
            self._take(complete(self.matrix, self.matrix.program.lower))
            return
        self._begin()
        tactics = self._tactics()
        while self._open():
            self._catch_up()
            ready = [tactic for tactic in tactics if self.value < np.inf or not tactic.needs_roster]
            if not ready:
                self._start_by_mip()
                continue
            tactic = min(ready, key=lambda tactic: tactic.clock)
            for waiting in tactics:
                waiting.clock = max(waiting.clock, tactic.clock)
            before, started = self.value, time.process_time()
            tactic.run(tactic)
            gain = before - self.value if before < np.inf else 0.0
            tactic.account(gain, time.process_time() - started + 1e-3, max(other.rate for other in tactics))

    def _begin(self) -> None:
        if self.huge and not self.leads:
            self.splits = True
            return
        if not (decomposition := decompose(self.matrix)):
            return
        self.splits = True
        self.relaxation = self._seeded(decomposition)
        if self.relaxation:
            self._take(self._first_roster(self.relaxation))
            if self.race.value < np.inf and (self.huge or self._is_slow(self.relaxation)):
                self.relaxation = None
        if decomposition.has_loose_totals and (self.chooser.days > LONG or not self.relaxation):
            self.strict, self.rough = decomposition, self._seeded(decomposition.loosened())
        elif self.relaxation:
            self._tighten(Tactic("tighten", self._tighten, 1))

    def _first_roster(self, relaxation: Relaxation) -> Floats | None:
        """None if quick dives find none, or the race has one already."""
        paths, _left_out, _cost, breach = relaxation.rounding()
        found = (
            None if breach or self.race.value < np.inf else complete(self.matrix, relaxation.columns(paths))
        )
        for style in HASTY:
            if found is None and self.race.value == np.inf:
                relaxation.improve(2)
                x, value = dive(relaxation, style, hasty=True)
                found = x if value < np.inf else None
        return found

    @staticmethod
    def _is_slow(relaxation: Relaxation) -> bool:
        started = time.process_time()
        relaxation.improve(1)
        return time.process_time() - started > SLOW_SWEEP

    def _open(self) -> bool:
        return self.race.seconds_left() > 0 and self.race.value > self.race.bound + TOLERANCE

    def _tactics(self) -> list[Tactic]:
        """In the order in which they first run."""
        chooser, columns = self.chooser, max(1, int((self.matrix.person >= 0).sum()))
        small, large = min(0.3, MIP_COLUMNS / columns), min(0.4, DIVE_COLUMNS / columns)
        window = min(0.4, max(large, DIVE_DAYS / chooser.days))
        tactics = [Tactic("rough dive", self._rough_dive, 2, needs_roster=False)] if self.rough else []
        if self.relaxation:
            tactics += [
                # After a rough dive the relaxation is still raw, so this waits for the others' first turn.
                Tactic("dive", self._fresh_dive, 3, needs_roster=False, clock=TOLERANCE * bool(self.rough)),
                Tactic("tighten", self._tighten, 1, needs_roster=False),
                Tactic("guided", self._guided_dive, 3),
                Tactic("mip disputed", partial(self._mip_part, self._disputed), 1, small),
            ]
        if self.splits:
            own = Chooser(self.matrix, self.random)  # It remembers the days that dives have had.
            tactics += [
                Tactic("dive people", partial(self._dive_part, own.some_people), 2, large),
                Tactic("dive days", partial(self._dive_part, own.some_days), 2, window),
                Tactic("dive stretches", partial(self._dive_part, own.two_stretches), 1, window),
            ]
        return [
            *tactics,
            Tactic("mip people", partial(self._mip_part, chooser.some_people), 0.4, small),
            Tactic("mip days", partial(self._mip_part, chooser.some_days), 0.4, small),
            Tactic("mip block", partial(self._mip_part, chooser.block), 0.4, small),
        ]

    def _catch_up(self) -> None:
        if self.race.value < self.value - TOLERANCE and (best := self.race.best()) is not None:
            self.x = best[self.root.columns]
            self.value = self.matrix.program.value(self.x)

    def _take(self, x: Floats | None) -> float:
        """Keep a roster that is as good as the best. Returns its value, or infinity if it is not valid."""
        if x is None or not self.matrix.holds(x):
            return np.inf
        value = self.matrix.program.value(x)
        if value <= self.value + TOLERANCE:
            self.x, self.value = x, value
            self.race.offer(self.root.whole(x))
        return value

    def _relax(self, matrix: Matrix) -> Relaxation | None:
        decomposition = decompose(matrix) if len(matrix.person) else None
        return self._seeded(decomposition) if decomposition else None

    def _seeded(self, decomposition: Decomposition) -> Relaxation | None:
        relaxation = Relaxation(decomposition, self.random)
        return relaxation if relaxation.seed() else None

    def _tighten(self, tactic: Tactic) -> None:
        assert self.relaxation
        self.relaxation.improve(40, self.follow)
        self.follow = max(0.05, self.follow / 2.5)
        bound = self.relaxation.bound(self.width)
        self.race.prove(bound)
        self.width = min(2 * self.width, 1024)
        if abs(self.relaxation.value() - bound) < 1e-3 * self.relaxation.unit:
            tactic.priority /= 2

    def _dive(
        self, relaxation: Relaxation, style: Style, part: Part | None = None, guide: Floats | None = None
    ) -> float:
        matrix = relaxation.decomposition.matrix
        report = None if part else self._take
        x, value = dive(relaxation, style, guide, report=report, to_beat=self.value)
        found = x if value < np.inf else self._mend(matrix, x) if self.race.value == np.inf else None
        if found is not None:
            self.other = part.whole(found) if part else found
            self._take(self.other)
        return value

    def _fresh_dive(self, _tactic: Tactic) -> None:
        assert self.relaxation
        style = self.styles.next()
        self.styles.note(style, self._dive(self.relaxation, style))

    def _rough_dive(self, _tactic: Tactic) -> None:
        """Loose totals only have a price on the way down. Those who end past one are then dived afresh."""
        assert self.strict and self.rough
        self.rough.improve(5)
        style = self.rough_styles.next()
        x, value = dive(self.rough, style, rough=True)
        if value < np.inf:
            self._take(x)
        else:
            part = self.matrix.part(self.chooser.helper | self.strict.past_totals(x), x)
            if relaxation := self._relax(part.matrix):
                relaxation.improve(25)
                value = self._dive(relaxation, Style(), part)
            if self.race.value == np.inf:
                value = self._take(self._mend(self.matrix, x))
        self.rough_styles.note(style, value)

    def _guided_dive(self, tactic: Tactic) -> None:
        """Everybody may change, but outside one region the best roster's shifts are made cheaper."""
        assert self.relaxation
        choose = (self.chooser.some_days, self.chooser.some_people, self.chooser.block)[
            self.random.integers(3)
        ]
        guide = np.where(choose(self.random.uniform(0.1, 0.6)), 0, -self.x * 2 ** self.random.uniform(-4, 0))
        self._dive(self.relaxation, self.styles.next(), guide=guide)

    def _dive_part(self, choose: Callable[[float], Mask], tactic: Tactic) -> None:
        part, before = self.matrix.part(choose(tactic.share), self.x), self.value
        if not (relaxation := self._relax(part.matrix)):
            return tactic.resize(grow=False)
        for follow in (0.5, 0.2):
            relaxation.improve(25, follow)
            if relaxation.bound() > before - max(0.99 * self.matrix.program.step, TOLERANCE):
                return tactic.resize(grow=True)
        value = self._dive(relaxation, self.styles.next(), part)
        if value >= before - TOLERANCE:
            tactic.resize(grow=value <= before + TOLERANCE)

    def _disputed(self, share: float) -> Mask:
        assert self.relaxation
        other = self.relaxation.shares() if self.other is None or self.random.random() < 0.5 else self.other
        return self.chooser.disputed(self.x, other, share)

    def _mip_part(self, choose: Callable[[float], Mask], tactic: Tactic) -> None:
        part, started = self.matrix.part(choose(tactic.share), self.x), time.process_time()
        found, settled = solve_part(part, self.x, PART_SECONDS, int(self.random.integers(1 << 30)))
        self._take(found)
        tactic.resize(grow=settled and time.process_time() - started < PART_SECONDS / 3)

    def _mend(self, matrix: Matrix, x: Floats) -> Floats | None:
        """Remove a roster's breaches of hard rows, a part at a time, for as long as that makes headway."""
        x = np.where(matrix.program.integer, np.rint(x), x)
        share, failures = min(0.3, 2 * MIP_COLUMNS / len(x)), 0
        while (broken := matrix.breach(x) > TOLERANCE).any():
            if failures > 6 or self.race.value < np.inf or not self._open():
                return None
            relaxed, start = elastic(matrix, x)
            free = Chooser(relaxed, self.random).around(broken, share)
            found, settled = solve_part(relaxed.part(free, start), start, PART_SECONDS)
            if found is not None and relaxed.program.value(found) < relaxed.program.value(start) - 1e-3:
                x, failures = found[: len(x)], 0
            else:
                share, failures = min(1.0, share * 1.5) if settled else share / 1.5, failures + 1
        return complete(matrix, x)

    def _start_by_mip(self) -> None:
        """For a problem that does not split by person: mend the empty roster."""
        program = self.matrix.program
        self._take(self._mend(self.matrix, np.clip(0.0, program.lower, program.upper)))
