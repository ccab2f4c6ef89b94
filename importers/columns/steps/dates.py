"""Each row's date: from a column of dates, from inside its times, or from its sheet's name."""

import re
from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta

from engine.model.words import DAY
from importers.cells import times
from importers.cells.dates import dated, is_a_day, spell_weekdays, weekdays
from importers.cells.statuses import is_off
from importers.cells.text import Unreadable
from importers.columns.grid import Field, Grid, fields_of
from importers.columns.lexicon import FILLER
from importers.columns.names import SURE
from importers.columns.sample import MOST, clock, moments
from importers.common import DATE
from importers.schema import Kind

_IN_UTC = re.compile(r"\d:\d\d(?::\d\d(?:\.\d+)?)? ?(?:Z|UTC|\+00:?00)$")
_AMERICAN = re.compile(r"\d ?[AP]M\b", re.IGNORECASE)
_HAS_YEAR = re.compile(r"\d{4}|\d[-/.]\w+[-/.]\d")
_MONTHS, _YEAR = 36, 220  # days that most dates of two months' or a year's list lie within
_ENDS = ("to", "end")  # the last word of a column that closes something


def take_dates(grids: list[Grid]) -> None:
    """Leaves dates in `Date` alone, and counts each row's times from its own date's midnight."""
    for grid in grids:
        _date_by_sheet(grid, grids)
    for grid in grids[:1]:
        _prefer_delivery_date(grid)
        _doubt_dates(grid)
        _doubt_odd_minutes(grid)
        _prefer_dated_times(grid)
    for grid, field in fields_of(grids, Kind.TIME):
        _to_local_time(grid, field)
    month_first = _is_month_first(_holders(grids))
    for grid in (it for it in grids if DATE.name in it.schema.column_named):
        column = grid[DATE.name]
        if (
            column
            and grid.schema is not grids[0].schema
            and _is_of_record(grid, column, grids[0], month_first)
        ):
            grid.drop(column)
            _ask_if_near(grid, column, grids[0], month_first)
        holders = [field for _, field in _holders([grid])]
        if holders or grid[DATE.name]:
            _date_rows(grid, holders, month_first)
        if grid.schema is not grids[0].schema:
            _borrow_years(grid, grids[0])


def dates_of(grid: Grid) -> list[str]:
    """In ISO spelling and in order, once `take_dates` has run. Weekdays and unreadable cells are left out."""
    return sorted(it for it in set(grid.cells(DATE.name)) if it[4:5] == "-" and dated(it))


def _borrow_years(grid: Grid, work: Grid) -> None:
    """A rota's `4 Mar` is the work's 4 March, in whichever year that is."""
    if column := grid[DATE.name]:
        known = {it[4:]: it for it in dates_of(work)}
        borrowed = {
            text: known[day]
            for text in set(column.typed)
            for order in (True, False)
            if not _HAS_YEAR.search(text) and (day := str(_day(text, order))[4:]) in known
        }
        column.cells = [borrowed.get(text, day) for day, text in zip(column.cells, column.typed, strict=True)]


def _date_by_sheet(grid: Grid, grids: list[Grid]) -> None:
    """For a workbook with the sheets Monday, Tuesday and so on."""
    is_one_of_several = any(it.schema is grid.schema and it.sheet is not grid.sheet for it in grids)
    lacks_dates = DATE.name in grid.schema.reserved and not grid[DATE.name]
    if is_one_of_several and lacks_dates and is_a_day(grid.sheet.name):
        grid.add(DATE.name, [grid.sheet.name] * len(grid.lines), grid.fields[0])


def _holders(grids: list[Grid]) -> list[tuple[Grid, Field]]:
    """The columns with dates in them."""
    return [it for it in fields_of(grids, Kind.DATE, Kind.TIME, Kind.WINDOWS) if _has_dates(*it)]


def _has_dates(grid: Grid, field: Field) -> bool:
    if grid.column(field).kind is Kind.WINDOWS:  # a date alone is what Excel makes of `8-12`
        return any(it.rest for text in set(field.cells) if (it := dated(text)))
    return any(map(dated, set(field.cells)))


def _prefer_delivery_date(grid: Grid) -> None:
    """Beside it, a bare `Date` is that of the order."""
    bare = grid[DATE.name]
    others = [it for it in grid.unused if it.header.says("delivery") and it.sample.filled > MOST]
    sure = [it for it in others if grid.offers(it).get(DATE.name, 0) >= SURE]
    if sure and bare and not bare.said and bare.header.terms == {"date"}:
        grid.give(bare, "")
        grid.give(sure[0], DATE.name)


