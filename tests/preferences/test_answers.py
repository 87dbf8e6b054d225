from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import timezone

from apps.engine.evaluate import evaluate
from apps.engine.examples import load_example
from apps.engine.roster import Assignment
from apps.notifications.models import Notification
from apps.preferences.problem import absences, store_wishes, wish_rules
from apps.preferences.selectors import answered, busy_days, standing_wishes, wishes_by_person
from apps.preferences.services import open_questionnaire, remind, save_answer, update_questionnaire
from apps.preferences.wishes import Wishes
from apps.rules.services import store_problem
from tests.rosters.wards import MONDAY, furnish


def day(n):
    return MONDAY + timedelta(n)


@pytest.fixture
def asked(world):
    return open_questionnaire(furnish(world.unit), day(0), day(13))


def url(asked):
    return reverse("preferences:answer", args=[asked.pk])


def test_the_daily_form_becomes_weighted_requests(asked, world, client_for):
    update_questionnaire(asked, ask_against=True, ask_colleagues=True)
    data = {
        f"shift-{day(0)}": "N",
        f"off-{day(1)}": 1,
        f"off-{day(2)}": 2,
        f"against-{day(3)}": "D",
        "colleagues": "cleo",
    }
    assert client_for(world.staff).post(url(asked), data).status_code == 302
    found = [
        (rule.tag, rule.weight, rule.want, rule.what.shifts, rule.when.dates) for rule in wish_rules(asked)
    ]
    assert found == [
        ("shift", 1, True, ("N",), (day(0),)),
        ("against", 1, False, ("D",), (day(3),)),
        ("day_off", 3, False, (), (day(1),)),
        ("day_off", 1, False, (), (day(2),)),
        ("colleague", 1, True, (), ()),
    ]


def test_the_short_form_scores_3_2_1_and_carries_over(asked, world, client_for):
    update_questionnaire(asked, style="short")
    client = client_for(world.staff)
    client.post(url(asked), {"rank-0": "N", "rank-1": "D", "weekday-0": 6, "weekday-1": 0, "weekday-2": 4})
    following = open_questionnaire(world.unit, day(14), day(27))
    for questionnaire in (asked, following):
        assert [rule.points for rule in wish_rules(questionnaire)] == [
            {"N": 3, "D": 2},
            {"Sun": 3, "Mon": 2, "Fri": 1},
        ]
    assert "carried over" in client.get(url(following)).text and not answered(following)
    client.post(url(following), {})
    assert not wish_rules(following) and wish_rules(asked)


@pytest.mark.parametrize(
    ("wishes", "cause"),
    [
        (Wishes(preferred={day(14): "D"}), "is outside"),
        (Wishes(preferred={day(0): "X"}), "no shift “X”"),
        (Wishes(days_off={day(0): 1, day(6): 1}), "only one first"),
        (Wishes(days_off={day(0): 3}), "first .1. or a second"),
        (Wishes(preferred={day(0): "D"}, against=frozenset({(day(0), "D")})), "for and against"),
        (Wishes(shift_ranking=("D", "D")), "only once"),
        (Wishes(weekdays_off=(0, 1, 2, 3)), "at most three"),
        (Wishes(colleagues=("sam",)), "no colleague"),
    ],
)
def test_a_bad_answer_names_its_cause_and_leaves_the_old_one(asked, world, wishes, cause):
    good = Wishes(days_off={day(6): 1, day(7): 1})
    save_answer(asked, world.person, good)
    with pytest.raises(ValidationError, match=cause):
        save_answer(asked, world.person, wishes)
    assert wishes_by_person(asked) == {"sam": good}


def test_too_many_wishes_are_refused_and_stay_ticked(asked, world, client_for):
    update_questionnaire(asked, wish_limit=2)
    page = client_for(world.staff).post(url(asked), {f"shift-{day(n)}": "D" for n in range(3)}).text
    assert "That is 3 wishes, and the limit is 2" in page and page.count(" checked") == 3
    assert not answered(asked)


def test_after_the_deadline_only_a_manager_can_answer(asked, world, client_for):
    update_questionnaire(asked, deadline=timezone.now() - timedelta(1))
    data = {f"off-{day(0)}": 1}
    assert "deadline has passed" in client_for(world.staff).post(url(asked), data).text
    assert not answered(asked)
    client_for(world.manager).post(reverse("preferences:answer_for", args=[asked.pk, world.person.pk]), data)
    assert asked.answers.get().entered_by == world.manager


