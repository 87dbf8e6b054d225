"""Lay out the table in which pricing counts a person's long rows, such as hours and weekends worked.

The *lead* total indexes each node's stretch of the table, over just the values it can have there. Small
totals multiply that stretch while it stays cheap. The *loose* rest are priced by multipliers and a beam.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.typed import List
from numpy.typing import NDArray

from apps.engine.search.blocks import Blocks
from apps.engine.search.compiled import kernel
from apps.engine.search.diagram import Diagram, entries_of
from apps.engine.search.matrix import TOLERANCE, Matrix, owners
from apps.engine.solve.seam import Floats, Ints

BLOCKED = 1e30
WORK_A_DAY = 30_000  # Table cells that one pricing may update, a layer.
MOST_CELLS = 30_000_000


class Totals(NamedTuple):
    lead_step: Ints  # By move.
    small_step: Ints
    low: Ints  # By node: the range of the lead total.
    high: Ints
    cell_starts: NDArray[np.int64]
    passing: Floats  # By mixed-radix value of the small totals: 0, or BLOCKED.
    ending: Floats
    rows: Ints  # By loose total: its row of the matrix.
    use: Floats  # By move and loose total.
    lower: Floats
    upper: Floats
    most_to_come: Floats  # By layer and loose total.
    multiplier: Floats  # Kept from one pricing to the next.
    stride: Floats

    def without_loose(self) -> "Totals":
        names = "rows", "use", "lower", "upper", "most_to_come", "multiplier", "stride"
        return self._replace(**{name: getattr(self, name)[..., :0].copy() for name in names})


class _Counter(NamedTuple):
    """A total in whole steps from zero."""

    total: int
    step: Ints
    lower: int
    upper: int
    matters_below: bool


def lay_out(matrix: Matrix, blocks: Blocks, person: int, diagram: Diagram, work: int = WORK_A_DAY) -> Totals:
    rows = blocks.totals[blocks.total_starts[person] : blocks.total_starts[person + 1]]
    use, lower, upper = _uses(matrix, rows, diagram)
    layers, nodes, moves = len(diagram.move_layers) - 1, int(diagram.layer_starts[-1]), len(use)
    counters, loose = [], []
    for total, (least, most) in enumerate(_ranges(diagram, use)):
        if least < lower[total] - TOLERANCE or most > upper[total] + TOLERANCE:
            loose.append(total)
            if counter := _counter(total, use[:, total], lower[total], min(upper[total], most), least):
                counters.append(counter)

    lead_step, low, high = np.zeros(moves, np.int32), np.zeros(nodes, np.int32), np.zeros(nodes, np.int32)
    for counter in sorted(counters, key=lambda counter: (not counter.matters_below, -counter.upper)):
        reach = _reach(diagram, counter.step.astype(np.float64))
        bottom = np.maximum(reach[:, 0], counter.lower - reach[:, 3])
        top = np.maximum(np.minimum(reach[:, 1], counter.upper - reach[:, 2]), bottom - 1)
        if (top - bottom + 1).sum() <= MOST_CELLS:
            lead_step, low, high = counter.step, bottom.astype(np.int32), top.astype(np.int32)
            loose.remove(counter.total)
            break

    updates = int(np.diff(diagram.arc_starts) @ (high - low + 1).astype(np.int64))
    small_step, passing, ending = np.zeros(moves, np.int32), np.zeros(1), np.zeros(1)
    # A total that few days add to comes first: multipliers price those worst.
    for counter in sorted(counters, key=lambda counter: (len(_days(diagram, counter)), counter.upper)):
        radix = counter.upper + 1 + int(counter.step.max())
        if counter.total in loose and updates * len(passing) * radix <= work * layers:
            digit = np.arange(radix)[:, None]
            small_step = small_step + counter.step * np.int32(len(passing))
            passing = np.where(digit > counter.upper, BLOCKED, passing).ravel()
            ending = np.where((digit > counter.upper) | (digit < counter.lower), BLOCKED, ending).ravel()
            loose.remove(counter.total)

    scale = np.maximum(np.abs(use[:, loose]).max(axis=0, initial=0), TOLERANCE)
    use = np.ascontiguousarray(use[:, loose] / scale)
    most_to_come = np.zeros((layers + 1, len(loose)))
    most_to_come[:-1] = np.cumsum(np.maximum.reduceat(use, diagram.move_layers[:-1])[::-1], axis=0)[::-1]
    cell_starts = np.concatenate(([0], np.cumsum((high - low + 1).astype(np.int64) * len(passing))))
    return Totals(
        lead_step, small_step, low, high, cell_starts, passing, ending, rows[loose],
        use, lower[loose] / scale, upper[loose] / scale, most_to_come, *np.zeros((2, len(loose))),
    )  # fmt: skip


def _uses(matrix: Matrix, chosen: Ints, diagram: Diagram) -> tuple[Floats, Floats, Floats]:
    """What each move adds to each total, less its day's least, and the limits that then apply."""
    program = matrix.program
    row, at = entries_of(program.starts, chosen)
    columns, place = np.unique(np.append(diagram.move_columns, program.columns[at]), return_inverse=True)
    dense = np.zeros((len(columns), len(chosen)))
    np.add.at(dense, (place[len(diagram.move_columns) :], row), program.values[at])
    use = np.zeros((len(diagram.move_starts) - 1, len(chosen)))
    terms = dense[place[: len(diagram.move_columns)]] * diagram.move_values[:, None]
    np.add.at(use, owners(diagram.move_starts), terms)
    least = np.minimum.reduceat(use, diagram.move_layers[:-1])
    constant = least.sum(axis=0)
    use -= least[owners(diagram.move_layers)]
    return use, program.row_lower[chosen] - constant, program.row_upper[chosen] - constant


