import pytest
from django.urls import reverse

from apps.engine.examples import load_example
from apps.engine.objectives.presets import PRESETS
from apps.engine.objectives.spec import Objective
from apps.rules import services
from apps.rules.selectors import objective_of
from tests.rules.pages import fields_of, submit


@pytest.fixture
def full(unit):
    return reverse("rules:objective", args=[unit.pk])


def test_a_named_choice_keeps_the_pay_rates(ward, desk):
    services.set_objective(ward, None, Objective(rates=[{"amount": 30}]))
    submit(desk, reverse("rules:priorities", args=[ward.pk]), {"preset": "cost"})
    assert objective_of(ward) == Objective(stages=PRESETS["cost"].stages, rates=[{"amount": 30}])


@pytest.mark.parametrize("name", ["operating-room", "emergency", "store", "noise-demand", "ergonomic"])
def test_opening_and_saving_the_full_controls_loses_nothing(unit, desk, full, name):
    services.store_problem(unit, None, load_example(name))
    before = objective_of(unit)
    assert submit(desk, full).status_code == 302
    assert objective_of(unit) == before != Objective()


def test_lines_are_added_moved_and_removed_before_anything_is_saved(ward, desk, full):
    page = desk.get(full)
    for action in ("add-stage", "raise-stage 1", "drop-term 1 0", "add-rate", "add-term 9", "drop-stage x"):
        page = desk.post(full, fields_of(page) | {"do": action})
    assert objective_of(ward) == Objective()
    changes = {"stage0-term0-measure": "cost", "stage0-allowance": "2", "rate0-amount": "12.5"}
    desk.post(full, fields_of(page) | changes)
    first, second = objective_of(ward).stages
    assert (first.terms[0].measure, first.allowance, objective_of(ward).rates[0].amount) == ("cost", 2, 12.5)
    assert second.terms == Objective().stages[0].terms[1:]


def test_a_bad_weight_is_explained_and_kept(ward, desk, full):
    answer = submit(desk, full, {"stage0-term1-weight": "-4"})
    assert "Weight: this must be greater than 0" in answer.text
    assert fields_of(answer)["stage0-term1-weight"] == ["-4"] and objective_of(ward) == Objective()
