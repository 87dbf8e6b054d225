"""Hours worked and paid leave against the hours of each person's contract."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from apps.engine.context import Context
from apps.engine.rules.base import Breach, Rule, outside
from apps.engine.rules.windows import Window, per_name, require_windows, stretches, within_reach
from apps.engine.scope import Amount
from apps.engine.tally import Tally
from apps.engine.timetable import Timetable
from apps.engine.words import Names, number, sentence
from apps.engine.words import gettext as _

if TYPE_CHECKING:
    from apps.engine.model import Model


class Contract(Rule):
    """People with no `hours_per_week` are left out."""

    kind: Literal["contract"] = "contract"
    per: Literal["week", "period"] = "period"
    under: Amount | None = Field(default=0, description="Hours below contract that are fine. null: any.")
    over: Amount | None = Field(default=0, description="Hours above contract that are fine. null: any.")

    def sentence(self, names: Names) -> str:
        sides = ((self.under, _("{hours} under")), (self.over, _("{hours} over")))
        slack = ", ".join(text.format(hours=number(hours)) for hours, text in sides if hours is not None)
        return sentence(
            names.who(self.who),
            _("contracted hours"),
            _("of {work}").format(work=work) if (work := names.what(self.what)) else "",
            names.when(self.when),
            per_name(self.per),
            _("(at most {slack})").format(slack=slack) if slack else "",
        )

    def tally(self, context: Context) -> Tally:
        return Tally(context, "hours", self.when, self.what)

    def windows(self, context: Context, tally: Tally, person: int) -> Iterator[Window]:
        """The limits on hours worked in each stretch, once paid leave is taken off."""
        weekly = context.problem.people[person].hours_per_week
        if weekly is None:
            return
        for days, whole in stretches(context.time, self.per):
            if chosen := [day for day in days if day in tally.days]:
                contracted = (context.contracted(person, chosen) or 0) if whole else weekly
                owed = max(0, contracted - context.paid_leave(person, chosen))
                least = max(0, owed - self.under) if whole and self.under is not None else None
                most = None if self.over is None else owed + self.over
                yield within_reach(context, tally, person, Window(days, least, most))

    def check(self, table: Timetable) -> Iterator[Breach]:
        context = table.context
        tally = self.tally(context)
        for person in table.people(self.who):
            for days, least, most in self.windows(context, tally, person):
                hours = tally.value(table, person, days)
                if fault := outside(hours, least, most):
                    text = _("{person}, {days}: works {hours} hours; by contract, {limit}.").format(
                        person=context.person_name(person),
                        days=table.time.name(days),
                        hours=number(hours),
                        limit=fault[1],
                    )
                    yield Breach((person,), days, fault[0], text)

    def encode(self, model: "Model") -> None:
        require_windows(model, self)
