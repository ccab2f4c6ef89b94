"""Who is near a job, who is still idle, and which vehicle is free for them."""

from engine.jit.functions import kernel, leaf
from engine.jit.rng import uniform
from engine.jit.stack import push
from engine.planners.day.core.model import DRONE, IDLE, NONE, PASSENGER, ROUNDING, Day, Route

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
        for index in range(day.rules.workers):
            if day.routes[index].role != IDLE:
                push(day.near_routes, index)
        return
    first = service * day.rules.neighbours
    for rank in range(min(day.params.near_jobs, day.rules.neighbours)):
        node = day.nodes[day.neighbours[first + rank]]
        if node.route == NONE:
            continue
        index = day.routes[node.route].truck if day.routes[node.route].role == DRONE else node.route
        if is_new_sight(day, index):
            push(day.near_routes, index)
        if (
            day.routes[index].role == PASSENGER
            and node.drop != NONE
            and is_new_sight(day, day.nodes[node.drop].route)
        ):
            push(day.near_routes, day.nodes[node.drop].route)


@kernel
def gather_spares(day: Day) -> None:
    if day.spares_known:
        return
    day.sighting += 1
    day.spares.size, day.spares_known = 0, True
    for index in range(day.rules.workers):
        route = day.routes[index]
        if route.role == IDLE and not day.nodes[route.end].fixed and is_new_sight(day, route.twin):
            push(day.spares, index)


@kernel
def free_vehicle(day: Day, route: Route, load: float, drones: int) -> int:
    """A vehicle that the worker may take, which holds that much. The best come first, so some are skipped."""
    chosen = NONE
    for index in range(day.rules.cars if route.can_drive else 0):
        car = day.cars[index]
        taken = car.driver != NONE and day.routes[car.driver].vehicle == index
        fits = car.capacity + ROUNDING >= load and car.drones >= drones
        if fits and not taken and day.may_take[route.id * day.rules.cars + index]:
            chosen = index
            if not day.terms.blink_rate or uniform(day.rng) < 0.7:
                break
    return chosen
