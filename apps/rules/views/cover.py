from datetime import date, timedelta

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.dates import WEEKDAYS, WEEKDAYS_ABBR
from django.utils.translation import gettext as _

from apps.engine.diagnose import capacity as shortfalls
from apps.engine.errors import InputError
from apps.rules.cover_grid import COLUMNS, HOLIDAY, grid_marks, read_grid, save_grid
from apps.rules.selectors import unit_problem
from apps.rules.sentences.catalogue import COVER
from apps.rules.sentences.controls import BOUNDS, Posted
from apps.rules.sentences.sentence import offer_of
from apps.rules.stale import StaleGuard
from apps.rules.views.rules import listed
from apps.staff.models import Unit
from apps.staff.web import SignedInRequest, unit_page


@unit_page
def cover(request: SignedInRequest, unit: Unit) -> HttpResponse:
    guard = StaleGuard(request, unit, lambda: grid_marks(unit))
    stored, others = read_grid(unit)
    rows, errors = stored, []
    if request.method == "POST":
        try:
            with guard.saving():
                stored, others = read_grid(unit)  # Again, now that nobody else can write.
                rows = [row.as_typed(Posted(request.POST)) for row in stored]
                save_grid(unit, request.user, rows)
        except ValidationError as error:
            errors = error.messages
        if not (errors or guard.refused):
            messages.success(request, _("Saved the cover."))
            return redirect("rules:cover", unit.pk)
    days = [(unit.week_start + step) % 7 for step in range(7)]
    columns = [(COLUMNS[day], WEEKDAYS_ABBR[day], WEEKDAYS[day]) for day in days]
    columns.append((HOLIDAY, _("Holidays"), _("Holidays")))
    context = {
        "unit": unit,
        "errors": errors,
        "guard": guard,
        "columns": columns,
        "rows": [
            (row, saved.mark, [(key, name, row.counts.get(key, "")) for key, _short, name in columns])
            for row, saved in zip(rows, stored, strict=True)
        ],
        "bounds": [(key, BOUNDS[key]) for key in ("least", "exactly", "most")],
        "others": listed(others, offer_of(unit)),
        "starters": COVER.starters,
    }
    return render(request, "rules/cover.html", context)


def _days_to_check(unit: Unit) -> tuple[date, date]:
    """The unit's last period unless it is over, or else next month."""
    periods = Unit.objects.filter(pk=unit.pk).order_by("-periods__last_day")
    first, last = periods.values_list("periods__first_day", "periods__last_day")[0]
    if last and last >= unit.today():
        return first, last
    first = (unit.today().replace(day=1) + timedelta(32)).replace(day=1)
    return first, (first + timedelta(32)).replace(day=1) - timedelta(1)


@unit_page
def capacity(request: SignedInRequest, unit: Unit) -> HttpResponse:
    first, last = _days_to_check(unit)
    try:
        causes = shortfalls(unit_problem(unit, first, last))
    except InputError:  # No shifts or people yet, which the page itself shows.
        causes = ()
    return render(request, "rules/_capacity.html", {"causes": causes, "first": first, "last": last})
