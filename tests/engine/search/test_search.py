"""The search on whole problems, against optima that are known or proven by the plain MIP."""

import itertools
import math
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from apps.engine.evaluate import evaluate
from apps.engine.examples import load_example
from apps.engine.objectives.spec import Objective
from apps.engine.search import is_warm, methods, warm
from apps.engine.search.dive import Style, dive
from apps.engine.search.parts import Chooser, complete, solve_part
from apps.engine.search.searcher import Searcher
from benchmarks.made_up_ward import made_up_ward
from tests.engine.search.helpers import CountedRace, optimum, relaxed, stated
from tests.engine.tiny import LARGER, Maker, tiny_problem


@pytest.fixture(autouse=True)
def even_clock(monkeypatch):
    """The search shares its time by the clock. With this one it takes the same course on any machine."""
    clock = SimpleNamespace(process_time=itertools.count(0, 0.01).__next__)
    monkeypatch.setattr("apps.engine.search.searcher.time", clock)


def test_on_tiny_problems_of_every_rule_it_finds_the_optimum_and_no_bound_passes_it():
    solved = bounded = 0
    for seed in range(80):
        problem = tiny_problem(seed)
        model, matrix, _scale = stated(problem)
        if not len(matrix.person):
            continue
        best = optimum(matrix.program)
        race = CountedRace(
            matrix.program, 2000 if best < math.inf else 3, best if best < math.inf else -math.inf
        )
        methods(model, matrix.program, seed, 1)[0](race)
        assert race.value == pytest.approx(best, abs=1e-5), seed
        assert race.bound <= best + 1e-5, seed
        if best < math.inf:
            assert evaluate(problem, model.roster(race.x)).valid, seed
            solved, bounded = solved + 1, bounded + (race.bound > best - 1e-3)
    assert solved >= 20
    assert bounded >= solved / 3


def test_with_long_rules_and_fair_shares_no_bound_passes_the_optimum():
    tight = 0
    for seed in range(40):
        problem = Maker(seed, LARGER).problem(6, 0.2)
        _model, matrix, _scale = stated(problem.replace(objective=Objective()) if seed % 2 else problem)
        if relaxation := relaxed(matrix):
            relaxation.improve(40)
            bound, best = relaxation.bound(256), optimum(matrix.program)
            assert bound <= best + 1e-5, seed
            tight += bound > best - 0.01
    assert tight >= 10


@pytest.mark.parametrize(
    ("name", "best", "within"),
    [
        ("care-home", -418, 4),
        ("emergency", 27468, 1),
        ("emergency-people-first", -88, 1),
        ("operating-room", 0.072549, 0.01),
    ],
)
def test_the_bound_is_valid_from_the_first_sweep_and_ends_near_the_known_optimum(name, best, within):
    _model, matrix, scale = stated(load_example(name))
    relaxation, bounds = relaxed(matrix), []
    for sweeps in (0, 5, 20, 150):
        relaxation.improve(sweeps)
        bounds.append(relaxation.bound(256) * scale)
    assert best - within <= max(bounds) <= best + 1e-5


def test_a_dive_on_a_ward_with_fair_shares_is_valid_and_near_its_bound():
    problem = made_up_ward(20, days=14)
    model, matrix, _scale = stated(problem)
    searcher = Searcher(matrix, CountedRace(matrix.program, 1), 0)
    relaxation = relaxed(matrix)
    relaxation.improve(150, 0.2)
    x, value = min((dive(relaxation, Style()) for _ in range(4)), key=lambda landing: landing.value)
    assert evaluate(problem, model.roster(searcher.root.whole(x))).valid
    assert relaxation.bound(512) <= value + 1e-6 <= 1.2 * relaxation.bound(512)


def test_it_keeps_pins_and_improves_on_its_start():
    problem = made_up_ward(14, days=7)
    day = problem.calendar.dates[2]
    problem = problem.replace(
        pins=[{"person": "N002", "day": day, "cell": "N"}, {"person": "N003", "day": day}]
    )
    model, matrix, _scale = stated(problem)
    dearest = replace(matrix, program=replace(matrix.program, cost=np.zeros(len(matrix.person))))
    start, _settled = solve_part(
        dearest.part(np.ones(len(matrix.person), bool), matrix.program.lower), None, 300
    )
    start = complete(matrix, start)
    race = CountedRace(matrix.program, 500, matrix.program.value(start) - 1)
    race.offer(start)
    Searcher(matrix, race, 0).run()
    roster = model.roster(race.x)
    assert race.value <= matrix.program.value(start) - 1
    assert [
        (entry.person, entry.shift)
        for entry in roster
        if entry.day == day and entry.person in ("N002", "N003")
    ] == [("N002", "N")]
    assert evaluate(problem, roster).valid


@pytest.mark.parametrize("choose", ["some_people", "some_days", "two_stretches", "block"])
def test_a_part_has_the_optimum_of_the_whole_with_the_rest_fixed(choose):
    _model, matrix, _scale = stated(made_up_ward(12, days=7))
    program, relaxation = matrix.program, relaxed(matrix)
    race = CountedRace(program, 500, 1e9)
    Searcher(matrix, race, 0).run()
    free = getattr(Chooser(matrix, relaxation.random), choose)(0.3)
    found, settled = solve_part(matrix.part(free, race.x), race.x, 300)
    fixed = replace(
        program, lower=np.where(free, program.lower, race.x), upper=np.where(free, program.upper, race.x)
    )
    assert settled
    assert 0 < free[matrix.person >= 0].mean() < 1
    assert program.allows(found)
    assert program.value(found) == pytest.approx(optimum(fixed), abs=1e-5)


def test_a_huge_roster_is_improved_without_a_bound(monkeypatch):
    monkeypatch.setattr("apps.engine.search.searcher.HUGE", 0)
    _model, matrix, _scale = stated(made_up_ward(14, days=14))
    first, later = CountedRace(matrix.program, 1), CountedRace(matrix.program, 12)
    for race in (first, later):
        Searcher(matrix, race, 0).run()
    assert later.value < first.value < math.inf
    assert later.bound == -math.inf


def test_warming_keeps_compiled_code_on_disk(monkeypatch, tmp_path):
    warm()
    assert is_warm()
    monkeypatch.setattr("apps.engine.search.cache.CACHE", tmp_path)
    assert not is_warm()
