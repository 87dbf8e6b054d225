"""How far each person ends from a fair share, with what the past left them counted in."""

from collections import defaultdict
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from apps.engine.context import Context
from apps.engine.evaluate import Evaluation
from apps.engine.ledger import fair_parts
from apps.engine.linear import Linear, total
from apps.engine.objectives.registry import Measure, register
from apps.engine.objectives.spec import Term
from apps.engine.rules.cover import Cover, counted
from apps.engine.scope import EVERYONE
from apps.engine.tally import Tally

if TYPE_CHECKING:
    from apps.engine.model import Model

KNOTS = (0, 1, 2, 3, 4, 6, 9, 14)  # Distances at which the cost is exactly the square.
HOURS_A_SHIFT = 8
_SET_BY_COVER = ("nights", "weekend_days", "holidays")


class Pool(NamedTuple):
    """People who share one total. Where cover says what that is, `needed` has it."""

    tally: Tally
    fractions: dict[int, float]
    needed: float | None


def _needed(context: Context, tally: Tally) -> float | None:
    asked: dict[tuple[int, int], float] = defaultdict(float)
    for rule in context.problem.rules:
        if isinstance(rule, Cover) and rule.who == EVERYONE and not rule.percent:
            for day, work in rule.demands(context):
                if day not in tally.days or set(work.shifts).isdisjoint(tally.work.shifts):
                    continue
                if len(work.shifts) > 1 or work.tasks:
                    return None
                asked[day, work.shifts[0]] = max(
                    asked[day, work.shifts[0]], rule.preferred or rule.least or 0
                )
    return sum(asked.values()) or None


def _pools(context: Context, term: Term) -> list[Pool]:
    def make() -> list[Pool]:
        tally = Tally(context, term.quantity, term.when, term.what)
        groups = fair_parts(context, tally, context.people(term.who))
        covering = [group for group in groups if counted(context, EVERYONE).issuperset(group)]
        # A known total keeps each person's cost apart from the others', which makes the bounds far tighter.
        known = len(covering) == 1 and term.quantity in _SET_BY_COVER and term.who == EVERYONE
        needed = _needed(context, tally) if known and not tally.work.tasks else None
        return [Pool(tally, one, needed if one in covering else None) for one in groups if len(one) > 1]

    return context.remember(("pools", term.quantity, term.when, term.what, term.who), make)


def _carried(context: Context, term: Term, pool: Pool) -> dict[int, float]:
    """Each one's lead over the others in the pool. The ledger knows none for a narrowed count."""
    plain = pool.tally.plain
    own = {one: context.problem.people[one].carried.get(term.quantity, 0) * plain for one in pool.fractions}
    shared = sum(own.values())
    return {person: own[person] - fraction * shared for person, fraction in pool.fractions.items()}


def _unit(term: Term) -> float:
    return HOURS_A_SHIFT if term.quantity in ("hours", "extra_hours") else 1


def _nearest(pool: Pool, lead: float) -> float:
    """The least distance that rounding to whole shifts leaves; it costs nothing."""
    return 0.5 if pool.needed is None else lead - round(lead)


def _pieces(nearest: float, side: int) -> tuple[tuple[float, float], ...]:
    """The width and slope of each straight piece of the square, going up (1) or down (-1) from `nearest`."""
    pieces = [(far - near, 2 * side * nearest + near + far) for near, far in pairwise(KNOTS)]
    return (*pieces[:-1], (float("inf"), pieces[-1][1]))


def _cost(distance: float, nearest: float) -> float:
    left, cost = abs(distance - nearest), 0.0
    for width, slope in _pieces(nearest, 1 if distance > nearest else -1):
        cost += slope * min(left, width)
        left -= min(left, width)
    return cost


def unfairness(evaluation: Evaluation, term: Term) -> dict[int, float]:
    context, found = evaluation.context, {}
    for pool in _pools(context, term):
        counts = evaluation.counts(pool.tally, pool.fractions)
        whole = sum(counts.values()) if pool.needed is None else pool.needed
        for person, carried in _carried(context, term, pool).items():
            lead = carried - whole * pool.fractions[person]
            found[person] = _cost((counts[person] + lead) / _unit(term), _nearest(pool, lead))
    return found


def _encode_cost(model: "Model", distance: Linear, nearest: float) -> Linear:
    low, high = model.reach(distance - nearest)
    steps, costs = [], []
    for side, left in ((1, high), (-1, -low)):
        for width, slope in _pieces(nearest, side):
            if left > 1e-9:
                step = model.variable(0, min(left, width))
                steps.append(step * side)
                costs.append(step * slope)
                left -= width
    model.row(distance - nearest - total(steps), 0, 0)
    return total(costs)


def encode_unfairness(model: "Model", term: Term) -> dict[int, Linear]:
    context, found = model.context, {}
    for pool in _pools(context, term):
        counts = {one: pool.tally.expression(model, one, model.time.period) for one in pool.fractions}
        whole = Linear(constant=pool.needed or 0)
        if pool.needed is None:
            whole = model.variable(*model.reach(summed := total(counts.values())))
            model.row(summed - whole, 0, 0)
        for person, carried in _carried(context, term, pool).items():
            lead = carried - whole * pool.fractions[person]
            found[person] = _encode_cost(
                model, (counts[person] + lead) / _unit(term), _nearest(pool, lead.constant)
            )
    return found


register("unfairness", Measure(unfairness, encode_unfairness))
