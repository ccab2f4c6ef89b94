"""A cell's value and plain spelling, by the kind of its column."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from engine.model.words import listed
from importers.cells import numbers, priorities, times
from importers.cells.dates import WEEKDAYS
from importers.cells.text import Unreadable, phrases, plain, tidy
from importers.schema import Column, Kind

UNITS: dict[Kind, numbers.Units] = {
    Kind.NUMBER: numbers.MONEY,
    Kind.LOAD: numbers.MASS,
    Kind.WEIGHT: numbers.MASS,
    Kind.VOLUME: numbers.VOLUME,
    Kind.MINUTES: numbers.MINUTES,
    Kind.HOURS: numbers.HOURS,
    Kind.KM: numbers.KM,
    Kind.SPEED: numbers.SPEED,
    Kind.COORDINATE: numbers.KM,
}
_ERRORS = re.compile(r"#(N/A|NV|[A-Z0-9/_¡¿ ]{3,14}[!?])|#{3,}|Err:\d+")  # as spreadsheets show them
NOT_CALCULATED = "#NOT CALCULATED!"

_YES = phrases("yes, y, true, t, x, 1, 1.0, on, ok, ja, j, wahr, oui, o, vrai, sí, s, verdadero, ✓, ✔, ☑, ✅")
_NO = phrases("no, n, false, f, 0, 0.0, off, nein, falsch, non, faux, falso, -, ✗, ✘, ☐, ❌")
_NOTHING = phrases("n/a, none, keine, aucun, aucune, ninguno, ninguna")
_LONGEST = 300  # characters in a cell that is not text; it also bounds the patterns' work


@lru_cache(maxsize=2**16)
def value_of(column: Column, text: str) -> Any:
    """A number, a truth value, text or a tuple, by the column's kind; None if empty. Raises Unreadable."""
    if not text or column.kind in (Kind.TEXT, Kind.STATUS, Kind.DATE):
        return text or None
    if text == NOT_CALCULATED or (text[0] == "=" and column.kind not in (Kind.NAME, Kind.LIST)):
        raise Unreadable("is a formula with no result. Type the value, or save the file again from Excel")
    if _ERRORS.fullmatch(text):
        raise Unreadable("is a spreadsheet error. Correct the formula, or type the value")
    if _stands_for_nothing(column, plain(text)):
        return None
    if column.kind is Kind.NAME:
        return text
    if column.kind is Kind.LIST:
        return entries(text)
    if len(text) > _LONGEST:
        raise Unreadable("is too long")
    return _READERS.get(column.kind, _amount)(column, text)


def spelled(column: Column, text: str) -> str:
    """The one plain spelling, or the text as typed if it is unreadable."""
    text = tidy(text)
    try:
        value = value_of(column, text)
    except Unreadable:
        return text
    if value is None:
        return ""
    if column.kind is Kind.TIME:
        return times.spell_time(value)
    if column.kind is Kind.WINDOWS:
        return times.spell_windows(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return ", ".join(value)
    return value if isinstance(value, str) else numbers.spell(value)


def is_readable(column: Column, text: str) -> bool:
    try:
        value_of(column, text)
    except Unreadable:
        return False
    return True


def yes_or_no(text: str) -> bool | None:
    return True if plain(text) in _YES else False if plain(text) in _NO else None


def entries(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, (entry.strip() for entry in re.split(r"[,;|\n]", text)))))


def _stands_for_nothing(column: Column, text: str) -> bool:
    if column.kind is Kind.YES_NO or (column.kind is Kind.NAME and not column.refers_to):
        return False
    return not text.strip("-") or (column.kind in (Kind.NAME, Kind.LIST, Kind.WINDOWS) and text in _NOTHING)


def _amount(column: Column, text: str) -> float:
    units = UNITS.get(column.kind, {})
    read = times.duration if column.kind in (Kind.MINUTES, Kind.HOURS) else numbers.amount
    value = read(text, units)
    if value < column.least:
        raise Unreadable("is negative" if value < 0 else f"must be at least {numbers.spell(column.least)}")
    return _within_limit(column, value)


def _within_limit(column: Column, value: float) -> float:
    if abs(value) > column.limit:
        raise Unreadable(f"must be at most {column.limit:,.10g}")
    return value


def _count(column: Column, text: str) -> int:
    if column.least == 0 and plain(text) in _YES | _NO:
        return int(plain(text) in _YES)
    if (value := _amount(column, text)) != int(value):
        raise Unreadable("is not a whole number")
    return int(value)


def _day(column: Column, text: str) -> int:
    if plain(text).rstrip(".") in WEEKDAYS:
        return WEEKDAYS[plain(text).rstrip(".")]
    number = re.fullmatch(r"(?:day|tag|jour|dia)? *(-?\d+)(?:[.,]0+)?", plain(text))
    if not number:
        raise Unreadable("is not the number of a day, such as 3, nor a weekday")
    if int(number[1]) < 1:
        raise Unreadable("must be at least 1, which is the first day")
    return int(_amount(column, number[1]))


def _priority(_: Column, text: str) -> float:
    if (level := priorities.level(text)) is not None:
        return level
    if text.isalpha():
        raise Unreadable("is not a number, nor low, normal, high or urgent")
    return numbers.amount(text, {})


def _yes_no(_: Column, text: str) -> bool:
    if (answer := yes_or_no(text)) is None:
        raise Unreadable("is neither yes nor no")
    return answer


def _choice(column: Column, text: str) -> str:
    for choice, words in column.options.items():
        if plain(text) in phrases(f"{choice}, {words}"):
            return choice
    raise Unreadable(f"is not one of {listed(column.options)}")


def _choices(column: Column, text: str) -> tuple[str, ...]:
    parts = entries(re.sub(r"[+/&]| (?:and|und|et|y) ", ",", text))
    try:
        chosen = {_choice(column, part) for part in parts}
    except Unreadable:
        raise Unreadable(f"is not a list made of {listed(column.options)}") from None
    return tuple(choice for choice in column.options if choice in chosen)


_READERS: dict[Kind, Callable[[Column, str], object]] = {
    Kind.COUNT: _count,
    Kind.DAY: _day,
    Kind.PRIORITY: _priority,
    Kind.COORDINATE: lambda column, text: _within_limit(column, numbers.coordinate(text)),
    Kind.LATITUDE: lambda _, text: numbers.degrees(text, "ns"),
    Kind.LONGITUDE: lambda _, text: numbers.degrees(text, "ew"),
    Kind.TIME: lambda _, text: times.time(text),
    Kind.WINDOWS: lambda _, text: times.windows(text),
    Kind.YES_NO: _yes_no,
    Kind.CHOICE: _choice,
    Kind.CHOICES: _choices,
}
