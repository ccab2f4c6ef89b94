"""What a column's cells look like."""

import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from statistics import median

from importers.cells import numbers, times
from importers.cells.dates import dated
from importers.cells.statuses import Standing, standing
from importers.cells.text import Unreadable, phrases, plain
from importers.cells.values import yes_or_no
from importers.columns.spelling import is_coordinate_pair

MOST = 0.6  # the share of the cells that make a column look like something
HALF_DAYS = {
    **dict.fromkeys(phrases("am, morning, Vormittag, vormittags, matin, por la mañana"), "before 12:00"),
    **dict.fromkeys(
        phrases("pm, afternoon, Nachmittag, nachmittags, après-midi, por la tarde"), "after 12:00"
    ),
}

_SAMPLE = 40  # cells
_EMPTY = phrases("-, --, n/a, na, null, none, nan, nat, ?, #n/a")
_NUMBER = re.compile(r"[+-]?\d[\d.,]*")
AMOUNT = re.compile(r"\d[\d.,' ]*(?:[a-zA-Z]+[3³]?)?")
_DEGREES = re.compile(r"-?\d{1,3}[.,]\d{4,}")
_PRECISE = re.compile(r"\d[.,]\d{3}")
_CLOCK = re.compile(r"\d(?::\d\d| ?h\b|h\d\d| ?[ap]\.?m| ?uhr)", re.IGNORECASE)
_STREET = re.compile(r"\d\w?,? +[^\W\d_]{2,}.* [^\W\d_]|[^\W\d_]{3,}[.,]? +\d|[^\W\d_], +[^\W\d_]")
_REFERENCE = re.compile(r"^[a-z]+\W*(?:$|t?\d)|#")
_PERSON = re.compile(r"[^\W\d_][^\d\s]*(?: [^\W\d_][^\d\s]*){1,2}")
_EARLIEST_VISIT = 5 * 60  # a column of earlier clock times holds durations


