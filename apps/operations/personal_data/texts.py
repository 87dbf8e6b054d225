"""The stored texts in which a name can stand."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import Q, QuerySet

from apps.changes.models import Offer
from apps.notifications.models import Notification
from apps.preferences.models import Leave
from apps.rosters.models import Draft, Release, Run
from apps.staff.models import HistoryEntry, Unit


@dataclass(frozen=True)
class Text:
    """`index` is its place in a field that holds a list. `at` is when it was written, or a later time."""

    kind: str
    row: Any
    field: str
    words: str
    at: datetime | None
    index: int | None = None

    @property
    def ref(self) -> str:
        return f"{self.kind}:{self.row.pk}" + ("" if self.index is None else f".{self.index}")

    def stored(self) -> QuerySet[Any]:
        return type(self.row)._base_manager.filter(pk=self.row.pk)

    def rewrite(self, words: str) -> None:
        value: Any = words[: self.row._meta.get_field(self.field).max_length]
        if self.index is not None:
            value = self.stored().values_list(self.field, flat=True).get()
            item = value[self.index]
            value[self.index] = item | {"sentence": words} if isinstance(item, dict) else words
        self.stored().update(**{self.field: value})


def unit_texts(unit: Unit) -> Iterator[Text]:
    """All but the names of authors that stand beside a link to their account."""
    runs = Run.objects.filter(unit=unit).only("message", "finished_at")
    drafts = Draft.objects.filter(period__unit=unit).only("name", "updated_by_name")
    releases = Release.objects.filter(period__unit=unit).defer("legend", "ledger")
    leave = Leave.objects.filter(person__unit=unit)
    sources: list[tuple[QuerySet[Any], str, dict[str, str]]] = [
        (HistoryEntry.objects.filter(unit=unit).reverse(), "at", {"history": "summary"}),
        (
            releases,
            "published_at",
            {"reason": "reason", "publisher": "published_by_name", "breach": "breaches"},
        ),
        (drafts, "", {"draft": "name", "editor": "updated_by_name"}),
        (runs, "finished_at", {"run": "message"}),
        (unit.periods.all(), "", {"exception": "relaxations"}),
        (leave, "created_at", {"leave-note": "note"}),
        (leave, "decided_at", {"leave-reply": "reply"}),
        (Offer.objects.filter(period__unit=unit), "updated_at", {"swap-note": "note"}),
    ]
    for rows, time_field, fields in sources:
        for row in rows.iterator():
            at = getattr(row, time_field) if time_field else None
            for kind, field in fields.items():
                value = getattr(row, field)
                if isinstance(value, str):
                    yield Text(kind, row, field, value, at)
                    continue
                for index, item in enumerate(value):
                    yield Text(
                        kind, row, field, item["sentence"] if isinstance(item, dict) else item, at, index
                    )


def messages_to(reader: int) -> Iterator[Text]:
    for row in Notification.objects.filter(user=reader).reverse():
        yield Text("message", row, "", f"{row.subject}\n{row.body}".strip(), row.created_at)


def readers_of(units: list[Unit]) -> dict[int, set[int]]:
    """For each account, those of the units from which it gets messages."""
    units_of: dict[int, set[int]] = defaultdict(set)
    for unit in units:
        roles = unit.facility.managers.filter(Q(unit=unit) | Q(unit=None))
        for rows in (unit.people.exclude(user=None), roles):
            for reader in rows.values_list("user", flat=True):
                units_of[reader].add(unit.pk)
    return units_of
