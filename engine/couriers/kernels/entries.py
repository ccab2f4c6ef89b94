"""The kernels that Python calls."""

from engine.compiled import load
from engine.couriers.kernels.dispatch import advance, answer, go_back_to_best, relocate, take_stock
from engine.couriers.kernels.editing import place, quote, remove, try_gaps
from engine.couriers.kernels.search import search
from engine.couriers.kernels.what_if import is_in_time_alone, quote_overtime


def load_all() -> None:
    dispatching = take_stock, advance, answer, relocate, search, go_back_to_best
    for function in (*dispatching, place, remove, quote, try_gaps, quote_overtime, is_in_time_alone):
        load(function)
