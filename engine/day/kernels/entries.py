"""The kernels that Python calls."""

from engine.compiled import load
from engine.day.kernels.editing import take_away, try_gaps
from engine.day.kernels.schedule import recheck
from engine.day.kernels.search import search

__all__ = ["load_all", "recheck", "search", "take_away", "try_gaps"]


def load_all() -> None:
    for function in (recheck, search, take_away, try_gaps):
        load(function)
