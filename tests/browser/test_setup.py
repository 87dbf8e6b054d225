"""From an empty database to a published roster, by clicking."""

import re

import pytest
from playwright.sync_api import Error, expect

from tests.support.browser import assert_accessible

PASSWORD = "a long walk to the home"
NAMES = ["김민준", "Ayşe Yıldız", "สมชาย ใจดี", "Zoë O'Neill", *(f"Carer {letter}" for letter in "ABCDEFGHI")]
LEVELS = ["senior"] * 3 + ["leader"] * 3 + ["regular"] * 4 + ["new"] * 3
SHIFTS = [
    ("Early", "D1", "07:00", "16:00"),
    ("Long day", "DA", "08:00", "18:00"),
    ("Day", "DAY", "09:00", "18:00"),
    ("Night", "NIGHT", "18:00", "07:00"),
]


def messy_staff_list():
    """UTF-16 with semicolons, a title, stray spaces, mixed case, an empty row and a total."""
    rows = [
        f"W{number};  {name} ;{level.upper() if number % 3 == 0 else level} "
        for number, (name, level) in enumerate(zip(NAMES, LEVELS, strict=True), 1)
    ]
    lines = [
        "Elm House staff (made up);;",
        ";;",
        "STAFF ID; Name ;position",
        *rows[:6],
        ";;",
        *rows[6:],
        "Total;13;",
    ]
    return "\r\n".join(lines).encode("utf-16")


def differences_from_the_care_home():
    """Whether the rules, by their meaning, and the shifts are those of the example."""
    from apps.engine.examples import load_example
    from apps.engine.rules import Wish
    from apps.rules.selectors import unit_problem
    from apps.staff.models import Unit

    example = load_example("care-home")
    clicked = unit_problem(Unit.objects.get(), example.calendar.start, example.calendar.last)

    def facts(problem):
        rules = {rule.model_dump_json(exclude={"id"}) for rule in problem.rules if not isinstance(rule, Wish)}
        people = {f"{person.id} {person.level}" for person in problem.people}
        return rules | people | {shift.model_dump_json() for shift in problem.shifts}

    return sorted(facts(example) ^ facts(clicked))


def published():
    from apps.rosters.models import Release

    return [[release.number, len(release.roster)] for release in Release.objects.all()]


def press(page, name, within="main"):
    button, link = (
        page.locator(within).get_by_role(role, name=name, exact=True) for role in ("button", "link")
    )
    with page.expect_navigation():
        button.or_(link).first.click()


def pick(page, picker, choice):
    """Tick one box in a sentence's panel."""
    panel = page.locator(".picker", has=page.locator("> summary", has_text=picker))
    panel.locator("> summary").click()
    panel.get_by_role("checkbox", name=choice, exact=True).click()
    panel.get_by_role("button", name="Done").click()


def control(page, label):
    return page.get_by_label(label, exact=True)


def start_rule(page, starter):
    press(page, "Add a rule")
    press(page, starter)


def start_cover(page, starter):
    page.get_by_text("Add cover").click()
    press(page, starter)


def first_account_and_unit(page, link):
    page.goto(link)
    assert_accessible(page)
    page.get_by_label("Name of the facility").fill("Elm House")
    page.get_by_label("Your name").fill("Hana Manager")
    page.get_by_label("Your e-mail").fill("hana@example.org")
    page.get_by_label("Choose a password").fill(PASSWORD)
    press(page, "Create my account")
    assert_accessible(page)
    expect(page.get_by_label("Time zone")).to_have_value("Asia/Seoul")
    page.get_by_label("Name of the unit").fill("Ground floor")
    press(page, "Create the unit")
    assert_accessible(page)


def shifts(page):
    press(page, "Start without a template")
    for name, code, start, end in SHIFTS:
        for label, value in {"Name": name, "Code": code, "Starts": start, "Ends": end}.items():
            control(page, label).fill(value)
        if name == "Night":
            expect(control(page, "Counts as a night")).to_be_checked()
        else:
            control(page, "Shift groups").fill("daytime")
        press(page, "Save" if name == "Night" else "Save and add another")


