"""Puts a job into the best slot that survives the full retiming."""

from engine.jit.functions import kernel
from engine.planners.day.core.dirty import mark_dirty, outdate_forward
from engine.planners.day.core.journal import checkpoint, commit, edit, roll_back
from engine.planners.day.core.model import DRIVER, DRONE, FAR, IDLE, NONE, PASSENGER
from engine.planners.day.kernels import chains
from engine.planners.day.kernels.breaks import needs_break, place_break
from engine.planners.day.kernels.legs import remeasure_rider, remeasure_route
from engine.planners.day.kernels.model import Day, allows_violations
from engine.planners.day.kernels.scanning import find_slot, take_seat, want
from engine.planners.day.kernels.schedule import retime

ATTEMPTS = 4


@kernel
def _add_to_route(day: Day, service: int) -> None:
    slot, node = day.slot, edit(day, service)
    node.car = slot.car
    chains.link(day, service, slot.after)
    last, old_place = day.nodes[node.next], day.nodes[node.next].car
    while slot.moves_car and last.car == old_place:
        edit(day, last.id).car = slot.car
        last = day.nodes[last.next]
    remeasure_route(day, service, last.id)


@kernel
def _add_to_rider(day: Day, service: int, is_passenger: bool) -> None:
    slot, node = day.slot, edit(day, service)
    chains.link(day, service, slot.after)
    if slot.drop_after != NONE:
        chains.add_meeting(day, chains.drop_of(day, service), slot.drop_after, slot.drop_place)
    if slot.pick_after != NONE:
        chains.add_meeting(day, chains.pick_of(day, service), slot.pick_after, slot.pick_place)
    if is_passenger:
        if slot.drop_after == NONE:
            chains.remove_meeting(day, day.nodes[node.prev].pick)
        if slot.pick_after == NONE:
            chains.remove_meeting(day, day.nodes[node.next].drop)
        remeasure_rider(day, node.prev)
        remeasure_rider(day, node.next)
    remeasure_rider(day, service)


@kernel
def take_slot(day: Day) -> None:
    slot = day.slot
    route = day.routes[slot.route]
    driver = day.routes[route.truck] if route.role == DRONE else route
    if slot.host != NONE:
        take_seat(day, slot.route, slot.host, slot.vehicle)
    elif driver.role == IDLE:
        chains.set_role(day, driver.id, DRIVER, slot.vehicle)
    elif driver.role == DRIVER and slot.vehicle != NONE:
        chains.assign_vehicle(day, mark_dirty(day, driver.id), slot.vehicle)
        outdate_forward(day, day.nodes[driver.start])  # it may have fewer seats
    if route.role == DRIVER:
        _add_to_route(day, day.wanted.service)
    else:
        _add_to_rider(day, day.wanted.service, route.role == PASSENGER)


@kernel
def give_breaks(day: Day) -> bool:
    """Gives a break to everyone, changed since the last checkpoint, who lacks one."""
    journal, terms = day.journal, day.terms
    level, floor, legal = journal.depth - 1, terms.floor, True
    position = 0
    while position < journal.checkpoints[level].routes and (legal or allows_violations(day)):
        route = day.routes[journal.routes[level * day.setup.routes + position].id]
        if needs_break(route):
            terms.floor = -FAR * FAR
            legal = place_break(day, route) and retime(day, not allows_violations(day)) and legal
        position += 1
    terms.floor = floor
    return legal


@kernel
def try_slot(day: Day) -> bool:
    """Takes the slot if that breaks no rule."""
    route = day.routes[day.slot.route]
    checkpoint(day)
    is_new = route.role == IDLE or (route.role == DRONE and day.routes[route.truck].role == IDLE)
    take_slot(day)
    legal = retime(day, True)
    if legal and day.rules.breaks.is_on and (is_new or not day.terms.breaks_wait):
        legal = give_breaks(day)
    if legal:
        commit(day)
    else:
        roll_back(day)
    return legal


@kernel
def insert_service(day: Day, service: int, ceiling: float) -> bool:
    """On success, `terms.floor` is the cost of the slot taken."""
    if not want(day, service):
        return False
    for _ in range(ATTEMPTS):
        if not find_slot(day, ceiling):
            break
        route, day.terms.floor = day.routes[day.slot.route], day.slot.cost
        if day.setup.plain and route.role == DRIVER and not route.meetings and not day.slot.moves_car:
            take_slot(day)  # the screen is exact here, so a checkpoint would be wasted
            day.has_failed = not retime(day, False) or day.has_failed
            return True
        if try_slot(day):
            return True
    return False


@kernel
def insert_teammates(day: Day, lead: int, ceiling: float) -> bool:
    for mate in range(lead, lead + day.services[lead].team):
        day.terms.floor = -FAR * FAR
        if day.nodes[mate].route == NONE and not insert_service(day, mate, ceiling):
            return False
    return True


@kernel
def insert_job(day: Day, lead: int, ceiling: float) -> bool:
    """A job gets its whole team, or nobody."""
    floor = -FAR * FAR
    if day.services[lead].team == 1:
        day.terms.floor = floor
        return insert_service(day, lead, ceiling)
    for _ in range(ATTEMPTS):
        checkpoint(day)
        day.terms.floor = floor
        is_led = insert_service(day, lead, ceiling)
        floor = day.terms.floor
        if is_led and insert_teammates(day, lead, ceiling):
            commit(day)
            return True
        roll_back(day)
        if not is_led:
            break
    return False
