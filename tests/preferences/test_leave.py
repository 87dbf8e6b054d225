from datetime import date, time, timedelta

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from apps.preferences.models import Leave
from apps.preferences.problem import absences
from apps.preferences.services import cancel_leave, decide_leave, record_leave, request_leave

EVE, NEW_YEAR = date(2149, 12, 31), date(2150, 1, 1)


def test_leave_across_years_counts_once_approved(world):
    leave = request_leave(world.person, EVE - timedelta(40), NEW_YEAR + timedelta(40), kind="study")
    assert world.manager.notifications.get().url == reverse("changes:leave", args=[leave.pk])
    assert not absences(world.unit, NEW_YEAR, NEW_YEAR)
    decide_leave(leave, approve=True, by=world.manager, reply="Good luck")
    assert [(one.person, one.kind) for one in absences(world.unit, NEW_YEAR, NEW_YEAR)] == [("sam", "study")]
    assert world.staff.notifications.get().body == "Good luck"
    with pytest.raises(ValidationError, match="already been decided"):
        decide_leave(leave, approve=False, by=world.manager)
    cancel_leave(leave, by=world.staff)
    assert not absences(world.unit, NEW_YEAR, NEW_YEAR)


def test_parts_of_one_day_may_adjoin_but_not_overlap(world):
    record_leave(world.person, EVE, EVE, since=time(0), until=time(12))
    record_leave(world.person, EVE, EVE, since=time(12), until=time(0))
    assert [one.hours for one in absences(world.unit, EVE, EVE)] == [(0, 720), (720, 1440)]
    with pytest.raises(ValidationError, match="already has leave"):
        request_leave(world.person, EVE, NEW_YEAR)


def test_recording_twice_changes_nothing(world):
    assert record_leave(world.person, EVE, EVE) == record_leave(world.person, EVE, EVE)
    assert Leave.objects.count() == 1


def test_only_a_manager_cancels_leave_that_has_begun(world):
    leave = record_leave(world.person, date(2020, 1, 1), date(2020, 1, 2))
    with pytest.raises(ValidationError, match="has begun"):
        cancel_leave(leave, by=world.staff)
    assert cancel_leave(leave, by=world.manager).status == "cancelled"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"last_day": "2149-12-01"}, "before the first day"),
        ({"last_day": "2159-12-01"}, "more than five years"),
        ({"first_day": "9999-12-31"}, "Check the year"),
        ({"first_day": "0001-01-01"}, "Check the year"),
        ({"since": "09:00"}, "Give both times"),
    ],
)
def test_a_bad_request_names_its_cause_and_keeps_what_was_typed(world, client_for, typed, cause):
    data = {"kind": "annual", "first_day": EVE, "note": "Skiing"} | typed
    page = client_for(world.staff).post(reverse("preferences:leave"), data).text
    assert cause in page and "Skiing" in page and not Leave.objects.exists()


def counted(unit):
    return [(one.kind, one.paid_minutes) for one in absences(unit, EVE, EVE)]


@pytest.mark.parametrize(
    ("hours", "absence"), [("", ("leave", None)), ("7.5", ("leave", 450)), ("0", ("unavailable", None))]
)
def test_a_manager_enters_leave_with_the_hours_that_it_counts_for(world, client_for, hours, absence):
    request_leave(world.person, EVE, EVE, kind="other")
    form = {"person": world.person.pk, "kind": "other", "first_day": EVE, "paid_hours": hours}
    client_for(world.manager).post(reverse("changes:sick_call", args=[world.unit.pk]), form)
    assert counted(world.unit) == [absence]


def test_only_a_manager_says_how_requested_leave_counts_and_can_correct_it(world, client_for):
    form = {"kind": "parental", "first_day": EVE, "paid_hours": 24}
    client_for(world.staff).post(reverse("preferences:leave"), form)
    leave, manager = Leave.objects.get(), client_for(world.manager)
    page = reverse("changes:leave", args=[leave.pk])
    assert leave.paid_minutes is None
    assert "no paid hours" in manager.post(page, {"kind": "unpaid", "paid_hours": 4, "approve": ""}).text
    assert not counted(world.unit)
    manager.post(page, {"kind": "parental", "paid_hours": "3.33", "approve": ""})
    assert counted(world.unit) == [("leave", 200)] and 'value="3.33"' in manager.get(page).text
    manager.post(page, {"kind": "unpaid", "save": ""})
    assert counted(world.unit) == [("unpaid", None)]
