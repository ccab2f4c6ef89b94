"""From places to the flat map and back."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.model.travel import EARTH_RADIUS_KM

Values = NDArray[np.float64]

_MAX_LATITUDE = 85.0511  # where Web Mercator's square world ends


@dataclass(frozen=True)
class Projection:
    """X and Y km as they are, or Web Mercator in km at the equator, from 0° 0°. North is up."""

    geographic: bool = False

    def to_scene(self, x: ArrayLike, y: ArrayLike) -> tuple[Values, Values]:
        xs, ys = np.asarray(x, np.float64), np.asarray(y, np.float64)
        if not self.geographic:
            return xs, ys
        north = np.radians(np.clip(ys, -_MAX_LATITUDE, _MAX_LATITUDE))
        return EARTH_RADIUS_KM * np.radians(xs), EARTH_RADIUS_KM * np.arcsinh(np.tan(north))

    def to_place(self, x: ArrayLike, y: ArrayLike) -> tuple[Values, Values]:
        xs, ys = np.asarray(x, np.float64), np.asarray(y, np.float64)
        if not self.geographic:
            return xs, ys
        return np.degrees(xs / EARTH_RADIUS_KM), np.degrees(np.arctan(np.sinh(ys / EARTH_RADIUS_KM)))

    def km_per_unit(self, scene_y: float) -> float:
        return 1 / math.cosh(min(abs(scene_y) / EARTH_RADIUS_KM, math.pi)) if self.geographic else 1.0
