"""Made-up wards that have no roster, each for one reason that was put into a ward that has."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from apps.engine.diagnose.variants import KNOBS
from apps.engine.problem import Problem
from apps.engine.result import Relaxation
from apps.engine.rules.cover import Cover
from benchmarks.made_up_ward import made_up_ward

NIGHTS = {"groups": ["night"]}


class Impossible(NamedTuple):
    problem: Problem
    cause: str  # The id of the rule that a true explanation must name.


def _with(ward: Problem, *rules: dict[str, Any], **changes: Any) -> Impossible:
    """The first rule is the cause."""
    added = [{"id": "cause", **rules[0]}, *rules[1:]]
    return Impossible(ward.replace(rules=[*ward.rules, *added], **changes), "cause")


def _one(ward: Problem, number: int = 0) -> dict[str, Any]:
    """Somebody full time who has no leave."""
    away = {absence.person for absence in ward.absences}
    return {"people": [[one.id for one in ward.people if one.share == 1 and one.id not in away][number]]}


def _days(ward: Problem, *numbers: int) -> dict[str, Any]:
    return {"dates": [ward.calendar.dates[number] for number in numbers]}


def seniors_on_a_course(ward: Problem) -> Impossible:
    seniors = [person.id for person in ward.people if person.level == "senior"]
    away = [{"person": one, "first": ward.calendar.dates[3], "kind": "study"} for one in seniors[1:]]
    rule = {
        "kind": "cover",
        "who": {"levels": ["senior"]},
        "what": NIGHTS,
        "when": _days(ward, 3),
        "least": 2,
    }
    return Impossible(_with(ward, rule, absences=[*ward.absences, *away]).problem, "absence")


def too_few_nights_allowed(ward: Problem) -> Impossible:
    return _with(ward, {"kind": "count", "of": "nights", "most": ward.calendar.days // 14})


def more_shifts_owed_than_there_are(ward: Problem) -> Impossible:
    most = sum(rule.most or 0 for rule in ward.rules if isinstance(rule, Cover) and not rule.who.levels)
    return _with(ward, {"kind": "count", "least": int(most * ward.calendar.days / len(ward.people)) + 1})


def pinned_without_rest(ward: Problem) -> Impossible:
    person, dates = _one(ward)["people"][0], ward.calendar.dates
    pins = [
        {"person": person, "day": dates[4], "cell": "L"},
        {"person": person, "day": dates[5], "cell": "E"},
    ]
    return Impossible(ward.replace(pins=pins), "pin")


def six_fixed_days(ward: Problem) -> Impossible:
    days = _days(ward, 4, 5, 6, 7, 8, 9)
    return _with(ward, {"kind": "fixed", "who": _one(ward), "when": days, "what": {"shifts": ["E"]}})


def night_before_the_period(ward: Problem) -> Impossible:
    who, last = _one(ward), ward.calendar.start.fromordinal(ward.calendar.start.toordinal() - 1)
    before = {"days": 1, "assignments": [(who["people"][0], last, "N", None)]}
    rule = {"kind": "fixed", "who": who, "when": _days(ward, 1), "what": {"shifts": ["E"]}}
    return _with(ward, rule, before=before)


def mentor_only_at_night(ward: Problem) -> Impossible:
    novice, mentor = _one(ward, 0), _one(ward, 1)
    return _with(
        ward,
        {"kind": "pairing", "who": novice, "others": mentor},
        {"kind": "forbid", "who": novice, "what": NIGHTS, "when": {"weekdays": ["Mon", "Tue", "Wed", "Thu"]}},
        {"kind": "forbid", "who": mentor, "what": {"shifts": ["E", "L"]}},
    )


def one_weekend_for_all(ward: Problem) -> Impossible:
    return _with(ward, {"kind": "count", "of": "weekend_days", "per": "window", "window": 14, "most": 1})


def never_two_days_running(ward: Problem) -> Impossible:
    return _with(ward, {"kind": "run", "most": 1, "who": {"levels": ["nurse"]}})


def equal_nights_with_one_exempt(ward: Problem) -> Impossible:
    exempt = {"kind": "forbid", "who": _one(ward), "what": NIGHTS}
    return _with(ward, {"kind": "balance", "of": "nights", "most": 1}, exempt)


def three_kept_apart(ward: Problem) -> Impossible:
    """Three people, two day shifts: no counting shows it."""
    trio = {"people": [_one(ward, number)["people"][0] for number in range(3)]}
    due = {"kind": "fixed", "who": trio, "when": _days(ward, 8), "what": {"shifts": ["E", "L"]}}
    return _with(ward, {"kind": "pairing", "who": trio, "others": trio, "together": False}, due)


def odd_days_in_whole_weekends(ward: Problem) -> Impossible:
    """Half a weekend would do, so only whole numbers show it."""
    odd = {"kind": "count", "who": _one(ward), "of": "weekend_days", "least": 3, "most": 3}
    return _with(ward, odd, {"kind": "whole_weekend", "who": _one(ward)})


WARDS: list[Callable[[Problem], Impossible]] = [
    seniors_on_a_course,
    too_few_nights_allowed,
    more_shifts_owed_than_there_are,
    pinned_without_rest,
    six_fixed_days,
    night_before_the_period,
    mentor_only_at_night,
    one_weekend_for_all,
    never_two_days_running,
    equal_nights_with_one_exempt,
    three_kept_apart,
    odd_days_in_whole_weekends,
]


def impossible_ward(make: Callable[[Problem], Impossible], nurses: int, days: int) -> Impossible:
    return make(made_up_ward(nurses, days))


def one_step_smaller(problem: Problem, relaxation: Relaxation) -> Iterator[Problem]:
    """The eased problem with one moved limit turned back by 1. None has a roster if the offer is smallest."""
    old_rules = {rule.id: rule for rule in problem.rules}
    for position, rule in enumerate(relaxation.add):
        old = old_rules[rule["id"].split("-eased-")[0]]
        for name, looser in KNOBS.items():
            limit = getattr(old, name, None)
            if isinstance(limit, int | float) and looser * (rule[name] - limit) >= 1:
                rules = list(relaxation.add)
                rules[position] = {**rule, name: rule[name] - looser}
                yield relaxation.model_copy(update={"add": tuple(rules)}).apply(problem)
