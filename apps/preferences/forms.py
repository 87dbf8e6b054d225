from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from apps.preferences.models import Leave, Questionnaire
from apps.staff.models import Person
from apps.staff.web import DateInput


def _time_field(label: Any) -> forms.TimeField:
    return forms.TimeField(label=label, required=False, widget=forms.TimeInput({"type": "time"}, "%H:%M"))


def _paid_hours_field() -> forms.DecimalField:
    return forms.DecimalField(
        label=_("Hours counted as worked, each day"),
        required=False,
        min_value=0,
        max_value=24,
        decimal_places=2,
        help_text=_(
            "Empty: a usual working day, or the hours taken. 0: only unavailable, so the contracted hours "
            "are still owed. To owe none for these days, choose unpaid leave."
        ),
    )


def _to_paid_minutes(data: dict[str, Any]) -> None:
    hours = data.pop("paid_hours", None)
    if hours and data.get("kind") == Leave.Kind.UNPAID:
        raise ValidationError({"paid_hours": _("Unpaid leave has no paid hours. Leave this empty.")})
    data["paid_minutes"] = None if hours is None else round(hours * 60)


class QuestionnaireForm(forms.ModelForm[Questionnaire]):
    class Meta:
        model = Questionnaire
        fields = ["style", "ask_against", "ask_colleagues", "ask_tasks", "deadline", "wish_limit"]
        widgets = {
            "style": forms.RadioSelect,
            "deadline": forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M"),
        }
        help_texts = {"wish_limit": _("Counts the wishes that name a date. Leave it empty for no limit.")}


class LeaveForm(forms.Form):
    """Its cleaned data are the arguments of `request_leave` and `record_leave`."""

    person: forms.Field = forms.TypedChoiceField(label=_("Who"), coerce=int)
    kind = forms.ChoiceField(label=_("Kind of leave"), choices=Leave.Kind.choices)
    first_day = forms.DateField(label=_("First day"), widget=DateInput)
    last_day = forms.DateField(
        label=_("Last day"), widget=DateInput, required=False, help_text=_("Empty for one day.")
    )
    since = _time_field(_("From"))
    until = _time_field(_("Until"))
    note = forms.CharField(
        label=_("Note (optional)"), max_length=300, required=False, help_text=_("Colleagues never see it.")
    )

    def __init__(self, data: Any, people: list[Person]) -> None:
        super().__init__(data)
        self.people = {person.pk: person for person in people}
        several_units = len({person.unit_id for person in people}) > 1
        choices = [(person.pk, person.unit.name if several_units else person.name) for person in people]
        if len(people) == 1:
            del self.fields["person"]
        else:
            label = _("Unit") if several_units else _("Who")
            self.fields["person"] = forms.TypedChoiceField(
                label=label, coerce=int, choices=[("", _("Choose…")), *choices]
            )

    def clean(self) -> None:
        data = self.cleaned_data
        data["person"] = self.people.get(data.get("person", next(iter(self.people), 0)))
        data["last_day"] = data.get("last_day") or data.get("first_day")
        if data["person"] is None and not self.errors:
            raise ValidationError(_("Add someone to the unit first."))


class AgreedLeaveForm(LeaveForm):
    """For managers: staff do not say what their own leave is worth."""

    paid_hours = _paid_hours_field()

    def clean(self) -> None:
        super().clean()
        _to_paid_minutes(self.cleaned_data)


class LeavePayForm(forms.Form):
    """Its cleaned data are the arguments of `set_leave_pay`."""

    kind = forms.ChoiceField(label=_("Kind of leave"), choices=Leave.Kind.choices)
    paid_hours = _paid_hours_field()

    def __init__(self, data: Any, leave: Leave) -> None:
        minutes = None if leave.kind == Leave.Kind.UNPAID else leave.paid_minutes
        hours = None if minutes is None else round(Decimal(minutes) / 60, 2)
        super().__init__(data, initial={"kind": leave.kind, "paid_hours": hours})

    def clean(self) -> None:
        _to_paid_minutes(self.cleaned_data)
