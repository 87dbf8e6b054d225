"""Choose a part of a roster to decide afresh, and solve a part as a MIP."""

from dataclasses import replace

import highspy
import numpy as np

from apps.engine.search.diagram import entries_of
from apps.engine.search.matrix import TOLERANCE, Mask, Matrix, Part
from apps.engine.solve import highs
from apps.engine.solve.seam import Floats


class Chooser:
    """Each method frees about `share` of the assignments, and every helper."""

    def __init__(self, matrix: Matrix, random: np.random.Generator) -> None:
        self.matrix, self.random = matrix, random
        self.helper = matrix.person < 0
        self.people = int(matrix.person.max(initial=0)) + 1
        self.days = int(matrix.day.max(initial=0)) + 1
        self.visits = np.zeros(self.days)

    def some_people(self, share: float) -> Mask:
        return self.helper | self._people(share)

    def some_days(self, share: float) -> Mask:
        return self.helper | self._days(share)

    def two_stretches(self, share: float) -> Mask:
        """Lets hours and weekends move between distant days."""
        return self.helper | self._days(share / 2) | self._days(share / 2)

    def block(self, share: float) -> Mask:
        split = self.random.uniform(0.3, 0.7)
        return self.helper | (self._people(share**split) & self._days(share ** (1 - split)))

    def around(self, rows: Mask, share: float) -> Mask:
        """The people or the days of one of these rows, and others at random."""
        matrix = self.matrix
        row = self.random.choice(np.flatnonzero(rows))
        columns = matrix.program.columns[matrix.program.starts[row] : matrix.program.starts[row + 1]]
        # A row of helpers alone, as for weekends, leads on through the rows that define one.
        for _ in range(2):
            if len(columns) and self.helper[columns].all():
                rows_of_one = matrix.row_of[matrix.program.columns == self.random.choice(columns)]
                _, at = entries_of(matrix.program.starts, rows_of_one[rows_of_one != row])
                columns = matrix.program.columns[at]
        columns = columns[~self.helper[columns]]
        if not len(columns):
            return self.block(share)
        column, split = self.random.choice(columns), self.random.choice([0, 0.5, 1])
        people = self._people(share**split) | (matrix.person == matrix.person[column])
        return self.helper | (people & self._days(share ** (1 - split), matrix.day[column]))

    def disputed(self, x: Floats, other: Floats, share: float) -> Mask:
        """The cells in which two solutions differ, within a stretch of days."""
        cell = self.matrix.person * self.days + self.matrix.day
        differs = np.zeros(self.people * self.days, np.bool_)
        differs[cell[(np.abs(x - other) > 0.05) & ~self.helper]] = True
        chosen = differs[np.maximum(cell, 0)]
        return self.helper | (chosen & self._days(share / max(chosen.mean(), TOLERANCE)))

    def _people(self, share: float) -> Mask:
        return (self.random.permutation(self.people) < max(2, round(share * self.people)))[self.matrix.person]

    def _days(self, share: float, middle: int | None = None) -> Mask:
        length = min(self.days, max(2, round(share * self.days)))
        if middle is None:
            # Days that have waited longest come first, or a long roster would keep stretches never searched.
            nearby = np.convolve(np.pad(self.visits, length // 2, "edge"), np.ones(length), "valid")
            middle = int(np.argmin(nearby[: self.days] / length + self.random.random(self.days) / 2))
        first = min(max(middle - length // 2, 0), self.days - length)
        self.visits[first : first + length] += 1
        return (self.matrix.day >= first) & (self.matrix.day < first + length)


def solve_part(part: Part, start: Floats | None, seconds: float, seed: int = 0) -> tuple[Floats | None, bool]:
    """The best solution found, over the whole matrix, and whether the part is settled."""
    program = part.matrix.program
    if not len(program.cost):
        return (None if len(program.row_lower) else part.fixed), True
    solver = highs.load(
        program,
        time_limit=seconds,
        random_seed=seed,
        mip_abs_gap=max(TOLERANCE, 0.99 * program.step),
        mip_allow_restart=False,
        mip_pscost_minreliable=0,
        mip_heuristic_run_feasibility_jump=False,
    )
    if start is not None:
        solver.setSolution(
            len(part.columns), np.arange(len(part.columns), dtype=np.int32), start[part.columns]
        )
    solver.run()
    settled = solver.getModelStatus() != highspy.HighsModelStatus.kTimeLimit
    if (found := highs.solution(solver)) is None:
        return None, settled
    return part.whole(np.where(program.integer, np.rint(found), found)), settled


def complete(matrix: Matrix, x: Floats) -> Floats | None:
    """The best values of the helpers for the assignments in `x`, or None if they break a hard row."""
    return solve_part(matrix.part(matrix.person < 0, x), None, 5.0)[0]


def elastic(matrix: Matrix, x: Floats) -> tuple[Matrix, Floats]:
    """A matrix that minimises the breach of the rows that `x` misses, and `x` as a solution of it."""
    program, breach = matrix.program, matrix.breach(x)
    broken = breach > TOLERANCE
    rows, width = np.flatnonzero(broken), len(x)
    sign = np.where(matrix.activity(x)[rows] < program.row_lower[rows], 1.0, -1.0)
    ends, helpers = program.starts[rows + 1], np.full(len(rows), -1, np.int32)
    relaxed = replace(
        program,
        starts=(program.starts + np.concatenate(([0], np.cumsum(broken)))).astype(np.int32),
        columns=np.insert(program.columns, ends, np.arange(width, width + len(rows))),
        values=np.insert(program.values, ends, sign * breach[rows]),
        lower=np.append(program.lower, np.zeros(len(rows))),
        upper=np.append(program.upper, np.full(len(rows), np.inf)),
        integer=np.append(program.integer, np.zeros(len(rows), np.bool_)),
        cost=np.append(np.zeros(width), np.ones(len(rows))),
        offset=0.0,
        step=0.0,
    )
    wider = Matrix(relaxed, np.append(matrix.person, helpers), np.append(matrix.day, helpers))
    return wider, np.append(x, np.ones(len(rows)))
