"""The flat table as CSV."""

import csv
import re
from pathlib import Path

from engine.day.problem import DayProblem
from engine.plan import Plan
from exporters.flat import Link, Time, Value, flat_table
from exporters.schedule import printable, schedules

_FORMULA = re.compile(r"(?!-\d+([.,]\d+)?\Z)\s*[-=+@]")  # a negative number is none


def write(problem: DayProblem, plan: Plan, path: Path) -> None:
    columns, rows = flat_table(problem, plan, schedules(problem, plan))
    # Without the byte-order mark, Excel reads the file in the local code page.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(_cell, columns))
        writer.writerows([_cell(row.get(column)) for column in columns] for row in rows)


def _cell(value: Value) -> str | float | None:
    match value:
        case Time(minutes):
            hours, rest = divmod(round(minutes), 60)
            return f"{hours:02}:{rest:02}"
        case Link(url):
            return url
        case str():
            text = printable(value)
            return f"'{text}" if _FORMULA.match(text) else text
    return value
