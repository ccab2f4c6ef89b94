"""Puts windows and shifts on one clock that runs on past midnight."""

import math
from collections.abc import Collection, Iterable

from engine.model.problem import Window
from engine.model.words import DAY
from importers.cells.times import Span
from importers.records import given


def span(opens: float | None, closes: float | None) -> Span:
    """One that ends before it starts runs over midnight. An open end is infinite."""
    opens, closes = given(opens, -math.inf), given(closes, math.inf)
    return opens, closes + DAY * math.ceil((opens - closes) / DAY) if closes < opens else closes


def on_shifts(spans: Iterable[Span], shifts: Collection[Window]) -> tuple[Window, ...]:
    """In order and apart. Hours that only a night shift can meet are those after its midnight."""
    windows: list[Window] = []
    for opens, closes in sorted(placed for it in spans for placed in _placed(it, shifts)):
        if windows and opens <= windows[-1].closes:
            windows[-1] = Window(windows[-1].opens, max(closes, windows[-1].closes))
        else:
            windows.append(Window(max(opens, 0.0), closes))
    return tuple(windows)


def _placed(window: Span, shifts: Collection[Window]) -> list[Span]:
    opens, closes = window
    anchor = opens if math.isfinite(opens) else closes
    nights = [it for it in shifts if it.closes - DAY <= it.opens and anchor < it.closes - DAY]
    if not nights or any(opens <= it.closes and it.opens <= closes for it in shifts if it not in nights):
        return [window]
    also_tonight = any(it.opens <= closes < math.inf for it in nights)
    return [window] * also_tonight + [(opens + DAY, closes + DAY)]
