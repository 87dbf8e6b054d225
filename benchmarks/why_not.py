"""Time the explanation of impossible wards, beside plain HiGHS, which only says that no roster exists.

python -m benchmarks.why_not [--nurses 40] [--days 28] [--only WORD] [--verbose]
"""

import argparse
import time
from itertools import islice

from apps.engine.commands.report import no_roster
from apps.engine.context import context_of
from apps.engine.linear import ZERO
from apps.engine.model import Model
from apps.engine.objectives.spec import Objective, Stage, Term
from apps.engine.problem import Problem
from apps.engine.solve import solve
from apps.engine.solve.highs import is_infeasible, load
from apps.engine.solve.statement import state
from benchmarks.impossible_wards import WARDS, impossible_ward, one_step_smaller

ANY_ROSTER = Objective(stages=(Stage(terms=(Term(measure="changes"),)),))


def has_roster(problem: Problem, seconds: float) -> bool:
    return solve(problem.replace(objective=ANY_ROSTER), seconds, explain=False).roster is not None


def plain_verdict(problem: Problem) -> str:
    began = time.monotonic()
    highs = load(state(Model(context_of(problem)), ZERO).program, time_limit=30.0)
    highs.run()
    return f"{time.monotonic() - began:.1f} s" if is_infeasible(highs) else "none"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nurses", type=int, default=40)
    parser.add_argument("--days", type=int, default=28)
    parser.add_argument("--only", default="", help="only the wards with this in their name")
    parser.add_argument("--verbose", action="store_true", help="print each explanation")
    args = parser.parse_args()
    heads = ["Ward", "Whole answer", "True cause named", "Causes", "Relaxations solvable"]
    heads += ["Still solvable a step smaller", "Plain HiGHS verdict"]
    print("| " + " | ".join(heads) + " |\n" + "|---" * len(heads) + "|")
    for make in (make for make in WARDS if args.only in make.__name__):
        problem, cause = impossible_ward(make, args.nurses, args.days)
        result = solve(problem, 60)
        causes = result.diagnosis.causes if result.diagnosis else ()
        offered = result.diagnosis.relaxations if result.diagnosis else ()
        solvable = sum(has_roster(relaxation.apply(problem), 30) for relaxation in offered)
        too_large = sum(
            any(has_roster(smaller, 5) for smaller in islice(one_step_smaller(problem, relaxation), 3))
            for relaxation in offered
        )
        named = "yes" if any(cause in one.rules for one in causes) else "no"
        print(
            f"| {make.__name__.replace('_', ' ')} | {result.seconds:.1f} s | {named} | {len(causes)} "
            f"| {solvable} of {len(offered)} | {too_large} | {plain_verdict(problem)} |",
            flush=True,
        )
        if args.verbose:
            print(no_roster(problem, result), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
