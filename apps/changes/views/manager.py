"""What waits for a manager, and leave."""

from functools import cache

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.changes import selectors
from apps.changes.cover import effect_on_cover
from apps.changes.forms import DecisionForm
from apps.changes.models import Offer, Vacancy, shift_label
from apps.changes.published import Published, changing
from apps.changes.services import absences, swaps
from apps.preferences.forms import AgreedLeaveForm, LeavePayForm
from apps.preferences.models import Leave
from apps.preferences.selectors import get_managed_leave
from apps.preferences.services import decide_leave, set_leave_pay
from apps.staff.models import Person, Unit
from apps.staff.selectors import managed_units
from apps.staff.web import SignedInRequest, posted, refusals_as_messages, refusals_on, unit_page

MOST_DAYS_SHOWN = 31


@require_safe
@unit_page
def requests(request: SignedInRequest, unit: Unit) -> HttpResponse:
    offers = selectors.coming_offers().filter(period__unit=unit)
    vacancies = selectors.coming_vacancies().filter(period__unit=unit)
    published = cache(Published)
    approved = Leave.objects.filter(person__unit=unit, person__active=True, status=Leave.Status.APPROVED)
    context = {
        "unit": unit,
        "swaps": [
            (offer, swaps.outcome(published(offer.period), offer.duty, offer.agreed.swap)[1])
            for offer in offers.filter(status=Offer.Status.ACCEPTED)
            if offer.agreed
        ],
        "leave": selectors.requested_leave().filter(person__unit=unit),
        "vacancies": vacancies.filter(status__in=Vacancy.LIVE),
        "clashing": selectors.leave_on_published_shifts(unit),
        "leavers": selectors.rostered_leavers(unit).items(),
        "done_swaps": offers.filter(status=Offer.Status.DONE).order_by("-updated_at"),
        "filled": vacancies.filter(status=Vacancy.Status.FILLED, taker__isnull=False).order_by("-updated_at"),
        "away": approved.filter(last_day__gte=unit.today()).select_related("person"),
    }
    return render(request, "changes/requests.html", context)


@unit_page
def sick_call(request: SignedInRequest, unit: Unit) -> HttpResponse:
    form = AgreedLeaveForm(posted(request), list(unit.people.filter(active=True).order_by("name")))
    form.initial = {"kind": Leave.Kind.SICK, "first_day": unit.today()}
    if form.is_valid():
        with refusals_on(form):
            leave = absences.mark_away(by=request.user, **form.cleaned_data)
            messages.success(request, _("%(name)s is marked as away.") % {"name": leave.person})
            return _on_to_cover(leave)
    return render(request, "changes/sick_call.html", {"unit": unit, "form": form})


@require_POST
def free_leaver(request: SignedInRequest, person_id: int) -> HttpResponse:
    person = get_object_or_404(Person, pk=person_id, unit__in=managed_units(request.user))
    with refusals_as_messages(request):
        if absences.vacate_leaver(person, by=request.user):
            messages.success(request, _("%(name)s is off those shifts.") % {"name": person})
    return redirect("changes:requests", person.unit_id)


def _on_to_cover(leave: Leave) -> HttpResponse:
    vacancy = leave.vacancies.filter(status__in=Vacancy.LIVE, ends_at__gt=timezone.now()).first()
    return redirect(vacancy) if vacancy else redirect("changes:requests", leave.person.unit_id)


def leave(request: SignedInRequest, leave_id: int) -> HttpResponse:
    asked = get_managed_leave(request.user, leave_id)
    form = DecisionForm(posted(request))
    sets_pay = "kind" in request.POST and "decline" not in request.POST
    pay = LeavePayForm(request.POST if sets_pay else None, asked)
    if form.is_valid() and not pay.errors:
        with refusals_as_messages(request), changing(asked.person.unit):
            if sets_pay:
                set_leave_pay(asked, by=request.user, **pay.cleaned_data)
            _decide(request, asked, form.cleaned_data["reply"])
            return _on_to_cover(asked)
        return redirect("changes:leave", asked.pk)
    effects = effect_on_cover(asked) if asked.status == Leave.Status.REQUESTED else []
    around = absences.published_around(asked) if asked.status == Leave.Status.APPROVED else []
    context = {
        "unit": asked.person.unit,
        "leave": asked,
        "form": form,
        "pay": pay,
        "effects": [one for n, one in enumerate(effects) if n < MOST_DAYS_SHOWN or one.short],
        "abridged": len(effects) > MOST_DAYS_SHOWN,
        "short_days": sum(effect.short for effect in effects),
        "clashes": [
            shift_label(one.day, now.whole.names.shift(one.shift))
            for now in around
            for one in absences.clashes(now, asked)
        ],
        "vacancies": asked.vacancies.select_related("taker"),
    }
    return render(request, "changes/leave.html", context)


def _decide(request: SignedInRequest, asked: Leave, reply: str) -> None:
    if "approve" in request.POST:
        absences.approve_leave(asked, by=request.user, reply=reply)
        messages.success(request, _("The leave is approved."))
    elif "decline" in request.POST:
        decide_leave(asked, approve=False, by=request.user, reply=reply)
        messages.success(request, _("The leave is declined."))
    elif "save" in request.POST:
        messages.success(request, _("Saved how the leave counts."))
    elif "vacate" in request.POST:
        absences.vacate(asked, by=request.user)
        messages.success(request, _("%(name)s is off those shifts.") % {"name": asked.person})
