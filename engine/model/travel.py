"""Places, and how far and how long it is between them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float32]
Point = tuple[float, float]
Segments = NDArray[np.float64]  # a row each, of two points

EARTH_RADIUS_KM = 6371.0088
DETOUR_FACTOR = 1.3  # streets against the straight line, where only latitude and longitude are known


@dataclass(frozen=True, slots=True)
class Place:
    """A point in km on a plane or, where the travel is `geographic`, longitude (x) and latitude (y)."""

    x: float
    y: float


@dataclass(frozen=True, eq=False)
class Ways:
    """One-way matrices for one mode, row to column. Infinity means that there is no way."""

    km: Matrix
    minutes: Matrix

    @classmethod
    def at_speed(cls, km: Matrix, km_per_hour: float) -> "Ways":
        return cls(km, km * np.float32(60 / km_per_hour))


@dataclass(frozen=True, eq=False)
class Travel:
    places: tuple[Place, ...]
    driving: Ways
    walking: Ways
    geographic: bool = False
    note: str = ""  # where the times come from, and whether they are estimates
    # The points of the way between two places, by car or (third argument) on foot; None for straight lines.
    trace: Callable[[int, int, bool], Sequence[Point]] | None = None
    streets: Callable[[], Segments] | None = None  # to draw behind a route, the largest roads first

    def path(self, origin: int, destination: int, on_foot: bool) -> Sequence[Point]:
        if self.trace:
            return self.trace(origin, destination, on_foot)
        return [(self.places[end].x, self.places[end].y) for end in (origin, destination)]


def straight_km(places: Sequence[Place], geographic: bool) -> Matrix:
    return _by_row(places, _great_circle if geographic else lambda x, y, xs, ys: np.hypot(xs - x, ys - y))


def grid_km(places: Sequence[Place], geographic: bool) -> Matrix:
    """East-west plus north-south."""
    if not geographic:
        return _by_row(places, lambda x, y, xs, ys: np.abs(xs - x) + np.abs(ys - y))
    return _by_row(
        places,
        lambda x, y, xs, ys: _great_circle(x, (y + ys) / 2, xs, (y + ys) / 2) + _great_circle(x, y, x, ys),
    )


_Values = NDArray[np.float64]


def _by_row(places: Sequence[Place], measure: Callable[[float, float, _Values, _Values], _Values]) -> Matrix:
    """A row at a time, so that a large day needs no temporaries of the matrix's size."""
    xs, ys = np.array([place.x for place in places]), np.array([place.y for place in places])
    km = np.empty((len(places), len(places)), np.float32)
    for row, place in enumerate(places):
        km[row] = measure(place.x, place.y, xs, ys)
    return km


def _great_circle(x: float, y: float | _Values, xs: float | _Values, ys: _Values) -> _Values:
    north, east = np.radians(ys - y), np.radians(xs - x)
    chord = np.sin(north / 2) ** 2 + np.cos(np.radians(y)) * np.cos(np.radians(ys)) * np.sin(east / 2) ** 2
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(chord, 1))))
