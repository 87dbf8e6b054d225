"""What staff see: releases only, and that someone is away but never why."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date, timedelta
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.formats import date_format
from django.views.decorators.http import require_safe

from apps.rosters.legend import Legend
from apps.rosters.models import Period, Release
from apps.rosters.selectors import away_cells
from apps.rosters.sheet import sheet
from apps.rosters.storage import Cell
from apps.staff.models import Person
from apps.staff.web import own_people


@require_safe
def my_roster(request: HttpRequest) -> HttpResponse:
    people = own_people(request)
    published = list(Period.objects.filter(unit__in=[p.unit_id for p in people], current__isnull=False))
    period = next((one for one in published if str(one.pk) == request.GET.get("period")), None)
    unit_id = str(period.unit_id) if period else request.GET.get("unit")
    person = next((p for p in people if str(p.unit_id) == unit_id), people[0] if people else None)
    context: dict[str, Any] = {"people": people, "person": person}
    if person and (periods := [one for one in published if one.unit_id == person.unit_id]):
        today = person.unit.today()
        period = period or next((one for one in periods if one.last_day >= today), periods[-1])
        assert period.current
        context |= _roster(person, period, period.current, request.GET.get("week", ""))
        place = periods.index(period)
        context["earlier"] = periods[place - 1].pk if place else None
        context["later"] = next(iter(periods[place + 1 :]), None)
    return render(request, "rosters/mine.html", context)


def _roster(person: Person, period: Period, release: Release, asked_week: str) -> dict[str, Any]:
    unit, legend, today = person.unit, Legend.load(release.legend), person.unit.today()
    first = period.first_day - timedelta((period.first_day.weekday() - unit.week_start) % 7)
    weeks = [
        [first + timedelta(offset + n) for n in range(7)]
        for offset in range(0, (period.last_day - first).days + 1, 7)
    ]
    numbers = {str(number): number for number in range(1, len(weeks) + 1)} | {"all": 0}
    week = numbers.get(asked_week, next((n for n, days in enumerate(weeks, 1) if today in days), 1))
    shown = [day for day in period.days if not week or day in weeks[week - 1]]
    away = away_cells(unit, period.first_day, period.last_day)
    shifts = _own_shifts(person, release, legend)
    return {
        "period": period,
        "release": release,
        "today": today,
        "calendar": [_calendar_row(period, days, shifts, person.code, away) for days in weeks],
        "shift_count": sum(map(len, shifts.values())),
        "starts_next_day": any(shift["next_day"] for day in shifts.values() for shift in day.values()),
        "weeks": [max(days[0], period.first_day) for days in weeks],
        "week": week,
        "sheet": sheet(
            unit,
            legend,
            release.shifts.all().filter(day__range=(shown[0], shown[-1])).roster(),
            shown,
            away=away,
            own=person.code,
        ),
    }


def _own_shifts(person: Person, release: Release, legend: Legend) -> dict[date, dict[str, dict[str, Any]]]:
    shifts: dict[date, dict[str, dict[str, Any]]] = defaultdict(dict)
    for row in release.shifts.filter(person=person):
        start, end = (instant.astimezone(person.unit.zone) for instant in (row.starts_at, row.ends_at))
        shown = legend.shifts[row.shift_code]._asdict() | {
            "start": f"{start:%H:%M}",
            "end": f"{end:%H:%M}",
            "next_day": start.date() > row.day,
            "tasks": [],
        }
        tasks = shifts[row.day].setdefault(row.shift_code, shown)["tasks"]
        if row.task_code:
            tasks.append(row.task_name)
    return shifts


def _calendar_row(
    period: Period,
    days: Sequence[date],
    shifts: dict[date, dict[str, Any]],
    code: str,
    away: Collection[Cell],
) -> list[dict[str, Any]]:
    return [
        {
            "day": day,
            "iso": day.isoformat(),
            "label": date_format(day, "j M") if day.day == 1 or day == period.first_day else str(day.day),
            "inside": period.first_day <= day <= period.last_day,
            "shifts": list(shifts.get(day, {}).values()),
            "colour": next((str(shift["colour"]) for shift in shifts.get(day, {}).values()), ""),
            "away": (code, day) in away,
        }
        for day in days
    ]
