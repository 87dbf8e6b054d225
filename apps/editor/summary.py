"""A checked roster in a few words and figures."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.editor.recheck import Recheck
from apps.engine.evaluate import Evaluation
from apps.engine.objectives.score import Scorecard
from apps.engine.roster import Roster
from apps.reports.charts import figure


def verdict(evaluation: Evaluation) -> str:
    hard = sum(violation.hard for violation in evaluation.violations)
    soft = len(evaluation.violations) - hard
    if hard:
        return ngettext("%(count)s rule broken", "%(count)s rules broken", hard) % {"count": hard}
    if soft:
        text = ngettext("%(count)s “should” rule missed", "%(count)s “should” rules missed", soft)
        return text % {"count": soft}
    return _("Every rule is kept")


def score_figure(value: float) -> str:
    return figure(value, 4 if abs(value) < 1 else 2)


def scores_of(evaluation: Evaluation) -> list[tuple[str, str]]:
    """The unit's goals, in their order of priority."""
    return [(score.name, score_figure(score.value)) for score in Scorecard(evaluation).scores()]


def scores_moved(card: Scorecard, roster: Roster) -> list[tuple[str, bool]]:
    """Each goal whose figure another roster changes, and whether for the better."""
    pairs = zip(card.scores(), Scorecard(Recheck(card.evaluation, roster)).scores(), strict=True)
    return [
        (f"{old.name}: {before} → {after}", (new.value > old.value) == old.maximise)
        for old, new in pairs
        if (before := score_figure(old.value)) != (after := score_figure(new.value))
    ]
