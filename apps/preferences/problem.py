"""Answers and approved leave as the engine's wish rules and absences, and back again."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date, time
from typing import Any, Literal

from django.db import transaction

from apps.engine.context import context_of
from apps.engine.problem import Absence, Problem
from apps.engine.rules import AnyRule, Rule, parse_rule
from apps.engine.rules.colleague import Colleague
from apps.engine.rules.preferred_partners import PreferredPartners
from apps.engine.rules.preferred_tasks import PreferredTasks
from apps.engine.rules.ranking import Ranking
from apps.engine.rules.request import Request
from apps.engine.rules.weekday_off import WeekdayOff
from apps.engine.scope import WEEKDAYS, Who
from apps.preferences.models import Leave, Questionnaire
from apps.preferences.selectors import approved_leave, people_asked, standing_wishes
from apps.preferences.services import record_leave, save_answer
from apps.preferences.wishes import Wishes
from apps.staff.models import Unit

RANK_POINTS = (3, 2, 1)
DAY_OFF_POINTS = {1: 3, 2: 1}
ABSENCE_KINDS: dict[str, Literal["leave", "study", "sick", "unpaid", "unavailable"]] = {
    Leave.Kind.STUDY: "study",
    Leave.Kind.SICK: "sick",
    Leave.Kind.UNPAID: "unpaid",
}


def wish_rules(questionnaire: Questionnaire) -> list[AnyRule]:
    asked = set(people_asked(questionnaire).values_list("code", flat=True))
    rotation = questionnaire.unit.kind == Unit.Kind.ROTATION
    return [
        parse_rule({"id": f"wish:{code}:{name}", "who": {"people": [code]}, "weight": 1} | fields)
        for code, wishes in sorted(standing_wishes(questionnaire).items())
        if code in asked
        for name, fields in _rules(wishes, asked, rotation)
    ]


def _rules(wishes: Wishes, people: set[str], rotation: bool) -> Iterator[tuple[str, dict[str, Any]]]:
    def request(tag: str, dates: list[date], **fields: Any) -> dict[str, Any]:
        return {"kind": "request", "tag": tag, "when": {"dates": sorted(dates)}, **fields}

    for shift in sorted(set(wishes.preferred.values())):
        dates = [day for day, code in wishes.preferred.items() if code == shift]
        yield f"for-{shift}", request("shift", dates, what={"shifts": [shift]})
    for shift in sorted({code for _day, code in wishes.against}):
        dates = [day for day, code in wishes.against if code == shift]
        yield f"against-{shift}", request("against", dates, what={"shifts": [shift]}, want=False)
    for choice in sorted(set(wishes.days_off.values())):
        dates = [day for day, given in wishes.days_off.items() if given == choice]
        yield f"off-{choice}", request("day_off", dates, want=False, weight=DAY_OFF_POINTS[choice])
    if wishes.shift_ranking:
        points = dict(zip(wishes.shift_ranking, RANK_POINTS, strict=False))
        yield "shifts", {"kind": "ranking", "tag": "shift", "points": points}
    if wishes.weekdays_off:
        weekdays = dict(zip((WEEKDAYS[day] for day in wishes.weekdays_off), RANK_POINTS, strict=False))
        yield "weekdays", {"kind": "weekday_off", "tag": "day_off", "points": weekdays}
    if others := [code for code in wishes.colleagues if code in people]:
        kind, tag = ("preferred_partners", "rotation") if rotation else ("colleague", "colleague")
        yield "colleagues", {"kind": kind, "tag": tag, "others": {"people": others}}
    if wishes.tasks:
        yield "tasks", {"kind": "preferred_tasks", "tag": "rotation", "tasks": wishes.tasks}


def absence_of(leave: Leave) -> Absence:
    kind = ABSENCE_KINDS.get(leave.kind, "leave")
    if kind != "unpaid" and leave.paid_minutes == 0:
        kind = "unavailable"  # Or rules would count its days as days worked.
    return Absence(
        person=leave.person.code,
        first=leave.first_day,
        last=leave.last_day,
        kind=kind,
        since=None if leave.since is None else f"{leave.since:%H:%M}",
        until=None if leave.until is None else f"{leave.until:%H:%M}",
        paid_minutes=None if kind in ("unpaid", "unavailable") else leave.paid_minutes,
    )


def absences(unit: Unit, first: date, last: date) -> list[Absence]:
    """The approved leave that touches these days, of those who are employed on one of them."""
    leave = approved_leave(unit, first, last).exclude(person__starts__gt=last).exclude(person__ends__lt=first)
    return [absence_of(one) for one in leave]


def is_answer(rule: Rule) -> bool:
    """Whether a problem's rule is one person's wish of a sort that a questionnaire asks for."""
    personal = len(rule.who.people) == 1 and rule.who == Who(people=rule.who.people)
    if isinstance(rule, Request):
        asked = len(rule.what.shifts) == 1 or not (rule.want or rule.what.shifts)
        return personal and not rule.hard and asked and not (rule.what.groups or rule.what.tasks)
    if isinstance(rule, Colleague) and not rule.want:
        return False
    kinds = Ranking | WeekdayOff | Colleague | PreferredPartners | PreferredTasks
    return personal and not rule.hard and isinstance(rule, kinds)


@transaction.atomic
def store_wishes(questionnaire: Questionnaire, problem: Problem) -> None:
    """Enter a problem's personal wishes as answers, and its absences as leave, on the same dates."""
    people = {person.code: person for person in questionnaire.unit.people.select_related("unit")}
    rules = defaultdict(list)
    for rule in filter(is_answer, problem.rules):
        rules[rule.who.people[0]].append(rule)
    answers = {code: _wishes(problem, own) for code, own in rules.items()}
    if any(one.ranked for one in answers.values()) and not questionnaire.answers.exists():
        questionnaire.style = Questionnaire.Style.SHORT  # Dated wishes widen it.
        questionnaire.save(update_fields=["style"])
    for code, wishes in answers.items():
        save_answer(questionnaire, people[code], wishes)
    kinds = {engine: kind for kind, engine in ABSENCE_KINDS.items()} | {"unavailable": Leave.Kind.OTHER}
    for absence in problem.absences:
        since, until = (time(m // 60 % 24, m % 60) for m in absence.hours) if absence.hours else (None, None)
        record_leave(
            people[absence.person],
            absence.first,
            absence.last or absence.first,
            kind=kinds.get(absence.kind, Leave.Kind.ANNUAL),
            since=since,
            until=until,
            paid_minutes=0 if absence.kind == "unavailable" else absence.paid_minutes,
            overlap=True,
        )


def _wishes(problem: Problem, rules: list[AnyRule]) -> Wishes:
    def best_first(points: Mapping[Any, float]) -> tuple[Any, ...]:
        return tuple(sorted(points, key=lambda key: -points[key]))[: len(RANK_POINTS)]

    context = context_of(problem)
    preferred: dict[date, str] = {}
    days_off: dict[date, int] = {}
    against: set[tuple[date, str]] = set()
    lists: dict[str, Any] = {}
    for rule in rules:
        dates = [context.time.date(day) for day in context.time.days(rule.when)]
        if isinstance(rule, Ranking):
            lists["shift_ranking"] = best_first(rule.points)
        elif isinstance(rule, WeekdayOff):
            lists["weekdays_off"] = tuple(map(WEEKDAYS.index, best_first(rule.points)))
        elif isinstance(rule, Colleague | PreferredPartners):
            others = (problem.people[other].id for other in context.people(rule.others))
            lists["colleagues"] = tuple(code for code in others if code not in rule.who.people)
        elif isinstance(rule, PreferredTasks):
            lists["tasks"] = rule.tasks
        elif not rule.what.shifts:
            days_off |= dict.fromkeys(dates, 1 if (rule.weight or 0) > DAY_OFF_POINTS[2] else 2)
        elif isinstance(rule, Request) and rule.want:
            preferred |= dict.fromkeys(dates, rule.what.shifts[0])
        else:
            against |= {(day, rule.what.shifts[0]) for day in dates}
    return Wishes(preferred, days_off, frozenset(against), **lists)
