"""The words of the engine's sentences: names, days, numbers and lists."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date

from apps.engine.scope import What, When, Who


def gettext(text: str) -> str:
    """Marks a text for translation. The engine knows no language settings, and speaks English."""
    return text


_ = gettext


def number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def day_name(day: date) -> str:
    return f"{_(f'{day:%a}')} {day.day} {_(f'{day:%b}')}"


def span_name(first: date, last: date) -> str:
    if first == last:
        return day_name(first)
    return _("{first} to {last}").format(first=day_name(first), last=day_name(last))


def listing(items: Iterable[str], last: str | None = None) -> str:
    words = list(items)
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {last or _('and')} {words[-1]}"


def limits(least: float | None, most: float | None, unit: str = "") -> str:
    if least is not None and most is not None:
        template = _("exactly {least}") if least == most else _("{least} to {most}")
    else:
        template = _("at least {least}") if most is None else _("at most {most}")
    return template.format(least=number(least or 0), most=number(most or 0)) + unit


def sentence(subject: str, *parts: str) -> str:
    """'Subject: part part.', leaving out the empty parts."""
    return f"{subject[:1].upper()}{subject[1:]}: {' '.join(part for part in parts if part)}."


@dataclass(frozen=True)
class Names:
    """What people, groups, levels, shifts and tasks are called. An id with no name stands for itself."""

    people: Mapping[str, str] = field(default_factory=dict)
    groups: Mapping[str, str] = field(default_factory=dict)
    levels: Mapping[str, str] = field(default_factory=dict)
    shifts: Mapping[str, str] = field(default_factory=dict)
    tasks: Mapping[str, str] = field(default_factory=dict)

    def person(self, key: str) -> str:
        return self.people.get(key) or key

    def shift(self, key: str) -> str:
        return self.shifts.get(key) or key

    def task(self, key: str) -> str:
        return self.tasks.get(key) or key

    def who(self, who: Who, joined_by: str | None = None) -> str:
        chosen = [
            *map(self.person, who.people),
            *(self.groups.get(key, key) for key in who.groups),
            *(_("level {name}").format(name=self.levels.get(key, key)) for key in who.levels),
        ]
        left_out = [*map(self.person, who.but_people), *(self.groups.get(key, key) for key in who.but_groups)]
        text = listing(chosen, joined_by) or _("everyone")
        return (
            _("{chosen} except {others}").format(chosen=text, others=listing(left_out)) if left_out else text
        )

    def what(self, what: What, joined_by: str | None = None) -> str:
        """Empty for any work."""
        joined_by = joined_by or _("or")
        shifts = listing([*map(self.shift, what.shifts), *what.groups], joined_by)
        tasks = listing(map(self.task, what.tasks), joined_by)
        return (
            _("{tasks} in {shifts}").format(tasks=tasks, shifts=shifts)
            if tasks and shifts
            else tasks or shifts
        )

    def when(self, when: When) -> str:
        """Empty for every day."""
        chosen = [*map(day_name, when.dates), *map(_, when.weekdays)]
        chosen += [_("weekends")] * when.weekends + [_("holidays")] * when.holidays
        left_out = [*map(day_name, when.but_dates)] + [_("holidays")] * when.but_holidays
        parts = [
            _("on {days}").format(days=listing(chosen)) if chosen else "",
            _("from {day}").format(day=day_name(when.first)) if when.first else "",
            _("until {day}").format(day=day_name(when.last)) if when.last else "",
            _("except {days}").format(days=listing(left_out)) if left_out else "",
        ]
        return " ".join(part for part in parts if part)
