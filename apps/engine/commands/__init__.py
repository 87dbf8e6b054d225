"""The commands that need no database: solve, check and front."""

import argparse
import sys
import time
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import Any

from apps.engine.solve.process import started_early


def _answer(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError("write it as KEY=VALUE")
    return key, value


def _run(name: str, searches: bool, args: argparse.Namespace) -> int:
    args.began = time.monotonic() - min(time.process_time(), 0.5)  # Python's own start counts too.
    with started_early() if searches else nullcontext():
        from apps.engine.commands import run
        from apps.engine.errors import InputError
        from apps.engine.result import SolveError

        try:
            return int(getattr(run, f"run_{name}")(args))
        except (InputError, SolveError) as error:
            print(f"fairshift: {error}", file=sys.stderr)
            return 2 if isinstance(error, InputError) else 1


def _add(commands: Any, name: str, summary: str, searches: bool) -> Any:
    parser = commands.add_parser(name, help=summary, description=summary)
    parser.add_argument("--example", metavar="NAME", help="a shipped example, in place of FILE")
    if searches:
        parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a problem or benchmark file")
        parser.add_argument(
            "--time-limit", type=float, default=60, metavar="S", help="for the whole command; 60"
        )
        parser.add_argument("--seed", type=int, default=0, metavar="N")
    parser.set_defaults(run=partial(_run, name, searches))
    return parser


def _add_answer(parser: Any, summary: str) -> None:
    parser.add_argument(
        "--answer", type=_answer, action="append", default=[], metavar="KEY=VALUE", help=summary
    )


def add_commands(commands: Any) -> None:
    """Add the commands to argparse subparsers. Each sets `run`, which returns the exit status."""
    parser = _add(commands, "solve", "find the best roster for a problem", searches=True)
    parser.add_argument("--output", type=Path, metavar="roster.csv", help="default: standard output")
    parser.add_argument("--start", type=Path, metavar="roster.csv", help="a roster to improve on")
    _add_answer(parser, "settle an ambiguous --start file")
    parser.add_argument(
        "--closest", type=Path, metavar="roster.csv", help="if none exists, write the closest here"
    )

    parser = _add(commands, "check", "list a roster's broken rules and figures", searches=False)
    parser.usage = "%(prog)s (FILE | --example NAME) roster.csv [--answer KEY=VALUE]"
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="the problem, then the roster")
    _add_answer(parser, "settle an ambiguous file")

    parser = _add(commands, "front", "find the trade-off between the first two aims", searches=True)
    parser.add_argument("--output-dir", type=Path, required=True, metavar="DIR", help="gets one grid a point")
    parser.add_argument("--method", choices=["sweep", "weighted", "conic"], help="default: the problem's own")
