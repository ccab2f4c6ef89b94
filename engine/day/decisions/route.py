"""One person's or drone's decisions, in the kernels' numbers."""

import math
from dataclasses import dataclass, field

from engine.day.kernels.model import NO_BREAK, NONE


@dataclass
class Call:
    """A node in a line, with the times that the plan gave it."""

    node: int
    place: int
    car: int = NONE
    start: float = 0.0
    duration: float = 0.0
    moves_on: float = math.inf  # when travel from here begins
    under_way: bool = False  # it has happened, or someone has set off for it
    rest: int = NO_BREAK
    stranded: bool = False
    parks: bool = False  # a waypoint where the driver has already spent the time to park


@dataclass
class Route:
    role: int
    calls: list[Call]  # from start to end
    vehicle: int = NONE
    break_start: float = math.inf


@dataclass
class Stop:
    """Where a car stands for a while."""

    name: str
    sets_off: float
    arrives: float
    leaves: float = math.inf
    parks_at: float = math.inf
    visits: list[Call] = field(default_factory=list)
    meetings: list[Call] = field(default_factory=list)
