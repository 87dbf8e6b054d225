from datetime import date, timedelta

import pytest
from django.urls import reverse

from apps.preferences.models import Questionnaire
from apps.rosters.errors import RosterError
from apps.rosters.forms import next_span
from apps.rosters.models import Period
from apps.rosters.selectors import with_state
from apps.rosters.services.periods import create_period, delete_period
from apps.rosters.services.runs import start_run
from tests.rosters.wards import MONDAY, make_draft, make_period, make_release


@pytest.mark.parametrize(
    ("first", "last", "cause"),
    [(5, 4, "before the first day"), (10, 376, "at most 366 days"), (3, 9, "overlap"), (-9, 9, "overlap")],
)
def test_impossible_days_are_refused(unit, first, last, cause):
    make_period(unit)
    with pytest.raises(RosterError, match=cause):
        create_period(unit, MONDAY + timedelta(first), MONDAY + timedelta(last), actor=None)
    assert Period.objects.count() == Questionnaire.objects.count() == 1


@pytest.mark.parametrize("days", [1, 366])
def test_a_period_may_be_a_day_or_a_leap_year(unit, days):
    assert len(make_period(unit, date(2028, 1, 1), days).days) == days


@pytest.mark.parametrize(
    ("days", "title", "following"),
    [
        (31, "January 2028", (date(2028, 2, 1), date(2028, 2, 29))),
        (14, "1 Jan – 14 Jan 2028", (date(2028, 1, 15), date(2028, 1, 28))),
    ],
)
def test_the_next_period_offered_is_like_the_last(unit, days, title, following):
    assert make_period(unit, date(2028, 1, 1), days).title == title
    assert next_span(unit) == following


def test_the_form_opens_a_questionnaire_until_the_end_of_the_local_day(unit, owner, client_for):
    unit.time_zone = "Asia/Bangkok"
    unit.save()
    data = {"first_day": "2150-03-01", "last_day": "2150-03-31", "deadline": "2150-02-20"}
    response = client_for(owner).post(reverse("rosters:new_period", args=[unit.pk]), data, follow=True)
    assert Period.objects.get().questionnaire.deadline.isoformat() == "2150-02-20T16:59:00+00:00"
    assert "no shifts yet" in response.text


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ({"first_day": "2150-01-06", "last_day": "2150-01-20"}, "overlap"),
        ({"first_day": "0001-01-01", "last_day": "0001-01-02"}, "Choose days in the years"),
        ({"first_day": "2151-01-06", "last_day": "2151-01-20", "deadline": "9999-12-31"}, "Choose a day"),
    ],
)
def test_a_refused_form_keeps_what_was_typed(unit, owner, client_for, data, cause):
    make_period(unit)
    page = client_for(owner).post(reverse("rosters:new_period", args=[unit.pk]), data).text
    assert cause in page
    assert all(f'value="{typed}"' in page for typed in data.values())


def test_only_an_unpublished_period_can_be_deleted(unit):
    published, planned = make_period(unit), make_period(unit, MONDAY + timedelta(7))
    make_release(published)
    make_draft(planned)
    delete_period(planned, actor=None)
    with pytest.raises(RosterError, match="published"):
        delete_period(published, actor=None)
    assert list(Period.objects.all()) == [published]
    assert Questionnaire.objects.count() == 1


def test_a_period_knows_whether_it_has_a_draft_or_a_run_under_way(unit):
    drafted, working, _bare = (make_period(unit, MONDAY + timedelta(7 * week)) for week in range(3))
    make_draft(drafted)
    start_run(working, actor=None)
    states = [(one.drafted, one.working) for one in with_state(unit.periods.order_by("first_day"))]
    assert states == [(True, False), (False, True), (False, False)]
