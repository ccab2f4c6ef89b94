"""Finds the best slot for a task, over the lines that may take it."""

from engine.compiled import kernel, leaf
from engine.compiled.chance import below, uniform
from engine.day.kernels.basics import may_serve
from engine.day.kernels.chains import add_meeting, drop_of, pick_of, set_role
from engine.day.kernels.driving import offer_driver
from engine.day.kernels.fleet import free_vehicle, gather_lines, gather_spares
from engine.day.kernels.flying import offer_drone
from engine.day.kernels.journal import checkpoint, edit, roll_back
from engine.day.kernels.legs import remeasure_rider
from engine.day.kernels.model import (
    DRIVER,
    DRONE,
    FAR,
    IDLE,
    NONE,
    PASSENGER,
    PREDECESSOR,
    ROUNDING,
    SUCCESSOR,
    TEAMMATE,
    Day,
    Line,
)
from engine.day.kernels.riding import offer_passenger
from engine.day.kernels.schedule import retime

HOSTS_TRIED = 2  # cars that an idle worker is tried in, short of a thorough search


@kernel
def want(day: Day, index: int) -> bool:
    """Makes a task the wanted one. False if a job that it must follow is not planned."""
    task, node, wanted = day.tasks[index], day.nodes[index], day.wanted
    wanted.task, wanted.place, wanted.opens, wanted.closes = index, node.place, node.opens, node.closes
    complete = True
    for position in range(task.first_link, task.first_link + task.links):
        link = day.links[position]
        partner = day.nodes[link.task]
        if partner.line == NONE:
            complete = complete and link.kind != PREDECESSOR
        elif link.kind == PREDECESSOR:
            wanted.opens = max(wanted.opens, partner.real.start + partner.duration)
        elif link.kind == SUCCESSOR:
            shortest = min(task.duration, task.drone_duration)
            wanted.closes = min(wanted.closes, partner.real.latest_start - shortest)
        elif link.kind == TEAMMATE:
            wanted.opens = max(wanted.opens, partner.real.start)
            wanted.closes = min(wanted.closes, partner.real.latest_start)
    return complete


@leaf
def _is_welcome(day: Day, line: Line) -> bool:
    task = day.tasks[day.wanted.task]
    for mate in range(task.lead, task.lead + task.team * (task.team > 1)):
        if day.nodes[mate].line == line.id:
            return False
    return may_serve(day, day.wanted.task, line.id) or day.bidding.tolerance == FAR


@leaf
def _find_room(day: Day, driver: Line, drones: int) -> bool:
    """Sets the vehicle and the base price for a slot with this driver. False if nothing holds the load."""
    terms, load = day.bidding, driver.load + day.tasks[day.wanted.task].load
    terms.vehicle, terms.base = NONE, 0.0
    if driver.role == IDLE:
        terms.base = day.prices.worker + day.prices.vehicle + day.prices.km * driver.km
    elif load <= driver.capacity + ROUNDING and drones <= driver.drones:
        return True
    elif not day.rules.mixed_fleet or day.nodes[driver.start].fixed:
        return terms.tolerance == FAR and drones <= driver.drones
    terms.vehicle = free_vehicle(day, driver, load, drones)
    if terms.vehicle == NONE and terms.tolerance == FAR:
        terms.vehicle = free_vehicle(day, driver, 0.0, drones) if driver.role == IDLE else NONE
        return terms.vehicle != NONE or (driver.role != IDLE and drones <= driver.drones)
    return terms.vehicle != NONE


@kernel
def offer_gaps(day: Day, line: Line, index: int, until: int) -> None:
    """Offers a line's gaps after the nodes from `index` up to, and without, `until`."""
    task, terms = day.tasks[day.wanted.task], day.bidding
    if not _is_welcome(day, line):
        return
    if line.role == DRONE:
        truck = day.lines[line.truck]
        if truck.role == PASSENGER or not _find_room(day, truck, line.id - truck.first_drone + 1):
            return
        terms.base += terms.drone_price * (line.jobs == 0)
    elif line.role == PASSENGER:
        if task.load > 0 and terms.tolerance != FAR:
            return
        terms.base = terms.boarding_price if terms.host != NONE else 0.0
    elif not _find_room(day, line, 0):
        return
    terms.base += day.prices.move * (task.home != NONE and task.home != line.id)
    if line.role <= DRIVER:
        offer_driver(day, line, index, until)
        return
    while index != until:
        if line.role == DRONE:
            offer_drone(day, day.nodes[index])
        else:
            offer_passenger(day, day.nodes[index])
        index = day.nodes[index].next


