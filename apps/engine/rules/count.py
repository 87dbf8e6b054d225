"""How much of something a person works in a day, a week, a rolling window or the period."""

from collections.abc import Iterator
from math import ceil, floor
from typing import TYPE_CHECKING, Literal, Self

from pydantic import Field, model_validator

from apps.engine.context import Context, Work
from apps.engine.parts import MOST_DAYS
from apps.engine.rules.base import TOLERANCE, Bounded, Breach, outside
from apps.engine.rules.windows import Per, Window, per_name, require_windows, stretches, within_reach
from apps.engine.tally import FRACTIONAL, Quantity, Tally, quantity_name
from apps.engine.timetable import Timetable
from apps.engine.words import Names, limits, number, sentence
from apps.engine.words import gettext as _

if TYPE_CHECKING:
    from apps.engine.model import Model


class Count(Bounded):
    kind: Literal["count"] = "count"
    of: Quantity = "shifts"
    per: Per = "period"
    window: int | None = Field(default=None, ge=1, le=MOST_DAYS, description="Days in a rolling window.")
    by_share: bool = Field(
        default=False, description="The limits are for full time and shrink with the contract."
    )
    with_leave: bool = Field(default=False, description="Paid leave counts as hours, shifts or days worked.")

    @model_validator(mode="after")
    def _options_fit(self) -> Self:
        if (self.per == "window") != (self.window is not None):
            raise ValueError('window (a number of days) goes with per: "window", and only with it')
        if self.with_leave and self.of not in ("hours", "shifts", "days"):
            raise ValueError("with_leave is for a count of hours, shifts or days")
        return self

    def _things(self, names: Names, count: float | None) -> str:
        things, work = quantity_name(self.of, count == 1), names.what(self.what)
        return _("{things} of {work}").format(things=things, work=work) if work else things

    def sentence(self, names: Names) -> str:
        return sentence(
            names.who(self.who),
            limits(self.least, self.most),
            self._things(names, self.least if self.most is None else self.most),
            names.when(self.when),
            per_name(self.per, self.window),
            _("(in proportion to contract)") if self.by_share else "",
            _("(paid leave included)") if self.with_leave else "",
        )

    def tally(self, context: Context) -> Tally:
        return Tally(context, self.of, self.when, self.what)

    def windows(self, context: Context, tally: Tally, person: int) -> Iterator[Window]:
        """The limits on the work itself in each stretch, after contract, start and end dates and leave."""
        share = context.problem.people[person].share if self.by_share else 1
        employed, leave = context.employed[person], context.leave_hours[person]
        always_there = employed == context.time.known or self.of == "days_off"
        found = context.remember(
            ("stretches", self.per, self.window, tally.days),
            lambda: [
                one
                for one in stretches(context.time, self.per, self.window)
                if not tally.days.isdisjoint(one[0])
            ],
        )
        for days, whole in found:
            least = self.least * share if whole and self.least else None
            most = None if self.most is None else self.most * share
            if least and not always_there:
                least *= sum(day in employed for day in days) / len(days)
            if self.of not in FRACTIONAL:
                # Scaled limits round outward, so that "exactly 20" at a share of 0.63 allows 12 or 13.
                least = least if least is None or least == self.least else floor(least + TOLERANCE)
                most = most if most is None or most == self.most else ceil(most - TOLERANCE)
            if self.with_leave and leave:
                paid = [leave[day] for day in days if day in tally.days and leave.get(day)]
                whole_days = sum(
                    context.is_away(person, day) for day in days if day in tally.days and leave.get(day)
                )
                credit = sum(paid) if self.of == "hours" else whole_days
                least, most = (None if limit is None else max(0, limit - credit) for limit in (least, most))
            yield within_reach(context, tally, person, Window(days, least, most))

    def excluded(self, context: Context) -> Iterator[tuple[int, int, Work]]:
        if self.most == 0 and self.of in ("shifts", "days", "nights", "overtime", "weekend_days", "holidays"):
            tally = self.tally(context)
            yield from (
                (person, day, tally.work) for person in context.people(self.who) for day in tally.days
            )

    def check(self, table: Timetable) -> Iterator[Breach]:
        context = table.context
        tally = self.tally(context)
        for person in table.people(self.who):
            for days, least, most in self.windows(context, tally, person):
                value = tally.value(table, person, days)
                if fault := outside(value, least, most):
                    text = _("{person}, {days}: {count} {things}; {limit}.").format(
                        person=context.person_name(person),
                        days=table.time.name(days),
                        count=number(value),
                        things=" ".join(
                            filter(None, [self._things(context.names, value), context.names.when(self.when)])
                        ),
                        limit=fault[1],
                    )
                    yield Breach((person,), days, fault[0], text, tally.work.shifts)

    def encode(self, model: "Model") -> None:
        require_windows(model, self)
