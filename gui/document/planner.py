"""The seam between the desk and a planner. Everything that only the day plan knows is in `gui.day`."""

from typing import NamedTuple, Protocol

from engine.control import Watcher
from engine.day.orders import Orders
from engine.day.problem import DayProblem
from engine.plan import Plan

Problem = DayProblem


class Figure(NamedTuple):
    """One number of the headline, such as `59 km`, `driven`, `−13%`."""

    value: str
    caption: str
    change: str = ""
    good: bool = True  # whether the change is for the better


class Headline(NamedTuple):
    figures: list[Figure]
    notes: list[str]


class Planner(Protocol):
    """`solve`, `repair` and `explain` may run on another thread."""

    def load(self) -> None:
        """Makes all else quick to start. It runs once, in the background."""

    def solve(self, problem: Problem, plan: Plan | None, orders: Orders, watcher: Watcher) -> Plan: ...

    def repair(self, problem: Problem, plan: Plan, orders: Orders, watcher: Watcher) -> Plan: ...

    def explain(self, problem: Problem, plan: Plan, orders: Orders) -> Plan:
        """The plan with a real reason and a tested remedy for each job that it leaves out."""

    def recheck(self, problem: Problem, plan: Plan, orders: Orders) -> Plan:
        """The plan retimed for this problem, keeping what still applies."""

    def same_work(self, before: Problem, after: Problem) -> bool:
        """Whether a plan for the one is a fair yardstick for a plan for the other."""

    def headline(self, problem: Problem, plan: Plan | None) -> Headline: ...
