"""What the panel beside the grid says about one cell, or about one gap."""

import json
from collections.abc import Sequence
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from apps.editor.basis import Basis
from apps.editor.summary import scores_moved
from apps.editor.wishes import MissedWish
from apps.engine.evaluate import Evaluation, WishResult
from apps.engine.formats.grid import grid_cells
from apps.engine.objectives.score import Scorecard
from apps.engine.options import Candidate, candidates
from apps.engine.roster import Roster
from apps.engine.rules.cover import Cover, counted
from apps.engine.words import day_name
from apps.rosters.diffs import diff


def about_cell(basis: Basis, roster: Roster, person: str, day: date) -> dict[str, Any]:
    evaluation = basis.evaluate(roster)
    problem, row = basis.problem, basis.rows[person]
    wishes = [wish for wish in evaluation.wishes if (wish.person, wish.day) == (person, day)]
    missed = max(wishes, key=lambda wish: wish.missed, default=None)
    held = sorted((one for one in evaluation.roster if one[:2] == (person, day)), key=lambda one: one.shift)
    return {
        "person": problem.people[row],
        "name": basis.legend.people[person],
        "day": day,
        "work": basis.legend.describe(held),
        "away": basis.columns[day] in evaluation.context.blocked[row],
        "violations": [one for one in evaluation.violations if person in one.people and day in one.days],
        "wishes": [(wish.rule.wish(problem.names), wish.granted) for wish in wishes],
        "missed": _about_wish(evaluation, missed) if missed and not missed.granted else None,
    }


def _about_wish(evaluation: Evaluation, wish: WishResult) -> dict[str, Any]:
    missed = MissedWish(evaluation, wish)
    granted, card = missed.granted, Scorecard(evaluation)
    return {
        "wish": wish.rule.wish(evaluation.context.names),
        "obstacles": missed.obstacles,
        "text": None if granted is None else grid_cells(evaluation.problem, granted).get(wish[1:3], ""),
        "ways": [
            (way, scores_moved(card, way.roster), _changes(evaluation, way.roster)) for way in missed.ways()
        ],
    }


def about_gap(
    basis: Basis, roster: Roster, *, day: date, shift: Sequence[str], task: str, rule: str
) -> dict[str, Any]:
    """Who can take one of these shifts. `rule`, if it names a cover rule, says whose presence counts."""
    evaluation, problem = basis.evaluate(roster), basis.problem
    cover = next((one for one in problem.rules if one.id == rule and isinstance(one, Cover)), None)
    people = {problem.people[row].id for row in counted(evaluation.context, cover.who)} if cover else None
    found = [
        (code, candidate)
        for code in shift
        for candidate in candidates(problem, evaluation.roster, day, code, task or None, people=people)
        if not any(held.shift in shift for held in candidate.remove) or task
    ]
    found.sort(key=lambda item: (not item[1].mends, round(item[1].cost, 6)))

    def offer(code: str, candidate: Candidate) -> tuple[Candidate, str, str]:
        own = frozenset(held for held in evaluation.roster if held[:2] == (candidate.person, day))
        text = grid_cells(problem, candidate.applied_to(own))[candidate.person, day]
        changes = json.dumps([{"person": candidate.person, "day": day.isoformat(), "text": text}])
        return candidate, basis.legend.shifts[code].name if len(shift) > 1 else "", changes

    work = _(" or ").join(basis.legend.describe_one(code, task) for code in shift)
    return {
        "place": f"{work}, {day_name(day)}",
        "able": [offer(*item) for item in found if item[1].allowed],
        "unable": [offer(*item) for item in found if not item[1].allowed],
    }


def _changes(evaluation: Evaluation, roster: Roster) -> str:
    """The edit that turns the roster into this one, as the scripts read it."""
    people = {held.person for held in evaluation.roster ^ roster}
    before, after = (
        frozenset(held for held in one if held.person in people) for one in (evaluation.roster, roster)
    )
    cells, changed = grid_cells(evaluation.problem, after), diff(before, after)
    return json.dumps(
        [
            {"person": one.person, "day": one.day.isoformat(), "text": cells.get(one[:2], "")}
            for one in changed
        ]
    )
