"""Copies of a problem in which chosen hard rules may be broken."""

from collections.abc import Collection, Iterator
from itertools import islice

from apps.engine.context import context_of
from apps.engine.objectives.spec import Objective, Stage, Term
from apps.engine.problem import Problem
from apps.engine.rules.base import Rule
from apps.engine.rules.cover import Cover
from apps.engine.rules.fixed import Fixed
from apps.engine.rules.forbid import Forbid
from apps.engine.scope import What, When, Who

PIN = "pin"  # All pins go by this one rule id.
SAFETY = ("exposure",)  # Kinds of rule that are never broken by the closest roster, nor offered for easing.
# The fields that hold a rule's limits, and which way eases each.
KNOBS = {"least": -1, "most": 1, "under": 1, "over": 1, "hours": -1, "days": -1}
_BREACH = "breach"
_TERMS = (
    Term(measure="penalties", tags=(_BREACH,)),
    Term(measure="missed_wishes", tags=(_BREACH,), raw=True),
)


def _pin_rules(problem: Problem) -> Iterator[Rule]:
    context = context_of(problem)
    shifts, tasks = [shift.id for shift in problem.shifts], [task.id for task in problem.tasks]
    for (person, day), cell in context.pins.items():
        who, when = Who(people=(problem.people[person].id,)), When(dates=(context.time.date(day),))
        barred = (
            [What(shifts=others)]
            if (others := tuple(s for n, s in enumerate(shifts) if n not in cell))
            else []
        )
        for shift, held in cell.items():
            for task in [tuple(tasks[one : one + 1]) for one in sorted(held)] or [()]:
                yield Fixed(id=PIN, who=who, when=when, what=What(shifts=(shifts[shift],), tasks=task))
            if others := tuple(task for number, task in enumerate(tasks) if number not in held):
                barred.append(What(shifts=(shifts[shift],), tasks=others))
        yield from (Forbid(id=PIN, who=who, when=when, what=what) for what in barred)


def hard_part(problem: Problem, *, pins_as_rules: bool) -> Problem:
    """Only what a roster must keep. Pins stated as rules can be dropped or softened like any other."""
    rules: list[Rule] = []
    for rule in problem.rules:
        if isinstance(rule, Cover) and (rule.hard or rule.replaces):
            # A weighted cover that replaces others must stay, though with no limits of its own.
            least, most = (rule.least, None if rule.over_weight else rule.most) if rule.hard else (None, None)
            changes = {"least": least, "most": most, "preferred": None, "over_weight": None, "tag": ""}
            rules.append(rule.model_copy(update=changes))
        elif rule.hard:
            rules.append(rule)
    if not pins_as_rules:
        return problem.model_copy(update={"rules": tuple(rules)})
    return problem.model_copy(update={"rules": (*rules, *_pin_rules(problem)), "pins": ()})


def without(problem: Problem, ids: Collection[str]) -> Problem:
    """The hard part, less these rules."""
    hard = hard_part(problem, pins_as_rules=True)
    rules = (
        rule.model_copy(update={"least": None, "most": None}) if rule.id in ids else rule
        for rule in hard.rules
        if rule.id not in ids or isinstance(rule, Cover)  # It may replace other cover.
    )
    return hard.model_copy(update={"rules": tuple(rules)})


def _in_hours(rule: Rule) -> bool:
    return rule.kind == "contract" or getattr(rule, "of", "") in ("hours", "extra_hours")


def _weight(rule: Rule) -> float:
    """A shift counts as eight hours. A gap in cover is a little cheaper than a breach of someone's rules."""
    if _in_hours(rule) or rule.kind == "demand":
        return 1.5
    return 8 if isinstance(rule, Cover) else 12


def _in_steps(rule: Rule) -> Iterator[Rule]:
    """The rule, weighted, and looser copies of it, so that many small breaches cost less than one large."""
    soft = rule.model_copy(update={"weight": _weight(rule), "tag": _BREACH})
    yield soft
    if rule.kind not in ("cover", "count", "contract", "run") or getattr(rule, "percent", False):
        return
    for size in (1, 2, 4):
        step = size * (8 if _in_hours(rule) else 1)
        limits = {name: getattr(rule, name, None) for name in ("least", "most", "under", "over")}
        eased = {name: max(0, old + KNOBS[name] * step) for name, old in limits.items() if old is not None}
        yield soft.model_copy(update={**eased, "weight": _weight(rule) / 4})


def softened(problem: Problem, ids: Collection[str] | None, *, in_steps: bool) -> Problem:
    """The hard part, in which these rules (all if None) may be broken, and that as little as possible."""
    hard = hard_part(problem, pins_as_rules=ids is None or PIN in ids)
    rules: list[Rule] = []
    for rule in hard.rules:
        chosen = rule.hard and rule.kind not in SAFETY and (ids is None or rule.id in ids)
        rules += islice(_in_steps(rule), None if in_steps else 1) if chosen else [rule]
    return hard.model_copy(
        update={"rules": tuple(rules), "objective": Objective(stages=(Stage(terms=_TERMS),))}
    )


def keeping(problem: Problem, rules: Collection[Rule]) -> Problem:
    """With these hard rules as well."""
    return problem.model_copy(update={"rules": (*problem.rules, *rules)})
