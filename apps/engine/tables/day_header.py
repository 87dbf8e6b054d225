"""Which row of a people-by-days table holds the headings."""

from itertools import takewhile

from apps.engine.tables.days import names_a_day
from apps.engine.tables.faults import Answers, Fault, TableError, column_letters
from apps.engine.tables.people import PERSON_KEYS
from apps.engine.tables.sheet import Row, Sheet
from apps.engine.tables.table import HEADER_SEARCH_ROWS
from apps.engine.tables.text import Names, heading_key

HEADER = "header"
"""The key of the answer that gives the row's number."""
NO_HEADER = 0


def find_header(sheet: Sheet, people: Names, answers: Answers) -> Row:
    """The row that the user chose, or else the likeliest. A table without one gets `Column A` and so on."""
    if answers.get(HEADER) == str(NO_HEADER):
        width = max(len(row.cells) for row in sheet.rows)
        return Row(NO_HEADER, tuple(f"Column {column_letters(column)}" for column in range(width)))
    chosen = (row for row in sheet.rows[:HEADER_SEARCH_ROWS] if str(row.number) == answers.get(HEADER))
    return next(chosen, None) or _likeliest(sheet, people)


def _likeliest(sheet: Sheet, people: Names) -> Row:
    """The row above the first person that names the most days; dates count for more than weekdays."""

    def has_no_person(row: Row) -> bool:
        labelled = any(heading_key(cell) in PERSON_KEYS for cell in row.filled[:3])
        return (
            labelled or not people.find(row.filled[0]) or (not row[0] and all(map(names_a_day, row.filled)))
        )

    def likeness(row: Row) -> tuple[int, int, bool, int]:
        labels = {cell for cell in row.cells if cell and names_a_day(cell)}
        labelled = any(heading_key(cell) in PERSON_KEYS for cell in row.filled)
        width = len(row.filled) if labelled or len(labels) > 1 else 0
        dated = sum(any(char.isdigit() for char in label) for label in labels)
        return (dated if width else 0), len(labels) if width else 0, labelled and width > 1, len(row.filled)

    above = list(takewhile(has_no_person, sheet.rows[:HEADER_SEARCH_ROWS]))
    if not above:
        raise TableError(
            Fault("the headings are missing: “person”, then one column a day.", sheet.rows[0].number)
        )
    labelled = [
        index
        for index, row in enumerate(above)
        if len(row.filled) > 1 and any(heading_key(cell) in PERSON_KEYS for cell in row.filled)
    ]
    if labelled:
        widest = max(labelled, key=lambda index: len(above[index].filled))
        # A second line of headings may hold the dates, but an unknown person's shifts are not headings.
        above = above[: widest + 1] + [
            r for r in above[widest + 1 : widest + 2] if all(map(names_a_day, r.filled))
        ]
    return max(above, key=likeness)
