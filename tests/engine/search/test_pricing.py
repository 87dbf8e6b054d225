"""One person's cheapest schedule, against every 0/1 vector."""

import itertools
import math

import numpy as np
import pytest

from apps.engine.search.beam import _cut_off
from apps.engine.search.matrix import Matrix
from apps.engine.solve.seam import Program
from tests.engine.search.helpers import presolved, relaxed

DAY = np.array([0, 0, 1, 2, 3, 3, 4, 5, 6, 7, 8, 9, 10, 11], np.int32)
EVERY = np.array(list(itertools.product((0.0, 1.0), repeat=len(DAY))))


def random_person(seed):
    """Short and long rows, hard and soft, with any signs; and the cost of every schedule."""
    random = np.random.default_rng(seed)
    cost = random.integers(-9, 10, len(DAY)).astype(float)
    costs, rows, slacks, limits = EVERY @ cost, [], [], []
    for number in range(9):
        first = random.integers(10)
        inside = (first <= DAY) & (first + random.integers(1, 5) > DAY) if number > 3 else DAY >= 0
        sizes = ([1], [0, 1], [1, 1, -1], [8, 9.5, 12], [0.3, math.pi])[random.integers(5)]
        row = inside * random.choice(sizes, len(DAY)).astype(float)
        sums = EVERY @ row
        low, high = np.quantile(sums, [random.uniform(0, 0.4), random.uniform(0.6, 1)], method="nearest")
        miss = np.maximum(low - sums, 0), np.maximum(sums - high, 0)
        for sign, amount in zip((1, -1), miss, strict=True):
            if random.random() < 0.4:
                slacks.append((number, sign, weight := random.uniform(0.5, 6)))
                costs = costs + weight * amount
            else:
                costs = np.where(amount > 1e-9, math.inf, costs)
        rows.append(row)
        limits.append((low, high))
    dense = np.hstack([rows, np.zeros((len(rows), len(slacks)))])
    for column, (row, sign, _weight) in enumerate(slacks, len(DAY)):
        dense[row, column] = sign
    decides = np.arange(dense.shape[1]) < len(DAY)
    program = Program(
        np.append(0, np.cumsum((dense != 0).sum(axis=1))).astype(np.int32),
        dense.nonzero()[1].astype(np.int32),
        dense[dense != 0],
        *np.array(limits).T.copy(),
        np.zeros(len(decides)),
        np.where(decides, 1.0, 200.0),
        decides,
        np.append(cost, [weight for *_place, weight in slacks]),
    )
    day = np.append(DAY, np.full(len(slacks), -1)).astype(np.int32)
    return Matrix(program, np.where(decides, 0, -1).astype(np.int32), day), costs


@pytest.mark.parametrize("work", [0, 10**6], ids=["totals in the beam", "totals in the table"])
def test_a_wide_beam_prices_exactly_and_a_narrow_one_never_overstates(work):
    solved = 0
    for seed in range(60):
        matrix, costs = random_person(seed)
        relaxation = relaxed(matrix, work=work)
        if costs.min() == math.inf:
            assert relaxation is None, seed
        elif relaxation:
            relaxation.improve(2)
            assert relaxation.bound(width=1) <= costs.min() + 1e-5, seed
            assert relaxation.bound(width=4000) == pytest.approx(costs.min(), abs=1e-4), seed
            solved += 1
    assert solved >= 50


def test_a_schedule_carries_the_slacks_that_make_its_rows_hold():
    checked = 0
    for seed in range(60):
        matrix, costs = random_person(seed)
        if relaxation := relaxed(matrix):
            relaxation.improve(10)
            x = presolved(matrix).whole(relaxation.columns(relaxation.rounding()[0]))
            number = int("".join(str(int(value)) for value in x[: len(DAY)]), 2)
            assert matrix.holds(x), seed
            assert matrix.program.value(x) == pytest.approx(costs[number]), seed
            checked += 1
    assert checked >= 50


@pytest.mark.parametrize("rank", [0.0, 1e6, 1e18, -1e18])
def test_the_beam_keeps_no_more_than_its_width_however_large_the_ranks(rank):
    sure, _possible, spare = _cut_off(np.full((50, 4), rank), 8)
    assert 50 * (rank <= sure) + spare == 8
