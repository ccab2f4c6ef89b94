"""The cross-dock's workbook: its schema and its validation."""

from importers.planners.contract import Reader
from importers.planners.dock.build import validate
from importers.planners.dock.schema import SCHEMA

READER = Reader("dock", SCHEMA, validate, kept=("Products", "Boxes", "Settings"))
