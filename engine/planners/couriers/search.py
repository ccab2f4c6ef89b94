"""A searcher on each core, all starting from one solution and leaving the best result in it."""

from collections.abc import Callable

from engine.model.plan import Plan, Unserved
from engine.planners.couriers.searcher import Incumbent, Searcher
from engine.planners.couriers.solution import Solution
from engine.planners.couriers.timelines import plan_of
from engine.search.budget import Budget
from engine.search.parallel import ParallelSearch
from engine.search.watcher import Watcher


class Search(ParallelSearch[Incumbent]):
    def __init__(self, solution: Solution, budget: Budget, watcher: Watcher) -> None:
        size = len(solution.problem.requests)
        super().__init__(budget, watcher, usual_seconds=min(1 + size / 10, 40 + size / 100))
        self.solution = solution
        self.searchers = [
            Searcher(solution.clone(), tracker, seed, self.offer if watcher.on_plan else None)
            for tracker, seed in zip(self.trackers, self.seeds, strict=True)
        ]

    def is_better(self, solution: Incumbent, than: Incumbent) -> bool:
        return solution.rank < than.rank

    def plan_of(self, solution: Incumbent) -> Plan:
        view = self.solution.clone()
        view.restore(solution.snapshot)
        return plan_of(view, {name: Unserved(name, "No place found so far.") for name in view.request_number})

    def step(self, activity: str, work: Callable[[Searcher], Incumbent]) -> Incumbent:
        start = self.solution.snapshot()
        for searcher in self.searchers:
            searcher.solution.restore(start)
        winner = min(self.run(activity, work, self.searchers), key=lambda found: found.rank)
        self.solution.restore(winner.snapshot)
        self.offer(winner)
        return winner
