"""Matching the columns of a table with a column a day, through the preview's own form."""

from datetime import date, timedelta

import pytest
from django.urls import reverse

from apps.preferences.models import Leave, Questionnaire
from apps.preferences.selectors import wishes_by_person
from apps.preferences.wishes import Wishes
from apps.sheets import services
from apps.sheets.models import Upload
from tests.rosters.wards import MONDAY, grid, make_period
from tests.rules.pages import fields_of

DAYS = [str(MONDAY + timedelta(n)) for n in range(7)]


class Preview:
    def __init__(self, client, url):
        self.client, self.url = client, url
        self.page = client.get(url)

    @property
    def outcome(self):
        return self.page.context["outcome"]

    @property
    def faults(self):
        return " ".join(map(str, self.outcome.faults))

    def choose(self, **choices):
        """A capital letter stands for that column."""
        keys = {column.letters: column.key for column in self.outcome.columns}
        fields = fields_of(self.page)
        for name, value in choices.items():
            assert keys.get(name, name) in fields and f'<option value="{value}"' in self.page.text
            fields[keys.get(name, name)] = value
        self.page = self.client.post(self.url, fields, follow=True)
        return self

    def finish(self):
        assert not self.faults
        self.client.post(self.url, fields_of(self.page) | {"digest": self.outcome.digest})
        assert not Upload.objects.exists()


@pytest.fixture
def paste(unit, owner, period, client_for):
    def paste(kind, text):
        client, url = client_for(owner), f"{reverse('sheets:import', args=[unit.pk])}?kind={kind}"
        return Preview(client, client.post(url, {"paste": text, "period": period.pk}).url)

    return paste


def test_an_ordinary_roster_asks_nothing_and_its_guesses_are_not_kept_as_choices(paste):
    preview = paste("roster", "Name,1,2,3,4,5,6,7,Total\nsam,D,N,,,,,,2").choose()
    assert [column.field for column in preview.outcome.columns] == ["person", *DAYS, ""]
    assert not preview.page.context["show_columns"] and Upload.objects.get().answers == {}
    preview.finish()


@pytest.mark.parametrize(
    ("text", "cause", "steps"),
    [
        ("Name,11,12,13,14,15,16,17\nsam,D,N,,,,,D", "does not fit", [{"B": DAYS[0]}]),
        ("Name,1,2,3,4,5,6,7,8,9\nsam,D,N,,,,,D,N,N", "9 columns of days", [{"B": DAYS[0]}]),
        ("Name,a,b,c,Std,d,e,f,g\nsam,D,N,,16,,,,D", "8 columns of days", [{"E": ""}]),
        ("Name,a,b,c,Std,d,e,f,g,x\nsam,D,N,,16,,,,D", "9 columns of days", [{"B": DAYS[0]}, {"E": ""}]),
        (
            f"Name,{DAYS[0]},6 Jna,{','.join(DAYS[2:])}\nsam,D,N,,,,,D",
            "“6 Jna” is not a full date",
            [{"C": DAYS[1]}],
        ),
        (f"Name,{','.join(DAYS)},2150-01-12\nsam,D,N,,,,,D,N", "not a day from", [{"I": ""}]),
        ("Name,1,2,3,4,5,6,7\nsam,D,N,,,,,D,late", "no heading", [{"I": ""}]),
        ("Who,Deputy,1,2,3,4,5,6,7\nann,sam,D,N,,,,,D", "", [{"B": "person"}]),
        ("Name,1,2,3,4,5,6,7\nsam,N,D,,,,,D", "", [{"B": DAYS[1], "C": DAYS[0]}]),
        ("sam,D,N,,,,,D", "headings are missing", [{"header": "0"}]),
        ("Sam Staff,made this\nWer,1,2,3,4,5,6,7\nsam,D,N,,,,,D", "headings are missing", [{"header": "2"}]),
    ],
)
def test_a_roster_that_was_not_understood_is_put_right(paste, period, text, cause, steps):
    preview = paste("roster", text)
    assert cause in preview.faults and preview.page.context["show_columns"] == bool(cause)
    for step in steps:
        preview.choose(**step)
    assert not preview.page.context["show_columns"]
    preview.finish()
    assert period.drafts.get().roster == grid(period, sam="DN....D")


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        ({"B": DAYS[3], "C": DAYS[3]}, "2150-01-08 has two columns"),
        ({"B": "person", "C": "person"}, "two columns are matched to the person"),
        ({"A": ""}, "no column is matched to the person"),
        ({"C": ""}, "no column for 2150-01-06"),
        (dict.fromkeys("BCDEFGH", ""), "no column is matched to a day"),
    ],
)
def test_a_matching_that_cannot_be_right_is_refused(paste, choices, cause):
    preview = paste("roster", "Name,1,2,3,4,5,6,7\nsam,D,N").choose(**choices)
    assert cause in preview.faults and 'name="digest"' not in preview.page.text


