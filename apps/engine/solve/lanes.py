"""Methods that run side by side, each in a forked process, around one shared best solution."""

import ctypes
import fcntl
import math
import mmap
import os
import signal
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from apps.engine.solve.seam import Floats, Program

_VALUE, _BOUND, _SLOT, _HEAD = range(4)
_PR_SET_PDEATHSIG = 1


def die_with_parent(parent: int) -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:
        os._exit(1)


def shared_floats(size: int) -> Floats:
    """An array that forks share."""
    return np.frombuffer(mmap.mmap(-1, 8 * size), dtype=np.float64)


class SharedRace:
    """A `Race` in shared memory. A lane may be killed at any moment, so a new solution is written to a
    spare slot before it counts, and the lock is one that the kernel frees."""

    def __init__(self, program: Program, deadline: float) -> None:
        self.program = program
        self.deadline = deadline
        size = len(program.cost)
        memory = shared_floats(_HEAD + 2 * size)
        self._head, self._slots = memory[:_HEAD], memory[_HEAD:].reshape(2, size)
        self._head[:] = math.inf, -math.inf, 0
        self._lock = tempfile.TemporaryFile()  # noqa: SIM115

    def close(self) -> None:
        self._lock.close()

    @contextmanager
    def _locked(self) -> Iterator[None]:
        fcntl.lockf(self._lock, fcntl.LOCK_EX)
        try:
            yield
        finally:
            fcntl.lockf(self._lock, fcntl.LOCK_UN)

    @property
    def value(self) -> float:
        return float(self._head[_VALUE])

    @property
    def bound(self) -> float:
        return float(self._head[_BOUND])

    def best(self) -> Floats | None:
        with self._locked():
            return None if math.isinf(self.value) else self._slots[int(self._head[_SLOT])].copy()

    def offer(self, x: Floats) -> bool:
        x = np.where(self.program.integer, np.rint(x), x)
        value = self.program.value(x)
        if value >= self.value - 1e-9 or not self.program.allows(x):
            return False
        with self._locked():
            if value >= self.value - 1e-9:
                return False
            spare = 1 - int(self._head[_SLOT])
            self._slots[spare] = x
            self._head[_SLOT] = spare
            self._head[_VALUE] = value
        return True

    def rounded(self, bound: float) -> float:
        """Up to the next value that a roster can have."""
        step, offset = self.program.step, self.program.offset
        if not (step and math.isfinite(bound)):
            return bound
        return offset + step * math.ceil((bound - offset) / step - 1e-4 - 1e-9 * abs(bound / step))

    def prove(self, bound: float) -> None:
        with self._locked():
            if bound < math.inf or math.isinf(self.value):
                self._head[_BOUND] = max(self.bound, self.rounded(bound))

    @property
    def closed(self) -> bool:
        """Whether the best solution is proven, or that there is none."""
        value, bound = self.value, self.bound
        return bound == math.inf or (math.isfinite(value) and value <= bound + 1.5e-6 + 1e-7 * abs(value))

    def seconds_left(self) -> float:
        # The stage goes on past its share of the time while there is no roster at all.
        return max(self.deadline - time.monotonic(), 1.0 if math.isinf(self.value) else 0.0)


class Lane:
    """One forked process."""

    def __init__(self, work: Callable[[], object]) -> None:
        parent = os.getpid()
        self.failed = False
        self._pid = os.fork()
        if self._pid:
            return
        code = 1
        try:
            die_with_parent(parent)
            work()
            code = 0
        except Exception:
            traceback.print_exc()
        finally:
            os._exit(code)

    def running(self) -> bool:
        if self._pid:
            ended, status = os.waitpid(self._pid, os.WNOHANG)
            if ended:
                self._pid, self.failed = 0, status != 0
        return bool(self._pid)

    def kill(self) -> None:
        if self._pid:
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)
            self._pid = 0
