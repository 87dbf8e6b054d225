"""A facility of made-up people: a unit for each case, with its history and its next wishes in."""

import secrets
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from django.conf import settings
from django.core.management import CommandError
from django.db import transaction
from django.db.models import Q

from apps.accounts.models import User
from apps.demo.cases import CASES, PERIODS_BACK, Case, SignIn, case_problem, earlier, moved, roster_file
from apps.engine.formats.grid import read_grid
from apps.engine.problem import Problem
from apps.preferences.problem import is_answer, store_wishes
from apps.rosters.models import Period, Release
from apps.rosters.services.drafts import create_draft
from apps.rosters.services.periods import create_period
from apps.rosters.services.releases import publish
from apps.rules.services import store_problem
from apps.staff.models import Facility, Unit
from apps.staff.services import add_manager, create_unit

FACILITY = "Demo (made-up people)"
DIRECTOR = SignIn("Facility manager", "director@demo.example")
_IS_DEMO = Q(managers__user__email=DIRECTOR.email) | Q(name=FACILITY)


class Demo(NamedTuple):
    unit: Unit
    period: Period | None  # The first unit's latest.
    accounts: list[tuple[str, str, str]]  # Role, e-mail and password.


@transaction.atomic
def load_demo(first_only: bool = False) -> Demo:
    """Add what is missing, keep whatever was changed since, and give the accounts new passwords."""
    _refuse_real_installation()
    facility = _facility()
    for case in CASES[facility.units.count() : 1 if first_only else None]:
        _load_case(facility, case)
    unit = facility.units.earliest("pk")
    roles = {one.email: one.role for one in (*(one for case in CASES for one in case.sign_ins), DIRECTOR)}
    users = {user.email: user for user in User.objects.filter(email__in=roles, is_active=True)}
    accounts = [(role, email, _new_password(users[email])) for email, role in roles.items() if email in users]
    return Demo(unit, unit.periods.last(), accounts)


def coming_monday(today: date, days: int) -> date:
    """The Monday after next, which leaves time for wishes, unless the period before it would miss today."""
    monday = today + timedelta(7 - today.weekday())
    return monday + timedelta(7) if days >= 14 else monday


def _refuse_real_installation() -> None:
    """The demo prints working passwords, and cannot be taken out again."""
    if settings.PRODUCTION:
        raise CommandError("The demo cannot be loaded while FAIRSHIFT_PRODUCTION is on.", returncode=2)
    if Facility.objects.exclude(pk__in=Facility.objects.filter(_IS_DEMO)).exists():
        raise CommandError(
            "This database holds a real facility. Give the demo a data directory of its own.", returncode=2
        )


def _facility() -> Facility:
    facility = Facility.objects.filter(_IS_DEMO).first()
    if facility is None:
        facility = Facility.objects.create(name=FACILITY)
        add_manager(facility, User.objects.create_user(DIRECTOR.email, name="Dana Whitfield"))
    return facility


def _load_case(facility: Facility, case: Case) -> None:
    example = case_problem(case)
    kind = Unit.Kind.ROTATION if case.rotation else Unit.Kind.ROSTER
    unit = create_unit(facility, None, name=example.name, kind=kind)
    coming = moved(example, coming_monday(unit.today(), example.calendar.days))
    standing = coming.replace(rules=[rule for rule in coming.rules if not is_answer(rule)])
    store_problem(unit, None, standing, wishes=True)
    for back in sorted(PERIODS_BACK, reverse=True):
        problem = earlier(coming, back)
        shipped = earlier(example, back)
        offset = problem.calendar.start - shipped.calendar.start
        roster = read_grid(shipped, roster_file(case, back).read_bytes())
        period = _add_period(unit, problem)
        draft = create_draft(
            period, actor=None, roster=frozenset(a._replace(day=a.day + offset) for a in roster)
        )
        release = publish(draft, revision=draft.revision, based_on=0, actor=None)
        draft.delete()
        published_at = datetime.combine(period.first_day - timedelta(3), time(14), unit.zone)
        Release.objects.filter(pk=release.pk).update(published_at=published_at)
    _add_period(unit, coming)
    if case.sign_ins:
        _add_accounts(unit, case.sign_ins)


def _add_period(unit: Unit, problem: Problem) -> Period:
    calendar = problem.calendar
    ahead = 4 if calendar.days >= 14 else 1
    deadline = datetime.combine(calendar.start - timedelta(ahead), time(23, 59), unit.zone)
    period = create_period(unit, calendar.start, calendar.last, actor=None, deadline=deadline)
    store_wishes(period.questionnaire, problem)
    return period


def _add_accounts(unit: Unit, sign_ins: tuple[SignIn, ...]) -> None:
    """Everyone gets one, since swaps are offered only to colleagues who can answer. Few get a password."""
    emails = {one.person: one.email for one in sign_ins}
    for person in unit.people.all():
        person.email = emails.get(person.code, f"{person.code.lower()}@demo.example")
        person.user = User.objects.create_user(person.email, name=person.name)
        person.save(update_fields=["email", "user"])
    for user in User.objects.filter(email__in=[one.email for one in sign_ins if one.manages]):
        add_manager(unit, user)


def _new_password(user: User) -> str:
    password = "-".join(secrets.token_hex(2) for _ in range(4))
    user.set_password(password)
    user.save(update_fields=["password"])
    return password
