"""An import's life: upload, answer, preview, apply."""

from collections.abc import Mapping
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from apps.accounts.models import User
from apps.engine.tables import Question
from apps.engine.tables.text import clean
from apps.rosters.models import Period
from apps.sheets.importers import IMPORTERS
from apps.sheets.models import Upload
from apps.sheets.outcome import Column, GridColumn, Outcome
from apps.staff.models import Unit

KEPT_FOR = timedelta(days=1)
KEPT_FOR_EACH_USER = 5


def start_import(
    unit: Unit, user: User, kind: str, data: bytes, *, name: str = "", period: Period | None = None
) -> Upload:
    older = Upload.objects.filter(user=user).order_by("-pk").values_list("pk", flat=True)
    Upload.objects.filter(pk__in=list(older[KEPT_FOR_EACH_USER - 1 :])).delete()
    return Upload.objects.create(
        unit=unit, user=user, kind=kind, period=period, name=clean(name)[-120:], data=data
    )


def preview(upload: Upload) -> Outcome:
    """Import for real and roll back, so that a preview cannot differ from the import."""
    importer = IMPORTERS[upload.kind](upload).prepare()
    with transaction.atomic():
        outcome = importer.run()
        transaction.set_rollback(True)
    return outcome


def answer(upload: Upload, outcome: Outcome, given: Mapping[str, str]) -> None:
    """Keep the user's answers to the questions and column choices of `outcome`."""
    questions = [q for q in all_questions(upload, outcome) if q.answer(given) or q.answer(upload.answers)]
    upload.answers |= {q.key: given[q.key] for q in questions if q.answer(given)}
    upload.answers |= {
        column.key: given[column.key] for column in outcome.columns if _chose(column, outcome, given)
    }
    for setting in outcome.settings:
        if (value := setting.question.answer(given)) not in (None, setting.value):
            upload.answers[setting.question.key] = value
    upload.asked = [[question.key, question.text, question.options] for question in questions]
    Upload.objects.filter(pk=upload.pk).update(answers=upload.answers, asked=upload.asked)


def _chose(column: Column, outcome: Outcome, given: Mapping[str, str]) -> bool:
    value = given.get(column.key)
    if not isinstance(column, GridColumn):
        return value in ("", *outcome.field_labels)
    # The form also sends the guesses back. Kept as choices, they could not follow a corrected day.
    return value in ("", *outcome.field_labels, *column.days) and (column.unsettled or value != column.field)


def all_questions(upload: Upload, outcome: Outcome) -> list[Question]:
    """The open ones first."""
    open_ = {question.key: question for question in outcome.questions}
    return [
        *open_.values(),
        *(Question(key, text, dict(pairs)) for key, text, pairs in upload.asked if key not in open_),
    ]


def apply(upload: Upload, digest: str) -> Outcome | None:
    """Import all of it, if it has no fault and is still what the preview of `digest` showed; else nothing."""
    importer = IMPORTERS[upload.kind](upload).prepare()
    with transaction.atomic():
        # One import at a time for a unit, or two tabs could add the same newcomer twice.
        Unit.objects.select_for_update(no_key=True).get(pk=upload.unit_id)
        outcome = importer.run()
        if outcome.faults or outcome.digest != digest:
            transaction.set_rollback(True)
            return None
        Upload.objects.filter(pk=upload.pk).delete()
    return outcome


def purge_uploads() -> None:
    Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
