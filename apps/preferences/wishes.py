"""One person's wishes as a plain value, the same for pages, imports and the API."""

from dataclasses import dataclass, field
from datetime import date

from apps.preferences.models import DayWish

OFF_KINDS: dict[int, str] = {1: DayWish.Kind.FIRST_OFF, 2: DayWish.Kind.SECOND_OFF}


@dataclass(frozen=True)
class Wishes:
    """Shifts, people and tasks go by their codes. Rankings put the best first."""

    preferred: dict[date, str] = field(default_factory=dict)
    days_off: dict[date, int] = field(default_factory=dict)  # 1 or 2: the week's first or second choice
    against: frozenset[tuple[date, str]] = frozenset()
    shift_ranking: tuple[str, ...] = ()
    weekdays_off: tuple[int, ...] = ()  # 0 is Monday
    colleagues: tuple[str, ...] = ()
    tasks: tuple[str, ...] = ()

    @property
    def ranked(self) -> bool:
        """Whether it answers the short questionnaire."""
        return bool(self.shift_ranking or self.weekdays_off)

    @property
    def dated(self) -> int:
        """How many wishes name a date. This is what a questionnaire's limit counts."""
        return len(self.preferred) + len(self.days_off) + len(self.against)
