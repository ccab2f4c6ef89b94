"""Which of two plans is better."""

import math
from dataclasses import dataclass

from engine.planners.day.problem import Costs, Goal
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.priorities import Missed

Rank = tuple[Missed, *tuple[float, ...]]


@dataclass(frozen=True)
class Objective:
    """A goal, with the prices under which the search pursues it."""

    goal: Goal
    costs: Costs
    max_km: float = math.inf  # of `balanced`: the best plan for driving only

    def rank(self, plan: Incumbent) -> Rank:
        """Lower is better. Every goal first serves as much as it can."""
        running = round(plan.running_cost, 6)
        match self.goal:
            case Goal.DISTANCE:
                return plan.missed, plan.workers, running, plan.cars
            case Goal.COST:
                return (
                    plan.missed,
                    running + self.costs.worker * plan.workers + self.costs.vehicle * plan.cars,
                    plan.cars,
                )
            case _:
                return plan.missed, plan.workers, plan.km > self.max_km + 1e-6, plan.cars, running

    def better(self, *plans: Incumbent) -> Incumbent:
        return min(plans, key=self.rank)

    @property
    def running_costs(self) -> Costs:
        """For a search whose workers and cars are capped rather than priced."""
        return self.costs if self.goal is Goal.COST else self.costs._replace(worker=0, vehicle=0)
