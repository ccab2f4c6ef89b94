"""Which days the model can take."""

import numpy as np

from engine.model.problem import CannotPlan
from engine.model.words import listed
from engine.planners.day.problem import DayProblem, Mode
from engine.planners.day.rules.hooks import Rules
from engine.planners.day.rules.rule import Known

MAX_JOBS = 20
MAX_JOBS_WITH_RIDERS = 12  # with carpooling or drones


def refuse_if_unfit(problem: DayProblem) -> None:
    has_riders = bool(problem.settings.modes & {Mode.CARPOOL, Mode.DRONE})
    if len(problem.jobs) > (MAX_JOBS_WITH_RIDERS if has_riders else MAX_JOBS):
        raise CannotPlan(
            f"This day is too large to prove: it has {len(problem.jobs)} jobs. A proof takes "
            f"{MAX_JOBS_WITH_RIDERS} with carpooling or drones, and {MAX_JOBS} without."
        )
    rules = {
        **{rule.name: rule.is_used(problem) for rule in Rules() if Known.MILP not in rule.known},
        "Balance": problem.settings.balance,
        "parking time shared by jobs at one address": _shares_parking(problem),
    }
    if lacking := [rule for rule, used in rules.items() if used]:
        raise CannotPlan(f"This day cannot be proved: a proof does not cover {listed(lacking)}.")


def _shares_parking(problem: DayProblem) -> bool:
    together = np.argwhere(problem.travel.driving.km[: len(problem.jobs), : len(problem.jobs)] == 0)
    return any(first != second and problem.jobs[second].parking for first, second in together)
