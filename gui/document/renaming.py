"""A new name for a job, worker, vehicle or depot, carried into the plan and the pins."""

from dataclasses import replace

from engine.day.orders import Orders
from engine.plan import Plan, Step, Timeline


def renamed(plan: Plan, orders: Orders, table: str, old: str, new: str) -> tuple[Plan, Orders]:
    def name_in(*tables: str, name: str) -> str:
        return new if name == old and table in tables else name

    def job(name: str) -> str:
        return name_in("Jobs", "Depots", name=name)

    def worker(name: str) -> str:
        return name_in("Workers", name=name)

    def step(old: Step) -> Step:
        places = replace(old, origin=job(old.origin), destination=job(old.destination))
        return replace(places, job=job(old.job), driver=worker(old.driver))

    def timeline(line: Timeline) -> Timeline:
        # A drone is named after its driver.
        who = line.who.replace(line.driver, worker(line.driver), 1) if line.driver else worker(line.who)
        vehicle = name_in("Vehicles", name=line.vehicle)
        return Timeline(who, line.role, tuple(map(step, line.steps)), vehicle, worker(line.driver))

    return replace(plan, timelines=tuple(map(timeline, plan.timelines))), Orders(
        pinned_workers={job(name): worker(who) for name, who in orders.pinned_workers.items()},
        pinned_times={job(name): time for name, time in orders.pinned_times.items()},
        locked=frozenset(map(worker, orders.locked)),
        now=orders.now,
        done=frozenset(map(job, orders.done)),
        running_late={job(name): minutes for name, minutes in orders.running_late.items()},
        cancelled=frozenset(map(job, orders.cancelled)),
        absent=frozenset(map(worker, orders.absent)),
    )
