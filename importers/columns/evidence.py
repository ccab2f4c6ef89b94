"""How far a column's cells bear a meaning out."""

import re
from collections.abc import Callable
from statistics import median

from engine.model.words import DAY
from importers.cells import priorities
from importers.cells.dates import dated, weekdays
from importers.cells.numbers import MINUTES
from importers.cells.statuses import Standing, standing
from importers.cells.values import is_readable, yes_or_no
from importers.columns.header import Header
from importers.columns.sample import AMOUNT, MOST, Sample, is_span, number, time_part
from importers.columns.spelling import is_coordinate_pair
from importers.schema import Column, Kind

_PRICE = re.compile(r"\d+[.,]\d\d")
_RATIO = re.compile(r"\d:1")  # of carers to clients
_USUAL_TEAM = 3
_DOTTED = re.compile(r"(?:0?[5-9]|1\d|2[0-3])[.,][0-5][05]")  # a time, unless it is a price


def fit(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    """The share of the cells that suit the meaning. For a guess, only cells that suggest it count."""
    if len(column.parts) == 2 and column.kind is Kind.TEXT:
        return sample.share(is_coordinate_pair)
    if column.name.lower().endswith("house number"):
        return sample.share(lambda it: len(it) < 12)
    if column.name.lower().endswith("address"):
        is_street = sample.has_streets if is_guess else not (sample.has_dates or sample.has_clocks)
        return is_street * sample.share(lambda it: "@" not in it and not is_coordinate_pair(it))
    return _FITS.get(column.kind, _readable)(column, header, sample, is_guess)


def is_telling(column: Column, header: Header, sample: Sample) -> bool:
    """Whether such cells are rare enough to settle a vague header."""
    match column.kind:
        case Kind.TIME:
            return sample.has_clocks and not sample.has_timestamps
        case Kind.WINDOWS:
            return sample.has_spans or (sample.has_clocks and not sample.has_timestamps)
        case Kind.DATE:
            return sample.has_dates and not sample.has_timestamps
        case Kind.LATITUDE | Kind.LONGITUDE:
            return sample.has_degrees or header.says("latitude longitude")
        case Kind.STATUS:
            return sample.has_statuses and not sample.has_flags
        case Kind.MINUTES:
            is_short = (sample.has_clocks and not sample.has_times_of_day) or sample.has_round_minutes
            return (
                (is_short and header.says("time duration"))
                or header.says("hour minute second")
                or header.unit in MINUTES
                or sample.share(lambda it: it[-1].isalpha()) > MOST
            )
        case Kind.NAME:
            return bool(column.refers_to) and sample.has_people and header.says("provider")
        case Kind.COUNT:
            return header.spelling.endswith("s") and bool(sample.numbers) and median(sample.numbers) < 2
    return column.kind is Kind.TEXT and (sample.has_streets or len(column.parts) == 2)


def _readable(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    return sample.share(lambda it: is_readable(column, it))


def _time(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    if column.name in ("Start", "End") and header.says("window from to earliest latest after before"):
        return 0
    if header.says("cancelled"):
        return 0
    if is_guess:
        is_agreed = sample.has_times_of_day and not sample.has_timestamps
        return max(is_agreed * len(sample.clocks) / len(sample.cells), sample.share(_DOTTED.fullmatch))
    if sample.has_flags and sample.has_numbers and not header.says("time window earliest from start"):
        return 0
    return sample.share(lambda it: number(it) is not None or _is_time(time_part(it), column))


def _is_time(text: str, column: Column) -> bool:
    return bool(text) and is_readable(column, text)


def _windows(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    """A column of single times suits a time a little better. A rota says `off` where a shift would be."""
    if not sample.share(is_span) and (
        column.name in ("Shift", "Break window")
        or header.says("start end from to earliest latest least max")
        or (is_guess and (sample.has_timestamps or not sample.has_times_of_day))
    ):
        return 0
    share = sample.share(lambda it: _is_time(time_part(it), column) or standing(it).is_off)
    return share if sample.share(is_span) else 0.9 * share * (not sample.has_words or not is_guess)


def _date(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    if header.says("absent") or (is_guess and not sample.has_dates):
        return 0
    share = sample.share(lambda it: dated(it) or weekdays(it))
    return 0.8 * share if (sample.clocks or sample.has_spans) and header.spelling != "date" else share


def _status(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    if sample.has_dates:  # when it was cancelled or done
        return header.says("cancelled done") and not header.says("from to start end after before latest")
    is_of_something_else = not all(word.is_known and not word.is_misspelled for word in header.words)
    if sample.has_flags and header.says("done") and (is_guess or is_of_something_else):
        return 0  # a survey may be completed, and the job not
    if header.says("state") and sample.share(_is_a_known_status):
        return 1
    if header.says("absent") and sample.has_words and sample.filled < 1:  # any code says why
        return 1
    if is_guess or not header.says("status"):
        return sample.share(lambda it: yes_or_no(it) is not None or standing(it) is not Standing.UNKNOWN)
    return not (sample.has_clocks or sample.has_spans)


def _is_a_known_status(text: str) -> bool:
    """`OK` and `IN` are also states of the USA."""
    return len(text) > 3 and yes_or_no(text) is None and standing(text) is not Standing.UNKNOWN


def _minutes(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    if is_guess and sample.share(_DOTTED.fullmatch) > MOST:
        return 0
    if column.kind is Kind.MINUTES and header.says("night day week") and not header.unit:
        return 0
    if sample.has_times_of_day and (is_guess or not header.says("duration length hour")):
        return 0
    if is_guess and column.kind is Kind.HOURS and max(sample.numbers, default=0) > DAY / 60:
        return 0
    return _readable(column, header, sample, is_guess)


def _count(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    if header.says("double 2") and (sample.has_flags or (sample.has_words and sample.filled < 1)):
        return 1
    if header.says("team") and sample.share(_RATIO.fullmatch) > MOST:
        return 1
    if column.name == "Count" and header.says("vehicle") and header.says("id") and header.spelling[-1] != "s":
        return 0  # its number
    if column.name == "Workers needed" and header.says("id") and min(sample.numbers, default=0) > _USUAL_TEAM:
        return 0  # a worker's number
    return sample.share(lambda it: number(it) is not None and (not is_guess or is_readable(column, it)))


def _load(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    if header.says("hour minute") and header.unit != "min":
        return 0
    if is_guess and sample.share(_PRICE.fullmatch) > MOST:
        return 0
    return sample.share(lambda it: is_readable(column, it) or (AMOUNT.fullmatch(it) and it[-1] in "3³l"))


def _priority(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    if is_guess:
        return sample.share(lambda it: number(it) is not None or priorities.level(it) is not None)
    return sample.share(lambda it: len(it) < 30 and not dated(it))


def _degrees(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    is_named = header.says("latitude longitude")
    return (
        _readable(column, header, sample, is_guess) if is_named or sample.has_degrees or not is_guess else 0
    )


def _name(column: Column, header: Header, sample: Sample, is_guess: bool) -> float:
    """Names may be anything but times, and those that refer to other rows are no flags or amounts."""
    if sample.has_dates or sample.has_spans or sample.has_clocks:
        return sample.share(lambda it: number(it) is not None)
    if column.kind is Kind.LIST and any("optional" in it.terms and not it.is_remark for it in header.words):
        return 0
    is_an_amount = sample.has_numbers and header.says("time hour minute duration weight quantity")
    if column.refers_to and (is_an_amount or (sample.has_words and sample.has_flags)):
        return 0
    is_someone_else = header.says("customer") or (sample.variety == 1 and len(sample.cells) > 4)
    if column.refers_to and is_guess and is_someone_else:
        return 0
    return 1


_FITS: dict[Kind, Callable[[Column, Header, Sample, bool], float]] = {
    Kind.TIME: _time,
    Kind.WINDOWS: _windows,
    Kind.DATE: _date,
    Kind.STATUS: _status,
    Kind.MINUTES: _minutes,
    Kind.HOURS: _minutes,
    Kind.COUNT: _count,
    Kind.LOAD: _load,
    Kind.PRIORITY: _priority,
    Kind.LATITUDE: _degrees,
    Kind.LONGITUDE: _degrees,
    Kind.NAME: _name,
    Kind.LIST: _name,
}
