"""A searcher on each core, under one objective. They meet between steps."""

from collections.abc import Callable
from dataclasses import replace

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Totals
from engine.planners.day.problem import DayProblem
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.objective import Objective
from engine.planners.day.search.searcher import Searcher
from engine.planners.day.search.stage import Stage
from engine.planners.day.solution.finishing import finish
from engine.planners.day.solution.solution import Solution, costs_of
from engine.search.budget import Budget
from engine.search.parallel import ParallelSearch
from engine.search.watcher import Watcher


def usual_seconds(jobs: int) -> float:
    return min(2 + jobs / 12, 60 + jobs / 100)


class Search(ParallelSearch[Incumbent]):
    def __init__(self, problem: DayProblem, overrides: Overrides, budget: Budget, watcher: Watcher) -> None:
        self.solution = Solution(problem, overrides)  # the calling thread's
        super().__init__(budget, watcher, usual_seconds(len(problem.jobs)))
        self.objective = Objective(problem.settings.goal, costs_of(problem))
        self.driving_only: Totals | None = None
        self.searchers = [
            Searcher(self.solution.clone(), tracker, seed, self.offer)
            for tracker, seed in zip(self.trackers, self.seeds, strict=True)
        ]

    def is_better(self, solution: Incumbent, than: Incumbent) -> bool:
        return self.objective.rank(solution) < self.objective.rank(than)

    def plan_of(self, solution: Incumbent) -> Plan:
        """Timed afresh under the day's real limits, whatever the search had tolerated."""
        own = self.solution
        own.restore(solution.snapshot)
        if own.day.setup.now or own.overrides.locked or own.overrides.done:
            own.load(finish(own))
        return replace(finish(own), driving_only=self.driving_only)

    def step(self, activity: str, work: Callable[[Searcher], Incumbent]) -> Incumbent:
        """Runs the work on every thread, and returns the best result."""
        return self.objective.better(*self.run(activity, work, self.searchers))

    def stage(self, searcher: Searcher, start: Incumbent, until: float) -> Stage:
        return Stage(searcher, self.objective, start, until, self.may_stall)
