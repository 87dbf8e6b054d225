"""The week of head counts on the cover page. It is a view of plain cover rules, and is stored as such."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from apps.engine.problem import MOST_PEOPLE
from apps.engine.scope import WEEKDAYS
from apps.rules import services
from apps.rules.models import Rule, ShiftType
from apps.rules.sentences.controls import Data, Posted, bound_of, limits_of, typed
from apps.rules.stale import digest
from apps.staff.history import Actor
from apps.staff.models import Unit

HOLIDAY = "holiday"
COLUMNS = (*WEEKDAYS, HOLIDAY)
SHOULD_WEIGHT = 100.0


@dataclass
class Row:
    """A shift's head counts. `rules` are the stored rules that it stands for."""

    shift: ShiftType
    bound: str = "least"
    weight: float | None = None
    counts: dict[str, str] = field(default_factory=dict)
    rules: list[Rule] = field(default_factory=list)

    def take(self, rule: Rule) -> bool:
        """Show the rule in this row, if the row can say all that it says."""
        params = dict(rule.params)
        least, most, weight = (params.pop(name, None) for name in ("least", "most", "weight"))
        bound, count = bound_of(least, most), typed(most if least is None else least)
        what, when = params.pop("what", None), params.pop("when", {})
        if (when, params) == ({"holidays": True}, {"replaces": True}):
            columns = [HOLIDAY]
        elif not params and set(when) <= {"weekdays"}:
            columns = when.get("weekdays", WEEKDAYS)
        else:
            return False
        alike = not self.rules or (bound, weight) == (self.bound, self.weight)
        plain = what == {"shifts": [self.shift.code]} and bound != "between" and count.isdecimal()
        if not (alike and plain) or self.counts.keys() & columns:
            return False
        self.bound, self.weight = bound, weight
        self.counts |= dict.fromkeys(columns, count)
        self.rules.append(rule)
        return True

    @property
    def mark(self) -> str:
        """Equal for two rows that look the same on the page."""
        return digest([self.bound, bool(self.weight), self.counts])

    def as_typed(self, posted: Posted) -> "Row":
        """A row that the manager left alone stays as it is stored, which may be newer than their page."""
        own = posted.within(f"{self.shift.pk}-")
        bound = own.one("bound")
        if bound not in ("least", "exactly", "most"):  # Absent for a shift added since the page was shown.
            return self
        row = replace(
            self,
            bound=str(bound),
            weight=(self.weight or SHOULD_WEIGHT) if own.one("strength") == "should" else None,
            counts={column: count for column in COLUMNS if (count := own.one(column))},
        )
        return self if row.mark == own.one("shown") else row

    def as_rules(self) -> list[Data]:
        for count in self.counts.values():
            if not (count.isdecimal() and len(count) < 5 and int(count) <= MOST_PEOPLE):
                message = _("%(shift)s: “%(count)s” is not a number of people.")
                raise ValidationError(message % {"shift": self.shift, "count": count})
        days: dict[int, list[str]] = {}
        for day in WEEKDAYS:
            if day in self.counts:
                days.setdefault(int(self.counts[day]), []).append(day)
        scopes: list[tuple[int, Data]] = [
            (count, {"when": {"weekdays": chosen if len(chosen) < 7 else []}})
            for count, chosen in days.items()
        ]
        if HOLIDAY in self.counts:
            scopes.append((int(self.counts[HOLIDAY]), {"when": {"holidays": True}, "replaces": True}))
        common = {"kind": "cover", "what": {"shifts": [self.shift.code]}, "weight": self.weight}
        return [common | scope | limits_of(self.bound, count) for count, scope in scopes]


def read_grid(unit: Unit) -> tuple[list[Row], list[Rule]]:
    """A row for each shift, and the cover rules that no row can show."""
    rows = [Row(shift) for shift in unit.shift_types.filter(active=True)]
    rules = unit.rules.filter(kind="cover")
    return rows, [rule for rule in rules if not (rule.enabled and any(row.take(rule) for row in rows))]


def grid_marks(unit: Unit) -> dict[str, str]:
    return {row.shift.code: row.mark for row in read_grid(unit)[0] if row.counts}


@transaction.atomic
def save_grid(unit: Unit, actor: Actor, rows: Iterable[Row]) -> None:
    for row in rows:
        wanted = row.as_rules()
        for position, data in enumerate(wanted):
            services.save_rule(unit, actor, data, row.rules[position] if position < len(row.rules) else None)
        for surplus in row.rules[len(wanted) :]:
            services.delete_rule(surplus, actor)
