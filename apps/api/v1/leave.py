from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from apps.api.scopes import Scope
from apps.api.v1.base import KeyView, operation
from apps.api.v1.fields import Day, Shape, SpanQuery, page_of
from apps.changes.services.absences import approve_leave, mark_away
from apps.preferences import models, services

_CLOCK = r"^([01][0-9]|2[0-3]):[0-5][0-9]$"


class Leave(Shape):
    id = serializers.IntegerField(read_only=True)
    person = serializers.CharField(help_text="The staff ID.")
    kind = serializers.ChoiceField(models.Leave.Kind.values, required=False, help_text="Default: annual.")
    first_day = Day()
    last_day = Day()
    since = serializers.RegexField(_CLOCK, required=False, allow_null=True, help_text="For part of each day.")
    until = serializers.RegexField(_CLOCK, required=False, allow_null=True)
    paid_minutes = serializers.IntegerField(
        min_value=0,
        max_value=1440,
        required=False,
        allow_null=True,
        help_text="A day. Null: by the contract. 0: only unavailable.",
    )
    note = serializers.CharField(max_length=300, required=False, allow_blank=True)
    status = serializers.ChoiceField(models.Leave.Status.values, read_only=True)


class LeaveQuery(SpanQuery):
    person = serializers.CharField(required=False)
    status = serializers.ChoiceField(models.Leave.Status.values, required=False)


class Decision(Shape):
    approve = serializers.BooleanField()
    reply = serializers.CharField(max_length=300, required=False, allow_blank=True)


def _shown(leave: models.Leave) -> dict[str, Any]:
    plain = {name: getattr(leave, name) for name in Leave.names()}
    times = {name: f"{plain[name]:%H:%M}" for name in ("since", "until") if plain[name] is not None}
    return plain | times | {"person": leave.person.code}


class LeaveBase(KeyView):
    def leave(self, leave_id: int) -> models.Leave:
        return get_object_or_404(models.Leave.objects.filter(person__unit__in=self.units), pk=leave_id)


class AllLeaveView(LeaveBase):
    @operation("list_leave", Scope.LEAVE_READ, "A unit's leave", page_of(Leave), query=LeaveQuery)
    def get(self, unit_id: int) -> Any:
        rows = models.Leave.objects.filter(person__unit=self.unit(unit_id)).select_related("person")
        rows = self.filtered(
            rows, first_day="last_day__gte", last_day="first_day__lte", person="person__code", status="status"
        )
        return self.page(rows, lambda part: [_shown(leave) for leave in part])

    @operation("record_leave", Scope.LEAVE_WRITE, "Record agreed leave", Leave, body=Leave, status=201)
    def post(self, unit_id: int) -> Any:
        """Published shifts that it rules out are freed for cover. Sending it again changes nothing."""
        details = {"kind": models.Leave.Kind.ANNUAL} | self.body
        code = details.pop("person")
        person = self.unit(unit_id).people.filter(code=code).first()
        if person is None:
            raise serializers.ValidationError({"person": f"Nobody in this unit has the staff ID “{code}”."})
        return _shown(mark_away(person, by=self.actor, **details))


class LeaveView(LeaveBase):
    @operation("get_leave", Scope.LEAVE_READ, "One spell of leave", Leave)
    def get(self, leave_id: int) -> Any:
        return _shown(self.leave(leave_id))


class DecisionView(LeaveBase):
    @operation("decide_leave", Scope.LEAVE_WRITE, "Approve or decline a request", Leave, body=Decision)
    def post(self, leave_id: int) -> Any:
        """Approving takes the person off the published shifts that the leave rules out."""
        leave, reply = self.leave(leave_id), self.body.get("reply", "")
        if self.body["approve"]:
            approve_leave(leave, by=self.actor, reply=reply)
        else:
            services.decide_leave(leave, approve=False, by=self.actor, reply=reply)
        return _shown(leave)


class CancelView(LeaveBase):
    @operation("cancel_leave", Scope.LEAVE_WRITE, "Cancel leave", Leave)
    def post(self, leave_id: int) -> Any:
        return _shown(services.cancel_leave(self.leave(leave_id), by=self.actor))
