"""One person's cheapest schedule, given a cost for each move."""

import numpy as np

from apps.engine.search.beam import beam
from apps.engine.search.compiled import kernel
from apps.engine.search.curves import Curves, surcharge
from apps.engine.search.diagram import Diagram
from apps.engine.search.matrix import TOLERANCE
from apps.engine.search.totals import BLOCKED, Totals
from apps.engine.solve.seam import Floats, Ints


@kernel()
def price(
    diagram: Diagram, totals: Totals, curves: Curves, cost: Floats, known: float, rounds: int, width: int,
    table: Floats, path: Ints,
) -> tuple[float, float]:  # fmt: skip
    """Look for a schedule that costs less than `known`, and write its moves to `path`.

    Returns its cost (`known` if there is none), and a cost that no schedule is below.
    """
    layers, loose = len(diagram.move_layers) - 1, len(totals.lower)
    priced, trial, slope = np.empty(len(cost)), np.empty(layers, np.int32), np.empty(loose)
    bound, any_will_do = -np.inf, known == np.inf
    for _ in range(rounds):
        refund = 0.0
        for total in range(loose):
            multiplier = totals.multiplier[total]
            if multiplier != 0:
                refund += multiplier * (totals.upper[total] if multiplier > 0 else totals.lower[total])
        for move in range(len(cost)):
            priced[move] = cost[move]
            for total in range(loose):
                priced[move] += totals.multiplier[total] * totals.use[move, total]
        _fill(diagram, totals, priced, table)
        if totals.cell_starts[1] == 0 or table[0] > BLOCKED / 2:
            return known, np.inf
        relaxed = table[0] - refund
        bound = max(bound, relaxed)
        if bound >= known - TOLERANCE:
            break

        _trace(diagram, totals, priced, table, trial)
        keeps, norm, value = True, 0.0, surcharge(curves, trial)
        for layer in range(layers):
            value += cost[trial[layer]]
        for total in range(loose):
            used, multiplier = 0.0, totals.multiplier[total]
            for layer in range(layers):
                used += totals.use[trial[layer], total]
            over, under = used - totals.upper[total], used - totals.lower[total]
            keeps = keeps and over <= TOLERANCE and under >= -TOLERANCE
            if multiplier == 0:
                slope[total] = max(over, 0.0) + min(under, 0.0)
            else:
                slope[total] = over if multiplier > 0 else under
            norm += slope[total] ** 2
        if keeps and value < known:
            known = value
            for layer in range(layers):
                path[layer] = trial[layer]
        if bound < known - TOLERANCE:
            known, dropped = beam(diagram, totals, curves, priced, refund, known, width, table, path)
            bound = max(bound, min(known, dropped))

        # Each multiplier's stride grows while it keeps its direction, and shrinks when it turns.
        for total in range(loose):
            stride = totals.stride[total]
            if slope[total] == 0:
                continue
            size = abs(stride) * (1.5 if stride * slope[total] > 0 else 0.5)
            if known < np.inf:
                least = 0.02 * (known - relaxed) / max(norm, 1.0) ** 0.5
            else:
                least = 1e-3 + 0.2 * _spread(diagram, cost)
            totals.stride[total] = np.sign(slope[total]) * max(size, least)
            moved = totals.multiplier[total] + totals.stride[total]
            totals.multiplier[total] = moved if moved * totals.multiplier[total] >= 0 else 0.0
        if bound >= known - TOLERANCE or not loose or (any_will_do and known < np.inf):
            break
    return known, min(bound, known)


@kernel()
def _spread(diagram: Diagram, cost: Floats) -> float:
    """The mean distance from a layer's cheapest move to its dearest, which sets a multiplier's scale."""
    layers, spread = len(diagram.move_layers) - 1, 0.0
    for layer in range(layers):
        low, high = np.inf, -np.inf
        for move in range(diagram.move_layers[layer], diagram.move_layers[layer + 1]):
            low, high = min(low, cost[move]), max(high, cost[move])
        spread += high - low
    return spread / layers


@kernel(fastmath=True)
def _fill(diagram: Diagram, totals: Totals, cost: Floats, table: Floats) -> None:
    """The least cost from each node to the end, for each value of the totals in the table."""
    starts, heads, moves = diagram.arc_starts, diagram.arc_head, diagram.arc_move
    low, high, cells, lead, small = (
        totals.low,
        totals.high,
        totals.cell_starts,
        totals.lead_step,
        totals.small_step,
    )
    passing, radix, end = totals.passing, len(totals.passing), len(low) - 1
    for cell in range(cells[end], cells[end + 1]):
        table[cell] = totals.ending[(cell - cells[end]) % radix]
    for node in range(end - 1, -1, -1):
        for cell in range(np.uint64(cells[node]), np.uint64(cells[node + 1])):
            table[cell] = BLOCKED
        cheapest = BLOCKED
        for arc in range(starts[node], starts[node + 1]):
            head, move = heads[arc], moves[arc]
            cheapest = min(cheapest, cost[move])
            if arc + 1 < starts[node + 1] and heads[arc + 1] == head:
                other = moves[arc + 1]
                if lead[other] == lead[move] and small[other] == small[move]:
                    continue  # Of arcs that differ in cost alone, only the cheapest counts.
            first, last = max(low[node], low[head] - lead[move]), min(high[node], high[head] - lead[move])
            size = (last - first + 1) * radix - small[move]
            if size > 0:
                here = np.uint64(cells[node] + (first - low[node]) * radix)
                there = np.uint64(cells[head] + (first + lead[move] - low[head]) * radix + small[move])
                for cell in range(np.uint64(size)):  # Unsigned, so that the loop is vectorised.
                    table[here + cell] = min(table[here + cell], cheapest + table[there + cell])
            cheapest = BLOCKED
        if radix > 1:
            for stretch in range(cells[node], cells[node + 1], radix):
                for cell in range(np.uint64(radix)):
                    table[np.uint64(stretch) + cell] += passing[cell]


@kernel()
def _trace(diagram: Diagram, totals: Totals, cost: Floats, table: Floats, path: Ints) -> None:
    node, lead, small = 0, 0, 0
    for layer in range(len(path)):
        best, taken = np.inf, 0
        for arc in range(diagram.arc_starts[node], diagram.arc_starts[node + 1]):
            head, move = diagram.arc_head[arc], diagram.arc_move[arc]
            reached = lead + totals.lead_step[move]
            if totals.low[head] <= reached <= totals.high[head]:
                cell = totals.cell_starts[head] + (reached - totals.low[head]) * len(totals.passing)
                value = cost[move] + table[cell + small + totals.small_step[move]]
                if value < best:
                    best, taken = value, arc
        node, path[layer] = diagram.arc_head[taken], diagram.arc_move[taken]
        lead, small = lead + totals.lead_step[path[layer]], small + totals.small_step[path[layer]]
