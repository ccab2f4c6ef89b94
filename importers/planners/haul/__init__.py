"""The long haul's workbook: its schema, what is assumed where it is silent, and its validation."""

from importers.planners.contract import Reader
from importers.planners.haul.assume import with_assumptions
from importers.planners.haul.build import build_haul, check_haul
from importers.planners.haul.schema import SCHEMA

READER = Reader(
    "haul",
    SCHEMA,
    build_haul,
    check_haul,
    with_assumptions,
    ("Roads", "Places", "Trucks", "Drivers", "Settings"),
)
