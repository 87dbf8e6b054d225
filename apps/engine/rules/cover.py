"""How many people a shift, a task or a day needs."""

from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from apps.engine.context import Context, Work
from apps.engine.rules.base import Bounded, Breach, Weight, outside
from apps.engine.scope import EVERYONE, Amount, Who
from apps.engine.timetable import Timetable
from apps.engine.words import Names, limits, listing, number, sentence
from apps.engine.words import gettext as _

if TYPE_CHECKING:
    from apps.engine.model import Model


class Demand(NamedTuple):
    """One head count that a cover rule limits."""

    day: int
    work: Work


def counted(context: Context, who: Who) -> frozenset[int]:
    """Those of the people who count toward cover."""
    people = context.problem.people
    return context.remember(
        ("counted", who),
        lambda: frozenset(one for one in context.people(who) if people[one].counts_toward_cover),
    )


class Cover(Bounded):
    kind: Literal["cover"] = "cover"
    per: Literal["shift", "day"] = Field(
        default="shift", description="Each shift and task apart, or all together."
    )
    percent: bool = Field(default=False, description="The limits are a percentage of everyone on that duty.")
    preferred: Amount | None = None
    preferred_weight: Weight = Field(default=1, description="Cost of each person short of `preferred`.")
    over_weight: Weight | None = Field(
        default=None, description="Cost of each person above `most`, if it differs."
    )
    replaces: bool = Field(
        default=False, description="On its days, other cover for the same people gives way."
    )

    def has_a_limit(self) -> bool:
        return super().has_a_limit() or self.preferred is not None

    @model_validator(mode="after")
    def _preferred_in_range(self) -> Self:
        if self.preferred is not None and outside(self.preferred, self.least, self.most):
            raise ValueError(f"preferred ({number(self.preferred)}) is not between least and most")
        if self.percent and max(self.least or 0, self.preferred or 0, self.most or 0) > 100:
            raise ValueError("a percentage cannot be above 100")
        return self

    def sentence(self, names: Names) -> str:
        unit = "%" if self.percent else ""
        parts = [limits(self.least, self.most, unit)] if super().has_a_limit() else []
        if self.preferred is not None:
            parts.append(_("ideally {count}").format(count=number(self.preferred) + unit))
        work = names.what(self.what, _("and"))
        if self.per == "day":
            subject = _("{work} together").format(work=work) if work else _("each day")
        else:
            subject = work or _("each shift")
        who = "" if self.who == EVERYONE else _("from {who}").format(who=names.who(self.who, _("or")))
        return sentence(subject, ", ".join(parts), _("on duty"), who, names.when(self.when))

    @property
    def _rank(self) -> int:
        return 0 if not self.replaces else 2 if self.when.dates else 1

    def _own_demands(self, context: Context) -> Iterator[Demand]:
        work = context.work(self.what)
        tasks = [frozenset([task]) for task in sorted(work.tasks)] or [work.tasks]
        parts = (
            [work] if self.per == "day" else [Work((shift,), task) for shift in work.shifts for task in tasks]
        )
        return (Demand(day, part) for day in context.time.days(self.when) for part in parts)

    def demands(self, context: Context) -> list[Demand]:
        """Each head count that this rule limits, less those for which another rule replaces it."""

        def ranks() -> dict[tuple[Who, bool, Demand], int]:
            rules = (rule for rule in context.problem.rules if isinstance(rule, Cover) and rule.replaces)
            return {
                (rule.who, rule.percent, demand): rule._rank
                for rule in sorted(rules, key=lambda rule: rule._rank)
                for demand in rule._own_demands(context)
            }

        def standing() -> list[Demand]:
            top, own = context.remember("cover ranks", ranks), self._own_demands(context)
            return [one for one in own if top.get((self.who, self.percent, one), 0) <= self._rank]

        return context.remember(("demands", self), standing)

    def place(self, context: Context, demand: Demand) -> str:
        """Such as 'Mon 4 Jan, Night'."""
        work = demand.work
        whole_day = self.per == "day" and work.shifts == context.any_work.shifts
        parts = [
            context.time.name([demand.day]),
            "" if whole_day else listing(map(context.shift_name, work.shifts)),
            listing(map(context.task_name, sorted(work.tasks))),
        ]
        return ", ".join(filter(None, parts))

    def on_duty(self, table: Timetable, demand: Demand, who: Who) -> frozenset[int]:
        day, work = demand
        teams = (table.team(day, shift, task) for shift in work.shifts for task in work.tasks or (None,))
        return counted(table.context, who).intersection(chain.from_iterable(teams))

    def heads(self, table: Timetable, demand: Demand) -> list[float | None]:
        """The least, preferred and most as numbers of people."""
        scale = len(self.on_duty(table, demand, EVERYONE)) / 100 if self.percent else 1
        return [None if limit is None else limit * scale for limit in (self.least, self.preferred, self.most)]

    def check(self, table: Timetable) -> Iterator[Breach]:
        context = table.context
        for demand in self.demands(context):
            if table.only_days is not None and demand.day not in table.only_days:
                continue
            count = len(self.on_duty(table, demand, self.who))
            least, preferred, most = self.heads(table, demand)
            found = [(outside(count, least, None), None), (outside(count, None, most), self.over_weight)]
            if preferred is not None and (short := outside(count, preferred, None)):
                found.append(
                    ((short[0], _("ideally {count}").format(count=number(preferred))), self.preferred_weight)
                )
            for fault, weight in found:
                if fault:
                    who = "" if self.who == EVERYONE else f" ({context.names.who(self.who, _('or'))})"
                    text = _("{place}: {count} on duty{who}; {limit}.").format(
                        place=self.place(context, demand), count=count, who=who, limit=fault[1]
                    )
                    yield Breach((), (demand.day,), fault[0], text, demand.work.shifts, weight)

    def encode(self, model: "Model") -> None:
        context = model.context
        chosen, everyone = sorted(counted(context, self.who)), sorted(counted(context, EVERYONE))
        for day, work in self.demands(context):
            count = model.head_count(chosen, day, work)
            sides: list[tuple[float | None, bool, float | None]] = [
                (self.preferred, True, self.preferred_weight)
            ]
            if not self.percent and (self.over_weight is None or not self.hard):
                model.require(self, count, self.least, self.most, (), (day,), over_weight=self.over_weight)
            else:
                sides += [(self.least, True, self.weight), (self.most, False, self.over_weight)]
            for limit, is_least, weight in sides:
                if limit is not None:
                    wanted = model.head_count(everyone, day, work) * (limit / 100) if self.percent else limit
                    least, most = (0, None) if is_least else (None, 0)
                    model.require(self, count - wanted, least, most, (), (day,), weight)
