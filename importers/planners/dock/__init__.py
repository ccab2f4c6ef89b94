"""The cross-dock's workbook: its schema and its validation."""

from importers.planners.contract import Reader
from importers.planners.dock.build import build, check
from importers.planners.dock.schema import SCHEMA

READER = Reader("dock", SCHEMA, build, check, kept=("Products", "Boxes", "Settings"))
