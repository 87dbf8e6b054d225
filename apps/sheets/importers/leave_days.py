"""Which days a table of leave covers. Unlike wishes and rosters, it is not tied to a period."""

from datetime import date, timedelta

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from apps.engine.tables import Answers, Question, Row, TableError
from apps.engine.tables.dates import DateReader
from apps.engine.tables.faults import ask
from apps.staff.models import Unit

_MARGIN = timedelta(7)  # So that a misspelt first or last heading can be matched to its day.
_REACH = timedelta(366)


def leave_days(unit: Unit, header: Row, answers: Answers) -> list[date]:
    """The days around the full dates among the headings or, with none, those of a period or month."""
    dates = _full_dates(header, answers)
    if dates:
        # A mistyped year is an error to point out, not a table of several decades.
        near = [day for day in dates if abs(day - dates[len(dates) // 2]) <= _REACH]
        first, last = near[0] - _MARGIN, near[-1] + _MARGIN
    else:
        question = Question("span", _("Which period or month is this leave for?"), _spans(unit))
        first, last = map(date.fromisoformat, ask(question, answers, header.number).split("/"))
    return [first + timedelta(offset) for offset in range((last - first).days + 1)]


def _full_dates(header: Row, answers: Answers) -> list[date]:
    reader, dates = DateReader(header.cells, answers), []
    for column, label in enumerate(header.cells):
        try:
            dates.append(reader.read(label, header.number, column))
        except TableError:
            raise
        except ValueError:
            continue
    return sorted(dates)


def _spans(unit: Unit) -> dict[str, str]:
    periods = unit.periods.order_by("-first_day")[:12]
    spans = {f"{period.first_day}/{period.last_day}": str(period) for period in periods}
    first = date(unit.today().year - 1, unit.today().month, 1)
    for _month in range(30):
        following = (first + timedelta(32)).replace(day=1)
        spans.setdefault(f"{first}/{following - timedelta(1)}", date_format(first, "F Y"))
        first = following
    return spans
