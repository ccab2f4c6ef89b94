"""The day plan's workbook: its schema, what is assumed where it is silent, and its validation."""

from importers.columns.extract import Steps
from importers.planners.contract import Reader
from importers.planners.day.assume import with_assumptions
from importers.planners.day.build import validate
from importers.planners.day.depot_rows import take_depot_rows
from importers.planners.day.fleet_columns import weigh_fleet
from importers.planners.day.schema import SCHEMA
from importers.planners.day.visit_times import settle_times

READER = Reader(
    "day",
    SCHEMA,
    validate,
    with_assumptions,
    kept=("Workers", "Vehicles", "Depots", "Settings"),
    steps=Steps(first=(take_depot_rows,), last=(settle_times, weigh_fleet)),
)
