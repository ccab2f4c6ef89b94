"""Picks parts of a week that are worth solving together."""

import random
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import islice

from engine.planners.dock.model import Scope
from engine.planners.dock.problem import DockProblem

_TRUCKS_PER_CONTAINER = 4  # a truck adds far less to the program than a container does


class Portions:
    """Boxes change places among one client's containers, and clients compete for shared products."""

    def __init__(self, problem: DockProblem, freedom: Scope, rng: random.Random) -> None:
        self._problem, self._freedom, self._rng = problem, freedom, rng
        self._clients = _neighbours(problem.demand)
        self._trucks = _neighbours({name: sorted(problem.suppliers[name]) for name in freedom.trucks})

    def pick(self, size: int) -> Scope:
        free = self._freedom.containers
        names = (
            name
            for client in self._spread(self._clients)
            for name in self._rng.sample(self._problem.clients[client], len(self._problem.clients[client]))
            if name in free
        )
        containers = {name: free[name] for name in islice(names, size)}
        return Scope(containers, list(islice(self._spread(self._trucks), _TRUCKS_PER_CONTAINER * size)))

    def _spread(self, neighbours: Mapping[str, list[str]]) -> Iterator[str]:
        """Every name once, each likely to have much in common with those before it."""
        seen: set[str] = set()
        for first in self._rng.sample(list(neighbours), len(neighbours)):
            near = [first]
            while near:
                if (name := near.pop(self._rng.randrange(len(near)))) not in seen:
                    seen.add(name)
                    near += (each for each in neighbours[name] if each not in seen)
                    yield name


def _neighbours(traits: Mapping[str, Collection[str]]) -> dict[str, list[str]]:
    """Each is listed once for every trait that it shares."""
    sharing = defaultdict(list)
    for name, own in traits.items():
        for trait in own:
            sharing[trait].append(name)
    return {
        name: [each for trait in own for each in sharing[trait] if each != name]
        for name, own in traits.items()
    }
