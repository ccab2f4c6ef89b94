"""Real streets: by vehicle type, with traffic by road class."""

import pytest

from engine.model.plan import Do
from engine.planners.couriers.check import check
from engine.planners.couriers.figures import trips
from engine.planners.couriers.replay import replay
from engine.planners.couriers.solve import solve
from importers.streets.source import TravelSource
from tests.engine.planners.couriers.days import QUICK, day
from tests.importers.streets.conftest import own_cache, town  # noqa: F401
from tests.importers.streets.towns import at

LANE_KM, BYPASS_KM, PATH_KM = 2.83, 4.0, 2.0


@pytest.fixture
def trip(town):  # noqa: F811
    """From west to east by a straight footpath, a slow lane, or a longer bypass."""
    town.street((0, 0), (20, 0), highway="footway")
    town.street((0, 0), (10, -10), (20, 0))
    town.street((0, 0), (0, 10), (20, 10), (20, 0), highway="primary")
    source = TravelSource(town.save())

    def build(traffic=(), vehicle=(), to=(20, 0), goal="distance", **cells):
        west, east = at(0, 0), at(*to)
        places = {"Pickup latitude": west.y, "Pickup longitude": west.x}
        places |= {"Delivery latitude": east.y, "Delivery longitude": east.x}
        wanted = {"Request": "R", **places, "Released": "07:00", "Delivery to": cells.get("due", "")}
        base = {
            "Courier": "C",
            "Latitude": west.y,
            "Longitude": west.x,
            "Shift start": "08:00",
            "Vehicle type": "own",
        }
        return day(
            [wanted], [base], traffic, [{"Vehicle type": "own", **dict(vehicle)}], source=source, goal=goal
        )

    return build


def driven(problem):
    plan = solve(problem, QUICK)
    assert not check(problem, plan) and not plan.unserved
    assert replay(problem, QUICK).totals == plan.totals
    return pytest.approx(plan.totals.driven_km, abs=0.02)


def test_where_the_shortest_way_would_be_late_it_takes_the_quickest(trip):
    assert driven(trip()) == LANE_KM
    assert driven(trip(due="08:06")) == BYPASS_KM
    assert driven(trip(goal="time")) == BYPASS_KM


def test_the_map_shows_the_way_that_is_taken(trip):
    for problem, is_north in (trip(), False), (trip(due="08:06"), True):
        drive = [step for step in solve(problem, QUICK).timelines[0].steps if step.do is Do.DRIVE][-1]
        assert (max(y for _, y in problem.path("C", drive)) > at(0, 5).y) == is_north


def test_a_jam_on_one_road_class_changes_the_quickest_way_while_it_lasts(trip):
    assert driven(trip([("07:30", 0.3, "primary")], goal="time")) == LANE_KM
    assert driven(trip([("07:30", 0.3, "primary"), ("07:55", 1)], goal="time")) == BYPASS_KM
    assert driven(trip([("07:30", 0.3, "local")], due="08:15")) == BYPASS_KM


def test_each_vehicle_type_has_its_own_streets_and_speed(trip):
    assert driven(trip(vehicle={"Travels as": "foot"})) == PATH_KM
    assert driven(trip(vehicle={"Travels as": "bike"})) == PATH_KM
    assert driven(trip(vehicle={"Travels as": "bike"}, due="08:15")) == LANE_KM
    slow = trip(vehicle={"Speed": 10}, goal="time")
    assert trips(slow, solve(slow, QUICK))["R"].delivery.start == pytest.approx(480 + 6 * LANE_KM, abs=0.1)


def test_a_place_far_from_any_street_is_named(trip):
    (entry,) = solve(trip(to=(45, 0)), QUICK).unserved
    assert entry.reason.startswith("Delivery: It lies 2.5 km from the nearest street")