def _doubt_dates(grid: Grid) -> None:
    """Beside other dates, or prices, a date that is not plainly the work's may be that of a sale."""
    is_crowded = any(it.sample.has_dates or it.header.says("money") for it in grid.fields if not it.meaning)
    is_of_a_shop = grid.names_products and len(grid.of_kind(Kind.DATE, Kind.TIME, Kind.WINDOWS)) == 1
    for field in (it for it in grid.of_kind(Kind.DATE, Kind.TIME) if it.sample.has_dates and not it.said):
        is_bare = field.header.terms <= {"date", "time", FILLER}
        is_logged = field.meaning in ("Start", "From") and field.sample.has_timestamps and not grid.is_own
        is_logged |= field.meaning == DATE.name and not is_bare and field.sample.spread > _MONTHS
        is_logged |= field.header.spelling == "timestamp"
        field.is_guess |= (
            is_logged or (is_crowded and field.header.has_unknown_word) or (is_of_a_shop and is_bare)
        )
        is_record = field.meaning == DATE.name and field.sample.spread > _YEAR
        if field.is_guess and is_record and not field.header.says("job"):
            grid.drop(field)


def _doubt_odd_minutes(grid: Grid) -> None:
    """Appointments are at round times. 19:02 is more likely when an order came in."""
    start = grid["Start"]
    if start and not start.said and len(start.sample.clocks) > 3 and not (grid["End"] or grid["Duration"]):
        start.is_guess |= sum(it % 5 != 0 for it in start.sample.clocks) > MOST * len(start.sample.clocks)


def _prefer_dated_times(grid: Grid) -> None:
    """A start that has its date needs no other, least of all a guessed one."""
    column, starts = grid[DATE.name], grid.of_kind(Kind.TIME, Kind.WINDOWS)
    is_sure = any(it.sample.has_dates and it.sample.filled == 1 and not it.is_guess for it in starts)
    if column and column.is_guess and is_sure:
        grid.give(column, "")


def _is_of_record(grid: Grid, column: Field, work: Grid, month_first: bool) -> bool:
    """A worker's `Start date` or `Licence date` is a record, if it is none of the work's dates."""
    is_plain = column.header.terms <= {"date", "day", "shift", "work", "planned", "available", FILLER}
    if column.said or column.is_part or is_plain or not column.sample.has_dates:
        return False
    own = {str(_day(text, month_first)) for text in set(column.cells)}
    if dates := work[DATE.name]:
        return own.isdisjoint(dates.cells)
    is_each_their_own = len(own) > len(column.cells) / 2 and not column.header.says("shift")
    return is_each_their_own or not grid.of_kind(Kind.TIME, Kind.WINDOWS)


def _ask_if_near(grid: Grid, column: Field, work: Grid, month_first: bool) -> None:
    """It may as well be the roster of another week."""
    worked = [date.fromisoformat(it) for it in dates_of(work)]
    own = filter(None, (_day(text, month_first) for text in column.sample.cells))
    near = sum(any(abs(it - day).days <= _MONTHS for day in worked) for it in own)
    if near > MOST * len(column.sample.cells):
        message = f"{column.label} has none of the work's dates, and was not used."
        grid.ask(column, message, column.left_out(), column.read_as("They are the days of work", DATE.name))


def _to_local_time(grid: Grid, field: Field) -> None:
    def local(text: str) -> str:
        found, minutes = dated(text), clock(text)
        if not (_IN_UTC.search(text) and found and found.day_first and minutes is not None):
            return text
        moment = datetime(*found.day_first.timetuple()[:3], tzinfo=UTC) + timedelta(minutes=minutes)
        return f"{moment.astimezone():%Y-%m-%d %H:%M}" if moment.astimezone().utcoffset() else text

    if "local" in field.details:
        field.rewrite(local)
    elif "as written" not in field.details and any(local(it) != it for it in field.sample.cells):
        alike = [it for it in grid.of_kind(Kind.TIME) if it.sample.share(_IN_UTC.search)]
        if field is alike[0]:
            message = f"The times in {field.label} are marked as UTC, and were taken as they are written."
            choices = ("As written", "as written"), ("In this PC's time zone", "local")
            grid.ask(field, message, *(grid.read_all(label, alike, detail) for label, detail in choices))


