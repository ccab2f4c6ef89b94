"""The routes that a search has passed through, the best for each set of jobs."""

from typing import NamedTuple

from engine.planners.day.core import model
from engine.planners.day.rules.rule import Known
from engine.planners.day.solution.solution import Snapshot, Solution

MAX_ROUTES = 6000


class KnownRoute(NamedTuple):
    cost: float  # without its worker and car
    calls: tuple[tuple[int, int], ...]  # each service, and the place of the car meanwhile


class Pool(dict[frozenset[int], KnownRoute]):
    def remember(self, snapshot: Snapshot, prices: model.Prices) -> None:
        nodes, routes, _ = snapshot
        following = nodes["next"][: routes["end"][-1]].tolist()
        cars = nodes["car"][: routes["start"][0]].tolist()
        fixed_cost = prices.worker + prices.vehicle
        for node, end, cost in routes[["start", "end", "cost"]][routes["role"] == model.DRIVER].tolist():
            services = []
            while (node := following[node]) != end:
                services.append(node)
            route = self.pop(served := frozenset(services), None)  # and back in as the newest
            if route is None or cost - fixed_cost < route.cost - 1e-9:
                route = KnownRoute(cost - fixed_cost, tuple((service, cars[service]) for service in services))
            self[served] = route
        while len(self) > MAX_ROUTES:
            del self[next(iter(self))]


def has_loose_routes(solution: Solution) -> bool:
    """Whether any route may be given to any worker and car, whatever the others do."""
    day, workers = solution.day, solution.names.workers
    is_alike = not solution.routes["twin"][:workers].any() and not day.setup.mixed_fleet
    is_apart = not (day.setup.carpool or day.setup.fly or day.rules.unknown_to(Known.RECOMBINING))
    return is_alike and is_apart and not solution.nodes["fixed"].any() and not day.prices.imbalance
