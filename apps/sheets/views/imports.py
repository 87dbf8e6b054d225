from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from apps.accounts.models import User
from apps.sheets import services
from apps.sheets.forms import UploadForm
from apps.sheets.models import Kind, Upload
from apps.sheets.outcome import Outcome
from apps.staff.selectors import get_managed_unit, managed_units

_SHOWN = 100  # Of errors, notes and questions. Lines are never cut: nothing is imported unseen.


@require_http_methods(["GET", "HEAD", "POST"])
def start(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_managed_unit(request.user, unit_id)
    kind = Kind(request.GET["kind"]) if request.GET.get("kind") in Kind.values else Kind.STAFF
    bound = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(unit, kind, *bound, initial={"period": request.GET.get("period")})
    if form.is_valid() and isinstance(request.user, User):
        given = form.cleaned_data
        upload = services.start_import(
            unit, request.user, kind, given["data"], name=given["name"], period=given.get("period")
        )
        return redirect(upload)
    periods = list(unit.periods.order_by("-first_day")[:6]) if kind.needs_period else []
    context = {"unit": unit, "kind": kind, "kinds": list(Kind), "form": form, "periods": periods}
    return render(request, "sheets/import.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def review(request: HttpRequest, upload_id: int) -> HttpResponse:
    own = Upload.objects.filter(user_id=request.user.pk or 0, unit__in=managed_units(request.user))
    upload = get_object_or_404(own.select_related("unit", "user", "period"), pk=upload_id)
    outcome = services.preview(upload)
    if request.method == "POST":
        services.answer(upload, outcome, {key: request.POST.getlist(key)[-1] for key in request.POST})
        if "digest" not in request.POST:
            return redirect(upload)
        if done := services.apply(upload, request.POST["digest"]):
            messages.success(request, _summary(upload, done))
            return redirect(done.url)
        messages.warning(request, _("Nothing was imported, because the preview has changed. Check it again."))
        return redirect(upload)
    places = {fault.question.key: fault.place for fault in reversed(outcome.faults) if fault.question}
    questions = services.all_questions(upload, outcome)[:_SHOWN]
    unmatched = [column for column in outcome.columns if not column.field]
    context = {
        "unit": upload.unit,
        "upload": upload,
        "outcome": outcome,
        "questions": [(q, q.answer(upload.answers), places.get(q.key)) for q in questions],
        "errors": outcome.errors[:_SHOWN],
        "notes": outcome.notes[:_SHOWN],
        "unmatched": unmatched,
        # A grid's many columns would push the preview down, so a total or a mistyped cell leaves them shut.
        "show_columns": outcome.in_doubt if outcome.by_day else unmatched or outcome.errors,
    }
    return render(request, "sheets/review.html", context)


def _summary(upload: Upload, outcome: Outcome) -> str:
    if not outcome.changes_anything:
        return _("Everything in it was here already, so nothing changed.")
    if upload.kind == Kind.ROSTER:
        return _("The roster is now a draft. Staff see nothing until you publish it.")
    return _("Imported: %(new)s new, %(changed)s changed, %(same)s unchanged.") % outcome.counts
