"""What solve, check and front do. Results go to standard output and progress to standard error."""

import os
import re
import signal
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Event

from apps.engine.commands import report
from apps.engine.errors import InputError
from apps.engine.evaluate import evaluate
from apps.engine.examples import load_example
from apps.engine.formats.grid import read_grid_with_notes, write_grid
from apps.engine.formats.problem_file import MOST_BYTES, load_problem
from apps.engine.objectives.score import Scorecard
from apps.engine.problem import Problem
from apps.engine.result import Progress
from apps.engine.roster import Roster
from apps.engine.search import is_warm
from apps.engine.solve import front, solve
from apps.engine.solve.api import checked_limit

_POINT_FILE = re.compile(r"point-\d{2,3}\.csv")


def _problem(file: Path | None, example: str | None) -> Problem:
    if (file is None) == (example is None):
        raise InputError("give either a problem FILE or --example NAME")
    return load_problem(file) if file else load_example(str(example))


def _clock(began: float, limit: float) -> Callable[[], float]:
    """The seconds left for the search, since the limit is for the whole command."""
    end = began + checked_limit(limit)
    reserve = min(2.0, 0.15 + 0.003 * limit)  # To write the answer.
    return lambda: max(0.01, end - time.monotonic() - reserve)


def _read_roster(problem: Problem, path: Path, answers: dict[str, str]) -> Roster:
    try:
        with path.open("rb") as file:
            grid = read_grid_with_notes(problem, file.read(MOST_BYTES + 1), answers=answers)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    for note in grid.notes:
        print(note, file=sys.stderr)
    return grid.roster


def _check_writable(path: Path) -> None:
    """Before the search, so that its result is not lost."""
    if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
        raise InputError(f"{path}: cannot be written")


def _write(path: Path, problem: Problem, roster: Roster) -> None:
    try:
        path.write_text(write_grid(problem, roster), encoding="utf-8", newline="")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


@contextmanager
def _stop_on_interrupt() -> Iterator[Callable[[], bool]]:
    """Ctrl-C ends the search and keeps the best so far."""
    asked = Event()
    before = signal.signal(signal.SIGINT, lambda *_: asked.set())
    try:
        yield asked.is_set
    finally:
        signal.signal(signal.SIGINT, before)


def _progress_printer() -> Callable[[Progress], None]:
    last = ""
    if not is_warm():
        print(
            "The search is not compiled yet, so this solve may be weak. Run `fairshift compile` once.",
            file=sys.stderr,
        )

    def show(progress: Progress) -> None:
        nonlocal last
        if (line := report.progress_line(progress)) != last:
            last = line
            print(f"{progress.seconds:6.1f} s  {line}", file=sys.stderr, flush=True)

    return show


def run_solve(args: Namespace) -> int:
    seconds_left = _clock(args.began, args.time_limit)
    problem = _problem(args.file, args.example)
    for path in filter(None, [args.output, args.closest]):
        _check_writable(path)
        if args.file and path.exists() and path.samefile(args.file):
            raise InputError(f"{path}: is the problem file")
    if args.answer and not args.start:
        raise InputError("--answer settles an ambiguous --start file, and none is given")
    start = _read_roster(problem, args.start, dict(args.answer)) if args.start else None
    with _stop_on_interrupt() as stopped:
        result = solve(problem, seconds_left(), args.seed, start, _progress_printer(), stopped)
    if result.roster is None:
        print(report.no_roster(problem, result))
        if args.closest and result.diagnosis and result.diagnosis.closest is not None:
            _write(args.closest, problem, result.diagnosis.closest)
        return 1
    if args.output:
        _write(args.output, problem, result.roster)
    else:
        sys.stdout.write(write_grid(problem, result.roster))
    print(report.solved(result), file=sys.stdout if args.output else sys.stderr)
    return 0


def run_check(args: Namespace) -> int:
    if len(args.files) != (1 if args.example else 2):
        raise InputError("give a problem FILE or --example NAME, and then the roster")
    problem = _problem(None if args.example else args.files[0], args.example)
    evaluation = evaluate(problem, _read_roster(problem, args.files[-1], dict(args.answer)))
    print(report.checked(Scorecard(evaluation)))
    return 0 if evaluation.valid else 1


def run_front(args: Namespace) -> int:
    seconds_left = _clock(args.began, args.time_limit)
    problem = _problem(args.file, args.example)
    if args.method:
        method = problem.objective.front.model_copy(update={"method": args.method})
        problem = problem.replace(objective=problem.objective.model_copy(update={"front": method}))
    try:
        args.output_dir.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{args.output_dir}: {error.strerror}") from None
    _check_writable(args.output_dir / "point-01.csv")
    with _stop_on_interrupt() as stopped:
        result = front(problem, seconds_left(), args.seed, _progress_printer(), stopped)
    if not result.points:
        print(report.no_roster(problem, result))
        return 1
    names = [f"point-{number:02}.csv" for number in range(1, len(result.points) + 1)]
    for name, point in zip(names, result.points, strict=True):
        _write(args.output_dir / name, problem, point.roster or frozenset())
    print(report.front_table(result, names))
    others = {path.name for path in args.output_dir.iterdir() if _POINT_FILE.fullmatch(path.name)} - set(
        names
    )
    if others:
        print(f"Not part of this front: {', '.join(sorted(others))}", file=sys.stderr)
    return 0
