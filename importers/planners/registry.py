"""Each planner's reader, and which of them some tables are for."""

from collections.abc import Collection

from engine.planners.registry import PLANNERS
from importers.planners.contract import Reader
from importers.tables import Tables


def reader(kind: str) -> Reader:
    """It is loaded only when asked for."""
    match kind:
        case "day":
            from importers.planners import day

            return day.READER
        case "couriers":
            from importers.planners import couriers

            return couriers.READER
        case "haul":
            from importers.planners import haul

            return haul.READER
        case _:
            from importers.planners import dock

            return dock.READER


def readers() -> list[Reader]:
    """The day plan's first."""
    return [reader(kind) for kind in PLANNERS]


def kind_of(tables: Collection[str]) -> str:
    """The main table decides. Without one, the planner that knows most of the tables."""
    for planner in PLANNERS.values():
        if planner.jobs in tables:
            return planner.kind
    return max(readers(), key=lambda it: sum(name in it.schema for name in tables)).kind


def reader_for(tables: Tables) -> Reader:
    return reader(kind_of(tables))
