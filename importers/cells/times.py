"""Clock times, windows and durations, all as minutes."""

import math
import re

from engine.model.words import DAY
from importers.cells import numbers
from importers.cells.text import Unreadable, phrases, plain

Span = tuple[float, float]  # an open end is infinite

_NAMED = {"noon": 720, "midday": 720, "mittag": 720, "midi": 720, "mediodia": 720} | dict.fromkeys(
    ("midnight", "mitternacht", "minuit", "medianoche"), 0
)
_ANY_TIME = phrases(
    "any, anytime, any time, all day, flexible, ganztags, ganztägig, jederzeit, egal, toute la journée, "
    "todo el día, cualquier hora"
)
_HALF = r"(?: *([ap])\.? ?m?\.?)?"
_HOUR_WORD = r"(?: *(?:h|hrs?|hs|uhr|heures?|horas?|o'?clock)\.?)?"
_CLOCK = re.compile(rf"(\d{{1,4}})(?:(?::| ?h ?|[.,])(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?{_HOUR_WORD}{_HALF}")
_FRACTION = re.compile(r"0?[.,]\d+|[12][.,]\d{3,}|\d[.,]?\d*e-\d+")
_SERIAL = re.compile(r"([3-6]\d{4})[.,](\d+)")
_NEXT_DAY = re.compile(r"(.+?) *(?:\(\+(\d)\)|\+(\d)|next day)")
_DATED = re.compile(r"(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})(?:t|,? +)(\d.*?)(?:z|[+-]\d\d:?\d\d)?")
_MONTH = r"(?:jan|ene|fe[bv]|ma[ryi]|mrz|a[pvb]r|ju[nli]|a[ou][gu]|ago|sep|o[ck]t|nov|d[ei][cz])[a-z]*\.?"
_DATE = re.compile(
    rf"\d{{1,4}}([-/.])\d\d?\1\d{{1,4}}(?: 00:00(?::00)?)?"
    rf"|\d\d?[-. ]+{_MONTH}(?:[- ]\d+)?|{_MONTH}[- ]\d+|[3-6]\d{{4}}"
)
_BETWEEN = re.compile(r" *(?:-+>?|\.\.+|~|→|\b(?:to|until|till|bis|a las|a|hasta)\b(?!\.? ?m\b)) *")
_AND = re.compile(r" *(?:[,;|/&\n]|\b(?:and|or|und|oder|et|ou|y|o(?!'))\b) *")
_OPENER = re.compile(r"^(?:from|von|de las|de|desde) +")
_AFTER = re.compile(r"(?:after|from|not before|ab|nach|apres|des|a partir de|despues de|desde|>=?) *(.+)")
_BEFORE = re.compile(r"(?:before|by|until|till|bis|vor|avant|jusqu'a|antes de|hasta|<=?) *(.+)")
_PAIR = re.compile(r"^(?:between|zwischen|entre(?: las)?) +(.+?) +(?:and|und|et|y(?: las)?) +")
_IN_BRACKETS = re.compile(r"\[+ *(\d\d?:\d\d) *[-,;] *(\d\d?:\d\d) *\]+")
_STOPWATCH = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? *(?:h|hrs?|std\.?)?")
_HOURS_AND_MINUTES = re.compile(r"(?:pt)?(\d+) *([a-z]+)\.? *(\d\d?) *([a-z]*)\.?")
_EXCEL_DID = (
    "is a date. Excel turns an entry such as 8-12 into a date: format the column as text, "
    "and type it again as 08:00-12:00"
)


def spell_time(minutes: float) -> str:
    whole, seconds = divmod(round(minutes * 60), 60)
    return f"{whole // 60:02}:{whole % 60:02}" + (f":{seconds:02}" if seconds else "")


def spell_windows(spans: tuple[Span, ...]) -> str:
    return ", ".join(_spell_span(*span) for span in spans)


def _spell_span(opens: float, closes: float) -> str:
    if math.isinf(opens):
        return f"before {spell_time(closes)}"
    if math.isinf(closes):
        return f"after {spell_time(opens)}"
    return f"{spell_time(opens)}-{spell_time(closes)}"


