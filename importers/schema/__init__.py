from importers.columns import Column, Kind, TableSchema
from importers.day import READER

__all__ = ["SETTINGS", "TABLES", "Column", "Kind", "TableSchema", "column_of", "normalise"]

TABLES = READER.schema
SETTINGS = {setting.name: setting for setting in TABLES["Settings"].settings}
column_of, normalise = READER.column_of, READER.normalise
