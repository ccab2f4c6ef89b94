"""Plays the day many times with random delays, which spread through the shared cars."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.day.core import model
from engine.planners.day.core.model import NONE
from engine.planners.day.problem import DayProblem
from engine.planners.day.solution.finishing import finish
from engine.planners.day.solution.solution import Solution

# Work and drives take their planned time on average, with this spread (of the logarithm).
WORK_SPREAD, DRIVE_SPREAD = 0.25, 0.2
LATE_MEETING_MINUTES = 15
WORTH_SHOWING = 0.1
_RUNS = 300


@dataclass(frozen=True)
class Risk:
    who: str
    job: str  # for a meeting, the passenger's job before it
    meeting: bool
    time: float
    chance: float
    message: str


def simulate(problem: DayProblem, plan: Plan, overrides: Overrides = Overrides()) -> list[Risk]:
    """The jobs likely to miss their window and the pick-ups likely to be late, the likeliest first."""
    solution = Solution(problem, overrides)
    solution.load(plan)
    finish(solution)
    nodes, times = solution.nodes, solution.nodes["real"]
    planned = times["start"].copy()
    to_come = (nodes["route"] != NONE) & ~nodes["started"]
    jobs = np.flatnonzero(to_come & (nodes["kind"] == model.JOB))
    of_passenger = solution.has_role(model.PASSENGER)[nodes["rider"]]
    picks = np.flatnonzero(to_come & (nodes["kind"] == model.PICK) & of_passenger)
    picks = picks[nodes["rider"][picks] < solution.names.services]
    starts = _play(solution, to_come, np.r_[jobs, picks])
    limits = np.r_[_window_closes(solution, jobs, planned[jobs]), planned[picks] + LATE_MEETING_MINUTES]
    chances = (starts > limits + 0.01).mean(axis=0)
    risks = [
        _risk(solution, node, planned[node], chance)
        for node, chance in zip(np.r_[jobs, picks], chances, strict=True)
        if chance >= WORTH_SHOWING
    ]
    return sorted(risks, key=lambda risk: -risk.chance)


def _play(solution: Solution, delayed: NDArray[np.bool_], watched: NDArray[Any]) -> NDArray[Any]:
    """The start of each watched node in each run."""
    rng, nodes, rows = np.random.default_rng(0), solution.nodes, np.flatnonzero(delayed)
    planned = {
        "duration": (nodes["duration"][rows], WORK_SPREAD),
        "drive": (nodes["drive"][rows], DRIVE_SPREAD),
    }
    starts = np.empty((_RUNS, len(watched)))
    solution.day.setup.spans = False  # nobody can hold a launch back for a delay that is yet to come
    solution.day.rules.flights.endurance = model.FAR
    for run in range(_RUNS):
        for column, (minutes, spread) in planned.items():
            nodes[column][rows] = minutes * rng.lognormal(-(spread**2) / 2, spread, len(rows))
        solution.retime()
        starts[run] = nodes["real"]["start"][watched]
    return starts


def _window_closes(solution: Solution, jobs: NDArray[Any], starts: NDArray[Any]) -> list[float]:
    """Of the window that each job is planned in."""
    rule = solution.day.rules.windows
    windows = (rule.windows.rows["closes"][first:][:count] for first, count in rule.of_service.rows[jobs])
    return [
        next((time for time in times if time >= start - 0.01), times[-1])
        for times, start in zip(windows, starts, strict=True)
    ]


def _risk(solution: Solution, node: int, time: float, chance: float) -> Risk:
    names, routes = solution.names, solution.nodes["route"]
    visit = node % names.visits
    who, job = names.route_names[routes[visit]], names.job_of_service[visit].name
    if node == visit:
        message = f"{job} misses its window on {chance:.0%} of days."
    else:
        driver = names.route_names[routes[node]]
        late = f"over {LATE_MEETING_MINUTES} min late"
        message = f"{driver} picks up {who} after {job} {late} on {chance:.0%} of days."
    return Risk(who, job, bool(node != visit), float(time), float(chance), message)
