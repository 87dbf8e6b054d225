"""The rows that people share, written over their moves."""

from typing import NamedTuple

import numpy as np

from apps.engine.search.matrix import Mask, grouped, owners
from apps.engine.solve.seam import Floats, Ints, Program

MOST_OWN_ROWS = 10  # For one person.


class Master(NamedTuple):
    lower: Floats  # By row.
    upper: Floats
    short_cost: Floats  # Of one unit below `lower`; infinite for a hard row.
    over_cost: Floats
    person_moves: Ints  # Where each person's moves start. Then come the helpers, one "move" each.
    layers: Ints  # By person.
    cost: Floats  # By move.
    starts: Ints
    rows: Ints
    values: Floats
    helper_lower: Floats
    helper_upper: Floats
    helper_whole: Mask
    helper_private: Mask  # It is in one own row only.
    own_starts: Ints  # By person: the rows that count that person's work and nobody else's.
    own_alone: Ints  # How many of them, at the front, have only private helpers.
    own_rows: Ints
    lever_starts: Ints  # By own row: its helpers.
    lever_helpers: Ints
    lever_values: Floats


def own_rows_of(
    person_moves: Ints, layer_moves: Ints, starts: Ints, rows: Ints, values: Floats, eligible: Mask
) -> tuple[Mask, Ints, Ints, Ints, Ints, Ints, Floats]:
    people, split_at, height = len(person_moves) - 1, starts[person_moves[-1]], len(eligible)
    person = owners(starts[person_moves])
    first, last = np.full(height, people, np.int32), np.full(height, -1, np.int32)
    np.minimum.at(first, rows[:split_at], person)
    np.maximum.at(last, rows[:split_at], person)
    layer = owners(starts[layer_moves])
    begin, size = np.full(height, len(layer_moves), np.int32), np.zeros(height, np.int32)
    np.minimum.at(begin, rows[:split_at], layer)
    np.maximum.at(size, rows[:split_at], layer)
    size -= begin
    longest_first = np.argsort(-size, kind="stable")
    begins, order = grouped(
        np.where(eligible & (first == last) & (size > 0), first, -1)[longest_first], people
    )
    own = np.zeros(height, np.bool_)
    own[longest_first[order[np.arange(len(order)) - begins[owners(begins)] < MOST_OWN_ROWS]]] = True

    helper, row = owners(starts[person_moves[-1] :]), rows[split_at:]
    private = np.bincount(helper[own[row]], minlength=len(starts) - 1 - person_moves[-1]) == 1
    shares = np.bincount(row[~private[helper]], minlength=height) > 0
    begins, own_rows = grouped(np.where(own, 2 * first + shares, -1), 2 * people)
    place = np.full(height, -1, np.int32)
    place[own_rows] = np.arange(len(own_rows))
    lever_starts, order = grouped(place[row], len(own_rows))
    alone = np.diff(begins)[::2].copy()
    return private, begins[::2].copy(), alone, own_rows, lever_starts, helper[order], values[split_at:][order]


def fold_slacks(
    program: Program, owned: Mask, row: Ints, column: Ints, value: Floats, limits: Floats
) -> Mask:
    """The entries whose helper only relieves that row, and so becomes the row's cost of being missed."""
    alone = ~owned & (np.bincount(column, minlength=len(program.cost)) == 1)
    folds = (alone & (program.lower == 0) & (program.cost >= 0))[column]
    sides = 2 * row + (value < 0)
    return folds & (np.bincount(sides[folds], minlength=limits.size)[sides] == 1)


def join_twins(row: Ints, column: Ints, value: Floats, limits: Floats, miss_cost: Floats) -> Mask:
    """Make one row of a least and a most on the same sum. Changes the arrays; returns the rows that stay."""
    sign = np.ones(len(limits))
    noise = 1 + np.random.default_rng(0).random(column.max(initial=0) + 1)
    fingerprint = np.bincount(row, value * noise[column], len(limits))
    turned = fingerprint < 0
    sign[turned] = -1
    value *= sign[row]
    limits[turned], miss_cost[turned] = -limits[turned, ::-1], miss_cost[turned, ::-1]
    fingerprint = np.abs(fingerprint)
    kept = np.ones(len(limits), np.bool_)
    order = np.lexsort((np.isinf(limits[:, 0]), fingerprint))
    least, most = order[:-1], order[1:]
    twins = (fingerprint[least] == fingerprint[most]) & (limits[least, 0] <= limits[most, 1])
    twins &= np.isinf(limits[least, 1]) & np.isinf(limits[most, 0]) & np.isfinite(limits[least, 0])
    least, most = least[twins], most[twins]
    limits[least, 1], miss_cost[least, 1], kept[most] = limits[most, 1], miss_cost[most, 1], False
    return kept
