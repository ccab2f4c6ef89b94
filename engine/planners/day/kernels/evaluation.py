"""Once the times stand: the limits that hold for a whole route, and its cost."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.basics import flag
from engine.planners.day.core.journal import edit
from engine.planners.day.core.model import (
    BAD_LAUNCH_SITE,
    DRIVER,
    DRONE,
    FAR,
    IDLE,
    INELIGIBLE,
    JOB,
    NONE,
    OVERLOADED,
    ROUNDING,
    TOO_MANY_ROUND_TRIPS,
    TOO_MUCH_WALKING,
    Day,
    Node,
    Route,
)
from engine.planners.day.kernels.legs import check_node

REORDERING_SHARE = 0.5  # of the price of a job changing hands


@leaf
def is_launch_site(day: Day, node: Node) -> bool:
    return node.anchored or (day.rules.from_depot and day.sites[node.car].depot)


@kernel
def round_trips(day: Day, index: int, place: int, onward: bool) -> int:
    """How many of a drone's flights in a row, from this one on or back, start and end at the place."""
    trips, flight = 0, day.nodes[index]
    while flight.kind == JOB and not day.sites[place].depot:
        if day.nodes[flight.drop].place != place or day.nodes[flight.pick].place != place:
            break
        trips += 1
        flight = day.nodes[flight.next if onward else flight.prev]
    return trips


@kernel
def _evaluate_flight(day: Day, flight: Node) -> float:
    """Returns the minutes in the air, were the launch as late as the truck and the window allow."""
    launch, landing = day.nodes[flight.drop], day.nodes[flight.pick]
    if not (is_launch_site(day, launch) and is_launch_site(day, landing)):
        flag(day, BAD_LAUNCH_SITE, flight, 0.0)
    if (
        launch.place == landing.place
        and round_trips(day, flight.id, launch.place, False) > day.rules.round_trips
    ):
        flag(day, TOO_MANY_ROUND_TRIPS, flight, 1.0)
    truck_minutes = landing.windowless.parked - launch.windowless.finish
    node = launch
    while node.id != landing.id:
        node = edit(day, node.next)
        node.spare_battery = min(node.spare_battery, day.rules.endurance + landing.allowance - truck_minutes)
    return max(flight.work, truck_minutes, landing.real.start - launch.real.latest_start)


@kernel
def _evaluate_drones(day: Day, truck: Route) -> float:
    """Returns what the truck's drones cost."""
    index = truck.start
    while index != NONE:
        if day.nodes[index].spare_battery != FAR:
            edit(day, index).spare_battery = FAR
        index = day.nodes[index].next
    cost, drone = 0.0, truck.first_drone
    while drone < day.rules.routes and day.routes[drone].truck == truck.id:
        route = day.routes[drone]
        cost += day.prices.drone * (route.jobs > 0) + day.prices.move * route.moved
        flight = day.nodes[day.nodes[route.start].next]
        if route.jobs and drone - truck.first_drone >= truck.drones:
            flag(day, INELIGIBLE, flight, 0.0)
        while flight.kind == JOB:
            cost += day.prices.flight_minute * _evaluate_flight(day, flight)
            flight = day.nodes[flight.next]
        drone += 1
    return cost


@leaf
def _minutes_away(day: Day, route: Route) -> float:
    """Leaving as late as helps: the time that the work takes, or what the windows stretch it to."""
    start, end = day.nodes[route.start], day.nodes[route.end]
    takes = end.windowless.start - (day.nodes[start.pick].windowless.finish if start.pick != NONE else 0.0)
    if route.size and day.nodes[start.next].fixed and day.rules.now > start.real.start:
        return end.real.start - start.real.start
    return min(max(takes, end.real.start - start.real.latest_start), end.real.start - start.real.start)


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
        check_node(day, day.nodes[index])
        index = day.nodes[index].next
    cost, prices = 0.0, day.prices
    route.away = 0.0
    if route.role != IDLE and route.role != DRONE:
        if route.role == DRIVER and route.load > route.capacity + ROUNDING:
            flag(day, OVERLOADED, day.nodes[route.start], route.load - route.capacity)
        if route.walked > route.max_walk:
            flag(day, TOO_MUCH_WALKING, day.nodes[route.start], route.walked - route.max_walk)
        if day.rules.spans:
            route.away = _minutes_away(day, route)
        cost = prices.worker + prices.minute * route.away + imbalance(day, route.work)
        if prices.move:
            cost += prices.move * (route.moved + REORDERING_SHARE * _reordered(day, route))
    if route.role == DRIVER:
        cost += prices.vehicle + prices.km * route.km
        if prices.time_weight:
            cost += prices.time_weight * _minutes_spent(day, route)
        if route.first_drone != NONE:
            cost += _evaluate_drones(day, route)
    day.totals.cost += cost - route.cost
    route.cost = cost
