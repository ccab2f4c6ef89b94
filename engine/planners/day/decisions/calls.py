"""One person's or drone's decisions, in the kernels' numbers."""

import math
from dataclasses import dataclass, field

from engine.planners.day.core.model import NO_BREAK, NONE


@dataclass
class Call:
    """A node in a route, with the times that the plan gave it."""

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
class Decisions:
    role: int
    calls: list[Call]  # from start to end
    vehicle: int = NONE
    break_start: float = math.inf
    ends_with_break: bool = False
    last_met: dict[str, int] = field(default_factory=dict)  # of a rider: by driver, the number of that stop


@dataclass
class Stop:
    """Where a car stands for a while."""

    name: str
    sets_off: float
    arrives: float
    leaves: float = math.inf
    parks_at: float = math.inf
    number: int = 0  # in the car's day. Times cannot tell, as a drive within one address takes none
    visits: list[Call] = field(default_factory=list)
    alighting: list[Call] = field(default_factory=list)  # passengers get out before all other meetings
    meetings: list[Call] = field(default_factory=list)
