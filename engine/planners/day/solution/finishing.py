"""From a solution to the plan on show, in which nobody leaves, and no drone takes off, sooner than helps."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.model.plan import Plan, Unserved
from engine.planners.day.core import model
from engine.planners.day.core.model import NONE
from engine.planners.day.solution.solution import Solution
from engine.planners.day.solution.timelines import write_timelines
from engine.planners.day.solution.violations import tolerate_violations, worded
from engine.planners.day.totals import total

NOT_PLANNED = "Not planned yet."


def finish(solution: Solution) -> Plan:
    """Leaves the solution with its violations tolerated and its departures held back."""
    broken = worded(solution, tolerate_violations(solution))
    _leave_just_in_time(solution)
    if solution.day.setup.fly and solution.names.drones_each:
        _launch_just_in_time(solution)
    timelines = write_timelines(solution.problem, solution.names, solution.day)
    jobs, nodes = solution.names.job_of_service, solution.nodes[: solution.names.services]
    unserved = tuple(Unserved(jobs[lead].name, NOT_PLANNED) for lead in solution.unplanned())
    slack = np.clip(nodes["real"]["latest_start"] - nodes["real"]["start"], 0, None).tolist()
    to_come = np.flatnonzero((nodes["route"] != NONE) & ~nodes["started"]).tolist()
    return Plan(
        timelines=timelines,
        unserved=unserved,
        totals=total(solution.problem, timelines, len(unserved)),
        violations=broken,
        slack={jobs[service].name: slack[service] for service in to_come},
    )


def _leave_just_in_time(solution: Solution) -> None:
    """No job starts later for it, unless hours are paid for: then only the day's ends stand."""
    kinds, costs = solution.nodes["kind"], solution.problem.settings.costs
    kept = kinds == model.END
    if not (costs and costs.hour):
        kept |= kinds == model.JOB
    departures = np.flatnonzero((kinds == model.START) & solution.has_role(model.DRIVER))
    _hold_back(solution, departures, kept, lambda: solution.nodes["real"]["latest_start"][departures])


def _launch_just_in_time(solution: Solution) -> None:
    nodes, times = solution.nodes, solution.nodes["real"]
    is_flight = (nodes["kind"] == model.JOB) & solution.has_role(model.DRONE)
    launches = nodes["drop"][is_flight]
    without_hovering = times["start"][nodes["pick"][is_flight]] - nodes["work"][is_flight]
    kept = ((nodes["kind"] == model.JOB) | (nodes["kind"] == model.END)) & ~is_flight
    _hold_back(
        solution, launches, kept, lambda: np.minimum(times["latest_start"][launches], without_hovering)
    )


def _hold_back(
    solution: Solution, held: NDArray[Any], kept: NDArray[np.bool_], until: Callable[[], NDArray[Any]]
) -> None:
    """Holds nodes back as far as delays none of the `kept`."""
    nodes, times = solution.nodes, solution.nodes["real"]
    closes, holds = nodes["closes"].copy(), nodes["hold"].copy()
    nodes["closes"][kept] = np.where(nodes["kind"] == model.END, times["finish"], times["start"])[kept]
    ends_with_break = (nodes["kind"] == model.END) & (nodes["rest"] != model.NO_BREAK)
    nodes["duration"][ends_with_break] = (times["finish"] - times["start"])[ends_with_break]
    nodes["rest"][ends_with_break] = model.NO_BREAK  # or the wait for that break would count as slack
    solution.retime()
    nodes["hold"][held] = np.where(nodes["started"][held], holds[held], np.maximum(until(), holds[held]))
    nodes["closes"] = closes
    nodes["duration"][ends_with_break] = 0
    nodes["rest"][ends_with_break] = model.BREAK_AFTER
    if solution.retime():
        nodes["hold"] = holds
        solution.retime()
