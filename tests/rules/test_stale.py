"""Two managers have the same page open."""

import pytest
from django.urls import reverse

from apps.engine.objectives.presets import preset_of
from apps.engine.objectives.spec import Objective
from apps.rules import services
from apps.rules.cover_grid import read_grid
from apps.rules.selectors import objective_of, policy_of
from tests.rules.pages import fields_of, submit

REFUSAL = "This was changed after you opened it"


@pytest.fixture
def other(world, client_for):
    return client_for(world.facility_manager)


@pytest.fixture
def rule(ward):
    return services.save_rule(ward, None, {"kind": "rest", "hours": 11})


@pytest.fixture
def forms(ward, rule):
    """For each form: its address, a field, two values for it, and how to read the stored one."""
    return {
        "rule": (
            reverse("rules:rule", args=[ward.pk, rule.pk]),
            (f"r{rule.pk}-hours", "9", "12"),
            lambda: f"{ward.rules.get().params['hours']:g}",
        ),
        "rules": (None, ("shifts_per_day", "2", "3"), lambda: str(policy_of(ward).shifts_per_day)),
        "cover": (None, (f"{ward.shift_types.first().pk}-Mon", "2", "3"), lambda: mondays(ward)[0]),
        "priorities": (None, ("preset", "cost", "wishes"), lambda: preset_of(objective_of(ward))),
        "objective": (
            None,
            ("stage0-term0-weight", "7", "8"),
            lambda: f"{objective_of(ward).stages[0].terms[0].weight:g}",
        ),
    }


def mondays(unit):
    return [row.counts.get("Mon") for row in read_grid(unit)[0]]


@pytest.mark.parametrize("name", ["rule", "rules", "cover", "priorities", "objective"])
def test_a_stale_save_is_refused_kept_and_can_be_repeated(ward, desk, other, forms, name):
    url, (field, theirs, mine), stored = forms[name]
    url = url or reverse(f"rules:{name}", args=[ward.pk])
    opened = fields_of(desk.get(url))
    assert submit(other, url, {field: theirs}).status_code == 302
    lines = ward.history.count()

    refused = desk.post(url, opened | {field: mine})
    assert REFUSAL in refused.text and "Dana Director: " in refused.text and "Saved" not in refused.text
    assert (stored(), ward.history.count()) == (theirs, lines)
    assert fields_of(refused)[field] == [mine]
    for _click in range(2):
        assert desk.post(url, fields_of(refused)).status_code == 302
        assert stored() == mine


def test_saving_the_cover_again_keeps_their_other_shifts(ward, desk, other):
    url = reverse("rules:cover", args=[ward.pk])
    morning, _afternoon, night = (f"{shift.pk}-Mon" for shift in ward.shift_types.all())
    opened = fields_of(desk.get(url))
    submit(other, url, {night: 1})
    mistyped = desk.post(url, opened | {morning: "four"})
    refused = desk.post(url, fields_of(mistyped) | {morning: 4})
    assert REFUSAL in refused.text and fields_of(refused)[night] == ["1"]
    desk.post(url, fields_of(refused))
    assert mondays(ward) == ["4", None, "1"]


def test_adding_a_line_does_not_hide_a_change(ward, desk):
    url = reverse("rules:objective", args=[ward.pk])
    opened = fields_of(desk.get(url))
    services.set_objective(ward, None, Objective(rates=[{"amount": 30}]))
    longer = desk.post(url, opened | {"do": "add-stage"})
    assert REFUSAL in desk.post(url, fields_of(longer)).text and objective_of(ward).rates


def test_changes_to_something_else_refuse_nothing(ward, desk, rule, forms):
    urls = {name: forms[name][0] or reverse(f"rules:{name}", args=[ward.pk]) for name in forms}
    opened = {name: fields_of(desk.get(urls[name])) for name in ("rule", "rules", "cover", "priorities")}
    services.switch_rule(rule, None, False)
    services.save_rule(ward, None, {"kind": "cover", "least": 1, "who": {"levels": ["Senior"]}})
    services.set_objective(ward, None, Objective(rates=[{"amount": 30}]))
    for name, fields in opened.items():
        field, value, _other = forms[name][1]
        assert desk.post(urls[name], fields | {field: value}).status_code == 302, name


def test_an_edit_of_a_rule_that_was_deleted_can_be_added_again(ward, desk, rule):
    url, field = reverse("rules:rule", args=[ward.pk, rule.pk]), f"r{rule.pk}-hours"
    opened = fields_of(desk.get(url))
    services.delete_rule(rule, None)
    refused = desk.post(url, opened | {field: "12"})
    assert "This rule was deleted" in refused.text and not ward.rules.exists()
    for _click in range(2):
        desk.post(url, fields_of(refused))
    assert ward.rules.get().params["hours"] == 12 and desk.get(url).status_code == 404


def test_the_delete_button_of_a_hazard_needs_no_mark(ward, desk, rule):
    desk.post(reverse("rules:delete_rule", args=[ward.pk, rule.pk]))
    assert not ward.rules.exists()


def test_a_rule_is_not_deleted_unseen(ward, desk, rule):
    url = reverse("rules:delete_rule", args=[ward.pk, rule.pk])
    opened = fields_of(desk.get(reverse("rules:rule", args=[ward.pk, rule.pk])))
    services.save_rule(ward, None, {"kind": "rest", "hours": 9}, rule)
    refused = desk.post(url, opened, follow=True)
    assert "Not deleted" in refused.text and ward.rules.exists()
    desk.post(url, fields_of(refused))
    assert not ward.rules.exists()
