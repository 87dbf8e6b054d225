from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from apps.engine.diagnose import capacity
from apps.preferences.selectors import answered, people_asked
from apps.rosters import selectors
from apps.rosters.errors import RosterError
from apps.rosters.forms import TIME_LIMITS, PeriodForm
from apps.rosters.models import Period, Release, Run
from apps.rosters.panels import distance, run_panel
from apps.rosters.problems import build_problem, fingerprint, lapsed_relaxations
from apps.rosters.services import drafts, periods
from apps.rosters.services.runs import DEFAULT_TIME_LIMIT, recover_runs
from apps.rosters.workers import solver_online
from apps.staff.selectors import get_managed_unit
from apps.staff.web import SignedInRequest, posted


@require_safe
def period_list(request: SignedInRequest, unit_id: int) -> HttpResponse:
    unit = get_managed_unit(request.user, unit_id)
    rows = (
        selectors.with_state(unit.periods.select_related("current", "questionnaire"))
        .annotate(answer_count=Count("questionnaire__answers"))
        .order_by("-first_day")
    )
    page = Paginator(rows, 24).get_page(request.GET.get("page"))
    return render(request, "rosters/periods.html", {"unit": unit, "page": page, "today": unit.today()})


@require_http_methods(["GET", "HEAD", "POST"])
def new_period(request: SignedInRequest, unit_id: int) -> HttpResponse:
    unit = get_managed_unit(request.user, unit_id)
    form = PeriodForm(unit, posted(request))
    if form.is_valid():
        try:
            return redirect(periods.create_period(unit, actor=request.user, **form.cleaned_data))
        except RosterError as error:
            form.add_error(None, str(error))
    return render(request, "rosters/new_period.html", {"unit": unit, "form": form})


@require_safe
def period_page(request: SignedInRequest, period_id: int) -> HttpResponse:
    period = selectors.managed_period(request.user, period_id)
    recover_runs()
    runs = selectors.runs_to_show(period)
    readiness = _readiness(period)
    listed = _drafts(period, readiness.get("fingerprint"))
    asked, replied = list(people_asked(period.questionnaire)), answered(period.questionnaire)
    waiting_for = [person.name for person in asked if person.pk not in replied]
    collecting = waiting_for and period.questionnaire.is_open and not runs
    context = {
        "unit": period.unit,
        "period": period,
        "steps": [_("Collect wishes"), _("Generate"), _("Review"), _("Publish")],
        "step": 4 if period.current else 2 if listed else 0 if collecting else 1,
        "panels": [run_panel(run) for run in runs],
        "working": any(run.active for run in runs),
        "solver_online": solver_online(),
        "time_limits": TIME_LIMITS,
        "time_limit": DEFAULT_TIME_LIMIT,
        "drafts": [row for row in listed if not row["folded"]],
        "trade_offs": sum(row["folded"] for row in listed),
        "releases": period.releases.defer("legend", "ledger").order_by("-number"),
        "asked": len(asked),
        "answered": len(asked) - len(waiting_for),
        "waiting_for": waiting_for,
    }
    return render(request, "rosters/period.html", context | readiness)


def _readiness(period: Period) -> dict[str, Any]:
    try:
        problem = build_problem(period)
    except RosterError as error:
        return {"not_ready": str(error)}
    return {
        "lapsed": lapsed_relaxations(period),
        "fingerprint": fingerprint(problem),
        "shortages": [cause.sentence for cause in capacity(problem)],
    }


def _drafts(period: Period, basis: str | None) -> list[dict[str, Any]]:
    solved_on = dict(period.runs.values_list("pk", "fingerprint"))
    fronts = set(period.runs.filter(kind=Run.Kind.FRONT).values_list("pk", flat=True))
    # Swaps and corrections build on the draft that was published last; only another draft replaces it.
    in_force = period.releases.filter(kind=Release.Kind.PUBLISH).values_list("pk", flat=True).last()
    return [
        {
            "draft": draft,
            "verdict": distance(draft.scores)[1] if draft.scores else "",
            "outdated": draft.run_id is not None and solved_on.get(draft.run_id) != basis,
            "published": draft.published_revision == draft.revision and draft.based_on_id == in_force,
            "folded": draft.run_id in fronts and draft.revision == 1 and not draft.published_revision,
        }
        for draft in period.drafts.defer("assignments", "pins").order_by("-pk")
    ]


@require_POST
def delete(request: SignedInRequest, period_id: int) -> HttpResponse:
    period = selectors.managed_period(request.user, period_id)
    try:
        periods.delete_period(period, actor=request.user)
    except RosterError as error:
        messages.error(request, str(error))
        return redirect(period)
    messages.success(request, _("The period was deleted."))
    return redirect("rosters:periods", period.unit_id)


@require_POST
def new_draft(request: SignedInRequest, period_id: int) -> HttpResponse:
    period = selectors.managed_period(request.user, period_id)
    if period.current and request.POST.get("from") == "release":
        return redirect(drafts.draft_from_release(period.current, actor=request.user))
    return redirect(drafts.create_draft(period, actor=request.user))


@require_POST
def withdraw(request: SignedInRequest, period_id: int) -> HttpResponse:
    period = selectors.managed_period(request.user, period_id)
    periods.withdraw_relaxation(period, request.POST.get("sentence", ""), actor=request.user)
    messages.success(request, _("The exception was withdrawn."))
    return redirect(period)