def test_the_days_do_not_run_on_into_a_column_that_is_shown_as_left_out(paste):
    preview = paste("roster", "Name,1,2,3,4,5,Std\nsam,D,N,,,,16").choose(B=DAYS[0])
    assert [column.field for column in preview.outcome.columns] == ["person", *DAYS[:5], ""]


def test_a_date_outside_the_period_is_not_taken(paste):
    preview = paste("roster", "Name,1,2,3,4,5,6,7\nsam,D,N")
    preview.client.post(preview.url, {"grid:1:1": "2150-02-01", "header": "99"})
    assert Upload.objects.get().answers == {}


def test_wishes_for_some_days_leave_the_others_alone(paste, period, bring):
    bring("wishes", "name,1,2,3,4,5,6,7\nsam,D,,,,,,N")
    preview = paste("wishes", "Name,Montag früh,Dienstag früh,Liebste\nsam,N,D,Ann")
    preview.choose(layout="days").choose(D="colleagues").choose(B=DAYS[0])
    assert "no column for 2150-01-07 and 4 more days" in preview.faults
    preview.choose(missing="empty").finish()
    days = period.days
    assert wishes_by_person(Questionnaire.objects.get()) == {
        "sam": Wishes({days[0]: "N", days[1]: "D", days[6]: "N"}, colleagues=("ann",))
    }


def spells():
    return list(Leave.objects.values_list("person__code", "first_day__day", "last_day__day", "kind"))


def test_leave_by_day_becomes_spells(bring):
    data = "Name,1 Mar 2027,2 Mar 2027,3 Mar 2027,4 Mar 2027,8 Mar 2027\nsam,AL,annual,Sick,AL,AL\ncleo,,-,,,"
    assert [bring("leave", data).counts["new"] for _ in range(2)] == [4, 0]
    assert spells() == [
        ("sam", 1, 2, "annual"),
        ("sam", 3, 3, "sick"),
        ("sam", 4, 4, "annual"),
        ("sam", 8, 8, "annual"),
    ]


def test_leave_by_day_asks_for_its_period_and_its_marks(paste):
    preview = paste("leave", "Name,1,2,3,4,5,6,7\nsam,✓,✓,D").choose(span=f"{DAYS[0]}/{DAYS[6]}")
    preview.choose(**{"leave:✓": "study", "leave:d": "none"}).finish()
    assert spells() == [("sam", 5, 6, "study")]


def test_a_day_chosen_for_the_wrong_month_is_forgotten_with_it(period, bring):
    answers = {"span": f"{DAYS[0]}/{DAYS[6]}", "grid:1:1": "2027-03-01"}
    bring("leave", "Name,1,2,3,4,5,6,7\nsam,AL,AL", **answers)
    assert spells() == [("sam", 5, 6, "annual")]


def test_a_mistyped_year_in_leave_is_pointed_out_and_can_be_matched(paste):
    preview = paste("leave", "Name,2027-03-01,2027-03-02,2027-03-03,2027-03-04,2072-03-05\nsam,,,,AL,AL")
    assert "row 1, column F" in preview.faults
    preview.choose(F="2027-03-05").finish()
    assert Leave.objects.get().last_day == date(2027, 3, 5)


def test_a_long_period_does_not_offer_every_day_for_every_column(unit, owner):
    period = make_period(unit, days=120)
    data = f"Name,{','.join(map(str, period.days))}\nsam,D".encode()
    outcome = services.preview(Upload(unit=unit, user=owner, kind="roster", period=period, data=data))
    assert not outcome.faults and max(len(column.days) for column in outcome.columns[1:]) == 63
