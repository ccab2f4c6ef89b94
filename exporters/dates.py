"""Dates in words: in ISO spelling, which no country misreads and which `--date` takes."""

from datetime import date

from engine.model.words import WEEKDAYS


def long_date(day: date) -> str:
    """`Tuesday 2031-03-04`"""
    return f"{WEEKDAYS[day.weekday()]} {day}"


def short_date(day: date) -> str:
    """`Tue 2031-03-04`"""
    return f"{WEEKDAYS[day.weekday()][:3]} {day}"
