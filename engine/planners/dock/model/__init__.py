"""The week as a mixed-integer program, after Coindreau, Gallay, Zufferey and Laporte.

Every method solves this one model, and differs only in its scope and in what it minimises.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from engine.mip.program import Terms, times
from engine.planners.dock.model.flows import Flows
from engine.planners.dock.model.inbound import Inbound
from engine.planners.dock.model.outbound import Outbound
from engine.planners.dock.problem import DockProblem, Goal
from engine.planners.dock.solution import Week

_TRUCK_CHANGE = 20  # a supplier has to be told of it, so it counts as this many in a container


class Scope(NamedTuple):
    """What may change. All else stays as it is in the week."""

    containers: Mapping[str, Sequence[int]]  # each with the days that it may take, in order
    trucks: Collection[str] = ()

    def unpinned(self) -> list[str]:
        return [name for name, days in self.containers.items() if len(days) > 1]

    def narrowed(self, days: Callable[[str], Iterable[int]]) -> "Scope":
        """Each container with only these days; but one that is pinned keeps its own."""
        chosen = {
            name: sorted(set(days(name))) if len(allowed) > 1 else allowed
            for name, allowed in self.containers.items()
        }
        return Scope(chosen, self.trucks)


class Model:
    """The week that it starts from keeps every rule, except perhaps that something is loaded too early."""

    def __init__(self, problem: DockProblem, week: Week, scope: Scope) -> None:
        flows, free_trucks = Flows(problem), set(scope.trucks)
        flows.settle(
            (each for each in week.containers.values() if each.name not in scope.containers),
            (each for each in week.trucks.values() if each.name not in free_trucks),
        )
        self._inbound = Inbound(flows, [each for each in week.trucks.values() if each.name in free_trucks])
        self._outbound = []
        for client, names in problem.clients.items():
            if free := [week.containers[name] for name in names if name in scope.containers]:
                kept = problem.units(week.containers[name] for name in names if name not in scope.containers)
                demand = {each: problem.demand[client][each] - kept[each] for each in problem.units(free)}
                self._outbound.append(Outbound(flows, free, scope.containers, demand))
        flows.forbid_shortages()
        self.program, self.stock, self.workload = flows.program, flows.stock(), flows.workload()

    def peak(self, days: Sequence[int]) -> Terms:
        """The highest stock at the end of any of these days."""
        stocks = [self.stock[day - 1] for day in days]
        return self.program.largest(stocks) if len(days) > 1 else stocks[0]

    def figure(self, goal: Goal) -> Terms:
        if goal is Goal.STOCK:
            return self.program.largest(self.stock)
        return self.program.largest(self.workload) + times(-1, self.program.smallest(self.workload))

    def changes(self) -> Terms:
        """The boxes that differ from the packing as it stands, where each container has one day."""
        in_containers = [term for client in self._outbound for term in client.changes()]
        return in_containers + times(_TRUCK_CHANGE, self._inbound.changes())

    def moves(self, days: Mapping[str, int]) -> Terms:
        """The containers that do not have these days; of equally many, the nearer days count less."""
        return [term for client in self._outbound for term in client.moves(days)]

    def read(self, values: Sequence[float]) -> Week:
        """The loads in the scope."""
        containers = {load.name: load for client in self._outbound for load in client.read(values)}
        return Week(containers, {load.name: load for load in self._inbound.read(values)})
