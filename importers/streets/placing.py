"""Spots coordinates that cannot be meant, so that one slip does not stretch the day across the globe."""

import math
from collections.abc import Sequence
from statistics import median

from engine.model.travel import EARTH_RADIUS_KM, Place

_NEVER_ODD_KM = 100  # from the middle of the day
_TOO_FAR_KM = 1000


def middle(places: Sequence[Place]) -> Place:
    return Place(median(place.x for place in places), median(place.y for place in places))


def km_apart(first: Place, second: Place) -> float:
    """Close enough to judge by, at any distance."""
    east = ((second.x - first.x + 180) % 360 - 180) * math.cos(math.radians((first.y + second.y) / 2))
    return EARTH_RADIUS_KM * math.radians(math.hypot(east, second.y - first.y))


def misplaced(places: dict[int, Place]) -> dict[int, str]:
    """What is wrong with each of the odd ones."""
    faults = {index: fault for index, place in places.items() if (fault := _impossible(place))}
    others = {index: place for index, place in places.items() if index not in faults}
    if len(others) < 3:
        return faults
    estimate = middle(list(others.values()))
    centre = min(others.values(), key=lambda place: km_apart(place, estimate))
    away = {index: km_apart(place, centre) for index, place in others.items()}
    usual = max(_NEVER_ODD_KM, 10 * median(away.values()))
    for index, place in others.items():
        if away[index] > usual and km_apart(Place(place.y, place.x), centre) < away[index] / 4:
            faults[index] = "Its latitude and longitude seem to be swapped."
        elif away[index] > max(usual, _TOO_FAR_KM):
            faults[index] = (
                f"It lies about {away[index]:,.0f} km from the other places; check its coordinates."
            )
    return faults


def _impossible(place: Place) -> str:
    if place.x == place.y == 0:
        return "Its latitude and longitude are 0, 0, which is in the ocean."
    if abs(place.y) <= 90 and abs(place.x) <= 180:
        return ""
    if abs(place.x) <= 90 and abs(place.y) <= 180:
        return "Its latitude and longitude seem to be swapped."
    return "Its latitude must be between -90 and 90, and its longitude between -180 and 180."
