"""Managers, and the making and using of invitations."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from apps.accounts.models import User
from apps.staff import invitations, services
from apps.staff.forms import JoinForm, ManagerForm
from apps.staff.models import Invitation, Role, Unit
from apps.staff.selectors import manages, manages_facility, not_left
from apps.staff.tasks import retry_later
from apps.staff.web import SignedInRequest, posted, refusals_as_messages, refusals_on, unit_page


def _hand_over(
    request: SignedInRequest, unit: Unit, links: list[invitations.Link], back: str
) -> HttpResponse:
    """Mail the links if that was asked for, and show each one that did not go out."""
    by_mail = "copy" not in request.POST
    unsent, failed = [], False
    for link in links:
        wanted = by_mail and bool(link.invitation.email)
        failed = failed or (wanted and not invitations.mail(link))  # One time-out is enough to wait for.
        if failed or not wanted:
            unsent.append(link)
    if sent := len(links) - len(unsent):
        messages.success(request, _("Invitations sent by e-mail: %d.") % sent)
    if not unsent:
        return redirect(back, unit.pk)
    retrying = failed and invitations.has_mail_server()
    if retrying:
        retry_later([link for link in unsent if link.invitation.email])
    context = {
        "unit": unit,
        "links": unsent,
        "failed": failed,
        "retrying": retrying,
        "back": back,
        "days": invitations.LIFETIME.days,
    }
    return render(request, "staff/links.html", context)


@require_POST
@never_cache
@unit_page
def invite_person(request: SignedInRequest, unit: Unit, person_id: int) -> HttpResponse:
    person = get_object_or_404(unit.people, pk=person_id)
    links = []
    with refusals_as_messages(request):
        links.append(invitations.invite(unit, request.user, Role.STAFF, person=person))
    return _hand_over(request, unit, links, "staff:people")


@require_POST
@never_cache
@unit_page
def invite_everyone(request: SignedInRequest, unit: Unit) -> HttpResponse:
    people = unit.people.filter(not_left(), user=None).exclude(email="")
    waiting = people.exclude(invitations__expires_at__gt=timezone.now())
    links = [invitations.invite(unit, request.user, Role.STAFF, person=person) for person in waiting]
    return _hand_over(request, unit, links, "staff:people")


def _open_invitations(user: User, unit: Unit) -> QuerySet[Invitation]:
    if manages_facility(user, unit.facility):
        return Invitation.objects.filter(
            Q(unit=unit) | Q(unit__facility=unit.facility, role=Role.FACILITY_MANAGER)
        )
    return unit.invitations.exclude(role=Role.FACILITY_MANAGER)


@never_cache
@unit_page
def managers(request: SignedInRequest, unit: Unit) -> HttpResponse:
    whole_facility = manages_facility(request.user, unit.facility)
    form = ManagerForm(posted(request), whole_facility=whole_facility)
    if form.is_valid():
        link = invitations.invite(
            unit, request.user, form.cleaned_data["role"], email=form.cleaned_data["email"]
        )
        return _hand_over(request, unit, [link], "staff:managers")
    context = {
        "unit": unit,
        "form": form,
        "whole_facility": whole_facility,
        "roles": unit.facility.managers.filter(Q(unit=unit) | Q(unit=None)).select_related("user"),
        "invitations": _open_invitations(request.user, unit).filter(person=None),
    }
    return render(request, "staff/managers.html", context)


@require_POST
@unit_page
def remove_manager(request: SignedInRequest, unit: Unit, role_id: int) -> HttpResponse:
    whole_facility = manages_facility(request.user, unit.facility)
    roles = (
        unit.facility.managers.filter(Q(unit=unit) | Q(unit=None)) if whole_facility else unit.managers.all()
    )
    role = get_object_or_404(roles, pk=role_id)
    with refusals_as_messages(request):
        services.remove_manager(role, request.user)
        messages.success(request, _("%(name)s no longer has that role.") % {"name": role.user})
    return redirect("staff:managers", unit.pk) if manages(request.user, unit) else redirect("/")


@require_POST
@unit_page
def withdraw(request: SignedInRequest, unit: Unit, invitation_id: int) -> HttpResponse:
    invitation = get_object_or_404(_open_invitations(request.user, unit), pk=invitation_id)
    invitations.withdraw(invitation, request.user)
    messages.success(request, _("The link no longer works."))
    return redirect("staff:people" if invitation.person_id else "staff:managers", unit.pk)


@login_not_required
@never_cache
def invitation(request: HttpRequest, token: str) -> HttpResponse:
    found = invitations.find(token)
    if found is None:
        return render(request, "staff/invitation_gone.html", status=404)
    signed_in = request.user if isinstance(request.user, User) and found.unit_id else None
    account = signed_in or User.objects.filter(email=found.email).first()
    if account and account.is_active and not signed_in:
        return redirect_to_login(request.path)
    form = None if account else JoinForm(posted(request), found)
    if account and request.method == "POST":
        # An account that was closed is reopened here, but only its password signs it in.
        with refusals_as_messages(request):
            invitations.accept(found, account)
            return redirect("/")
    if form and form.is_valid():
        with refusals_on(form):
            login(request, invitations.join(found, **form.cleaned_data))
            return redirect("/" if found.unit_id else "staff:new_unit")
    return render(request, "staff/invitation.html", {"invitation": found, "form": form, "account": account})
