"""A table's rows as values, with a finding for each cell or name that cannot be used."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from rapidfuzz import process

from engine.model.words import listed
from importers.cells.statuses import is_off
from importers.cells.text import Unreadable, quoted
from importers.cells.values import is_readable, value_of
from importers.columns.names import setting_named
from importers.findings import Finding
from importers.schema import Column, Schema, TableSchema
from importers.tables import Table, Tables


@dataclass
class Records:
    """An empty or unreadable cell has its column's default, or None, so that checking can go on."""

    schema: TableSchema
    table: Table
    findings: list[Finding]
    rows: dict[int, dict[str, Any]] = field(default_factory=dict)  # by their index in the table
    set_aside: dict[int, str] = field(default_factory=dict)  # what is wrong with each bad row
    _spellings: dict[str, list[str]] = field(default_factory=dict)
    _left_out: dict[str, str] = field(default_factory=dict)  # why, by the row's name in lower case
    _said_to_be_off: set[tuple[str, str]] = field(default_factory=set)  # names, each with a column

    @classmethod
    def read(cls, schema: TableSchema, tables: Tables, findings: list[Finding]) -> "Records":
        records = cls(schema, tables.get(schema.name, Table(schema.name, ())), findings)
        defaults = {column.name: value_of(column, column.default) for column in schema.columns}
        for index, row in enumerate(records.table.rows):
            if "Status" in defaults and is_off(row["Status"]):
                records._left_out[row[schema.key].casefold()] = f"is {quoted(row['Status'])}"
            elif any(row.cells.values()):
                records.rows[index] = values = dict(defaults)
                for name, text in row.cells.items():
                    if text and name in defaults:
                        value = records._value(schema.column_named[name], text, index, name)
                        values[name] = defaults[name] if value is None else value
        for index in records.rows:  # one row that is on is enough
            records._left_out.pop(records.table.rows[index][schema.key].casefold(), None)
        if records._has_its_columns():
            records._check_names()
            records._check_required()
        return records

    def __iter__(self) -> Iterator[tuple[int, dict[str, Any]]]:
        return iter(self.rows.items())

    def fault(self, message: str, row: int | None = None, column: str = "") -> None:
        self.findings.append(self.table.finding(message, row, column))

    def warn(self, message: str, row: int | None = None, column: str = "") -> None:
        self.findings.append(self.table.finding(message, row, column, fatal=False))

    def setting_fault(self, name: str, message: str) -> None:
        """For a table of settings: at that setting's value, if it has a row."""
        key, value = self.schema.column_named
        wanted = setting_named(self.schema, name)
        rows = (index for index, it in self if setting_named(self.schema, it[key] or "") is wanted)
        self.fault(message, next(rows, None), value)

    def names(self) -> list[str]:
        return [values[self.schema.key] or "" for values in self.rows.values()]

    def named(self, name: str) -> str | None:
        """The row's name as it is spelled in this table; letter case counts only where it has to."""
        spellings = self._spellings.get(name.casefold(), [])
        return name if name in spellings else spellings[0] if len(spellings) == 1 else None

    def resolve(self, column: str, target: "Records") -> None:
        """Respells the names in a column as the table that they refer to has them."""
        for index, values in self:
            if isinstance(given := values[column], str):
                values[column] = self._known(given, target, index, column)
            elif given:
                whole = target.named(self.table.rows[index][column])  # a name may hold a comma
                found = [whole] if whole else [self._known(it, target, index, column) for it in given]
                values[column] = tuple(dict.fromkeys(filter(None, found)))

    def spare_the_rest(self, keeps_rows: bool) -> None:
        """In an export, which the user cannot well correct, a few bad rows do not stop the good ones.

        Rows of work are kept, to be listed as unplanned, so their names must be sound.
        """
        own = (it for it in self.findings if it.fatal and it.table == self.schema.name and it.row is not None)
        faults = {it for it in own if not (keeps_rows and it.column == self.schema.key)}
        if not self.table.spares(len({it.row for it in faults}), len(self.rows)):
            return
        outcome = "It stays unplanned." if keeps_rows else "This row is left out."
        for at, finding in enumerate(self.findings):
            if finding in faults and finding.row is not None:
                name = self.table.rows[finding.row][self.schema.key]
                self.findings[at] = replace(
                    finding, message=f"{name}: {finding.message} {outcome}", fatal=False
                )
                self.set_aside.setdefault(finding.row, finding.message)
        for index in () if keeps_rows else self.set_aside:
            name = self.rows.pop(index)[self.schema.key] or ""
            if name not in self.names():
                self._spellings.pop(name.casefold(), None)
                self._left_out[name.casefold()] = "has a bad row"

    def extras(self, index: int) -> tuple[tuple[str, str], ...]:
        row = self.table.rows[index]
        return tuple((name, row[name]) for name in self.table.columns if name not in self.schema.reserved)

    def settings(self) -> dict[str, Any]:
        """For a table of settings: every setting's value."""
        chosen: dict[str, Any] = {}
        name_column, value_column = self.schema.column_named
        for index, values in self:
            name, text = values[name_column], values[value_column] or ""
            if not (setting := setting_named(self.schema, name or "")):
                if name:
                    self.warn(f"{quoted(name)} is not a setting, and is unused.", index, name_column)
                continue
            value = self._value(setting, text, index, value_column)
            if value is not None and chosen.setdefault(setting.name, value) != value:
                self.fault(f"{setting.name} is repeated, with another value.", index, value_column)
        return {it.name: value_of(it, it.default) for it in self.schema.settings} | chosen

    def _value(self, column: Column, text: str, index: int, heading: str) -> Any:
        try:
            return value_of(column, text)
        except Unreadable as cause:
            self.fault(f"{column.name} {quoted(text)} {cause}.", index, heading)
            return None

    def _known(self, name: str, target: "Records", index: int, column: str) -> str | None:
        has_no_names = target.rows and target.schema.key not in target.table.columns  # which is said already
        if not (known := target.named(name)) and (why := target._left_out.get(name.casefold())):
            if (name, column) not in self._said_to_be_off:
                self._said_to_be_off.add((name, column))
                self.warn(f"{name} {why}, so {column} does not hold where it names them.")
        elif not known and not has_no_names:
            kind = target.schema.key.lower()
            self.fault(f"{column}: unknown {kind} {quoted(name)}.{target._hint(name)}", index, column)
        return known

    def _hint(self, name: str) -> str:
        if not self.rows:
            return f" There is no table of {self.schema.name}."
        near = process.extractOne(name, self.names()[:500], processor=str.casefold, score_cutoff=80)
        return f" Is it {quoted(near[0])}?" if near else f" It is not in {self.schema.name}."

    def _has_its_columns(self) -> bool:
        schema = self.schema
        needed = [it.name for it in schema.columns if it.required or schema.settings or it.name == schema.key]
        missing = [name for name in needed if name not in self.table.columns and self.table.rows]
        for name in missing:
            self.fault(f"The column {name} is missing. {columns_found(self.table.columns)}", None, name)
        return schema.key not in missing and not (missing and schema.settings)

    def _check_required(self) -> None:
        for column in self.schema.columns[1:]:
            if column.required and column.name in self.table.columns:
                for index in (index for index, values in self if values[column.name] is None):
                    if is_readable(column, self.table.rows[index][column.name]):  # else it is named already
                        self.fault(f"{column.name} is empty.", index, column.name)

    def _check_names(self) -> None:
        key = self.schema.key
        first: dict[str, int] = {}
        for index, values in self:
            if not isinstance(name := values[key], str):
                if name is None and is_readable(self.schema.columns[0], self.table.rows[index][key]):
                    why = ": this row has no name" if self.schema.unique else ""
                    self.fault(f"{key} is empty{why}.", index, key)
            elif first.setdefault(name, index) == index:
                self._spellings.setdefault(name.casefold(), []).append(name)
            elif self.schema.unique and not self.schema.settings:
                earlier = self.table.finding("", first[name], key)
                where = f"cell {earlier.cell}" if earlier.cell else f"row {first[name] + 1}"
                elsewhere = f" of {earlier.file}" if self.table.rows[index].origin and earlier.file else ""
                self.fault(
                    f"The name {quoted(name)} is repeated: it is also in {where}{elsewhere}.", index, key
                )


