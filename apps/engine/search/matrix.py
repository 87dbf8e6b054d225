"""A stage's program with each assignment's person and day, and the parts cut from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from apps.engine.search.compiled import kernel
from apps.engine.solve.seam import Floats, Ints, Program

Mask = NDArray[np.bool_]
TOLERANCE = 1e-6


@dataclass(frozen=True)
class Matrix:
    program: Program
    person: Ints  # By column; -1 for a helper.
    day: Ints

    @cached_property
    def row_of(self) -> Ints:
        """The row of each nonzero."""
        return owners(self.program.starts)

    def activity(self, x: Floats) -> Floats:
        return multiply(self.program.starts, self.program.columns, self.program.values, x)

    def breach(self, x: Floats) -> Floats:
        """By how much `x` misses each row."""
        activity = self.activity(x)
        return np.maximum(0, np.maximum(self.program.row_lower - activity, activity - self.program.row_upper))

    def holds(self, x: Floats) -> bool:
        inside = (x >= self.program.lower - TOLERANCE) & (x <= self.program.upper + TOLERANCE)
        return bool(inside.all() and (self.breach(x) <= TOLERANCE).all())

    def part(self, free: Mask, x: Floats) -> "Part":
        """What is left to decide when every column but the free ones keeps its value in `x`."""
        whole = self.program
        free = free & (whole.lower < whole.upper)
        fixed = np.where(free, 0.0, np.clip(x, whole.lower, whole.upper))
        lower, upper = np.where(free, whole.lower, fixed), np.where(free, whole.upper, fixed)
        starts, columns, values, row_lower, row_upper = _cut(
            whole.starts, whole.columns, whole.values, whole.row_lower, whole.row_upper,
            lower, upper, whole.integer, whole.cost,
        )  # fmt: skip
        free = lower < upper
        fixed = np.where(free, 0.0, lower)
        kept = np.flatnonzero(free)
        program = Program(
            starts, (np.cumsum(free, dtype=np.int32) - 1)[columns], values, row_lower, row_upper,
            lower[kept], upper[kept], whole.integer[kept], whole.cost[kept], whole.value(fixed), whole.step,
        )  # fmt: skip
        return Part(Matrix(program, self.person[kept], self.day[kept]), kept, fixed)


@dataclass(frozen=True)
class Part:
    matrix: Matrix
    columns: NDArray[np.intp]  # Of the whole.
    fixed: Floats

    def whole(self, x: Floats) -> Floats:
        result = self.fixed.copy()
        result[self.columns] = x
        return result


def owners(starts: Ints) -> Ints:
    """For lists laid end to end, the list that each entry belongs to."""
    return np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))


def grouped(keys: Ints, count: int) -> tuple[Ints, Ints]:
    """Where each key's entries start, and the entries in order of key. Negative keys are left out."""
    chosen = np.flatnonzero(keys >= 0)
    starts = np.zeros(count + 1, np.int32)
    np.cumsum(np.bincount(keys[chosen], minlength=count), out=starts[1:])
    return starts, chosen[np.argsort(keys[chosen], kind="stable")].astype(np.int32)


@kernel()
def multiply(starts: Ints, columns: Ints, values: Floats, x: Floats) -> Floats:
    result = np.zeros(len(starts) - 1)
    for row in range(len(result)):
        total = 0.0
        for at in range(starts[row], starts[row + 1]):
            total += values[at] * x[columns[at]]
        result[row] = total
    return result