def _is_month_first(holders: Sequence[tuple[Grid, Field]]) -> bool:
    """Whichever order reads more of the workbook's dates, or else keeps them much closer together."""
    details = {detail for _, field in holders for detail in field.details}
    if details & {"day first", "month first"}:
        return "month first" in details
    texts = {text for _, field in holders for text in field.cells}
    found = {it for text in set(filter(_HAS_YEAR.search, texts)) or texts if (it := dated(text))}
    usual, american = ({day for it in found if (day := it.day(order))} for order in (False, True))
    if not (open_ones := [it for it in found if it.day_first != it.month_first]):
        return False
    unread = [sum(not it.day(order) for it in open_ones) for order in (False, True)]
    if unread[0] != unread[1]:
        return unread[1] < unread[0]
    spreads = [(max(days) - min(days)).days for days in (usual, american)]
    if max(spreads) > 2 * min(spreads):
        return spreads[1] < spreads[0]
    grid, field = next(it for it in holders if any(dated(text) in open_ones for text in it[1].cells))
    month_first = any(it.sample.share(_AMERICAN.search) for it in grid.used)
    orders = [field.read_with("Day first", "day first"), field.read_with("Month first", "month first")]
    message = f"The dates in {field.label} were read with the {'month' if month_first else 'day'} first."
    if len(usual) > 1:
        grid.ask(field, message, *(orders[::-1] if month_first else orders))
    else:  # the plan is the same either way
        grid.note(message)
    return month_first


def _date_rows(grid: Grid, holders: list[Field], month_first: bool) -> None:
    column = grid[DATE.name]
    timed = [it for it in holders if it is not column]
    sources = sorted(timed, key=lambda it: (it.meaning == "Released", _closes(it)))
    sources = [column, *sources] if column else sources
    days = [
        next(filter(None, (_day(it.cells[row], month_first) for it in sources)), None)
        for row in range(len(grid.lines))
    ]
    if grid.schema.is_of_work and sources[0].header.says("due"):
        days = _by_deadlines(grid, sources[0], days)
    for field in timed:
        pairs = list(zip(field.cells, days, strict=True))
        counted = {pair: _from_midnight(field, *pair, month_first) for pair in set(pairs)}
        field.cells = [counted[pair] for pair in pairs]
    if column and not grid.of_kind(Kind.TIME, Kind.WINDOWS):
        _take_times(grid, column)
    elif column and not column.said:
        _ask_about_times(grid, column)
    column = grid.require(DATE.name, sources[0])
    column.cells = [
        str(day or spell_weekdays(weekdays(text)) or text)
        for day, text in zip(days, column.cells, strict=True)
    ]


def _by_deadlines(grid: Grid, deadline: Field, days: list[date | None]) -> list[date | None]:
    dates = set(filter(None, days))
    if len(dates) > 1 and not deadline.said:
        ways = deadline.read_with("Each on its date"), deadline.read_with("All on the first", "deadline")
        grid.ask(deadline, f"Each row is planned on its date in {deadline.label}, and no sooner.", *ways)
    return [day and min(dates) for day in days] if "deadline" in deadline.details else days


def _day(text: str, month_first: bool) -> date | None:
    return found.day(month_first) if (found := dated(text)) else None


def _closes(field: Field) -> bool:
    return field.meaning.lower().rstrip(" 23").endswith(_ENDS)


def _from_midnight(field: Field, text: str, day: date | None, month_first: bool) -> str:
    """Spreadsheets show a date and time at midnight as a date alone."""
    found = dated(text)
    if not (found and day and (own := found.day(month_first))):
        return text
    later = DAY * (own - day).days
    if not found.rest:
        if _closes(field):
            return times.spell_time(later) if later > 0 else ""
        return "" if field.meaning == "Start" or later < 0 else times.spell_time(later)
    try:
        minutes = times.time(found.rest) + later
    except Unreadable:
        return found.rest
    return times.spell_time(minutes) if minutes >= 0 else text if _closes(field) else ""


def _ask_about_times(grid: Grid, column: Field) -> None:
    """Those in the date's cells, if they say something that the other columns do not."""
    others = [it.cells for it in grid.of_kind(Kind.TIME, Kind.WINDOWS)]
    rows = enumerate(map(clock, column.cells[:100] if not column.sample.has_timestamps else ()))
    if any(
        it and it not in {end % DAY for cells in others for end in moments(cells[row])} for row, it in rows
    ):
        message = f"{column.label} was read as the Date, and the times in it were not used."
        starts = [column.read_as("They are the Start", "Start")] * ("Start" in grid.schema.column_named)
        grid.ask(column, message, column.read_with("Use only the date"), *starts)


def _take_times(grid: Grid, column: Field) -> None:
    """A time or a slot in the date's cell says when, if no other column does."""
    rests = [found.rest if (found := dated(text)) else "" for text in column.cells]
    rests = [rest if is_off(rest) or rest.strip("0:") else "" for rest in rests]
    is_single = all(clock(rest) is not None for rest in set(rests) if rest)
    names = ("Start", "Pickup window", "Shift start") if is_single else ("Window", "Delivery window", "Shift")
    if any(rests) and (meaning := next((it for it in names if it in grid.schema.column_named), "")):
        part = grid.add(meaning, rests, column)
        if column.sample.has_timestamps and not column.said:
            message = f"The times in {column.label} were read as {meaning}, though they look like timestamps."
            grid.ask(part, message, column.read_with(f"They are the {meaning.lower()}"), column.left_out())
