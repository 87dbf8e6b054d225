"""Every unit on one page: the state of its periods, and what waits for a decision."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from django.db.models import Count, OuterRef, Q, Subquery
from django.utils import timezone

from apps.changes.selectors import waiting
from apps.reports.figures import COST, HOURS, WISHES
from apps.reports.selectors import PeriodFigures, published_figures
from apps.rosters.models import Period
from apps.rosters.selectors import with_state
from apps.staff.models import Unit


def overview(units: Sequence[Unit]) -> dict[str, Any]:
    periods = _periods_in_view(units)
    figures = {one.period.pk: one for one in published_figures(periods)}
    by_unit = defaultdict(list)
    for period in periods:
        by_unit[period.unit_id].append(_line(period, figures.get(period.pk)))
    waits = waiting(units)
    heads = dict(
        Unit.objects.filter(pk__in=[unit.pk for unit in units])
        .annotate(heads=Count("people", filter=Q(people__active=True)))
        .values_list("pk", "heads")
    )
    return {
        "units": [
            {
                "unit": unit,
                "people": heads[unit.pk],
                "lines": by_unit[unit.pk],
                "waiting": waits[unit.pk],
            }
            for unit in units
        ],
        "people": sum(heads.values()),
        "unpublished": sum(not period.release_number for period in periods),
        "gaps": sum(one.gaps for one in figures.values()),
        "decisions": sum(sum(counts.values()) for counts in waits.values()),
    }


def _periods_in_view(units: Sequence[Unit]) -> list[Period]:
    """Those that have not ended and, for a unit with none, its last."""
    last = Period.objects.filter(unit=OuterRef("unit")).order_by("-first_day").values("pk")[:1]
    # Somewhere it is still yesterday.
    recent = Q(last_day__gte=timezone.localdate() - timedelta(1)) | Q(pk=Subquery(last))
    periods = Period.objects.filter(recent, unit__in=units).select_related("unit", "questionnaire")
    return list(with_state(periods))


def _line(period: Period, figures: PeriodFigures | None) -> dict[str, Any]:
    total = figures.total if figures else {}
    return {
        "period": period,
        "late": not period.release_number and period.first_day <= period.unit.today() <= period.last_day,
        "gaps": figures.gaps if figures else None,
        "figures": [measure.show(measure.of(total)) for measure in (HOURS, COST, WISHES)],
    }
