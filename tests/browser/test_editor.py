"""The editor in Chromium, on a ward of four: sam DD.., cleo ..DD, ann NN.., bob ..NN."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import assert_accessible

KEPT = "Every rule is kept"


def make_ward():
    import secrets

    from apps.rules.services import save_task, set_objective
    from apps.staff.models import Facility, Unit
    from tests.editor.window import cost_against_wishes_of, wish
    from tests.rosters.wards import PAST_MONDAY, make_draft, make_period, make_release
    from tests.support.world import make_manager

    secret = secrets.token_hex(8)
    unit = Unit.objects.create(facility=Facility.objects.create(name="Editors"), name="Ward")
    for name in ("Mia", "Noor"):
        manager = make_manager(f"{name.lower()}-{secret}@example.org", name, unit.facility)
        manager.set_password(secret)
        manager.save()
    make_release(make_period(unit, PAST_MONDAY))
    make_release(make_period(unit, PAST_MONDAY.replace(month=2)))
    period = make_period(unit)
    save_task(unit, None, code="T1", name="Triage")
    wish(period, "sam", 0)
    wish(period, "cleo", 3, "D")
    set_objective(unit, None, cost_against_wishes_of("cleo"))
    return {"secret": secret, "unit": unit.pk, "period": period.pk, "draft": make_draft(period).pk}


def give_leave(unit, code, day):
    from apps.preferences.services import record_leave
    from apps.rosters.models import Period

    period = Period.objects.filter(unit=unit).last()
    record_leave(period.unit.people.get(code=code), period.days[day], period.days[day])


def hire(unit, count):
    from apps.staff.models import Person

    Person.objects.bulk_create(
        Person(unit_id=unit, code=f"z{n:02}", name=f"Zed {n:02}") for n in range(count)
    )


def delete_the_draft(draft):
    from apps.rosters.models import Draft
    from apps.rosters.services.drafts import delete_draft

    delete_draft(Draft.objects.get(pk=draft), actor=None)


class Editor:
    def __init__(self, page):
        self.page = page
        self.ready()

    def ready(self):
        self.page.wait_for_selector("#editor[data-ready]")

    def cell(self, row, column):
        return self.page.locator("#grid tbody tr").nth(row).locator("td.slot").nth(column)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def holds(self, row, *texts):
        expect(self.page.locator("#grid tbody tr").nth(row).locator("td.slot")).to_have_text(list(texts))

    def says(self, verdict):
        expect(self.page.locator("#saved")).to_have_text("Saved")
        expect(self.page.locator("#verdict")).to_have_text(verdict)

    def solve(self, choice):
        self.page.locator("summary", has_text="Solve").click()
        self.page.get_by_role("button", name=choice).click()
        self.page.get_by_role("link", name="Review the draft").click()
        self.ready()


@pytest.fixture
def ward(server):
    return server.call(make_ward)


@pytest.fixture
def open_editor(ward, new_page, sign_in):
    def opened(name="mia", width=1440):
        page = new_page(width, permissions=["clipboard-read", "clipboard-write"])
        sign_in(page, f"{name}-{ward['secret']}@example.org", ward["secret"])
        page.goto(f"/drafts/{ward['draft']}/")
        return Editor(page)

    return opened


def test_the_editor_by_keyboard_alone(open_editor):
    editor = open_editor()
    page, press = editor.page, editor.press
    for _ in range(60):
        press("Tab")
        if page.evaluate("document.activeElement.matches('td.slot')"):
            break
    expect(editor.cell(0, 0)).to_be_focused()

    press("ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "d", "Enter")
    editor.says("2 rules broken")
    expect(page.locator("#breach")).to_contain_text("Ann")
    expect(editor.cell(2, 1)).to_have_accessible_name("Night, breaks a rule")
    expect(editor.cell(3, 2)).to_be_focused()
    assert_accessible(page)
    press("Control+z")
    editor.says(KEPT)
    press("Control+y")
    editor.says("2 rules broken")
    press("Control+z")

    page.keyboard.type("q\n")
    expect(page.locator("#complaint")).to_have_text("There is no shift “q”. The codes are D, N.")
    expect(page.get_by_label("Shift code")).to_have_value("q")
    press("Escape")
    page.keyboard.type("n + d:t1\n")
    editor.holds(2, "N", "N", "D:T1N", "")
    press("Control+z")

    press("Control+Home", "Shift+Space", "Control+c", "ArrowDown", "Control+v")
    editor.holds(1, "D", "D", "", "")
    press("ArrowUp", "ArrowRight", "Control+v")
    expect(page.locator("#complaint")).to_contain_text("does not fit")
    press("Control+z", "Control+Home", "Shift+ArrowRight", "=", "ArrowDown", "Enter")
    editor.holds(0, "", "", "", "")
    editor.holds(1, "D", "D", "D", "D")

    press("Control+End", "Delete")
    editor.says("1 rule broken")
    press("Tab")
    expect(page.get_by_role("button", name="Night, Thu 8 Jan: 0 of 1")).to_be_focused()
    press("Enter")
    expect(page.locator("#details")).to_be_focused()
    press("Tab", "Enter")
    editor.says(KEPT)
    expect(page.locator("td.slot:focus")).to_have_text("N")

    page.reload()
    editor.ready()
    editor.holds(1, "D", "D", "D", "D")
    editor.says(KEPT)


def test_pin_and_solve_again_then_repair(open_editor):
    editor = open_editor()
    page = editor.page
    editor.cell(0, 3).click()
    page.keyboard.type("n\n")
    page.get_by_role("rowheader", name="Sam").click()
    page.get_by_role("button", name="Pin", exact=True).click()
    expect(page.locator("td.pinned")).to_have_count(4)
    editor.solve("Solve the rest")
    editor.says(KEPT)
    editor.holds(0, "D", "D", "", "N")
    expect(page.locator("td.pinned")).to_have_count(4)

    page.locator("#grid tbody td.slot:nth-child(2)", has_text="N").click()
    editor.press("Delete")
    editor.solve("Repair")
    editor.says(KEPT)
    expect(page.locator(".page-lead")).to_contain_text("1 cell differs")
    page.get_by_role("link", name="Compare").click()
    expect(page.locator("td.differs")).to_have_count(2)
    assert_accessible(page)


def test_the_mouse_the_other_views_and_a_missed_wish(open_editor):
    editor = open_editor()
    page = editor.page
    editor.cell(2, 0).drag_to(editor.cell(3, 0))
    editor.holds(3, "N", "", "N", "N")
    editor.cell(0, 2).drag_to(editor.cell(1, 3))
    expect(page.locator("td[aria-selected]")).to_have_count(4)
    page.locator("#palette").get_by_role("button", name="Off").click()
    editor.says("2 rules broken")
    page.get_by_role("button", name="Undo").click()
    editor.says(KEPT)

    editor.cell(0, 0).click()
    page.get_by_role("button", name="A wish is missed. Why?").click()
    expect(page.locator("#details")).to_contain_text("0 on duty; at least 1 needed")
    assert_accessible(page)
    page.get_by_role("button", name="Do this").first.click()
    expect(editor.cell(0, 0)).to_have_accessible_name("Off, wish met")
    editor.says(KEPT)

    page.get_by_role("button", name="By shift").click()
    expect(page.locator(".by-shift tbody tr").nth(1).locator("td")).to_have_text(["Bob", "Ann", "Bob", "Bob"])
    assert_accessible(page)
    page.get_by_role("button", name="By day").click()
    page.get_by_role("combobox", name="Day").select_option(label="Tue 6 Jan")
    page.get_by_role("button", name="Take Ann off Night").click()
    editor.says("1 rule broken")
    expect(page.locator(".need")).to_have_text("0/1 Night")
    assert_accessible(page)


def test_two_managers_and_leave_added_later(open_editor, server, ward):
    mia, noor = open_editor(), open_editor("noor")
    # Until Noor has typed, her window must not learn of Mia's change by itself.
    looking = re.compile(r"/cells/\?")
    noor.page.route(looking, lambda route: route.fulfill(status=204))
    mia.cell(0, 0).click()
    mia.press("n", "Enter")
    mia.says(re.compile("broken"))
    noor.cell(0, 0).click()
    noor.press("Delete")
    notice = noor.page.locator("#notice")
    expect(notice).to_contain_text("Mia has changed this draft")
    expect(notice).to_contain_text("you chose Off, and it is now Night")
    expect(noor.cell(0, 0)).to_have_class(re.compile("theirs"))
    assert_accessible(noor.page)
    notice.get_by_role("button", name="Make my change too").click()
    noor.says("1 rule broken")

    server.call(give_leave, ward["unit"], "bob", 3)
    mia.page.evaluate("dispatchEvent(new Event('focus'))")
    expect(mia.page.locator("#notice")).to_contain_text("Noor has changed this draft")
    expect(mia.cell(3, 3)).to_have_accessible_name("Night, away, breaks a rule, clashes with leave")
    mia.page.get_by_role("button", name="Undo").click()
    expect(mia.page.locator("#complaint")).to_contain_text("left as they are")
    mia.holds(0, "", "D", "", "")


def test_an_edit_that_cannot_be_saved_is_kept_for_another_try(open_editor):
    editor = open_editor(width=390)
    page = editor.page
    page.route("**/cells/", lambda route: route.fulfill(status=403, body="Signed out"))
    editor.cell(0, 0).click()
    page.locator("#palette").get_by_role("button", name="Off").click()
    expect(page.locator("#saved")).to_have_text("Not saved")
    page.unroute("**/cells/")
    page.get_by_role("button", name="Try again").click()
    editor.says("1 rule broken")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_draft_deleted_by_another_manager_says_so(open_editor, server, ward):
    typing, watching = open_editor(), open_editor("noor")
    typing.page.route(re.compile(r"/cells/\?"), lambda route: route.fulfill(status=204))
    server.call(delete_the_draft, ward["draft"])
    typing.cell(0, 0).click()
    typing.press("Delete")
    watching.page.evaluate("dispatchEvent(new Event('focus'))")
    for editor in (typing, watching):
        expect(editor.page.locator("#notice")).to_contain_text("This draft has been deleted")
    typing.page.get_by_role("button", name="Back to the period").click()
    typing.page.wait_for_url(f"**/periods/{ward['period']}/")


def test_trade_offs_and_reports(open_editor, ward):
    editor = open_editor()
    page = editor.page
    page.goto(f"/periods/{ward['period']}/trade-offs/")
    page.get_by_label("Search for up to").select_option("300")
    page.get_by_role("button", name="Find the trade-offs").click()
    expect(page.locator("a.point")).to_have_count(2)
    assert_accessible(page)
    page.locator("a.point").last.click()
    editor.ready()
    editor.holds(1, "", "", "", "D")

    page.get_by_role("link", name="Reports").click()
    expect(page.get_by_role("heading", name="Nights, by period")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Ann", exact=True).click()
    expect(page.get_by_role("img", name="Nights")).to_be_visible()
    assert_accessible(page)
    page.goto("/overview/")
    expect(page.get_by_text("Draft to review")).to_be_visible()
    assert_accessible(page)


def test_a_large_ward_shows_the_rows_that_are_reached_by_key_or_by_scrolling(server, ward, open_editor):
    server.call(hire, ward["unit"], 76)
    editor = open_editor()
    expect(editor.cell(60, 0)).to_be_hidden()
    editor.cell(0, 0).click()
    editor.press("Control+ArrowDown", "n", "Tab")
    expect(editor.cell(79, 0)).to_have_accessible_name(re.compile("^Night"))
    expect(editor.cell(79, 1)).to_be_focused()
    expect(editor.cell(79, 1)).to_be_in_viewport()
    expect(editor.cell(2, 0)).to_be_hidden()

    editor.page.locator("#grid tbody th").nth(2).scroll_into_view_if_needed()
    expect(editor.cell(2, 0)).to_be_in_viewport()
    editor.holds(2, "N", "N", "", "")
    assert_accessible(editor.page)
