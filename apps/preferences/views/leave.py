from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.preferences import selectors, services
from apps.preferences.forms import LeaveForm
from apps.preferences.models import Leave
from apps.staff.web import SignedInRequest, own_people, posted, refusals_as_messages, refusals_on


def leave(request: SignedInRequest) -> HttpResponse:
    people = own_people(request)
    form = LeaveForm(posted(request), people)
    if form.is_valid():
        with refusals_on(form):
            services.request_leave(**form.cleaned_data)
            messages.success(request, _("Your request is sent. You will be told when it is decided."))
            return redirect("preferences:leave")
    own = list(Leave.objects.filter(person__in=people).select_related("person__unit"))
    coming = [leave for leave in own if leave.last_day >= leave.person.unit.today()]
    earlier = [leave for leave in reversed(own) if leave not in coming][:30]
    context = {"form": form, "people": people, "coming": coming, "earlier": earlier}
    return render(request, "preferences/leave.html", context)


@require_POST
def cancel_leave(request: SignedInRequest, leave_id: int) -> HttpResponse:
    leave = get_object_or_404(selectors.visible_leave(request.user), pk=leave_id)
    with refusals_as_messages(request):
        services.cancel_leave(leave, by=request.user)
        messages.success(request, _("The leave is cancelled."))
    if leave.person.user_id == request.user.pk:
        return redirect("preferences:leave")
    return redirect("changes:requests", leave.person.unit_id)
