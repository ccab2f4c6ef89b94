"""Fix-and-optimise: solve a portion of the week exactly while the rest stays, over and over.

The portion grows while that gains nothing. Once it is the whole week, as a small one is from the start,
this is the exact model, which also proves how good the plan is.
"""

import math

from engine.planners.dock.objective import Objective
from engine.planners.dock.portions import Portions
from engine.planners.dock.problem import Goal
from engine.planners.dock.rules import broken_rules
from engine.planners.dock.search import Search, Subproblem
from engine.planners.dock.solution import TIE, profile_of

_FIRST_SIZE = 100  # containers
_SMALLEST_SIZE = 15
_FIRST_EFFORT = 12_000  # simplex iterations that a round should take: unlike seconds, they repeat exactly
_EFFORT_PER_NODE = 200
_LONGEST_ROUND = 0.2  # of the time
_MARGINS = (0.5, 2.0, 4.0)  # in average containers
_PATIENCE = 10  # rounds in vain that end a search with no time limit


class Improver:
    """Lowers one figure. For the one that breaks ties, the goal's own stays where it is."""

    def __init__(self, search: Search, goal: Goal) -> None:
        self._search, self._goal = search, goal
        self._is_main = goal is search.goal
        self._cap = math.inf if self._is_main else search.profile.figure(search.goal) + TIE / 2
        self._portions = Portions(search.problem, search.freedom, search.rng)
        self._week = search.week  # may be a little worse than the best
        self._size, self._effort = float(_FIRST_SIZE), float(_FIRST_EFFORT)
        self._bound = search.bound if self._is_main else 0.0

    def run(self, until: float) -> None:
        search, in_vain, longest = self._search, 0, _LONGEST_ROUND
        is_for_stock = self._goal is Goal.STOCK
        search.activity = "Lowering the peak stock" if is_for_stock else "Evening out the workload"
        while search.has_time(until) and self._best() > self._bound + 2 * TIE:
            before = self._best()
            if self._size >= len(search.freedom.containers):
                self.solve_whole(min(search.time_until(until), longest), round(10 * self._nodes()))
                self._effort, longest = 1.5 * self._effort, 2 * longest
                self._size = 0.5 * len(search.freedom.containers)
            else:
                self._solve_portions(min(search.time_until(until), _LONGEST_ROUND))
            search.tracker.count(1)
            in_vain = 0 if self._best() < before * 0.999 else in_vain + 1
            if search.may_stall and in_vain >= _PATIENCE:
                return

    def solve_whole(self, share: float, nodes: int | None) -> None:
        search = self._search
        week, objective = search.week, Objective(self._goal, search.profile, cap=self._cap)
        subproblem = Subproblem(search.freedom, objective.objective, enough=self._bound + TIE)
        (answer,) = search.attempt(week, [subproblem], share, nodes, offering=True)
        if answer.part:
            search.offer(week.updated(answer.part))
        self._week, self._bound = search.week, max(self._bound, answer.bound)
        if self._is_main:
            search.bound = self._bound

    def _solve_portions(self, share: float) -> None:
        """One on each thread. Their answers are joined wherever that keeps the rules and gains."""
        search, problem, start = self._search, self._search.problem, self._week
        margin = search.rng.choice(_MARGINS) * search.container_volume
        profile = profile_of(problem, start)
        objective = Objective(self._goal, profile, margin, self._bound, self._cap + TIE / 4)
        subproblems = [
            Subproblem(self._portions.pick(round(self._size)), objective.objective)
            for _ in range(search.threads)
        ]
        answers = search.attempt(start, subproblems, share, round(self._nodes()))
        first = best = objective.score(objective.around)
        for part in filter(None, (answer.part for answer in answers)):
            weeks = [start.updated(part)]
            if self._week is not start and not any(broken_rules(problem, joined := self._week.updated(part))):
                weeks.append(joined)
            for week in weeks:
                search.offer(week)
                if (score := objective.score(profile_of(problem, week))) <= best:
                    self._week, best = week, score
        self._resize(max(answer.work for answer in answers), has_gained=best < first - 100 * TIE)

    def _resize(self, work: float, has_gained: bool) -> None:
        if work > 2 * self._effort:
            self._size = max(_SMALLEST_SIZE, self._size * 0.8)
        elif not has_gained:
            self._size *= 1.25
        if not has_gained:
            self._effort *= 1.1

    def _nodes(self) -> float:
        return min(self._effort / _EFFORT_PER_NODE, 1e6)

    def _best(self) -> float:
        return self._search.profile.figure(self._goal)
