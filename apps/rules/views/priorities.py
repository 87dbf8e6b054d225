from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from apps.engine.objectives.presets import PRESETS, preset_of
from apps.rules import services
from apps.rules.selectors import objective_of
from apps.rules.sentences.objective_form import ObjectiveForm
from apps.rules.sentences.sentence import offer_of
from apps.rules.services.rules import plain
from apps.rules.stale import StaleGuard
from apps.staff.models import Unit
from apps.staff.web import SignedInRequest, posted, refusals_as_messages, unit_page


@unit_page
def priorities(request: SignedInRequest, unit: Unit) -> HttpResponse:
    # A named choice keeps the pay rates, so a change to those is no conflict.
    guard = StaleGuard(request, unit, lambda: plain(objective_of(unit)).get("stages"))
    picked = request.POST.get("preset", "")
    if request.method == "POST":
        with refusals_as_messages(request):
            with guard.saving():
                if preset := PRESETS.get(picked):
                    services.set_objective(unit, request.user, preset.applied_to(objective_of(unit)))
            if not guard.refused:
                messages.success(request, _("Saved the priorities."))
        if not guard.refused:
            return redirect("rules:priorities", unit.pk)
    objective = objective_of(unit)
    context = {
        "unit": unit,
        "guard": guard,
        "presets": PRESETS,
        "chosen": preset_of(objective),
        "picked": picked or preset_of(objective),
        "objective": objective,
    }
    return render(request, "rules/priorities.html", context)


@unit_page
def objective(request: SignedInRequest, unit: Unit) -> HttpResponse:
    guard = StaleGuard(request, unit, lambda: plain(objective_of(unit)))
    form = ObjectiveForm(objective_of(unit), offer_of(unit), posted(request))
    if "preview" in request.POST:
        return render(request, "rules/controls/summaries.html", {"line": form.show()})
    if "do" in request.POST:
        form.rearrange(request.POST.get("do", ""))
    elif request.method == "POST" and (chosen := form.objective()):
        try:
            with guard.saving():
                services.set_objective(unit, request.user, chosen)
        except ValidationError as error:
            form.errors = error.messages
        if not (form.errors or guard.refused):
            messages.success(request, _("Saved the priorities."))
            return redirect("rules:priorities", unit.pk)
    context = {"unit": unit, "guard": guard, "errors": form.errors, **form.show()}
    return render(request, "rules/objective.html", context)
