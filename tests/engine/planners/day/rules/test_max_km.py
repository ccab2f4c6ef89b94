"""A vehicle's `Max km`, in the search, the drag, Repair and replanning."""

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Rule
from engine.planners.day.check import check
from engine.planners.day.editor import DayEditor
from engine.planners.day.problem import Vehicle
from engine.planners.day.solve import repair, solve
from engine.search.budget import Budget
from tests.engine.planners.day.days import day, driver, job, plan, visits

QUICK = Budget(iterations=500, threads=1)


EAST_AND_WEST = job("East", 4), job("West", -4)


def vans(*ranges):
    return [Vehicle(f"V{number}", max_km=km) for number, km in enumerate(ranges, 1)]


@pytest.mark.parametrize(("km", "vehicles"), [(16, 1), (15.9, 2)])
def test_it_takes_another_vehicle_only_beyond_the_limit(km, vehicles):
    problem = day(*EAST_AND_WEST, vehicles=vans(km, km))
    planned = solve(problem, QUICK)
    assert (planned.totals.vehicles, planned.unserved, check(problem, planned)) == (vehicles, (), [])


@pytest.mark.parametrize("ranges", [(5, 9, 16), (16, 9, 5), (9, 16, 5)])
def test_the_vehicle_with_the_range_is_picked_even_with_no_search(ranges):
    planned = solve(day(*EAST_AND_WEST, workers=1, vehicles=vans(*ranges)), Budget(iterations=0, threads=1))
    assert ([line.vehicle for line in planned.timelines], planned.unserved) == (
        [f"V{ranges.index(16) + 1}"],
        (),
    )


def test_a_walk_reaches_what_the_car_cannot():
    planned = solve(day(job("A", 4), job("B", 5), workers=1, vehicles=vans(8)), QUICK)
    assert (planned.unserved, planned.totals.driven_km, planned.totals.walked_km) == ((), 8, 2)


def test_the_reason_says_by_how_much():
    (left,) = solve(day(*EAST_AND_WEST, workers=1, vehicles=vans(13)), QUICK).unserved
    assert left.reason == "There is time for it, but V1 would drive 3.0 km beyond its Max km."


def test_a_drag_beyond_it_is_shown_and_repaired():
    problem = day(*EAST_AND_WEST, job("Far", 5), vehicles=vans(10, 10), modes="drive")
    editor = DayEditor(problem, planned := solve(problem, QUICK))
    slot = next(it for it in editor.slots("Far") if it.who == visits(planned)["West"].who)
    assert (slot.legal, "8.0 km beyond its Max km" in slot.cause) == (False, True)
    dragged = editor.move(slot).plan
    assert [(it.rule, it.amount) for it in dragged.violations] == [(Rule.MAX_KM, 8)]
    repaired = repair(problem, dragged, budget=QUICK)
    assert (repaired.unserved, check(problem, repaired)) == ((), [])


def test_a_route_that_is_over_already_takes_a_job_on_its_way_but_no_detour():
    problem = day(job("A", 4), job("On", 2), job("Off", 2, 2), workers=1, vehicles=vans(6), modes="drive")
    morning = plan(
        driver("W1", "drive Depot>A 480 488, serve A 488 498, drive A>Depot 498 506"), unserved="On Off"
    )
    later = solve(problem, QUICK, start=morning, overrides=Overrides(now=490))
    assert (list(visits(later)), [it.amount for it in later.violations]) == (["A", "On"], [2])
