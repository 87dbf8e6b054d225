"""Follows the models' own relations, so a table added later is exported without a change here."""

from typing import Any

from django.db import models
from django.db.models import Model

from apps.engine.rules import parse_rule
from apps.operations.personal_data.namesakes import shared_texts
from apps.operations.personal_data.subject import Subject
from apps.preferences.models import Answer
from apps.rosters.models import Draft, Release
from apps.rules.references import names
from apps.staff.models import HistoryEntry, Person

_SECRETS = {"password", "token_hash", "digest", "data", "token", "token_secret"}


def _fields(row: Model) -> dict[str, Any]:
    fields = (field for field in row._meta.concrete_fields if field.name not in _SECRETS)
    return {field.attname: getattr(row, field.attname) for field in fields}


def _with_its_rows(row: Model) -> dict[str, Any]:
    data = _fields(row)
    for relation in row._meta.get_fields(include_hidden=True):
        if not isinstance(relation, models.ManyToOneRel) or (model := relation.related_model) is Person:
            continue
        assert not isinstance(model, str)
        # A row that merely notes which account acted, such as leave that it approved, is someone else's.
        acted = relation.on_delete is models.SET_NULL or relation.field.name == "invited_by"
        if model._meta.auto_created or (acted and not isinstance(row, Person)):
            continue
        describe = _with_its_rows if model is Answer else _fields
        for found in model._base_manager.filter(**{relation.field.name: row}).order_by("pk"):
            data.setdefault(model._meta.label_lower, []).append(describe(found))
    return data


def _staff_entry(person: Person) -> dict[str, Any]:
    releases = Release.objects.filter(period__unit=person.unit).values_list("pk", "ledger")
    drafts = Draft.objects.filter(period__unit=person.unit)
    return _with_its_rows(person) | {
        "unit": person.unit.name,
        "level": person.level and person.level.name,
        "contract": person.contract and _fields(person.contract),
        "groups": [group.name for group in person.groups.all()],
        "shift_names": dict(person.unit.shift_types.values_list("pk", "name")),
        "rules": [
            rule.data
            for rule in person.unit.rules.all()
            if names(parse_rule(rule.data), "person", person.code)
        ],
        "fairness_by_release": {pk: ledger[person.code] for pk, ledger in releases if person.code in ledger},
        "shifts_by_draft": {
            draft.pk: sorted((a.day, a.shift, a.task or "") for a in draft.roster if a.person == person.code)
            for draft in drafts
        },
    }


def export_subject(subject: Subject) -> dict[str, Any]:
    history = HistoryEntry.objects.filter(unit__in=subject.units)
    mentions = {unit.pk: subject.mentions([unit.pk]) for unit in subject.units}
    theirs = {text.row.pk for text in shared_texts(subject).theirs if text.kind == "history"}
    return {
        "account": subject.user and _with_its_rows(subject.user),
        "staff_entries": [_staff_entry(person) for person in subject.people],
        "history": [
            _fields(entry)
            for entry in history.iterator()
            if entry.pk in theirs or mentions[entry.unit_id].found_in(entry.summary)
        ],
    }
