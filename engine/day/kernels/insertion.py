"""Puts a job into the best slot that survives the full retiming."""

from engine.compiled import kernel
from engine.day.kernels.breaks import needs_break, place_break
from engine.day.kernels.chains import (
    add_meeting,
    assign_vehicle,
    drop_of,
    link,
    pick_of,
    remove_meeting,
    set_role,
)
from engine.day.kernels.journal import checkpoint, commit, edit, roll_back
from engine.day.kernels.legs import remeasure_rider, remeasure_route
from engine.day.kernels.model import DRIVER, DRONE, FAR, IDLE, NONE, PASSENGER, Day
from engine.day.kernels.offers import board, find_slot, want
from engine.day.kernels.schedule import retime
from engine.day.kernels.stale import outdate_forward, unsettle

ATTEMPTS = 4


@kernel
def _add_to_route(day: Day, task: int) -> None:
    slot, node = day.slot, edit(day, task)
    node.car = slot.car
    link(day, task, slot.after)
    last, old_place = day.nodes[node.next], day.nodes[node.next].car
    while slot.moves_car and last.car == old_place:
        edit(day, last.id).car = slot.car
        last = day.nodes[last.next]
    remeasure_route(day, task, last.id)


@kernel
def _add_to_rider(day: Day, task: int, is_passenger: bool) -> None:
    slot, node = day.slot, edit(day, task)
    link(day, task, slot.after)
    if slot.drop_after != NONE:
        add_meeting(day, drop_of(day, task), slot.drop_after, slot.drop_place)
    if slot.pick_after != NONE:
        add_meeting(day, pick_of(day, task), slot.pick_after, slot.pick_place)
    if is_passenger:
        if slot.drop_after == NONE:
            remove_meeting(day, day.nodes[node.prev].pick)
        if slot.pick_after == NONE:
            remove_meeting(day, day.nodes[node.next].drop)
        remeasure_rider(day, node.prev)
        remeasure_rider(day, node.next)
    remeasure_rider(day, task)


@kernel
def take_slot(day: Day) -> None:
    slot = day.slot
    line = day.lines[slot.line]
    driver = day.lines[line.truck] if line.role == DRONE else line
    if slot.host != NONE:
        board(day, slot.line, slot.host, slot.vehicle)
    elif driver.role == IDLE:
        set_role(day, driver.id, DRIVER, slot.vehicle)
    elif driver.role == DRIVER and slot.vehicle != NONE:
        assign_vehicle(day, unsettle(day, driver.id), slot.vehicle)
        outdate_forward(day, day.nodes[driver.start])  # it may have fewer seats
    if line.role == DRIVER:
        _add_to_route(day, day.wanted.task)
    else:
        _add_to_rider(day, day.wanted.task, line.role == PASSENGER)


@kernel
def give_breaks(day: Day) -> bool:
    """Gives a break to everyone, changed since the last checkpoint, who lacks one."""
    journal, terms = day.journal, day.bidding
    level, floor, legal = journal.depth - 1, terms.floor, True
    position = 0
    while position < journal.checkpoints[level].lines and (legal or terms.tolerance == FAR):
        line = day.lines[journal.lines[level * day.rules.lines + position].id]
        if needs_break(line):
            terms.floor = -FAR * FAR
            legal = place_break(day, line) and retime(day, terms.tolerance != FAR) and legal
        position += 1
    terms.floor = floor
    return legal


@kernel
def try_slot(day: Day) -> bool:
    """Takes the slot if that breaks no rule."""
    line = day.lines[day.slot.line]
    checkpoint(day)
    is_new = line.role == IDLE or (line.role == DRONE and day.lines[line.truck].role == IDLE)
    take_slot(day)
    legal = retime(day, True)
    if legal and day.rules.breaks and (is_new or not day.bidding.breaks_wait):
        legal = give_breaks(day)
    if legal:
        commit(day)
    else:
        roll_back(day)
    return legal


@kernel
def insert_task(day: Day, task: int, ceiling: float) -> bool:
    """On success, `bidding.floor` is the cost of the slot taken."""
    if not want(day, task):
        return False
    for _ in range(ATTEMPTS):
        if not find_slot(day, ceiling):
            break
        line, day.bidding.floor = day.lines[day.slot.line], day.slot.cost
        if day.rules.plain and line.role == DRIVER and not line.meetings and not day.slot.moves_car:
            take_slot(day)  # the screen is exact here, so a checkpoint would be wasted
            day.is_broken = not retime(day, False) or day.is_broken
            return True
        if try_slot(day):
            return True
    return False


@kernel
def insert_teammates(day: Day, lead: int, ceiling: float) -> bool:
    for mate in range(lead, lead + day.tasks[lead].team):
        day.bidding.floor = -FAR * FAR
        if day.nodes[mate].line == NONE and not insert_task(day, mate, ceiling):
            return False
    return True


@kernel
def insert_job(day: Day, lead: int, ceiling: float) -> bool:
    """A job gets its whole team, or nobody."""
    floor = -FAR * FAR
    if day.tasks[lead].team == 1:
        day.bidding.floor = floor
        return insert_task(day, lead, ceiling)
    for _ in range(ATTEMPTS):
        checkpoint(day)
        day.bidding.floor = floor
        is_led = insert_task(day, lead, ceiling)
        floor = day.bidding.floor
        if is_led and insert_teammates(day, lead, ceiling):
            commit(day)
            return True
        roll_back(day)
        if not is_led:
            break
    return False