def read_all(
    schema: Schema, tables: Tables, findings: list[Finding], lenient: bool = False
) -> dict[str, Records]:
    """Every table but a matrix, with the names in one table checked against the others.

    `lenient` is for a planner that can list a bad row of its main table as unplanned.
    """
    named = {it.name: Records.read(it, tables, findings) for it in schema.values() if not it.may_be_matrix}
    files = ", ".join(dict.fromkeys(table.file for table in tables.values() if table.file))
    lacking = [
        name for at, (name, it) in enumerate(named.items()) if (it.schema.required or not at) and not it.rows
    ]
    all_off = [name for name, it in named.items() if it._left_out and not it.rows]
    for name in dict.fromkeys(lacking + all_off):
        if name in all_off:
            named[name].fault(
                f"There are no {name.lower()} on this day: every row is left out by its date or status."
            )
        elif name in tables:
            named[name].fault(f"There are no {name.lower()}: the table has no rows below its header.")
        else:
            message = f"The sheet {name} is missing: no table of {name.lower()} was found."
            findings.append(Finding(message, file=files, table=name))
    main, *others = named.values()
    for records in (it for it in others if lenient and "Status" in it.schema.column_named):
        records.spare_the_rest(keeps_rows=False)
    for records in named.values():
        for column in records.schema.columns:
            if column.refers_to and column.refers_to not in lacking:
                records.resolve(column.name, named[column.refers_to])
    if lenient:
        main.spare_the_rest(keeps_rows=True)
    return named


def in_table_order(schema: Schema, findings: list[Finding]) -> None:
    """Sorts them, so that faults can be corrected from top to bottom."""

    def position(finding: Finding) -> tuple[int, int, int]:
        table = schema.get(finding.table) or next(iter(schema.values()))
        column = [*table.column_named, finding.column].index(finding.column)
        return list(schema).index(table.name), -1 if finding.row is None else finding.row, column

    findings.sort(key=position)


def given(value: float | None, otherwise: float) -> float:
    """Unlike `or`, this keeps a zero."""
    return otherwise if value is None else value


def columns_found(columns: Iterable[str]) -> str:
    return f"The columns are {listed(map(quoted, list(columns)[:20]))}."
