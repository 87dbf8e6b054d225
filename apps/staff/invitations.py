"""Links that grant a role once. Only a hash is stored, so a link can be shown only when it is made."""

import hashlib
import logging
import secrets
from datetime import timedelta
from typing import Any, NamedTuple

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail import send_mail
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.staff.history import Topic, record
from apps.staff.models import Facility, Invitation, Person, Role, Unit
from apps.staff.rows import assign
from apps.staff.services.access import add_manager, reopen_account

LIFETIME = timedelta(days=7)
logger = logging.getLogger(__name__)


class Link(NamedTuple):
    invitation: Invitation
    seed: str  # Gives the link only together with the secret key, so it may wait in a queue.

    @property
    def path(self) -> str:
        return reverse("staff:invitation", args=[_token(self.seed)])

    @property
    def url(self) -> str:
        return settings.BASE_URL.rstrip("/") + self.path


def _token(seed: str) -> str:
    return salted_hmac("invitation", seed, algorithm="sha256").hexdigest()[:40]


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def _issue(**fields: Any) -> Link:
    seed = secrets.token_urlsafe(24)
    invitation = Invitation(token_hash=_hash(_token(seed)), expires_at=timezone.now() + LIFETIME, **fields)
    invitation.full_clean()
    invitation.save()
    return Link(invitation, seed)


@transaction.atomic
def first_account_path() -> str | None:
    """A new link to the first account and facility, which replaces any older one. None once set up."""
    Invitation.objects.filter(unit=None).delete()
    return None if Facility.objects.exists() else _issue(role=Role.FACILITY_MANAGER).path


@transaction.atomic
def invite(unit: Unit, actor: User, role: str, *, email: str = "", person: Person | None = None) -> Link:
    """Invite one of the unit's people as staff, or anyone as a manager. An older link stops working."""
    if role == Role.STAFF and (person is None or person.user_id or not person.active):
        raise ValidationError(_("Only an active person without an account can be invited."))
    email = (person.email if person else email).strip().lower()
    if person:
        person.invitations.all().delete()
    elif email:
        unit.invitations.filter(person=None, email=email).delete()
    link = _issue(unit=unit, person=person, role=role, email=email, invited_by=actor)
    words = {"name": person or email or _("the holder of a link"), "role": Role(role).label}
    record(unit, actor, _("Invited %(name)s as “%(role)s”") % words, topic=Topic.ACCESS)
    return link


def has_mail_server() -> bool:
    return not settings.EMAIL_BACKEND.endswith("filebased.EmailBackend")


def mail(link: Link) -> bool:
    """Send the link to its address. False if it did not go out: the link still works."""
    if not has_mail_server():
        return False
    invitation = link.invitation
    words = {"unit": invitation.unit, "name": invitation.invited_by, "url": link.url, "days": LIFETIME.days}
    subject = _("Join %(unit)s on Fairshift") % words
    body = _(
        "%(name)s invites you to %(unit)s on Fairshift, where the rosters are made and published.\n\n"
        "%(url)s\n\nThe link works once, for %(days)s days.\n"
    )
    try:
        send_mail(" ".join(subject.split()), body % words, None, [invitation.email])
    except OSError as error:
        logger.warning("Invitation %s was not sent: %s", invitation.pk, type(error).__name__)
        return False
    return True


def mail_again(seed: str) -> bool:
    """False if the link still works and still did not go out."""
    invitation = find(_token(seed))
    return invitation is None or mail(Link(invitation, seed))


@transaction.atomic
def withdraw(invitation: Invitation, actor: User) -> None:
    if invitation.unit:
        summary = _("Withdrew the invitation of %(name)s") % {"name": invitation}
        record(invitation.unit, actor, summary, topic=Topic.ACCESS)
    invitation.delete()


def find(token: str) -> Invitation | None:
    """The invitation that a link stands for, unless it has been used, withdrawn or has expired."""
    invitation = Invitation.objects.filter(token_hash=_hash(token), expires_at__gt=timezone.now()).first()
    return None if invitation and not invitation.unit_id and Facility.objects.exists() else invitation


@transaction.atomic
def accept(invitation: Invitation, user: User, *, facility_name: str = "") -> None:
    """Use the invitation up, and give the account its role."""
    if invitation.email and invitation.email != user.email:
        raise ValidationError(_("This invitation is for %(email)s.") % {"email": invitation.email})
    if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        raise ValidationError(_("This link has just been used."))
    unit, person = invitation.unit, invitation.person
    if unit is None:
        facility = Facility()
        assign(facility, {"name": facility_name})
        facility.save()
        add_manager(facility, user, user)
    elif person is None:
        add_manager(
            unit if invitation.role == Role.UNIT_MANAGER else unit.facility, user, invitation.invited_by
        )
    elif unit.people.filter(user=user).exists():
        raise ValidationError(_("This account already belongs to someone else in the unit."))
    else:
        person.user, person.email = user, person.email or user.email
        person.save(update_fields=["user", "email"])
        reopen_account(user)
        record(unit, user, _("%(name)s accepted the invitation") % {"name": person}, topic=Topic.ACCESS)


@transaction.atomic
def join(invitation: Invitation, *, email: str, name: str, password: str, facility_name: str = "") -> User:
    """Accept with a new account."""
    if User.objects.filter(email__iexact=email).exists():
        raise ValidationError({"email": _("This address has an account. Sign in, then open the link again.")})
    user = User.objects.create_user(email, password, name=name)
    accept(invitation, user, facility_name=facility_name)
    return user
