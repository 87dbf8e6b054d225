import pytest

from apps.engine.diagnose.easing import relaxation_for
from apps.engine.diagnose.tightening import Tightening
from apps.engine.diagnose.variants import keeping, softened
from apps.engine.evaluate import evaluate
from apps.engine.result import Result, Status
from apps.engine.solve.work import solve_here
from benchmarks.impossible_wards import WARDS, impossible_ward, one_step_smaller
from tests.engine.tiny import tiny_problem, valid_evaluations
from tests.engine.wards import DAY, cover, day, grid, on, only, stages, ward

ANY_ROSTER = stages({"measure": "changes"})
LONG = 7200  # The explanation gets a part of it, and ends when it is proven.


def explained(problem):
    result = solve_here(problem, LONG, explain=True)
    assert result.status is Status.INFEASIBLE
    assert Result.model_validate_json(result.model_dump_json()) == result
    return result.diagnosis


def solvable(problem):
    return (
        solve_here(problem.replace(objective=ANY_ROSTER, reference=None, settled=None), LONG).roster
        is not None
    )


@pytest.mark.parametrize("make", WARDS, ids=lambda make: make.__name__)
def test_an_impossible_ward_is_explained_by_its_true_cause_and_put_right(make):
    problem, cause = impossible_ward(make, nurses=12, days=14)
    diagnosis = explained(problem.replace(objective=ANY_ROSTER))
    assert any(cause in one.rules for one in diagnosis.causes)
    assert all(one.days for one in diagnosis.causes if one.rules)
    assert evaluate(problem, diagnosis.closest).broken
    assert solvable(diagnosis.relaxations[0].apply(problem))


def test_a_conflict_names_only_what_takes_part_and_each_way_out():
    rules = [
        {"kind": "count", "id": "bystander", "most": 6},
        {"kind": "run", "id": "run", "most": 2},
        {"kind": "fixed", "id": "fixed", "who": only("B"), "when": on(2, 3, 4)},
    ]
    diagnosis = explained(ward(shifts=[DAY], rules=rules))
    days = (day(2), day(3), day(4))
    assert [(one.rules, one.people, one.days) for one in diagnosis.causes] == [
        (("run",), ("B",), days),
        (("fixed",), ("B",), days),
    ]
    assert {one.remove for one in diagnosis.relaxations} == {("run",), ("fixed",)}
    assert any("“B: at most 3 working days in a row”" in one.sentence for one in diagnosis.relaxations)


def test_cover_is_eased_on_the_one_shift_that_is_short():
    problem = ward(rules=[cover("D", 3, id="day")], absences=[{"person": "A", "first": day(2)}])
    (relaxation,) = explained(problem).relaxations
    assert relaxation.sentence == "Allow 2 on duty instead of 3 for Day on Wed 6 Jan."
    short = evaluate(relaxation.apply(problem), [])
    assert [fault.amount for fault in sorted(short.broken, key=lambda fault: fault.days)] == [
        3,
        3,
        2,
        3,
        3,
        3,
        3,
    ]


def test_a_limit_is_raised_evenly_and_no_further_than_needed():
    problem = ward("ABCDEF", days=18, rules=[cover("N", 1), {"kind": "count", "of": "nights", "most": 2}])
    assert any("“Everyone: at most 3 nights" in one.sentence for one in explained(problem).relaxations)


@pytest.mark.parametrize(
    ("wasteful", "smallest"),
    [
        ({"A": "DDDDDDD"}, "“A: at most 2 working days in a row”"),
        ({"A": "DDDD.D.", "B": "DDD...."}, "“A: at most 2 working days in a row”"),
    ],
)
def test_a_relaxation_is_tightened_in_its_limit_and_its_people(wasteful, smallest):
    rules = [{"kind": "count", "who": only("A"), "least": 5}, {"kind": "run", "id": "run", "most": 1}]
    problem = ward(shifts=[DAY], rules=rules, objective=ANY_ROSTER)

    def search(kept):
        # As much work as is allowed, so that nothing gets smaller by luck.
        keen = keeping(softened(problem, ["run"], in_steps=False), kept)
        wishes = [{"kind": "count", "least": 7, "weight": 100, "tag": "breach"}]
        keen = keeping(keen, ward(shifts=[DAY], rules=wishes).rules)
        roster = solve_here(keen).roster
        return None if roster is None else evaluate(problem, roster)

    *_larger, last = Tightening(evaluate(problem, grid(**wasteful)), search).steps()
    assert relaxation_for(last).sentence.startswith(f"Allow {smallest}")


def test_two_separate_faults_are_mended_together():
    rules = [cover("D", 4, when=on(0)), {"kind": "count", "who": only("A"), "least": 9}]
    problem = ward(rules=rules)
    (relaxation,) = explained(problem).relaxations
    assert len(relaxation.remove) == 2
    assert solvable(relaxation.apply(problem))


def test_every_tiny_impossible_problem_gets_a_relaxation_that_works_and_is_smallest():
    problems = (tiny_problem(seed, rules=4, hard=0.6) for seed in range(60))
    impossible = [problem for problem in problems if solve_here(problem).status is Status.INFEASIBLE]
    assert len(impossible) > 15
    for problem in impossible:
        diagnosis = explained(problem)
        assert diagnosis.causes
        assert valid_evaluations(diagnosis.relaxations[0].apply(problem))
        for relaxation in diagnosis.relaxations:
            assert not any(map(valid_evaluations, one_step_smaller(problem, relaxation)))
