"""The caller's side of a solve. It loads no solver."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from typing import Any

from apps.engine.errors import InputError
from apps.engine.objectives.registry import measure_named
from apps.engine.problem import Problem
from apps.engine.references import Known
from apps.engine.result import FrontResult, Progress, Result, SolveError, Status
from apps.engine.roster import Assignment
from apps.engine.solve.job import Job, number_setting
from apps.engine.solve.process import Ending, supervise
from apps.engine.words import gettext as _

MOST_SECONDS = 24 * 3600
MEMORY_MB = 6144
HEARTBEAT = 1.0


def solve(
    problem: Problem,
    time_limit: float = 60,
    seed: int = 0,
    start: Iterable[Assignment] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    *,
    explain: bool = True,
) -> Result:
    """The best roster found within `time_limit` seconds of wall-clock time.

    `on_progress` hears of each better roster and at least once a second; `should_stop` is asked five
    times a second. Both run in the caller's thread. Without `explain`, an infeasible result has no diagnosis.
    Raises SolveError if the solver fails before it has an answer.
    """
    began = time.monotonic()
    roster = None if start is None else frozenset(start)
    Known(problem).check_assignments("start", roster or (), problem.calendar.start, problem.calendar.last)
    job = Job(problem, began + checked_limit(time_limit), seed, roster, explain=explain)
    result = Result(status=Status.NOT_FOUND)
    for message in _follow(job, began, on_progress, should_stop):
        if isinstance(message, Result):
            result = message
        elif isinstance(message, Progress) and message.scores:
            roster = result.roster if message.roster is None else message.roster
            result = result.model_copy(
                update={"status": Status.FEASIBLE, "roster": roster, "scores": message.scores}
            )
        elif isinstance(message, Ending):
            result = result.model_copy(
                update={**_ended(result.status, message, began), "note": message.failure}
            )
    return result


def front(
    problem: Problem,
    time_limit: float = 60,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> FrontResult:
    """The trade-off between the first two stages of the objective, by the method of `objective.front`."""
    began = time.monotonic()
    stages = problem.objective.stages
    if len(stages) < 2:
        raise InputError("objective.stages: a front needs two stages to trade against each other")
    if not all(measure_named(term.measure).encode for stage in stages[:2] for term in stage.terms):
        raise InputError("objective.stages: a front needs linear measures")
    job = Job(problem, began + checked_limit(time_limit), seed, front=True)
    result = FrontResult(status=Status.NOT_FOUND)
    for message in _follow(job, began, on_progress, should_stop):
        if isinstance(message, FrontResult):
            result = message
        elif isinstance(message, Ending):
            result = result.model_copy(update=_ended(result.status, message, began))
    return result


def checked_limit(time_limit: float) -> float:
    if not (math.isfinite(time_limit) and 0 < time_limit <= MOST_SECONDS):
        raise InputError(f"time limit: give more than 0 and at most {MOST_SECONDS} seconds")
    return time_limit


def _ended(status: Status, ending: Ending, began: float) -> dict[str, object]:
    if ending.failure and status is Status.NOT_FOUND:
        raise SolveError(ending.failure)
    return {"stopped": ending.stopped, "seconds": time.monotonic() - began}


def _follow(
    job: Job,
    began: float,
    on_progress: Callable[[Progress], None] | None,
    should_stop: Callable[[], bool] | None,
) -> Iterator[Any]:
    """The job's messages, told to `on_progress` as they pass."""
    memory_mb = number_setting("FAIRSHIFT_SOLVE_MEMORY_MB", MEMORY_MB)
    grace = 0.7 + 0.01 * (job.deadline - began)  # For the check of the last roster.
    latest, told = Progress(seconds=0, message=_("Preparing")), -math.inf
    with closing(supervise(job, job.deadline + grace, memory_mb, should_stop or bool)) as messages:
        for message in messages:
            yield message
            if isinstance(message, FrontResult) and message.points:
                text = _("Rosters on the trade-off: {count}").format(count=len(message.points))
                message = Progress(seconds=0, message=text, scores=message.points[0].scores)
            now = time.monotonic()
            if on_progress and (isinstance(message, Progress) or now >= told + HEARTBEAT):
                latest = (
                    message if isinstance(message, Progress) else latest.model_copy(update={"roster": None})
                )
                on_progress(latest.model_copy(update={"seconds": now - began}))
                told = now
