"""Small files to read, and what comes of them."""

import openpyxl
import pytest

from importers.findings import InputError
from importers.planners.day import READER
from importers.reading import read_tables

JOBS = [
    ["Job", "X", "Y", "Duration", "From", "To", "Skills"],
    ["Zoë", 1.5, 2, 30, "08:00", "12:00", "gas, water"],
    ["J2", 3, 4.25, 45, "13:00", "15:30", None],
    ["J3", -2, 1, 20, None, None, "gas"],
]
WORKERS = [["Worker", "Shift start", "Shift end", "Skills"], ["Ann", "08:00", "17:00", "gas, water"]]
DEPOTS = [["Depot", "X", "Y"], ["Base", 0, 0]]
CLEAN = {"Jobs": JOBS, "Workers": WORKERS, "Depots": DEPOTS}


def workbook(folder, sheets, change=None, name="day.xlsx"):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if change:
        change(book)
    book.save(folder / name)
    return folder / name


def text_file(folder, text, name="jobs.csv", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def day(*paths):
    """The problem, and all that is said about it as one text."""
    tables, notes = read_tables(paths)
    problem, warnings = READER.read(tables)
    return problem, "\n".join(map(str, notes + warnings))


def day_with(folder, **sheets):
    return day(workbook(folder, CLEAN | sheets))[0]


def faults(*paths):
    with pytest.raises(InputError) as raised:
        day(*paths)
    return [str(finding) for finding in raised.value.findings]


def essence(problem):
    return problem.jobs, problem.workers, problem.vehicles, problem.settings, problem.travel.places


def column(path, name, table="Jobs"):
    return [row[name] for row in read_tables([path])[0][table].rows]


def jobs_with(name, cells):
    return [["Job", "X", "Y", name], *([f"J{i}", i, 1, cell] for i, cell in enumerate(cells, 1))]
