"""Finds the best slot for a service, over the routes that may take it."""

from engine.jit.functions import kernel, leaf
from engine.jit.rng import below, uniform
from engine.planners.day.core.journal import checkpoint, edit, roll_back
from engine.planners.day.core.model import DRIVER, DRONE, FAR, IDLE, NONE, PASSENGER, ROUNDING, Route
from engine.planners.day.kernels.chains import add_meeting, drop_of, pick_of, set_role
from engine.planners.day.kernels.driving import scan_driver
from engine.planners.day.kernels.fleet import free_vehicle, gather_routes, gather_spares, vehicle_for_rules
from engine.planners.day.kernels.flying import scan_drone
from engine.planners.day.kernels.legs import remeasure_rider
from engine.planners.day.kernels.model import Day, allows_violations
from engine.planners.day.kernels.riding import scan_passenger
from engine.planners.day.kernels.schedule import retime
from engine.planners.day.rules import links
from engine.planners.day.rules.eligibility import may_serve

HOSTS_TRIED = 2  # cars that an idle worker is tried in, short of a thorough search


@kernel
def want(day: Day, index: int) -> bool:
    """Makes a service the wanted one. False if a job that it must follow is not planned."""
    node, wanted = day.nodes[index], day.wanted
    wanted.service, wanted.place, wanted.opens, wanted.closes = index, node.place, node.opens, node.closes
    return not node.waits or links.narrow(day.rules.links, day, index, wanted)


@leaf
def _is_welcome(day: Day, route: Route) -> bool:
    service = day.services[day.wanted.service]
    for mate in range(service.lead, service.lead + service.team * (service.team > 1)):
        if day.nodes[mate].route == route.id:
            return False
    return may_serve(day.rules.eligibility, day, day.wanted.service, route.id) or allows_violations(day)


@leaf
def _find_room(day: Day, driver: Route, drones: int) -> bool:
    """Sets the vehicle and the base price for a slot with this driver. False if nothing holds the load."""
    terms, load = day.terms, driver.load + day.services[day.wanted.service].load
    is_idle, picks = driver.role == IDLE, day.setup.screens and day.setup.mixed_fleet
    terms.base = day.prices.worker + day.prices.vehicle + day.prices.km * driver.km if is_idle else 0.0
    terms.vehicle = vehicle_for_rules(day, driver, load, drones) if picks else NONE
    holds_it = not is_idle and load <= driver.capacity + ROUNDING and drones <= driver.drones
    if holds_it or terms.vehicle != NONE:
        return True
    if not is_idle and (not day.setup.mixed_fleet or day.nodes[driver.start].fixed):
        return allows_violations(day) and drones <= driver.drones
    terms.vehicle = free_vehicle(day, driver, load, drones)
    if terms.vehicle == NONE and allows_violations(day):
        terms.vehicle = free_vehicle(day, driver, 0.0, drones) if driver.role == IDLE else NONE
        return terms.vehicle != NONE or (driver.role != IDLE and drones <= driver.drones)
    return terms.vehicle != NONE


@kernel
def scan_gaps(day: Day, route: Route, index: int, until: int) -> None:
    """Scans a route's gaps after the nodes from `index` up to, and without, `until`."""
    service, terms = day.services[day.wanted.service], day.terms
    if not _is_welcome(day, route):
        return
    if route.role == DRONE:
        truck = day.routes[route.truck]
        if truck.role == PASSENGER or not _find_room(day, truck, route.id - truck.first_drone + 1):
            return
        terms.base += terms.drone_price * (route.jobs == 0)
    elif route.role == PASSENGER:
        if service.has_cargo and not allows_violations(day):
            return
        terms.base = terms.boarding_price if terms.host != NONE else 0.0
    elif not _find_room(day, route, 0):
        return
    terms.base += day.prices.move * (service.home != NONE and service.home != route.id)
    if route.role <= DRIVER:
        scan_driver(day, route, index, until)
        return
    while index != until:
        if route.role == DRONE:
            scan_drone(day, day.nodes[index])
        else:
            scan_passenger(day, day.nodes[index])
        index = day.nodes[index].next


