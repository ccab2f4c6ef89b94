import json
import os
import re
import signal
import sys
from pathlib import Path

import pytest

import exporters
from engine.planners.day import solve
from engine.planners.registry import PLANNERS
from importers.plan_file import read_plan
from tests.ridealong.conftest import QUICK, run_python


def test_it_prints_the_saving_and_writes_every_format(run, files):
    targets = [f"plan{suffix}" for suffix in exporters.FORMATS]
    status, out, err = run("plan", *files, *QUICK, *(f"-o{target}" for target in targets))
    assert status == 0
    assert "Against driving only: 1 car fewer" in out
    assert all(Path(target).stat().st_size and target in err for target in targets)
    assert run("check", *files, "plan.json")[:2] == (0, "This plan keeps every rule.\n")


def test_it_says_which_day_a_calendar_is_for(run, files):
    assert "for 2031-03-04" in run("plan", *files, *QUICK, "-o", "2031-03-04.ics").err


def test_the_same_iterations_seed_and_threads_give_the_same_file(run, files):
    run("sample", "visits", "day.xlsx")
    for name in ("a.json", "b.json"):
        run("plan", "day.xlsx", "--iterations", 200, "--seed", 7, "--threads", 2, "-o", name)
    assert Path("a.json").read_bytes() == Path("b.json").read_bytes()


def test_goal_and_modes_override_the_workbook(run, files):
    Path("Settings.csv").write_text('Setting,Value\nModes,"drive, walk, carpool"\n')
    run("plan", *files, *QUICK, "--modes", "drive", "--goal", "distance", "Settings.csv", "-o", "plan.json")
    assert {step.do for line in read_plan("plan.json").timelines for step in line.steps} == {"drive", "serve"}


def test_an_unplanned_job_is_listed_and_is_no_failure(run, files):
    with Path("Jobs.csv").open("a") as jobs:
        jobs.write("Night,1,1,30,02:00,03:00,\n")
    status, out, _ = run("plan", *files, *QUICK)
    assert status == 0
    assert "Unplanned:\n  Night: " in out


def test_exact_proves_a_small_day(run, files):
    status, out, _ = run(
        "plan", *files, "--exact", "--modes", "drive", "--iterations", 300, "-o", "plan.json"
    )
    totals = json.loads(Path("plan.json").read_text())["totals"]
    assert (status, totals["optimal"], "bound" in totals, "Proven" in out) == (0, True, True, True)


def test_exact_says_when_it_cannot_prove_and_keeps_the_searchs_plan(run, files):
    run("sample", "visits", "day.xlsx")
    status, _, err = run("plan", "day.xlsx", "--exact", *QUICK, "-o", "plan.json")
    assert (status, read_plan("plan.json").totals.optimal) == (0, False)
    assert "not proven best" in err


SIGNALS = pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])


@SIGNALS
def test_a_signal_keeps_the_best_plan(run, files, monkeypatch, number):
    real, handler = solve.solve, signal.getsignal(number)

    def interrupted(problem, budget, watcher, **more):
        watched = type(watcher)(
            lambda _: watcher.stop.is_set() or signal.raise_signal(number), stop=watcher.stop
        )
        return real(problem, budget, watched, **more)

    monkeypatch.setattr(solve, "solve", interrupted)
    status, _, err = run("plan", *files, "--seconds", 60, "-o", "plan.json")
    assert (status, "Stopped early" in err) == (0, True)
    assert run("check", *files, "plan.json").status == 0
    assert signal.getsignal(number) is handler