def people(page):
    press(page, "Next: People")
    assert_accessible(page)
    press(page, "Import a spreadsheet")
    file = {"name": "staff.csv", "mimeType": "text/csv", "buffer": messy_staff_list()}
    control(page, "Spreadsheet").set_input_files(file)
    press(page, "Preview")
    press(page, "Import")
    press(page, "People", "#sidebar")
    expect(page.get_by_role("heading", name="13 people")).to_be_visible()
    for name in NAMES[:4]:
        expect(page.get_by_role("link", name=name, exact=True)).to_be_visible()


def cover(page):
    press(page, "Next: Cover")
    for shift, bound, count in (("Early", "exactly", 3), ("Long day", "at most", 1), ("Night", "exactly", 2)):
        control(page, f"{shift}: needs").select_option(label=bound)
        control(page, f"{shift}: Monday").fill(str(count))
    press(page, "Save the week")
    start_cover(page, "5 to 7 people on several shifts together")
    pick(page, "Which shifts", "daytime")
    press(page, "Add this rule")
    for level in ("senior", "leader"):
        start_cover(page, "At least 1 senior on each shift")
        pick(page, "Which shifts", "daytime")
        pick(page, "Who", level)
        control(page, "How shifts are counted").select_option(label="on these shifts together")
        press(page, "Add this rule")
    start_cover(page, "At most 1 newcomer on a shift")
    pick(page, "Who", "new")
    press(page, "Add this rule")


def rules(page):
    press(page, "Next: Rules")
    for starter in (
        "Exactly 18 shifts in the period",
        "At most 5 shifts in any 7 days",
        "About as many people on duty each day",
        "Nights differ by at most 1 between people",
        "Weekend days differ by at most 1 between people",
    ):
        start_rule(page, starter)
        press(page, "Add this rule")
    for starter, label, value in (
        ("At most 48 hours a week", "Number", "52"),
        ("Hours differ by at most 8 between people", "Difference", "3"),
    ):
        start_rule(page, starter)
        control(page, label).fill(value)
        press(page, "Add this rule")
    start_rule(page, "2 days off after nights")
    control(page, "After which").select_option(label="every single")
    pick(page, "Which shifts", "night")
    pick(page, "Which shifts", "Night")
    press(page, "Add this rule")
    start_rule(page, "At least 2 working days in a row")
    control(page, "Number").fill("3")
    control(page, "How much it matters").select_option(label="by my own weight")
    control(page, "Weight").fill("2")
    press(page, "Add this rule")


def stop_unless_ended(page):
    try:
        page.evaluate("""document.querySelector("form[action$='/stop/'] button")?.click()""")
    except Error as error:
        # The page navigates only when the run has ended or been stopped, and either will do.
        if not re.search("navigat|context", error.message):
            raise


def generate_and_publish(page):
    press(page, "Next: First period")
    press(page, "New period")
    control(page, "First day").fill("2083-01-04")
    control(page, "Last day").fill("2083-02-03")
    press(page, "Add period")
    page.get_by_label("Search for up to").select_option(index=page.locator("#time-limit option").count() - 1)
    press(page, "Generate")
    review = page.get_by_role("link", name="Review the draft")
    expect(page.locator("[id^=best-] table").or_(review).first).to_be_visible(timeout=300_000)
    stop_unless_ended(page)
    review.click(timeout=300_000)
    page.wait_for_url(re.compile("/drafts/"))
    with page.expect_navigation():
        page.get_by_role("link", name="Publish").click()
    press(page, "Publish")


@pytest.mark.timeout(900)
def test_an_empty_database_becomes_a_published_care_home_roster(install, new_page):
    site = install().serve()
    link = re.search(r"http\S+/invitations/\S+", site.log)[0]
    page = new_page(timezone_id="Asia/Seoul")
    first_account_and_unit(page, link)
    shifts(page)
    people(page)
    cover(page)
    rules(page)
    assert site.call(differences_from_the_care_home) == []
    generate_and_publish(page)
    assert site.call(published) == [[1, 13 * 18]]
    press(page, "History", "#sidebar")
    expect(page.get_by_text("Hana Manager ·").first).to_be_visible()
    assert page.goto(link).status == 404
