"""Where a drone may leave and land, how often at one stop, and how long its battery lasts."""

from engine.jit.functions import kernel, leaf
from engine.model import plan
from engine.model.words import duration
from engine.planners.day.core.journal import edit
from engine.planners.day.core.model import DRONE, DROP, FAR, JOB, NONE, Core, Node, Route
from engine.planners.day.core.violations import (
    BAD_LAUNCH_SITE,
    FLAT_BATTERY,
    INELIGIBLE,
    TOO_MANY_ROUND_TRIPS,
    flag,
    keep_within,
)
from engine.planners.day.numbering import Numbering
from engine.planners.day.rules.rule import Kind, Known, Rule


class Flights(Rule):
    endurance: float
    round_trips: int  # at one stop
    from_depot: bool
    name, known = "drones", Known.ALL
    kinds = (
        Kind(
            BAD_LAUNCH_SITE,
            plan.Rule.ROUTE,
            lambda it: f"The flight to {it.job} would not leave and land at its truck's own jobs",
        ),
        Kind(
            TOO_MANY_ROUND_TRIPS,
            plan.Rule.ROUND_TRIPS,
            lambda it: f"The flight to {it.job} would be one round trip too many at that stop",
        ),
        Kind(
            FLAT_BATTERY,
            plan.Rule.BATTERY,
            lambda it: f"The flight to {it.job} would be {duration(it.amount)} beyond the battery",
        ),
    )

    def fill(self, day: Core, names: Numbering) -> None:
        settings = names.problem.settings
        self.endurance, self.round_trips = settings.drone_endurance, settings.round_trips_per_stop
        self.from_depot = settings.drones_from_depot
        day.cars.rows["drones"] = [car.drones for car in names.vehicles]
        day.setup.spans |= names.drones_each > 0


@leaf
def check_meeting(rule: Flights, day: Core, node: Node) -> None:
    rider = day.nodes[node.rider]
    if node.kind != DROP and day.routes[rider.route].role == DRONE:
        keep_within(day, rider.drop, node, rule.endurance, FLAT_BATTERY)


@leaf
def is_launch_site(rule: Flights, day: Core, node: Node) -> bool:
    return node.anchored or (rule.from_depot and day.sites[node.car].depot)


@kernel
def round_trips(day: Core, index: int, place: int, onward: bool) -> int:
    """How many of a drone's flights in a row, from this one on or back, start and end at the place."""
    trips, flight = 0, day.nodes[index]
    while flight.kind == JOB and not day.sites[place].depot:
        if day.nodes[flight.drop].place != place or day.nodes[flight.pick].place != place:
            break
        trips += 1
        flight = day.nodes[flight.next if onward else flight.prev]
    return trips


@kernel
def _evaluate_flight(rule: Flights, day: Core, flight: Node) -> float:
    """Returns the minutes in the air, were the launch as late as the truck and the window allow."""
    launch, landing = day.nodes[flight.drop], day.nodes[flight.pick]
    if not (is_launch_site(rule, day, launch) and is_launch_site(rule, day, landing)):
        flag(day, BAD_LAUNCH_SITE, flight, 0.0)
    if launch.place == landing.place and round_trips(day, flight.id, launch.place, False) > rule.round_trips:
        flag(day, TOO_MANY_ROUND_TRIPS, flight, 1.0)
    truck_minutes = landing.windowless.parked - launch.windowless.finish
    node = launch
    while node.id != landing.id:
        node = edit(day, node.next)
        node.spare_battery = min(node.spare_battery, rule.endurance + landing.allowance - truck_minutes)
    return max(flight.work, truck_minutes, landing.real.start - launch.real.latest_start)


@kernel
def evaluate_drones(rule: Flights, day: Core, truck: Route) -> float:
    """Returns what the truck's drones cost."""
    index = truck.start
    while index != NONE:
        if day.nodes[index].spare_battery != FAR:
            edit(day, index).spare_battery = FAR
        index = day.nodes[index].next
    cost, drone = 0.0, truck.first_drone
    while drone < day.setup.routes and day.routes[drone].truck == truck.id:
        route = day.routes[drone]
        cost += day.prices.drone * (route.jobs > 0) + day.prices.move * route.moved
        flight = day.nodes[day.nodes[route.start].next]
        if route.jobs and drone - truck.first_drone >= truck.drones:
            flag(day, INELIGIBLE, flight, 0.0)
        while flight.kind == JOB:
            cost += day.prices.flight_minute * _evaluate_flight(rule, day, flight)
            flight = day.nodes[flight.next]
        drone += 1
    return cost
