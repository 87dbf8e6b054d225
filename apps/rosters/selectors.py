"""Reads. A function that takes a user raises Http404 for whoever may not see the row."""

from datetime import date, timedelta

from django.db.models import Exists, OuterRef, QuerySet
from django.shortcuts import get_object_or_404

from apps.preferences.selectors import approved_leave
from apps.rosters.models import Draft, Period, Release, Run
from apps.rosters.storage import Cell
from apps.staff.models import Unit
from apps.staff.selectors import Viewer, managed_units, visible_units


def managed_period(user: Viewer, period_id: int) -> Period:
    periods = Period.objects.filter(unit__in=managed_units(user))
    return get_object_or_404(periods.select_related("unit", "questionnaire", "current"), pk=period_id)


def managed_draft(user: Viewer, draft_id: int) -> Draft:
    drafts = Draft.objects.filter(period__unit__in=managed_units(user))
    return get_object_or_404(drafts.select_related("period__unit", "period__questionnaire"), pk=draft_id)


def managed_run(user: Viewer, run_id: int) -> Run:
    runs = Run.objects.filter(unit__in=managed_units(user)).defer("problem", "start", "inherits")
    return get_object_or_404(runs.select_related("unit", "period__unit"), pk=run_id)


def visible_release(user: Viewer, release_id: int) -> Release:
    releases = Release.objects.filter(period__unit__in=visible_units(user))
    return get_object_or_404(releases.select_related("period__unit"), pk=release_id)


def with_state(periods: QuerySet[Period]) -> QuerySet[Period]:
    """Adds `drafted` and `working`, which rosters/_state.html reads."""
    return periods.annotate(
        drafted=Exists(Draft.objects.filter(period=OuterRef("pk"))),
        working=Exists(Run.objects.filter(period=OuterRef("pk"), status__in=Run.ACTIVE)),
    )


def current_releases(unit: Unit, first: date = date.min, last: date = date.max) -> QuerySet[Release]:
    """The newest release of each published period that touches these days, earliest first."""
    return (
        Release.objects.filter(
            current_of__unit=unit, current_of__last_day__gte=first, current_of__first_day__lte=last
        )
        .select_related("period__unit")
        .order_by("period__first_day")
    )


def current_release(period: Period) -> Release | None:
    """Read afresh, whatever `period.current` has cached."""
    return Release.objects.filter(current_of=period).select_related("period__unit").first()


def previous_release(release: Release) -> Release | None:
    return Release.objects.filter(period=release.period_id, number=release.number - 1).first()


def runs_to_show(period: Period) -> list[Run]:
    """The runs under way or else the last one, for as long as its outcome is news."""
    runs = period.runs.defer("problem", "start", "inherits")
    if active := list(runs.filter(status__in=Run.ACTIVE)):
        return active
    last = runs.order_by("finished_at").last()
    if last is None or last.finished_at is None:
        return []
    published_since = period.current is not None and period.current.published_at > last.finished_at
    draft_deleted = last.best is not None and last.result_draft_id is None
    return [] if published_since or draft_deleted else [last]


def away_cells(unit: Unit, first: date, last: date) -> set[Cell]:
    """Who is on leave for the whole of which day. Colleagues may know this much, and never the kind."""
    spans = approved_leave(unit, first, last).filter(since=None)
    return {
        (code, max(begins, first) + timedelta(offset))
        for code, begins, ends in spans.values_list("person__code", "first_day", "last_day")
        for offset in range((min(ends, last) - max(begins, first)).days + 1)
    }
