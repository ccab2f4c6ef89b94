"""A window on a day that is small enough to check by eye: three jobs east of the depot, and two west."""

from exporters.template import write_tables
from importers.planners.day import READER
from tests.engine.planners.day.days import driver, plan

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
