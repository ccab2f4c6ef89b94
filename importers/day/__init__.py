"""The day plan's workbook: its schema, what is assumed where it is silent, and its validation."""

from importers.day.build import build_day, check_day
from importers.day.settings import with_setting

__all__ = ["build_day", "check_day", "with_setting"]
