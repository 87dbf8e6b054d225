from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.editor.basis import Basis
from apps.engine.objectives.spec import MEASURES
from apps.rosters.forms import TIME_LIMITS
from apps.rosters.services.drafts import NAME_LENGTH
from apps.rosters.services.runs import DEFAULT_TIME_LIMIT

MOST_NEWCOMERS = 20


def _choice(choices: Any, **options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(choices=list(choices), **options)


def _day_of(basis: Basis) -> forms.TypedChoiceField:
    days = [(day.isoformat(), day) for day in basis.columns]
    return forms.TypedChoiceField(choices=days, coerce=date.fromisoformat)


class RevisionForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput, min_value=0, max_value=2**31 - 2)


class RenameForm(RevisionForm):
    name = forms.CharField(label=_("Name"), max_length=NAME_LENGTH)


class MorePeopleForm(forms.Form):
    number = forms.IntegerField(label=_("How many"), min_value=1, max_value=MOST_NEWCOMERS, initial=1)

    def __init__(self, basis: Basis, data: Any = None) -> None:
        super().__init__(data)
        self.fields["like"] = _choice(
            basis.legend.people.items(),
            label=_("With the level, groups and contract of"),
            initial=basis.problem.people[-1].id,
        )


class CellForm(forms.Form):
    def __init__(self, basis: Basis, data: Any) -> None:
        super().__init__(data)
        self.fields["person"] = _choice(basis.legend.people.items())
        self.fields["day"] = _day_of(basis)


class GrantForm(CellForm):
    text = forms.CharField(required=False, max_length=2000)


class GapForm(forms.Form):
    rule = forms.CharField(required=False)

    def __init__(self, basis: Basis, data: Any) -> None:
        super().__init__(data)
        self.fields["day"] = _day_of(basis)
        self.fields["shift"] = forms.MultipleChoiceField(
            choices=[(code, code) for code in basis.legend.shifts]
        )
        self.fields["task"] = _choice(basis.legend.tasks.items(), required=False)


class TradeOffForm(forms.Form):
    # A front needs linear measures, which the delay is not.
    CHOICES = [("", _("The unit's goals if two, else cost and wishes"))] + [
        (name, _(about.label)) for name, about in MEASURES.items() if name not in ("changes", "delay")
    ]
    first = _choice(CHOICES, label=_("Weigh"), required=False)
    second = _choice(CHOICES, label=_("Against"), required=False)
    time_limit = forms.TypedChoiceField(
        label=_("Search for up to"), choices=TIME_LIMITS, coerce=int, initial=DEFAULT_TIME_LIMIT
    )

    def clean(self) -> None:
        if len(set(self.measures)) != len(self.measures) or len(self.measures) == 1:
            raise forms.ValidationError(
                _("Choose two different measures, or keep the first choice in both lists.")
            )

    @property
    def measures(self) -> list[str]:
        return [name for field in ("first", "second") if (name := self.cleaned_data.get(field))]
