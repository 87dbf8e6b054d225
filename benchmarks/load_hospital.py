"""Fills an installation with a made-up hospital, for benchmarks/load.py. Runs in the server's database."""

import secrets
from datetime import date, timedelta
from typing import Any

from django.db import connection, transaction
from django.db.models import Model
from django.test import Client

from apps.accounts.models import User
from apps.api.services import create_key
from apps.engine.solve import solve
from apps.notifications.models import Notification
from apps.preferences.models import DayWish
from apps.preferences.problem import is_answer
from apps.rosters.models import Period, ReleasedShift, Run
from apps.rosters.services.drafts import create_draft
from apps.rosters.services.periods import create_period
from apps.rosters.services.releases import publish
from apps.rosters.services.runs import MAX_TIME_LIMIT, start_run, stop_run
from apps.rules.services import save_rule, store_problem
from apps.staff.models import Facility, Person, Unit
from apps.staff.services import add_manager
from benchmarks.made_up_ward import made_up_ward

NURSES = 40
DAYS = 28
PERIODS = 27  # Two years, and the period that is running.


def grow_to(units: int) -> dict[str, int]:
    """The first unit publishes its rosters as a real one would. The others get copies of its rows."""
    today = date.today()
    ward = made_up_ward(NURSES, DAYS, start=today - timedelta(today.weekday() + 7))
    ward = ward.replace(rules=[rule for rule in ward.rules if not is_answer(rule)], absences=[])
    facility = Facility.objects.get_or_create(name="Made-up hospital")[0]
    for number in range(facility.units.count(), units):
        with transaction.atomic():
            unit = Unit.objects.create(facility=facility, name=f"Ward {number + 1}")
            store_problem(unit, None, ward, wishes=True)
            for person in unit.people.all():
                user = User.objects.create_user(f"{person.pk}@example.org", name=person.name)
                unit.people.filter(pk=person.pk).update(user=user)
            add_manager(unit, User.objects.create_user(f"manager{number}@example.org"))
            if number:
                _copy_history(facility.units.earliest("pk"), unit)
            else:
                _publish_history(unit, ward)
            coming = ward.calendar.last + timedelta(1)
            create_period(unit, coming, coming + timedelta(DAYS - 1), actor=None)
    return {"staff": Person.objects.count(), "shifts": ReleasedShift.objects.count()}


def _publish_history(unit: Unit, ward: Any) -> None:
    found: list[object] = []
    roster = solve(
        ward, 600, on_progress=lambda p: p.roster and found.append(p), should_stop=lambda: bool(found)
    ).roster
    assert roster
    for back in reversed(range(PERIODS)):
        shift = timedelta(-DAYS * back)
        period = create_period(unit, ward.calendar.start + shift, ward.calendar.last + shift, actor=None)
        draft = create_draft(
            period, actor=None, roster=frozenset(a._replace(day=a.day + shift) for a in roster)
        )
        publish(draft, revision=1, based_on=0, actor=None, reason="The same four weeks, repeated.")
    Notification.objects.update(mail_due_at=None)


def _copy(row: Model, **changes: Any) -> Any:
    fields = {field.attname: getattr(row, field.attname) for field in row._meta.concrete_fields}
    del fields[row._meta.pk.attname]
    return type(row)._base_manager.create(**fields | changes)


def _copy_history(model_unit: Unit, unit: Unit) -> None:
    same = "person_code, person_name, day, shift_code, shift_name, task_code, task_name, starts_at, ends_at"
    for period in model_unit.periods.filter(current__isnull=False):
        questionnaire = _copy(period.questionnaire, unit_id=unit.pk)
        copy = _copy(period, unit_id=unit.pk, questionnaire_id=questionnaire.pk, current_id=None)
        release = _copy(period.current, period_id=copy.pk)
        _copy(period.current.basis, release_id=release.pk)
        Period.objects.filter(pk=copy.pk).update(current=release)
        with connection.cursor() as cursor:
            cursor.execute(
                f"INSERT INTO rosters_releasedshift (release_id, person_id, {same})"
                f" SELECT %s, person.id, {same} FROM rosters_releasedshift"
                " JOIN staff_person person ON person.code = person_code AND person.unit_id = %s"
                " WHERE release_id = %s",
                [release.pk, unit.pk, period.current_id],
            )
    told = list(model_unit.people.earliest("pk").user.notifications.values("subject", "body", "url"))
    users = unit.people.values_list("user", flat=True)
    Notification.objects.bulk_create(
        Notification(user_id=user, **fields) for user in users for fields in told
    )


def sign_in(count: int) -> list[dict[str, Any]]:
    """Nurses spread evenly over the units, each with a session and a key to her unit's roster."""
    keys = {
        unit.pk: create_key(unit.managers.get().user, "Load", [unit], ["rosters:read"])[1]
        for unit in Unit.objects.all()
    }
    nurses = []
    for person in Person.objects.order_by("code", "unit")[:count]:
        client = Client()
        client.force_login(person.user)
        coming, csrf = person.unit.periods.last(), secrets.token_hex(16)
        nurses.append(
            {
                "cookie": f"sessionid={client.cookies['sessionid'].value}; csrftoken={csrf}",
                "csrf": csrf,
                "key": keys[person.unit_id],
                "person": person.pk,
                "code": person.code,
                "unit": person.unit_id,
                "running": person.unit.periods.filter(current__isnull=False).last().pk,
                "questionnaire": coming.questionnaire_id,
                "days": coming.days,
            }
        )
    return nurses


def start_solving() -> None:
    """With wishes, as the search then lasts; a ward without them is soon proven optimal."""
    period = Period.objects.latest("pk")
    for wish in filter(is_answer, made_up_ward(NURSES, DAYS, start=period.first_day).rules):
        save_rule(period.unit, None, wish)
    start_run(period, actor=None, time_limit=MAX_TIME_LIMIT)


def last_run() -> str:
    run = Run.objects.latest("pk")
    return f"{run.status} {run.outcome} {run.message}"


def is_solving() -> bool:
    return Run.objects.filter(status=Run.Status.RUNNING).exists()


def stop_solving() -> None:
    for run in Run.objects.filter(status__in=Run.ACTIVE):
        stop_run(run, actor=None)


def stored_wishes() -> dict[int, dict[str, str]]:
    wishes: dict[int, dict[str, str]] = {}
    for person, day, shift in DayWish.objects.values_list("answer__person", "day", "shift__code"):
        wishes.setdefault(person, {})[f"shift-{day}"] = shift
    return wishes
