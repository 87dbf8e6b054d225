"""Erasing one of two people of the same name in one unit."""

from datetime import timedelta

import pytest
from django.core.management import CommandError

from apps.accounts.models import User
from apps.changes.services import absences, swaps
from apps.engine.options import Swap
from apps.notifications.models import Notification
from apps.preferences.services import record_leave, request_leave, save_answer
from apps.preferences.wishes import Wishes
from apps.rosters.models import Draft, Release
from apps.rosters.services.drafts import create_draft
from apps.rosters.services.releases import publish
from apps.staff.history import record
from apps.staff.models import Person
from apps.staff.services import save_person
from tests.operations.test_personal_data import erase, everything_stored, exported_history
from tests.rosters.wards import MONDAY, grid, make_period, make_release, valid_roster
from tests.support.world import make_manager

JUNE = MONDAY + timedelta(150)


@pytest.fixture
def period(world):
    return make_period(world.unit)


@pytest.fixture
def twin(world, period):
    """Ann of the ward of four, under Sam's name."""
    user = User.objects.create_user("twin@example.org", name="Sam Staff")
    Person.objects.filter(code="ann").update(name="Sam Staff", user=user)
    return Person.objects.get(code="ann")


def lines(unit, holding=""):
    return list(
        unit.history.filter(summary__contains=holding).order_by("pk").values_list("summary", flat=True)
    )


def test_leave_and_wishes_go_by_whose_they_are(world, period, twin, tmp_path):
    sam, by = world.person, world.manager
    own, other = (record_leave(p, day, day, by=by) for p, day in [(sam, JUNE), (twin, JUNE + timedelta(1))])
    for person in (sam, twin):
        request_leave(person, JUNE + timedelta(9), JUNE + timedelta(9))
    save_answer(period.questionnaire, sam, Wishes({MONDAY: "D"}), by=by)
    exported = "\n".join(exported_history(sam, tmp_path))
    assert own.when in exported and other.when not in exported

    printed = erase(str(sam.pk), "--yes")
    assert lines(world.unit, "Sam Staff") == [f"Entered leave for Sam Staff: {other.when}."]
    assert not lines(world.unit, own.when) and not lines(world.unit, "wishes")
    assert str(twin.leave.last().pk) in Notification.objects.get(user=by).url
    assert "cannot be told apart" not in printed


def test_swaps_and_sick_calls_go_by_whose_shifts_moved(world, period, twin):
    make_release(period, grid(period, sam="DD..", cleo="...D", ann="NN..", bob="..NN"), "Test")
    period.refresh_from_db()
    offer = swaps.offer_shift(period, world.person, MONDAY, "D", [Swap("cleo", None)], "my divorce hearing")
    swaps.approve(swaps.accept(offer.proposals.get()), by=world.manager)
    absences.mark_away(twin, MONDAY, MONDAY, by=world.manager)

    assert "cannot be told apart" not in erase(str(world.person.pk), "--yes")
    swap = f"{offer} goes from Former colleague {world.person.pk} to Cleo Colleague."
    assert [release.reason for release in Release.objects.all()] == ["Test", swap, "Sam Staff is away."]
    assert lines(world.unit, swap) and lines(world.unit, "Sam Staff is away.")
    assert "my divorce hearing" not in everything_stored()
    assert not Notification.objects.filter(subject__contains="Sam Staff").exists()


def test_a_broken_rule_goes_by_who_breaks_it(world, period, twin):
    make_release(period, grid(period, sam="ND..", ann="..ND", cleo="D.D.", bob=".N.N"), "Test")
    before = Release.objects.get().breaches
    erase(str(twin.pk), "--yes")
    assert len(before) == 2
    assert Release.objects.get().breaches == [
        before[0],
        before[1].replace("Sam Staff", f"Former colleague {twin.pk}"),
    ]


def test_what_two_managers_of_one_name_published_goes_by_account(world, period):
    second = make_manager("mia2@example.org", "Mia Manager", world.facility, world.unit)
    for actor, each in [(world.manager, period), (second, make_period(world.unit, JUNE))]:
        draft = create_draft(each, actor=actor, roster=valid_roster(each))
        publish(draft, revision=1, based_on=0, actor=actor, reason="")
    printed = erase(world.manager.email, "--yes")
    assert [release.published_by_name for release in Release.objects.all()] == [
        "Former colleague",
        "Mia Manager",
    ]
    assert not lines(world.unit, "Mia Manager")
    assert all(f"editor:{draft.pk} " in printed for draft in Draft.objects.all())


@pytest.mark.parametrize(("erased", "left"), [(0, 2), (1, 4)])
def test_before_the_second_came_the_name_meant_the_first(unit, erased, left):
    people = [save_person(unit, None, name="김민수")]
    record(unit, None, "김민수가 early")
    people.append(save_person(unit, None, name="김민수"))
    record(unit, None, "김민수가 late")
    printed = erase(str(people[erased].pk), "--yes")
    assert len(lines(unit, "김민수")) == left
    assert "late" in printed and "early" not in printed


def test_after_a_renaming_the_time_proves_nothing(unit):
    first = save_person(unit, None, name="Kim")
    save_person(unit, None, first, name="Lee")
    save_person(unit, None, save_person(unit, None, name="Park"), name="Kim")
    record(unit, None, "Kim is late")
    save_person(unit, None, unit.people.get(name="Kim"), name="Park")
    save_person(unit, None, first, name="Kim")
    save_person(unit, None, name="Kim")
    assert "Kim is late" in erase(str(first.pk), "--yes") and lines(unit, "Kim is late")


def test_what_cannot_be_told_apart_is_listed_and_goes_only_when_named(world, twin):
    sam = str(world.person.pk)
    both = [record_leave(person, JUNE, JUNE, by=world.manager) for person in (world.person, twin)]
    ride = record_leave(world.colleague_person, JUNE, JUNE, note="driving Sam Staff home")
    before = everything_stored()
    listed = erase(sam)
    assert "cannot be told apart" in listed and "--also" in listed and listed.count(both[0].when) == 2
    assert f"leave-note:{ride.pk} " in listed
    with pytest.raises(CommandError, match="Not among the unclear texts: history:0"):
        erase(sam, "--yes", "--also", "history:0")
    assert everything_stored() == before

    printed = erase(sam, "--yes", "--also", f"leave-note:{ride.pk}")
    ride.refresh_from_db()
    assert ride.note == f"driving Former colleague {sam} home"
    assert "left as they are" in printed and printed.count(both[0].when) == 2 and "driving" not in printed
    assert len(lines(world.unit, "Sam Staff")) == 2


def test_all_unclear_texts_can_be_erased(world, period, twin):
    make_release(period, reason="As Sam Staff asked")
    period.relaxations = [{"sentence": "Let Sam Staff work more", "add": [], "remove": []}]
    period.save(update_fields=["relaxations"])
    erase(str(world.person.pk), "--yes", "--also", "all")
    period.refresh_from_db()
    assert "Sam Staff" not in f"{lines(world.unit)} {period.relaxations} {Release.objects.get().reason}"
    assert period.relaxations[0]["add"] == []
