"""What one round of improvement minimises."""

import math
from typing import NamedTuple

from engine.mip.program import Terms, times
from engine.planners.dock.model import Model
from engine.planners.dock.model.flows import ONE
from engine.planners.dock.problem import Goal
from engine.planners.dock.solution import Profile

_RUNNER_UP = 0.5  # the weight of each day within the margin, beside the goal's own figure


class Objective(NamedTuple):
    """A peak that several days share falls only once each has fallen, so those near it count too."""

    goal: Goal
    around: Profile
    margin: float = 0.0
    bound: float = 0.0  # days below it never count
    cap: float = math.inf  # on the other goal's figure

    def objective(self, model: Model) -> Terms:
        program = model.program
        if math.isfinite(self.cap):
            program.require(model.figure(self.goal.other), most=self.cap)
        terms = model.figure(self.goal)
        if self.margin:
            low, high = self._band()
            for day in model.stock if self.goal is Goal.STOCK else model.workload:
                terms += times(_RUNNER_UP, program.largest([day, [(ONE, high)]]))
                terms += times(-_RUNNER_UP, program.smallest([day, [(ONE, low)]]))
        return terms

    def score(self, profile: Profile) -> float:
        """The objective, for a week that is known."""
        if profile.figure(self.goal.other) > self.cap:
            return math.inf
        low, high = self._band()
        days = profile.stock if self.goal is Goal.STOCK else profile.workload
        beyond = sum(max(day, high) - min(day, low) for day in days) if self.margin else 0.0
        return profile.figure(self.goal) + _RUNNER_UP * beyond

    def _band(self) -> tuple[float, float]:
        """Days within it do not count."""
        if self.goal is Goal.STOCK:
            return 0.0, max(self.bound, self.around.peak_stock - self.margin)
        margin = min(self.margin, self.around.workload_spread / 2)
        return min(self.around.workload) + margin, max(self.around.workload) - margin
