"""Asks about what an export keeps with a worker or a vehicle, and `fleet` has no place for."""

from importers.columns.grid import Grid
from importers.planners.day.schema import JOBS, OF_ITS_DRIVER, OF_THEIR_CAR, VEHICLES, WORKERS
from importers.schema import Kind


def weigh_fleet(grids: list[Grid]) -> None:
    has_workers = any(it.schema is WORKERS and it.lines for it in grids)
    is_on_a_map = not any(it.schema is JOBS and _has_coordinates(it) for it in grids)
    for grid in (it for it in grids if it.schema in (WORKERS, VEHICLES)):
        _weigh_address(grid, is_on_a_map)
        if grid.schema is VEHICLES and has_workers:
            _weigh_hours(grid)
            _leave_to(WORKERS.name, OF_ITS_DRIVER, grid)
        elif grid.schema is WORKERS and any(it.schema is VEHICLES and it.lines for it in grids):
            _leave_to(VEHICLES.name, OF_THEIR_CAR, grid)


def _has_coordinates(grid: Grid) -> bool:
    return bool(grid.of_kind(Kind.LATITUDE, Kind.COORDINATE) or grid["Coordinates"])


def _weigh_address(grid: Grid, is_on_a_map: bool) -> None:
    """Jobs that have coordinates need no map, and a home's address would."""
    address = grid["Address"]
    if _has_coordinates(grid) or (address and (address.said or is_on_a_map)):
        return
    for field in grid.used:
        if (field.meaning, *grid.column(field).parts)[-1].lower().endswith("address"):
            grid.give(field, "")
    if address and any(address.typed) and not grid["Depot"]:
        message = f"{address.label} was not taken as where they start, as that needs a street map."
        at_home = address.read_as("They start there", "Address")
        grid.ask(address, message, address.left_out("They start at the depot"), at_home)


def _weigh_hours(vehicles: Grid) -> None:
    """They can be kept to only if all vehicles have the same, or each has its driver."""
    hours = [it for it in vehicles.used if it.meaning.startswith("Shift")]
    if any(len(set(it.cells)) > 1 for it in hours) and not vehicles["Driver"]:
        for field in hours:
            vehicles.give(field, "")


def _leave_to(table: str, columns: tuple[str, ...], grid: Grid) -> None:
    for field in (it for it in grid.used if it.meaning in columns):
        if any(field.cells) and not field.said:
            message = f"{field.label} was not used in planning: only the {table}' {field.meaning} counts."
            grid.ask(field, message, field.left_out())
        grid.give(field, "")