@kernel()
def _cut(
    starts: Ints, columns: Ints, values: Floats, row_lower: Floats, row_upper: Floats,
    lower: Floats, upper: Floats, integer: Mask, cost: Floats,
) -> tuple[Ints, Ints, Floats, Floats, Floats]:  # fmt: skip
    """Drop fixed columns, and rows that cannot be broken. Tightens `lower` and `upper` in place.

    A row that cannot be kept stays, even with no column left, so an impossible part stays impossible.
    """
    rows = len(row_lower)
    live = np.ones(rows, np.bool_)
    size = 0
    for _ in range(4):
        size = 0
        rises, falls = np.zeros(len(lower), np.bool_), np.zeros(len(lower), np.bool_)
        for row in range(rows):
            if not live[row]:
                continue
            least, most, constant, free, last = 0.0, 0.0, 0.0, 0, 0
            for at in range(starts[row], starts[row + 1]):
                column, value = columns[at], values[at]
                if lower[column] == upper[column]:
                    constant += value * lower[column]
                elif value != 0:
                    least += value * (lower[column] if value > 0 else upper[column])
                    most += value * (upper[column] if value > 0 else lower[column])
                    free, last = free + 1, at
            low, high = row_lower[row] - constant, row_upper[row] - constant
            if least >= low - TOLERANCE and most <= high + TOLERANCE:
                live[row] = False
                continue
            if abs(least - high) <= TOLERANCE or abs(most - low) <= TOLERANCE:  # Only one end keeps the row.
                at_most = abs(most - low) <= TOLERANCE
                for at in range(starts[row], starts[row + 1]):
                    if values[at] != 0 and (values[at] > 0) == at_most:
                        lower[columns[at]] = upper[columns[at]]
                    elif values[at] != 0:
                        upper[columns[at]] = lower[columns[at]]
                live[row] = False
                continue
            if free == 1:
                column, value = columns[last], values[last]
                bottom = max(lower[column], (low if value > 0 else high) / value)
                top = min(upper[column], (high if value > 0 else low) / value)
                if integer[column]:
                    bottom, top = np.ceil(bottom - TOLERANCE), np.floor(top + TOLERANCE)
                if bottom <= top:
                    lower[column], upper[column], live[row] = bottom, top, False
                    continue
            size += free
            for at in range(starts[row], starts[row + 1]):
                if least < low - TOLERANCE:
                    (rises if values[at] > 0 else falls)[columns[at]] = True
                if most > high + TOLERANCE:
                    (falls if values[at] > 0 else rises)[columns[at]] = True
        for column in range(len(lower)):  # Where no row or cost gains by going higher, or lower, it need not.
            if not rises[column] and cost[column] >= 0 and lower[column] > -np.inf:
                upper[column] = lower[column]
            elif not falls[column] and cost[column] <= 0 and upper[column] < np.inf:
                lower[column] = upper[column]
    new_starts, new_columns, new_values = (
        np.zeros(rows + 1, np.int32),
        np.empty(size, np.int32),
        np.empty(size),
    )
    new_lower, new_upper = np.empty(rows), np.empty(rows)
    count = size = 0
    for row in range(rows):
        if live[row]:
            constant = 0.0
            for at in range(starts[row], starts[row + 1]):
                column = columns[at]
                if lower[column] == upper[column]:
                    constant += values[at] * lower[column]
                elif values[at] != 0:
                    new_columns[size], new_values[size] = column, values[at]
                    size += 1
            new_lower[count], new_upper[count] = row_lower[row] - constant, row_upper[row] - constant
            if size > new_starts[count] or new_lower[count] > TOLERANCE or new_upper[count] < -TOLERANCE:
                count += 1
                new_starts[count] = size
    return (
        new_starts[: count + 1],
        new_columns[:size],
        new_values[:size],
        new_lower[:count],
        new_upper[:count],
    )


@kernel()
def product(
    starts: Ints, columns: Ints, amounts: Floats, column_starts: Ints, rows: Ints, values: Floats, height: int
) -> tuple[Ints, Ints, Floats]:
    """Moves by columns, times columns by rows."""
    size = 0
    for column in columns:
        size += column_starts[column + 1] - column_starts[column]
    new_starts, new_rows, new_values = (
        np.zeros(len(starts), np.int32),
        np.empty(size, np.int32),
        np.zeros(size),
    )
    place, size = np.full(height, -1), 0
    for move in range(len(starts) - 1):
        for entry in range(starts[move], starts[move + 1]):
            for at in range(column_starts[columns[entry]], column_starts[columns[entry] + 1]):
                if place[rows[at]] < new_starts[move]:
                    place[rows[at]], new_rows[size] = size, rows[at]
                    size += 1
                new_values[place[rows[at]]] += amounts[entry] * values[at]
        new_starts[move + 1] = size
    return new_starts, new_rows[:size], new_values[:size]
