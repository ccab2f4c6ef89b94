"""A table's values as text, for the formats that have no cells of their own for times and dates."""

from datetime import date

from engine.model.words import clock
from exporters.dates import short_date
from exporters.parts import Decimal, Link, Listing, Time, Value


def shown(value: Value) -> str:
    """For people to read."""
    match value:
        case Time(minutes):
            return clock(minutes)
        case Decimal(number, places):
            return f"{number:.{places}f}"
        case date():
            return short_date(value)
        case float():
            return f"{value:.1f}"
    return str(value) if isinstance(value, str | int) else ""


def shown_rows(table: Listing) -> list[list[str]]:
    return [[shown(row.get(column)) for column in table.columns] for row in table.rows]


def plain(value: Value) -> str | float | None:
    """For programs to read. The next day's 02:00 is 26:00, as in a workbook."""
    match value:
        case Time(minutes):
            hours, rest = divmod(round(minutes), 60)
            return f"{hours:02}:{rest:02}"
        case Decimal():
            return shown(value)
        case date():
            return value.isoformat()
        case Link(url):
            return url
    return value
