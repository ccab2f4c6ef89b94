"""The long haul's workbook: its schema, what is assumed where it is silent, and its validation."""

from importers.planners.contract import Reader
from importers.planners.haul.assume import with_assumptions
from importers.planners.haul.build import validate
from importers.planners.haul.schema import SCHEMA

READER = Reader(
    "haul", SCHEMA, validate, with_assumptions, kept=("Roads", "Places", "Trucks", "Drivers", "Settings")
)
