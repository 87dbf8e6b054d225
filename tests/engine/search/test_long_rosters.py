"""Rosters of many weeks, where caps on weekends and on single shifts do not fit the pricing table."""

import math
from datetime import date, timedelta
from functools import partial

import numpy as np
import pytest

from apps.engine.evaluate import evaluate
from apps.engine.problem import parse_problem
from apps.engine.search.decomposition import decompose
from apps.engine.search.parts import Chooser
from apps.engine.search.relaxation import Relaxation
from apps.engine.search.searcher import Searcher
from tests.engine.search.helpers import CountedRace, optimum, presolved, stated

START = date(2027, 1, 4)


def capped_ward(days=70, weekends=3):
    """Cover asks for more nights and weekends than the caps allow, so every cap binds."""
    return parse_problem(
        {
            "calendar": {"start": START, "days": days},
            "shifts": [{"id": code, "start": "08:00", "minutes": 480} for code in "DN"],
            "people": [{"id": code} for code in "abcd"],
            "rules": [
                {"kind": "count", "of": "hours", "least": 4 * days, "most": 4 * days + 16},
                {"kind": "count", "of": "weekends", "most": weekends},
                {"kind": "count", "what": {"shifts": ["N"]}, "most": days // 7},
                {"kind": "run", "most": 5},
                {"kind": "cover", "what": {"shifts": ["D"]}, "least": 1, "weight": 10},
                {"kind": "cover", "what": {"shifts": ["N"]}, "least": 1, "weight": 30},
            ],
            "objective": {"stages": [{"terms": [{"measure": "penalties"}]}]},
        }
    )


@pytest.fixture(autouse=True)
def small_table(monkeypatch):
    monkeypatch.setattr("apps.engine.search.searcher.decompose", partial(decompose, work=0))


def test_a_rough_dive_keeps_every_cap_and_improves_on_the_first_roster():
    problem = capped_ward()
    model, matrix, _scale = stated(problem)
    first, race = CountedRace(matrix.program, 1), CountedRace(matrix.program, 2)  # No tactic, and one.
    Searcher(matrix, first, 0).run()
    searcher = Searcher(matrix, race, 0)
    searcher.run()
    assert searcher.rough and race.bound == -math.inf
    assert evaluate(problem, model.roster(race.x)).valid
    assert optimum(matrix.program) <= race.value < first.value


def test_loosened_totals_still_give_a_valid_bound():
    _model, matrix, _scale = stated(capped_ward())
    strict = decompose(presolved(matrix).matrix, work=0)
    relaxation = Relaxation(strict.loosened(), np.random.default_rng(0))
    assert strict.has_loose_totals and not relaxation.decomposition.has_loose_totals
    relaxation.seed()
    relaxation.improve(200, 0.2)
    best = optimum(matrix.program)
    assert 0.9 * best <= relaxation.bound() <= best + 1e-5


def test_a_roster_is_found_even_where_the_beam_finds_nobody_a_schedule(monkeypatch):
    seed = Relaxation.seed
    monkeypatch.setattr(
        Relaxation, "seed", lambda self: not self.decomposition.has_loose_totals and seed(self)
    )
    problem = capped_ward(days=28, weekends=1)
    model, matrix, _scale = stated(problem)
    race = CountedRace(matrix.program, 200, target=1e9)
    Searcher(matrix, race, 0).run()
    assert evaluate(problem, model.roster(race.x)).valid


def test_a_cap_of_nothing_removes_its_choices_before_the_search():
    model, matrix, _scale = stated(capped_ward(days=14, weekends=0))
    left = presolved(matrix).matrix
    assert any(day % 7 > 4 for _person, day, _shift, _task in model.choices.values())
    assert {(START + timedelta(int(day))).weekday() for day in left.day[left.person >= 0]} == {0, 1, 2, 3, 4}


def test_stretches_of_days_reach_the_whole_roster_soon():
    _model, matrix, _scale = stated(capped_ward(days=140))
    for seed in range(10):
        chooser = Chooser(matrix, np.random.default_rng(seed))
        freed = np.any([chooser.some_days(0.1) for _ in range(16)], axis=0)
        assert freed[matrix.person >= 0].mean() > 0.95
