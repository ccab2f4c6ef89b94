"""What the views show of the open week, worked out once for all of them."""

from collections import defaultdict
from functools import cached_property

from engine.model.plan import Plan
from engine.planners.dock.changes import repacked
from engine.planners.dock.editor import cause_of
from engine.planners.dock.packing_list import week_of
from engine.planners.dock.problem import DockProblem
from engine.planners.dock.solution import Profile, Week, as_practised, profile_of


class Practice:
    def __init__(self, problem: DockProblem) -> None:
        self.problem, self.week = problem, as_practised(problem)
        self.profile = profile_of(problem, self.week)


class Shown:
    """Until there is a plan, the week is today's practice."""

    def __init__(self, practice: Practice, plan: Plan | None) -> None:
        self.problem, self.practice, self.plan = practice.problem, practice, plan

    @cached_property
    def week(self) -> Week:
        return week_of(self.problem, self.plan) if self.plan else self.practice.week

    @cached_property
    def profile(self) -> Profile:
        return profile_of(self.problem, self.week)

    @cached_property
    def faults(self) -> dict[str, list[str]]:
        """What each container lacks on its day."""
        faults = defaultdict(list)
        for violation in self.plan.violations if self.plan else ():
            faults[violation.job].append(cause_of(violation))
        return dict(faults)

    @cached_property
    def repacked_containers(self) -> dict[str, int]:
        return repacked(self.problem.containers, self.week.containers)

    @cached_property
    def repacked_trucks(self) -> dict[str, int]:
        return repacked(self.problem.trucks, self.week.trucks)

    @cached_property
    def client_number(self) -> dict[str, int]:
        """Which gives each its colour."""
        return {client: number for number, client in enumerate(self.problem.clients)}
