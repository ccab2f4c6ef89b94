"""Measures the ways between a day's places: straight lines, a routing server, or the streets of a map."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from engine.model.travel import Place
from engine.planners.couriers.roads import Period, Roads, TrafficRule, Way, periods_of
from importers.findings import Finding
from importers.streets.source import TravelSource
from importers.streets.survey import Pace, Site, Vehicle
from importers.streets.surveying import distance_warnings, estimate_km


@dataclass(frozen=True)
class Surveyor:
    source: TravelSource
    geographic: bool
    pace: Pace
    vehicles: Mapping[str, Vehicle]  # by type
    traffic: tuple[TrafficRule, ...]

    @property
    def is_on_map(self) -> bool:
        return self.geographic and bool(self.source.map_file) and not self.source.car_server

    @property
    def warnings(self) -> tuple[Finding, ...]:
        return distance_warnings(self.pace, self.geographic, self.source.has_streets)

    def measure(self, places: Sequence[Place]) -> Roads:
        places = tuple(dict.fromkeys(places))
        if self.is_on_map:
            from importers.planners.couriers.streets import on_streets

            streets = self.source.streets(places)
            assert streets
            work = partial(on_streets, streets, places, self.vehicles, self.traffic, self.measure)
            return self.source.recall((places, self.vehicles, self.traffic), work)
        return (
            self._by_server(places) if self.geographic and self.source.car_server else self._straight(places)
        )

    def _straight(self, places: tuple[Place, ...]) -> Roads:
        km, note = estimate_km(places, self.geographic, self.pace)
        ways = {
            name: (Way.at_speed(km, vehicle.speed or self.pace.driving_speed, self._periods(name)),)
            for name, vehicle in self.vehicles.items()
        }
        return Roads(places, ways, self.measure, self.geographic, note)

    def _by_server(self, places: tuple[Place, ...]) -> Roads:
        """A server knows one way, a car's."""
        survey = self.source.survey([Site("", place) for place in places], True, self.pace)
        travel, ways = survey.travel, {}
        by_car = Way(
            travel.driving.km, travel.driving.minutes[:, :, None], trace=partial(travel.path, on_foot=False)
        )
        for name, (speed, _) in self.vehicles.items():
            least = by_car.km[:, :, None] * np.float32(60 / speed) if speed else by_car.minutes
            ways[name] = (
                replace(by_car, minutes=np.maximum(by_car.minutes, least), periods=self._periods(name)),
            )
        faults = {places[site]: fault for site, fault in survey.faults.items()}
        return Roads(places, ways, self.measure, True, travel.note, faults, travel.streets)

    def _periods(self, vehicle_type: str) -> tuple[Period, ...]:
        return periods_of(self.traffic, vehicle_type, by_class=False)
