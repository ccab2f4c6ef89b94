"""What the dispatcher's edits need: taking jobs out, and trying a job in given gaps, legal or not."""

from engine.jit.functions import entry, kernel
from engine.planners.day.core.basics import is_meeting
from engine.planners.day.core.journal import checkpoint, commit, edit_route, roll_back
from engine.planners.day.core.model import DRIVER, DRONE, FAR, IDLE, NONE, ROUNDING, Route, Violation
from engine.planners.day.kernels.breaks import lift_break
from engine.planners.day.kernels.fleet import gather_routes, gather_spares
from engine.planners.day.kernels.insertion import give_breaks, insert_teammates, take_slot, try_slot
from engine.planners.day.kernels.model import Day, Trial
from engine.planners.day.kernels.removal import cancel_lift, list_for_removal, remove_listed
from engine.planners.day.kernels.scanning import scan_gaps, scan_seat, want
from engine.planners.day.kernels.schedule import retime
from engine.planners.day.rules.eligibility import may_serve

ATTEMPTS = 12
HOSTS_TRIED = 12


@entry
def take_away(day: Day, count: int) -> None:
    """Takes out the first `count` of `chosen`: jobs, and lifts by their meetings. Repairs what that leaves.

    Also finds lifts for those in `stranded`, and gives everyone a break.
    """
    checkpoint(day)
    day.has_failed, day.queue.size = False, 0
    for position in range(count):
        node = day.nodes[day.chosen[position]]
        if not is_meeting(node):
            list_for_removal(day, node.id)
        elif day.routes[day.nodes[node.rider].route].role == DRONE:
            list_for_removal(day, node.rider)
        else:
            cancel_lift(day, node)
    for index in range(day.setup.workers):
        edit_route(day, index)
    remove_listed(day)
    retime(day, False)
    give_breaks(day)
    for position in range(day.queue.size):
        day.services[day.queue.items[position]].queued = False
    commit(day)


@kernel
def _best_in_gap(day: Day, route: Route, after: int) -> bool:
    day.slot.cost, day.slot.route = FAR * FAR, NONE
    day.terms.vehicle = NONE
    scan_gaps(day, route, after, day.nodes[after].next)
    if route.role == IDLE and day.setup.carpool and (day.slot.route == NONE or day.terms.floor > -FAR):
        gather_routes(day, day.services[day.wanted.service].lead, day.totals.cars <= HOSTS_TRIED)
        for position in range(day.near_routes.size):
            scan_seat(day, route, day.routes[day.near_routes.items[position]])
        gather_spares(day)
        for position in range(day.spares.size if day.slot.route == NONE else 0):
            scan_seat(day, route, day.routes[day.spares.items[position]])
    return day.slot.route != NONE


@kernel
def _lift_breaks(day: Day, route: Route, after: int) -> None:
    """Those of the people whom a job in this gap holds up."""
    pick = day.nodes[after].pick
    lift_break(day, day.routes[route.truck] if route.role == DRONE else route)
    if pick != NONE:
        lift_break(day, day.routes[day.nodes[pick].route])
    retime(day, False)


@kernel
def _place_legally(day: Day, service: int, route: Route, after: int, move_breaks: bool) -> bool:
    terms, floor = day.terms, -FAR * FAR
    terms.tolerance = ROUNDING
    for _ in range(ATTEMPTS):
        checkpoint(day)
        if move_breaks:
            _lift_breaks(day, route, after)
        terms.floor = floor
        is_found = want(day, service) and _best_in_gap(day, route, after)
        floor = day.slot.cost
        if (
            is_found
            and try_slot(day)
            and give_breaks(day)
            and insert_teammates(day, day.services[service].lead, FAR * FAR)
        ):
            commit(day)
            return True
        roll_back(day)
        if not is_found:
            break
    return False


@kernel
def _note_worst(day: Day, service: int, worst: Violation) -> None:
    """The most telling violation of the last retiming; among equals the job's own, or else the largest."""
    for position in range(day.violation_count):
        violation = day.violations[position]
        is_worse = violation.node == service or (worst.node != service and violation.amount > worst.amount)
        if worst.rule == NONE or violation.rule < worst.rule or (violation.rule == worst.rule and is_worse):
            worst.rule, worst.node, worst.amount = violation.rule, violation.node, violation.amount
            worst.route = violation.route


@kernel
def _place_regardless(day: Day, service: int, route: Route, trial: Trial) -> bool:
    terms = day.terms
    terms.tolerance, terms.floor = FAR, -FAR * FAR
    want(day, service)
    if not _best_in_gap(day, route, trial.after):
        return False
    take_slot(day)
    retime(day, False)
    _note_worst(day, service, trial.violation)
    if not give_breaks(day):
        _note_worst(day, service, trial.violation)
    terms.tolerance = ROUNDING
    insert_teammates(day, day.services[service].lead, FAR * FAR)
    trial.is_short_handed = False
    for mate in range(day.services[service].lead, day.services[service].lead + day.services[service].team):
        trial.is_short_handed = trial.is_short_handed or day.nodes[mate].route == NONE
    return True


@kernel
def _driven_km(day: Day) -> float:
    """The km that the routes changed since the last checkpoint have gained."""
    journal, km = day.journal, 0.0
    level = journal.depth - 1
    for position in range(journal.checkpoints[level].routes):
        old = journal.routes[level * day.setup.routes + position]
        new = day.routes[old.id]
        km += new.km * (new.role == DRIVER) - old.km * (old.role == DRIVER)
    return km


@entry
def try_gaps(day: Day, lead: int, count: int, regardless: bool, keep: bool) -> None:
    """Tries a job in the first `count` of `trials`, and fills in what came of each."""
    for position in range(count):
        trial, cost = day.trials[position], day.totals.cost
        route, service = day.routes[trial.route], lead
        last = lead + day.services[lead].team - 1
        while service < last and not may_serve(day.rules.eligibility, day, service, route.id):
            service += 1
        trial.violation.rule, trial.is_short_handed = NONE, False
        checkpoint(day)
        trial.placed = _place_legally(day, service, route, trial.after, False)
        if not trial.placed and day.rules.breaks.is_on:
            trial.placed = _place_legally(day, service, route, trial.after, True)
        if not trial.placed and regardless:
            trial.placed = _place_regardless(day, service, route, trial)
        node = day.nodes[service]
        trial.start, trial.km, trial.cost = node.real.start, _driven_km(day), day.totals.cost - cost
        trial.role = route.role
        trial.on_foot = node.car != node.place if route.role == DRIVER else node.drop == NONE
        if keep:
            commit(day)
        else:
            roll_back(day)
