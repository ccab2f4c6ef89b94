"""Driving and walking between distinct places, as the map or the servers give them."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol

import numpy as np

from engine.model.travel import Place, Point, Ways
from engine.search.watcher import Watcher
from engine.streets.extract import Values

if TYPE_CHECKING:
    from engine.streets.routing import Streets


class AnyRouter(Protocol):
    gap_km: Values  # from each place to its street; known once the ways are

    def ways(self, watcher: Watcher, activity: str) -> Ways: ...
    def route(self, origin: int, destination: int) -> Sequence[Point]: ...


class Routed(NamedTuple):
    router: AnyRouter
    ways: Ways
    by_server: bool


class Measured:
    """`driving` or `walking` is None where there is neither a map nor a server for it."""

    def __init__(
        self,
        places: Sequence[Place],
        streets: "Streets | None",
        servers: tuple[str, str],
        on_route: Callable[[], None] | None,
        watcher: Watcher,
    ) -> None:
        from importers.services.osrm import ServerRouter

        self.index = {place: number for number, place in enumerate(dict.fromkeys(places))}
        self.extract = streets.extract if streets else None
        points = np.array([(place.x, place.y) for place in self.index], float)

        def routed(on_foot: bool, activity: str) -> Routed | None:
            watcher.report(0, activity)
            router: AnyRouter
            if servers[on_foot]:
                router = ServerRouter(servers[on_foot], points, on_foot, on_route)
            elif streets:
                router = streets.router(points, on_foot)
            else:
                return None
            return Routed(router, router.ways(watcher, activity), bool(servers[on_foot]))

        self.driving = routed(False, "Working out driving times")
        self.walking = routed(True, "Working out walking times")

    def covers(self, places: Sequence[Place]) -> bool:
        return all(place in self.index for place in places)
