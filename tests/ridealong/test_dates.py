"""`--date`, `--column` and `--strict`, on lists and on saved files."""

import csv
import signal
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

import ridealong
from engine.model.overrides import Overrides
from engine.model.problem import CannotPlan
from engine.planners.contract import Planner
from exporters.saved import write_saved
from importers.findings import Finding
from importers.plan_file import read_plan
from importers.reading import read_days
from importers.saved import Saved, SavedDay
from ridealong.days import named
from tests.ridealong.conftest import QUICK, WEEK


def served(file):
    return sorted(step.job for line in read_plan(file).timelines for step in line.steps if step.job)


def written():
    return sorted(file.name for file in Path().glob("week*"))


def test_the_earliest_date_is_planned_and_the_others_are_named(run, week):
    status, out, err = run("plan", *week, *QUICK, "-o", "plan.json")
    assert (status, served("plan.json"), read_plan("plan.json").date) == (0, ["Early"], date(2031, 3, 4))
    assert out.startswith("Day plan, Tuesday 2031-03-04\n")
    assert "also has 2031-03-05 and 2031-03-07" in err


def test_a_plan_file_picks_its_own_day(run, week):
    run("plan", *week, *QUICK, "--date", "2031-03-05", "-o", "plan.json")
    assert run("check", *week, "plan.json")[:2] == (0, "The plan for 2031-03-05 keeps every rule.\n")
    assert (
        run("plan", *week, *QUICK, "--from", "plan.json", "--cancelled", "NA", "-o", "next.json").status == 0
    )
    assert (served("next.json"), read_plan("next.json").date) == (["007"], date(2031, 3, 5))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (
            "plan --date 2031-03-06",
            "2031-03-06 is not in the list. It has 2031-03-04, 2031-03-05 and 2031-03-07.",
        ),
        ("plan --from 05.json --date 2031-03-04", "05.json: This plan is for 2031-03-05, not 2031-03-04."),
        ("check 05.json --date 2031-03-07", "05.json: This plan is for 2031-03-05, not 2031-03-07."),
        ("check 06.json", "06.json: This plan is for 2031-03-06, which is not in the list."),
        ("plan --from 05.json --date all", "A plan file is for one day"),
        ("plan --absent W1 --date all", "marks and pins are for one day"),
        ("plan --date all -o week.json", "week-2031-03-07.json: it is a folder"),
        ("plan --date all --goal fastest", "None of the days"),
    ],
)
def test_a_date_that_does_not_fit_is_refused_before_the_search(run, week, words, message):
    for day in ("05", "06"):
        Path(f"{day}.json").write_text(f'{{"format": 1, "date": "2031-03-{day}", "timelines": []}}')
    Path("week-2031-03-07.json").mkdir()
    command, *options = words.split()
    status, out, err = run(command, *week, *options)
    assert (status, out, err.count(message)) == (2, "", 1)


def test_a_long_run_of_dates_is_shortened():
    assert named(date(2031, 3, day) for day in range(1, 32)).endswith("03-12 and 19 more, up to 2031-03-31")


def test_a_list_with_no_dates_takes_the_date_given_or_is_one_day(run, files):
    run("plan", *files, *QUICK, "--date", "2031-03-04", "-o", "week.json")
    assert read_plan("week.json").date == date(2031, 3, 4)
    assert run("check", *files, "week.json").status == 0
    assert run("plan", *files, *QUICK, "--date", "all", "-o", "week.json").status == 0
    assert (written(), read_plan("week.json").date) == (["week.json"], None)


def test_all_plans_every_day(run, week):
    status, out, _ = run("plan", *week, *QUICK, "--date", "all", "-o", "week.json", "-o", "week.csv")
    assert status == 0
    assert {name: served(name) for name in written()[:-1]} == {
        "week-2031-03-04.json": ["Early"],
        "week-2031-03-05.json": ["007", "NA"],
        "week-2031-03-07.json": ["Late"],
    }
    rows = csv.DictReader(Path("week.csv").read_text("utf-8-sig").splitlines())
    assert {row["Job"]: row["Date"][-2:] for row in rows if row["Job"]} == {
        "Early": "04",
        "007": "05",
        "NA": "05",
        "Late": "07",
    }
    assert out.splitlines()[-1].split()[:7] == ["Fri", "2031-03-07", "1", "0", "1", "1", "8.0"]


