"""A window on a day that is small enough to check by eye: three jobs east of the depot, and two west."""

import pytest

from engine import warmup
from exporters import write
from exporters.template import write_tables
from importers.day import READER
from importers.reading import read_tables
from tests.days import driver, plan

JOBS = """Job,X,Y,Duration,From,To
A,4,0,30,,
B,4.4,0,30,,
C,4,2,30,,
D,-4,0,30,08:00,08:20
E,-4,2,30,,"""

WORKERS = """Worker,Shift start,Shift end,Phone
Ann,08:00,12:00,101
Bob,08:00,12:00,102
Cy,08:00,12:00,103"""

DAY = {
    "Jobs": JOBS,
    "Workers": WORKERS,
    "Vehicles": "Vehicle,Seats\nVan 1,4\nVan 2,4\nVan 3,4",
    "Depots": "Depot,X,Y\nYard,0,0",
    "Settings": "Setting,Value\nGoal,distance",
}

PLAN = plan(
    driver(
        "Ann",
        "drive Yard>A 480 488, serve A 488 518, drive A>B 518 519, serve B 519 549,"
        "drive B>C 549 554, serve C 554 584, drive C>Yard 584 593",
        "Van 1",
    ),
    driver(
        "Bob",
        "drive Yard>D 480 488, serve D 488 518, drive D>E 518 522, serve E 522 552, drive E>Yard 552 561",
        "Van 2",
    ),
)


def write_workbook(path, sheets):
    tables = {}
    for name, text in sheets.items():
        header, *rows = (line.split(",") for line in text.splitlines())
        tables[name] = [dict(zip(header, row, strict=True)) for row in rows]
    write_tables(path, READER.schema.values(), tables)
    return path


@pytest.fixture(scope="session", autouse=True)
def kernels():
    warmup.load()


@pytest.fixture
def workbook(tmp_path):
    return write_workbook(tmp_path / "monday.xlsx", DAY)


@pytest.fixture
def opened(new_dispatcher, workbook):
    """The day, not yet planned."""
    you = new_dispatcher()
    you.drop_files(workbook)
    you.wait()
    return you


@pytest.fixture
def you(opened, workbook, tmp_path):
    """The day with a known plan: Ann does A, B and C, Bob does D and E, and Cy is idle."""
    write(READER.read(read_tables([workbook])[0])[0], PLAN, tmp_path / "known.json")
    opened.drop_files(tmp_path / "known.json")
    assert opened.days == {"Ann": ["A", "B", "C"], "Bob": ["D", "E"]}
    return opened
