"""The cross-dock's workbook: its schema and its validation."""

from importers.dock.build import build_week, check_week
from importers.dock.schema import SCHEMA
from importers.readers import Reader

READER = Reader(SCHEMA, build_week, check_week, kept=("Products", "Boxes", "Settings"))
