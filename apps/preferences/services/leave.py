from datetime import date, time
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.notifications.services import notify
from apps.preferences.models import Leave
from apps.preferences.signals import leave_cancelled
from apps.staff.history import Actor, Topic, record
from apps.staff.models import Person
from apps.staff.selectors import managers_of, manages

Status = Leave.Status
LONGEST_DAYS = 5 * 366
YEARS = range(1900, 2200)


@transaction.atomic
def request_leave(person: Person, first_day: date, last_day: date, **details: Any) -> Leave:
    """Ask the unit's managers for leave. `details` are kind, since, until and note."""
    leave = _build(person, first_day, last_day, **details)
    _refuse_overlap(leave, _overlapping(leave))
    leave.save()
    subject = _("%(name)s asks for leave: %(when)s") % {"name": person, "when": leave.when}
    notify(managers_of(person.unit), subject, "", reverse("changes:leave", args=[leave.pk]))
    return leave


@transaction.atomic
def record_leave(
    person: Person,
    first_day: date,
    last_day: date,
    *,
    by: Actor = None,
    overlap: bool = False,
    **details: Any,
) -> Leave:
    """Enter leave that is already agreed. Entering the same leave twice changes nothing.

    `details` are kind, since, until, note and paid_minutes. With `overlap`, it may lie over other leave.
    """
    leave = _build(person, first_day, last_day, **details)
    others = _overlapping(leave)
    for other in others:
        if other.kind == leave.kind and _span(other) == _span(leave):
            if leave.paid_minutes is not None:
                set_leave_pay(other, other.kind, leave.paid_minutes, by=by)
            return other if other.status == Status.APPROVED else decide_leave(other, approve=True, by=by)
    if not overlap:
        _refuse_overlap(leave, others)
    leave.status, leave.decided_at = Status.APPROVED, timezone.now()
    leave.decided_by = by if isinstance(by, User) else None
    leave.save()
    if by:
        _log(leave, by, _("Entered leave for %(name)s: %(when)s."))
    return leave


@transaction.atomic
def decide_leave(leave: Leave, *, approve: bool, by: Actor = None, reply: str = "") -> Leave:
    waiting = Leave.objects.filter(pk=leave.pk, status=Status.REQUESTED)
    if not _settle(waiting, Status.APPROVED if approve else Status.DECLINED, by, reply=reply[:300]):
        raise ValidationError(_("This request has already been decided or withdrawn."))
    leave.refresh_from_db()
    subject = _("Your leave is approved: %(when)s") if approve else _("Your leave was declined: %(when)s")
    notify([leave.person.user], subject % {"when": leave.when}, leave.reply, reverse("preferences:leave"))
    _log(
        leave,
        by,
        _("Approved leave for %(name)s: %(when)s.")
        if approve
        else _("Declined leave for %(name)s: %(when)s."),
    )
    return leave


@transaction.atomic
def set_leave_pay(leave: Leave, kind: str, paid_minutes: int | None, *, by: Actor = None) -> None:
    """Change the two things that decide how leave counts toward contracted hours."""
    if (leave.kind, leave.paid_minutes) == (kind, paid_minutes):
        return
    leave.kind, leave.paid_minutes = kind, paid_minutes
    leave.clean_fields()
    live = Leave.objects.filter(pk=leave.pk, status__in=[Status.REQUESTED, Status.APPROVED])
    if not live.update(kind=kind, paid_minutes=paid_minutes):
        raise ValidationError(_("This leave is no longer active."))
    _log(leave, by, _("Changed how the leave of %(name)s counts: %(when)s."))


@transaction.atomic
def cancel_leave(leave: Leave, *, by: Actor = None) -> Leave:
    """Staff may withdraw a request, or leave that has not begun. A manager may cancel any."""
    unit = leave.person.unit
    live = Leave.objects.filter(pk=leave.pk, status__in=[Status.REQUESTED, Status.APPROVED])
    own = isinstance(by, User) and not manages(by, unit)
    if own:
        live = live.exclude(status=Status.APPROVED, first_day__lte=unit.today())
    was_approved = live.filter(status=Status.APPROVED).exists()
    if not _settle(live, Status.CANCELLED, by):
        raise ValidationError(_("This leave has begun, or is no longer active. Ask your manager."))
    leave.refresh_from_db()
    words = {"name": leave.person, "when": leave.when}
    if not own:
        notify(
            [leave.person.user],
            _("Your leave was cancelled: %(when)s") % words,
            "",
            reverse("preferences:leave"),
        )
    elif was_approved:
        subject = _("%(name)s no longer needs leave: %(when)s") % words
        notify(managers_of(unit), subject, "", reverse("changes:leave", args=[leave.pk]))
    if was_approved:
        leave_cancelled.send(Leave, leave=leave)
    _log(leave, by, _("Cancelled leave for %(name)s: %(when)s."))
    return leave


def _settle(rows: QuerySet[Leave], status: str, by: Actor, **fields: str) -> int:
    decided_by = by if isinstance(by, User) else None
    return rows.update(status=status, decided_by=decided_by, decided_at=timezone.now(), **fields)


def _log(leave: Leave, by: Actor, summary: str) -> None:
    record(leave.person.unit, by, summary % {"name": leave.person, "when": leave.when}, topic=Topic.REQUESTS)


def _build(person: Person, first_day: date, last_day: date, **details: Any) -> Leave:
    leave = Leave(person=person, first_day=first_day, last_day=last_day, **details)
    leave.clean_fields()
    if first_day.year not in YEARS:
        raise ValidationError({"first_day": _("Check the year.")})
    if last_day < first_day:
        raise ValidationError({"last_day": _("The last day is before the first day.")})
    if (last_day - first_day).days >= LONGEST_DAYS:
        raise ValidationError({"last_day": _("That is more than five years. Check the dates.")})
    if (leave.since is None) != (leave.until is None):
        raise ValidationError({"until": _("Give both times, or neither for whole days.")})
    if leave.since is not None and leave.since == leave.until:
        raise ValidationError({"until": _("The two times are the same.")})
    return leave


def _minutes(leave: Leave) -> tuple[int, int]:
    since, until = leave.since or time(), leave.until or time()
    start, end = since.hour * 60 + since.minute, until.hour * 60 + until.minute
    return start, end if end > start else end + 24 * 60  # An earlier end is on the next morning.


def _span(leave: Leave) -> tuple[date, date, tuple[int, int]]:
    return leave.first_day, leave.last_day, _minutes(leave)


def _overlapping(leave: Leave) -> list[Leave]:
    Person.objects.select_for_update().get(pk=leave.person_id)  # so that a double tap makes one request
    same_days = leave.person.leave.filter(
        status__in=[Status.REQUESTED, Status.APPROVED],
        first_day__lte=leave.last_day,
        last_day__gte=leave.first_day,
    )
    start, end = _minutes(leave)
    return [other for other in same_days if _minutes(other)[0] < end and start < _minutes(other)[1]]


def _refuse_overlap(leave: Leave, others: list[Leave]) -> None:
    if others:
        words = {"name": leave.person, "when": others[0].when}
        raise ValidationError(_("%(name)s already has leave, or has asked for it, for %(when)s.") % words)
