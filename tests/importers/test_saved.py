"""The saved day. The files in `saved_days` are never rewritten: every later release must open them."""

import json
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Do
from engine.planners.day.check import check
from engine.planners.registry import PLANNERS
from engine.search.budget import Budget
from exporters.saved import write_saved
from importers.findings import Answer, Finding, InputError, Question
from importers.planners.day import READER
from importers.planners.registry import reader
from importers.saved import Saved, read_saved
from importers.tables import Row, Table
from tests.engine.planners.day.days import driver, plan

FIRST = Path(__file__).with_name("saved_days") / "format-1.ridealong"
SECOND = FIRST.with_name("format-2.ridealong")


def two_days():
    (first,) = read_saved(FIRST).days
    answers = Answer("1 is the top", (("Prio", "Rank"),)), Answer("Not used", (("Prio", ""),))
    question = Question("Prio", ("1", "3"), answers, "layout")
    note = Finding("Prio is read as a rank.", False, "week.csv", "Visits", "F1", "Jobs", 0, "Job", question)
    late = Row({"Job": "D", "X": "1", "Y": "1"}, 7, Table("Jobs", (), (), "late.csv", "", {"X": "E"}))
    jobs = replace(first.tables["Jobs"], rows=(late,), exported=True)
    tuesday = replace(first, date=date(2031, 3, 4), notes=(note,))
    wednesday = replace(tuesday, date=date(2031, 3, 5), tables={**first.tables, "Jobs": jobs})
    return Saved(
        (tuesday, replace(wednesday, plan=None, overrides=Overrides(), edited=False)), (Path("week.csv"),), 1
    )


def test_the_first_format_opens():
    (saved,) = read_saved(FIRST).days
    problem, _ = READER.read(saved.tables)
    assert [job.name for job in problem.jobs] == ["A", "Bäckerei", "007"]
    assert check(problem, saved.plan) == []
    assert saved.plan.driving_only.driven_km == 4.44
    assert saved.overrides == Overrides(
        {"A": "Ann"}, {"Bäckerei": 490}, {"Bob"}, 485, {"A"}, {"Bäckerei": 5}, {"007"}, {"Cy"}
    )


@pytest.mark.parametrize("kind", PLANNERS)
def test_the_first_format_opens_whole_for_every_planner(kind):
    path = FIRST.with_name(f"format-1-{kind}.ridealong")
    (day,), written = read_saved(path).days, json.loads(path.read_bytes())
    reader(kind).read(day.tables)
    assert (day.plan.kind, day.date) == (kind, None)
    assert day.overrides != Overrides()
    main = reader(kind).main
    status = day.tables[main.name].columns[-1]
    assert status.startswith("Status") and status not in main.column_named
    for table in written["tables"]:
        cells = [list(row.cells.values()) for row in day.tables[table["name"]].rows]
        assert cells == [list(row["cells"].values()) for row in table["rows"]]


@pytest.mark.parametrize(
    ("kind", "overrides", "job", "start"),
    [
        (
            "couriers",
            Overrides({"R2": "Ann"}, {"R2": 560}, {"Bob"}, 481, set(), {"R1 pickup": 10}, {"R3"}, {"Bob"}),
            "R2",
            560,
        ),
        ("haul", Overrides({"L2 pickup": "Ann"}, {"L2 pickup": 300}, {"Bob"}), "L2", 300),
    ],
)
def test_the_first_formats_pins_and_marks_still_hold(kind, overrides, job, start):
    (day,) = read_saved(FIRST.with_name(f"format-1-{kind}-marked.ridealong")).days
    assert day.overrides == overrides
    planner, (problem, _) = PLANNERS[kind], reader(kind).read(day.tables)
    assert not planner.check(problem, day.plan)
    again = planner.solve(problem, Budget(iterations=50, threads=1), start=day.plan, overrides=day.overrides)
    steps = next(line.steps for line in again.timelines if line.who == "Ann")
    assert [step.start for step in steps if (step.do, step.job) == (Do.PICKUP, job)] == [start]


def test_a_users_own_column_stays_their_own_when_its_name_gets_a_meaning(tmp_path):
    saved = read_saved(FIRST.with_name("format-1-day.ridealong"))
    jobs = saved.days[0].tables["Jobs"]
    assert jobs.columns[-3:] == ("Status (own) (own)", "Date (own)", "Status (own)")
    assert (jobs.rows[0]["Status (own) (own)"], jobs.letters["Date (own)"]) == ("cancelled", "F")
    assert len(READER.read(saved.days[0].tables)[0].jobs) == 3

    path = tmp_path / "day.ridealong"  # as if a later release had made Notes into Skills
    path.write_bytes(SECOND.read_bytes().replace(b'"Notes"', b'"Skills"'))
    assert read_saved(path).days[0].tables["Jobs"].rows[0]["Skills (own)"] == "Ring twice"


def test_the_second_format_opens():
    saved = read_saved(SECOND)
    assert saved == two_days()
    assert str(saved.days[1].tables["Jobs"].finding("Odd.", 0, "X")) == "late.csv, cell E7: Odd."


def test_what_is_written_reads_back_the_same(tmp_path):
    write_saved(tmp_path / "day.ridealong", two_days())
    saved = read_saved(tmp_path / "day.ridealong")
    assert saved == two_days()
    assert saved.days[0].tables["Workers"] is saved.days[1].tables["Workers"]


def test_a_plan_with_a_step_that_never_happens_still_opens(tmp_path):
    (day,) = read_saved(FIRST).days
    stuck = plan(driver("Ann", "drive Yard>A 480 inf, serve A inf inf"))
    write_saved(tmp_path / "day.ridealong", Saved((replace(day, plan=stuck),)))
    assert read_saved(tmp_path / "day.ridealong").days[0].plan.timelines[0].steps[1].job == "A"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "cut off"),
        (FIRST.read_bytes()[:900], "cut off"),
        (b"\xff\x00PK", "damaged"),
        (b"[" * 100_000, "damaged"),
        (b'{"format": 1}', "not a day saved by"),
        (FIRST.read_bytes().replace(b'"format": 1', b'"format": 99', 1), "newer Ridealong"),
        (FIRST.read_bytes().replace(b'"name": "Vehicles"', b'"name": "Vans"'), "Vans"),
        (SECOND.read_bytes().replace(b'"2031-03-05"', b'"2031-03-01"'), "out of order"),
        (SECOND.read_bytes().replace(b'"2031-03-05"', b'"2031-02-31"'), "damaged"),
        (SECOND.read_bytes().replace(b'"shown": 1', b'"shown": 2'), "missing"),
    ],
    ids=["empty", "cut", "binary", "deep", "foreign", "newer", "unknown table", "order", "date", "shown"],
)
def test_a_file_that_cannot_be_used_is_named_with_the_cause(tmp_path, content, cause):
    path = tmp_path / "day.ridealong"
    path.write_bytes(content)
    with pytest.raises(InputError, match=f"day.ridealong: .*{cause}"):
        read_saved(path)


def places_in(data):
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places_in(data[key])


@pytest.mark.parametrize("file", [FIRST, SECOND], ids=["format 1", "format 2"])
def test_damage_anywhere_is_refused(tmp_path, file):
    data, path = json.loads(file.read_bytes()), tmp_path / "day.ridealong"
    for holder, key in list(places_in(data)):
        kept, holder[key] = holder[key], [[1]]
        path.write_text(json.dumps(data))
        with pytest.raises(InputError):
            read_saved(path)
        holder[key] = kept
