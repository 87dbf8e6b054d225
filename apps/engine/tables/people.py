"""Finding the person that a row is about."""

from difflib import get_close_matches

from apps.engine.tables.faults import Answers, Fault, Question, TableError, ask, quoted
from apps.engine.tables.text import Names, heading_key

CODE_HEADINGS = (
    *("code", "id", "person", "staff id", "staff number", "staff no", "employee id", "employee number"),
    *(
        "employee no",
        "person id",
        "nurse id",
        "personnel number",
        "รหัส",
        "รหัสพนักงาน",
        "사번",
        "sicil",
        "sicil no",
    ),
)
NAME_HEADINGS = (
    *("name", "full name", "staff", "staff name", "nurse", "employee", "employee name", "worker", "who"),
    *(
        "staff member",
        "ชื่อ",
        "ชื่อ-นามสกุล",
        "ชื่อ-สกุล",
        "이름",
        "성명",
        "ad soyad",
        "adı soyadı",
        "isim",
        "personel",
    ),
    *("nom", "nombre", "mitarbeiter"),
)
PERSON_HEADINGS = (*CODE_HEADINGS, *NAME_HEADINGS)
PERSON_KEYS = {heading_key(heading) for heading in PERSON_HEADINGS}
LEAVE_OUT = "-"
_SUGGEST_WITHIN_ROWS = 300  # close matches are slow, and a file with more faults has another cause


def find_person(people: Names, text: str, answers: Answers, row: int, column: int) -> str | None:
    """The person's id, or None if the user chose to leave the row out."""
    found = people.find(text)
    if len(found) == 1:
        return found[0]
    if found:
        wording = f"{len(found)} people are called {quoted(text)}. Who is meant in row {row}?"
        question = Question(f"person:{row}", wording, {id_: people.label(id_) for id_ in found})
        return ask(question, answers, row, column)
    if not text:
        raise TableError(Fault("the row names no person.", row, column))
    offered = people.names if row < _SUGGEST_WITHIN_ROWS else {}
    close = [
        id_
        for word in get_close_matches(text, people.words if offered else [], 3, 0.7)
        for id_ in people.find(word)
    ]
    choices = {LEAVE_OUT: "Leave this person out"} | {id_: people.label(id_) for id_ in [*close, *offered]}
    wording = f"Nobody here is called {quoted(text)}. Who is meant?"
    question = Question(f"person:{text}", wording, choices)
    chosen = answers.get(question.key)
    if chosen != LEAVE_OUT and chosen not in people.names:
        hint = f" Did you mean {choices[close[0]]}?" if close else ""
        raise TableError(Fault(f"unknown person {quoted(text)}.{hint}", row, column, question))
    return None if chosen == LEAVE_OUT else chosen
