import secrets
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from apps.engine.errors import InputError
from apps.engine.objectives.presets import PRESETS, preset_of
from apps.engine.objectives.spec import Objective
from apps.engine.rules import AnyRule, parse_rule
from apps.engine.scope import Value
from apps.engine.words import Names, number
from apps.rules.models import Rule
from apps.rules.references import unknown
from apps.rules.selectors import policy_of, unit_ids, unit_names
from apps.rules.signals import rule_in_force
from apps.staff.history import Actor, Topic, record
from apps.staff.models import Unit
from apps.staff.rows import assign


def plain(value: Value) -> dict[str, Any]:
    """A rule's or objective's fields as they are stored."""
    return value.model_dump(mode="json", exclude_defaults=True, exclude={"id", "kind"})


def _check_names(unit: Unit, value: Value) -> None:
    message = _("This unit has no %(sort)s “%(name)s”.")
    missing = unknown(value, unit_ids(unit, retired=True))
    if missing:
        raise ValidationError([message % {"sort": _(sort), "name": key} for sort, key in missing])


def _told(rule: AnyRule, names: Names) -> str:
    strength = _("must") if rule.weight is None else _("should, weight %s") % number(rule.weight)
    return f"“{rule.sentence(names).removesuffix('.')}” ({strength})"


def checked_rule(unit: Unit, data: Mapping[str, Any] | AnyRule) -> AnyRule:
    try:
        rule = parse_rule(data)
    except InputError as error:
        raise ValidationError(str(error).splitlines()) from None
    _check_names(unit, rule)
    return rule


@transaction.atomic
def save_rule(unit: Unit, actor: Actor, data: Mapping[str, Any] | AnyRule, rule: Rule | None = None) -> Rule:
    """Add a rule, given as in a problem file, or replace the terms of a stored one."""
    new, old = checked_rule(unit, data), parse_rule(rule.data) if rule else None
    if rule is None:
        if unit.rules.filter(code=new.id).exists():
            raise ValidationError(_("The unit already has a rule with the id “%s”.") % new.id)
        # Never a number in sequence: a period's relaxations would pass to the rule that took it over.
        rule = Rule(unit=unit, code=new.id or f"{new.kind}-{secrets.token_hex(4)}")
    elif (rule.kind, rule.params) == (new.kind, plain(new)):
        return rule
    rule.kind, rule.params = new.kind, plain(new)
    rule.save()
    names = unit_names(unit)
    summary = _("Changed the rule %(old)s to %(new)s") if old else _("Added the rule %(new)s")
    record(
        unit, actor, summary % {"old": old and _told(old, names), "new": _told(new, names)}, topic=Topic.RULES
    )
    if rule.enabled:
        rule_in_force.send(Rule, unit=unit, terms=new, actor=actor)
    return rule


@transaction.atomic
def switch_rule(rule: Rule, actor: Actor, enabled: bool) -> None:
    if rule.enabled == enabled:
        return
    terms = checked_rule(rule.unit, rule.data) if enabled else parse_rule(rule.data)
    rule.enabled = enabled
    rule.save(update_fields=["enabled"])
    summary = _("Switched on the rule %s") if enabled else _("Switched off the rule %s")
    record(rule.unit, actor, summary % _told(terms, unit_names(rule.unit)), topic=Topic.RULES)
    if enabled:
        rule_in_force.send(Rule, unit=rule.unit, terms=terms, actor=actor)


@transaction.atomic
def delete_rule(rule: Rule, actor: Actor) -> None:
    told = _told(parse_rule(rule.data), unit_names(rule.unit))
    record(rule.unit, actor, _("Deleted the rule %s") % told, topic=Topic.RULES)
    rule.delete()


@transaction.atomic
def set_objective(unit: Unit, actor: Actor, objective: Objective) -> None:
    _check_names(unit, objective)
    policy = policy_of(unit)
    if policy.objective == plain(objective):
        return
    policy.objective = plain(objective)
    policy.save()
    preset = preset_of(objective)
    aims = _(PRESETS[preset].label) if preset else "; ".join(_(stage.label) for stage in objective.stages)
    record(unit, actor, _("Changed the priorities or pay rates (priorities: %s)") % aims, topic=Topic.RULES)


@transaction.atomic
def set_day_limits(unit: Unit, actor: Actor, **limits: int) -> None:
    """Set `shifts_per_day`, `tasks_per_shift` or both."""
    policy = policy_of(unit)
    policy.save()
    if changes := assign(policy, limits):
        policy.save()
        record(unit, actor, _("Changed the limits (%s)") % "; ".join(changes), topic=Topic.RULES)
