"""Who is near a job, who is still idle, and which vehicle is free for them."""

from engine.jit.functions import kernel, leaf
from engine.jit.rng import uniform
from engine.jit.stack import push
from engine.planners.day.core.basics import road
from engine.planners.day.core.model import DRONE, IDLE, NONE, PASSENGER, ROUNDING, Route
from engine.planners.day.kernels.candidates import visit_excess
from engine.planners.day.kernels.model import Day

FEW_WORKERS = 16  # up to so many, trying them all is quicker than finding the near ones


@leaf
def is_new_sight(day: Day, route: int) -> bool:
    """True the first time that a route is met since `sighting` was raised."""
    if day.seen[route] == day.sighting:
        return False
    day.seen[route] = day.sighting
    return True


@kernel
def gather_routes(day: Day, service: int, everyone: bool) -> None:
    """Fills `near_routes` with the working people near a service, and those who share a car with them."""
    day.sighting += 1
    day.near_routes.size = 0
    if everyone or day.totals.workers <= FEW_WORKERS:
        for index in range(day.setup.workers):
            if day.routes[index].role != IDLE:
                push(day.near_routes, index)
        return
    first = service * day.setup.neighbours
    for rank in range(min(day.params.near_jobs, day.setup.neighbours)):
        node = day.nodes[day.neighbours[first + rank]]
        if node.route == NONE:
            continue
        index = day.routes[node.route].truck if day.routes[node.route].role == DRONE else node.route
        if is_new_sight(day, index):
            push(day.near_routes, index)
        is_dropped_off = day.routes[index].role == PASSENGER and node.drop != NONE
        if is_dropped_off and is_new_sight(day, day.nodes[node.drop].route):
            push(day.near_routes, day.nodes[node.drop].route)


@kernel
def gather_spares(day: Day) -> None:
    if day.spares_known:
        return
    day.sighting += 1
    day.spares.size, day.spares_known = 0, True
    for index in range(day.setup.workers):
        route = day.routes[index]
        if route.role == IDLE and not day.nodes[route.end].fixed and is_new_sight(day, route.twin):
            push(day.spares, index)


@leaf
def _is_free_for(day: Day, route: Route, vehicle: int, load: float, drones: int) -> bool:
    car = day.cars[vehicle]
    taken = car.driver != NONE and day.routes[car.driver].vehicle == vehicle
    fits = car.capacity + ROUNDING >= load and car.drones >= drones
    return fits and not taken and day.rules.eligibility.may_take[route.id * day.setup.cars + vehicle]


@leaf
def _settles_for_it(day: Day) -> bool:
    """The best vehicles come first, and others may need them more."""
    return not day.terms.blink_rate or uniform(day.rng) < 0.7


@kernel
def free_vehicle(day: Day, route: Route, load: float, drones: int) -> int:
    """A vehicle that the worker may take, which holds that much."""
    chosen = NONE
    for vehicle in range(day.setup.cars if route.can_drive else 0):
        if _is_free_for(day, route, vehicle, load, drones):
            chosen = vehicle
            if _settles_for_it(day):
                break
    return chosen


@kernel
def _passes_screens(day: Day, route: Route, vehicle: int, is_flown: bool) -> bool:
    """Whether the wanted job has any slot in the route that the rules let that vehicle take."""
    day.terms.vehicle, place, node = vehicle, day.wanted.place, day.nodes[route.start]
    if is_flown:
        return visit_excess(day, route, NONE, 0.0) <= ROUNDING
    while node.id != route.end:
        following = day.nodes[node.next]
        km = road(day, node.car, place).km + road(day, place, following.car).km - following.km
        if visit_excess(day, route, node.id, km if day.sites[place].car_access else 0.0) <= ROUNDING:
            return True
        node = following
    return False


@kernel
def vehicle_for_rules(day: Day, route: Route, load: float, drones: int) -> int:
    """A free one with which the wanted job passes the rules' screens; NONE if the driver's own does."""
    if route.role != IDLE and (day.nodes[route.start].fixed or _passes_screens(day, route, NONE, drones > 0)):
        return NONE
    chosen = NONE
    for vehicle in range(day.setup.cars if route.can_drive else 0):
        is_free = _is_free_for(day, route, vehicle, load, drones)
        if is_free and _passes_screens(day, route, vehicle, drones > 0):
            chosen = vehicle
            if _settles_for_it(day):
                break
    return chosen
