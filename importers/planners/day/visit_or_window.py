"""Whether a job's two times are its visit from start to end, or a window for its start."""

import math
from collections import defaultdict
from itertools import pairwise
from statistics import median

from engine.model.words import DAY
from importers import hours
from importers.cells.statuses import is_off
from importers.cells.times import Span
from importers.columns.grid import Field, Grid, Reading
from importers.columns.layout import Said
from importers.columns.sample import clock, is_span, number, spans

_OF_A_WINDOW = "window earliest latest open close after before ready due available max allowed"
_LONGEST_VISIT = 120  # minutes, for most rows; longer spans are windows
_NEARLY_ALL = 0.9


def weigh_times(grid: Grid) -> None:
    """By the headers' words, and by how the spans compare with the durations."""
    _weigh_window(grid)
    _weigh_ends(grid)


def only_span(text: str) -> Span | None:
    found = spans(text)
    return found[0] if len(found) == 1 and math.isfinite(sum(found[0])) else None


def minutes_between(start: str, end: str) -> float | None:
    opens, closes = clock(start), clock(end)
    return None if opens is None or closes is None else hours.span(opens, closes)[1] - opens


def _is_vague(grid: Grid, field: Field) -> bool:
    """`Start`, `End`, `von` and `bis` are used for visits and for windows alike."""
    is_by_the_manual = grid.is_own and field.meaning in ("From", "To", "Window")
    is_a_limit = field.meaning == "Latest end" or field.header.says(_OF_A_WINDOW)
    return not (field.said or is_by_the_manual or is_a_limit)


def _equal_share(grid: Grid, lengths: list[float | None]) -> float | None:
    """Of the rows that have both, the share whose span is no longer than their duration."""
    durations = map(number, duration.cells) if (duration := grid["Duration"]) else ()
    pairs = [(length, it) for length, it in zip(lengths, durations, strict=False) if length and it]
    return sum(length < it + 1 for length, it in pairs) / len(pairs) if pairs else None


def _is_a_visit(grid: Grid, lengths: list[float | None]) -> bool:
    """With no duration to go by. Nobody stays an hour to hand over a parcel."""
    is_a_delivery = any(it.header.says("delivery") or it.meaning == "Load" for it in grid.used)
    return any(lengths) and not is_a_delivery and median(filter(None, lengths)) <= _LONGEST_VISIT


def _weigh_window(grid: Grid) -> None:
    window = grid["Window"]
    if not window or not _is_vague(grid, window):
        return
    if grid["Start"] and not window.sample.share(is_span):  # some other moment of the visit
        grid.give(window, "")
        return
    lengths = [(span[1] - span[0]) % DAY if (span := only_span(it)) else None for it in window.cells]
    if not any(lengths) or any(spans(it) and not only_span(it) for it in window.cells):
        return
    share = _equal_share(grid, lengths)
    if share is None and _is_a_visit(grid, lengths):
        visit = window.read_as("The whole visit", "Start and end")
        slot = window.read_as("A window to start in", "Window")
        grid.ask(window, f"{window.label} was read as the visit from its start to its end.", visit, slot)
    if _is_a_visit(grid, lengths) if share is None else share >= _NEARLY_ALL:
        grid.give(window, "Start and end")


def _weigh_ends(grid: Grid) -> None:
    start, end = grid["Start"], grid["End"]
    if start and end and (grid["From"] or grid["To"] or grid["Window"]):
        return
    first, last = start or grid["From"], end or grid["Latest end"] or grid["To"]
    if first and last and not last.said and first.header.says("complete") and last.meaning == "Latest end":
        grid.give(last, "To")  # `complete after` and `complete before` are a routing program's window
    if first and not last and _is_vague(grid, first) and not first.header.says("from"):
        grid.give(first, "Start")
    if not (first and last) or (start and grid["From"]):
        return
    if _is_vague(grid, first) and _is_vague(grid, last) and not grid["From 2"]:
        _weigh_pair(grid, first, last)
    elif last.meaning == "To" or not _is_vague(grid, first):
        for field, meaning in (first, "From"), (last, "To"):
            if not field.said and field.meaning in ("Start", "End"):
                grid.give(field, meaning)
    elif last.meaning == "Latest end":
        grid.give(first, "From")
    if grid["From 2"] and start and end and not start.said:
        grid.give(start, "From")
        grid.give(end, "To")


def _is_a_diary(grid: Grid, starts: Field, lengths: list[float | None]) -> bool:
    """Visits of different lengths follow one another in each worker's day, where windows would overlap."""
    days: defaultdict[tuple[str, str], list[Span]] = defaultdict(list)
    rows = zip(
        grid.cells("Worker"), grid.cells("Date"), grid.cells("Status"), starts.cells, lengths, strict=True
    )
    for worker, day, status, start, length in rows:
        if worker and length and not is_off(status) and (minutes := clock(start)) is not None:
            days[worker, day].append((minutes, minutes + length))
    gaps = [second[0] - first[1] for visits in days.values() for first, second in pairwise(sorted(visits))]
    is_varied = len(set(filter(None, lengths))) > 2
    return is_varied and len(gaps) > 2 and sum(it >= 0 for it in gaps) >= _NEARLY_ALL * len(gaps)


def _weigh_pair(grid: Grid, first: Field, last: Field) -> None:
    lengths = [minutes_between(a, b) for a, b in zip(first.cells, last.cells, strict=True)]
    share = _equal_share(grid, lengths)
    ways = {
        "The visit's start and end": ("Start", "End"),
        "A window to start in": ("From", "To"),
        "A window to start and end in": ("From", "Latest end"),
    }
    visit, window, inside = ways
    if share is None:
        way, is_sure = visit if _is_a_visit(grid, lengths) else window, not any(lengths)
        if _is_a_diary(grid, first, lengths):
            way, is_sure = visit, True
    else:
        way = visit if share == 1 else inside if share >= 1 / 3 else window
        is_sure = share == 0 or share >= _NEARLY_ALL
    for field, meaning in zip((first, last), ways[way], strict=True):
        grid.give(field, meaning)
    if not is_sure or first.is_guess or last.is_guess:
        order = [way, *(it for it in ways if it != way and (it != inside or share is not None))]
        readings = (
            Reading(it, ((first, Said(ways[it][0], first.details)), (last, Said(ways[it][1], last.details))))
            for it in order
        )
        grid.ask(first, f"{first.label} and {last.label} were read as {way.lower()}.", *readings)
        first.is_guess = last.is_guess = False
