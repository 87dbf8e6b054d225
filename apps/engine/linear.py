"""Sums of model columns. Lighter than Pyomo's expression trees, and constants fold away at once."""

from collections.abc import Iterable, Sequence


class Linear:
    """constant + sum of coefficient x column. Never changed once made."""

    __slots__ = ("constant", "terms")

    def __init__(self, terms: dict[int, float] | None = None, constant: float = 0) -> None:
        self.terms = terms or {}
        self.constant = constant

    def __add__(self, other: "Linear | float") -> "Linear":
        if isinstance(other, Linear):
            return total((self, other))
        return Linear(self.terms, self.constant + other)

    __radd__ = __add__

    def __mul__(self, factor: float) -> "Linear":
        if factor == 1:
            return self
        if factor == 0:
            return ZERO
        return Linear(
            {column: value * factor for column, value in self.terms.items()}, self.constant * factor
        )

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> "Linear":
        return self * (1 / divisor)

    def __neg__(self) -> "Linear":
        return self * -1

    def __sub__(self, other: "Linear | float") -> "Linear":
        return self + -other

    def __rsub__(self, other: float) -> "Linear":
        return -self + other

    def __repr__(self) -> str:
        return f"Linear({self.terms}, {self.constant})"

    @property
    def is_zero(self) -> bool:
        return not self.terms and not self.constant

    def value(self, columns: Sequence[float]) -> float:
        return self.constant + sum(value * columns[column] for column, value in self.terms.items())


ZERO = Linear()
ONE = Linear(constant=1)


def total(parts: Iterable[Linear]) -> Linear:
    terms: dict[int, float] = {}
    constant = 0.0
    for part in parts:
        constant += part.constant
        if terms.keys().isdisjoint(part.terms.keys()):
            terms.update(part.terms)
            continue
        for column, value in part.terms.items():
            if column not in terms:
                terms[column] = value
            elif merged := terms[column] + value:
                terms[column] = merged
            else:
                del terms[column]
    return Linear(terms, constant)
