import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from apps.engine.roster import Assignment
from apps.preferences.services import record_leave
from apps.rules.services import save_rule, save_task
from apps.staff.models import Group, Person
from tests.editor.window import wish
from tests.rosters.wards import grid, valid_roster


def test_the_grid_holds_cells_cover_totals_and_fairness(open_editor):
    window = open_editor()
    assert window.data["cells"][0] == ["D", "D", "", ""]
    assert window.checks["verdict"] == "Every rule is kept"
    assert [(line["label"], line["days"][0][0]) for line in window.checks["cover"]] == [
        ("Day", 1),
        ("Night", 1),
    ]
    totals = window.checks["totals"]
    assert [column["label"] for column in totals["columns"]] == ["Shifts", "Hours", "Nights"]
    assert totals["rows"][2] == ["2", "16", "2"]
    assert ["Nights", "0", "2", "2", "1"] in window.checks["fairness"]


def test_an_edit_is_stored_and_answered_with_what_it_breaks(open_editor, period):
    window = open_editor()
    window.edit(("ann", 2, "D"))
    assert window.draft.roster == valid_roster(period) | grid(period, ann="..D.")
    rest = next(one for one in window.checks["violations"] if one["rows"])
    assert rest["hard"] and "Ann" in rest["sentence"]
    assert rest["cells"] == [[2, 1], [2, 2]]
    assert window.checks["cover"][0]["days"][2] == [2, "1", "over"]
    assert window.checks["verdict"] == "2 rules broken"


def test_an_unfilled_shift_is_a_gap(open_editor):
    window = open_editor()
    window.edit(("bob", 3, ""))
    assert window.checks["cover"][1]["days"][3] == [0, "1", "short"]
    assert window.checks["violations"][0]["gap"] == {"shifts": ["N"], "task": None, "rule": "cover"}


def test_a_cell_holds_several_shifts_and_tasks(open_editor, period):
    save_task(period.unit, None, code="T1", name="Triage")
    open_editor().edit(("sam", 0, "D:T1+N"))
    window = open_editor()
    assert window.data["cells"][0][0] == "D:T1+N"
    assert Assignment("sam", period.first_day, "D", "T1") in window.draft.roster


def test_a_pin_follows_its_cell_and_an_empty_cell_can_be_pinned(open_editor):
    window = open_editor()
    window.edit(("sam", 0, "D", True), ("sam", 3, "", True))
    window.edit(("sam", 0, "N", True), ("ann", 0, "D"))
    assert open_editor().data["pins"] == [[0, 0], [0, 3]]
    assert not any("pinned" in one["sentence"] for one in window.checks["violations"])
    window.edit(("sam", 0, "N", False))
    assert open_editor().data["pins"] == [[0, 3]]


@pytest.mark.parametrize(
    ("change", "cause"),
    [(("sam", 0, "X"), "no shift “X”"), (("sam", 0, "D:T9"), "no task “T9”"), (("zed", 0, "D"), "“zed”")],
)
def test_one_bad_change_stores_none(open_editor, period, change, cause):
    window = open_editor()
    response = window.edit(("bob", 0, "D"), change)
    assert response.status_code == 422
    assert cause in response.json()["error"]
    assert (window.draft.revision, window.draft.roster) == (1, valid_roster(period))


@pytest.mark.parametrize("body", [b"", b"[1]", b"\xff", b'{"revision": 1e99, "layout": "", "changes": []}'])
def test_a_malformed_edit_is_refused(client, draft, body):
    response = client.post(reverse("editor:cells", args=[draft.pk]), body, content_type="application/json")
    assert response.status_code == 400
    assert response.json()["error"]


def test_the_second_of_two_managers_is_refused_and_shown_the_first_ones_work(open_editor, client_for, world):
    first, second = open_editor(), open_editor(client=client_for(world.facility_manager))
    first.edit(("sam", 0, "N"))
    response = second.edit(("sam", 0, ""))
    assert response.status_code == 409
    assert (response.json()["editedBy"], response.json()["cells"][0][0]) == ("Mia Manager", "N")
    assert open_editor().data["cells"][0][0] == "N"


