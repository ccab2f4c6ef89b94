"""The lines of an itinerary. The window and every export show these same lines."""

from dataclasses import dataclass
from enum import StrEnum

from engine.model.plan import Do, Step, Timeline

SHORTEST_WAIT = 2.0  # minutes; anything shorter is not worth a line
AT_ONCE = 0.02  # plan files are exact to 0.01 min


class Act(StrEnum):
    """The steps, and what happens between them."""

    DROP_OFF = "drop off"
    COLLECT = "collect"
    LAUNCH = "launch"
    FETCH = "pick up"
    DRIVE = "drive"
    RIDE = "ride"
    WALK = "walk"
    FLY = "fly"
    PARK = "park"
    SERVE = "serve"
    BREAK = "break"
    PICKUP = "pickup"
    DELIVER = "deliver"
    SHUTTLE = "shuttle"
    WAIT = "wait"


MEETINGS = (Act.DROP_OFF, Act.COLLECT, Act.LAUNCH, Act.FETCH)  # in this order when they fall together
TRIPS = (Act.DRIVE, Act.RIDE, Act.WALK, Act.FLY, Act.SHUTTLE)
WORK = (Act.SERVE, Act.PICKUP, Act.DELIVER)


@dataclass(frozen=True, slots=True)
class Entry:
    """`text` is plain text with the user's names in it: escape it wherever markup is read."""

    act: Act
    start: float
    end: float
    place: str  # the job or depot where it happens, or where the trip ends
    text: str
    job: str = ""  # the job that is done, or that a drone is sent to
    company: tuple[str, ...] = ()  # the other workers or the drone that it involves
    km: float = 0.0


def worth_telling(line: Timeline) -> list[Step]:
    """Without the trips between jobs at one address. Where the day starts and ends is always told."""
    return [
        step
        for index, step in enumerate(line.steps)
        if step.do not in (Do.DRIVE, Do.RIDE, Do.WALK)
        or step.km
        or step.end > step.start
        or index in (0, len(line.steps) - 1)
    ]
