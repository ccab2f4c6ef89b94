"""The tables and settings that the product knows, for those who show or edit them."""

from importers.cells.text import tidy
from importers.cells.values import spelled
from importers.columns import Column, Kind, TableSchema
from importers.schema import day
from importers.sheets.headers import setting_named

__all__ = ["SETTINGS", "TABLES", "Column", "Kind", "TableSchema", "column_of", "normalise"]

TABLES = day.DAY_PLAN
SETTINGS = {setting.name: setting for setting in day.SETTINGS.settings}


def column_of(table: str, column: str) -> Column | None:
    """None for one of the user's own. For a value in `Settings`, `column` is the setting's name."""
    if table not in TABLES:
        return None
    return TABLES[table].column_named.get(column) or setting_named(TABLES[table], column)


def normalise(table: str, column: str, text: str) -> str:
    """A typed cell in its plain spelling, or as typed if it is unreadable."""
    known = column_of(table, column)
    return spelled(known, text) if known else tidy(text)
