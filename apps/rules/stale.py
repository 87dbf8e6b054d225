"""Keeps two managers from overwriting each other unawares on the pages of rules, cover and priorities."""

import hashlib
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.db import transaction
from django.http import HttpRequest

from apps.staff.history import Topic
from apps.staff.models import HistoryEntry, Unit
from apps.staff.rows import lock

_CHANGES_SHOWN = 5


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


class StaleGuard:
    """`read` fetches what a form would replace. The form sends `seen` back in a hidden field.

    Comparing contents, not revisions, also notices the API and other pages, and ignores unrelated changes.
    """

    def __init__(self, request: HttpRequest, unit: Unit, read: Callable[[], object]) -> None:
        self._unit, self._read = unit, read
        self._history = unit.history.filter(topic=Topic.RULES)
        self.seen = request.POST.get("seen", "") if request.method == "POST" else self._mark(digest(read()))
        self.refused = False
        self.changes: list[HistoryEntry] = []

    @contextmanager
    def saving(self, *, adds: bool = False) -> Iterator[None]:
        """Undoes the block and sets `refused` if it replaced something that the form had not shown.

        A save that changes nothing, such as a double click, passes, unless it `adds` what `read` misses.
        """
        seen, _colon, last_line = self.seen.partition(":")
        with transaction.atomic():
            lock(self._unit)
            before = digest(self._read())
            yield
            self.refused = before != seen and (adds or before != digest(self._read()))
            transaction.set_rollback(self.refused)
        if self.refused:
            self.seen = self._mark(before)  # They are told now, so the next save is their decision.
            if last_line.isdecimal() and len(last_line) < 19:
                self.changes = list(self._history.filter(pk__gt=int(last_line))[:_CHANGES_SHOWN])

    def _mark(self, contents: str) -> str:
        return f"{contents}:{self._history.values_list('pk', flat=True).first() or 0}"
