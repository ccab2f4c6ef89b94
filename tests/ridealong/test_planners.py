"""What holds for every planner, tried on each one's sample."""

import csv
import json
from pathlib import Path

import openpyxl
import pytest

import exporters
import ridealong
from engine.planners.registry import PLANNERS
from exporters.saved import write_saved
from importers.columns.names import EXACT, meanings
from importers.plan_file import read_plan
from importers.planners.registry import kind_of, reader
from importers.reading import read_tables
from importers.saved import Saved, SavedDay, read_saved
from resources.samples import KINDS, sample_path

QUICK = ("--iterations", "0", "--threads", "1")

each_planner = pytest.mark.parametrize("kind", PLANNERS)
pytestmark = pytest.mark.usefixtures("files")


def sample(kind):
    return sample_path(PLANNERS[kind].samples[0])


def cells(tables):
    return {name: [row.cells for row in table.rows] for name, table in tables.items()}


@each_planner
def test_a_sample_is_planned_exported_checked_and_saved(run, kind):
    assert run("sample", PLANNERS[kind].samples[0], "in.xlsx").status == 0
    targets = [f"out{suffix}" for suffix in exporters.formats_for(kind)]
    assert run("plan", "in.xlsx", *QUICK, *(f"-o{target}" for target in targets)).status == 0
    assert all(Path(target).stat().st_size > 200 for target in targets)
    assert set(PLANNERS[kind].totals) <= json.loads(Path("out.json").read_text())["totals"].keys()
    assert run("check", "in.xlsx", "out.json").status == 0

    tables, plan = read_tables(["in.xlsx"])[0], read_plan("out.json")
    write_saved(Path("work.ridealong"), Saved((SavedDay(None, tables, plan=plan),)))
    saved = read_saved(Path("work.ridealong")).days[0]
    assert (saved.tables, saved.plan) == (tables, plan)
    assert run("check", "work.ridealong").status == 0


@pytest.mark.parametrize("name", KINDS)
def test_a_sample_raises_no_question(name):
    assert ridealong.read(sample_path(name)).questions == ()


@pytest.mark.parametrize("keeps_header", [True, False])
@each_planner
def test_a_missing_or_empty_table_is_a_message_or_is_assumed(run, kind, keeps_header):
    schema = reader(kind).schema
    for name in read_tables([sample(kind)])[0]:
        book = openpyxl.load_workbook(sample(kind))
        if keeps_header:
            book[name].delete_rows(2, book[name].max_row)
        else:
            del book[name]
        book.save("in.xlsx")
        try:
            said = "\n".join(ridealong.read("in.xlsx").warnings).lower()
        except ridealong.RidealongError as error:
            assert name.lower() in str(error).splitlines()[-1].lower()
        else:
            assert name != PLANNERS[kind].jobs
            assert not schema[name].required or f"no table of {name.lower()}" in said


@each_planner
def test_every_amount_has_a_limit_and_the_cell_beyond_it_is_named(kind):
    tables = read_tables([sample(kind)])[0]
    for name, table in tables.items():
        for column in (it for it in reader(kind).schema[name].columns if it.is_numeric and table.rows):
            rows = (table.rows[0].changed({column.name: "2000000000"}), *table.rows[1:])
            found = reader(kind).check({**tables, name: table.with_rows(rows)})
            assert any((it.table, it.row) == (name, 0) and it.cell for it in found), column.name


@each_planner
def test_the_headers_tell_the_planner_where_no_sheet_is_named(kind):
    tables = read_tables([sample(kind)])[0]
    for name, table in tables.items():
        file = "export.csv" if name == PLANNERS[kind].jobs else f"our {name}.csv"
        with Path(file).open("w", newline="", encoding="utf-8") as text:
            csv.writer(text).writerows(
                [table.columns, *([row[it] for it in table.columns] for row in table.rows)]
            )
    assert cells(read_tables(["export.csv", *Path().glob("our *.csv")])[0]) == cells(tables)


@pytest.mark.parametrize(
    "header",
    [
        "Order,Delivery address,Delivery from,Delivery to,Weight",
        "Job,Lat,Lon,From,To,Load",
        "Order,Client,Address,Product,Count",
    ],
)
def test_a_list_with_one_place_a_row_is_a_day(header):
    Path("today.csv").write_text(f"{header}\nA{',9' * header.count(',')}\n")
    assert kind_of(read_tables(["today.csv"])[0]) == "day"


@each_planner
def test_each_column_and_setting_answers_to_its_own_name(kind):
    for table in reader(kind).schema.values():
        for columns in table.columns + table.shorthands, table.settings:
            for column in columns:
                assert meanings(columns, column.name)[0][:2] == (column, EXACT)


@each_planner
def test_the_template_has_the_planners_sheets_and_is_refused_while_empty(run, kind):
    assert run("template", "blank.xlsx", "--kind", kind).status == 0
    assert openpyxl.load_workbook("blank.xlsx").sheetnames[0] == PLANNERS[kind].jobs
    status, _, err = run("plan", "blank.xlsx")
    assert (status, f"sheet {PLANNERS[kind].jobs}" in err, "no rows" in err) == (2, True, True)


@pytest.mark.parametrize(
    ("command", "kind", "words", "message"),
    [
        (
            "check",
            "haul",
            "day.json",
            "day.json: This is a day plan, but the workbook is for a long-haul plan",
        ),
        ("plan", "couriers", "--from day.json", "This is a day plan"),
        ("plan", "dock", "-o map.geojson", "should end in"),
        ("plan", "dock", "--goal cars", "not one of stock and workload"),
        ("plan", "haul", "--modes walk", "has no setting Modes"),
        ("replay", "day", "", "Only a courier day"),
        ("replay", "couriers", "--forecast Jobs.csv", "This is a day plan"),
        ("replay", "couriers", "--forecast copy.xlsx", "the day being played"),
    ],
)
def test_what_belongs_to_another_planner_is_refused(run, command, kind, words, message):
    Path("day.json").write_text('{"format": 1, "kind": "day", "timelines": []}')
    run("sample", "couriers", "copy.xlsx")
    status, _, err = run(command, sample(kind), *words.split())
    assert (status, message in err) == (2, True)


def test_the_command_and_the_api_replay_alike(run):
    assert run("replay", sample("couriers"), *QUICK, "-o", "live.json").status == 0
    work = ridealong.read(sample("couriers"))
    assert ridealong.replay(work, iterations=0, threads=1).timelines == read_plan("live.json").timelines
    assert ridealong.check(work, "live.json") == []
