"""The least change to the rules under which a given roster is valid."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import date
from math import ceil, floor

from apps.engine.context import Context
from apps.engine.diagnose.heads import some_names
from apps.engine.diagnose.variants import KNOBS, PIN
from apps.engine.errors import InputError
from apps.engine.evaluate import Evaluation, Violation, evaluate
from apps.engine.problem import Problem
from apps.engine.result import Relaxation
from apps.engine.rules.base import Rule
from apps.engine.rules.cover import Cover
from apps.engine.scope import What, When, Who
from apps.engine.timetable import Timetable
from apps.engine.words import day_name, listing, number
from apps.engine.words import gettext as _

MOST_LISTED = 4
ABOUT_THE_TEAM = ("cover", "balance", "demand")
Eased = tuple[list[Rule], str]  # What stands in for a rule, and the words for it.


def _keeps(table: Timetable, rule: Rule) -> bool:
    return not any(breach.weight is None and table.time.touches(breach.days) for breach in rule.check(table))


def limits_of(rule: Rule) -> dict[str, float]:
    return {name: value for name in KNOBS if isinstance(value := getattr(rule, name, None), int | float)}


def turned_for(table: Timetable, rule: Rule) -> Rule | None:
    """The rule with its limits moved, in whole units, just far enough."""
    limits = limits_of(rule)
    smallest = {name: int(name in ("hours", "days")) for name in limits}
    loosest = {name: smallest[name] if KNOBS[name] < 0 else 10**6 for name in limits}
    if not limits or not _keeps(table, eased := rule.model_copy(update=loosest)):
        return None
    for name, tight in limits.items():
        loose: float = loosest[name]
        if _keeps(table, eased.model_copy(update={name: tight})):
            loose = tight
        tight = floor(tight) if KNOBS[name] > 0 else ceil(tight)
        while abs(loose - tight) > 1:
            middle = int(loose + tight) // 2
            loose, tight = (
                (middle, tight) if _keeps(table, eased.model_copy(update={name: middle})) else (loose, middle)
            )
        eased = eased.model_copy(update={name: loose})
    return eased


def _dates(days: list[date]) -> str:
    if len(days) > MOST_LISTED:
        return _("{count} days from {first} to {last}").format(
            count=len(days), first=day_name(days[0]), last=day_name(days[-1])
        )
    return listing(map(day_name, days))


def _but_on(rule: Rule, days: list[date]) -> Rule:
    return rule.model_copy(
        update={"when": rule.when.model_copy(update={"but_dates": (*rule.when.but_dates, *days)})}
    )


def _ease_cover(table: Timetable, rule: Cover, days: list[date]) -> Eased:
    """The rule goes on as it is, but for the very shifts on which it cannot be met."""
    context, problem = table.context, table.context.problem
    dated: dict[tuple[What, float | None, float | None], list[date]] = defaultdict(list)
    for demand in rule.demands(context):
        if (day := context.time.date(demand.day)) in days:
            count = len(rule.on_duty(table, demand, rule.who))
            what = What(
                shifts=tuple(problem.shifts[shift].id for shift in demand.work.shifts),
                tasks=tuple(problem.tasks[task].id for task in sorted(demand.work.tasks)),
            )
            least = None if rule.least is None else min(rule.least, count)
            most = rule.most if rule.most is None or rule.over_weight else max(rule.most, count)
            dated[what, least, most].append(day)
    rules, words = [_but_on(rule, days)], []
    for (what, least, most), dates in dated.items():
        changes = {"what": what, "when": When(dates=tuple(dates)), "least": least, "most": most}
        rules.append(rule.model_copy(update=changes))
        if (least, most) != (rule.least, rule.most):
            new, old = (least, rule.least) if least != rule.least else (most, rule.most)
            whom = f" ({context.names.who(rule.who, _('or'))})" if rule.who != Who() else ""
            words.append(
                _("Allow {new} on duty{whom} instead of {old} for {work} on {days}.").format(
                    new=number(new or 0),
                    old=number(old or 0),
                    whom=whom,
                    work=context.names.what(what, _("and")),
                    days=_dates(dates),
                )
            )
    if len(words) > MOST_LISTED:
        text = _("Ease “{old}” on {days}, by up to {most}.")
        most_off = max(
            abs(new - old)
            for _what, *limits in dated
            for new, old in zip(limits, (rule.least, rule.most), strict=True)
            if new is not None and old is not None
        )
        words = [
            text.format(
                old=rule.sentence(context.names).rstrip("."), days=_dates(days), most=number(most_off)
            )
        ]
    return rules, " ".join(words)


def _ease(table: Timetable, rule: Rule, faults: list[Violation]) -> Eased:
    context, names = table.context, table.context.names
    days = sorted({day for fault in faults for day in fault.days})
    if isinstance(rule, Cover) and not rule.percent:
        return _ease_cover(table, rule, days)
    old, everyone = rule.sentence(names).rstrip("."), context.people(rule.who)
    people = sorted({context.person_number[fault.people[0]] for fault in faults if fault.people})
    rest: list[Rule] = []
    allow = _("Allow “{new}” in place of “{old}”.")
    if len(people) > MOST_LISTED and (turned := turned_for(table, rule)):
        return [turned], allow.format(new=turned.sentence(names).rstrip("."), old=old)
    own = rule
    if rule.kind not in ABOUT_THE_TEAM and 0 < len(people) < len(everyone):
        ids = tuple(context.problem.people[person].id for person in people)
        others = rule.who.model_copy(update={"but_people": (*rule.who.but_people, *ids)})
        rest, own = (
            [rule.model_copy(update={"who": others})],
            rule.model_copy(update={"who": Who(people=ids)}),
        )
    if turned := turned_for(table, own):
        return [*rest, turned], allow.format(new=turned.sentence(names).rstrip("."), old=old)
    whom = some_names(context, people) if people else _("everyone")
    if _keeps(table, lifted := _but_on(own, days)):
        text = _("Lift “{old}” for {whom} on {days}.")
        return [*rest, lifted], text.format(old=old, whom=whom, days=_dates(days))
    text = _("Make “{old}” a “should” for {whom}.")
    return [*rest, own.model_copy(update={"weight": 100.0})], text.format(old=old, whom=whom)


def _namer(problem: Problem) -> Callable[[str], Iterator[str]]:
    taken = {rule.id for rule in problem.rules}

    def ids(base: str) -> Iterator[str]:
        yield base
        for count in range(1, 10**6):
            if (name := f"{base[:85]}-eased-{count}") not in taken:
                taken.add(name)
                yield name

    return ids


def _unpinned(context: Context, faults: list[Violation]) -> str:
    days: dict[str, list[date]] = defaultdict(list)
    for fault in faults:
        days[context.names.person(fault.people[0])] += fault.days
    cells = (
        _("{person} on {days}").format(person=name, days=_dates(sorted(own))) for name, own in days.items()
    )
    return _("Unpin {cells}.").format(cells="; ".join(cells))


def relaxation_for(evaluation: Evaluation) -> Relaxation | None:
    """A relaxation under which this roster is checked to be valid, or None."""
    problem, roster = evaluation.problem, evaluation.roster
    faults = defaultdict(list)
    for fault in evaluation.broken:
        faults[fault.rule].append(fault)
    pins, ids = faults.get(PIN, []), _namer(problem)
    added, words = [], [_unpinned(evaluation.context, pins)] if pins else []
    for rule in problem.rules:
        if rule.id in faults:
            rules, text = _ease(evaluation.table, rule, faults[rule.id])
            added += [
                {**one.model_dump(mode="json"), "id": key}
                for one, key in zip(rules, ids(rule.id), strict=False)
            ]
            words.append(text)
    relaxation = Relaxation(
        sentence=" ".join(words),
        remove=tuple(rule.id for rule in problem.rules if rule.id in faults),
        add=tuple(added),
        unpin=tuple((fault.people[0], fault.days[0]) for fault in pins),
    )
    try:
        return relaxation if words and evaluate(relaxation.apply(problem), roster).valid else None
    except InputError:
        return None
