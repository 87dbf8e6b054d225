"""Writes to questionnaires, answers and leave. Bad input raises Django's ValidationError."""

from apps.preferences.services.answers import save_answer
from apps.preferences.services.leave import (
    cancel_leave,
    decide_leave,
    record_leave,
    request_leave,
    set_leave_pay,
)
from apps.preferences.services.questionnaires import open_questionnaire, remind, update_questionnaire

__all__ = [
    "cancel_leave",
    "decide_leave",
    "open_questionnaire",
    "record_leave",
    "remind",
    "request_leave",
    "save_answer",
    "set_leave_pay",
    "update_questionnaire",
]
