from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.preferences.models import Answer, DayWish, Questionnaire
from apps.preferences.selectors import wishes_by_person
from apps.preferences.wishes import OFF_KINDS, Wishes
from apps.staff.history import Actor, Topic, record
from apps.staff.models import Person
from apps.staff.selectors import manages

Style = Questionnaire.Style


@transaction.atomic
def save_answer(questionnaire: Questionnaire, person: Person, wishes: Wishes, by: Actor = None) -> Answer:
    """Replace a person's answer. The deadline binds staff, not managers.

    Wishes that the questionnaire did not ask for, from an import say, switch that question on.
    Answers to the questions that stay off are kept.
    """
    unit = questionnaire.unit
    own = isinstance(by, User) and by.pk == person.user_id
    if person.unit_id != unit.pk:
        raise ValidationError(_("%(name)s does not work in this unit.") % {"name": person})
    if own and isinstance(by, User) and not questionnaire.is_open and not manages(by, unit):
        raise ValidationError(_("The deadline has passed. Ask your manager to change your answers."))
    shifts = dict(unit.shift_types.values_list("code", "pk"))
    tasks = dict(unit.tasks.values_list("code", "pk"))
    colleagues = dict(unit.people.exclude(pk=person.pk).values_list("code", "pk"))
    faults = [
        *_date_faults(questionnaire, wishes),
        *_unknown(_("shift"), [*wishes.preferred.values(), *(code for _day, code in wishes.against)], shifts),
        *_list_faults(_("shift"), wishes.shift_ranking, shifts),
        *_list_faults(_("weekday"), wishes.weekdays_off, range(7)),
        *_list_faults(_("colleague"), wishes.colleagues, colleagues),
        *_list_faults(_("task"), wishes.tasks, tasks),
    ]
    if len(wishes.weekdays_off) > 3:
        faults.append(_("Rank at most three weekdays."))
    if faults:
        raise ValidationError(faults)

    answer, created = Answer.objects.select_for_update().get_or_create(
        questionnaire=questionnaire, person=person
    )
    _widen_questions(questionnaire, wishes)
    answer.questionnaire = questionnaire
    if not created and wishes_by_person(questionnaire, person).get(person.code) == wishes:
        return answer
    if created:
        _carry_over(answer)
    if questionnaire.ask_ranking:
        answer.shift_ranking = [shifts[code] for code in wishes.shift_ranking]
        answer.weekdays_off = list(wishes.weekdays_off)
    if questionnaire.ask_colleagues:
        answer.colleagues = [colleagues[code] for code in wishes.colleagues]
    if questionnaire.ask_tasks:
        answer.tasks = [tasks[code] for code in wishes.tasks]
    answer.entered_by = by if isinstance(by, User) else None
    answer.save()
    rows = [
        *((day, DayWish.Kind.WORK, shifts[code]) for day, code in wishes.preferred.items()),
        *((day, DayWish.Kind.AGAINST, shifts[code]) for day, code in wishes.against),
        *((day, OFF_KINDS[choice], None) for day, choice in wishes.days_off.items()),
    ]
    _clear_day_wishes(answer, {(day, shift) for day, _kind, shift in rows if shift})
    DayWish.objects.bulk_create(DayWish(answer=answer, day=d, kind=kind, shift_id=s) for d, kind, s in rows)
    if by and not own:
        summary = _("Entered the wishes of %(name)s for %(days)s.") % {"name": person, "days": questionnaire}
        record(unit, by, summary, topic=Topic.REQUESTS)
    return answer


def _carry_over(answer: Answer) -> None:
    """So that what is not asked this time is still there when it is asked again."""
    earlier = answer.person.answers.filter(questionnaire__first_day__lt=answer.questionnaire.first_day)
    if latest := earlier.order_by("questionnaire__first_day", "pk").last():
        answer.shift_ranking, answer.weekdays_off = latest.shift_ranking, latest.weekdays_off
        answer.colleagues, answer.tasks = latest.colleagues, latest.tasks


def _clear_day_wishes(answer: Answer, named: set[tuple[date, int]]) -> None:
    """Those that are asked for, and any other that a new wish for the same day and shift contradicts."""
    asked = answer.questionnaire
    replaced = [
        wish.pk
        for wish in answer.day_wishes.all()
        if (asked.ask_against if wish.kind == DayWish.Kind.AGAINST else asked.ask_daily)
        or (wish.day, wish.shift_id) in named
    ]
    DayWish.objects.filter(pk__in=replaced).delete()


def _date_faults(questionnaire: Questionnaire, wishes: Wishes) -> Iterator[str]:
    for day in sorted({*wishes.preferred, *wishes.days_off, *(day for day, _code in wishes.against)}):
        if not questionnaire.first_day <= day <= questionnaire.last_day:
            yield _("%(day)s is outside %(days)s.") % {"day": day.isoformat(), "days": questionnaire}
            return
    for day, _code in sorted(wishes.against & set(wishes.preferred.items())):
        yield _("On %(day)s the same shift is both wished for and against.") % {
            "day": date_format(day, "D j M")
        }
    if set(wishes.days_off.values()) - set(OFF_KINDS):
        yield _("A day off is a first (1) or a second (2) choice.")
    weekly = Counter((questionnaire.week_of(day), choice) for day, choice in wishes.days_off.items())
    for week in sorted({week for (week, _choice), count in weekly.items() if count > 1}):
        yield _("The week of %(day)s can have only one first and one second day off.") % {
            "day": date_format(week, "j M")
        }
    if questionnaire.wish_limit is not None and wishes.dated > questionnaire.wish_limit:
        yield _("That is %(count)s wishes, and the limit is %(limit)s. Keep those that matter most.") % {
            "count": wishes.dated,
            "limit": questionnaire.wish_limit,
        }


def _unknown(what: str, values: Sequence[object], known: Collection[object]) -> Iterator[str]:
    for value in dict.fromkeys(values):
        if value not in known:
            yield _("There is no %(what)s “%(value)s” to choose.") % {"what": what, "value": value}


def _list_faults(what: str, values: Sequence[object], known: Collection[object]) -> Iterator[str]:
    yield from _unknown(what, values, known)
    if len(set(values)) < len(values):
        yield _("Choose each %(what)s only once.") % {"what": what}


def _widen_questions(questionnaire: Questionnaire, wishes: Wishes) -> None:
    """Never switches a question off: others may have yet to answer it."""
    daily = questionnaire.ask_daily or bool(wishes.preferred or wishes.days_off)
    ranking = questionnaire.ask_ranking or wishes.ranked
    changes: dict[str, object] = {
        f"ask_{name}": True
        for name in ("against", "colleagues", "tasks")
        if getattr(wishes, name) and not getattr(questionnaire, f"ask_{name}")
    }
    if (daily, ranking) != (questionnaire.ask_daily, questionnaire.ask_ranking):
        changes["style"] = Style.BOTH if daily and ranking else Style.DAILY if daily else Style.SHORT
    for name, value in changes.items():
        setattr(questionnaire, name, value)
    questionnaire.save(update_fields=list(changes))
