"""Column generation, diving and neighbourhood search on one stage's program. See docs/solver.md."""

from functools import partial
from typing import TYPE_CHECKING

from apps.engine.search.cache import is_warm
from apps.engine.solve.seam import Ints, Method, Program, Race

if TYPE_CHECKING:
    from apps.engine.model import Model

__all__ = ["is_warm", "methods", "warm"]

MOST_NONZEROS = 25_000_000  # In all searches together, since each has its own copy: about 1.5 GB.


def methods(model: "Model", program: Program, seed: int, cores: int) -> list[Method]:
    """One search a core. Each loads its compiled code itself, so a cold cache holds up no other method."""
    lanes = max(1, min(cores, MOST_NONZEROS // max(1, len(program.values))))
    places = model.places()  # Here, as a fork copies each page of objects that it reads.
    return [partial(_search, program, places, seed * cores + lane, lane == 0) for lane in range(lanes)]


def warm() -> None:
    """Compile the search and keep it on disk: about half a minute the first time, a second after that."""
    from apps.engine.search.warming import compile_all

    compile_all()


def _search(program: Program, places: Ints, seed: int, leads: bool, race: Race) -> None:
    from apps.engine.search.matrix import Matrix
    from apps.engine.search.searcher import Searcher

    Searcher(Matrix(program, *places), race, seed % 2**63, leads=leads).run()
