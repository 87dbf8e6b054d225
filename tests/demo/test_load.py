from datetime import date, timedelta

import pytest
from django.contrib.auth import authenticate
from django.core.management import CommandError

from apps.demo.cases import CASES, case_problem, moved
from apps.demo.load import coming_monday, load_demo
from apps.engine.evaluate import evaluate
from apps.engine.objectives.score import scores
from apps.rosters.models import Period, Release
from apps.rosters.problems import build_problem
from apps.staff.models import Facility, Unit


@pytest.mark.parametrize("days", [7, 28, 31])
def test_on_any_weekday_the_period_before_the_coming_one_holds_today(days):
    for today in (date(2027, 1, 4) + timedelta(n) for n in range(7)):
        monday = coming_monday(today, days)
        assert monday.weekday() == 0
        assert monday - timedelta(days) <= today < monday


def test_each_case_is_a_unit_whose_rows_score_a_roster_as_its_example_does(db):
    load_demo()
    for case, unit in zip(CASES, Unit.objects.order_by("pk"), strict=True):
        *published, coming = unit.periods.all()
        assert (len(published), coming.current, coming.first_day.weekday()) == (2, None, 0)
        for period in published:
            roster, problem = period.current.roster, build_problem(period)
            example = moved(case_problem(case), period.first_day)
            assert evaluate(problem, roster).valid
            assert evaluate(example, roster).valid
            from_rows, from_file = (scores(one, roster) for one in (problem, example))
            assert [score.value for score in from_rows] == pytest.approx([score.value for score in from_file])


def test_loading_again_keeps_changes_and_renews_the_passwords(db):
    first = load_demo(first_only=True)
    Unit.objects.update(name="Theatres")
    again = load_demo(first_only=True)
    assert (Unit.objects.get().name, Period.objects.count(), Release.objects.count()) == ("Theatres", 3, 2)
    for (_role, email, old), (_, _, new) in zip(first.accounts, again.accounts, strict=True):
        assert new != old
        assert authenticate(None, email=email, password=new).email == email


@pytest.mark.parametrize(("production", "cause"), [(True, "FAIRSHIFT_PRODUCTION"), (False, "real facility")])
def test_the_demo_stays_out_of_a_real_installation(db, settings, production, cause):
    settings.PRODUCTION = production
    if not production:
        Facility.objects.create(name="Elm House")
    with pytest.raises(CommandError, match=cause) as refusal:
        load_demo()
    assert refusal.value.returncode == 2 and not Unit.objects.exists()