class Sample:
    """Some of a column's filled cells, from top to bottom."""

    def __init__(self, cells: Sequence[str]) -> None:
        filled = [cell for cell in cells if cell]
        self.filled = len(filled) / max(len(cells), 1)
        spread = filled[:: len(filled) // _SAMPLE + 1]
        self.cells = [cell for cell in spread if not is_empty(cell)]

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(cell)) for cell in self.cells) / max(len(self.cells), 1)

    @cached_property
    def variety(self) -> float:
        """1 if every row has a value of its own."""
        return self.filled * len(set(self.cells)) / max(len(self.cells), 1)

    @property
    def is_constant(self) -> bool:
        return len(self.cells) > 3 and len(set(self.cells)) == 1

    @cached_property
    def numbers(self) -> list[float]:
        return [value for cell in self.cells if (value := number(cell)) is not None]

    @cached_property
    def clocks(self) -> list[float]:
        return [value for cell in self.cells if (value := clock(cell)) is not None]

    @property
    def has_numbers(self) -> bool:
        return len(self.numbers) > MOST * len(self.cells)

    @cached_property
    def has_amounts(self) -> bool:
        return self.share(lambda it: AMOUNT.fullmatch(it) and not re.match(r"0\d|\d{7}", it)) > MOST

    @property
    def has_round_minutes(self) -> bool:
        return self.has_numbers and all(it % 5 == 0 and it <= 240 for it in self.numbers)

    @property
    def has_clocks(self) -> bool:
        return len(self.clocks) > MOST * len(self.cells)

    @property
    def has_times_of_day(self) -> bool:
        return self.has_clocks and (median(self.clocks) >= _EARLIEST_VISIT or self.has_dates)

    @cached_property
    def has_spans(self) -> bool:
        return self.share(lambda it: is_span(it) and _CLOCK.search(it)) > MOST / 2

    @cached_property
    def has_dates(self) -> bool:
        return self.share(lambda it: (number(it) is None or len(it) == 8) and _is_a_date(it)) > MOST

    @cached_property
    def spread(self) -> int:
        """The days that most of its dates lie within, so that a mistyped year changes nothing.

        Days and months are taken in whichever order makes them fewer.
        """
        found = [it for text in self.cells if (it := dated(text))]
        orders = (sorted(day for it in found if (day := it.day(order))) for order in (False, True))
        whole, most = (days for days in orders if len(days) == len(found)), int(MOST * len(found))
        spans = (ends for days in whole for ends in zip(days, days[most:], strict=False))
        return min(((last - first).days for first, last in spans), default=0)

    @property
    def has_timestamps(self) -> bool:
        """Moments that a computer noted, and nobody agreed on."""
        step = 5 if self.has_dates else 1
        return sum(minutes % step != 0 for minutes in self.clocks) > len(self.cells) / 2

    @cached_property
    def has_flags(self) -> bool:
        return self.share(lambda it: yes_or_no(it) is not None) > 0.9

    @cached_property
    def has_degrees(self) -> bool:
        return self.share(_DEGREES.fullmatch) > MOST and all(abs(it) <= 180 for it in self.numbers)

    @cached_property
    def has_latitudes(self) -> bool:
        """Even with few decimals: they lie close together, and far from 0."""
        values = self.numbers if self.has_numbers else [0]
        return any(it % 1 for it in values) and max(values) - min(values) < 2 and 10 < abs(values[0]) <= 90

    @cached_property
    def has_pairs(self) -> bool:
        """Latitude and longitude in one cell."""
        return self.share(lambda it: is_coordinate_pair(it) and len(_PRECISE.findall(it)) == 2) > MOST

    @cached_property
    def has_streets(self) -> bool:
        return self.share(_STREET.search) > MOST and not (self.has_dates or self.has_clocks or self.has_spans)

    @cached_property
    def has_statuses(self) -> bool:
        return self.share(lambda it: len(it) < 30 and standing(it) is not Standing.UNKNOWN) >= 0.5

    @cached_property
    def has_people(self) -> bool:
        return self.share(_is_a_person) > MOST

    @cached_property
    def has_words(self) -> bool:
        is_time = self.has_dates or self.has_clocks or self.has_spans
        return not is_time and self.share(lambda it: any(map(str.isalpha, it))) > MOST


def _is_a_date(text: str) -> bool:
    """With nothing beside it but a time or a slot: a reference may have a date in it too."""
    found = dated(text)
    return bool(found) and not (found and _REFERENCE.search(found.rest) and not spans(text))


def _is_a_person(text: str) -> bool:
    return bool(_PERSON.fullmatch(text)) and all(word[0].isupper() for word in text.split())


def is_empty(text: str) -> bool:
    """What exports write for nothing."""
    return not text or plain(text) in _EMPTY or text.startswith("0000-00-00")


def number(text: str) -> float | None:
    if _NUMBER.fullmatch(text):
        with suppress(Unreadable):
            return numbers.coordinate(text) if text.count(",") + text.count(".") < 2 else numbers.number(text)
    return None


def time_part(text: str) -> str:
    """The cell without its date."""
    found = dated(text)
    return found.rest if found else HALF_DAYS.get(plain(text), text)


@lru_cache(maxsize=2**14)
def clock(text: str) -> float | None:
    """The time in a cell that can be nothing but a time, with or without a date."""
    if _CLOCK.search(rest := time_part(text)):
        with suppress(Unreadable):
            return times.time(rest)
    return None


@lru_cache(maxsize=2**14)
def spans(text: str) -> tuple[times.Span, ...]:
    try:
        return times.windows(time_part(text)) if len(text) < 300 else ()
    except Unreadable:
        return ()


def moments(text: str) -> set[float]:
    """Every time in the cell, but midnight."""
    ends = {end for span in spans(text) for end in span if math.isfinite(end)}
    return (ends | {clock(text) or 0}) - {0}


def is_span(text: str) -> bool:
    return any(opens != closes for opens, closes in spans(text))
