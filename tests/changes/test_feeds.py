"""Feeds are written with icalendar, and read back here with vobject."""

from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
import vobject
from django.urls import reverse

from apps.changes import feeds
from apps.changes.models import Feed
from apps.changes.services import swaps
from apps.staff.services import deactivate_person, save_person
from tests.changes.ward import ROWS, Ward


def fetch(client, token):
    return client.get(reverse("changes:feed", args=[token]))


def events(client, token):
    response = fetch(client, token)
    assert response["Content-Type"] == "text/calendar; charset=utf-8"
    return {event.uid.value: event for event in vobject.readOne(response.text).contents.get("vevent", [])}


@pytest.mark.parametrize(
    ("saturday", "start", "hours"), [(date(2027, 3, 27), 21, 7), (date(2027, 10, 30), 20, 9)]
)
def test_the_night_on_which_the_clocks_change(world, client, clock, saturday, start, hours):
    clock(saturday - timedelta(9))
    world.unit.time_zone = "Europe/Berlin"
    world.unit.save()
    ward = Ward(world.unit, saturday)
    night, next_night = events(client, feeds.new_token(ward.ann.user)).values()
    assert night.dtstart.value == datetime(*saturday.timetuple()[:3], start, tzinfo=UTC)
    assert night.dtend.value - night.dtstart.value == timedelta(hours=hours)
    for event in (night, next_night):
        local = [
            part.value.astimezone(ZoneInfo("Europe/Berlin")).hour for part in (event.dtstart, event.dtend)
        ]
        assert local == [22, 6]


def test_ids_are_stable_and_a_shift_given_away_leaves_the_feed(ward, client):
    giver, taker = feeds.new_token(ward.sam.user), feeds.new_token(ward.cleo.user)
    gone, kept = events(client, giver)
    swaps.approve(ward.agreed(), by=None)
    assert list(events(client, giver)) == [kept]
    assert events(client, giver)[kept].sequence.value == "2"
    assert len(events(client, taker)) == 3
    ward.publish(**ROWS)
    assert list(events(client, feeds.new_token(ward.sam.user))) == [gone, kept]


def test_names_stay_text(world, client):
    world.unit.name = "หอผู้ป่วย; 3, \\ east\nEND:VEVENT " + "ü" * 60
    world.unit.save()
    found = events(client, feeds.new_token(Ward(world.unit).sam.user))
    assert [event.location.value for event in found.values()] == [world.unit.name] * 2


def test_an_address_ends_when_replaced_revoked_or_the_person_leaves(ward, client, client_for):
    old, new = feeds.new_token(ward.sam.user), feeds.new_token(ward.sam.user)
    assert (fetch(client, old).status_code, fetch(client, new).status_code) == (404, 200)
    assert new not in str(Feed.objects.values())
    client_for(ward.sam.user).post(reverse("changes:calendar"), {"revoke": ""})
    assert fetch(client, new).status_code == 404
    token = feeds.new_token(ward.sam.user)
    deactivate_person(ward.sam, None)
    assert fetch(client, token).status_code == 404 and not Feed.objects.exists()


def test_a_leaver_loses_roster_and_feed_once_the_last_night_is_over(ward, client, client_for, clock):
    ward.unit.time_zone = "Pacific/Pago_Pago"
    ward.unit.save()
    save_person(ward.unit, None, ward.ann, ends=ward.day(1))
    token = feeds.new_token(ward.ann.user)

    def reached():
        own = client_for(ward.ann.user)
        return (
            "Cleo" in own.get(reverse("rosters:mine")).text,
            own.get(reverse("preferences:answer", args=[ward.period.questionnaire_id])).status_code,
            fetch(client, token).status_code,
        )

    clock(ward.day(2), 18)  # 07:00 there.
    assert reached() == (True, 200, 200)
    clock(ward.day(3), 0)
    assert reached() == (False, 404, 404)
