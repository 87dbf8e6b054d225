import csv
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from apps.rotation.services import set_goals
from apps.rules.selectors import objective_of
from apps.rules.services import save_rule, switch_rule
from apps.staff.models import Person
from tests.rosters.wards import PAST_MONDAY, make_draft, make_release
from tests.rotation.plants import make_day, plan, rotated

ROTATED = "91.88%"  # 4 h at 87 dBA and 4 h at 79 dBA under NIOSH: 79.37% + 12.5%, rounded up.


@pytest.fixture
def period(plant):
    return make_day(plant)


def board(client, draft):
    return client.get(reverse("rotation:draft", args=[draft.pk]))


def test_the_board_has_each_workers_tasks_and_dose(client, period):
    response = board(client, make_draft(period, plan(period, sam="SAW SAW", cleo="PACK PACK")))
    sam, cleo = response.context["board"]["rows"]
    assert sam["periods"] == [[("Sawing", 0)], [("Sawing", 0)]]
    assert [(row["doses"][0].text, row["doses"][0].over) for row in (sam, cleo)] == [
        ("158.75%", True),
        ("25%", False),
    ]
    assert "This plan breaks 1 rule" in response.text


def test_a_dose_a_hair_over_the_limit_is_over(client, period):
    save_rule(period.unit, None, {"kind": "exposure", "hazard": "heat", "task_levels": {"SAW": 0.2501}})
    heat = board(client, make_draft(period, rotated(period))).context["board"]["rows"][0]["doses"][1]
    assert (heat.text, heat.over) == ("100.04%", True)


def test_output_against_demand_and_learning_curves(client, period):
    save_rule(period.unit, None, {"kind": "demand", "what": {"tasks": ["SAW"]}, "least": 70})
    rates = {"learning": -0.5, "forgetting": -0.1, "boredom": 0.1, "disliked": ["PACK"]}
    save_rule(period.unit, None, {"kind": "learning", "who": {"people": ["sam"]}, **rates})
    page = board(client, make_draft(period, rotated(period))).context
    assert [(one["made"], one["target"], one["missed"]) for one in page["outputs"]] == [("60", "70", True)]
    (curve,) = page["curves"]
    assert curve["points"][1]["words"].endswith("Afternoon, Packing: skill 82%, motivation 90%")


def test_the_price_of_safety(client, period, run_tasks):
    draft = make_draft(period, rotated(period))
    with run_tasks():
        client.post(reverse("rotation:without_limits", args=[period.pk]), {"draft": draft.pk})
    price = board(client, draft).context["price"]
    assert ("Work score", "8", "12") in price["figures"]
    assert ("Highest daily dose", ROTATED, "158.75%") in price["figures"]
    assert price["run"].result_draft.is_what_if and not price["stale"]
    save_rule(period.unit, None, {"kind": "count", "most": 2})
    assert board(client, draft).context["price"]["stale"]


def test_goals_are_kept_in_order(client, plant):
    address = reverse("rotation:overview", args=[plant.pk])
    client.post(address, {"first": "dose", "third": "workers"})
    assert [stage.terms[0].measure for stage in objective_of(plant).stages] == ["dose", "workers"]
    assert "only once" in client.post(address, {"first": "cost", "second": "cost"}).text


@pytest.mark.parametrize(
    "should", [{"kind": "count", "most": 1, "weight": 5}, {"kind": "cover", "least": 1, "preferred": 2}]
)
def test_should_rules_come_before_the_goals_whichever_was_saved_first(plant, should):
    def measures():
        return [stage.terms[0].measure for stage in objective_of(plant).stages]

    save_rule(plant, None, {"kind": "count", "most": 2})
    assert measures() == ["work_score"]
    rule = save_rule(plant, None, should)
    assert measures() == ["penalties", "work_score"]
    switch_rule(rule, None, False)
    set_goals(plant, None, ["dose"])
    assert measures() == ["dose"]
    switch_rule(rule, None, True)
    save_rule(plant, None, should)
    assert measures() == ["penalties", "dose"]
    set_goals(plant, None, ["cost"])
    assert measures() == ["penalties", "cost"]


def test_a_worker_sees_only_their_own_published_tasks(client_for, world, period):
    def own_day():
        page = client_for(world.staff).get(reverse("rotation:today"), {"day": PAST_MONDAY})
        return page.text.partition("<main")[2]

    make_draft(period, rotated(period))
    assert "No tasks on this day" in own_day()
    make_release(period, plan(period, sam="PACK PACK", cleo="SAW SAW"), reason="A trial")
    text = own_day()
    assert "Packing" in text and "25%" in text and "not measured" in text
    assert "Sawing" not in text and "158.75" not in text


def test_the_record_keeps_the_levels_of_its_time_and_says_that_they_are_computed(client, plant, period):
    make_release(period, rotated(period))
    noise = plant.rules.get(code="noise")
    save_rule(plant, None, noise.data | {"task_levels": {"SAW": 85}}, noise)
    later = make_day(plant, PAST_MONDAY + timedelta(1))
    make_release(later, rotated(later))

    def download(**query):
        response = client.get(reverse("rotation:record", args=[plant.pk]), {"csv": 1, **query})
        return list(csv.DictReader(response.content.decode("utf-8-sig").splitlines()))

    rows = download(person="sam")
    assert [(row["Day"], row["Dose, % of the limit"]) for row in rows] == [
        ("2024-01-01", "91.88"),
        ("2024-01-02", "50.0"),
    ]
    assert rows[0]["Work"] == "Morning (Sawing) + Afternoon (Packing)"
    assert all(row["Basis"] == "Computed from the levels entered, not measured" for row in rows)
    assert [row["Staff ID"] for row in download(first="2024-01-02")] == ["cleo", "sam"]


def test_queries_do_not_grow_with_staff(client, plant, period):
    draft = make_draft(period, rotated(period))

    def queries():
        with CaptureQueriesContext(connection) as seen:
            board(client, draft)
            client.get(reverse("rotation:table", args=[plant.pk, "skills"]))
        return len(seen)

    queries()
    few = queries()
    Person.objects.bulk_create(Person(unit=plant, code=f"p{n}", name=f"Person {n}") for n in range(20))
    assert queries() == few
