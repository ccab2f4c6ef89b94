"""Takes a worker or a car out of a plan, for the search to find their jobs new places."""

import numpy as np

from engine.day.draft.draft import Draft
from engine.day.draft.mending import clear_faults
from engine.day.kernels import model
from engine.day.search.outcome import Outcome


def could_suffice(draft: Draft, plan: Outcome, workers: int, cars: int) -> bool:
    """False where so few cannot do the work even without any travel."""
    (nodes, lines), fleet = plan.snapshot, draft.day.cars.rows
    if cars < 1 or (workers == plan.workers and cars * fleet["seats"].max() < workers):
        return False
    if draft.day.rules.fly or plan.missed:
        return True
    shifts = (nodes["closes"] - nodes["opens"])[lines["start"]]
    minutes = np.sort(np.minimum(shifts, lines["max_away"])[: draft.names.workers])[::-1][:workers].sum()
    work = nodes["duration"][(nodes["kind"] == model.JOB) & (nodes["line"] != model.NONE)].sum()
    return bool(work <= minutes and lines["load"].sum() <= np.sort(fleet["capacity"])[::-1][:cars].sum())


def dismiss_someone(draft: Draft, chance: np.random.Generator, *, must_drive: bool) -> bool:
    """Empties a line, more likely one with little to do. False if the plan cannot spare it."""
    nodes, lines = draft.nodes, draft.lines
    roles = [model.DRIVER] if must_drive else [model.DRIVER, model.PASSENGER]
    candidates = lines[np.isin(lines["role"], roles) & ~np.isin(lines["id"], nodes["line"][nodes["fixed"]])]
    if not len(candidates):
        return False
    burden = (candidates["size"] + 1) * chance.uniform(1, 2, len(candidates))
    line = int(candidates["id"][burden.argmin()])
    was_off_duty, lines["off_duty"][line] = lines["off_duty"][line], True
    # Passengers who find no other lift lose the jobs that they needed this one for, and then all their jobs.
    for reach in range(3):
        chain = draft.chain(line)
        riders = [rider for rider in nodes["rider"][chain].tolist() if rider != model.NONE]
        jobs = np.flatnonzero((nodes["kind"] == model.JOB) & ~nodes["fixed"])
        lost = (
            jobs[:0],
            np.intersect1d(jobs, riders),
            jobs[np.isin(nodes["line"][jobs], nodes["line"][riders])],
        )
        draft.take_away([*chain, *lost[reach]])
        clear_faults(draft)
        if lines["role"][line] == model.IDLE:
            break
    lines["off_duty"][line] = was_off_duty
    return bool(lines["role"][line] == model.IDLE)
