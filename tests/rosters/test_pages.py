from datetime import datetime, time, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from apps.preferences.services import record_leave, save_answer
from apps.preferences.wishes import Wishes
from apps.rosters.models import Release
from apps.rosters.panels import distance
from apps.rosters.services.drafts import draft_from_release, save_draft
from apps.rosters.services.releases import revise
from apps.rules.services import save_rule, save_shift, save_task
from apps.staff.models import Person
from tests.rosters.wards import MONDAY, PAST_MONDAY, grid, make_draft, make_period, make_release, valid_roster

MINE = "/my/roster/"


def test_the_period_page_says_who_has_not_answered_and_warns_of_too_few_people(world, client_for):
    period = make_period(world.unit)
    save_answer(period.questionnaire, world.person, Wishes(preferred={MONDAY: "D"}))
    client = client_for(world.manager)
    page = client.get(period.get_absolute_url()).text
    assert "1 of 4 have answered" in page
    assert "No answer from Cleo Colleague, Ann, Bob." in page
    assert "do not add up" not in page
    save_rule(world.unit, None, {"kind": "cover", "least": 5})
    assert "do not add up" in client.get(period.get_absolute_url()).text


@pytest.mark.parametrize(
    ("scores", "phrase"),
    [
        ([(100, 100, True)], "Best possible"),
        ([(100, 99.999, False)], "At most 0.1% from the best"),
        ([(100, None, False)], "Not known yet"),
        ([(5, 5, True), (10, 9, False)], "Best possible on “0”; at most 10% from it on “1”"),
    ],
)
def test_the_distance_from_the_best_never_flatters(scores, phrase):
    rows = [{"name": str(n), "value": v, "bound": b, "proven": p} for n, (v, b, p) in enumerate(scores)]
    assert distance(rows)[1] == phrase


def test_publishing_shows_changes_people_and_what_it_would_undo(world, client_for):
    period = make_period(world.unit)
    first = make_release(period)
    draft = draft_from_release(first, actor=None)
    revise(first, grid(period, sam="D...", cleo="..DD", ann="NN..", bob=".DNN"), actor=None, kind="swap")
    response = client_for(world.manager).get(reverse("rosters:publish", args=[draft.pk]))
    tuesday = MONDAY + timedelta(1)
    assert response.context["changes"] == [
        ("Sam Staff", [(tuesday, "Off", "Day")]),
        ("Bob", [(tuesday, "Day", "Off")]),
    ]
    assert (response.context["told"], response.context["untold"]) == (1, ["Bob"])
    assert "Release 2 came out after this draft" in response.text


def test_publishing_lists_the_shifts_that_nobody_could_take_over(world, client_for):
    draft, client = make_draft(make_period(world.unit)), client_for(world.manager)
    save_rule(world.unit, None, {"kind": "count", "most": 2})
    assert len(client.get(reverse("rosters:publish", args=[draft.pk])).context["fragile"]) == 8


def test_the_publish_form_asks_for_a_reason_and_keeps_it_when_the_draft_moved(world, client_for):
    period, client = make_period(world.unit), client_for(world.manager)
    draft = make_draft(period, grid(period, sam="DDDD"))
    url, data = reverse("rosters:publish", args=[draft.pk]), {"revision": 1, "based_on": 0}
    assert "Give a reason" in client.post(url, data).text
    save_draft(draft, revision=1, actor=world.facility_manager, name="Final")
    page = client.post(url, data | {"reason": "Closed at <night>"}).text
    assert "Dana Director changed this draft" in page
    assert "Closed at &lt;night&gt;" in page
    for _click in range(2):
        client.post(url, data | {"revision": 2, "reason": "Closed at night"})
    assert Release.objects.get().reason == "Closed at night"


def test_a_past_day_is_corrected_by_a_new_release(world, client_for):
    period, client = make_period(world.unit, PAST_MONDAY), client_for(world.manager)
    make_release(period)
    url = f"{reverse('rosters:correct', args=[period.pk])}?day={PAST_MONDAY}"
    data = {"based_on": 1, "reason": "Cleo came in", "worked-cleo": ["D:"], "worked-ann": ["N:"]}
    client.post(url, data)
    assert "changed while you had this page open" in client.post(url, data).text
    corrected = Release.objects.last()
    assert (corrected.number, corrected.kind) == (2, "correction")
    assert corrected.roster == grid(period, sam=".D..", cleo="D.DD", ann="NN..", bob="..NN")


def test_a_correction_can_record_a_person_and_a_shift_added_since(world, client_for):
    period = make_period(world.unit, PAST_MONDAY)
    make_release(period)
    Person.objects.create(unit=world.unit, code="nia", name="Nia")
    save_shift(world.unit, None, code="L", name="Late", start="14:00", minutes=480)
    data = {"based_on": 1, "reason": "Busy", "worked-sam": ["D:"], "worked-ann": ["N:"], "worked-nia": ["L:"]}
    client_for(world.manager).post(f"{reverse('rosters:correct', args=[period.pk])}?day={PAST_MONDAY}", data)
    corrected = Release.objects.last()
    assert corrected.roster == valid_roster(period) | grid(period, nia="L...")
    assert corrected.breaches == []