def test_leave_added_later_reaches_an_open_window_and_flags_the_shift(open_editor, world, period):
    window = open_editor()
    assert window.look_again().status_code == 204
    record_leave(world.person, period.days[1], period.days[2])
    latest = window.look_again().json()
    assert latest["cells"][0][1] == "D"
    assert latest["checks"]["clashes"] == [[0, 1]]
    assert sorted(latest["away"]) == [[0, 1, "away"], [0, 2, "away"]]


def test_a_new_name_reaches_an_open_window(open_editor, unit):
    window = open_editor()
    unit.people.filter(code="ann").update(name="Anna")
    assert window.look_again().json()["people"][2]["name"] == "Anna"


def test_the_stronger_wish_of_a_day_decides_its_mark(open_editor, period):
    wish(period, "sam", 0, "D")
    wish(period, "sam", 1, "D")
    wish(period, "sam", 1, weight=3)
    assert open_editor().checks["wishes"] == {"met": [[0, 0]], "missed": [[0, 1]]}


def test_cover_by_a_group_has_its_own_line(open_editor, unit):
    Group.objects.create(unit=unit, name="leads").people.add(unit.people.get(code="sam"))
    save_rule(
        unit, None, {"kind": "cover", "who": {"groups": ["leads"]}, "what": {"shifts": ["D"]}, "preferred": 1}
    )
    line = open_editor().checks["cover"][1]
    assert line["label"] == "D · leads"
    assert [day[2] for day in line["days"]] == ["ok", "ok", "low", "low"]


def test_cover_in_per_cent_is_shown_as_whole_people(open_editor, unit):
    Group.objects.create(unit=unit, name="leads").people.add(unit.people.get(code="sam"))
    scope = {"who": {"groups": ["leads"]}, "what": {"shifts": ["D"]}}
    save_rule(unit, None, {"id": "share", "kind": "cover", "least": 40, "percent": True, **scope})
    checks = open_editor().checks
    assert checks["cover"][1]["days"] == [[1, "–", "ok"]] * 2 + [[0, "1", "short"]] * 2
    assert checks["violations"][0]["gap"] == {"shifts": ["D"], "task": None, "rule": "share"}


def test_the_history_has_one_line_for_a_sitting(open_editor, unit):
    window = open_editor()
    window.edit(("sam", 0, ""))
    window.edit(("sam", 1, ""))
    assert [entry.actor_name for entry in unit.history.filter(summary__startswith="Edited")] == [
        "Mia Manager"
    ]


def test_queries_do_not_grow_with_staff(client, open_editor, draft, unit):
    def queries():
        with CaptureQueriesContext(connection) as seen:
            assert client.get(draft.get_absolute_url()).status_code == 200
            window = open_editor()
            assert window.edit(("sam", 0, "")).status_code == 200
            assert window.panel("gap", 0, shift="D").status_code == 200
            assert window.panel("cell", 0, person="sam").status_code == 200
        return len(seen)

    queries()
    few = queries()
    Person.objects.bulk_create(Person(unit=unit, code=f"p{n}", name=f"Person {n}") for n in range(30))
    assert queries() == few


def test_a_draft_of_an_empty_unit_says_what_is_missing(client, draft, unit):
    unit.rules.all().delete()
    unit.shift_types.all().delete()
    response = client.get(draft.get_absolute_url(), follow=True)
    assert response.redirect_chain == [(draft.period.get_absolute_url(), 302)]
    assert "shift" in str(next(iter(response.context["messages"])))


def test_a_dose_just_over_its_limit_does_not_read_as_the_limit(open_editor, unit):
    save_rule(
        unit, None, {"kind": "exposure", "hazard": "lifting", "shift_levels": {"D": 0.125, "N": 0.12505}}
    )
    assert [row[-1] for row in open_editor().checks["totals"]["rows"]] == ["100%", "100%", "101%", "101%"]
