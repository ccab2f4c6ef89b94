"""The kernels that Python calls."""

from pathlib import Path

from engine.jit.functions import load
from engine.planners.day.kernels.editing import take_away, try_gaps
from engine.planners.day.kernels.schedule import recheck
from engine.planners.day.kernels.search import play_rounds

__all__ = ["load_all", "play_rounds", "recheck", "take_away", "try_gaps"]


def load_all() -> None:
    load(Path(__file__), recheck, play_rounds, take_away, try_gaps)
