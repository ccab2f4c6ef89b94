"""Reads the decisions out of a plan's timelines: who does what, in which order, by which mode.

The plan may have been made for other tables, or by hand. What no longer applies is left out, and a passenger
whose lift has gone is left stranded, for the kernels to repair.
"""

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.day.decisions.calls import Call, Decisions
from engine.planners.day.decisions.drivers import close_route, read_driver
from engine.planners.day.decisions.drones import read_drones
from engine.planners.day.decisions.passengers import read_passenger
from engine.planners.day.decisions.reading import Reading
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem, Mode

__all__ = ["Call", "Decisions", "read_decisions"]


def read_decisions(
    problem: DayProblem, overrides: Overrides, names: Numbering, plan: Plan
) -> dict[int, Decisions]:
    """By route. Someone on their way to a job that is cancelled goes there all the same, as to a waypoint."""
    reading = Reading(problem, overrides, names, plan)
    for who in reading.vehicles:
        read_driver(reading, reading.people[who])
    for who, timeline in reading.people.items():
        if who not in reading.vehicles and Mode.CARPOOL in reading.modes:
            read_passenger(reading, timeline)
    for who in reading.vehicles:
        read_drones(reading, who, reading.drones_of(who))
        close_route(reading, who)
    return reading.decisions
