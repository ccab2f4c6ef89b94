"""The courier day's workbook: its schema, what is assumed where it is silent, and its validation."""

from importers.couriers.assume import with_assumptions
from importers.couriers.build import build, check
from importers.couriers.schema import SCHEMA
from importers.readers import Reader

__all__ = ["READER"]

READER = Reader(SCHEMA, build, check, with_assumptions, ("Couriers", "Vehicle types", "Traffic", "Settings"))
