"""Brings a sheet's columns to the plain spelling, where that takes more than one cell to decide."""

import re

from engine.model.words import DAY
from importers.cells import numbers, times
from importers.cells.values import UNITS, spelled
from importers.schema import LARGEST, POSITIONS, Column, Kind

_AMOUNT = re.compile(r"([+-]?[\d.,' ]*\d) *([a-zA-Z/€$£]*)")
_LOST_FORMAT = re.compile(r"0[.,]\d{5,}")


def spelled_column(column: Column, cells: list[str], unit: str, mark: str, separator: str) -> list[str]:
    """`unit` is the header's. `mark` is the decimal mark that the sheet gives away, if any."""
    if column.kind in (Kind.TEXT, Kind.STATUS, Kind.DATE):
        return cells
    distinct = set(cells)
    if column.is_numeric:
        mark = numbers.decimal_mark(distinct) or mark
    spellings = {cell: spelled(column, _explicit(column, cell, unit, mark, separator)) for cell in distinct}
    return [spellings[cell] for cell in cells]


def _explicit(column: Column, text: str, unit: str, mark: str, separator: str) -> str:
    """The cell as it would have to be typed to be understood on its own."""
    if not column.is_numeric or not (amount := _AMOUNT.fullmatch(text)):
        return text
    text, own_unit = amount.groups()
    if column.kind not in POSITIONS and numbers.could_be_thousands(text):
        # A point is taken at its word, except in a text file of a country that writes decimal commas.
        point_is_decimal = "." in text and (not separator or (separator != ";" and mark != ","))
        text = numbers.settled(text, "." if point_is_decimal else mark)
    elif column.kind is Kind.MINUTES and not (unit or own_unit) and _LOST_FORMAT.fullmatch(text):
        minutes = float(text.replace(",", ".")) * DAY  # a time cell that has lost its format
        if abs(minutes - round(minutes)) < 0.01 and minutes <= 8 * 60:
            return str(round(minutes))
    unit = own_unit or (unit if UNITS.get(column.kind, {}).get(unit, 1) != 1 else "")
    return f"{text} {unit}" if unit else text


def halves(column: Column, text: str) -> tuple[str, str]:
    """A shift, or a pair of coordinates. What cannot be split stays in the first half, and is named there."""
    if column.kind is not Kind.WINDOWS:
        pair = _pair(text)
        return (pair[0], pair[1]) if len(pair) == 2 else (text, "")
    try:
        (span,) = times.windows(text)
    except ValueError:
        return text, ""
    opens, closes = (times.spell_time(end) if abs(end) < LARGEST else "" for end in span)
    return opens, closes


def is_coordinate_pair(text: str) -> bool:
    pair = _pair(text)
    return bool(pair) and all(re.match(r"[-+NSEW ]*\d+[.,°]", half) for half in pair)


def _pair(text: str) -> list[str]:
    text = text.strip("()[] ")
    splits = (re.split(between, text) for between in (r" *[;/] *", ", +", ",", r"(?<=[NSns]) +", " +"))
    return next((parts for parts in splits if len(parts) == 2), [])
