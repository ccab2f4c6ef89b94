"""Every step as CSV; or, for a plan with no timelines, the planner's first table."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path

from exporters.formats.flat import main_table
from exporters.formats.values import plain
from exporters.parts import Value
from exporters.report import AnyReport
from exporters.schedule import printable

_FORMULA = re.compile(r"(?!-\d+([.,]\d+)?\Z)\s*[-=+@]")  # a negative number is none


def write(reports: Sequence[AnyReport], path: Path) -> None:
    table = main_table(reports)
    # Without the byte-order mark, Excel reads the file in the local code page.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(_cell, table.columns))
        writer.writerows([_cell(row.get(column)) for column in table.columns] for row in table.rows)


def _cell(value: Value) -> str | float | None:
    if not isinstance(value, str):
        return plain(value)
    text = printable(value)
    return f"'{text}" if _FORMULA.match(text) else text
