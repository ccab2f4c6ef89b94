"""Brings a job's times to a window for its start and a duration, however they are given."""

import math
from statistics import median_low

from engine.model.words import DAY, counted
from importers import hours
from importers.cells import numbers, times
from importers.cells.statuses import is_off
from importers.columns.grid import Grid, Reading
from importers.columns.layout import Said
from importers.columns.sample import clock, number, spans
from importers.planners.day.schema import JOBS
from importers.planners.day.visit_or_window import minutes_between, only_span, weigh_times

_MIDNIGHT = "", "00:00", "23:59", "23:59:59", "24:00"
_NONE, _USUAL = "empty is 0", "empty is usual"


def settle_times(grids: list[Grid]) -> None:
    """Leaves the jobs with `From`, `To`, `Window` and `Duration` alone."""
    for grid in (it for it in grids if it.schema is JOBS):
        _free_whole_days(grid)
        weigh_times(grid)
        _split_visit(grid)
        _take_end(grid)
        _take_start(grid)
        _fill_durations(grid)
        _take_latest_end(grid)
        _join_windows(grid)


def _free_whole_days(grid: Grid) -> None:
    """A calendar has what may be done at any time from midnight to midnight."""
    start, end = grid["Start"], grid["End"]
    if start:
        ends = end.cells if end else [""] * len(start.cells)
        whole = {row for row, it in enumerate(start.cells) if it == "00:00" and ends[row] in _MIDNIGHT}
        is_night_work = any(it >= "21:00" or "00:00" < it < "05:00" for it in start.cells)
        for field in filter(None, (start, end) if end or not is_night_work else ()):
            field.cells = [text * (row not in whole) for row, text in enumerate(field.cells)]


def _split_visit(grid: Grid) -> None:
    if (visit := grid["Start and end"]) and grid["Start"]:
        grid.give(visit, "")
    elif visit:
        halves = [_start_and_end(text) for text in visit.cells]
        grid.add("Start", [start for start, _ in halves], visit)
        grid.add("End", [end for _, end in halves], visit)
        visit.is_used_up = True


def _start_and_end(text: str) -> tuple[str, str]:
    """What is not one span stays with the start, to be named there."""
    span = only_span(text)
    return (times.spell_time(span[0]), times.spell_time(span[1])) if span else (text, "")


def _take_end(grid: Grid) -> None:
    """With a start it gives the duration. Without one, the work must be over by then."""
    if not (end := grid["End"]):
        return
    starts = grid.cells("Start")
    if grid["Start"]:
        duration = grid.require("Duration", end)
        duration.cells = [
            old or _duration(*row) for old, *row in zip(duration.cells, starts, end.cells, strict=True)
        ]
    if not grid["Latest end"]:
        grid.add(
            "Latest end", ["" if start else text for start, text in zip(starts, end.cells, strict=True)], end
        )
    end.is_used_up = True


def _duration(start: str, end: str) -> str:
    """An end that cannot be read stays, to be named."""
    if (length := minutes_between(start, end)) is None:
        return end if start else ""
    return numbers.spell(length) if length else ""


def _take_start(grid: Grid) -> None:
    """Where a job has a window too, that is the rule, and its start is only where it stands so far."""
    if not (start := grid["Start"]):
        return
    windows = [it for name in ("From", "To", "Window") if (it := grid[name])]
    free = [not any(it.cells[row] for it in windows) for row in range(len(start.cells))]
    if not start.said and any(text and not is_free for text, is_free in zip(start.cells, free, strict=True)):
        message = f"Jobs may start anywhere in their window, and not just at their {start.label}."
        fixed = Reading(f"Keep to {start.name}", ((start, Said("Start")), *((it, Said()) for it in windows)))
        grid.ask(start, message, start.read_with("Anywhere in the window"), fixed)
    for field in grid.require("From", start), grid.require("To", start):
        rows = zip(field.cells, start.cells, free, strict=True)
        field.cells = [new if is_free else old for old, new, is_free in rows]
    start.is_used_up = True


def _fill_durations(grid: Grid) -> None:
    """In an export, an empty one stands for the other program's default, which is seldom no time at all."""
    duration = grid["Duration"]
    known = [it for text in grid.cells("Duration") if (it := number(text))]
    rows = zip(grid.cells("Duration"), grid.cells("Status"), strict=True)
    missing = sum(not (text or is_off(status)) for text, status in rows)
    if not (duration and known and missing) or duration.is_part or grid.is_own or grid.names_products:
        return
    usual = numbers.spell(median_low(known))
    if _USUAL in duration.details:
        duration.cells = [text or usual for text in duration.cells]
    elif _NONE not in duration.details:
        message = f"{duration.label} gives no duration for {counted(missing, 'job')}, so none was planned."
        ways = duration.read_with("No time", _NONE), duration.read_with(f"The usual {usual} min", _USUAL)
        grid.ask(duration, message, *ways)


def _take_latest_end(grid: Grid) -> None:
    if not (end := grid["Latest end"]):
        return
    if any(end.cells):
        opens, durations = grid.cells("From"), grid.cells("Duration")
        closes = grid.require("To", end)
        closes.cells = list(map(_latest_start, opens, closes.cells, end.cells, durations))
    end.is_used_up = True


def _latest_start(opens: str, closes: str, ends: str, duration: str) -> str:
    if (last := clock(ends)) is None:
        return ends or closes
    first = clock(opens)
    latest = hours.span(first, last)[1] - (number(duration) or 0)
    if first is not None and latest < first - 0.01:
        return f"{ends} less {duration} min, which is before {opens},"
    return times.spell_time(min(latest % DAY if latest < 0 else latest, clock(closes) or math.inf))


def _join_windows(grid: Grid) -> None:
    """Further windows are choices. Opening hours beside a slot must both be kept to."""
    further = [it for it in grid.used if it.meaning[-1].isdigit()]
    window, ends = grid["Window"], [it for name in ("From", "To") if (it := grid[name])]
    if not further and not (window and ends and not grid.is_own):
        return
    choices = [
        map(_both, *(grid.cells(f"{name}{number}") for name in ("Window", "From", "To")))
        for number in ("", " 2", " 3")
    ]
    cells = [", ".join(filter(None, row)) for row in zip(*choices, strict=True)]
    grid.require("Window", (ends or further)[0]).cells = cells
    for field in *ends, *further:
        field.is_used_up = True


def _both(window: str, opens: str, closes: str) -> str:
    """As a window's text. What cannot be read, or does not overlap, stays unreadable, to be named."""
    if not (opens or closes):
        return window
    if any(text and clock(text) is None for text in (opens, closes)):
        return f"{opens} to {closes}"
    first, last = hours.span(clock(opens), clock(closes))
    others = [hours.span(*it) for it in spans(window)] if window else [(first, last)]
    shared = tuple((max(first, a), min(last, b)) for a, b in others if max(first, a) <= min(last, b))
    return times.spell_windows(shared) or f"{window} as well as {opens} to {closes}"
