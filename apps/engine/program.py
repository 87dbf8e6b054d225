"""A mixed-integer program held in a Pyomo block, with the logical helpers that rules build on."""

import gc
from array import array
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pyomo.core.kernel.block import block
from pyomo.core.kernel.constraint import constraint_list, linear_constraint
from pyomo.core.kernel.set_types import IntegerSet, RealSet
from pyomo.core.kernel.variable import variable, variable_list

from apps.engine.linear import ONE, ZERO, Linear, total

TOLERANCE = 1e-6


class Label(NamedTuple):
    """Where a row comes from. A row that only defines a helper column has no rule."""

    rule: str | None = None
    people: tuple[int, ...] = ()
    days: Sequence[int] = ()


NO_LABEL = Label()


class Matrix(NamedTuple):
    """The program as arrays, row by row, as highspy takes them."""

    column_lower: NDArray[np.float64]
    column_upper: NDArray[np.float64]
    integer: NDArray[np.bool_]
    row_lower: NDArray[np.float64]
    row_upper: NDArray[np.float64]
    starts: NDArray[np.int32]
    columns: NDArray[np.int32]
    values: NDArray[np.float64]


@contextmanager
def collector_paused() -> Iterator[None]:
    """A model is many small objects that all stay, so looking for garbage among them is wasted time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class Program:
    def __init__(self) -> None:
        self.block = block()
        self.block.columns = variable_list()
        self.block.rows = constraint_list()
        self.labels: list[Label] = []  # One a row.
        self._variables: list[variable] = []
        self._bounds: dict[int, tuple[float, float]] = {}  # Where they are not 0 and 1.

    def variable(self, lower: float = 0, upper: float = inf, *, integer: bool = False) -> Linear:
        made = variable(domain_type=IntegerSet if integer else RealSet, lb=lower, ub=upper)
        self.block.columns.append(made)
        column = len(self._variables)
        self._variables.append(made)
        if lower != 0 or upper != 1:
            self._bounds[column] = lower, upper
        return Linear({column: 1})

    def binary(self) -> Linear:
        return self.variable(0, 1, integer=True)

    def reach(self, amount: Linear) -> tuple[float, float]:
        """The least and most that a sum can be, by its columns' bounds alone."""
        low = high = amount.constant
        if self._bounds.keys().isdisjoint(amount.terms.keys()):
            values = amount.terms.values()
            net, size = sum(values), sum(map(abs, values))
            return low + (net - size) / 2, high + (net + size) / 2
        for column, value in amount.terms.items():
            lower, upper = self._bounds.get(column, (0, 1))
            low += value * (lower if value > 0 else upper)
            high += value * (upper if value > 0 else lower)
        return low, high

    def is_whole(self, amount: Linear) -> bool:
        """Whether a sum is a whole number in every solution."""
        return float(amount.constant).is_integer() and all(
            float(value).is_integer() and self._variables[column].domain_type is IntegerSet
            for column, value in amount.terms.items()
        )

    def row(
        self, amount: Linear, least: float | None = None, most: float | None = None, label: Label = NO_LABEL
    ) -> None:
        """Hold a sum within limits. A limit that cannot be passed is left out."""
        low, high = self.reach(amount)
        lower = None if least is None or low >= least - TOLERANCE else least - amount.constant
        upper = None if most is None or high <= most + TOLERANCE else most - amount.constant
        if lower is None and upper is None:
            return
        self.block.rows.append(
            linear_constraint(
                variables=map(self._variables.__getitem__, amount.terms),
                coefficients=amount.terms.values(),
                lb=lower,
                ub=upper,
            )
        )
        self.labels.append(label)

    def any_of(self, flags: Iterable[Linear]) -> Linear:
        """1 exactly when one of the 0/1 sums is."""
        open_flags = []
        for flag in flags:
            if flag.terms:
                open_flags.append(flag)
            elif flag.constant:
                return ONE
        if len(open_flags) < 2:
            return open_flags[0] if open_flags else ZERO
        result = self.binary()
        for flag in open_flags:
            self.row(result - flag, least=0)
        self.row(total(open_flags) - result, least=0)
        return result

    def all_of(self, flags: Iterable[Linear]) -> Linear:
        """1 exactly when all of the 0/1 sums are."""
        open_flags = []
        for flag in flags:
            if flag.terms:
                open_flags.append(flag)
            elif not flag.constant:
                return ZERO
        if len(open_flags) < 2:
            return open_flags[0] if open_flags else ONE
        result = self.binary()
        for flag in open_flags:
            self.row(result - flag, most=0)
        self.row(total(open_flags) - result, most=len(open_flags) - 1)
        return result

    def excess(self, amount: Linear) -> Linear:
        """At least max(0, amount), and equal to it wherever it is minimised."""
        low, high = self.reach(amount)
        if high <= TOLERANCE:
            return ZERO
        if low >= 0:
            return amount
        result = self.variable(0, high)
        self.row(result - amount, least=0)
        return result

    def distance(
        self, amount: Linear, least: float | None, most: float | None, label: Label
    ) -> tuple[Linear, Linear]:
        """How far a sum is under and over its limits, wherever those are minimised. It takes one row."""
        low, high = self.reach(amount)
        short = 0 if least is None else least - low
        beyond = 0 if most is None else high - most
        if least is not None and short > TOLERANCE and high <= least:
            return least - amount, ZERO
        if most is not None and beyond > TOLERANCE and low >= most:
            return ZERO, amount - most
        under, over = (self.variable(0, size) if size > TOLERANCE else ZERO for size in (short, beyond))
        least, most = (None if under is ZERO else least), (None if over is ZERO else most)
        self.row(total((amount, under, -over)), least, most, label)
        return under, over

    def positive_part(self, amount: Linear) -> Linear:
        """Exactly max(0, amount), whichever way it is pushed."""
        result = self.excess(amount)
        if result is not ZERO and result is not amount:
            low, high = self.reach(amount)
            above = self.binary()
            self.row(result - above * high, most=0)
            self.row(result - amount + (1 - above) * low, most=0)
        return result

    @collector_paused()
    def matrix(self) -> Matrix:
        """Read the Pyomo block out for HiGHS."""
        number = {id(column): position for position, column in enumerate(self._variables)}
        starts, columns, values = array("i", [0]), array("i"), array("d")
        for row in self.block.rows:
            terms = list(chain.from_iterable(row.terms))
            columns.fromlist(list(map(number.__getitem__, map(id, terms[::2]))))
            values.fromlist(terms[1::2])
            starts.append(len(columns))
        lower, upper = np.zeros(len(self._variables)), np.ones(len(self._variables))
        for column, bounds in self._bounds.items():
            lower[column], upper[column] = bounds
        return Matrix(
            column_lower=lower,
            column_upper=upper,
            integer=np.array(
                [column.domain_type is IntegerSet for column in self._variables], dtype=np.bool_
            ),
            row_lower=np.array(
                [-inf if row.lower is None else row.lower for row in self.block.rows], np.float64
            ),
            row_upper=np.array(
                [inf if row.upper is None else row.upper for row in self.block.rows], np.float64
            ),
            starts=np.frombuffer(starts, dtype=np.int32),
            columns=np.frombuffer(columns, dtype=np.int32),
            values=np.frombuffer(values, dtype=np.float64),
        )
