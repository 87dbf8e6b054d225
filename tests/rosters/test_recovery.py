"""The queue and what goes wrong in it. tests/operations kills real workers and solvers."""

from datetime import timedelta

import pytest
from django.db.models import F
from django.urls import reverse

from apps.engine.result import Progress, Result, Score, SolveError, Status
from apps.notifications.models import Notification
from apps.rosters import solving
from apps.rosters.errors import RosterError
from apps.rosters.models import Draft, Run
from apps.rosters.services.runs import SILENCE, finish_run, recover_runs, start_run, stop_run
from apps.rosters.solving import Reporter, claim_next_run
from apps.rosters.tasks import solve_next
from apps.rosters.workers import announce
from tests.rosters.wards import make_draft, make_period, valid_roster


@pytest.fixture
def period(unit):
    return make_period(unit)


def midway(period, actor=None):
    """A run that has reported a roster 2% from the best."""
    start_run(period, actor=actor)
    run = claim_next_run()
    reporter = Reporter(run)
    score = Score(name="Cost", value=100, bound=98)
    reporter.on_progress(Progress(seconds=1, roster=valid_roster(period), scores=(score,)))
    return run, reporter


def let_time_pass():
    Run.objects.update(heartbeat_at=F("heartbeat_at") - SILENCE - timedelta(seconds=1))


def test_the_worker_is_called_on_commit_and_a_double_click_is_one_run(
    period, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks() as calls:
        assert start_run(period, actor=None) == start_run(period, actor=None)
    assert len(calls) == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"time_limit": 0}, "time limit"),
        ({"time_limit": 1801}, "time limit"),
        ({"kind": "repair"}, "Choose the draft"),
        ({"kind": "guess"}, "not a kind"),
        ({"kind": "front", "measures": ["cost", "luck"]}, "two measures"),
    ],
)
def test_a_bad_request_is_refused(period, options, cause):
    with pytest.raises(RosterError, match=cause):
        start_run(period, actor=None, **options)


def test_a_unit_with_many_runs_takes_turns_with_the_others(world, period):
    greedy = [start_run(period, actor=None, time_limit=seconds) for seconds in range(1, 6)]
    with pytest.raises(RosterError, match="already being generated"):
        start_run(period, actor=None)
    other = make_period(world.other_unit)
    modest = start_run(other, actor=None)
    assert [claim_next_run() for _worker in range(3)] == [greedy[0], modest, None]
    finish_run(modest, "no_roster", [])
    finish_run(greedy[0], "no_roster", [])
    newcomer = start_run(make_period(world.outside_unit), actor=None)
    assert [claim_next_run(), claim_next_run()] == [newcomer, greedy[1]]


def test_the_page_shows_progress_and_sends_an_unchanged_roster_once(world, period, client_for):
    run, _reporter = midway(period)
    client, url = client_for(world.manager), reverse("rosters:progress", args=[run.pk])
    first = client.get(url)
    assert "At most 2% from the best" in first.text
    assert "Sam Staff" in first.text
    assert "Sam Staff" not in client.get(url, {"seen": first.context["panel"]["version"]}).text
    finish_run(run, "no_roster", [])
    assert client.get(url)["HX-Refresh"] == "true"


def test_the_page_says_when_no_worker_is_running(world, period, client_for):
    start_run(period, actor=None)
    client = client_for(world.manager)
    assert "No worker is running" in client.get(period.get_absolute_url()).text
    announce()
    assert "Waiting for a free worker" in client.get(period.get_absolute_url()).text


def test_stopping_cancels_a_waiting_run_and_flags_a_working_one(world, period):
    run, reporter = midway(period)
    waiting = start_run(period, actor=None, time_limit=5)
    assert not reporter.should_stop()
    stop_run(waiting, actor=world.manager)
    stop_run(run, actor=world.manager)
    reporter.save()
    assert (waiting.status, run.status, reporter.should_stop()) == ("stopped", "running", True)


def test_a_run_whose_worker_died_ends_with_its_best_roster(world, period, client_for):
    run, reporter = midway(period, world.manager)
    recover_runs()
    assert Run.objects.get().status == "running"
    let_time_pass()
    page = client_for(world.manager).get(period.get_absolute_url()).text
    assert "The background worker stopped" in page
    assert Draft.objects.get().roster == valid_roster(period)
    assert "interrupted" in Notification.objects.get(user=world.manager).subject

    # A worker that was only frozen gives up when it wakes, and adds nothing.
    reporter.save()
    assert reporter.should_stop()
    assert not finish_run(run, "done", [Result(status=Status.OPTIMAL, roster=frozenset())])
    assert Draft.objects.count() == 1


def test_a_lost_message_is_sent_again(period, django_capture_on_commit_callbacks):
    start_run(period, actor=None)
    let_time_pass()
    with django_capture_on_commit_callbacks() as calls:
        recover_runs()
        recover_runs()
    assert (len(calls), Run.objects.get().status) == (1, "queued")


@pytest.mark.parametrize(
    ("error", "shown"),
    [(SolveError("The solver ran out of memory."), "ran out of memory"), (KeyError("x"), "went wrong")],
)
def test_a_failure_is_reported_and_makes_no_draft(world, period, client_for, monkeypatch, error, shown):
    def fail(*args, **options):
        raise error

    monkeypatch.setattr(solving, "solve", fail)
    run = start_run(period, actor=None)
    solve_next()
    assert shown in client_for(world.manager).get(run.get_absolute_url()).text
    assert (Run.objects.get().status, Draft.objects.count()) == ("failed", 0)


def test_a_repair_goes_before_generations_that_waited_longer(period):
    start_run(period, actor=None)
    repair = start_run(period, actor=None, kind=Run.Kind.REPAIR, draft=make_draft(period))
    assert claim_next_run() == repair


def test_a_unit_that_keeps_asking_for_repairs_passes_another_only_once(world, period):
    def take():
        run = claim_next_run()
        finish_run(run, "no_roster", [])
        return run

    def repair():
        return start_run(period, actor=None, kind=Run.Kind.REPAIR, draft=draft)

    draft, other = make_draft(period), make_period(world.other_unit)
    patient = start_run(other, actor=None)
    assert repair() == take()
    second = repair()
    assert [take(), take()] == [patient, second]
    start_run(other, actor=None)
    assert repair() == take()
