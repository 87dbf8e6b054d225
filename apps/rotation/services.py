"""Quick starts for a workshop, and the plan that shows the price of safety."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from apps.engine.objectives.spec import Stage, Term
from apps.engine.rules import AnyRule, parse_rule
from apps.engine.rules.base import Wish
from apps.engine.rules.cover import Cover
from apps.engine.rules.exposure import Exposure
from apps.rosters.errors import RosterError
from apps.rosters.models import Period, Run
from apps.rosters.problems import build_problem, keeping_the_past
from apps.rosters.services.runs import start_run
from apps.rotation.forms import GOALS
from apps.rules.selectors import objective_of
from apps.rules.services import save_rule, save_shift, set_day_limits, set_objective
from apps.staff.history import Actor
from apps.staff.models import Unit


class WorkingDay(NamedTuple):
    title: Any
    periods: tuple[tuple[str, Any, str, int], ...]  # Code, name, start and hours.
    overtime: str = ""


_HALVES = ("M", _("Morning"), "08:00", 4), ("A", _("Afternoon"), "13:00", 4)
WORKING_DAYS = {
    "quarters": WorkingDay(
        _("Four periods of 2 hours"),
        (
            ("P1", _("Period 1"), "08:00", 2),
            ("P2", _("Period 2"), "10:00", 2),
            ("P3", _("Period 3"), "13:00", 2),
            ("P4", _("Period 4"), "15:00", 2),
        ),
    ),
    "halves": WorkingDay(_("Two periods of 4 hours"), _HALVES),
    "overtime": WorkingDay(
        _("Two periods of 4 hours, then 2 of overtime"), (*_HALVES, ("O", _("Overtime"), "17:00", 2)), "O"
    ),
}


@transaction.atomic
def add_working_day(unit: Unit, actor: Actor, day: WorkingDay) -> None:
    if unit.shift_types.exists():
        raise ValidationError(_("The unit has work periods already. Change them on the Shifts page."))
    for code, name, start, hours in day.periods:
        fields: dict[str, Any] = {"start": start, "minutes": hours * 60, "overtime": code == day.overtime}
        save_shift(unit, actor, code=code, name=str(name), needs_task=True, **fields)
    set_day_limits(unit, actor, shifts_per_day=len(day.periods))
    if day.overtime:
        needs = {"shifts": [code for code, *_rest in day.periods if code != day.overtime]}
        save_rule(unit, actor, {"kind": "same_day", "what": {"shifts": [day.overtime]}, "needs": needs})


def has_penalties(rule: AnyRule) -> bool:
    """Whether only the measure "penalties" makes the rule, or a part of it, count."""
    if isinstance(rule, Cover) and (rule.preferred is not None or rule.over_weight is not None):
        return True
    return not rule.hard and not isinstance(rule, Wish)


def set_goals(unit: Unit, actor: Actor, measures: Sequence[str]) -> None:
    """In order of priority. The unit's "should" rules, if it has any, come before them all."""
    soft = any(has_penalties(parse_rule(row.data)) for row in unit.rules.filter(enabled=True))
    names = ["penalties"] * soft + list(measures)
    stages = tuple(Stage(terms=(Term.model_validate({"measure": name}),)) for name in names)
    set_objective(unit, actor, objective_of(unit).model_copy(update={"stages": stages}))


def put_rules_before_goals(unit: Unit, actor: Actor) -> None:
    """For a first "should" rule. Priorities with other measures than the goals are left alone."""
    objective = objective_of(unit)
    measures = [term.measure for stage in objective.stages for term in stage.terms]
    if len(measures) <= len(GOALS) and set(measures) <= set(GOALS):
        stages = (Stage(terms=(Term(measure="penalties"),)), *objective.stages)
        set_objective(unit, actor, objective.model_copy(update={"stages": stages}))


def plan_without_limits(period: Period, *, actor: Actor) -> Run:
    """Its draft is a what-if, so it cannot be published."""
    problem = keeping_the_past(period, build_problem(period))
    rules = tuple(rule for rule in problem.rules if not isinstance(rule, Exposure))
    if len(rules) == len(problem.rules):
        raise RosterError(_("The unit has no exposure limit to leave out."))
    unlimited = problem.model_copy(update={"rules": rules})
    return start_run(period, actor=actor, problem=unlimited, name=str(_("Without exposure limits")))
