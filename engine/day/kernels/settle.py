"""Once the times stand: the limits that hold for a whole line, and its cost."""

from engine.compiled import kernel, leaf
from engine.day.kernels.basics import flag
from engine.day.kernels.journal import edit
from engine.day.kernels.legs import flag_flaws
from engine.day.kernels.model import (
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
    Line,
    Node,
)

REORDERING_SHARE = 0.5  # of the price of a job changing hands


@leaf
def is_launch_site(day: Day, node: Node) -> bool:
    return node.anchored or (day.rules.from_depot and day.spots[node.car].depot)


@kernel
def round_trips(day: Day, index: int, place: int, onward: bool) -> int:
    """How many of a drone's flights in a row, from this one on or back, start and end at the place."""
    trips, flight = 0, day.nodes[index]
    while flight.kind == JOB and not day.spots[place].depot:
        if day.nodes[flight.drop].place != place or day.nodes[flight.pick].place != place:
            break
        trips += 1
        flight = day.nodes[flight.next if onward else flight.prev]
    return trips


@kernel
def _settle_flight(day: Day, flight: Node) -> float:
    """Returns the minutes in the air, were the launch as late as the truck and the window allow."""
    launch, landing = day.nodes[flight.drop], day.nodes[flight.pick]
    if not (is_launch_site(day, launch) and is_launch_site(day, landing)):
        flag(day, BAD_LAUNCH_SITE, flight, 0.0)
    if (
        launch.place == landing.place
        and round_trips(day, flight.id, launch.place, False) > day.rules.round_trips
    ):
        flag(day, TOO_MANY_ROUND_TRIPS, flight, 1.0)
    truck_minutes = landing.bare.parked - launch.bare.finish
    node = launch
    while node.id != landing.id:
        node = edit(day, node.next)
        node.spare_battery = min(node.spare_battery, day.rules.endurance + landing.allowance - truck_minutes)
    return max(flight.work, truck_minutes, landing.real.start - launch.real.latest_start)


@kernel
def _settle_drones(day: Day, truck: Line) -> float:
    """Returns what the truck's drones cost."""
    index = truck.start
    while index != NONE:
        if day.nodes[index].spare_battery != FAR:
            edit(day, index).spare_battery = FAR
        index = day.nodes[index].next
    cost, drone = 0.0, truck.first_drone
    while drone < day.rules.lines and day.lines[drone].truck == truck.id:
        line = day.lines[drone]
        cost += day.prices.drone * (line.jobs > 0) + day.prices.move * line.moved
        flight = day.nodes[day.nodes[line.start].next]
        if line.jobs and drone - truck.first_drone >= truck.drones:
            flag(day, INELIGIBLE, flight, 0.0)
        while flight.kind == JOB:
            cost += day.prices.flight_minute * _settle_flight(day, flight)
            flight = day.nodes[flight.next]
        drone += 1
    return cost


@leaf
def _minutes_away(day: Day, line: Line) -> float:
    """Leaving as late as helps: the time that the work takes, or what the windows stretch it to."""
    start, end = day.nodes[line.start], day.nodes[line.end]
    takes = end.bare.start - (day.nodes[start.pick].bare.finish if start.pick != NONE else 0.0)
    if line.size and day.nodes[start.next].fixed and day.rules.now > start.real.start:
        return end.real.start - start.real.start
    return min(max(takes, end.real.start - start.real.latest_start), end.real.start - start.real.start)


@leaf
def imbalance(day: Day, work: float) -> float:
    """Relative to being idle."""
    return day.prices.imbalance * work * (work - 2 * day.prices.fair_work)


@leaf
def _minutes_spent(day: Day, line: Line) -> float:
    """What is left of a shift counts as spent too while it is too short for a job, so that scraps gather."""
    end, scrap = day.nodes[line.end], day.tactics.scrap_minutes
    left = max(0.0, end.closes - end.real.start)
    return end.real.start - day.nodes[line.start].opens + left * scrap / (left + scrap + ROUNDING)


@kernel
def _reordered(day: Day, line: Line) -> int:
    """How often one of a worker's old jobs now follows one that used to come later."""
    count, previous_start, node = 0, 0.0, day.nodes[line.start]
    while node.id != line.end:
        if node.kind == JOB and day.tasks[node.id].home == line.id:
            count += day.tasks[node.id].home_start < previous_start
            previous_start = day.tasks[node.id].home_start
        node = day.nodes[node.next]
    return count


@kernel
def settle(day: Day, line: Line) -> None:
    line.unsettled, line.sweeps = False, 0
    index = line.start if line.flaws and line.role != IDLE else NONE
    while index != NONE:
        flag_flaws(day, day.nodes[index])
        index = day.nodes[index].next
    cost, prices = 0.0, day.prices
    line.away = 0.0
    if line.role != IDLE and line.role != DRONE:
        if line.role == DRIVER and line.load > line.capacity + ROUNDING:
            flag(day, OVERLOADED, day.nodes[line.start], line.load - line.capacity)
        if line.walked > line.max_walk:
            flag(day, TOO_MUCH_WALKING, day.nodes[line.start], line.walked - line.max_walk)
        if day.rules.spans:
            line.away = _minutes_away(day, line)
        cost = prices.worker + prices.minute * line.away + imbalance(day, line.work)
        if prices.move:
            cost += prices.move * (line.moved + REORDERING_SHARE * _reordered(day, line))
    if line.role == DRIVER:
        cost += prices.vehicle + prices.km * line.km
        if prices.haste:
            cost += prices.haste * _minutes_spent(day, line)
        if line.first_drone != NONE:
            cost += _settle_drones(day, line)
    day.totals.cost += cost - line.cost
    line.cost = cost
