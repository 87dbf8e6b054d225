"""What the imports of a column a day share: showing how the table was read, for the user to correct."""

from collections.abc import Collection, Sequence
from datetime import date

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from apps.engine.tables import Question, Row, find_table
from apps.engine.tables.day_columns import PERSON
from apps.engine.tables.day_header import HEADER, NO_HEADER, find_header
from apps.engine.tables.day_table import LEAVE_EMPTY, MISSING, DayTable
from apps.engine.tables.days import names_a_day
from apps.engine.tables.table import HEADER_SEARCH_ROWS
from apps.engine.tables.text import Names, heading_key
from apps.sheets.importers.base import Importer, samples
from apps.sheets.outcome import GridColumn, Setting

# Every day of a year in every column's list would make a page of several megabytes.
_NEARBY_DAYS = 31
_UNMATCHED_WITH_EVERY_DAY = 40


class GridImporter(Importer):
    def laid_out_by_day(self, list_label: str, least_days: int = 5) -> bool:
        """For the kinds of table that may also be a list."""
        keys = {heading_key(heading) for heading in self.headings}
        header = find_table(self.sheet, self.headings, self.names.find).header
        has_days = any(
            sum(names_a_day(cell) and heading_key(cell) not in keys for cell in row.filled) >= least_days
            for row in self.sheet.rows
            if row.number <= header.number
        )
        question = Question("layout", _("The table has"), {"days": _("A column a day"), "list": list_label})
        layout = question.answer(self.answers) or ("days" if has_days else "list")
        self.outcome.settings.append(Setting(question, layout))
        return layout == "days"

    def day_header(self, people: Names) -> Row:
        choices = {
            str(row.number): _("Row %(number)s: %(cells)s")
            % {"number": row.number, "cells": " · ".join(row.filled[:4])[:40]}
            for row in self.sheet.rows[:HEADER_SEARCH_ROWS]
        }
        choices[str(NO_HEADER)] = _("There are no headings")
        self.outcome.by_day = self.outcome.in_doubt = True
        found = None
        try:
            found = find_header(self.sheet, people, self.answers)
        finally:  # The choice is needed most when no row was found.
            question = Question(HEADER, _("The days are named in"), choices)
            self.outcome.settings.append(Setting(question, str(found.number) if found else None))
        return found

    def show_columns(self, table: DayTable, days: Sequence[date], fields: Collection[str] = ()) -> None:
        """`fields` are those that a column may fill instead of a day."""
        outcome, header, matching = self.outcome, table.header, table.matching
        outcome.field_labels = {PERSON: _("The person")} | {
            name: outcome.field_labels[name] for name in fields
        }
        rest = [index for index in matching.columns if index != matching.who and index not in table.days]
        guesses = self.guess_fields({index: heading_key(header[index]) for index in rest})
        held = {index: name for index, name in guesses.items() if name in fields}
        held |= {
            index: name if name in outcome.field_labels else "" for index, name in matching.chosen.items()
        }
        held |= {index: day.isoformat() for index, day in table.days.items()}
        spelling = "D j M" if days[0].year == days[-1].year else "j M Y"  # Short enough for a phone.
        labels = {day: date_format(day, spelling) for day in days}
        sample = samples(table.body)
        for index in matching.columns:
            if day := table.days.get(index):
                offered = [other for other in days if abs((other - day).days) <= _NEARBY_DAYS]
            else:
                offered = list(days) if index not in rest[_UNMATCHED_WITH_EVERY_DAY:] else []
            outcome.columns.append(
                GridColumn(
                    index,
                    header[index],
                    sample[index],
                    PERSON if index == matching.who else held.get(index, ""),
                    {other.isoformat(): labels[other] for other in offered},
                    index in matching.unsettled,
                )
            )
        if table.missing:
            choices = {"needed": _("Each day needs one"), LEAVE_EMPTY: _("Import the other days")}
            question = Question(MISSING, _("Days without a column"), choices)
            outcome.settings.append(Setting(question, question.answer(self.answers) or "needed"))
        outcome.in_doubt = not table.rows or bool(matching.unsettled)
