"""A type of vehicle, as far as it bears on travel."""

from typing import NamedTuple


class Vehicle(NamedTuple):
    speed: float | None = None  # km/h
    travels_as: str = "car"
