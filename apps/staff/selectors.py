"""Reads of units and people. A `get_` function raises Http404 for whoever may not see the row."""

from datetime import timedelta
from typing import TypeAlias

from django.contrib.auth.models import AnonymousUser
from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from apps.accounts.models import User
from apps.staff.models import Facility, Manager, Person, Unit

Viewer: TypeAlias = User | AnonymousUser


def _roles(user: Viewer) -> QuerySet[Manager]:
    return Manager.objects.filter(user_id=user.pk) if user.pk and user.is_active else Manager.objects.none()


def managed_facilities(user: Viewer) -> QuerySet[Facility]:
    return Facility.objects.filter(pk__in=_roles(user).filter(unit=None).values("facility"))


def managed_units(user: Viewer) -> QuerySet[Unit]:
    whole_facilities = _roles(user).filter(unit=None).values("facility")
    return Unit.objects.filter(
        Q(pk__in=_roles(user).values("unit")) | Q(facility__in=whole_facilities)
    ).select_related("facility")


def get_managed_unit(user: Viewer, unit_id: int) -> Unit:
    return get_object_or_404(managed_units(user), pk=unit_id)


def manages(user: Viewer, unit: Unit) -> bool:
    return managed_units(user).filter(pk=unit.pk).exists()


def manages_facility(user: Viewer, facility: Facility) -> bool:
    return managed_facilities(user).filter(pk=facility.pk).exists()


def not_left() -> Q:
    """Holds until the day after a person's last is over in UTC: noon or later in every time zone."""
    return Q(active=True) & (Q(ends=None) | Q(ends__gte=timezone.now().date() - timedelta(1)))


def people_of(user: Viewer) -> QuerySet[Person]:
    """The roster entries that are this account's own: one for each unit it works in."""
    if not (user.pk and user.is_active):
        return Person.objects.none()
    return Person.objects.filter(not_left(), user_id=user.pk).select_related("unit")


def visible_units(user: Viewer) -> QuerySet[Unit]:
    """The units that the account manages or works in."""
    return Unit.objects.filter(
        Q(pk__in=managed_units(user).values("pk")) | Q(pk__in=people_of(user).values("unit"))
    )


def get_visible_unit(user: Viewer, unit_id: int) -> Unit:
    return get_object_or_404(visible_units(user), pk=unit_id)


def unit_people(unit: Unit, *, retired: bool = False) -> QuerySet[Person]:
    """A unit's active people, and with `retired` its former ones too."""
    people = unit.people.select_related("level", "contract", "user").prefetch_related("groups")
    return people if retired else people.filter(active=True)


def get_managed_person(user: Viewer, person_id: int) -> Person:
    people = Person.objects.filter(unit__in=managed_units(user)).select_related("unit")
    return get_object_or_404(people, pk=person_id)


def managers_of(unit: Unit) -> QuerySet[User]:
    """Whom to ask for a decision: the unit's own managers or, if it has none, the facility's."""
    roles = Manager.objects.filter(facility=unit.facility_id, user__is_active=True)
    own = roles.filter(unit=unit)
    return User.objects.filter(pk__in=(own if own.exists() else roles.filter(unit=None)).values("user"))
