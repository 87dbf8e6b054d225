"""Which column of a people-by-days table is which day."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from apps.engine.tables.calendar_words import weekday_of
from apps.engine.tables.dates import DateReader, spelling
from apps.engine.tables.faults import Answers, Fault, TableError, quoted
from apps.engine.tables.sheet import Row
from apps.engine.tables.text import fold

_DAY_NUMBER = re.compile(
    r"(?:([^\d\s]+?)[ _.#-]*)?(\d{1,3})(?:[.,]0+|st|nd|rd|th)?[ .]*(?:\(?([^\d\s()]+)\)?)?"
)


def names_a_day(label: str) -> bool:
    return _number(label) is not None or weekday_of(label) is not None or spelling(label) is not None


def match_days(
    header: Row, columns: Sequence[int], days: Sequence[date], answers: Answers
) -> dict[int, date]:
    """Read headings as dates or day numbers, and other labels by position. Only dates may leave days out."""
    numbers = [_number(header[column]) for column in columns]
    if any(number is None and spelling(header[c]) for c, number in zip(columns, numbers, strict=True)):
        matched = _by_date(header, columns, days, answers)
    elif len(columns) != len(days):
        message = f"there are {len(columns)} columns of days, but {_span(days)} has {len(days)} days."
        raise TableError(Fault(message, header.number))
    elif set(numbers) == set(range(1, len(days) + 1)) and numbers != [day.day for day in days]:
        matched = {column: days[n - 1] for column, n in zip(columns, numbers, strict=True) if n}
    else:
        _check_numbers(header, columns, numbers, days)
        matched = dict(zip(columns, days, strict=True))
    for column, day in matched.items():
        if _weekday(header[column]) not in (None, day.weekday()):
            message = f"the heading is {quoted(header[column])}, but that day, {day}, is a {day:%A}."
            raise TableError(Fault(message, header.number, column))
    return matched


def dated_columns(
    header: Row, columns: Sequence[int], days: Sequence[date], answers: Answers
) -> dict[int, date]:
    """What is certain of headings that `match_days` refuses: the dates among `days` that stand once."""
    reader = DateReader((header[column] for column in columns), answers, among=set(days))
    found = {}
    for column in columns:
        with suppress(ValueError):
            found[column] = reader.read(header[column], header.number, column)
    times = Counter(found.values())
    return {column: day for column, day in found.items() if times[day] == 1}


def _span(days: Sequence[date]) -> str:
    return f"{days[0]} to {days[-1]}"


def _number(label: str) -> int | None:
    """The 4 of `4`, `Day 4` or `Mon 4`, but not of `4 Jan`."""
    found = _DAY_NUMBER.fullmatch(fold(label)) if len(label) < 60 else None
    return int(found[2]) if found and not spelling(re.sub(r"[.,]0+$", "", label)) else None


def _weekday(label: str) -> int | None:
    words = re.findall(r"[^\d\s._(),/-]+", re.sub(r"(?<=\d)(th|\s?[월일])", "", fold(label)))
    return weekday_of(words[0]) if len(words) == 1 else None


def _check_numbers(
    header: Row, columns: Sequence[int], numbers: list[int | None], days: Sequence[date]
) -> None:
    """Labels that are read by position must not count some other days."""
    if not any(header[column].isdigit() for column in columns) and any(n is None for n in numbers):
        return
    countings = [range(1, len(days) + 1), range(len(days)), [day.day for day in days]]
    if not any(header[column].isdigit() for column in columns):
        countings.append([index // 7 + 1 for index in range(len(days))])  # Mon 1, Tue 1 ... Mon 2
    wrong = min(
        (
            [c for c, n, meant in zip(columns, numbers, count, strict=True) if n != meant]
            for count in countings
        ),
        key=len,
    )
    if wrong:
        message = (
            f"{quoted(header[wrong[0]])} does not fit: number the days from 1 to {len(days)}, or use dates."
        )
        raise TableError(Fault(message, header.number, wrong[0]))


def _by_date(header: Row, columns: Sequence[int], days: Sequence[date], answers: Answers) -> dict[int, date]:
    reader = DateReader((header[column] for column in columns), answers, among=set(days))
    found: dict[date, int] = {}
    for column in columns:
        try:
            day = reader.read(header[column], header.number, column)
        except TableError:
            raise
        except ValueError as error:
            raise TableError(Fault(str(error), header.number, column)) from None
        if found.setdefault(day, column) != column:
            raise TableError(Fault(f"{day} has two columns.", header.number, column))
    return {column: day for day, column in found.items()}
