from unittest.mock import Mock

import pytest

from apps.engine.formats.problem_file import write_problem
from apps.engine.result import Result, Status
from config.cli import main
from tests.engine.wards import DAY, cover, day_off, only, stages, ward

RULES = [cover("D", 1, id="day"), day_off("A", 0, 1)]
RATES = [{"amount": 1, "who": only("A")}, {"amount": 3, "who": only("B")}]
OBJECTIVE = stages({"measure": "cost"}, {"measure": "missed_wishes", "raw": True}, rates=RATES)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run the command in a folder that holds ward.yaml; gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "tests.settings")  # The command sets it.
    (tmp_path / "ward.yaml").write_text(write_problem(ward("AB", 2, [DAY], rules=RULES, objective=OBJECTIVE)))
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_solve_writes_a_grid_that_check_accepts(run, tmp_path):
    status, out, err = run("solve ward.yaml --output roster.csv")
    assert (status, out.splitlines()[:2]) == (0, ["Status: optimal", "Cost: 2 (best possible)"])
    assert "Cost: 2" in err
    assert (tmp_path / "roster.csv").read_text().splitlines()[1:] == ["A,D,D", "B,,"]
    status, out, _err = run("check ward.yaml roster.csv")
    assert status == 0
    assert "Hard rules broken: 0" in out and "Wishes missed: 2" in out


def test_without_an_output_file_only_the_grid_goes_to_standard_output(run):
    assert run("solve ward.yaml")[1].splitlines()[1:] == ["A,D,D", "B,,"]


def test_check_names_what_is_broken(run, tmp_path):
    (tmp_path / "roster.csv").write_text("person,2027-01-04,2027-01-05\nA,D,\nB,,\n")
    status, out, _err = run("check ward.yaml roster.csv")
    assert status == 1
    assert "[day] Tue 5 Jan, Day: 0 on duty; at least 1 needed." in out


def test_an_impossible_problem_is_explained_and_writes_no_roster(run, tmp_path):
    (tmp_path / "short.yaml").write_text(write_problem(ward("AB", 1, [DAY], rules=[cover("D", 3)])))
    status, out, _err = run("solve short.yaml --output roster.csv --closest closest.csv")
    assert status == 1
    assert "3 needed, 2 available" in out and "Allow 2 on duty instead of 3" in out
    assert not (tmp_path / "roster.csv").exists()
    assert (tmp_path / "closest.csv").read_text().splitlines()[1:] == ["A,D", "B,D"]


def test_front_writes_one_grid_a_point(run, tmp_path):
    status, out, _err = run("front ward.yaml --output-dir points")
    assert status == 0
    assert [line.split()[1:3] for line in out.splitlines()[2:]] == [["2", "2"], ["4", "1"], ["6", "0"]]
    assert [run(f"check ward.yaml {path}")[0] for path in (tmp_path / "points").iterdir()] == [0, 0, 0]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve", "either a problem FILE or --example"),
        ("solve ward.yaml --example store", "either a problem FILE or --example"),
        ("solve --example nowhere", 'unknown example "nowhere"'),
        ("solve missing.yaml", "missing.yaml: No such file"),
        ("solve bad.yaml", "calendar.days"),
        ("solve ward.yaml --time-limit 0", "time limit"),
        ("solve ward.yaml --output no/such/folder.csv", "cannot be written"),
        ("solve ward.yaml --output ward.yaml", "is the problem file"),
        ("solve ward.yaml --answer a=b", "--start"),
        ("check ward.yaml", "and then the roster"),
        ("check ward.yaml missing.csv", "missing.csv: No such file"),
        ("check ward.yaml bad.yaml", "bad.yaml"),
        ("front ward.yaml --output-dir ward.yaml", "ward.yaml: File exists"),
    ],
)
def test_bad_input_is_named_with_status_2(run, tmp_path, line, words):
    (tmp_path / "bad.yaml").write_text("calendar: {start: 2027-01-04, days: many}\n")
    status, out, err = run(line)
    assert (status, out) == (2, "")
    assert words in err


@pytest.mark.parametrize(
    ("name", "value"), [("FAIRSHIFT_SOLVE_CORES", "x"), ("FAIRSHIFT_SOLVE_MEMORY_MB", "0")]
)
def test_a_bad_setting_is_named_with_status_2(run, monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    status, _out, err = run("solve ward.yaml")
    assert status == 2 and f"{name} must be a whole number" in err


def test_an_ambiguous_start_is_settled_by_an_answer(run, tmp_path, monkeypatch):
    solve = Mock(return_value=Result(status=Status.NOT_FOUND))
    monkeypatch.setattr("apps.engine.commands.run.solve", solve)
    twins = [{"id": code, "name": "Kim"} for code in "AB"]
    (tmp_path / "twins.yaml").write_text(write_problem(ward("AB", 1, [DAY]).replace(people=twins)))
    (tmp_path / "start.csv").write_text("person,2027-01-04\nKim,D\nA,\n")
    status, _out, err = run("solve twins.yaml --start start.csv")
    assert status == 2 and "person:2=B" in err
    run("solve twins.yaml --start start.csv --answer person:2=B")
    assert [one.person for one in solve.call_args.args[3]] == ["B"]