def test_only_the_draft_published_last_is_marked_as_published(world, client_for):
    period = make_period(world.unit)
    make_release(period)
    second = make_release(period, grid(period, cleo="DD..", sam="..DD", ann="NN..", bob="..NN"))
    revise(second, second.roster - grid(period, bob="...N"), actor=None, kind="sick_call")
    rows = client_for(world.manager).get(period.get_absolute_url()).context["drafts"]
    assert [row["published"] for row in rows] == [True, False]


def test_publishing_warns_of_changes_to_shifts_that_began_today(world, client_for, monkeypatch):
    period = make_period(world.unit)
    make_release(period)
    draft = make_draft(period, grid(period, cleo="DD..", sam="..DD", bob="NN..", ann="..NN"))
    monkeypatch.setattr(timezone, "now", lambda: datetime.combine(MONDAY, time(9), world.unit.zone))
    page = client_for(world.manager).get(reverse("rosters:publish", args=[draft.pk]))
    assert page.context["past_changes"] == 2  # The day shift changes hands; the night is still to come.


def test_days_to_come_cannot_be_corrected(world, client_for):
    period = make_period(world.unit)
    make_release(period)
    url = f"{reverse('rosters:correct', args=[period.pk])}?day={MONDAY}"
    assert "Nothing to correct" in client_for(world.manager).post(url, {"based_on": 1, "reason": "x"}).text


def test_staff_see_releases_only_and_never_why_someone_is_away(world, client_for):
    period, client = make_period(world.unit), client_for(world.staff)
    make_draft(period)
    assert "No roster has been published yet" in client.get(MINE, {"period": period.pk}).text
    record_leave(world.colleague_person, MONDAY, MONDAY, kind="sick")
    release = make_release(period, reason="Cleo has flu")
    make_draft(period, grid(period, sam="NNNN"))
    response = client.get(release.get_absolute_url(), follow=True)
    week = response.context["calendar"][0]
    assert [[shift["name"] for shift in day["shifts"]] for day in week[:4]] == [["Day"], ["Day"], [], []]
    assert "Cleo Colleague" in response.text
    assert ">Away<" in response.text
    assert not any(word in response.text.lower() for word in ("sick", "has flu"))


def test_names_and_tasks_stay_text_on_the_roster(world, client_for):
    period = make_period(world.unit)
    save_task(world.unit, None, code="LEAD", name="<i>In charge")
    save_shift(world.unit, None, world.unit.shift_types.get(code="D"), name='"><b>Day')
    roster = frozenset(a._replace(task="LEAD") for a in valid_roster(period))
    page = client_for(world.staff).get(make_release(period, roster).get_absolute_url(), follow=True).text
    assert page.count('<span class="task">&lt;i&gt;In charge</span>') == 8
    assert "<b>Day" not in page


def test_another_units_period_is_not_shown_to_staff(world, client_for):
    foreign = make_period(world.outside_unit)
    make_release(foreign)
    for query in ({"period": foreign.pk}, {"unit": foreign.unit_id}, {"period": "9" * 40, "week": "²"}):
        assert "No roster has been published yet" in client_for(world.staff).get(MINE, query).text


def test_query_counts_do_not_grow_with_staff(world, client_for):
    manager, nurse = client_for(world.manager), client_for(world.staff)
    period = make_period(world.unit, PAST_MONDAY)

    def counts(roster):
        release = make_release(period, roster, reason="Short of staff")
        visits = [
            (manager, reverse("rosters:periods", args=[world.unit.pk])),
            (manager, period.get_absolute_url()),
            (manager, release.get_absolute_url()),
            (manager, reverse("rosters:publish", args=[make_draft(period).pk])),
            (manager, reverse("rosters:correct", args=[period.pk])),
            (nurse, MINE),
        ]
        found = []
        for client, url in visits:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(url).status_code == 200
            found.append(len(queries))
        return found

    make_release(period)
    save_answer(period.questionnaire, world.unit.people.get(code="sam"), Wishes(preferred={PAST_MONDAY: "D"}))
    few = counts(grid(period, sam="DDDD"))
    for number in range(20):
        person = Person.objects.create(unit=world.unit, code=f"p{number}", name=f"Person {number}")
        save_answer(period.questionnaire, person, Wishes(preferred={PAST_MONDAY: "D"}))
        record_leave(person, PAST_MONDAY, PAST_MONDAY)
    assert counts(grid(period, **{f"p{number}": ".DDN" for number in range(20)})) == few


@pytest.mark.parametrize("route", ["staff:deactivate", "staff:delete_person"])
def test_deactivating_says_how_many_published_shifts_are_to_come(world, client_for, route):
    for first in (PAST_MONDAY, MONDAY):
        make_release(make_period(world.unit, first))
    page = client_for(world.manager).post(reverse(route, args=[world.unit.pk, world.person.pk]), follow=True)
    assert "still has 2 published shifts to come" in page.text
