"""The courier day's workbook: its schema, what is assumed where it is silent, and its validation."""

from importers.planners.contract import Reader
from importers.planners.couriers.assume import with_assumptions
from importers.planners.couriers.build import validate
from importers.planners.couriers.schema import SCHEMA

READER = Reader(
    "couriers", SCHEMA, validate, with_assumptions, ("Couriers", "Vehicle types", "Traffic", "Settings")
)
