"""The encodings and the checks are written apart; on random problems each tests the other."""

import highspy
import numpy as np
import pytest

from apps.engine.context import context_of
from apps.engine.evaluate import evaluate
from apps.engine.linear import total
from apps.engine.model import Model
from apps.engine.rules import RULES
from apps.engine.rules.learning import Fact
from tests.engine.tiny import KINDS, LARGER, TASK_KINDS, Maker, tiny_problem, valid_evaluations


def cost(evaluation):
    return evaluation.penalty + sum(wish.missed for wish in evaluation.wishes)


def roster_of(model, start):
    return model.roster([start.get(column, 0) for column in range(len(model.block.columns))])


def minimise(model, fixed=None):
    """The least cost and its columns, or None."""
    objective = total(term.amount for term in model.penalties + model.missed)
    model.variable(0, 0)  # HiGHS calls a program without columns empty, whatever its rows.
    matrix = model.matrix()
    lower, upper = matrix.column_lower.copy(), matrix.column_upper.copy()
    for column, value in (fixed or {}).items():
        lower[column] = upper[column] = value
    costs = np.zeros(len(lower))
    costs[list(objective.terms)] = list(objective.terms.values())
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0)
    highs.addVars(len(lower), lower, upper)
    highs.changeColsCost(len(costs), np.arange(len(costs)), costs)
    highs.changeColsIntegrality(len(costs), np.arange(len(costs)), matrix.integer.astype(np.uint8))
    rows = len(matrix.row_lower)
    highs.addRows(
        rows,
        matrix.row_lower,
        matrix.row_upper,
        len(matrix.values),
        matrix.starts,
        matrix.columns,
        matrix.values,
    )
    highs.run()
    optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    columns = list(highs.getSolution().col_value)
    highspy.Highs.resetGlobalScheduler(True)
    return (objective.value(columns), columns) if optimal else None


def test_the_random_problems_use_every_shape_that_a_roster_can_break():
    assert {*KINDS, *TASK_KINDS} == {kind for kind, shape in RULES.items() if not issubclass(shape, Fact)}


@pytest.mark.parametrize("batch", range(8))
def test_optimum_and_infeasibility_equal_brute_force(batch, monkeypatch):
    if batch % 2:  # As in a unit with many shifts, where working a day has a column of its own.
        monkeypatch.setattr("apps.engine.model.MANY_SHIFTS", 2)
    for seed in range(batch * 20, batch * 20 + 20):
        problem = tiny_problem(seed)
        costs = [cost(evaluation) for evaluation in valid_evaluations(problem)]
        model = Model(context_of(problem))
        found = minimise(model)
        assert (found is None) == (not costs), seed
        if found:
            evaluation = evaluate(problem, model.roster(found[1]))
            assert evaluation.valid, seed
            assert found[0] == pytest.approx(min(costs), abs=1e-4), seed
            assert cost(evaluation) == pytest.approx(min(costs), abs=1e-4), seed


@pytest.mark.parametrize("batch", range(4))
def test_a_given_roster_of_a_longer_period_costs_the_same_in_both(batch):
    """Weeks, weekends in a row and weekly rest need more days than brute force can take."""
    compared = 0
    for seed in range(batch * 60, batch * 60 + 60):
        maker = Maker(seed, LARGER)
        problem = maker.problem(rules=8, hard=0.05)
        model = Model(context_of(problem))
        # Keep only what the model has columns for, then drop what breaks the basics.
        roster = roster_of(model, model.start(maker.roster(maker.dates, busy=0.8)))
        basic = [
            one for one in evaluate(problem, roster).broken if one.rule in ("overlap", "tasks_per_shift")
        ]
        dropped = {(one.people[0], day) for one in basic for day in one.days}
        start = model.start(item for item in roster if (item.person, item.day) not in dropped)
        evaluation = evaluate(problem, roster_of(model, start))
        found = minimise(model, start)
        assert (found is not None) == evaluation.valid, seed
        if found:
            compared += 1
            assert found[0] == pytest.approx(cost(evaluation), abs=1e-4), seed
            points = total(term.amount for term in model.points).value(found[1])
            assert points == pytest.approx(sum(wish.won for wish in evaluation.wishes), abs=1e-4), seed
    assert compared > 15