@leaf
def _offer_team(day: Day, line: Line) -> None:
    """A worker's line, and their drones' as far as the first that is not yet in use."""
    day.bidding.vehicle = NONE
    offer_gaps(day, line, line.start, line.end)
    may_fly = day.rules.fly and not day.bidding.grounded and day.wanted.task != day.tactics.grounded_task
    drone = line.first_drone if may_fly else NONE
    while drone != NONE and drone < day.rules.lines and day.lines[drone].truck == line.id:
        offer_gaps(day, day.lines[drone], day.lines[drone].start, day.lines[drone].end)
        drone = drone + 1 if day.lines[drone].jobs or day.lines[line.id].meetings else NONE


@kernel
def board(day: Day, index: int, host: int, vehicle: int) -> None:
    """Seats an idle worker in a car for the rest of its day. An idle host sets out in that vehicle."""
    line, car = day.lines[index], day.lines[host]
    if car.role == IDLE:
        set_role(day, host, DRIVER, vehicle)
    set_role(day, index, PASSENGER, NONE)
    after = day.nodes[car.start]
    while after.next != car.end and (day.nodes[after.next].fixed or day.nodes[after.next].car == after.car):
        after = day.nodes[after.next]
    add_meeting(day, pick_of(day, line.start), after.id, day.nodes[line.start].place)
    add_meeting(day, drop_of(day, line.end), day.nodes[car.end].prev, day.nodes[line.end].place)
    edit(day, line.end).stranded = False
    remeasure_rider(day, line.start)
    remeasure_rider(day, line.end)


@kernel
def offer_seat(day: Day, line: Line, host: Line) -> None:
    """Offers an idle worker as a passenger of this host, by seating them there on trial."""
    terms = day.bidding
    terms.vehicle = free_vehicle(day, host, 0.0, 0) if host.role == IDLE else NONE
    if host.id == line.id or host.off_duty or day.nodes[host.end].fixed:
        return
    if host.role == IDLE:
        if terms.vehicle == NONE or day.totals.cars >= day.rules.max_cars:
            return
    elif host.role != DRIVER or (host.seats < 2 and terms.tolerance != FAR):
        return
    cost, spares_known = day.totals.cost, day.spares_known
    checkpoint(day)
    board(day, line.id, host.id, terms.vehicle)
    if (
        retime(day, terms.tolerance != FAR) or terms.tolerance == FAR
    ) and day.totals.workers <= day.rules.max_workers:
        terms.host, terms.boarding_price = host.id, day.totals.cost - cost + FAR * (day.fault_count > 0)
        offer_gaps(day, line, line.start, line.end)
    terms.host = NONE
    roll_back(day)
    day.spares_known = spares_known  # the trial has left the same people idle


@kernel
def _offer_spares(day: Day) -> None:
    """Offers the idle workers: in a car of their own, in a nearby car, or driven by another idle worker."""
    gather_spares(day)
    may_seat_another = day.rules.carpool and day.totals.workers - day.totals.cars < day.rules.max_passengers
    for position in range(day.spares.size):
        line = day.lines[day.spares.items[position]]
        if day.totals.cars < day.rules.max_cars:
            _offer_team(day, line)
        as_driver = day.slot.line != NONE and not day.prices.vehicle
        if not may_seat_another or as_driver or not may_serve(day, day.wanted.task, line.id):
            continue
        hosts, tried = day.near_lines.size, 0
        first = below(day.chance, hosts)
        for step in range(hosts):
            host = day.lines[day.near_lines.items[(first + step) % hosts]]
            if host.role == DRIVER and tried < HOSTS_TRIED:
                tried += 1
                offer_seat(day, line, host)
        if day.slot.line == NONE:
            for other in range(day.spares.size):
                offer_seat(day, line, day.lines[day.spares.items[other]])


@kernel
def find_slot(day: Day, ceiling: float) -> bool:
    """Leaves the wanted task's cheapest slot under the ceiling in `day.slot`, if there is one."""
    day.slot.cost, day.slot.line = ceiling, NONE
    task = day.tasks[day.wanted.task]
    looks_far = task.choosy or (task.absent and uniform(day.chance) < day.tactics.far_chance)
    gather_lines(day, task.lead, looks_far)
    if day.bidding.sends_out_another:
        day.bidding.sends_out_another = False
        _offer_spares(day)
        if day.slot.line != NONE:
            return True
    for position in range(day.near_lines.size):
        _offer_team(day, day.lines[day.near_lines.items[position]])
    is_worth_a_worker = day.slot.cost > day.prices.worker or day.prices.imbalance > 0
    if is_worth_a_worker and day.totals.workers < day.rules.max_workers:
        _offer_spares(day)
    return day.slot.line != NONE
