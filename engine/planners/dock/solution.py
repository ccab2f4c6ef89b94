"""The decisions of a plan, and the stock and workload that follow from them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.planners.dock.problem import DockProblem, Goal, Load

TIE = 0.004  # m³: figures that differ by less are the same


@dataclass(frozen=True)
class Week:
    containers: Mapping[str, Load] = field(default_factory=dict)
    trucks: Mapping[str, Load] = field(default_factory=dict)

    def days(self) -> dict[str, int]:
        return {name: container.day for name, container in self.containers.items()}

    def updated(self, part: "Week") -> "Week":
        return Week({**self.containers, **part.containers}, {**self.trucks, **part.trucks})

    def moved(self, days: Mapping[str, int]) -> "Week":
        moved = {name: self.containers[name]._replace(day=day) for name, day in days.items()}
        return self.updated(Week(moved))


class Profile(NamedTuple):
    """Volumes, one for each day."""

    stock: tuple[float, ...] = ()  # at the end of the day
    workload: tuple[float, ...] = ()  # unloaded and loaded

    @property
    def peak_stock(self) -> float:
        return max(self.stock, default=0.0)

    @property
    def workload_spread(self) -> float:
        return max(self.workload, default=0.0) - min(self.workload, default=0.0)

    def figure(self, goal: Goal) -> float:
        return self.peak_stock if goal is Goal.STOCK else self.workload_spread


def on_day(loads: Iterable[Load], day: int) -> list[Load]:
    return [load for load in loads if load.day == day]


def profile_of(problem: DockProblem, week: Week) -> Profile:
    level, stock, workload = problem.space(problem.opening_stock()), [], []
    for day in problem.days:
        received = problem.space(problem.units(on_day(week.trucks.values(), day)))
        loaded = on_day(week.containers.values(), day)
        level += received - problem.space(problem.units(loaded))
        stock.append(max(0.0, round(level, 6)))
        workload.append(received + sum(map(problem.volume, loaded)))
    return Profile(tuple(stock), tuple(workload))


def as_practised(problem: DockProblem) -> Week:
    """Today's practice: nothing is repacked, and a container is loaded once all that it holds is in stock."""
    stock, days = problem.opening_stock(), {}
    waiting = {name: problem.units([container]) for name, container in problem.containers.items()}
    for day in problem.days:
        stock.update(problem.units(on_day(problem.trucks.values(), day)))
        for name, needs in list(waiting.items()):
            if all(stock[product] >= units for product, units in needs.items()):
                stock.subtract(waiting.pop(name))
                days[name] = day
    return Week(problem.containers, problem.trucks).moved(days)
