"""Who is meant by a name that several people have, going by the rows that a text was written from."""

from collections.abc import Collection, Iterable
from datetime import datetime
from functools import cached_property

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.changes.models import Offer
from apps.engine.evaluate import evaluate
from apps.operations.personal_data.subject import Subject
from apps.operations.personal_data.texts import Text
from apps.preferences.models import Answer, Leave
from apps.rosters.models import Release, ReleasedShift
from apps.staff.history import Topic
from apps.staff.models import HistoryEntry, Manager, Person, Unit

Meant = set[bool]
"""True stands for the subject and False for a namesake. Both, or neither, settle nothing."""


class Evidence:
    """For the texts of `units`, in which `names` are shared."""

    def __init__(self, subject: Subject, units: Collection[Unit], names: set[str]) -> None:
        self._units, self._names = units, names
        self._account = subject.user.pk if subject.user else None
        self._own = {person.pk for person in subject.people}
        published = ReleasedShift.objects.filter(person__unit__in=units, person_name__in=names)
        named = Q(name__in=names) | Q(email__in=names) | Q(pk__in=published.values("person"))
        self._holders = list(Person.objects.filter(named | Q(pk__in=self._own), unit__in=units))
        self._history = HistoryEntry.objects.filter(unit__in=units)

    def meant(self, text: Text) -> Meant:
        if text.kind in ("publisher", "editor"):
            return self._author(text)
        return self._by_rows(text) or self._by_time(text.at)

    def _by_rows(self, text: Text) -> Meant:
        row = text.row
        match text.kind:
            case "history" if row.url in self._releases:
                return self._by_changes(self._releases[row.url])
            case "history" if row.topic == Topic.REQUESTS:
                return self._by_days(text.words) or self._by_swaps(text.words)
            case "history" if row.actor_id and text.words in self._acceptances:
                return {row.actor_id == self._account}
            case "reason":
                return self._by_changes(row)
            case "breach":
                return self._by_violations(row, text.words)
            case "message":
                return self._by_link(row.url) or self._by_swaps(row.subject, row.body)
        return set()

    def _among(self, people: Iterable[int | None]) -> Meant:
        return {pk in self._own for pk in {holder.pk for holder in self._holders}.intersection(people)}

    def _among_codes(self, release: Release, codes: Collection[str]) -> Meant:
        unit = release.period.unit_id
        return self._among(one.pk for one in self._holders if one.unit_id == unit and one.code in codes)

    def _author(self, text: Text) -> Meant:
        lines = self._history.filter(actor_name=text.words, topic=Topic.ROSTERS)
        if text.kind == "publisher":
            lines = lines.filter(url=text.row.get_absolute_url())
        return {
            actor is not None and actor == self._account for actor in lines.values_list("actor", flat=True)
        }

    def _by_changes(self, release: Release) -> Meant:
        """The reason for a change is about those whose shifts it moved. A new roster moves everyone's."""
        if release.kind == Release.Kind.PUBLISH:
            return set()
        shifts = ReleasedShift.objects.filter(release__period=release.period_id, person__in=self._holders)
        before, after = (
            set(shifts.filter(release__number=number).values_list("person", "day", "shift_code", "task_code"))
            for number in (release.number - 1, release.number)
        )
        return self._among(person for person, *_shift in before ^ after)

    def _by_violations(self, release: Release, sentence: str) -> Meant:
        broken = evaluate(release.problem, release.roster).broken
        return self._among_codes(
            release, {code for one in broken if one.sentence == sentence for code in one.people}
        )

    def _by_days(self, words: str) -> Meant:
        """A line about leave or wishes ends with their days."""
        return self._among(person for person, ending in self._endings if words.endswith(ending))

    def _by_link(self, url: str) -> Meant:
        return self._among(
            one.person_id for one in self._leave if url == reverse("changes:leave", args=[one.pk])
        )

    def _by_swaps(self, words: str, note: str = "") -> Meant:
        offers = [offer for offer in self._offers if str(offer) in words]
        if quoting := [offer.giver_id for offer in offers if note and offer.note == note]:
            return self._among(quoting)  # A request quotes the note of whoever makes it.
        # Whoever backed out was named as the taker until then.
        backed_out = [one.colleague_id for offer in offers for one in offer.proposals.all() if one.declined]
        return self._among(
            [*backed_out, *(pk for offer in offers for pk in (offer.giver_id, offer.taker_id))]
        )

    def _by_time(self, at: datetime | None) -> Meant:
        if at is None or self._first_holder is None:
            return set()
        person, alone_until = self._first_holder
        return self._among([person.pk]) if at < alone_until else set()

    @cached_property
    def _first_holder(self) -> tuple[Person, datetime] | None:
        """Who had the name first, and until when alone. None unless the history shows each arrival."""
        if len(self._names) != 1 or len(self._holders) < 2:
            return None
        [name], first = self._names, self._holders[0]
        added = _("Added the %(kind)s %(name)s") % {"kind": Person._meta.verbose_name, "name": name}
        arrivals = sorted(self._history.filter(summary=added).values_list("at", flat=True))
        renamed = self._history.filter(Q(summary__contains=f"{name} →") | Q(summary__contains=f"→ {name}"))
        if len(arrivals) != len(self._holders) or renamed.exists():
            return None
        # A manager needs no staff entry, and so may have been here earlier.
        roles = Manager.objects.filter(facility__units__in=self._units, user__name=name)
        acted = self._history.filter(actor_name=name, at__lt=arrivals[1])
        accounts = {*roles.values_list("user", flat=True), *acted.values_list("actor", flat=True)}
        return None if accounts - {first.user_id or 0} else (first, arrivals[1])

    @cached_property
    def _releases(self) -> dict[str, Release]:
        releases = Release.objects.filter(period__unit__in=self._units).defer("legend", "ledger")
        return {release.get_absolute_url(): release for release in releases}

    @cached_property
    def _leave(self) -> list[Leave]:
        return list(Leave.objects.filter(person__in=self._holders))

    @cached_property
    def _endings(self) -> list[tuple[int, str]]:
        answers = Answer.objects.filter(person__in=self._holders).select_related("questionnaire")
        wishes = _("Entered the wishes of %(name)s for %(days)s.")
        return [
            *((leave.person_id, f"{name}: {leave.when}.") for leave in self._leave for name in self._names),
            *(
                (answer.person_id, wishes % {"name": name, "days": answer.questionnaire})
                for answer in answers
                for name in self._names
            ),
        ]

    @cached_property
    def _acceptances(self) -> set[str]:
        return {_("%(name)s accepted the invitation") % {"name": name} for name in self._names}

    @cached_property
    def _offers(self) -> list[Offer]:
        return list(Offer.objects.filter(period__unit__in=self._units).prefetch_related("proposals"))
