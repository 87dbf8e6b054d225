"""The stretches of days over which something is counted, and its limits in each."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from apps.engine.context import Context
from apps.engine.tally import Tally
from apps.engine.timeline import Timeline
from apps.engine.timetable import Timetable
from apps.engine.words import gettext as _

if TYPE_CHECKING:
    from apps.engine.model import Model
    from apps.engine.rules.contract import Contract
    from apps.engine.rules.count import Count

Per = Literal["day", "week", "window", "period"]


class Window(NamedTuple):
    """A stretch of days, with the limits that hold in it for one person."""

    days: Sequence[int]
    least: float | None
    most: float | None


def stretches(time: Timeline, per: Per, length: int | None = None) -> list[tuple[range, bool]]:
    """Each stretch that holds an open day, and whether all its days are known."""
    if per == "period":
        found = [(time.period, True)]
    elif per == "week":
        found = [(week, len(week) == 7) for week in time.weeks]
    elif (length := length or 1) > len(time.known):
        found = [(time.known, False)]
    else:
        found = [
            (range(day, day + length), True) for day in range(time.known.start, time.known.stop - length + 1)
        ]
    return [(days, whole) for days, whole in found if time.touches(days)]


def per_name(per: Per, length: int | None = None) -> str:
    return {
        "day": _("a day"),
        "week": _("a week"),
        "window": _("in any {count} days").format(count=length),
        "period": _("in the period"),
    }[per]


def within_reach(context: Context, tally: Tally, person: int, window: Window) -> Window:
    """Ease limits that the days already given put out of reach, so that the past cannot block the future."""
    days, least, most = window
    open_days = context.time.open
    if days[0] in open_days and days[-1] in open_days:
        return window
    given = context.remember("given table", lambda: Timetable(context, context.problem.reference or ()))
    already = tally.value(given, person, [day for day in days if day not in open_days])
    if least is not None:
        least = min(least, already + tally.ceiling(person, [day for day in days if day in open_days]))
    return Window(days, least, None if most is None else max(most, already))


def require_windows(model: "Model", rule: "Count | Contract") -> None:
    tally = rule.tally(model.context)
    for person in model.people(rule):
        for days, least, most in rule.windows(model.context, tally, person):
            model.require(rule, tally.expression(model, person, days), least, most, (person,), days)