def time(text: str) -> float:
    """`9:00`, `9am`, `9h30`, `0900`, `0.375`, `27:00`, or the time of a date and time."""
    text = plain(text)
    if text in _NAMED:
        return _NAMED[text]
    if _FRACTION.fullmatch(text):
        return round(float(text.replace(",", ".")) * DAY)
    if serial := _SERIAL.fullmatch(text):
        return round(float(f"0.{serial[2]}") * DAY)
    if clock := _CLOCK.fullmatch(re.sub(r"[.,]0$", "", text)):
        return _on_the_clock(clock)
    if dated := _DATED.fullmatch(text):
        return time(dated[5])
    if later := _NEXT_DAY.fullmatch(text):
        return time(later[1]) + DAY * int(later[2] or later[3] or 1)
    if _DATE.fullmatch(text):
        raise Unreadable("is a date with no time. Type a time, such as 08:30")
    if re.fullmatch(r"\d\d?[.,]\d+", text):
        raise Unreadable("could be hours and minutes, or a fraction of hours. Type it as 08:30")
    raise Unreadable("is not a time, such as 08:30")


def _on_the_clock(clock: re.Match[str]) -> float:
    hours, minutes, seconds = int(clock[1]), int(clock[2] or 0), float((clock[3] or "0").replace(",", "."))
    if not clock[2] and len(clock[1]) > 2:
        hours, minutes = divmod(hours, 100)
    if minutes > 59 or seconds >= 60 or (hours > 48 and ":" not in clock[0]):
        raise Unreadable("is not a time, such as 08:30")
    if clock[4] == "a" and hours > 12:
        raise Unreadable("is not a time in the morning")
    if clock[4] and hours <= 12:
        hours = hours % 12 + 12 * (clock[4] == "p")
    return 60 * hours + minutes + round(seconds) / 60


def windows(text: str) -> tuple[Span, ...]:
    """`8-12, 14:00-16:00`, `1-3pm` or `after 14:00`. A lone time is an appointment. None is wrapped yet."""
    text = _IN_BRACKETS.sub(r"\1-\2", plain(text))
    if text in _ANY_TIME:
        return ()
    if _DATE.fullmatch(text):
        raise Unreadable(_EXCEL_DID)
    if len(ends := text.split(" - ")) == 2 and _DATED.fullmatch(ends[0]):
        return ((time(ends[0]), time(ends[1])),)
    if _DATED.fullmatch(text) or _FRACTION.fullmatch(text):
        return ((time(text), time(text)),)
    if re.fullmatch(r"\d+,\d\d *- *\d+,\d\d", text):
        return (_span(text),)
    return tuple(_span(part) for part in _AND.split(_PAIR.sub(r"\1-", text)) if part)


def _span(text: str) -> Span:
    ends = _BETWEEN.split(_OPENER.sub("", text))
    if len(ends) == 2 and all(ends):
        return _between(*ends)
    if after := _AFTER.fullmatch(text) or re.fullmatch(r"(.+?) *-", text):
        return time(after[1]), math.inf
    if before := _BEFORE.fullmatch(text):
        return -math.inf, time(before[1])
    if len(ends) == 1 and text[0].isdigit() and not text.isdigit():
        return time(text), time(text)
    raise Unreadable("is not a window, such as 08:00-12:00")


def _between(first: str, last: str) -> Span:
    opens, closes = time(first), time(last)
    halves = [bool(re.search(r"\d *[ap]\.? ?m?\.?$", end)) for end in (first, last)]
    if halves == [False, True] and opens < 720 and opens + 720 <= closes:
        opens += 720  # 1-3pm
    elif halves == [True, False] and closes < opens < closes + 720:
        closes += 720  # 9am-5
    elif not any(halves) and 60 <= closes < opens < 780 and last[0] != "0":
        by_day = _spell_span(opens, closes + 720)
        raise Unreadable(f"could be {by_day}, or run over midnight. Type both times in full, as {by_day}")
    return opens, closes


def duration(text: str, units: numbers.Units = numbers.MINUTES) -> float:
    """`30`, `0:30`, `30 min`, `1,5 h` or `1h30`, in the unit whose size is 1."""
    text, minute = plain(text), units["min"]
    if re.match(r"-\d", text):
        return -duration(text[1:], units)
    if watch := _STOPWATCH.fullmatch(text):
        if int(watch[1]) > 24:
            raise Unreadable(f"could be {watch[1]} hours or {watch[1]} minutes. Type it with its unit")
        return (60 * int(watch[1]) + int(watch[2]) + float(watch[3] or 0) / 60) * minute
    both = _HOURS_AND_MINUTES.fullmatch(text)
    if both and units.get(both[2]) == units["h"] and units.get(both[4] or "min") == minute:
        return (60 * int(both[1]) + int(both[3])) * minute
    if _DATE.fullmatch(text) and not text.isdigit():
        raise Unreadable("is a date. Format the cell as a number, and type it again")
    return numbers.amount(text.removeprefix("pt"), units)
