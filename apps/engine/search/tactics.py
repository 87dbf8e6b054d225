"""What a search learns as it goes: which tactics pay, and which styles of dive land well."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from apps.engine.search.dive import Style
from apps.engine.search.matrix import TOLERANCE


@dataclass
class Tactic:
    name: str
    run: Callable[["Tactic"], None]
    priority: float  # Its share of the time, before successes add to it.
    share: float = 1.0  # Of the roster that it frees.
    needs_roster: bool = True
    success: float = 0.0  # Recent runs that found a better roster, the latest counting most.
    rate: float = 0.0  # Recent gain a second.
    clock: float = 0.0  # The tactic whose clock is furthest behind runs next.

    def account(self, gain: float, seconds: float, best_rate: float) -> None:
        self.success = 0.8 * self.success + (gain > TOLERANCE)
        self.rate = 0.6 * self.rate + 0.4 * max(gain, 0) / seconds
        merit = self.success * self.rate / max(best_rate, self.rate, TOLERANCE)
        self.clock += seconds / (self.priority * (1 + self.success + 4 * merit))

    def resize(self, grow: bool) -> None:
        self.share = min(1.0, self.share * 1.15) if grow else self.share / 1.3


class Styles:
    def __init__(self, first: Style, random: np.random.Generator) -> None:
        self._first, self._random = first, random
        self._tried: list[tuple[float, Style]] = []  # With the value that each reached, best first.

    def next(self) -> Style:
        """A variation on a style that did well."""
        if not self._tried:
            return self._first
        return self._tried[int(len(self._tried) * self._random.random() ** 4)][1].varied(self._random)

    def note(self, style: Style, value: float) -> None:
        self._tried.insert(0, (value, style))
        self._tried.sort(key=lambda entry: entry[0])
