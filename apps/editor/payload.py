"""A draft, and what checking it finds, as the JSON that the scripts draw. Cells are [row, column]."""

import math
from collections import defaultdict
from typing import Any

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from apps.editor.basis import Basis
from apps.editor.summary import scores_of, verdict
from apps.engine.evaluate import Evaluation, Violation
from apps.engine.formats.grid import grid_cells
from apps.engine.rules.exposure import Exposure
from apps.engine.words import day_name
from apps.reports.charts import figure
from apps.reports.cover import Count, Line, cover_lines
from apps.reports.figures import COST, WISHES, Spread, measures_for, tallies_of
from apps.rosters.models import Draft

Json = dict[str, Any]
ALL_COVER_UP_TO = 6  # Past this many lines, a group or task has one only while it is short or over.


def whole_draft(draft: Draft, basis: Basis) -> Json:
    problem, legend = basis.problem, basis.legend
    evaluation = basis.evaluate(draft.roster)
    cells = grid_cells(problem, evaluation.roster)
    return {
        **after_edit(draft, basis, evaluation),
        "layout": basis.layout,
        "shiftsPerDay": problem.shifts_per_day,
        "editedBy": draft.updated_by_name or _("Someone"),
        "days": _days(evaluation),
        "shifts": [
            {"id": shift.code, "name": shift.name, "times": shift.times, "colour": shift.colour}
            for shift in legend.shifts.values()
        ],
        "tasks": [{"id": code, "name": name} for code, name in legend.tasks.items()],
        "people": [
            {"id": person.id, "name": legend.people[person.id], "detail": person.level or ""}
            for person in problem.people
        ],
        "cells": [[cells.get((person, day), "") for day in basis.columns] for person in basis.rows],
        "pins": [
            [basis.rows[person], basis.columns[day]]
            for person, day in sorted(draft.pinned)
            if person in basis.rows and day in basis.columns
        ],
    }


def after_edit(draft: Draft, basis: Basis, evaluation: Evaluation) -> Json:
    lines = cover_lines(evaluation)
    gaps = _gaps(lines)
    checks = {
        "verdict": verdict(evaluation),
        "violations": [_violation(basis, violation, gaps) for violation in evaluation.violations],
        "clashes": [
            cell for one in evaluation.violations if one.kind == "absence" for cell in _cells(basis, one)
        ],
        "cover": [
            _cover(line, len(basis.columns))
            for line in lines
            if len(lines) <= ALL_COVER_UP_TO
            or line.whole_shift
            or any(count.verdict[0] != "ok" for count in line.days.values())
        ],
        "wishes": _wishes(basis, evaluation),
        "scores": scores_of(evaluation),
        **_figures(evaluation),
    }
    return {"revision": draft.revision, "basis": basis.name, "away": _away(evaluation), "checks": checks}


def _days(evaluation: Evaluation) -> list[Json]:
    time = evaluation.context.time
    return [
        {
            "date": day.isoformat(),
            "label": day_name(day) + (f" ({_('holiday')})" if number in time.holidays else ""),
            "weekday": date_format(day, "D")[:2],
            "number": day.day,
            "rest": time.is_weekend(number) or number in time.holidays,
            "startsWeek": time.weekday(number) == time.calendar.week_start,
        }
        for number, day in enumerate(time.calendar.dates)
    ]


def _away(evaluation: Evaluation) -> list[list[Any]]:
    context = evaluation.context

    def label(row: int, column: int) -> str:
        if column not in context.employed[row]:
            return _("not employed")
        return _("away") if context.is_away(row, column) else _("away for part of the day")

    return [[row, column, label(row, column)] for row, days in enumerate(context.blocked) for column in days]


def _cells(basis: Basis, violation: Violation) -> list[list[int]]:
    # A rule about the whole period marks the name: a row all in red would hide every other mark.
    if len(violation.days) == len(basis.columns) > 1:
        return []
    return [[basis.rows[person], basis.columns[day]] for person in violation.people for day in violation.days]


def _gaps(lines: list[Line]) -> dict[tuple[str | None, int, tuple[str, ...]], list[Json]]:
    """For a cover rule, day and shifts: each task that it finds short, in the order of its violations."""
    found = defaultdict(list)
    for line in lines:
        for day, count in line.days.items():
            for need in count.needs:
                if count.have < (need.preferred or need.least):
                    gap = {"shifts": line.shifts, "task": line.task, "rule": need.rule}
                    found[need.rule, day, line.shifts].append(gap)
    return found


def _violation(basis: Basis, violation: Violation, gaps: dict[Any, list[Json]]) -> Json:
    columns = [basis.columns[day] for day in violation.days]
    waiting = gaps.get((violation.rule, *columns, violation.shifts))
    return {
        "sentence": violation.sentence,
        "hard": violation.hard,
        "cells": _cells(basis, violation),
        "rows": [basis.rows[person] for person in violation.people],
        "columns": columns if len(columns) < len(basis.columns) or len(columns) == 1 else [],
        "gap": waiting.pop(0) if waiting else None,
    }


def _cover(line: Line, days: int) -> Json:
    def cell(count: Count | None) -> list[Any] | None:
        return None if count is None else [count.have, figure(count.verdict[1]), count.verdict[0]]

    rule = next((need.rule for count in line.days.values() for need in count.needs if need.rule), None)
    cells = [cell(line.days.get(day)) for day in range(days)]
    return {"label": line.label, "shifts": line.shifts, "task": line.task, "rule": rule, "days": cells}


def _wishes(basis: Basis, evaluation: Evaluation) -> Json:
    """Of two wishes on one day that exclude each other, the stronger decides the mark."""
    points: dict[tuple[int, int], float] = defaultdict(float)
    for wish in evaluation.wishes:
        points[basis.rows[wish.person], basis.columns[wish.day]] += wish.won if wish.granted else -wish.missed
    return {
        "met": [cell for cell, net in points.items() if net >= 0],
        "missed": [cell for cell, net in points.items() if net < 0],
    }


def _figures(evaluation: Evaluation) -> Json:
    people = list(tallies_of(evaluation).values())
    measures = measures_for(people)
    columns = [measure for measure in measures if measure is not COST]
    fairness = [
        [
            measure.label,
            measure.show(spread.least),
            measure.show(spread.most),
            figure(spread.range, 0 if measure is WISHES else 1),
            figure(spread.deviation, 2),
        ]
        for measure in measures
        if (spread := Spread.of(measure, people))
    ]
    totals: Json = {
        "columns": [{"label": measure.label, "short": measure.short} for measure in columns],
        "rows": [[measure.show(measure.of(tallies)) for measure in columns] for tallies in people],
    }
    if hazards := [rule for rule in evaluation.problem.rules if isinstance(rule, Exposure)]:
        highest = [0.0] * len(people)
        for row, _day, dose in (found for hazard in hazards for found in hazard.doses(evaluation.table)):
            highest[row] = max(highest[row], dose)
        totals["columns"].append({"label": _("Highest daily dose, against the limit"), "short": _("Dose")})
        for values, dose in zip(totals["rows"], highest, strict=True):
            values.append(f"{math.ceil(dose * 100 - 1e-7)}%")  # Rounded up: over the limit never reads 100%.
    return {"totals": totals, "fairness": fairness}