def _counter(total: int, use: Floats, lower: float, upper: float, least: float) -> _Counter | None:
    for scale in (1, 60, 6000):  # Whole numbers, hours given in minutes, and hundredths of those.
        whole = np.rint(use * scale)
        if np.abs(whole - use * scale).max() < 1e-9 * scale and 0 < whole.max() < 1e6 and upper >= 0:
            unit = int(np.gcd.reduce(whole.astype(np.int64)))
            bottom = int(np.ceil((max(lower, 0) - TOLERANCE) * scale / unit))
            top = int((upper + TOLERANCE) * scale / unit)
            return _Counter(total, (whole / unit).astype(np.int32), bottom, top, least < lower - TOLERANCE)
    return None


def _days(diagram: Diagram, counter: _Counter) -> NDArray[np.intp]:
    return np.flatnonzero(np.maximum.reduceat(counter.step, diagram.move_layers[:-1]))


@kernel()
def _reach(diagram: Diagram, use: Floats) -> Floats:
    """By node: the least and most of a total on the way there, and on the way from there."""
    nodes = diagram.layer_starts[-1]
    reach = np.zeros((nodes, 4))
    for node in range(1, nodes):
        reach[node, 0], reach[node, 1] = np.inf, -np.inf
    for node in range(nodes - 1):
        for arc in range(diagram.arc_starts[node], diagram.arc_starts[node + 1]):
            head, step = diagram.arc_head[arc], use[diagram.arc_move[arc]]
            reach[head, 0] = min(reach[head, 0], reach[node, 0] + step)
            reach[head, 1] = max(reach[head, 1], reach[node, 1] + step)
    for node in range(nodes - 2, -1, -1):
        reach[node, 2], reach[node, 3] = np.inf, -np.inf
        for arc in range(diagram.arc_starts[node], diagram.arc_starts[node + 1]):
            head, step = diagram.arc_head[arc], use[diagram.arc_move[arc]]
            reach[node, 2] = min(reach[node, 2], reach[head, 2] + step)
            reach[node, 3] = max(reach[node, 3], reach[head, 3] + step)
    return reach


@kernel()
def _ranges(diagram: Diagram, use: Floats) -> Floats:
    """The least and most of each total over all schedules."""
    ranges = np.empty((use.shape[1], 2))
    for total in range(len(ranges)):
        reach = _reach(diagram, use[:, total].copy())
        ranges[total, 0], ranges[total, 1] = reach[0, 2], reach[0, 3]
    return ranges


@kernel()
def listed(diagram: Diagram, totals: Totals) -> Any:
    """Numba's own list methods are compiled anew in each process; these two are cached."""
    people = List()
    people.append((diagram, totals))
    return people


@kernel()
def append(people: Any, diagram: Diagram, totals: Totals) -> None:
    people.append((diagram, totals))
