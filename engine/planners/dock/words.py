"""Amounts as they are said at the dock."""

import math

from engine.model.plan import Totals
from engine.planners.dock.problem import Goal


def boxes(count: int) -> str:
    return "1 box" if count == 1 else f"{count:,} boxes"


def units(count: int) -> str:
    return "1 unit" if count == 1 else f"{count:,} units"


def volume(cubic_metres: float) -> str:
    return f"{round(cubic_metres):,} m³"


def weight(kg: float) -> str:
    return f"{kg:,.2f}".rstrip("0").rstrip(".") + " kg"


def standing(goal: Goal, totals: Totals) -> str:
    """How far the plan is from its bound; nothing where it has none."""
    name = "peak stock" if goal is Goal.STOCK else "spread"
    figure = totals.peak_stock if goal is Goal.STOCK else totals.workload_spread
    if totals.optimal:
        return f"Proven: no plan has a lower {name}."
    if not totals.bound or figure < totals.bound:
        return ""
    gap = math.ceil(1000 * (figure - totals.bound) / figure) / 10
    return f"No plan has a {name} under {volume(totals.bound // 1)}, so at most {gap:g}% is left to gain."
