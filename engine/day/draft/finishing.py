"""From a draft to the plan on show, in which nobody leaves, and no drone takes off, sooner than helps."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.day.draft.draft import Draft
from engine.day.draft.faults import let_faults_be, violations
from engine.day.draft.timelines import write_timelines
from engine.day.kernels import model
from engine.day.kernels.model import NONE
from engine.day.totals import total
from engine.plan import Plan, Unserved

NOT_PLANNED = "Not planned yet."


def finish(draft: Draft) -> Plan:
    """Leaves the draft with its faults let be and its departures held back."""
    broken = violations(draft, let_faults_be(draft))
    _leave_just_in_time(draft)
    if draft.day.rules.fly and draft.names.drones_each:
        _launch_just_in_time(draft)
    timelines = write_timelines(draft.problem, draft.names, draft.day)
    jobs, nodes = draft.names.job_of_task, draft.nodes[: draft.names.tasks]
    unserved = tuple(Unserved(jobs[lead].name, NOT_PLANNED) for lead in draft.unplanned())
    slack = np.clip(nodes["real"]["latest_start"] - nodes["real"]["start"], 0, None).tolist()
    to_come = np.flatnonzero((nodes["line"] != NONE) & ~nodes["started"]).tolist()
    return Plan(
        timelines=timelines,
        unserved=unserved,
        totals=total(draft.problem, timelines, len(unserved)),
        violations=broken,
        slack={jobs[task].name: slack[task] for task in to_come},
    )


def _leave_just_in_time(draft: Draft) -> None:
    """No job starts later for it, unless hours are paid for: then only the day's ends stand."""
    kinds, costs = draft.nodes["kind"], draft.problem.settings.costs
    kept = kinds == model.END
    if not (costs and costs.hour):
        kept |= kinds == model.JOB
    departures = np.flatnonzero((kinds == model.START) & draft.has_role(model.DRIVER))
    _hold_back(draft, departures, kept, lambda: draft.nodes["real"]["latest_start"][departures])


def _launch_just_in_time(draft: Draft) -> None:
    nodes, times = draft.nodes, draft.nodes["real"]
    is_flight = (nodes["kind"] == model.JOB) & draft.has_role(model.DRONE)
    launches = nodes["drop"][is_flight]
    without_hovering = times["start"][nodes["pick"][is_flight]] - nodes["work"][is_flight]
    kept = ((nodes["kind"] == model.JOB) | (nodes["kind"] == model.END)) & ~is_flight
    _hold_back(draft, launches, kept, lambda: np.minimum(times["latest_start"][launches], without_hovering))


def _hold_back(
    draft: Draft, held: NDArray[Any], kept: NDArray[np.bool_], until: Callable[[], NDArray[Any]]
) -> None:
    """Holds nodes back as far as delays none of the `kept`."""
    nodes, times = draft.nodes, draft.nodes["real"]
    closes, holds = nodes["closes"].copy(), nodes["hold"].copy()
    nodes["closes"][kept] = np.where(nodes["kind"] == model.END, times["finish"], times["start"])[kept]
    ends_with_break = (nodes["kind"] == model.END) & (nodes["rest"] != model.NO_BREAK)
    nodes["duration"][ends_with_break] = (times["finish"] - times["start"])[ends_with_break]
    nodes["rest"][ends_with_break] = model.NO_BREAK  # or the wait for that break would count as slack
    draft.retime()
    nodes["hold"][held] = np.where(nodes["started"][held], holds[held], np.maximum(until(), holds[held]))
    nodes["closes"], nodes["duration"][ends_with_break], nodes["rest"][ends_with_break] = (
        closes,
        0,
        model.BREAK_AFTER,
    )
    if draft.retime():
        nodes["hold"] = holds
        draft.retime()
