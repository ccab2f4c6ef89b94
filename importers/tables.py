"""The user's tables under the product's own sheet and column names: what the window edits and saves."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Row:
    """Every cell is text, in one plain spelling (`08:30`, `1.5`, `yes`), or as typed if unreadable."""

    cells: Mapping[str, str]
    line: int | None = None  # the row number in the user's sheet

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")


@dataclass(frozen=True)
class Table:
    """`columns` are the product's, such as `Shift start`, and then the user's own."""

    name: str
    columns: tuple[str, ...]
    rows: tuple[Row, ...] = ()
    file: str = ""
    sheet: str = ""
    letters: Mapping[str, str] = field(default_factory=dict)  # each column's letter in the user's sheet


Tables = Mapping[str, Table]
