"""Search a person's schedules day by day, for the totals that the pricing table does not hold."""

import numpy as np
from numba import int64

from apps.engine.search.compiled import kernel
from apps.engine.search.curves import Curves, curve
from apps.engine.search.diagram import Diagram, mix
from apps.engine.search.matrix import TOLERANCE
from apps.engine.search.totals import BLOCKED, Totals
from apps.engine.solve.seam import Floats, Ints

_NODE, _LEAD, _SMALL, _PARENT, _MOVE = range(5)
_PRICED, _HOPE, _RANK, _USED = range(4)
_BRANCHES = 16  # Room for this many ways on from each partial schedule, on average.


@kernel()
def beam(
    diagram: Diagram, totals: Totals, curves: Curves, priced: Floats, refund: float, known: float,
    width: int, table: Floats, path: Ints,
) -> tuple[float, float]:  # fmt: skip
    """Follow the `width` most promising partial schedules, with the table as a bound on the rest.

    Returns the best cost, and the least that a schedule dropped for lack of room could cost.
    """
    layers, loose, curved = len(diagram.move_layers) - 1, len(totals.lower), len(curves.centre)
    room, radix = width * _BRANCHES, len(totals.passing)
    marks = np.zeros(len(priced), np.int64)  # They add up to the same mark where the totals are the same.
    for total in range(loose + curved):
        factor = mix(int64(7), float(total)) | 1
        for move in range(len(priced)):
            amount = totals.use[move, total] if total < loose else curves.use[move, total - loose]
            marks[move] += factor * int(np.rint(amount * 720720))
    steps, facts, mark = (
        np.empty((layers + 1, width, 5), np.int32),
        np.zeros((width, _USED + loose + curved)),
        np.zeros(width, np.int64),
    )
    new_steps, new_facts = np.empty((room, 5), np.int32), np.empty((room, _USED + loose + curved))
    new_marks, slots = np.empty((room, 2), np.int64), np.full(2 * room, -1, np.int32)
    steps[0, 0, _NODE] = steps[0, 0, _LEAD] = steps[0, 0, _SMALL] = 0
    count, dropped = 1, np.inf
    for layer in range(layers):
        made, stamp, limit = 0, layer * room, min(known - TOLERANCE, BLOCKED / 2)
        for parent in range(count):
            node = steps[layer, parent, _NODE]
            for arc in range(diagram.arc_starts[node], diagram.arc_starts[node + 1]):
                head, move = diagram.arc_head[arc], diagram.arc_move[arc]
                lead = steps[layer, parent, _LEAD] + totals.lead_step[move]
                small = steps[layer, parent, _SMALL] + totals.small_step[move]
                if lead < totals.low[head] or lead > totals.high[head]:
                    continue
                cell = totals.cell_starts[head] + (lead - totals.low[head]) * radix + small
                spent = facts[parent, _PRICED] + priced[move]
                hope = spent + table[cell] - refund
                if hope >= limit:
                    continue
                key = mix(mark[parent] + marks[move], float(cell))
                slot = ((key & 0xFFFFFFFF) * 2 * room) >> 32
                while slots[slot] >= stamp and new_marks[slots[slot] - stamp, 1] != key:
                    slot = slot + 1 if slot + 1 < 2 * room else 0
                at = slots[slot] - stamp
                if at < 0 and made == room:
                    dropped = min(dropped, hope)
                    continue
                if at < 0:
                    at, slots[slot], made = made, stamp + made, made + 1
                elif new_facts[at, _PRICED] <= spent:
                    continue
                new_facts[at, _PRICED], new_facts[at, _HOPE] = spent, hope
                new_marks[at, 0], new_marks[at, 1] = mark[parent] + marks[move], key
                new_steps[at, _NODE], new_steps[at, _LEAD], new_steps[at, _SMALL] = head, lead, small
                new_steps[at, _PARENT], new_steps[at, _MOVE] = parent, move

        _judge(totals, curves, layer, limit, facts, new_steps[:made], new_facts)
        sure, possible, spare = _cut_off(new_facts[:made], width)
        count = 0
        for at in range(made):
            rank = new_facts[at, _RANK]
            if count == width or not rank <= sure:
                if count == width or not rank <= possible or spare == 0:
                    dropped = min(dropped, new_facts[at, _HOPE])
                    continue
                spare -= 1
            for field in range(5):
                steps[layer + 1, count, field] = new_steps[at, field]
            for field in range(facts.shape[1]):
                facts[count, field] = new_facts[at, field]
            mark[count], count = new_marks[at, 0], count + 1

    for last in range(count):
        value = facts[last, _HOPE] + refund
        for total in range(loose):
            value -= totals.multiplier[total] * facts[last, _USED + total]
        if value < known:
            known, slot = value, last
            for layer in range(layers, 0, -1):
                path[layer - 1], slot = steps[layer, slot, _MOVE], steps[layer, slot, _PARENT]
    return known, dropped


@kernel()
def _judge(
    totals: Totals, curves: Curves, layer: int, limit: float, parents: Floats, steps: Ints, facts: Floats
) -> None:
    """Count each partial schedule's totals, add what they must cost, and rank it by what they may cost."""
    loose, to_come = len(totals.lower), curves.to_come[layer + 1]
    trust = (layer + 1) / (len(curves.to_come) - 1)  # In the blend's mean as a guess at the days to come.
    for at in range(len(steps)):
        parent, move, hope, guess = steps[at, _PARENT], steps[at, _MOVE], facts[at, _HOPE], 0.0
        for total in range(loose):
            used = facts[at, _USED + total] = parents[parent, _USED + total] + totals.use[move, total]
            most = used + totals.most_to_come[layer + 1, total]
            if used > totals.upper[total] + TOLERANCE or most < totals.lower[total] - TOLERANCE:
                hope = np.inf
        for total in range(len(curves.centre)):
            field = _USED + loose + total
            used = facts[at, field] = parents[parent, field] + curves.use[move, total]
            nearest = min(max(curves.centre[total], used + to_come[total, 0]), used + to_come[total, 2])
            certain = curve(curves, total, nearest) if nearest != curves.centre[total] else 0.0
            likely = nearest + trust * (used + to_come[total, 1] - nearest)
            hope, guess = hope + certain, guess + curve(curves, total, likely) - certain
        facts[at, _HOPE] = hope if hope < limit else np.inf
        facts[at, _RANK] = facts[at, _HOPE] + guess


@kernel()
def _cut_off(facts: Floats, width: int) -> tuple[float, float, int]:
    """Ranks up to the first stay, and as many as the third of those up to the second."""
    low, high, count = np.inf, -np.inf, 0
    for at in range(len(facts)):
        if facts[at, _RANK] < np.inf:
            low, high, count = min(low, facts[at, _RANK]), max(high, facts[at, _RANK]), count + 1
    if count <= width:
        return high, high, 0
    # Multipliers grow huge where a person has no schedule, and a fixed margin would then round away.
    low, below = low - TOLERANCE - 1e-12 * abs(low), 0
    for _ in range(30):
        middle, count = (low + high) / 2, 0
        for at in range(len(facts)):
            count += facts[at, _RANK] <= middle
        if count > width:
            high = middle
        else:
            low, below = middle, count
        if below > 0.85 * width:
            break
    return low, high, width - below
