"""From places to the flat map and back."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.model.travel import EARTH_RADIUS_KM, Place

Values = NDArray[np.float64]

_MAX_LATITUDE = 85.0511  # where Web Mercator's square world ends


@dataclass(frozen=True)
class Projection:
    """X and Y km as they are, or Web Mercator in km at the equator, from 0° 0°. North is up."""

    geographic: bool = False

    def to_scene(self, places: ArrayLike) -> Values:
        """One point for each pair of X and Y, or of longitude and latitude."""
        points = np.asarray(places, np.float64).reshape(-1, 2)
        if not self.geographic:
            return points
        east = np.radians(points[:, 0])
        north = np.radians(np.clip(points[:, 1], -_MAX_LATITUDE, _MAX_LATITUDE))
        return np.asarray(EARTH_RADIUS_KM * np.column_stack([east, np.arcsinh(np.tan(north))]))

    def to_place(self, x: float, y: float) -> Place:
        if not self.geographic:
            return Place(x, y)
        north = np.arctan(np.sinh(y / EARTH_RADIUS_KM))
        return Place(math.degrees(x / EARTH_RADIUS_KM), math.degrees(north))

    def km_per_unit(self, scene_y: float) -> float:
        return 1 / math.cosh(min(abs(scene_y) / EARTH_RADIUS_KM, math.pi)) if self.geographic else 1.0
