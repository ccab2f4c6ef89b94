"""What the views show of the open week, worked out once for all of them."""

from collections import defaultdict
from functools import cached_property

from engine.planners.dock.changes import repacked
from engine.planners.dock.editor import DockEditor, cause_of
from engine.planners.dock.solution import Profile, profile_of


class Shown:
    """Until there is a plan, the week is today's practice."""

    def __init__(self, editor: DockEditor) -> None:
        self.problem, self.plan, self.week = editor.problem, editor.plan, editor.week
        self.practice = editor.practice_profile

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
