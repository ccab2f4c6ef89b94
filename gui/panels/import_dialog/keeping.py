"""Writes what `importers.remembered` reads."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from exporters.atomic import ExportError, replacing
from importers import remembered
from importers.columns.layout import Layout
from importers.findings import Answer, Question
from importers.planners.contract import Reader
from importers.sheets.sheet import Sheet
from importers.tables import Tables


def keep_tables(reader: Reader, tables: Tables) -> None:
    """Keeps all but the jobs and the day's statuses, for files with no workers. Raises ExportError."""
    from exporters.template import write_tables

    rows = {
        name: [
            {column: text for column, text in row.cells.items() if column != "Status"} for row in table.rows
        ]
        for name, table in tables.items()
        if name in reader.kept
    }
    if rows:
        write_tables(_in_its_folder(remembered.kept_path(reader.kind)), reader.schema.values(), rows)


def has_kept_tables(reader: Reader) -> bool:
    return remembered.kept_path(reader.kind).exists()


def forget_tables(reader: Reader) -> None:
    """Raises ExportError."""
    try:
        remembered.kept_path(reader.kind).unlink(missing_ok=True)
    except OSError as error:
        raise ExportError(remembered.kept_path(reader.kind), "it is in use, or may not be deleted") from error


def remember_layouts(sheets: Sequence[Sheet], layouts: Sequence[Layout]) -> None:
    """Raises ExportError."""
    with replacing(_in_its_folder(remembered.layouts_path())) as mapping:
        mapping.write_text(remembered.with_layouts(sheets, layouts), "utf-8")


def remember_answer(question: Question, answer: Answer) -> None:
    """Files with the same headers are read that way from now on. Raises ExportError."""
    with replacing(_in_its_folder(remembered.layouts_path())) as mapping:
        mapping.write_text(remembered.with_answer(question, answer), "utf-8")


def _in_its_folder(path: Path) -> Path:
    with suppress(OSError):  # the write that follows says what is wrong
        path.parent.mkdir(parents=True, exist_ok=True)
    return path
