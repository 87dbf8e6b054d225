"""Reads of wishes and leave. Only their owner and the unit's managers may see them."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.shortcuts import get_object_or_404

from apps.preferences.models import Answer, DayWish, Leave, Questionnaire
from apps.preferences.wishes import OFF_KINDS, Wishes
from apps.staff.models import Person, Unit
from apps.staff.selectors import Viewer, managed_units, people_of


def get_managed_questionnaire(user: Viewer, questionnaire_id: int) -> Questionnaire:
    managed = Questionnaire.objects.filter(unit__in=managed_units(user)).select_related("unit")
    return get_object_or_404(managed, pk=questionnaire_id)


def own_questionnaires(user: Viewer) -> QuerySet[Questionnaire]:
    return Questionnaire.objects.filter(unit__in=people_of(user).values("unit")).select_related("unit")


def current_questionnaires(people: list[Person]) -> list[tuple[Questionnaire, bool]]:
    """For one account's people: those whose days are not over, open ones first, and whether answered."""
    own_answer = Answer.objects.filter(questionnaire=OuterRef("pk"), person__in=people)
    current = [
        asked
        for unit in (person.unit for person in people)
        for asked in unit.questionnaires.filter(last_day__gte=unit.today()).annotate(done=Exists(own_answer))
    ]
    current.sort(key=lambda asked: (not asked.is_open, asked.first_day))
    return [(asked, asked.done) for asked in current]


def people_asked(questionnaire: Questionnaire) -> QuerySet[Person]:
    return (
        questionnaire.unit.people.filter(active=True)
        .exclude(starts__gt=questionnaire.last_day)
        .exclude(ends__lt=questionnaire.first_day)
        .select_related("user")
    )


def answered(questionnaire: Questionnaire) -> set[int]:
    """The primary keys of the people who have answered."""
    return set(questionnaire.answers.filter(person__active=True).values_list("person", flat=True))


def wishes_by_person(questionnaire: Questionnaire, only: Person | None = None) -> dict[str, Wishes]:
    """Each answer, by person code, to the questions that are asked."""
    answers = questionnaire.answers.filter(person=only) if only else questionnaire.answers.all()
    dated: dict[int, list[tuple[date, str, str]]] = defaultdict(list)
    rows = DayWish.objects.filter(answer__in=answers).exclude(shift__active=False).order_by("day", "pk")
    for answer, day, kind, code in rows.values_list("answer", "day", "kind", "shift__code"):
        dated[answer].append((day, kind, code))
    return _as_wishes(questionnaire, answers, dated)


def standing_wishes(questionnaire: Questionnaire, only: Person | None = None) -> dict[str, Wishes]:
    """Answers and, for whoever gave none, the rankings, colleagues and tasks of their latest earlier one."""
    earlier = Answer.objects.filter(
        questionnaire__unit=questionnaire.unit_id, questionnaire__first_day__lt=questionnaire.first_day
    ).exclude(person__in=questionnaire.answers.values("person"))
    earlier = (earlier.filter(person=only) if only else earlier).order_by("questionnaire__first_day", "pk")
    latest = dict(earlier.values_list("person", "pk"))
    carried = _as_wishes(questionnaire, Answer.objects.filter(pk__in=latest.values()), {})
    carried = {code: wishes for code, wishes in carried.items() if wishes != Wishes()}
    return carried | wishes_by_person(questionnaire, only)


def _as_wishes(
    asked: Questionnaire, answers: QuerySet[Answer], dated: dict[int, list[tuple[date, str, str]]]
) -> dict[str, Wishes]:
    given = sorted(answers, key=lambda answer: answer.person_id)
    if not given:
        return {}
    people = dict(asked.unit.people.filter(active=True).values_list("pk", "code"))
    shifts = dict(asked.unit.shift_types.filter(active=True).values_list("pk", "code"))
    tasks = dict(asked.unit.tasks.filter(active=True).values_list("pk", "code"))
    choices = {kind: choice for choice, kind in OFF_KINDS.items()}
    wishes = {}
    for answer in given:
        if answer.person_id not in people:
            continue
        days = dated.get(answer.pk, [])
        daily, against = days if asked.ask_daily else [], days if asked.ask_against else []
        wishes[people[answer.person_id]] = Wishes(
            preferred={day: code for day, kind, code in daily if kind == DayWish.Kind.WORK},
            days_off={day: choices[kind] for day, kind, _code in daily if kind in choices},
            against=frozenset((day, code) for day, kind, code in against if kind == DayWish.Kind.AGAINST),
            shift_ranking=_codes(answer.shift_ranking, shifts) if asked.ask_ranking else (),
            weekdays_off=tuple(answer.weekdays_off) if asked.ask_ranking else (),
            colleagues=_codes(answer.colleagues, people) if asked.ask_colleagues else (),
            tasks=_codes(answer.tasks, tasks) if asked.ask_tasks else (),
        )
    return wishes


def _codes(keys: Iterable[int], codes: dict[int, str]) -> tuple[str, ...]:
    return tuple(codes[key] for key in keys if key in codes)


def busy_days(questionnaire: Questionnaire, viewer: Person) -> set[date]:
    """Days that more others want off than most days, and at least three, so that nobody is singled out."""
    wanting: dict[date, set[str]] = defaultdict(set)
    days = questionnaire.days
    for code, wishes in standing_wishes(questionnaire).items():
        for day in (*wishes.days_off, *(day for day in days if day.weekday() in wishes.weekdays_off[:1])):
            wanting[day].add(code)
    for leave in live_leave(questionnaire.unit, days[0], days[-1]):
        for day in days:
            if leave.first_day <= day <= leave.last_day:
                wanting[day].add(leave.person.code)
    others = {day: len(codes - {viewer.code}) for day, codes in wanting.items()}
    many = max(3, 1.4 * sum(others.values()) / max(len(days), 7))
    return {day for day, count in others.items() if count >= many}


def live_leave(unit: Unit, first: date, last: date) -> QuerySet[Leave]:
    """Approved and requested leave that touches these days."""
    return Leave.objects.filter(
        person__unit=unit,
        person__active=True,
        status__in=[Leave.Status.REQUESTED, Leave.Status.APPROVED],
        first_day__lte=last,
        last_day__gte=first,
    ).select_related("person")


def approved_leave(unit: Unit, first: date, last: date) -> QuerySet[Leave]:
    return live_leave(unit, first, last).filter(status=Leave.Status.APPROVED)


def visible_leave(user: Viewer) -> QuerySet[Leave]:
    """One's own leave, and that of the units one manages."""
    mine = Q(person__in=people_of(user)) | Q(person__unit__in=managed_units(user))
    return Leave.objects.filter(mine).select_related("person__unit")


def get_managed_leave(user: Viewer, leave_id: int) -> Leave:
    return get_object_or_404(visible_leave(user).filter(person__unit__in=managed_units(user)), pk=leave_id)
