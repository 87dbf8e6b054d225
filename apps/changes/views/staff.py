"""A staff member's own pages."""

from collections import defaultdict
from datetime import timedelta
from itertools import groupby
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.cache import caches
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.changes import agenda, fairness, feeds, selectors
from apps.changes.models import Feed, Vacancy
from apps.changes.published import Published
from apps.changes.services import vacancies
from apps.engine.evaluate import evaluate
from apps.preferences.selectors import current_questionnaires
from apps.rosters.models import Release
from apps.staff.models import Person
from apps.staff.web import SignedInRequest, own_people

SHOWN_SHIFTS = 7


@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    people, now = own_people(request), timezone.now()
    shifts = agenda.entries(people, agenda.own_rows(people).filter(ends_at__gt=now))
    shown = shifts if "all" in request.GET else shifts[:SHOWN_SHIFTS]
    agenda.add_colleagues(shown)
    under_way = list(selectors.swaps_under_way(people))
    offered = {(offer.giver_id, offer.day, offer.shift_code) for offer in under_way}
    context = {
        "people": people,
        "now": now,
        "shifts": [(shift, (shift.person.pk, shift.day, shift.code) in offered) for shift in shown],
        "more": len(shifts) - len(shown),
        "questionnaires": [one for one, done in current_questionnaires(people) if one.is_open and not done],
        "asks": [
            (offer, list(ways))
            for offer, ways in groupby(selectors.proposals_to(people), lambda one: one.offer)
        ],
        "under_way": under_way,
        "open_shifts": [vacancy for person in people for vacancy in _claimable(person)],
        "hours": [hours for person in people if (hours := _hours(person))],
    }
    return render(request, "changes/home.html", context)


def _claimable(person: Person) -> list[Vacancy]:
    by_period = defaultdict(list)
    for vacancy in selectors.open_shifts(person.unit):
        by_period[vacancy.period].append(vacancy)
    found: list[Vacancy] = []
    for period, listed in by_period.items():
        now = Published(period)
        found += [
            one for one in listed if any(map(vacancies.may_claim, vacancies.ranked(now, one, [person.code])))
        ]
    return found


def _hours(person: Person) -> dict[str, Any] | None:
    """For the period that is running, or else the next."""
    unit, today = person.unit, person.unit.today()
    published = unit.periods.filter(current__isnull=False, last_day__gte=today)
    period = published.select_related("current").first()
    if period is None or period.current is None or person.code not in period.current.ledger:
        return None
    monday = today - timedelta((today.weekday() - unit.week_start) % 7)
    week = agenda.own_rows([person]).filter(day__range=(monday, monday + timedelta(6)))
    return {
        "period": period,
        "figures": _figures(period.current)[person.code],
        "this_week": len(set(week.order_by().values_list("day", "shift_code"))),
    }


def _figures(release: Release) -> dict[str, dict[str, float]]:
    """Everyone's, worked out once, since a release never changes."""
    key = f"figures:{release.pk}:{release.published_at.timestamp()}"
    figures: dict[str, dict[str, float]] | None = caches["local"].get(key)
    if figures is None:
        figures = evaluate(release.problem, release.roster).figures
        caches["local"].set(key, figures, timeout=24 * 3600)
    return figures


@require_safe
def how_fair(request: SignedInRequest) -> HttpResponse:
    people = {person.unit_id: person for person in own_people(request)}
    published = Release.objects.filter(current_of__unit__in=people).select_related("period__unit")
    releases = list(published.defer("legend", "ledger").order_by("-period__first_day"))
    begun = [one for one in releases if one.period.first_day <= one.period.unit.today()]
    asked = [one for one in releases if str(one.period_id) == request.GET.get("period")]
    context: dict[str, Any] = {"releases": releases, "several_units": len(people) > 1}
    for release in (asked or begun or releases[-1:])[:1]:
        person = people[release.period.unit_id]
        context |= {
            "release": release,
            "shares": fairness.shares(release, person),
            "wishes": fairness.wishes(release, person),
        }
    return render(request, "changes/fairness.html", context)


@never_cache
def calendar(request: SignedInRequest) -> HttpResponse:
    on_roster, address = bool(own_people(request)), ""
    if request.method == "POST" and "revoke" in request.POST:
        feeds.revoke(request.user)
        messages.success(request, _("The address no longer works."))
        return redirect("changes:calendar")
    if request.method == "POST" and on_roster:
        address = settings.BASE_URL + reverse("changes:feed", args=[feeds.new_token(request.user)])
    context = {
        "on_roster": on_roster,
        "address": address,
        "subscribe": "webcal://" + address.partition("://")[2],
        "feed": Feed.objects.filter(user=request.user).first(),
    }
    return render(request, "changes/calendar.html", context)


@login_not_required
@require_safe
@never_cache
def feed(request: HttpRequest, token: str) -> HttpResponse:
    return HttpResponse(feeds.calendar_for(token), content_type="text/calendar; charset=utf-8")