def test_the_deadline_is_typed_in_the_units_time(asked, world, client_for):
    world.unit.time_zone = "Asia/Bangkok"
    world.unit.save()
    page = reverse("preferences:questionnaire", args=[asked.pk])
    client_for(world.manager).post(page, {"style": "short", "deadline": "2150-01-01T18:00"})
    asked.refresh_from_db()
    assert (asked.style, asked.deadline.isoformat()) == ("short", "2150-01-01T11:00:00+00:00")


def test_a_question_switched_off_stops_counting_and_loses_nothing(asked, world):
    wishes = Wishes(preferred={day(0): "D"})
    save_answer(asked, world.person, wishes)
    assert not wish_rules(update_questionnaire(asked, style="short"))
    assert standing_wishes(update_questionnaire(asked, style="daily")) == {"sam": wishes}


def test_reminders_go_to_those_who_have_not_answered(asked, world):
    save_answer(asked, world.person, Wishes())
    assert remind(asked) == 1
    assert [(one.user, one.url) for one in Notification.objects.all()] == [(world.colleague, url(asked))]


def test_popular_days_need_three_others_and_show_no_names(asked, world, client_for):
    for person in world.unit.people.all():
        second = {} if person.code == "bob" else {day(4): 2}
        save_answer(asked, person, Wishes(days_off={day(5): 1} | second))
    assert busy_days(asked, world.person) == {day(5)}
    page = client_for(world.staff).get(url(asked)).text
    assert "Popular" in page and "Cleo" not in page


@pytest.mark.parametrize("name", ["operating-room", "emergency", "care-home", "ergonomic"])
def test_an_example_scores_the_same_once_stored_as_answers_and_leave(world, name):
    problem, unit = load_example(name), world.other_unit
    unit.kind = "rotation" if name == "ergonomic" else "roster"
    store_problem(unit, None, problem)
    first, last = problem.calendar.start, problem.calendar.last
    questionnaire = open_questionnaire(unit, first, last)
    store_wishes(questionnaire, problem)
    stored = problem.replace(rules=wish_rules(questionnaire), absences=absences(unit, first, last))
    tasks = [task.id for task in problem.tasks] or [None]
    roster = {
        Assignment(person.id, date, problem.shifts[(n + d) % 3].id, tasks[n // 3 % len(tasks)])
        for n, person in enumerate(problem.people)
        for d, date in enumerate(problem.calendar.dates)
        if (n + 2 * d) % 5
    }
    assert evaluate(problem, roster).wishes
    assert evaluate(stored, roster).figures == evaluate(problem, roster).figures


def test_a_day_wish_leaves_the_short_form_on_for_rankings_that_carry_over(asked, world):
    ranking = Wishes(shift_ranking=("N", "D"))
    save_answer(asked, world.person, ranking)
    later = update_questionnaire(open_questionnaire(world.unit, day(14), day(27)), style="short")
    save_answer(later, world.unit.people.get(code="ann"), Wishes(preferred={day(14): "D"}))
    assert later.style == "both" and standing_wishes(later)["sam"] == ranking


@pytest.mark.parametrize(
    ("style", "wishes"), [("short", Wishes(days_off={day(0): 1})), ("daily", Wishes(weekdays_off=(4,)))]
)
def test_the_first_answer_never_takes_the_chosen_questions_from_the_others(asked, world, style, wishes):
    save_answer(update_questionnaire(asked, style=style), world.person, wishes)
    asked.refresh_from_db()
    assert asked.style == "both" and wishes_by_person(asked) == {"sam": wishes}


def test_answering_again_keeps_the_answers_to_questions_that_are_off(asked, world):
    kept = {"preferred": {day(0): "D"}, "against": frozenset({(day(1), "N")}), "colleagues": ("cleo",)}
    save_answer(asked, world.person, Wishes(**kept))
    asked = update_questionnaire(asked, style="short", ask_against=False, ask_colleagues=False)
    save_answer(asked, world.person, Wishes(weekdays_off=(4,)))
    later = update_questionnaire(open_questionnaire(world.unit, day(14), day(27)), style="daily")
    save_answer(later, world.person, Wishes())

    everything = {"style": "both", "ask_against": True, "ask_colleagues": True}
    assert standing_wishes(update_questionnaire(asked, **everything)) == {
        "sam": Wishes(weekdays_off=(4,), **kept)
    }
    carried = Wishes(weekdays_off=(4,), colleagues=("cleo",))
    assert standing_wishes(update_questionnaire(later, **everything)) == {"sam": carried}
