"""New names, carried into the plan and the pins."""

from collections.abc import Mapping
from dataclasses import replace

from engine.model.overrides import Overrides
from engine.model.plan import Packing, Plan, Step, Timeline

Names = Mapping[str, str]  # old: new


def renamed(
    plan: Plan, overrides: Overrides, jobs: Names, workers: Names, places: Names
) -> tuple[Plan, Overrides]:
    def job(name: str) -> str:
        return jobs.get(name, name)

    def worker(name: str) -> str:
        return workers.get(name, name)

    def place(name: str) -> str:
        owner, _, end = name.rpartition(" ")
        is_an_end = owner in jobs and end in ("pickup", "delivery")
        return f"{job(owner)} {end}" if is_an_end else places.get(name, name)

    def step(old: Step) -> Step:
        moved = replace(old, origin=place(old.origin), destination=place(old.destination))
        return replace(moved, job=job(old.job), driver=worker(old.driver), truck=worker(old.truck))

    def timeline(line: Timeline) -> Timeline:
        # A drone is named after its driver.
        who = line.who.replace(line.driver, worker(line.driver), 1) if line.driver else worker(line.who)
        return replace(line, who=who, steps=tuple(map(step, line.steps)), driver=worker(line.driver))

    def packed(rows: tuple[Packing, ...], holders: Names) -> tuple[Packing, ...]:
        return tuple(replace(row, holder=holders.get(row.holder, row.holder)) for row in rows)

    return replace(
        plan,
        timelines=tuple(map(timeline, plan.timelines)),
        inbound=packed(plan.inbound, workers),
        outbound=packed(plan.outbound, jobs),
    ), replace(
        overrides,
        pinned_workers={job(name): worker(who) for name, who in overrides.pinned_workers.items()},
        pinned_times={job(name): time for name, time in overrides.pinned_times.items()},
        locked=frozenset(map(worker, overrides.locked)),
        done=frozenset(map(job, overrides.done)),
        running_late={job(name): minutes for name, minutes in overrides.running_late.items()},
        cancelled=frozenset(map(job, overrides.cancelled)),
        absent=frozenset(map(worker, overrides.absent)),
    )
