"""What the user has said about columns, with `--column` or by answering a question."""

import re
from collections.abc import Iterable, Mapping, Sequence

from engine.model.words import listed
from importers.cells.text import plain, quoted
from importers.columns.layout import Layout, Said, column_names
from importers.columns.names import SURE, meanings, units_of
from importers.findings import Finding
from importers.schema import Column, Kind, Schema, TableSchema
from importers.sheets.sheet import Sheet

Answers = Mapping[str, str]  # a header, or `Table!header`, and its meaning as `Said` spells it

_DETAILS = {
    Kind.DATE: "day first|month first|deadline",
    Kind.TIME: "day first|month first|clock|as written|local|in the afternoon|deadline",
    Kind.WINDOWS: "day first|month first",
    Kind.STATUS: "with .+|without .+|known words|yes is off",
    Kind.PRIORITY: "1 first|.+ is (urgent|normal|low)",
    Kind.LOAD: "per order|per line|per piece|per row|as written|no sign",
    Kind.MINUTES: "per order|per line|as written|empty is (0|usual)",
    Kind.NAME: "first named|or anyone|first shift|separate jobs|one stop|a stop each",
}
_OF_ANY_COLUMN = "depot row|no depot row"


def said_of(table: TableSchema, sheet: Sheet, header: int, answers: Answers) -> dict[int, Said]:
    """By column. A meaning that this table lacks is for another sheet."""
    said = {}
    for index, name in enumerate(column_names(sheet, header) if answers else ()):
        for key, text in answers.items():
            if _names(key, table, name):
                given = Said.read(text)
                if not given.meaning:
                    said[index] = given
                elif column := _column(table, given.meaning):
                    said[index] = given._replace(meaning=column.name)
    return said


def gathered(answers: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Each header once. Of answers that give it the same meaning, the details add up."""
    said: dict[str, Said] = {}
    for header, text in answers:
        new = Said.read(text)
        old = said.pop(header, new)
        details = old.details + new.details if old.meaning == new.meaning else new.details
        said[header] = new._replace(details=tuple(dict.fromkeys(details)))
    return {header: str(it) for header, it in said.items()}


def unheeded(
    schema: Schema, sheets: Sequence[Sheet], layouts: Sequence[Layout], answers: Answers
) -> list[Finding]:
    """A fault for each answer that names no column, no meaning of its table, or no detail of that."""
    used = [
        (schema[it.table], column_names(sheet, it.header))
        for sheet, it in zip(sheets, layouts, strict=True)
        if it.table
    ]
    faults = []
    for key, text in answers.items():
        said = Said.read(text)
        tables = [table for table, names in used if any(_names(key, table, it) for it in names)]
        columns = [column for table in tables if (column := _column(table, said.meaning))]
        if not said.meaning and not said.details and _is_anywhere(key, sheets):
            continue  # it is not used, whatever its sheet has been read as
        if not tables:
            headers = list(dict.fromkeys(name for _, names in used for name in names))
            why = f"no column has this header. The headers are {listed(map(quoted, headers[:40]))}"
        elif said.meaning and not columns:
            why = f"{tables[0].name} have no {said.meaning}. They have {listed(tables[0].column_named)}"
        elif odd := [it for it in said.details if not _is_detail(it, columns)]:
            why = f"{quoted(odd[0])} is nothing that can be said of {said.meaning or 'an unused column'}"
        else:
            continue
        faults.append(Finding(f'--column "{key}={text}": {why}.'))
    return faults


def _is_anywhere(key: str, sheets: Sequence[Sheet]) -> bool:
    wanted = {plain(key), plain(key.partition("!")[2])} - {""}
    return any(plain(text) in wanted for sheet in sheets for row in sheet.rows[:40] for text in row)


def _names(key: str, table: TableSchema, header: str) -> bool:
    return " ".join(key.casefold().split()) in (header.casefold(), f"{table.name}!{header}".casefold())


def _column(table: TableSchema, meaning: str) -> Column | None:
    found = meanings(table.meanings, meaning, table.subject)
    return found[0].column if found and found[0].score >= SURE else None


def _is_detail(detail: str, columns: Sequence[Column]) -> bool:
    forms = "|".join([_OF_ANY_COLUMN, *(_DETAILS[it.kind] for it in columns if it.kind in _DETAILS)])
    return bool(re.fullmatch(forms, plain(detail))) or any(plain(detail) in units_of(it) for it in columns)
