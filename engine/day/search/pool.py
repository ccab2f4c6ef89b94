"""The routes that a search has passed through, the best for each set of jobs."""

from typing import NamedTuple

from engine.day.draft.draft import Draft, Snapshot
from engine.day.kernels import model

MAX_ROUTES = 6000


class KnownRoute(NamedTuple):
    cost: float  # without its worker and car
    calls: tuple[tuple[int, int], ...]  # each task, and the place of the car meanwhile


class Pool(dict[frozenset[int], KnownRoute]):
    def remember(self, snapshot: Snapshot, prices: model.Prices) -> None:
        nodes, lines = snapshot
        following, cars = (
            nodes["next"][: lines["end"][-1]].tolist(),
            nodes["car"][: lines["start"][0]].tolist(),
        )
        fixed_cost = prices.worker + prices.vehicle
        for node, end, cost in lines[["start", "end", "cost"]][lines["role"] == model.DRIVER].tolist():
            tasks = []
            while (node := following[node]) != end:
                tasks.append(node)
            route = self.pop(served := frozenset(tasks), None)  # and back in as the newest
            if route is None or cost - fixed_cost < route.cost - 1e-9:
                route = KnownRoute(cost - fixed_cost, tuple((task, cars[task]) for task in tasks))
            self[served] = route
        while len(self) > MAX_ROUTES:
            del self[next(iter(self))]


def has_loose_routes(draft: Draft) -> bool:
    """Whether any route may be given to any worker and car, whatever the others do."""
    day, workers = draft.day, draft.names.workers
    is_alike = not draft.lines["twin"][:workers].any() and not day.rules.mixed_fleet
    is_apart = not (day.rules.carpool or day.rules.fly or day.rules.breaks or draft.tasks["links"].any())
    return is_alike and is_apart and not draft.nodes["fixed"].any() and not day.prices.imbalance
