"""The kernels that Python calls."""

from engine.compiled import load
from engine.couriers.kernels.dispatch import advance, answer, go_back_to_best, relocate, take_stock
from engine.couriers.kernels.editing import place, quote, remove, try_gaps
from engine.couriers.kernels.search import search


def load_all() -> None:
    dispatching = take_stock, advance, answer, relocate, search, go_back_to_best
    for function in (*dispatching, place, remove, quote, try_gaps):
        load(function)
