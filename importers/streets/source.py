"""Where travel times come from: straight lines, a street map, routing servers or the user's own table."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from engine.control import Watcher
from engine.travel import DETOUR_FACTOR, Place, Travel, Ways, grid_km, straight_km
from importers.streets.survey import Pace, Site, Survey
from importers.tables import Table


class NeedsTime(Exception):
    """An `instant` source would have to read a map, search streets or ask a server."""


@dataclass(frozen=True)
class TravelSource:
    map_file: Path | None = None
    car_server: str = ""
    foot_server: str = ""
    watcher: Watcher | None = field(default=None, compare=False)
    instant: bool = field(default=False, compare=False)

    def survey(self, sites: Sequence[Site], geographic: bool, pace: Pace, table: Table | None = None) -> Survey:
        known = [site.place for site in sites if site.place] or [Place(0, 0)]
        middle = Place(sum(p.x for p in known) / len(known), sum(p.y for p in known) / len(known))
        places = tuple(site.place or middle for site in sites)
        km = (grid_km if pace.distance == "grid" else straight_km)(places, geographic)
        if geographic and pace.distance not in ("straight", "grid"):
            km *= DETOUR_FACTOR
        ways = Ways.at_speed(km, pace.driving_speed), Ways.at_speed(km, pace.walking_speed)
        return Survey(Travel(places, *ways, geographic))
