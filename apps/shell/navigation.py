"""Which pages an account is offered, and which of them it is on."""

from dataclasses import dataclass

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.notifications.selectors import unread_count
from apps.staff.models import Manager, Unit
from apps.staff.selectors import managed_facilities, managed_units
from apps.staff.web import own_people

UNIT_COOKIE = "unit"  # Set by the page, so that remembering the last unit costs no database write.

# The entry to mark for a page that is below no entry's address, by the page's app.
_MANAGER_SECTIONS = {
    "rosters": "rosters:periods",
    "editor": "rosters:periods",
    "preferences": "rosters:periods",
    "staff": "staff:people",
    "rules": "rules:rules",
    "changes": "changes:requests",
    "rotation": "rotation:overview",
    "reports": "reports:unit",
    "sheets": "sheets:import",
}
_STAFF_SECTIONS = {"rosters": "rosters:mine", "preferences": "preferences:mine", "changes": "changes:home"}


@dataclass
class Link:
    route: str
    url: str
    label: str
    icon: str = ""
    current: bool = False
    count: int = 0


@dataclass
class Navigation:
    unit: Unit | None
    units: list[Link]
    sections: list[tuple[str, list[Link]]]
    tabs: list[Link]
    inbox: Link


def unit_home(unit: Unit) -> str:
    route = "rotation:overview" if unit.kind == Unit.Kind.ROTATION else "rosters:periods"
    return reverse(route, args=[unit.pk])


def last_unit(request: HttpRequest, units: list[Unit]) -> Unit | None:
    remembered = [unit for unit in units if str(unit.pk) == request.COOKIES.get(UNIT_COOKIE)]
    return next(iter(remembered or units), None)


def navigation(request: HttpRequest, page_unit: object = None) -> Navigation:
    # Most pages go to staff, and this query is much cheaper to build than the one for the units.
    has_role = Manager.objects.filter(user_id=request.user.pk or 0).exists()
    units = list(managed_units(request.user)) if has_role else []
    managing = isinstance(page_unit, Unit) and page_unit in units
    unit = next((unit for unit in units if unit == page_unit), None) or last_unit(request, units)
    kinds = {person.unit.kind for person in own_people(request)}
    tabs = _staff_links(rotates=Unit.Kind.ROTATION in kinds) if kinds else []
    sections = _manager_sections(request, unit) if unit else []
    if tabs:
        sections.append((_("My work") if unit else "", tabs))
    [inbox] = _links([("notifications:list", _("Notifications"), "bell")])
    inbox.count = unread_count(request.user)
    entries = [link for _heading, links in sections for link in links] + [inbox]
    _mark_current(request, entries, _MANAGER_SECTIONS if managing else _STAFF_SECTIONS)
    switcher = [Link("", unit_home(other), other.name, current=other == unit) for other in units]
    return Navigation(unit, switcher, sections, tabs, inbox)


def _links(entries: list[tuple[str, str, str]], **kwargs: int) -> list[Link]:
    return [Link(route, reverse(route, kwargs=kwargs), label, icon) for route, label, icon in entries]


def _staff_links(*, rotates: bool) -> list[Link]:
    return _links(
        [
            ("changes:home", _("Home"), "house"),
            *([("rotation:today", _("My tasks"), "activity")] if rotates else []),
            ("rosters:mine", _("Roster"), "calendar-days"),
            ("preferences:mine", _("Wishes"), "heart"),
            ("preferences:leave", _("Leave"), "plane"),
        ]
    )


def _manager_sections(request: HttpRequest, unit: Unit) -> list[tuple[str, list[Link]]]:
    planning = [
        ("rosters:periods", _("Rosters"), "calendar-range"),
        ("changes:requests", _("Requests"), "inbox"),
        ("rotation:overview", _("Task rotation"), "repeat"),
        ("reports:unit", _("Reports"), "chart-column"),
    ]
    set_up = [
        ("staff:people", _("People"), "users"),
        ("rules:shifts", _("Shifts"), "clock"),
        ("rules:cover", _("Cover"), "layout-grid"),
        ("rules:rules", _("Rules"), "scale"),
        ("sheets:import", _("Import"), "upload"),
        ("staff:history", _("History"), "history"),
        ("staff:settings", _("Settings"), "settings"),
    ]
    facility = [("api:keys", _("API keys"), "key-round")]
    if managed_facilities(request.user).exists():
        facility.insert(0, ("reports:facility", _("All units"), "hospital"))
    return [
        ("", _links(planning, unit_id=unit.pk)),
        (_("Unit"), _links(set_up, unit_id=unit.pk)),
        (_("Facility"), _links(facility)),
    ]


def _mark_current(request: HttpRequest, links: list[Link], sections: dict[str, str]) -> None:
    above = [link for link in links if request.path.startswith(link.url)]
    section = sections.get(request.resolver_match.namespace) if request.resolver_match else None
    for link in sorted(above, key=lambda link: len(link.url))[-1:] or links:
        link.current = bool(above) or link.route == section
