"""The rules of a week, replayed in the obvious way. Nothing here is shared with the model."""

import math
from collections import Counter

from engine.model.bookkeeping import Violations
from engine.model.plan import Rule, Violation
from engine.planners.dock import words
from engine.planners.dock.problem import DockProblem, Load
from engine.planners.dock.solution import Week, on_day

_ROUNDING = 1e-6  # kg


def broken_rules(problem: DockProblem, week: Week) -> Violations:
    for client in problem.clients:
        yield from client_violations(problem, week, client)
    yield from truck_violations(problem, week)
    yield from shortages(problem, week)


def client_violations(problem: DockProblem, week: Week, client: str) -> Violations:
    containers = [week.containers[name] for name in problem.clients[client]]
    demand = problem.demand[client]
    for container in containers:
        as_packed = problem.containers[container.name]
        yield from _misfits(problem, container, as_packed, problem.settings.max_container_weight)
        for product in (line.product for line in container.lines if line.product not in demand):
            yield _violation(Rule.DEMAND, container, f"holds {product}, which {client} has not ordered")
    for product, short in (demand - problem.units(containers)).items():
        yield Violation(Rule.DEMAND, f"{client} is {words.units(short)} of {product} short.", amount=short)


def truck_violations(problem: DockProblem, week: Week) -> Violations:
    for name, truck in week.trucks.items():
        as_packed = problem.trucks[name]
        yield from _misfits(problem, truck, as_packed, problem.settings.max_truck_weight)
        if truck.lines == as_packed.lines:
            continue
        if not problem.settings.repack_trucks and problem.units([truck]) != problem.units([as_packed]):
            yield _violation(Rule.SUPPLY, truck, "is repacked, but Repack trucks is off")
        for product, _, _ in truck.lines:
            if (supplier := problem.products[product].supplier) not in problem.suppliers[name]:
                yield _violation(Rule.SUPPLY, truck, f"brings {product}, but does not call at {supplier}")
    brought = problem.units(week.trucks.values())
    for product in {**problem.purchases, **brought}:
        if extra := brought[product] - problem.purchases[product]:
            difference = f"{words.units(abs(extra))} of {product} {'more' if extra > 0 else 'less'}"
            yield Violation(Rule.SUPPLY, f"The trucks bring {difference} than was bought.", amount=abs(extra))


def shortages(problem: DockProblem, week: Week) -> Violations:
    """A container that lacks something takes nothing, so that it alone is blamed."""
    arrivals = [problem.units(on_day(week.trucks.values(), day)) for day in problem.days]
    stock = problem.opening_stock()
    for day in problem.days:
        stock.update(arrivals[day - 1])
        for container in on_day(week.containers.values(), day):
            needs = problem.units([container])
            lacking = {it: units - stock[it] for it, units in needs.items() if units > stock[it]}
            for product, units in lacking.items():
                cause = _wait_for(problem, container, product, units, arrivals)
                what = f"cannot be loaded on {problem.day_name(day)}: {cause}"
                yield _violation(Rule.STOCK, container, what, units)
            if not lacking:
                stock.subtract(needs)


def overweight(problem: DockProblem, load: Load, limit: float) -> Violations:
    if (excess := problem.weight(load) - limit) > _ROUNDING:
        what = f"is {words.weight(excess)} over its limit of {words.weight(limit)}"
        yield _violation(Rule.WEIGHT, load, what, excess)


def _wait_for(
    problem: DockProblem, container: Load, product: str, units: int, arrivals: list[Counter[str]]
) -> str:
    box = next(line.box for line in container.lines if line.product == product)
    boxes = math.ceil(units / problem.packing(product, box).units)
    what = f"{words.boxes(boxes)} of {product}"
    for day in problem.days[container.day :]:
        units -= arrivals[day - 1][product]
        if units <= 0:
            return f"{what} {'arrives' if boxes == 1 else 'arrive'} only on {problem.day_name(day)}"
    return f"{what} {'is' if boxes == 1 else 'are'} not to be had this week"


def _misfits(problem: DockProblem, load: Load, as_packed: Load, max_weight: float) -> Violations:
    for box, over in (load.slots() - as_packed.slots()).items():
        what = f"holds {words.boxes(over)} of type {box} more than it has slots for"
        yield _violation(Rule.SLOTS, load, what, over)
    yield from overweight(problem, load, max_weight)


def _violation(rule: Rule, load: Load, what: str, amount: float = 0.0) -> Violation:
    who, job = ("", load.name) if load.client else (load.name, "")
    return Violation(rule, f"{load.name} {what}.", who, job, amount)
