from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from apps.preferences import selectors, services
from apps.preferences.answer_form import AnswerForm
from apps.preferences.models import Questionnaire
from apps.preferences.wishes import Wishes
from apps.staff.models import Person
from apps.staff.selectors import manages
from apps.staff.web import SignedInRequest, own_people, posted, refusals_on


def mine(request: SignedInRequest) -> HttpResponse:
    questionnaires = selectors.current_questionnaires(own_people(request))
    return render(request, "preferences/mine.html", {"questionnaires": questionnaires})


def answer(request: SignedInRequest, questionnaire_id: int) -> HttpResponse:
    questionnaire = get_object_or_404(selectors.own_questionnaires(request.user), pk=questionnaire_id)
    person = next(one for one in own_people(request) if one.unit_id == questionnaire.unit_id)
    return _answer_page(request, questionnaire, person, for_other=False)


def answer_for(request: SignedInRequest, questionnaire_id: int, person_id: int) -> HttpResponse:
    questionnaire = selectors.get_managed_questionnaire(request.user, questionnaire_id)
    person = get_object_or_404(selectors.people_asked(questionnaire), pk=person_id)
    return _answer_page(request, questionnaire, person, for_other=True)


def _answer_page(
    request: SignedInRequest, questionnaire: Questionnaire, person: Person, *, for_other: bool
) -> HttpResponse:
    wishes = selectors.standing_wishes(questionnaire, person).get(person.code, Wishes())
    form = AnswerForm(posted(request), questionnaire, person, wishes)
    if form.is_valid():
        with refusals_on(form):
            services.save_answer(questionnaire, person, form.wishes(), by=request.user)
            if for_other:
                messages.success(request, _("The wishes of %(name)s are saved.") % {"name": person})
                return redirect("preferences:questionnaire", questionnaire.pk)
            messages.success(request, _("Your wishes are saved. You can change them until the deadline."))
            return redirect("preferences:mine")
    context = {
        "form": form,
        "questionnaire": questionnaire,
        "person": person,
        "for_other": for_other,
        "closed": not questionnaire.is_open and not manages(request.user, questionnaire.unit),
        "carried_over": wishes != Wishes() and person.pk not in selectors.answered(questionnaire),
    }
    return render(
        request, "preferences/answer.html", context | ({"unit": questionnaire.unit} if for_other else {})
    )
