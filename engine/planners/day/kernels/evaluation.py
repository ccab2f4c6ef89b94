"""Once the times stand: the limits that hold for a whole route, and its cost."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.model import DRIVER, DRONE, IDLE, JOB, NONE, ROUNDING, Route
from engine.planners.day.kernels.model import Day
from engine.planners.day.rules import flights, hooks, hours

REORDERING_SHARE = 0.5  # of the price of a job changing hands


@leaf
def imbalance(day: Day, work: float) -> float:
    """Relative to being idle."""
    return day.prices.imbalance * work * (work - 2 * day.prices.fair_work)


@leaf
def _minutes_spent(day: Day, route: Route) -> float:
    """What is left of a shift counts as spent too while it is too short for a job, so that scraps gather."""
    end, scrap = day.nodes[route.end], day.params.scrap_minutes
    left = max(0.0, end.closes - end.real.start)
    return end.real.start - day.nodes[route.start].opens + left * scrap / (left + scrap + ROUNDING)


@kernel
def _reordered(day: Day, route: Route) -> int:
    """How often one of a worker's old jobs now follows one that used to come later."""
    count, previous_start, node = 0, 0.0, day.nodes[route.start]
    while node.id != route.end:
        if node.kind == JOB and day.services[node.id].home == route.id:
            count += day.services[node.id].home_start < previous_start
            previous_start = day.services[node.id].home_start
        node = day.nodes[node.next]
    return count


@kernel
def evaluate(day: Day, route: Route) -> None:
    route.dirty, route.sweeps = False, 0
    index = route.start if route.violators and route.role != IDLE else NONE
    while index != NONE:
        hooks.check_node(day.rules, day, day.nodes[index])
        index = day.nodes[index].next
    cost, prices = 0.0, day.prices
    route.away = 0.0
    if route.role != IDLE and route.role != DRONE:
        hooks.check_route(day.rules, day, route)
        if day.setup.spans:
            route.away = hours.minutes_away(day, route)
        cost = prices.worker + prices.minute * route.away + imbalance(day, route.work)
        if prices.move:
            cost += prices.move * (route.moved + REORDERING_SHARE * _reordered(day, route))
    if route.role == DRIVER:
        cost += prices.vehicle + prices.km * route.km
        if prices.time_weight:
            cost += prices.time_weight * _minutes_spent(day, route)
        if route.first_drone != NONE:
            cost += flights.evaluate_drones(day.rules.flights, day, route)
    day.totals.cost += cost - route.cost
    route.cost = cost
