from argparse import Namespace
from dataclasses import replace
from pathlib import Path

import pytest

import exporters
import ridealong
from engine.model.overrides import Overrides
from exporters.saved import write_saved
from importers.plan_file import read_plan
from importers.reading import read_tables
from importers.saved import Saved, SavedDay
from ridealong.marks import marked
from tests.exporters import plans

QUICK = ("--iterations", "300", "--threads", "1")


def work(name):
    return {
        step.job: (line.who, round(step.start, 2), round(step.end, 2))
        for line in read_plan(name).timelines
        for step in line.steps
        if step.job
    }


@pytest.fixture
def replan(run, files):
    run("plan", *files, *QUICK, "-o", "morning.json")

    def replan(*words):
        status, out, err = run("plan", *files, *QUICK, "--from", "morning.json", *words, "-o", "noon.json")
        assert status == 0, err
        assert run("check", *files, "noon.json").status == 0
        return out

    return replan


def test_with_no_news_nothing_changes(replan):
    assert "Nobody's day changed." in replan("--now", "10:00")
    assert work("noon.json") == work("morning.json")


def test_a_cancelled_job_goes_the_past_stays_and_it_says_whom_to_phone(replan):
    out = replan("--now", "10:00", "--done", "007,B", "--cancelled", "D")
    before, after = work("morning.json"), work("noon.json")
    assert "D" not in after
    assert (after["007"], after["B"]) == (before["007"], before["B"])
    assert f"{before['D'][0]}: " in out.partition("Whose day changed:")[2]


def test_a_saved_day_brings_its_plan_and_its_marks(run, files):
    run("plan", *files, *QUICK, "-o", "morning.json")
    tables, _ = read_tables(list(map(Path, files)))
    marks = Overrides(cancelled=frozenset("D"))
    day = SavedDay(None, tables, plan=read_plan("morning.json"), overrides=marks)
    write_saved(Path("day.ridealong"), Saved((day,)))
    assert run("check", "day.ridealong").status == 0
    status, out, _ = run("plan", "day.ridealong", *QUICK)
    assert (status, "No longer does D" in out) == (0, True)
    assert "give it alone" in run("plan", "day.ridealong", "Jobs.csv").err


def test_a_plan_for_another_day_is_refused(run, files):
    exporters.write(*plans.overnight(), "night.json")
    status, _, err = run("plan", *files, "--from", "night.json", "--now", "11:00")
    assert (status, "night.json: This plan is for another day" in err) == (2, True)


def overrides(jobs, workers, **given):
    Path("Jobs.csv").write_text("Job,X,Y\n" + "".join(f"{name},1,1\n" for name in jobs))
    Path("Workers.csv").write_text("Worker,Shift\n" + workers)
    work = replace(ridealong.read("Jobs.csv", "Workers.csv"), overrides=Overrides(cancelled=frozenset("C")))
    marks = {name: [] for name in ("done", "late", "cancelled", "absent", "pin", "lock")}
    return marked(work, Namespace(**{"now": None} | marks | given))


def test_marks_become_overrides_on_top_of_the_saved_ones(files):
    assert overrides(
        ["A", "B", "C", "=1+1"],
        'W1,8-17\n"Smith, Jo",8-17',
        now="11am",
        done=["A, B"],
        late=["A=20,B=1 h", "=1+1=5"],
        cancelled=["B"],
        absent=["Smith, Jo"],
        pin=["A=Smith, Jo", "B=13:30"],
        lock=["W1"],
    ) == Overrides(
        now=660,
        done={"A", "B"},
        running_late={"A": 20, "B": 60, "=1+1": 5},
        cancelled={"B", "C"},
        absent={"Smith, Jo"},
        pinned_workers={"A": "Smith, Jo"},
        pinned_times={"B": 810},
        locked={"W1"},
    )


@pytest.mark.parametrize(
    ("shift", "now", "minutes"),
    [
        ("22:00-06:00", "02:00", 1560),
        ("22:00-06:00", "26:00", 1560),
        ("22:00-06:00", "21:00", 1260),
        ("08:00-17:00", "02:00", 120),
    ],
)
def test_the_small_hours_of_a_night_shift_are_the_next_days(files, shift, now, minutes):
    assert overrides(["A"], f"W1,{shift}", now=now).now == minutes
