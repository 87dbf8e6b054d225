"""Sorts the texts that hold a name which the subject shares with someone else."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from apps.operations.personal_data.evidence import Evidence
from apps.operations.personal_data.mentions import Mentions
from apps.operations.personal_data.subject import Subject, SubjectError
from apps.operations.personal_data.texts import Text, messages_to, readers_of, unit_texts
from apps.staff.models import Unit

ALL = "all"


@dataclass
class SharedTexts:
    """Those that are shown to be about a namesake are in neither list."""

    theirs: list[Text] = field(default_factory=list)
    unclear: list[Text] = field(default_factory=list)

    def claim(self, refs: Collection[str]) -> None:
        """Take the operator's word that these unclear texts are about the subject."""
        if unknown := set(refs) - {ALL, *(text.ref for text in self.unclear)}:
            raise SubjectError(
                f"Not among the unclear texts: {', '.join(sorted(unknown))}. Nothing was erased."
            )
        self.theirs += [text for text in self.unclear if ALL in refs or text.ref in refs]
        self.unclear = [text for text in self.unclear if not (ALL in refs or text.ref in refs)]


def shared_texts(subject: Subject) -> SharedTexts:
    """Where the subject never worked or managed, the name is taken to be the namesake's."""
    found = SharedTexts()
    homes = {unit.pk for unit in subject.home_units}
    for unit in subject.home_units:
        _sort(found, subject, [unit], unit_texts(unit))
    for reader, ids in readers_of(subject.units).items():
        if ids & homes and reader != (subject.user and subject.user.pk):
            _sort(found, subject, [unit for unit in subject.units if unit.pk in ids], messages_to(reader))
    return found


def _sort(found: SharedTexts, subject: Subject, units: list[Unit], texts: Iterable[Text]) -> None:
    others = {name for unit in units for name in subject.other_names[unit.pk]}
    shared = subject.names & others
    if not shared:
        return
    mentions, evidence = Mentions(shared, others - shared, joined=True), Evidence(subject, units, shared)
    for text in texts:
        if mentions.found_in(text.words) and not _goes_anyway(text, subject):
            meant = evidence.meant(text)
            if meant != {False}:
                (found.theirs if meant == {True} else found.unclear).append(text)


def _goes_anyway(text: Text, subject: Subject) -> bool:
    writer = {"leave-note": "person_id", "leave-reply": "person_id", "swap-note": "giver_id"}.get(text.kind)
    return writer is not None and getattr(text.row, writer) in {person.pk for person in subject.people}
