"""How each planner's tables become its problem. Each planner's package has its `READER`."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Generic

from engine.model.problem import P_co
from engine.model.words import listed
from importers.cells.text import tidy
from importers.cells.values import spelled
from importers.columns.extract import Steps
from importers.columns.names import setting_named
from importers.findings import Finding, raise_faults
from importers.records import in_table_order
from importers.schema import Column, Schema, TableSchema
from importers.streets.source import TravelSource
from importers.tables import Row, Table, Tables

# Measures the travel, which is slow, and makes the problem. It adds to the findings, or raises InputError.
Build = Callable[[TravelSource | None], P_co]


@dataclass(frozen=True, eq=False)
class Reader(Generic[P_co]):
    """`validate` gets the tables with what `assume` has added, and notes what shows without travel times."""

    kind: str
    schema: Schema
    validate: Callable[[Tables, list[Finding]], Build[P_co]]
    assume: Callable[[Tables], tuple[Tables, list[Finding]]] = lambda tables: (tables, [])
    kept: tuple[str, ...] = ()  # the tables that can be kept from day to day, the one that matters first
    steps: Steps = field(default_factory=Steps)

    @property
    def main(self) -> TableSchema:
        return next(iter(self.schema.values()))

    @property
    def no_table(self) -> str:
        usual = [it.name for it in self.main.columns if it.required or it.name == self.main.key]
        usual += [it.name for it in self.main.columns if it.name.lower().endswith(("latitude", "longitude"))]
        return (
            f"No table of {self.main.name.lower()} was found. It needs a sheet {self.main.name}, "
            f"or a row of headers such as {listed(usual)}."
        )

    def read(self, tables: Tables, source: TravelSource | None = None) -> tuple[P_co, list[Finding]]:
        """The problem, with warnings and assumptions. Raises InputError with every fault."""
        assumptions, findings, build = self._validated(tables)
        raise_faults(findings)
        return build(source), assumptions + findings

    def check(self, tables: Tables) -> list[Finding]:
        """The faults, warnings and assumptions that show at once."""
        assumptions, findings, _ = self._validated(tables)
        return assumptions + findings

    def _validated(self, tables: Tables) -> tuple[list[Finding], list[Finding], Build[P_co]]:
        (tables, assumptions), findings = self.assume(tables), list[Finding]()
        build = self.validate(tables, findings)
        in_table_order(self.schema, findings)
        return assumptions, findings, build

    def column_of(self, table: str, column: str) -> Column | None:
        """None for one of the user's own. For a value in `Settings`, `column` is the setting's name."""
        if table not in self.schema:
            return None
        return self.schema[table].column_named.get(column) or setting_named(self.schema[table], column)

    def normalise(self, table: str, column: str, text: str) -> str:
        """A typed cell in its plain spelling, or as typed if it is unreadable."""
        known = self.column_of(table, column)
        return spelled(known, text) if known else tidy(text)

    def with_setting(self, tables: Tables, name: str, text: str) -> Tables:
        """The tables with that setting changed or added. Empty text stands for its default."""
        schema = self.schema["Settings"]
        setting = setting_named(schema, name)
        if not setting:
            raise KeyError(name)
        table = tables.get(schema.name, Table(schema.name, ()))
        same = [i for i, row in enumerate(table.rows) if setting_named(schema, row["Setting"]) is setting]
        cells = {"Setting": setting.name, "Value": spelled(setting, text)}
        rows = [row for i, row in enumerate(table.rows) if i not in same]
        rows.insert(
            same[0] if same else len(rows), Row({**table.rows[same[0]].cells, **cells} if same else cells)
        )
        columns = tuple(dict.fromkeys((*cells, *table.columns)))
        return {**tables, schema.name: replace(table, columns=columns, rows=tuple(rows))}
