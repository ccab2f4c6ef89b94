"""The Excel export: a summary, flat sheets for filtering, and a printable schedule for each worker."""

from collections.abc import Sequence
from pathlib import Path

from exporters.formats.excel import days, one_day
from exporters.formats.excel.saving import as_bytes
from exporters.formats.excel.sheet import new_workbook
from exporters.report import AnyReport


def write(reports: Sequence[AnyReport], path: Path) -> None:
    book = new_workbook()
    if len(reports) == 1:
        one_day.fill(book, reports[0])
    else:
        days.fill(book, reports)
    path.write_bytes(as_bytes(book))
