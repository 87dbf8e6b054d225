from django.urls import reverse

from apps.editor.forms import TradeOffForm
from apps.engine.objectives.registry import measure_named
from apps.rules.services import save_shift, set_objective
from apps.staff.services import deactivate_person
from tests.editor.window import cost_against_wishes_of, wish
from tests.rosters.wards import grid, make_draft, make_period, make_release, valid_roster


def compare(client, period, *keys):
    return client.get(reverse("editor:compare", args=[period.pk]), {"draft": keys})


def test_two_drafts_side_by_side(client, period, draft):
    make_draft(period, valid_roster(period) - grid(period, bob="...N"), name="By hand")
    page = compare(client, period).context
    lines = {line.label: line.cells for line in dict(page["sections"])["Rules"]}
    assert lines["Rules broken"] == lines["Shifts short of staff"] == [("0", True), ("1", False)]
    assert lines["“Should” rules missed"] == [("0", False), ("0", False)]
    assert [name for name, _rows in page["people"]] == ["Bob"]


def test_a_leaver_and_a_retired_shift_stay_in_the_comparison(client, period, draft):
    make_draft(period, valid_roster(period) - grid(period, bob="...N"))
    deactivate_person(period.unit.people.get(code="bob"), None)
    save_shift(period.unit, None, period.unit.shift_types.get(code="N"), active=False)
    assert [name for name, _rows in compare(client, period).context["people"]] == ["Bob"]


def test_the_published_roster_can_be_compared_and_other_periods_drafts_cannot(client, period, world):
    release, elsewhere = make_release(period), make_draft(make_period(world.outside_unit))
    own = make_draft(period)
    page = compare(client, period, "published", own.pk, elsewhere.pk).context
    assert [roster for _letter, roster in page["columns"]] == [release, own]


def test_one_draft_is_too_few_and_five_too_many(client, period, draft):
    assert "It takes two rosters" in compare(client, period).text
    response = compare(client, period, draft.pk, *(make_draft(period).pk for _ in range(4)))
    assert len(response.context["columns"]) == 4 and "At most 4" in response.text


def test_each_point_of_the_front_opens_its_roster(client, period, run_tasks, open_editor):
    set_objective(period.unit, None, cost_against_wishes_of("sam"))
    wish(period, "sam", 0, "D")
    wish(period, "sam", 1, "D")
    url = reverse("editor:tradeoff", args=[period.pk])
    assert "No trade-offs worked out yet" in client.get(url).text
    with run_tasks():
        client.post(url, {"time_limit": 300})
    response = client.get(url)
    points = response.context["chart"]["points"]
    assert [(point["first"], point["x"], point["y"]) for point in points] == [
        ("0", "0.00%", "100.00%"),
        ("10", "50.00%", "50.00%"),
        ("20", "100.00%", "0.00%"),
    ]
    for shifts, point in enumerate(points):
        assert f'class="point" href="{point["draft"].get_absolute_url()}"' in response.text
        assert open_editor(point["draft"]).data["cells"][0].count("D") == shifts


def test_any_two_different_measures_can_be_weighed(client, period):
    data = {"first": "cost", "second": "cost", "time_limit": 60}
    response = client.post(reverse("editor:tradeoff", args=[period.pk]), data)
    assert "Choose two different measures" in response.text
    assert not period.runs.exists()
    client.post(reverse("editor:tradeoff", args=[period.pk]), data | {"second": "unfairness"})
    stages = period.runs.get().problem["objective"]["stages"]
    assert [stage["terms"][0]["measure"] for stage in stages] == ["cost", "unfairness"]


def test_every_measure_offered_for_a_trade_off_is_one_that_a_front_takes():
    assert all(measure_named(name).encode for name, _label in TradeOffForm.CHOICES if name)
