"""A roster made elsewhere becomes a draft, to check, to compare and to publish like any other."""

from pathlib import PurePath

from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.engine.evaluate import evaluate
from apps.engine.formats.grid import GridReader, grid_cells
from apps.rosters.problems import build_problem
from apps.rosters.services.drafts import create_draft
from apps.sheets.importers.grids import GridImporter
from apps.sheets.outcome import Line, Status


class RosterImporter(GridImporter):
    def parse(self) -> None:
        published = self.period.current.roster if self.period.current else frozenset()
        self._problem = build_problem(self.period, used=published)
        reader = GridReader(self._problem, self.answers)
        self.sheet = reader.sheet(bytes(self.upload.data))
        table = reader.table(self.sheet, self.day_header(reader.people))
        self.show_columns(table, self.period.days)
        self._reading = reader.roster(table)
        self._broken = len(evaluate(self._problem, self._reading.roster).broken)

    def read(self) -> None:
        period, outcome, problem, reading = self.period, self.outcome, self._problem, self._reading
        twin = next((draft for draft in period.drafts.all() if draft.roster == reading.roster), None)
        name = PurePath(self.upload.name).stem or _("Pasted roster")
        draft = twin or create_draft(period, actor=self.actor, name=name, roster=reading.roster)
        outcome.url = draft.get_absolute_url()
        if twin:
            outcome.notes.append(_("The draft “%(name)s” already holds this roster.") % {"name": twin})
        if broken := self._broken:
            message = ngettext(
                "It breaks a “must” rule in %(count)s place. The draft will show where.",
                "It breaks “must” rules in %(count)s places. The draft will show where.",
                broken,
            )
            outcome.notes.append(message % {"count": broken})
        outcome.notes += reading.notes
        cells = grid_cells(problem, reading.roster)
        outcome.headings = [_("Name"), *(date_format(day, "D j") for day in period.days)]
        outcome.lines = [
            Line(
                Status.SAME if twin else Status.NEW,
                [p.name or p.id, *(cells.get((p.id, day), "") for day in period.days)],
            )
            for p in problem.people
        ]
