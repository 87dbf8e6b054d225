"""Keeps a rotation's goals in step with its rules."""

from typing import Any

from django.dispatch import receiver

from apps.engine.rules import AnyRule
from apps.rotation import services
from apps.rules.signals import rule_in_force
from apps.staff.history import Actor
from apps.staff.models import Unit


@receiver(rule_in_force)
def _follow_rule(sender: Any, unit: Unit, terms: AnyRule, actor: Actor, **kwargs: Any) -> None:
    if services.has_penalties(terms):
        services.put_rules_before_goals(unit, actor)