def test_a_day_that_cannot_be_read_costs_the_others_nothing(run, week):
    Path("Jobs.csv").write_text(WEEK.replace("4,0,30", "4,0,soon"))
    status, _, err = run("plan", *week, *QUICK, "--date", "all", "-o", "week.json")
    assert (status, written()) == (2, ["week-2031-03-04.json", "week-2031-03-05.json"])
    assert "2031-03-07: Jobs.csv, cell E5" in err
    assert err.endswith("Not planned, for the faults above: 2031-03-07.\n")


def refuse():
    raise CannotPlan("It is too large.")


@pytest.mark.parametrize(
    ("trouble", "status", "days", "message"),
    [
        (lambda: signal.raise_signal(signal.SIGINT), 0, ["04", "05"], "Not planned: 2031-03-07."),
        (refuse, 2, ["04", "07"], "2031-03-05: It is too large."),
    ],
)
def test_trouble_on_the_second_day_keeps_what_is_planned(
    run, week, monkeypatch, trouble, status, days, message
):
    real = Planner.solve

    def solve(planner, problem, *more, **options):
        plan = real(planner, problem, *more, **options)
        if "007" in problem.job_named:
            trouble()
        return plan

    monkeypatch.setattr(Planner, "solve", solve)
    result = run("plan", *week, *QUICK, "--date", "all", "-o", "week.json")
    assert (result.status, written()) == (status, [f"week-2031-03-{day}.json" for day in days])
    assert message in result.err


def test_a_question_is_asked_once_and_strict_stops_at_it(run, ranked):
    words = "plan", *ranked, *QUICK, "--date", "all", "-o", "week.csv"
    status, out, err = run(*words, "--strict")
    assert (status, out, written()) == (2, "", [])
    (line,) = (it for it in err.splitlines() if it.startswith("Check:"))
    assert "cell G1" in line and '--column "Prio=Priority (1 first)"' in line
    status, _, err = run(*words)
    assert (status, err.count("Check:")) == (0, 1)
    for answer in "Prio = Priority (1 first)", "prio=":
        status, _, err = run(*words, "--strict", "--column", answer)
        assert (status, err.count("Check:")) == (0, 0)


def test_a_replay_learns_from_the_earlier_days_of_a_list(run, files, monkeypatch):
    rows = "".join(f"R{day},2031-03-0{day},09:00,1,0,{day},0\n" for day in (4, 5, 6))
    Path("Requests.csv").write_text(f"Request,Date,Released,Pickup X,Pickup Y,Delivery X,Delivery Y\n{rows}")
    learnt = []

    def replay(planner, problem, budget, watcher, past):
        learnt.append([name for day in past for name in day.request_named])
        return ridealong.Plan("couriers")

    monkeypatch.setattr(Planner, "load", lambda _: None)
    monkeypatch.setattr(Planner, "replay", replay)
    words = "replay", "Requests.csv", "--forecast", "Requests.csv"
    assert run(*words, "--date", "all").status == 0
    assert learnt == [[], ["R4"], ["R4", "R5"]]
    status, _, err = run(*words)
    assert (status, "no day before 2031-03-04" in err) == (2, True)


@pytest.fixture
def saved(week):
    """Only 5 March has a plan, a note and a mark."""
    first, second, third = (SavedDay(day.date, day.tables) for day in read_days(week))
    plan = ridealong.plan(ridealong.read(*week, date=second.date), iterations=100, threads=1)
    notes, overrides = (Finding("Phone is not used.", False),), Overrides(cancelled=frozenset({"NA"}))
    write_saved(
        Path("saved.ridealong"),
        Saved((first, replace(second, notes=notes, plan=plan, overrides=overrides), third)),
    )
    return "saved.ridealong"


def test_each_saved_day_brings_its_own_marks_and_notes(run, saved):
    status, _, err = run("plan", saved, *QUICK, "--date", "all", "-o", "week.json")
    assert (status, list(map(served, written()))) == (0, [["Early"], ["007"], ["Late"]])
    assert "2031-03-05: Phone is not used." in err
    work = ridealong.read(saved, date="2031-03-05")
    assert (work.warnings[0], len(work.dates)) == ("Phone is not used.", 3)


def test_check_goes_through_the_saved_days(run, saved):
    status, out, _ = run("check", saved, "--date", "all")
    assert status == 0
    assert out.splitlines()[:2] == [
        "There is no plan for 2031-03-04.",
        "The plan for 2031-03-05 keeps every rule.",
    ]
    assert run("check", saved).status == 2
    assert "open it in the window" in run("check", saved, "--column", "Notes=").err
