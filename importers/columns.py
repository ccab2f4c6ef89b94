"""How a planner describes its workbook. Reading, the table editor and the template all work from this."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property


class Kind(StrEnum):
    TEXT = "text"
    NAME = "name"
    LIST = "list"
    NUMBER = "number"
    COUNT = "count"
    LOAD = "load"
    PRIORITY = "priority"
    MINUTES = "minutes"
    HOURS = "hours"
    KM = "km"
    SPEED = "speed"
    COORDINATE = "coordinate"  # X or Y
    LATITUDE = "latitude"
    LONGITUDE = "longitude"
    TIME = "time"
    WINDOWS = "windows"
    YES_NO = "yes/no"
    CHOICE = "choice"
    CHOICES = "choices"


POSITIONS = frozenset({Kind.COORDINATE, Kind.LATITUDE, Kind.LONGITUDE})
_NUMERIC = POSITIONS | {
    Kind.NUMBER, Kind.COUNT, Kind.LOAD, Kind.PRIORITY, Kind.MINUTES, Kind.HOURS, Kind.KM, Kind.SPEED
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Column:
    """A column or a setting. `words` are other names for it, best first; `?` marks one that is a guess."""

    name: str
    kind: Kind
    help: str
    words: str = ""
    default: str = ""  # what an empty cell stands for, where a cell could say the same
    options: Mapping[str, str] = field(default_factory=dict)  # each choice, and other words for it
    least: float = 0.0  # for amounts
    refers_to: str = ""  # the table whose names it holds
    parts: tuple[str, ...] = ()  # it is split into these two columns, or added to this one, when read

    @property
    def choices(self) -> tuple[str, ...]:
        return ("yes", "no") if self.kind is Kind.YES_NO else tuple(self.options)

    @property
    def is_numeric(self) -> bool:
        return self.kind in _NUMERIC

    @property
    def takes_one_value(self) -> bool:
        return self.kind not in (Kind.LIST, Kind.WINDOWS, Kind.CHOICES)


@dataclass(frozen=True, eq=False)
class TableSchema:
    """The first column names the row. `shorthands` are accepted in files, and never appear in a table."""

    name: str
    help: str
    words: str
    columns: tuple[Column, ...]
    shorthands: tuple[Column, ...] = ()
    settings: tuple[Column, ...] = ()  # for a table of Setting and Value
    may_be_matrix: bool = False  # other headers are then names of places, and no row has a name of its own

    @property
    def key(self) -> str:
        return self.columns[0].name

    @cached_property
    def column_named(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns + self.shorthands}

    @cached_property
    def place_columns(self) -> frozenset[str]:
        named = self.column_named.items()
        return frozenset(
            name for name, it in named if it.kind in POSITIONS or name in ("Address", "Coordinates")
        )


Schema = Mapping[str, TableSchema]  # the main table first
