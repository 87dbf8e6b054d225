"""Reads. A `get_` function raises Http404 for whoever may not see the row."""

from collections.abc import Iterable
from datetime import timedelta

from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from apps.changes.models import Offer, Proposal, Vacancy, shift_label
from apps.changes.published import LONGEST_REACH
from apps.preferences.models import Leave
from apps.rosters.models import ReleasedShift
from apps.staff.models import Person, Unit
from apps.staff.selectors import Viewer, managed_units, people_of


def _offers() -> QuerySet[Offer]:
    return Offer.objects.select_related("period__unit", "giver", "taker", "agreed__colleague")


def _vacancies() -> QuerySet[Vacancy]:
    return Vacancy.objects.select_related("period__unit", "taker", "leave__person")


def coming_offers() -> QuerySet[Offer]:
    return _offers().filter(starts_at__gt=timezone.now())


def coming_vacancies() -> QuerySet[Vacancy]:
    return _vacancies().filter(ends_at__gt=timezone.now())


def get_own_offer(user: Viewer, offer_id: int) -> Offer:
    return get_object_or_404(_offers(), pk=offer_id, giver__in=people_of(user))


def get_managed_offer(user: Viewer, offer_id: int) -> Offer:
    return get_object_or_404(_offers(), pk=offer_id, period__unit__in=managed_units(user))


def get_own_proposal(user: Viewer, proposal_id: int) -> Proposal:
    proposals = Proposal.objects.select_related("offer__period__unit", "colleague")
    return get_object_or_404(proposals, pk=proposal_id, colleague__in=people_of(user))


def get_managed_vacancy(user: Viewer, vacancy_id: int) -> Vacancy:
    return get_object_or_404(_vacancies(), pk=vacancy_id, period__unit__in=managed_units(user))


def get_unit_vacancy(user: Viewer, vacancy_id: int) -> Vacancy:
    return get_object_or_404(_vacancies(), pk=vacancy_id, period__unit__in=people_of(user).values("unit"))


# The next three run on every home page and mostly find nothing, so they prefetch instead of joining.


def proposals_to(people: list[Person]) -> QuerySet[Proposal]:
    """What colleagues are asking of these people."""
    asked = Proposal.objects.filter(
        colleague__in=people,
        declined=False,
        offer__status=Offer.Status.OPEN,
        offer__starts_at__gt=timezone.now(),
        offer__giver__active=True,
    )
    return asked.prefetch_related("offer__giver").order_by("offer__starts_at", "offer_id", "pk")


def swaps_under_way(people: list[Person]) -> QuerySet[Offer]:
    involved = Q(giver__in=people) | Q(taker__in=people)
    live = Offer.objects.filter(involved, status__in=Offer.LIVE, starts_at__gt=timezone.now())
    return live.prefetch_related("giver", "taker", "agreed", "proposals__colleague")


def open_shifts(unit: Unit) -> QuerySet[Vacancy]:
    offered = Vacancy.objects.filter(period__unit=unit, status=Vacancy.Status.OPEN)
    return offered.filter(ends_at__gt=timezone.now()).prefetch_related("period__unit")


def _coming_shifts() -> QuerySet[ReleasedShift]:
    now = timezone.now()
    # The day is redundant, but indexed. It allows for any time zone.
    earliest = now.date() - LONGEST_REACH - timedelta(1)
    return ReleasedShift.objects.all().current().filter(day__gte=earliest, ends_at__gt=now)


def leave_on_published_shifts(unit: Unit) -> QuerySet[Leave]:
    """Approved whole days off, from an import say, on which the person is still rostered."""
    return _leave_with_shifts().filter(person__unit=unit)


def _leave_with_shifts() -> QuerySet[Leave]:
    shifts = _coming_shifts().filter(
        person=OuterRef("person"), day__gte=OuterRef("first_day"), day__lte=OuterRef("last_day")
    )
    approved = Leave.objects.filter(person__active=True, status=Leave.Status.APPROVED, since=None)
    return approved.filter(Exists(shifts)).select_related("person")


def shifts_of_leavers() -> QuerySet[ReleasedShift]:
    """Shifts, not yet over, of people who are deactivated or not employed on that day."""
    outside = Q(person__ends__lt=F("day")) | Q(person__starts__gt=F("day"))
    return _coming_shifts().filter(Q(person__active=False) | outside)


def rostered_leavers(unit: Unit) -> dict[Person, list[str]]:
    """Each with the names of those shifts."""
    found: dict[Person, list[str]] = {}
    for one in shifts_of_leavers().filter(person__unit=unit).select_related("person"):
        labels, label = found.setdefault(one.person, []), shift_label(one.day, one.shift_name)
        if label not in labels:  # A shift has a row for each task.
            labels.append(label)
    return found


def requested_leave() -> QuerySet[Leave]:
    return Leave.objects.filter(status=Leave.Status.REQUESTED, person__active=True).select_related("person")


def waiting(units: Iterable[Unit]) -> dict[int, dict[str, int]]:
    """By unit: how many leave requests, swaps and unfilled shifts wait for a manager."""
    found = {unit.pk: {"leave": 0, "swaps": 0, "open_shifts": 0} for unit in units}
    for name, rows, path in (
        ("leave", requested_leave(), "person__unit"),
        ("swaps", coming_offers().filter(status=Offer.Status.ACCEPTED), "period__unit"),
        ("open_shifts", coming_vacancies().filter(status__in=Vacancy.LIVE), "period__unit"),
        ("open_shifts", _leave_with_shifts(), "person__unit"),
    ):
        for unit, count in (
            rows.filter(**{f"{path}__in": found}).order_by().values_list(path).annotate(Count("pk"))
        ):
            found[unit][name] += count
    left = shifts_of_leavers().filter(person__unit__in=found).order_by()
    for unit, *_shift in left.values_list("person__unit", "person", "day", "shift_code").distinct():
        found[unit]["open_shifts"] += 1
    return found
