"""The long haul's workbook: its schema, what is assumed where it is silent, and its validation."""

from importers.haul.assume import with_assumptions
from importers.haul.build import build_haul, check_haul
from importers.haul.schema import SCHEMA
from importers.readers import Reader

READER = Reader(
    SCHEMA, build_haul, check_haul, with_assumptions, ("Roads", "Places", "Trucks", "Drivers", "Settings")
)
