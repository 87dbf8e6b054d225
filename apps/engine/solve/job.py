"""What the solver process is asked to do."""

import os
from dataclasses import dataclass, field

from apps.engine.errors import InputError
from apps.engine.problem import Problem
from apps.engine.roster import Roster


def number_setting(name: str, default: int) -> int:
    value = os.environ.get(name, "").strip() or str(default)
    if not value.isdecimal() or int(value) < 1:
        raise InputError(f"{name} must be a whole number of at least 1, not {value!r}.")
    return int(value)


def _cores() -> int:
    seen = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return number_setting("FAIRSHIFT_SOLVE_CORES", min(8, seen))


@dataclass(frozen=True)
class Job:
    problem: Problem
    deadline: float  # On the monotonic clock, which all processes share.
    seed: int = 0
    start: Roster | None = None
    front: bool = False
    explain: bool = True
    cores: int = field(default_factory=_cores)
