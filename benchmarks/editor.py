"""How soon the editor is usable, and how soon an edit is answered, in Chromium against a real server.

python -m benchmarks.editor [--people 100] [--days 31] [--edits 100]
"""

import argparse
import math
import random
import shutil
import statistics
import tempfile
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright

from tests.support.browser import sign_in
from tests.support.server import Installation

LOADS = 10
SOLVE_SECONDS = 15
# Each clock stops after the frame that shows the result has been drawn. They are promises, since
# polling would make the browser draw frames of its own.
CLOCKS = """
const drawn = (note) => requestAnimationFrame(() => setTimeout(() => note(performance.now())));
const clock = (name) => (window[name] = new Promise((stop) => (clock[name] = stop)));
window.clock = clock;
clock("usable");
let pressed;
addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
new MutationObserver((changes) => {
  if (changes.some((change) => change.attributeName === "data-ready")) drawn(clock.usable);
  const checked = changes.some((change) => change.target.id === "fairness");
  if (checked && pressed) drawn((now) => clock.answered(now - pressed));
}).observe(document, { subtree: true, childList: true, attributeFilter: ["data-ready"] });
"""


def make_draft(people: int, days: int) -> dict[str, Any]:
    """Runs in the server's database. Beside the ward's own wishes, everyone prefers a shift on every day."""
    import secrets

    from apps.accounts.models import User
    from apps.engine.solve import solve
    from apps.preferences.problem import store_wishes
    from apps.rosters.services.drafts import create_draft
    from apps.rosters.services.periods import create_period
    from apps.rules.services import store_problem
    from apps.staff.models import Facility
    from apps.staff.services import add_manager, create_unit
    from benchmarks.made_up_ward import made_up_ward

    ward, draw = made_up_ward(people, days), random.Random(0)
    roster = solve(ward, time_limit=SOLVE_SECONDS).roster
    assert roster is not None, "No roster was found to edit."
    preferred = []
    for person in ward.people:
        choices = [(draw.choice("EELLN"), day) for day in ward.calendar.dates]
        for shift in {shift for shift, _day in choices}:
            dates = [day for choice, day in choices if choice == shift]
            scope = {"who": {"people": [person.id]}, "when": {"dates": dates}, "what": {"shifts": [shift]}}
            preferred.append({"kind": "request", "tag": "shift", "weight": 1, **scope})
    problem = ward.replace(rules=preferred)
    unit = create_unit(Facility.objects.create(name="Made up"), None, name=problem.name)
    store_problem(unit, None, ward, wishes=True)
    period = create_period(unit, problem.calendar.start, problem.calendar.last, actor=None)
    store_wishes(period.questionnaire, problem)
    password = secrets.token_hex(8)
    add_manager(unit, User.objects.create_user("manager@example.org", password, name="Manager"))
    return {"password": password, "url": create_draft(period, actor=None, roster=roster).get_absolute_url()}


def _clock(page: Page, name: str) -> float:
    return float(page.evaluate(f"window.{name}"))


def _load(page: Page, url: str) -> float:
    page.goto(url)
    return _clock(page, "usable")


def _edit(page: Page, cell_number: int) -> float:
    cell = page.locator("#grid td.slot").nth(cell_number)
    cell.locator("..").scroll_into_view_if_needed()
    cell.click()
    page.keyboard.type("N" if cell.inner_text() != "N" else "E")
    page.evaluate("void clock('answered')")
    page.keyboard.press("Enter")
    return _clock(page, "answered")


def _row(label: str, times: list[float], target: str) -> str:
    slow = sorted(times)[math.ceil(0.95 * len(times)) - 1]
    return f"| {label} | {len(times)} | {statistics.median(times):.0f} ms | {slow:.0f} ms | {target} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--people", type=int, default=100)
    parser.add_argument("--days", type=int, default=31)
    parser.add_argument("--edits", type=int, default=100)
    options = parser.parse_args()
    cells = random.Random(0).choices(range(options.people * options.days), k=options.edits)
    with (
        tempfile.TemporaryDirectory() as folder,
        Installation(Path(folder)) as site,
        sync_playwright() as driver,
    ):
        site.serve()
        made = site.call(make_draft, options.people, options.days)
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(base_url=site.url, viewport={"width": 1440, "height": 900})
        page.add_init_script(CLOCKS)
        sign_in(page, site.url, "manager@example.org", made["password"])
        loads = [_load(page, made["url"]) for _ in range(LOADS)]
        edits = [_edit(page, cell) for cell in cells]
    print(f"{options.people} people x {options.days} days\n")
    print("| Measure | Runs | Median | 95th percentile | Target |\n|---|---|---|---|---|")
    print(_row("Opening the draft, until the grid is usable", loads, "1,000 ms"))
    print(_row("An edit, until its checks are on the screen", edits, "150 ms"))
    ratio = statistics.median(loads) / statistics.median(edits)
    print(f"\nAn edit is answered {ratio:.1f} times as fast as reloading the page.")


if __name__ == "__main__":
    main()
