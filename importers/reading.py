"""Reads the user's files into tables."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from importers import remembered
from importers.day.assume import with_assumptions
from importers.findings import Finding, InputError
from importers.schema import TABLES
from importers.sheets.extract import extract
from importers.sheets.files import SUFFIXES, load
from importers.sheets.layout import Layout, propose
from importers.sheets.sheet import Sheet
from importers.tables import Tables

__all__ = ["KEPT_TABLES", "SUFFIXES", "Draft", "kept_tables", "read_draft", "read_tables"]

KEPT_TABLES = ("Workers", "Vehicles", "Depots", "Settings")


@dataclass(frozen=True)
class Draft:
    """The files' sheets and how each is to be read. The import dialog corrects both."""

    sheets: tuple[Sheet, ...]
    layouts: tuple[Layout, ...]
    notes: tuple[Finding, ...] = ()

    def tables(self, kept: Tables | None = None) -> tuple[Tables, list[Finding]]:
        """What the files lack comes from the `kept` tables, or is assumed."""
        tables, findings = extract(TABLES, self.sheets, self.layouts)
        if "Jobs" in tables and not ("Workers" in tables and tables["Workers"].rows):
            for name, table in (kept or {}).items():
                if table.rows and not (name in tables and tables[name].rows):
                    tables[name] = table
                    findings.append(Finding(f"The {name} are those that you kept.", False, table=name))
        complete, assumptions = with_assumptions(tables)
        ordered = {name: complete[name] for name in TABLES if name in complete}
        return ordered, [*self.notes, *findings, *assumptions]


def read_tables(paths: Iterable[Path | str]) -> tuple[Tables, list[Finding]]:
    """The tables, with notes on how they were read. Raises InputError if no table can be made."""
    draft = read_draft(paths)
    tables, findings = draft.tables()
    if not tables:
        files = dict.fromkeys(sheet.file for sheet in draft.sheets)
        message = (
            "No table of jobs was found. It needs a sheet Jobs, or a row of headers such as Job, Latitude, "
            "Longitude and Duration."
        )
        raise InputError(Finding(message, file=file) for file in files or [""])
    if faults := [finding for finding in findings if finding.fatal]:
        raise InputError(faults)
    return tables, findings


def read_draft(paths: Iterable[Path | str]) -> Draft:
    """Raises InputError, naming every file that cannot be opened."""
    sheets: list[Sheet] = []
    findings: list[Finding] = []
    unique = list({Path(path).absolute(): Path(path) for path in paths}.values())
    for path in unique:
        try:
            loaded, notes = load(path)
        except InputError as error:
            loaded, notes = [], list(error.findings)
        has_namesake = sum(other.name == path.name for other in unique) > 1
        sheets += [replace(sheet, file=str(path)) if has_namesake else sheet for sheet in loaded]
        findings += notes
    if faults := [finding for finding in findings if finding.fatal]:
        raise InputError(faults)
    proposed, recalled = propose(TABLES, sheets), remembered.recall(TABLES, sheets)
    for index, layout in recalled.items():
        if (layout.table, layout.columns) != (proposed[index].table, proposed[index].columns):
            findings.append(sheets[index].note("Read in the way that you confirmed for these headers."))
    layouts = tuple(recalled.get(index, layout) for index, layout in enumerate(proposed))
    return Draft(tuple(sheets), layouts, tuple(findings))


def kept_tables() -> Tables:
    """The workers, vehicles, depots and settings that the user keeps from day to day, if any."""
    path = remembered.kept_path()
    if not path.exists():
        return {}
    sheets, _ = load(path)
    tables, _ = extract(TABLES, sheets, propose(TABLES, sheets))
    return {name: table for name, table in tables.items() if name in KEPT_TABLES}
