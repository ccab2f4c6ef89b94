"""Where travel times come from: straight lines, a street map, routing servers or the user's own table.

SciPy, osmium and numba are imported only once a map is used.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from engine.model.travel import Place
from engine.search.watcher import Watcher
from engine.streets.extract import Box, Extract
from importers.findings import Finding
from importers.streets.corrections import corrections_file, pin_key, read_corrections
from importers.streets.measuring import Measured
from importers.streets.placing import km_apart
from importers.streets.survey import Located, Match, Pace, Site, Survey
from importers.streets.surveying import NO_MAP, locate, make_survey
from importers.tables import Table

if TYPE_CHECKING:
    from engine.streets.routing import Streets
    from importers.streets.geocoder import Geocoder

_SAME_TOWN_KM = 50

_Answer = TypeVar("_Answer")


class NeedsTime(Exception):
    """An `instant` source would have to read a map, search streets or ask a server."""


@dataclass
class _Memory:
    question: tuple[object, ...] = ()
    answer: Survey | None = None
    located: Located | None = None
    geocoder: "Geocoder | None" = None
    area: Box | None = None
    streets: "Streets | None" = None
    measured: list[Measured] = field(default_factory=list)  # the latest first
    recalled: list[tuple[object, Any]] = field(default_factory=list)  # likewise


@dataclass(frozen=True)
class TravelSource:
    """Keeps what it has worked out. Copies made by `dataclasses.replace` share that, for the same choice."""

    map_file: Path | None = None
    car_server: str = ""  # an OSRM server's address; it is used in place of the map's streets
    foot_server: str = ""
    watcher: Watcher | None = field(default=None, compare=False)
    instant: bool = field(default=False, compare=False)  # raise NeedsTime rather than keep the caller waiting
    on_route: Callable[[], None] | None = field(default=None, compare=False)  # see ServerRouter
    _memories: dict["TravelSource", _Memory] = field(default_factory=dict, compare=False, repr=False)

    @property
    def has_streets(self) -> bool:
        return bool(self.map_file or self.car_server or self.foot_server)

    @property
    def latest(self) -> Survey | None:
        return self._memory.answer

    @property
    def latest_located(self) -> Located | None:
        return self._memory.located

    @property
    def extract(self) -> Extract | None:
        """The streets that were last read."""
        return self._memory.streets.extract if self._memory.streets else None

    def survey(
        self, sites: Sequence[Site], geographic: bool, pace: Pace, table: Table | None = None
    ) -> Survey:
        """Raises InputError only if the source, or every place, is unusable; and Stopped."""
        pins, findings = _pins(sites)
        question = tuple(sites), geographic, pace, table, pins
        if not self._memory.answer or question != self._memory.question:
            matches = self._matches(sites, pins) if geographic else {}
            survey = make_survey(
                sites, geographic, pace, table, matches, self._measure if self.has_streets else None
            )
            self._memory.answer = replace(survey, findings=survey.findings + findings)
            self._memory.question = question
        return self._memory.answer

    def locate(self, sites: Sequence[Site], geographic: bool) -> Located:
        """For a planner that works its own travel times out. Raises as `survey` does."""
        pins, findings = _pins(sites)
        located = locate(sites, geographic, self._matches(sites, pins) if geographic else {})
        self._memory.located = replace(located, findings=findings)
        return self._memory.located

    def streets(self, places: Sequence[Place]) -> "Streets | None":
        """The map's streets around the places, if there is a map."""
        if not self.map_file:
            return None
        area = Box.around(places)
        if not self._memory.streets or area != self._memory.area:
            watcher = self._slow_work()
            from engine.streets.routing import Streets
            from importers.osm.reading import read_extract

            self._memory.streets = Streets(read_extract(Path(self.map_file), area, watcher))
            self._memory.area = area
        return self._memory.streets

    def recall(self, question: object, work: Callable[[Watcher], _Answer]) -> _Answer:
        """A planner's own slow work on these streets, done once for each question."""
        known = [pair for pair in self._memory.recalled if pair[0] == question]
        if not known:
            known = [(question, work(self._slow_work()))]
            self._memory.recalled = known + self._memory.recalled[:1]
        answer: _Answer = known[0][1]
        return answer

    @property
    def _memory(self) -> _Memory:
        return self._memories.setdefault(self, _Memory())

    def _slow_work(self) -> Watcher:
        if self.instant:
            raise NeedsTime
        return self.watcher or Watcher()

    def _matches(self, sites: Sequence[Site], pins: dict[str, Place]) -> dict[str, Match]:
        addresses = list(dict.fromkeys(site.address for site in sites if site.address and not site.place))
        known = [site.place for site in sites if site.place]
        if self.map_file and addresses:
            matches = self._geocode(self.map_file, addresses, known)
        else:
            matches = dict.fromkeys(addresses, Match(None, doubt=NO_MAP))
        known += [match.place for match in matches.values() if match.place]
        for address in addresses:
            # A pin far from every other place was set for the same address in another town.
            pin = pins.get(pin_key(address))
            if pin and (not known or any(km_apart(pin, place) < _SAME_TOWN_KM for place in known)):
                matches[address] = Match(pin, matches[address].label, corrected=True)
        return matches

    def _geocode(self, map_file: Path, addresses: list[str], known: list[Place]) -> dict[str, Match]:
        geocoder = self._memory.geocoder
        watcher = Watcher() if geocoder and geocoder.knows(addresses) else self._slow_work()
        if not geocoder:
            from importers.osm.addresses import read_addresses
            from importers.streets.geocoder import Geocoder

            geocoder = self._memory.geocoder = Geocoder(read_addresses(Path(map_file), watcher))
        return geocoder.locate(addresses, known, watcher)

    def _measure(self, places: Sequence[Place]) -> Measured:
        for measured in self._memory.measured:
            if measured.covers(places):
                return measured
        watcher = self._slow_work()
        streets = self.streets(places)
        measured = Measured(places, streets, (self.car_server, self.foot_server), self.on_route, watcher)
        self._memory.measured = [measured, *self._memory.measured[:1]]  # the one before serves Undo
        return measured


def _pins(sites: Sequence[Site]) -> tuple[dict[str, Place], tuple[Finding, ...]]:
    if all(site.place or not site.address for site in sites):
        return {}, ()
    try:
        return read_corrections(), ()
    except ValueError:
        message = "The corrected pins cannot be read, so the map's own addresses are used."
        return {}, (Finding(message, fatal=False, file=str(corrections_file())),)
