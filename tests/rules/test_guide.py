import re
from datetime import date

import pytest
from django.urls import reverse

from apps.engine.evaluate import evaluate
from apps.engine.objectives.spec import Objective
from apps.engine.solve.work import solve_here
from apps.rules.guide import steps
from apps.rules.selectors import unit_problem
from apps.rules.starting_points import TEMPLATES
from apps.staff import services as staff
from tests.rules.pages import submit


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_template_has_a_valid_roster_with_the_people_it_promises(unit, desk, name):
    desk.post(reverse("rules:guide", args=[unit.pk]), {"template": name})
    promised = int(re.search(r"(\d+) people", str(TEMPLATES[name].about))[1])
    staff.add_people(unit, None, [f"Person {number}" for number in range(promised - unit.people.count())])
    assert [step.name for step in steps(unit) if not step.done] == ["period"]
    problem = unit_problem(unit, date(2030, 1, 7), date(2030, 1, 20))
    musts = problem.replace(
        rules=[rule for rule in problem.rules if rule.hard],
        objective=Objective(stages=[{"terms": [{"measure": "penalties"}]}]),
    )
    assert evaluate(problem, solve_here(musts).roster).valid


def test_a_template_is_not_applied_over_existing_shifts(ward, desk):
    answer = desk.post(reverse("rules:guide", args=[ward.pk]), {"template": "shop"}, follow=True)
    assert "no shifts yet" in answer.text and not ward.rules.exists()


@pytest.mark.parametrize(
    ("form", "stored"),
    [
        ({"start": "18:00", "end": "07:00", "night": "on"}, ("18:00", 780, ["night"])),
        ({"start": "00:00", "end": "08:00", "after_midnight": "on"}, ("24:00", 480, [])),
        ({"start": "08:00", "end": "09:00", "over_a_day": "on"}, ("08:00", 1500, [])),
        (
            {"start": "08:00", "end": "08:00", "groups": "on call, long,long"},
            ("08:00", 1440, ["on call", "long"]),
        ),
    ],
)
def test_a_shift_is_entered_by_the_clock_and_survives_a_second_save(unit, desk, form, stored):
    submit(desk, reverse("rules:new_shift", args=[unit.pk]), {"name": "Duty", "code": "D", **form})
    assert submit(desk, reverse("rules:shift", args=[unit.pk, unit.shift_types.get().pk])).status_code == 302
    assert unit.shift_types.values_list("start", "minutes", "groups").get() == stored


def test_a_break_as_long_as_the_shift_is_refused(unit, desk):
    form = {"name": "Duty", "code": "D", "start": "08:00", "end": "09:00", "unpaid_minutes": 60}
    assert "shorter than the shift" in submit(desk, reverse("rules:new_shift", args=[unit.pk]), form).text
