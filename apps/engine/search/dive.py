"""Turn the relaxation into a roster by pulling each person's blend toward one schedule."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from apps.engine.search.parts import complete
from apps.engine.search.relaxation import Relaxation
from apps.engine.solve.seam import Floats

WHOLE = 0.01  # With less weight than this left out, everybody has one schedule.


class Style(NamedTuple):
    stiffness: float = 4.0  # In typical costs.
    growth: float = 0.07  # Of the pull, each sweep.
    follow: float = 0.1  # How fast the duals move.
    noise: float = 0.01  # In typical costs: breaks ties, and makes dives differ.
    firmness: float = 15.0  # Of a person's own totals, against the pull.

    def varied(self, random: np.random.Generator) -> "Style":
        values = np.array(self) * 2 ** random.normal(0, 0.7, len(self))
        return Style(*np.clip(values, (0.2, 0.02, 0.01, 0.002, 1), (40, 0.2, 0.5, 0.5, 100)).tolist())


class Landing(NamedTuple):
    x: Floats
    value: float  # Infinite where `x` breaks a hard row.


def dive(
    root: Relaxation,
    style: Style,
    guide: Floats | None = None,
    *,
    hasty: bool = False,
    rough: bool = False,
    report: Callable[[Floats], object] | None = None,
    to_beat: float = -np.inf,
) -> Landing:
    """The best roster met on the way down, or else the nearest miss.

    `guide` is added to each column's cost, in typical costs, to keep the dive near some roster.
    A hasty dive starts with a strong pull, and ends at the first valid roster.
    A rough one starts as strongly, and soon leaves a breach for its caller to mend.
    `report` hears at once of a roster below `to_beat`, since a long dive may be cut short.
    """
    relaxation, matrix = root.branch(), root.decomposition.matrix
    relaxation.stiffen(style.stiffness)
    bias, has_helpers = relaxation.blend.bias, len(relaxation.blend.helper) > 0
    bias[:] = root.random.random(len(bias)) * style.noise * root.unit
    if guide is not None:
        bias[: root.master.person_moves[-1]] += root.decomposition.by_move(guide) * root.unit

    best: Landing | None = None
    first_pull = 0.1 if hasty or rough else 0.003
    nearest, pull = (np.inf, np.inf, np.inf), first_pull
    nearest_paths = tried = np.zeros(0, np.int32)
    nearly_whole = np.inf if hasty else max(1, len(root.master.layers) / 50)
    for _ in range(int(np.log(10 / first_pull) / np.log1p(style.growth)) + (10 if rough else 60)):
        relaxation.sweep(
            pull * style.stiffness * root.unit,
            pull * style.firmness,
            min(1, 3 * pull),
            style.follow,
            passes=10,
        )
        paths, left_out, cost, breach = relaxation.rounding()
        # An early rounding may happen to break less, but it is far dearer than mending a late one.
        blurred = max(left_out, len(root.master.layers) / 50) if rough else 0
        if (rank := (blurred, breach, left_out if has_helpers else cost)) <= nearest:
            nearest, nearest_paths = rank, paths
        if report and not has_helpers and not breach and cost < to_beat:
            to_beat = cost
            report(relaxation.columns(paths))
        if has_helpers and not breach and left_out < nearly_whole and not np.array_equal(paths, tried):
            tried, x = paths, complete(matrix, relaxation.columns(paths))
            if x is not None and (best is None or matrix.program.value(x) < best.value):
                best = Landing(x, matrix.program.value(x))
        if (hasty or left_out < WHOLE) and (best if has_helpers else not breach):
            break
        # A whole roster that breaks a row needs room to move again.
        pull = pull * (1 + style.growth) if left_out >= WHOLE else pull / 1.3
    if best:
        return best
    x = relaxation.columns(nearest_paths)
    if has_helpers and not nearest[1] and (completed := complete(matrix, x)) is not None:
        x = completed
    return Landing(x, matrix.program.value(x) if matrix.holds(x) else np.inf)
