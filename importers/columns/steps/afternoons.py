"""Spans that end before they start: by a clock of 12 hours, or as a way of saying any time."""

from engine.model.words import DAY
from importers.cells.times import spell_time
from importers.columns.grid import Field, Grid
from importers.columns.sample import clock
from importers.schema import Kind

_PAIRS = ("From", "To"), ("Start", "End"), ("Shift start", "Shift end")
_NOON = DAY / 2
_LONGEST_NIGHT = 14 * 60  # minutes; nobody means a longer span over midnight without saying so
_AFTERNOON = "in the afternoon"


def weigh_ends_of_spans(grids: list[Grid]) -> None:
    for grid in (it for it in grids if not it.is_own):
        for first, last in ((grid[a], grid[b]) for a, b in _PAIRS):
            if first and last:
                _move_to_afternoon(grid, first, last)
        if grid.schema.is_of_work:
            _free_from_midnight_to_midnight(grid)


def _move_to_afternoon(grid: Grid, first: Field, last: Field) -> None:
    spans = [(clock(a), clock(b)) for a, b in zip(first.cells, last.cells, strict=True)]
    odd = {row: end for row, (start, end) in enumerate(spans) if start and end and _is_odd(start, end)}
    if not odd or "as written" in last.details:
        return
    row = min(odd)
    typed, meant = f"{first.cells[row]} to {last.cells[row]}", spell_time(odd[row] + _NOON)
    message = f"In {first.label} and {last.label}, {typed} was read as ending at {meant}."
    last.cells = [spell_time(odd[at] + _NOON) if at in odd else text for at, text in enumerate(last.cells)]
    if _AFTERNOON not in last.details:
        ways = (
            last.read_with("In the afternoon", _AFTERNOON),
            last.read_with("The next morning", "as written"),
        )
        grid.ask(last, message, *ways, values=[last.typed[at] for at in odd])


def _is_odd(start: float, end: float) -> bool:
    return 60 <= end < start < end + _NOON and end < _NOON and end + DAY - start > _LONGEST_NIGHT


def _free_from_midnight_to_midnight(grid: Grid) -> None:
    opens, closes = grid["From"], grid["To"]
    if opens and closes:
        free = [a == b == "00:00" for a, b in zip(opens.cells, closes.cells, strict=True)]
        for field in opens, closes:
            field.cells = ["" if is_free else text for text, is_free in zip(field.cells, free, strict=True)]
    for field in grid.of_kind(Kind.WINDOWS):
        field.rewrite(lambda text: "" if text == "00:00-00:00" else text)