@SIGNALS
@pytest.mark.parametrize("was_stopped", [False, True])
def test_a_signal_while_the_files_are_written_loses_none(run, files, monkeypatch, number, was_stopped):
    write, search = exporters.write, solve.solve

    def interrupted(call, wanted):
        return lambda *given, **more: (wanted(given) and signal.raise_signal(number), call(*given, **more))[1]

    monkeypatch.setattr(solve, "solve", interrupted(search, lambda _: was_stopped))
    monkeypatch.setattr(exporters, "write", interrupted(write, lambda given: given[2].suffix == ".csv"))
    assert run("plan", *files, *QUICK, "-o", "plan.csv", "-o", "plan.json").status == 0
    assert Path("plan.csv").stat().st_size and run("check", *files, "plan.json").status == 0


def test_the_one_off_compile_is_announced_only_when_it_is_due(run, files, monkeypatch):
    PLANNERS["day"].load()
    assert "Compiling" not in run("plan", *files, *QUICK).err
    monkeypatch.setattr(type(PLANNERS["day"]), "is_compiled", False)
    assert "Compiling" in run("plan", *files, *QUICK).err


def test_one_failed_export_does_not_cost_the_others(run, files, monkeypatch):
    monkeypatch.setattr(exporters, "check_target", lambda *_: None)  # as if the folder went during the search
    status, _, err = run("plan", *files, *QUICK, "-o", "gone/a.csv", "-o", "plan.json")
    assert (status, "no folder gone" in err, Path("plan.json").exists()) == (2, True, True)


def test_a_closed_pipe_costs_no_file(run, files, monkeypatch):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        patch.setattr(sys, "stderr", pipe)
        status = run("plan", *files, *QUICK, "-o", "a.csv", "-o", "b.json").status
    assert (status, Path("b.json").exists()) == (0, True)


def test_it_loads_no_qt_or_pandas_and_prints_any_name_in_any_code_page(files):
    Path("Workers.csv").write_text("Worker\nЖанна\nΓιώργος\n", encoding="utf-8")
    exports = [f"-oplan{suffix}" for suffix in exporters.FORMATS]
    words = ("-X", "importtime", "-m", "ridealong", "plan", *files, *QUICK, *exports)
    status, out, err = run_python(*words, PYTHONIOENCODING="cp1252")
    assert (status, "Workers:" in out) == (0, True)
    assert "numba" in err
    assert not re.search(r"\b(PySide6|pandas)\b", err)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("-o missing/a.json", "no folder missing"),
        ("-o a.docx", "should end in"),
        ("-o Jobs.csv", "the day is read from it"),
        ("--seconds nan", "number of seconds"),
        ("--seconds 1 --iterations 1", "not allowed with"),
        ("--threads 0", "1 or more"),
        ("--goal fastest", "not one of distance"),
        ("--modes drive,swim", "made of drive, walk"),
        ("--from missing.json", "missing.json: There is no such file"),
        ("--now 11:00", "add --from"),
        ("--now teatime", "a time such as 11:00"),
        ("--done B", "add --now"),
        ("--cancelled 07", "no job called “07”. Did you mean “007”?"),
        ("--late B", "like J4=20"),
        ("--pin B=W9", "a worker, or a time"),
        ("--exact --cancelled B", "cannot go with"),
        ("--date 04/03/2031", "a date such as 2031-03-04, or all"),
        ("--date 2031-02-30", "a date such as 2031-03-04, or all"),
        ("--column Length", 'like "Length=Duration"'),
        ("--column =Duration", 'like "Length=Duration"'),
        ("missing.xlsx", "missing.xlsx"),
    ],
)
def test_what_cannot_be_used_is_refused_before_the_search(run, files, monkeypatch, words, message):
    monkeypatch.setattr(type(PLANNERS["day"]), "load", lambda *_: pytest.fail("it got as far as the search"))
    status, out, err = run("plan", *files, *words.split())
    assert (status, out) == (2, "")
    assert message in err


def test_every_faulty_cell_is_named(run, files):
    Path("Jobs.csv").write_text("Job,X,Y,Duration\nA,1,1,soon\nB,1,1,-5\n")
    status, _, err = run("plan", *files)
    assert status == 2
    assert all(part in err for part in ("Jobs.csv", "D2", "D3"))
