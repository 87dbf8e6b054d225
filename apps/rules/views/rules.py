from collections.abc import Iterable
from contextlib import nullcontext

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.engine.rules import parse_rule
from apps.engine.rules.basics import BASICS
from apps.rules import services
from apps.rules.cover_grid import read_grid
from apps.rules.forms import DayLimitsForm
from apps.rules.models import Rule
from apps.rules.references import narrowed
from apps.rules.selectors import policy_of
from apps.rules.sentences.catalogue import COVER, STARTERS, SUBJECTS, Starter, subject_of
from apps.rules.sentences.controls import IMPORTANCE, Data, Offer, typed
from apps.rules.sentences.kinds import SENTENCES
from apps.rules.sentences.rule_form import RuleForm, why_idle
from apps.rules.sentences.sentence import offer_of
from apps.rules.services.rules import plain
from apps.rules.stale import StaleGuard
from apps.staff.models import Unit
from apps.staff.web import SignedInRequest, initial_from, posted, refusals_on, unit_page


def listed(rows: Iterable[Rule], offer: Offer) -> list[Data]:
    """The context of rules/_rule.html for each rule."""
    lines = []
    for row in rows:
        rule = parse_rule(row.data)
        kept = narrowed(rule, offer.active)
        subject, colon, rest = (kept or rule).sentence(offer.names).partition(":")
        weight = typed(rule.weight)
        lines.append(
            {
                "row": row,
                "subject": subject + colon,
                "rest": rest,
                "importance": weight and IMPORTANCE.get(weight, _("weight %s") % weight),
                "idle": why_idle(rule, offer),
                "editable": row.kind in SENTENCES,
            }
        )
    return lines


def _list_url(unit: Unit, kind: str) -> str:
    return reverse("rules:cover" if kind == "cover" else "rules:rules", args=[unit.pk])


@unit_page
def rules(request: SignedInRequest, unit: Unit) -> HttpResponse:
    def limits() -> Data:
        return initial_from(policy_of(unit), DayLimitsForm)

    guard = StaleGuard(request, unit, limits)
    form = DayLimitsForm(posted(request), initial=limits())
    if form.is_valid():
        with refusals_on(form), guard.saving():
            services.set_day_limits(unit, request.user, **form.cleaned_data)
        if not (form.errors or guard.refused):
            messages.success(request, _("Saved the limits."))
            return redirect("rules:rules", unit.pk)
    offer = offer_of(unit)
    lines = listed(unit.rules.exclude(kind="cover"), offer)
    sections = [
        (subject, [one for one in lines if subject_of(one["row"].data) is subject])
        for subject in (*SUBJECTS, None)
    ]
    context = {
        "unit": unit,
        "form": form,
        "guard": guard,
        "sections": [section for section in sections if section[1]],
        "basics": [BASICS[kind].sentence(offer.names) for kind in ("absence", "overlap")],
    }
    return render(request, "rules/rules.html", context)


@unit_page
def catalogue(request: SignedInRequest, unit: Unit) -> HttpResponse:
    return render(request, "rules/catalogue.html", {"unit": unit, "subjects": (*SUBJECTS, COVER)})


def _rule_guard(request: SignedInRequest, unit: Unit, rule_id: int) -> StaleGuard:
    return StaleGuard(request, unit, lambda: [row.data for row in unit.rules.filter(pk=rule_id)])


def _editor(request: SignedInRequest, unit: Unit, start: Starter, rule_id: int | None = None) -> HttpResponse:
    guard = _rule_guard(request, unit, rule_id) if rule_id else None
    row = unit.rules.filter(pk=rule_id).first() if rule_id else None
    form = RuleForm(
        row.data if row else start.data, offer_of(unit), posted(request), f"r{rule_id}-" if rule_id else ""
    )
    if start.needs:
        form.require(*start.needs)
    kind = start.data["kind"]
    back = _list_url(unit, kind)
    context = {"unit": unit, "form": form, "row": row, "kind": kind, "back": back, "line": form.show()}
    context |= {"guard": guard, "deleted": guard and not row}
    if "preview" in request.POST:
        return render(request, "rules/_preview.html", context | {"live": True})
    if request.method == "POST" and form.rule:
        twin = unit.rules.filter(kind=form.rule.kind, enabled=True)  # Pressing Add twice adds one rule.
        target = row or next((other for other in twin if other.params == plain(form.rule)), None)
        try:
            with guard.saving(adds=target is None) if guard else nullcontext():
                saved = services.save_rule(unit, request.user, form.rule.model_dump(), target)
        except ValidationError as error:
            form.errors = error.messages
        if not (form.errors or (guard and guard.refused)):
            if saved.kind == "cover" and saved not in read_grid(unit)[1]:
                messages.success(request, _("Saved. It is part of the usual week."))
            return redirect(f"{back}?saved={saved.pk}#rule-{saved.pk}")
    inline = "HX-Request" in request.headers
    context |= {"inline": inline, "refused": request.method == "POST"}
    return render(request, "rules/_editor.html" if inline else "rules/rule.html", context)


@unit_page
def new(request: SignedInRequest, unit: Unit, starter: str) -> HttpResponse:
    if starter not in STARTERS:
        raise Http404
    return _editor(request, unit, STARTERS[starter])


@unit_page
def edit(request: SignedInRequest, unit: Unit, rule_id: int) -> HttpResponse:
    # The form names its kind, so that what was typed outlives a rule that is deleted meanwhile.
    kind = unit.rules.filter(pk=rule_id).values_list("kind", flat=True).first() or request.POST.get("kind")
    if kind not in SENTENCES:
        raise Http404
    return _editor(request, unit, Starter("", {"kind": kind}), rule_id)


@require_POST
@unit_page
def switch(request: SignedInRequest, unit: Unit, rule_id: int) -> HttpResponse:
    row = get_object_or_404(unit.rules, pk=rule_id)
    refusal = ""
    try:
        services.switch_rule(row, request.user, request.POST.get("enabled") == "1")
    except ValidationError as error:
        refusal = " ".join([*error.messages, _("Edit the rule first.")])
    context = {"unit": unit, "rule": listed([row], offer_of(unit))[0], "refusal": refusal}
    response = render(request, "rules/_rule.html", context)
    response["HX-Trigger"] = "rules-changed"
    return response


@require_POST
@unit_page
def delete(request: SignedInRequest, unit: Unit, rule_id: int) -> HttpResponse:
    row = get_object_or_404(unit.rules, pk=rule_id)
    guard = _rule_guard(request, unit, rule_id)
    with guard.saving() if guard.seen else nullcontext():  # The page of a hazard sends no mark.
        services.delete_rule(row, request.user)
    if guard.refused:
        messages.error(
            request, _("Not deleted: the rule was changed after you opened it. It now reads as below.")
        )
        return redirect("rules:rule", unit.pk, rule_id)
    messages.success(request, _("Deleted the rule."))
    return redirect(_list_url(unit, row.kind))
