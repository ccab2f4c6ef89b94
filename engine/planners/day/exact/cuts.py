"""Constraints that no best plan needs, but that make its proof far shorter."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import combinations, product

from engine.mip.program import GAP
from engine.mip.scheduling import Schedule, Sum
from engine.planners.day.exact.cars import Call, Leg
from engine.planners.day.exact.model import Model
from engine.planners.day.exact.people import Driver, Hop, Person, Spot
from engine.planners.day.exact.workloads import Workloads, cheapest_workloads
from engine.planners.day.problem import Costs

ALL_GROUPS_UP_TO = 7  # jobs; beyond that only groups of neighbours

Ways = dict[tuple[int, int], Sum]  # how often someone goes from one place to another


def tighten(model: Model, prices: Costs, known: dict[Hashable, Workloads | None]) -> None:
    """`known` keeps each kind of member's workloads for the next crew."""
    kinds = {member.worker.name: member.kind for member in model.crew}
    for person in model.people:
        if (kind := kinds[person.worker.name]) not in known:
            known[kind] = cheapest_workloads(person, prices)
        if (workloads := known[kind]) is not None:
            _pick_a_workload(person, workloads, prices)
    for first, second in combinations(model.people, 2):
        if kinds[first.worker.name] == kinds[second.worker.name]:
            _order_equal_workers(model, first, second)
    _keep_everyone_busy(model)
    _reach_every_group(model)
    for driver in model.drivers:
        _count_waiting(model, driver)
        if not model.ground.has_shortcuts:
            driver.car.call_with_a_purpose()


def _pick_a_workload(person: Person, cheapest: Workloads, prices: Costs) -> None:
    program = person.program
    picks = {jobs: program.amount() for jobs in cheapest}
    program.require(program.total(picks.values()) == 1)
    for place, serves in person.serves.items():
        program.require(serves == program.total(pick for jobs, pick in picks.items() if jobs >> place & 1))
    km = person.car.km if isinstance(person, Driver) else 0
    least = program.total(cheapest[jobs] * pick for jobs, pick in picks.items())
    program.require(prices.km * km + prices.hour / 60 * person.away >= least - GAP / 10)


def _order_equal_workers(model: Model, first: Person, second: Person) -> None:
    """Of two who could swap their days, the first has the job that is listed first."""
    for place in model.served:
        so_far = model.program.total(model.work_of(first, other) for other in model.served if other <= place)
        model.program.require(model.work_of(second, place) <= so_far)


def _keep_everyone_busy(model: Model) -> None:
    """A smaller crew covers the plans with an idle worker. A driver may be busy giving lifts."""
    program = model.program
    for person in model.passengers or model.drivers:
        program.require(program.total(model.work_of(person, place) for place in model.served) >= 1)


def _count_waiting(model: Model, driver: Driver) -> None:
    """A call lasts as long as the driver's work, and as that of anyone who gets out and in again."""
    program, car = model.program, driver.car
    stays = {call: call.departure.value - call.arrival.value for call in car.calls}
    driving = program.total(leg.minutes * leg.driven for leg in car.legs)
    program.require(driver.away >= driving + program.total(stays.values()))
    for call, person in product(car.between, [driver, *model.passengers]):
        if person.hops_from[call]:
            program.require(stays[call] >= _least_absence(person, call))


def _least_absence(person: Person, call: Call) -> Sum:
    """The first hop with its job and the last walk back, if both are at this call."""
    program, minutes = person.program, []
    out = [(hop, hop.minutes + _work(hop.destination)) for hop in person.hops_from[call]]
    back = [(hop, hop.walk.minutes) for hop in person.hops_to[call]]
    if isinstance(person, Driver):
        return program.total(length * hop.taken for hop, length in out + back)
    for hops in out, back:
        shares = [program.amount() for _ in hops]
        program.require(program.total(shares) >= person.leaving(call) + person.reaching(call) - call.made)
        for share, (hop, length) in zip(shares, hops, strict=True):
            program.require(share <= hop.taken)
            minutes.append(length * share)
    return program.total(minutes)


def _work(at: Spot | Call) -> float:
    return at.minutes if isinstance(at, Spot) else 0.0


def _reach_every_group(model: Model) -> None:
    """Whoever does something inside a group of places came in from outside."""
    program = model.program
    drives = {car: _ways(program, ((leg, leg.driven) for leg in car.legs)) for car in model.cars}
    walks = _ways(program, ((hop, hop.taken) for person in model.people for hop in person.hops))
    trips = {
        person: _ways(program, [*person.rides.items(), *((hop, hop.taken) for hop in person.hops)])
        for person in model.passengers
    }
    for group in _groups(model):
        by_car = {car: _entries(program, ways, group) for car, ways in drives.items()}
        anyone = _named(program, [*by_car.values(), _entries(program, walks, group)])
        for place in group:
            program.require(anyone + model.flown(place) >= model.served[place])
        for car, entries in by_car.items():
            for place in group & car.calls_at.keys():
                program.require(entries >= car.calls_at[place][0].made)
        for person, ways in trips.items():
            entries = _entries(program, ways, group)
            for place in group & person.serves.keys():
                program.require(entries >= person.serves[place])


def _ways(program: Schedule, choices: Iterable[tuple[Leg | Hop, Sum]]) -> Ways:
    by_ends = defaultdict(list)
    for way, chosen in choices:
        by_ends[way.origin.place, way.destination.place].append(chosen)
    return {ends: _named(program, terms) for ends, terms in by_ends.items() if ends[0] != ends[1]}


def _entries(program: Schedule, ways: Ways, group: set[int]) -> Sum:
    return _named(program, [way for (origin, to), way in ways.items() if to in group and origin not in group])


def _named(program: Schedule, terms: list[Sum]) -> Sum:
    """One variable for a sum, which keeps the rows that use it short."""
    variable = program.amount(math.inf)
    program.require(variable == program.total(terms))
    return variable


def _groups(model: Model) -> list[set[int]]:
    places = list(model.served)
    sizes = range(2, len(places) + 1)
    if len(places) <= ALL_GROUPS_UP_TO:
        return [set(group) for size in sizes for group in combinations(places, size)]
    km = model.problem.travel.driving.km
    nearest = [sorted(places, key=km[place].tolist().__getitem__) for place in places]
    return [set(group) for group in sorted({tuple(sorted(row[:size])) for row in nearest for size in sizes})]
