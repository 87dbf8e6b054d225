"""What the pages of a unit's manager share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse

from apps.accounts.models import User
from apps.staff.models import Person
from apps.staff.selectors import get_managed_unit, people_of


class SignedInRequest(HttpRequest):
    user: User


def own_people(request: HttpRequest) -> list[Person]:
    """The account's roster entries, read once for the page and its navigation."""
    if "own_people" not in vars(request):
        vars(request)["own_people"] = list(people_of(request.user))
    return list(vars(request)["own_people"])


def unit_page(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Hand a view the unit of `unit_id`, or answer 404 to anyone who does not manage it."""

    @wraps(view)
    def scoped(request: HttpRequest, unit_id: int, **kwargs: Any) -> HttpResponse:
        return view(request, get_managed_unit(request.user, unit_id), **kwargs)

    return scoped


def posted(request: HttpRequest) -> Any:
    """The data to bind a form to: None unless the form was sent."""
    return request.POST if request.method == "POST" else None


@contextmanager
def refusals_on(form: forms.BaseForm) -> Iterator[None]:
    """Show a service's refusal on the form, beside its field where the form has it."""
    try:
        yield
    except ValidationError as error:
        by_field = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
        for name, sentences in by_field.items():
            form.add_error(name if name in form.fields else None, ValidationError(sentences))


@contextmanager
def refusals_as_messages(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))


def initial_from(row: Any, form: type[forms.Form]) -> dict[str, Any]:
    return {name: getattr(row, name) for name in form.base_fields if hasattr(row, name)}


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")
