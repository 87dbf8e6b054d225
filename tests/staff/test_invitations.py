import re
import socket

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import timezone

from apps.accounts.models import User
from apps.staff import invitations, selectors, services, tasks
from apps.staff.models import Facility, Invitation, Role

ACCOUNT = {"name": "Nia Newcomer", "email": "nia@example.org", "password": "a long walk to the ward"}


@pytest.fixture
def nia(unit):
    return services.save_person(unit, None, name="Nia Newcomer", email="Nia@example.org")


def test_the_first_link_makes_an_account_and_a_facility_once(db, client):
    older, link = invitations.first_account_path(), invitations.first_account_path()
    assert client.get(older).status_code == 404
    assert client.post(link, {**ACCOUNT, "facility_name": "Elm House"}).url == reverse("staff:new_unit")
    assert selectors.managed_facilities(User.objects.get()).get().name == "Elm House"
    assert client.get(link).status_code == 404
    assert invitations.first_account_path() is None


def test_the_first_link_dies_once_any_facility_exists(db, client):
    link = invitations.first_account_path()
    Facility.objects.create(name="Restored from a backup")
    assert client.get(link).status_code == 404


def test_a_weak_password_keeps_the_link_and_what_was_typed(db, client):
    link = invitations.first_account_path()
    page = client.post(link, {**ACCOUNT, "password": "123", "facility_name": "Elm House"})
    assert "too short" in page.text and "Elm House" in page.text
    assert not User.objects.exists() and client.get(link).status_code == 200


def test_a_mailed_link_gives_the_person_an_account_under_that_address(
    nia, owner, client, client_for, mailoutbox
):
    for _ in range(2):
        client_for(owner).post(reverse("staff:invite_everyone", args=[nia.unit_id]))
    (mail,) = mailoutbox
    link = re.search(r"/invitations/\S+", mail.body)[0]
    assert link.split("/")[2] not in str(Invitation.objects.values())
    client.post(link, {**ACCOUNT, "email": "someone.else@example.org"})
    nia.refresh_from_db()
    assert mail.to == [nia.user.email] == ["nia@example.org"]
    assert client.session["_auth_user_id"] == str(nia.user_id)
    assert not selectors.managed_units(nia.user)


def test_a_failed_mail_shows_the_link(nia, owner, client_for, settings):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = closed.getsockname()
        page = client_for(owner).post(reverse("staff:invite_person", args=[nia.unit_id, nia.pk]))
    assert "could not be sent" in page.text and "/invitations/" in page.text


def test_a_failed_mail_is_retried_while_its_link_works_and_the_queue_never_holds_the_link(
    nia, owner, client_for, monkeypatch, mailoutbox, run_tasks
):
    def refuse(*args):
        raise OSError

    queued = []
    monkeypatch.setattr(tasks.send_invitation, "apply_async", lambda args, **_: queued.extend(args))
    with monkeypatch.context() as outage:
        outage.setattr(invitations, "send_mail", refuse)
        with run_tasks():
            page = client_for(owner).post(reverse("staff:invite_person", args=[nia.unit_id, nia.pk]))
        (seed,) = queued
        with pytest.raises(OSError, match="not sent"):
            tasks.send_invitation(seed)
    tasks.send_invitation(seed)
    link = re.search(r"/invitations/\S+", mailoutbox[0].body)[0]
    assert link in page.text and seed not in link and not invitations.find(seed)
    invitations.withdraw(Invitation.objects.get(), owner)
    tasks.send_invitation(seed)
    assert len(mailoutbox) == 1


def test_with_no_mail_server_the_link_is_shown_and_not_called_sent(nia, owner, client_for, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    page = client_for(owner).post(reverse("staff:invite_everyone", args=[nia.unit_id]))
    assert "/invitations/" in page.text and "sent by e-mail" not in page.text


@pytest.mark.parametrize(
    "end",
    [
        lambda nia, owner: Invitation.objects.update(expires_at=timezone.now()),
        lambda nia, owner: invitations.withdraw(Invitation.objects.get(), owner),
        lambda nia, owner: invitations.invite(nia.unit, owner, Role.STAFF, person=nia),
        lambda nia, owner: services.deactivate_person(nia, owner),
        lambda nia, owner: services.remove_manager(owner.manager_roles.get(), None),
        lambda nia, owner: services.save_person(nia.unit, owner, nia, email="corrected@example.org"),
    ],
    ids=["expired", "withdrawn", "replaced", "deactivated", "inviter removed", "address corrected"],
)
def test_a_link_stops_working(nia, owner, client, end):
    link = invitations.invite(nia.unit, owner, Role.STAFF, person=nia)
    end(nia, owner)
    assert client.post(link.path, ACCOUNT).status_code == 404
    assert not User.objects.filter(email=ACCOUNT["email"])


def test_an_existing_account_must_sign_in_and_be_the_one_invited(world, client, client_for):
    link = invitations.invite(world.unit, world.manager, Role.UNIT_MANAGER, email=world.staff.email)
    assert client.post(link.path, ACCOUNT).url.startswith(reverse("account_login"))
    assert "This invitation is for" in client_for(world.colleague).post(link.path).text
    assert not selectors.manages(world.staff, world.unit)
    client_for(world.staff).post(link.path)
    assert selectors.manages(world.staff, world.unit)


def test_a_closed_account_is_reopened_but_not_signed_in(world, client):
    services.deactivate_person(world.person, None)
    link = invitations.invite(
        world.other_unit, world.other_manager, Role.UNIT_MANAGER, email=world.staff.email
    )
    client.post(link.path)
    assert User.objects.get(pk=world.staff.pk).is_active
    assert "_auth_user_id" not in client.session


def test_a_unit_manager_cannot_make_or_remove_a_facility_manager(world, client_for):
    page = client_for(world.manager)
    form = {"email": "friend@example.org", "role": Role.FACILITY_MANAGER}
    page.post(reverse("staff:managers", args=[world.unit.pk]), form)
    assert not Invitation.objects.exists()
    role = world.facility_manager.manager_roles.get()
    assert page.post(reverse("staff:remove_manager", args=[world.unit.pk, role.pk])).status_code == 404


def test_the_last_facility_manager_stays(world):
    with pytest.raises(ValidationError, match="needs a manager"):
        services.remove_manager(world.facility_manager.manager_roles.get(), None)
