"""Run the `fairshift` command as a user does, and measure the whole of it."""

import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from apps.engine.examples import load_example
from apps.engine.formats.grid import read_grid_with_notes
from apps.engine.formats.problem_file import load_problem, write_problem
from apps.engine.objectives.score import scores
from apps.engine.problem import Problem
from apps.engine.roster import Roster

ROOT = Path(__file__).resolve().parents[1]
SAMPLE_SECONDS = 0.25
_SCORE = re.compile(r".*: (-?[\d.]+)(?: \((best possible)\)| \(bound (-?[\d.]+),.*)?$")


class Measured(NamedTuple):
    code: int
    seconds: float
    megabytes: float  # The peak of the whole process tree, with shared pages counted once.
    output: str
    progress: list[tuple[float, str]]  # Each line, with the seconds after which it came.


class Solved(NamedTuple):
    measured: Measured
    status: str
    roster: Roster | None
    values: list[float]  # By stage, scored again from the grid that was written.
    bounds: list[float | None]
    first_roster: float | None  # Seconds from the start of the command.


def megabytes(process: psutil.Process) -> float:
    size = 0
    with suppress(psutil.Error):
        for member in [process, *process.children(recursive=True)]:
            with suppress(psutil.Error):
                info = member.memory_full_info()
                size += getattr(info, "pss", info.rss)
    return size / 2**20


def run_command(*arguments: object) -> Measured:
    command = [sys.executable, "-m", "config.cli", *map(str, arguments)]
    with tempfile.TemporaryFile("w+") as output, ThreadPoolExecutor(1) as reader:
        began, peak = time.monotonic(), 0.0
        with subprocess.Popen(command, stdout=output, stderr=subprocess.PIPE, text=True, cwd=ROOT) as process:
            reading = reader.submit(list, ((time.monotonic() - began, line) for line in process.stderr))
            while process.returncode is None:
                peak = max(peak, megabytes(psutil.Process(process.pid)))
                with suppress(subprocess.TimeoutExpired):
                    process.wait(SAMPLE_SECONDS)
            seconds, progress = time.monotonic() - began, reading.result()
        output.seek(0)
        return Measured(process.returncode, seconds, peak, output.read(), progress)


def run_solve(source: Problem | Path | str, time_limit: float, seed: int = 0) -> Solved:
    """Solve a problem, a file or a named example."""
    with tempfile.TemporaryDirectory() as folder:
        grid, file = Path(folder, "roster.csv"), Path(folder, "problem.yaml")
        if isinstance(source, Problem):
            file.write_text(write_problem(source), encoding="utf-8")
            problem, named = source, [str(file)]
        elif isinstance(source, Path):
            problem, named = load_problem(source), [str(source.resolve())]
        else:
            problem, named = load_example(source), ["--example", source]
        measured = run_command("solve", *named, "--time-limit", time_limit, "--seed", seed, "--output", grid)
        roster = read_grid_with_notes(problem, grid.read_bytes()).roster if grid.exists() else None
    status, *lines = measured.output.splitlines() or ["Status: failed"]
    if roster is None:
        return Solved(measured, status.removeprefix("Status: "), None, [], [], None)
    told = [match for line in lines if (match := _SCORE.match(line))]
    first = next(moment for moment, line in measured.progress if _SCORE.match(line))
    return Solved(
        measured,
        status.removeprefix("Status: "),
        roster,
        values=[score.value for score in scores(problem, roster)],
        bounds=[float(one[1]) if one[2] else float(one[3]) if one[3] else None for one in told],
        first_roster=first,
    )