@leaf
def _scan_team(day: Day, route: Route) -> None:
    """A worker's route, and their drones' as far as the first that is not yet in use."""
    day.terms.vehicle = NONE
    scan_gaps(day, route, route.start, route.end)
    may_fly = day.setup.fly and not day.terms.grounded and day.wanted.service != day.params.grounded_service
    drone = route.first_drone if may_fly else NONE
    while drone != NONE and drone < day.setup.routes and day.routes[drone].truck == route.id:
        scan_gaps(day, day.routes[drone], day.routes[drone].start, day.routes[drone].end)
        drone = drone + 1 if day.routes[drone].jobs or day.routes[route.id].meetings else NONE


@kernel
def take_seat(day: Day, index: int, host: int, vehicle: int) -> None:
    """Seats an idle worker in a car for the rest of its day. An idle host sets out in that vehicle."""
    route, car = day.routes[index], day.routes[host]
    if car.role == IDLE:
        set_role(day, host, DRIVER, vehicle)
    set_role(day, index, PASSENGER, NONE)
    after = day.nodes[car.start]
    while after.next != car.end and (day.nodes[after.next].fixed or day.nodes[after.next].car == after.car):
        after = day.nodes[after.next]
    add_meeting(day, pick_of(day, route.start), after.id, day.nodes[route.start].place)
    add_meeting(day, drop_of(day, route.end), day.nodes[car.end].prev, day.nodes[route.end].place)
    edit(day, route.end).stranded = False
    remeasure_rider(day, route.start)
    remeasure_rider(day, route.end)


@kernel
def scan_seat(day: Day, route: Route, host: Route) -> None:
    """Scans an idle worker as a passenger of this host, by seating them there on trial."""
    terms = day.terms
    terms.vehicle = free_vehicle(day, host, 0.0, 0) if host.role == IDLE else NONE
    if host.id == route.id or host.off_duty or day.nodes[host.end].fixed:
        return
    if host.role == IDLE:
        if terms.vehicle == NONE or day.totals.cars >= day.setup.max_cars:
            return
    elif host.role != DRIVER or (host.seats < 2 and not allows_violations(day)):
        return
    cost, spares_known = day.totals.cost, day.spares_known
    checkpoint(day)
    take_seat(day, route.id, host.id, terms.vehicle)
    is_allowed = retime(day, not allows_violations(day)) or allows_violations(day)
    if is_allowed and day.totals.workers <= day.setup.max_workers:
        terms.host, terms.boarding_price = host.id, day.totals.cost - cost + FAR * (day.violation_count > 0)
        scan_gaps(day, route, route.start, route.end)
    terms.host = NONE
    roll_back(day)
    day.spares_known = spares_known  # the trial has left the same people idle


@kernel
def _scan_spares(day: Day) -> None:
    """Scans the idle workers: in a car of their own, in a nearby car, or driven by another idle worker."""
    gather_spares(day)
    may_seat_another = day.setup.carpool and day.totals.workers - day.totals.cars < day.setup.max_passengers
    for position in range(day.spares.size):
        route = day.routes[day.spares.items[position]]
        if day.totals.cars < day.setup.max_cars:
            _scan_team(day, route)
        as_driver = day.slot.route != NONE and not day.prices.vehicle
        may_ride = may_seat_another and not as_driver
        if not may_ride or not may_serve(day.rules.eligibility, day, day.wanted.service, route.id):
            continue
        hosts, tried = day.near_routes.size, 0
        first = below(day.rng, hosts)
        for step in range(hosts):
            host = day.routes[day.near_routes.items[(first + step) % hosts]]
            if host.role == DRIVER and tried < HOSTS_TRIED:
                tried += 1
                scan_seat(day, route, host)
        if day.slot.route == NONE:
            for other in range(day.spares.size):
                scan_seat(day, route, day.routes[day.spares.items[other]])


@kernel
def find_slot(day: Day, ceiling: float) -> bool:
    """Leaves the wanted service's cheapest slot under the ceiling in `day.slot`, if there is one."""
    day.slot.cost, day.slot.route = ceiling, NONE
    service = day.services[day.wanted.service]
    looks_far = service.choosy or (service.unserved and uniform(day.rng) < day.params.far_chance)
    gather_routes(day, service.lead, looks_far)
    if day.terms.sends_out_another:
        day.terms.sends_out_another = False
        _scan_spares(day)
        if day.slot.route != NONE:
            return True
    for position in range(day.near_routes.size):
        _scan_team(day, day.routes[day.near_routes.items[position]])
    is_worth_a_worker = day.slot.cost > day.prices.worker or day.prices.imbalance > 0
    if is_worth_a_worker and day.totals.workers < day.setup.max_workers:
        _scan_spares(day)
    return day.slot.route != NONE
