from collections.abc import Iterable

from django.db import transaction
from django.db.models import Max, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.changes.models import Offer
from apps.notifications.models import Notification
from apps.operations.personal_data.mentions import Mentions
from apps.operations.personal_data.namesakes import SharedTexts
from apps.operations.personal_data.subject import Subject
from apps.operations.personal_data.texts import Text, messages_to, readers_of
from apps.preferences.models import Leave
from apps.rosters.models import Draft, Release, Run
from apps.rosters.services.erasure import forget_person
from apps.sheets.models import Upload
from apps.staff import signals
from apps.staff.history import Topic, record
from apps.staff.models import HistoryEntry, Invitation, Person, Unit
from apps.staff.services.access import remove_manager
from apps.staff.services.people import deactivate_person

_PRIVATE_TOPICS = (Topic.PEOPLE, Topic.REQUESTS)  # Their lines tell of leave and earlier names.


@transaction.atomic
def erase_subject(subject: Subject, shared: SharedTexts) -> str:
    """Returns the name under which their shifts stay in rosters. Refuses a facility's last manager."""
    alias = _("Former colleague")
    if subject.people:
        alias = f"{alias} {subject.people[0].pk}"
    _erase_texts(subject, shared.theirs, alias)  # Also gathers the names while the rows still have them.
    last_line = HistoryEntry.objects.aggregate(last=Max("pk"))["last"] or 0
    if subject.user:
        HistoryEntry.objects.filter(actor=subject.user).update(actor_name=alias)
        Run.objects.filter(started_by=subject.user).update(started_by_name=alias)
        for role in subject.user.manager_roles.all():
            remove_manager(role, None)
    leave = Leave.objects.filter(person__in=subject.people).values_list("pk", flat=True)
    Notification.objects.filter(url__in=[reverse("changes:leave", args=[pk]) for pk in leave]).delete()
    for person in subject.people:
        _erase_staff_entry(subject, person, alias)
    Invitation.objects.filter(email__in={name.lower() for name in subject.names}).delete()
    if subject.user:
        subject.user.delete()
    # The steps above wrote these lines.
    written = HistoryEntry.objects.filter(pk__gt=last_line, unit__in=subject.units, actor=None)
    _erase_texts(
        subject, [Text("history", line, "summary", line.summary, line.at) for line in written], alias
    )
    _delete_messages_about(subject)
    for unit in subject.units:
        _unname_texts(unit, subject.mentions([unit.pk]), alias)
    for person in subject.people:
        record(person.unit, None, _("Erased the data of %(name)s") % {"name": alias}, topic=Topic.PEOPLE)
    return alias


def _erase_staff_entry(subject: Subject, person: Person, alias: str) -> None:
    deactivate_person(person, None)
    signals.removed.send(Person, unit=person.unit, key=person.code, actor=None)  # Drops their own rules.
    forget_person(person, alias, subject.other_names[person.unit_id])
    person.answers.all().delete()
    person.leave.all().delete()
    person.offers.update(note="")
    Upload.objects.filter(unit=person.unit).delete()  # Files under review may list them.
    mentions = subject.mentions([person.unit_id])
    for line in person.unit.history.filter(topic__in=_PRIVATE_TOPICS):
        if mentions.found_in(line.summary):
            line.delete()
    Person.objects.filter(pk=person.pk).update(name=alias, email="", user=None)


def _erase_texts(subject: Subject, texts: Iterable[Text], alias: str) -> None:
    """These are known to be about the subject, so a name that they share goes too."""
    others = {name for names in subject.other_names.values() for name in names} - subject.names
    mentions = Mentions(subject.names, others, joined=True)
    for text in texts:
        if not mentions.found_in(text.words):
            continue
        if text.kind == "message" or (text.kind == "history" and text.row.topic in _PRIVATE_TOPICS):
            text.stored().delete()
        else:
            text.rewrite(mentions.replaced(text.words, alias))


def _delete_messages_about(subject: Subject) -> None:
    """Renaming would not do: they quote the notes on leave and swaps."""
    for reader, units in readers_of(subject.units).items():
        mentions = subject.mentions(units)
        for text in messages_to(reader):
            if mentions.found_in(text.words):
                text.stored().delete()


def _unname_texts(unit: Unit, mentions: Mentions, alias: str) -> None:
    texts: list[tuple[QuerySet, list[str]]] = [
        (HistoryEntry.objects.filter(unit=unit), ["summary", "actor_name"]),
        (Release.objects.filter(period__unit=unit), ["reason", "published_by_name"]),
        (Draft.objects.filter(period__unit=unit), ["name", "updated_by_name"]),
        (Run.objects.filter(unit=unit), ["message", "started_by_name"]),
        (Leave.objects.filter(person__unit=unit), ["note", "reply"]),
        (Offer.objects.filter(period__unit=unit), ["note"]),
    ]
    for rows, fields in texts:
        for field in fields:
            longest = rows.model._meta.get_field(field).max_length
            for pk, text in rows.order_by().values_list("pk", field).distinct():
                if mentions.found_in(text):
                    unnamed = mentions.replaced(text, alias)[:longest]
                    rows.model._base_manager.filter(pk=pk).update(**{field: unnamed})
