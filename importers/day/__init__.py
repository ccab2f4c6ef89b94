"""The day plan's workbook: its schema, what is assumed where it is silent, and its validation."""

from importers.day.assume import with_assumptions
from importers.day.build import build_day, check_day
from importers.day.schema import SCHEMA
from importers.readers import Reader

__all__ = ["READER", "build_day", "check_day"]

READER = Reader(SCHEMA, build_day, check_day, with_assumptions, ("Workers", "Vehicles", "Depots", "Settings"))
