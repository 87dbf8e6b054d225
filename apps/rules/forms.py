from datetime import time
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.engine.scope import NIGHT
from apps.rules.models import ShiftType, Task
from apps.staff.web import initial_from

DAY = 24 * 60


class TimeInput(forms.TimeInput):
    input_type = "time"


class WorkForm(forms.Form):
    """What a shift and a task have alike."""

    name = forms.CharField(label=_("Name"), max_length=60)
    code = forms.CharField(
        label=_("Code"),
        max_length=16,
        help_text=_("A letter or few, shown in the roster. It cannot change later."),
    )

    def __init__(self, data: Any, row: ShiftType | Task | None) -> None:
        super().__init__(data, initial=initial_from(row, type(self)) if row else None)
        self.fields["code"].disabled = row is not None

    def stored_fields(self) -> dict[str, Any]:
        return self.cleaned_data


class TaskForm(WorkForm):
    weight = forms.FloatField(
        label=_("Workload"),
        initial=1,
        min_value=0,
        help_text=_("How heavy it is beside your other tasks. Used to share the load evenly."),
    )


class ShiftForm(WorkForm):
    start = forms.TimeField(label=_("Starts"), widget=TimeInput)
    end = forms.TimeField(label=_("Ends"), widget=TimeInput, help_text=_("It may end on the next day."))
    night = forms.BooleanField(
        label=_("Counts as a night"),
        required=False,
        help_text=_("For rules on nights, and a fair share of them."),
    )
    unpaid_minutes = forms.IntegerField(label=_("Unpaid break, in minutes"), min_value=0, initial=0)
    groups = forms.CharField(
        label=_("Shift groups"),
        required=False,
        max_length=500,
        help_text=_("Names such as “daytime”, with commas between, for rules about several shifts at once."),
    )
    after_midnight = forms.BooleanField(
        label=_("Starts at or after midnight, but is rostered on the day before"),
        required=False,
        help_text=_("For a Monday night that runs from 00:00 to 08:00 on Tuesday."),
    )
    over_a_day = forms.BooleanField(
        label=_("Lasts more than 24 hours"),
        required=False,
        help_text=_("Adds a day: 08:00 to 09:00 is then 25 hours."),
    )
    needs_task = forms.BooleanField(label=_("Everyone on this shift needs a task"), required=False)
    overtime = forms.BooleanField(label=_("Counts as overtime"), required=False)

    field_order = ["name", "code", "start", "end", "unpaid_minutes", "groups", "night", "overtime"]

    def __init__(self, data: Any, row: ShiftType | None) -> None:
        super().__init__(data, row)
        if row:
            start, end = row.clock_times
            late = row.start_minute >= DAY
            self.initial = {**self.initial, "start": start, "end": end, "after_midnight": late}
            self.initial["groups"] = ", ".join(group for group in row.groups if group != NIGHT)
            self.initial["night"] = NIGHT in row.groups
            self.initial["over_a_day"] = row.minutes > DAY

    def stored_fields(self) -> dict[str, Any]:
        fields = dict(self.cleaned_data)
        start: time = fields["start"]
        end: time = fields.pop("end")
        hour = start.hour + (24 if fields.pop("after_midnight") else 0)
        minutes = ((end.hour - start.hour) * 60 + end.minute - start.minute) % DAY or DAY
        minutes += DAY if fields.pop("over_a_day") else 0
        groups = dict.fromkeys(name for part in fields["groups"].split(",") if (name := part.strip()))
        if fields.pop("night"):
            groups[NIGHT] = None
        return fields | {"start": f"{hour:02}:{start.minute:02}", "minutes": minutes, "groups": list(groups)}


class DayLimitsForm(forms.Form):
    shifts_per_day = forms.IntegerField(label=_("Most shifts a day for one person"), min_value=1)
    tasks_per_shift = forms.IntegerField(label=_("Most tasks in one shift"), min_value=1)
