"""The worker's side of a run: take the next one, solve it, and report as it goes."""

import logging
import threading
import time
from typing import Any

from django.db import Error as DatabaseError
from django.db import IntegrityError, close_old_connections, transaction
from django.db.models import Case, Exists, F, OuterRef, Subquery, When
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.engine.errors import InputError
from apps.engine.problem import Problem
from apps.engine.result import FrontResult, Progress, Result, SolveError, Status
from apps.engine.solve import front, solve
from apps.rosters.models import Run
from apps.rosters.services.runs import dump_scores, fail_run, finish_run
from apps.rosters.storage import dump_roster, load_roster

logger = logging.getLogger(__name__)

REPORT_EVERY = 0.5  # Seconds.
shutting_down = threading.Event()


def claim_next_run() -> Run | None:
    """One run at a time for each unit. Repairs go first, then the unit served longest ago.

    A unit whose last repair passed a run that is still waiting takes its turn like any other.
    """
    served = Run.objects.filter(unit=OuterRef("unit"), started_at__isnull=False).order_by("-started_at")
    busy = Run.objects.filter(status=Run.Status.RUNNING).values("unit")
    ready = Run.objects.filter(status=Run.Status.QUEUED).exclude(unit__in=busy)
    passed = ready.exclude(unit=OuterRef("unit")).filter(created_at__lt=OuterRef("last_repaired"))
    waiting = ready.annotate(
        last_served=Subquery(served.values("started_at")[:1]),
        last_repaired=Subquery(served.filter(kind=Run.Kind.REPAIR).values("started_at")[:1]),
    ).order_by(
        Case(When(~Exists(passed), kind=Run.Kind.REPAIR, then=0), default=1),
        F("last_served").asc(nulls_first=True),
        Case(When(kind=Run.Kind.REPAIR, then=0), default=1),
        "pk",
    )
    for pk in list(waiting.values_list("pk", flat=True)):
        now = timezone.now()
        try:
            with transaction.atomic():
                queued = Run.objects.filter(pk=pk, status=Run.Status.QUEUED)
                if queued.update(status=Run.Status.RUNNING, started_at=now, heartbeat_at=now):
                    return Run.objects.get(pk=pk)
        except IntegrityError:
            continue  # Another worker has just taken a run of the same unit.
    return None


class Reporter:
    """Writes progress and a heartbeat to the run's row, and reads its stop flag."""

    def __init__(self, run: Run) -> None:
        self.row = Run.objects.filter(pk=run.pk, status=Run.Status.RUNNING)
        self.unsaved: dict[str, Any] = {}
        self.due = 0.0
        self.stop = False

    def on_progress(self, progress: Progress) -> None:
        if progress.message:
            self.unsaved["message"] = progress.message
        if progress.scores:
            self.unsaved["scores"] = dump_scores(progress)
        if progress.roster is not None:
            self.unsaved["best"] = dump_roster(progress.roster)
        self.should_stop()

    def should_stop(self) -> bool:
        if time.monotonic() >= self.due:
            self.save()
        return self.stop or shutting_down.is_set()

    def save(self) -> None:
        try:
            ours = self.row.update(heartbeat_at=timezone.now(), **self.unsaved)
            self.stop = not ours or self.row.filter(stop_requested=True).exists()
            self.unsaved = {}
        except DatabaseError:
            # The solver can go on without the database; the next report reconnects.
            logger.warning("could not report progress", exc_info=True)
            close_old_connections()
        self.due = time.monotonic() + REPORT_EVERY


def execute(run: Run) -> None:
    logger.info("run %s began", run.pk)
    reporter = Reporter(run)
    try:
        result = _solve(run, reporter)
        reporter.save()
        _finish(run, result)
    except Exception as error:
        logger.exception("run %s failed", run.pk)
        reporter.save()
        fail_run(
            run,
            str(error)
            if isinstance(error, SolveError | InputError)
            else _("Something went wrong on the server."),
        )


def _solve(run: Run, reporter: Reporter) -> Result | FrontResult:
    problem = Problem.model_validate(run.problem)
    options: dict[str, Any] = {
        "time_limit": run.time_limit,
        "seed": run.seed,
        "on_progress": reporter.on_progress,
        "should_stop": reporter.should_stop,
    }
    if run.kind == Run.Kind.FRONT:
        return front(problem, **options)
    return solve(problem, start=load_roster(run.start) or None, **options)


def _finish(run: Run, result: Result | FrontResult) -> None:
    if isinstance(result, FrontResult):
        found, note = result.points, ""
    else:
        found, note = () if result.roster is None else (result,), result.note
    status = Run.Status.DONE if found else Run.Status.NO_ROSTER
    if note:
        status = Run.Status.FAILED
    elif result.stopped and shutting_down.is_set():
        status, note = Run.Status.FAILED, _("The background worker was shut down before it had finished.")
    elif result.stopped and result.status != Status.INFEASIBLE:
        status = Run.Status.STOPPED
    diagnosis = result.diagnosis
    finish_run(
        run,
        status,
        found,
        outcome=result.status,
        message=diagnosis.summary if diagnosis else note,
        diagnosis=diagnosis.model_dump(mode="json") if diagnosis else None,
    )
