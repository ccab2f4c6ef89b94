"""Says why each load is left over, and what would help."""

import math
from collections import Counter
from dataclasses import replace

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Unserved
from engine.model.words import DAY, counted, listed
from engine.planners.haul.hiring import Hiring
from engine.planners.haul.network import network_of
from engine.planners.haul.problem import HANDLING, HaulProblem, Load, whole_minutes
from engine.planners.haul.tasks import Routes, every_task


def explain(problem: HaulProblem, plan: Plan, routed: set[str], hiring: Hiring | None) -> Plan:
    """`routed` are the loads that the trucks could carry if drivers never rested."""
    gained = len(hiring.loads) - len(problem.loads) + len(plan.unserved) if hiring else 0
    covered = hiring.loads if hiring and hiring.drivers and gained > 0 else set()
    more = counted(len(hiring.drivers), "more driver") if hiring and covered else ""
    entries = []
    for entry in plan.unserved:
        load = problem.load_named[entry.job]
        if beyond_reach := _beyond_reach(problem, load):
            entries.append(beyond_reach)
        elif load.name in routed:
            remedy = f"{more} would cover it." if load.name in covered else ""
            entries.append(Unserved(load.name, _no_crew(problem), remedy))
        else:
            reason = (
                "No truck was found with time for it between its other loads, even with drivers to spare."
            )
            entries.append(Unserved(load.name, reason))
    notes = []
    if hiring and more:
        every = {1: "the load", 2: "both loads"}.get(gained, f"all {gained} loads")
        how_many = every if gained == len(entries) else f"{gained} of the {len(entries)} loads"
        notes.append(f"{more} would cover {how_many} left over, starting {_where(hiring.drivers)}.")
    elif entries and not routed & {entry.job for entry in entries}:
        notes.append("More drivers would not help: what is left over needs more trucks or more days.")
    return replace(plan, unserved=tuple(entries), notes=(*plan.notes, *notes))


def broken_pins(routes: Routes, overrides: Overrides, before: Routes) -> tuple[str, ...]:
    """A sentence on the pinned tasks that the rest rules or the windows did not let stay."""
    now = {task.name: task for task in every_task(routes)}
    broken = [
        name
        for name in (task.name for task in every_task(before))
        if (name in overrides.pinned_times or name in overrides.pinned_workers)
        and (
            name not in now
            or round(overrides.pinned_times.get(name, now[name].start)) != now[name].start
            or overrides.pinned_workers.get(name, now[name].crew[0]) not in now[name].crew
        )
    ]
    return (f"No legal plan was found that keeps the pin on {listed(broken)}.",) if broken else ()


def _where(drivers: dict[str, str]) -> str:
    places = Counter(drivers.values()).most_common()
    return "at " + listed(place if count == 1 else f"{place} ({count})" for place, count in places)


def _no_crew(problem: HaulProblem) -> str:
    also = "" if problem.settings.shuttles else " and without a shuttle"
    return f"The trucks have time for it, but no crew was found within the rest rules{also}."


def _beyond_reach(problem: HaulProblem, load: Load) -> Unserved | None:
    """Where no truck could carry it, even with nothing else to do."""
    hours = network_of(problem).quickest_hours
    nearest = min((hours(place, load.origin) for place in set(problem.trucks.values())), default=math.inf)
    if math.isinf(nearest + (loaded := hours(load.origin, load.destination))):
        return Unserved(load.name, f"No truck has a road to {load.origin} and on to {load.destination}.")
    pickup = load.pickup.earliest(whole_minutes(nearest))
    end = load.delivery.earliest(pickup + HANDLING + whole_minutes(loaded)) + HANDLING
    if end <= problem.settings.horizon:
        return None
    reason = f"Even the nearest truck could not unload it before {problem.when(end)}, after the last day."
    return Unserved(load.name, reason, f"It needs a plan of at least {math.ceil(end / DAY)} days.")
