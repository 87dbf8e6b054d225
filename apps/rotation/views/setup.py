"""The rotation's home page, its hazards and its tables."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Max, Q
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from apps.engine.rules.exposure import Exposure
from apps.engine.tables import TableError
from apps.reports.downloads import csv_download
from apps.rosters.selectors import with_state
from apps.rotation import services
from apps.rotation.doses import standard_name
from apps.rotation.forms import GOALS, GoalsForm, HazardForm
from apps.rotation.safety import safe_times
from apps.rotation.selectors import stored_rules
from apps.rotation.tables import TABLES, NumberTable
from apps.rotation.tables.entry import Entry
from apps.rules.selectors import objective_of
from apps.rules.services import save_rule
from apps.sheets.forms import UploadForm
from apps.sheets.models import Kind
from apps.staff.models import Unit
from apps.staff.web import SignedInRequest, posted, refusals_as_messages, refusals_on, unit_page

PLANS_SHOWN = 5
page_with_form = require_http_methods(["GET", "HEAD", "POST"])


@page_with_form
@unit_page
def overview(request: SignedInRequest, unit: Unit) -> HttpResponse:
    stages = objective_of(unit).stages
    goals = [stage.terms[0].measure for stage in stages if stage.terms[0].measure in GOALS]
    form = GoalsForm(posted(request), initial=dict(zip(GoalsForm.base_fields, goals, strict=False)))
    if form.is_valid():
        with refusals_on(form):
            services.set_goals(unit, request.user, form.measures)
            messages.success(request, _("Saved the goals."))
            return redirect("rotation:overview", unit.pk)
    hazards, shifts = stored_rules(unit, Exposure), list(unit.shift_types.filter(active=True))
    times = safe_times(list(unit.tasks.filter(active=True)), shifts, [hazard for _row, hazard in hazards])
    plans = with_state(unit.periods.select_related("questionnaire")).annotate(
        latest_draft=Max("drafts", filter=Q(drafts__hypothetical=False))
    )
    context = {
        "unit": unit,
        "shifts": shifts,
        "working_days": services.WORKING_DAYS,
        "has_people": unit.people.filter(active=True).exists(),
        "hazards": [(row, hazard, standard_name(hazard)) for row, hazard in hazards],
        "times": times,
        "unsafe": [time for time in times if time.unsafe],
        "stages": stages,
        "form": form,
        "plans": plans.order_by("-first_day")[:PLANS_SHOWN],
        "tables": TABLES,
    }
    return render(request, "rotation/overview.html", context)


@require_POST
@unit_page
def working_day(request: SignedInRequest, unit: Unit) -> HttpResponse:
    with refusals_as_messages(request):
        if (day := services.WORKING_DAYS.get(request.POST.get("day", ""))) is None:
            raise ValidationError(_("Choose one of the working days."))
        services.add_working_day(unit, request.user, day)
    return redirect("rotation:overview", unit.pk)


@page_with_form
@unit_page
def hazard(request: SignedInRequest, unit: Unit, rule_id: int | None = None) -> HttpResponse:
    known = {row.pk: (row, terms) for row, terms in stored_rules(unit, Exposure)}
    if rule_id is not None and rule_id not in known:
        raise Http404
    row, terms = known[rule_id] if rule_id else (None, None)
    form = HazardForm(posted(request), terms)
    if form.is_valid():
        with refusals_on(form):
            save_rule(
                unit, request.user, (row.data if row else {"kind": "exposure"}) | form.cleaned_data, row
            )
            messages.success(request, _("Saved. Check its level for each task."))
            return redirect("rotation:table", unit.pk, "tasks")
    return render(request, "rotation/hazard.html", {"unit": unit, "form": form, "row": row})


def _table(unit: Unit, name: str) -> NumberTable:
    if name not in TABLES:
        raise Http404
    return TABLES[name](unit)


@page_with_form
@unit_page
def table(request: SignedInRequest, unit: Unit, name: str) -> HttpResponse:
    """A spreadsheet only fills in the form, which is then its preview."""
    entry, uploading = Entry(_table(unit, name)), "paste" in request.POST
    upload = UploadForm(unit, Kind.STAFF, *((request.POST, request.FILES) if uploading else ()))
    errors: list[str] = []
    if upload.is_valid():
        try:
            entry.take_sheet(upload.cleaned_data["data"])
        except TableError as error:
            entry = Entry(entry.table)
            advice = _("Paste the cells instead.")
            errors = [f"{one.question.text} {advice}" if one.question else str(one) for one in error.faults]
    elif request.method == "POST" and not uploading:
        entry.take_form({key: request.POST.getlist(key)[-1] for key in request.POST})
        rows, errors = entry.cleaned(), entry.errors
        try:
            if rows is not None:
                entry.table.store(rows, request.user)
                messages.success(request, _("Saved."))
                return redirect("rotation:table", unit.pk, name)
        except ValidationError as error:
            errors = error.messages
    context = {
        "unit": unit,
        "name": name,
        "tables": TABLES,
        "entry": entry,
        "upload": upload,
        "errors": errors[:50],
        "previewing": upload.is_valid() and not errors,
    }
    return render(request, "rotation/table.html", context)


@require_safe
@unit_page
def table_csv(request: SignedInRequest, unit: Unit, name: str) -> HttpResponse:
    return csv_download(name, _table(unit, name).as_sheet())
