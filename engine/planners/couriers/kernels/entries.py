"""The kernels that Python calls."""

from pathlib import Path

from engine.jit.functions import load
from engine.planners.couriers.kernels.dispatch import advance, answer, go_back_to_best, relocate, take_stock
from engine.planners.couriers.kernels.editing import place, quote, remove, try_gaps
from engine.planners.couriers.kernels.search import search
from engine.planners.couriers.kernels.what_if import is_in_time_alone, quote_overtime


def load_all() -> None:
    dispatching = take_stock, advance, answer, relocate, search, go_back_to_best
    load(Path(__file__), *dispatching, place, remove, quote, try_gaps, quote_overtime, is_in_time_alone)
