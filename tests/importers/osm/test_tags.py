"""What a map's tags allow, seen in the ways that result."""

import numpy as np
import pytest

from tests.importers.streets.towns import block, km


@pytest.mark.parametrize(
    ("tags", "east", "west", "on_foot"),
    [
        ({}, 0.4, 0.4, 0.4),
        ({"oneway": "yes"}, 0.4, 0.8, 0.4),
        ({"oneway": "-1"}, 0.8, 0.4, 0.4),
        ({"junction": "roundabout"}, 0.4, 0.8, 0.4),
        ({"highway": "motorway"}, 0.4, 0.8, 0.8),
        ({"highway": "footway"}, 0.8, 0.8, 0.4),
        ({"highway": "pedestrian", "access": "yes"}, 0.8, 0.8, 0.4),
        ({"highway": "construction"}, 0.8, 0.8, 0.8),
        ({"access": "private"}, 0.8, 0.8, 0.8),
        ({"access": "no", "foot": "yes"}, 0.8, 0.8, 0.4),
        ({"vehicle": "no", "motorcar": "yes"}, 0.4, 0.4, 0.4),
        ({"motor_vehicle": "destination"}, 0.8, 0.8, 0.4),
        ({"foot": "no"}, 0.4, 0.4, 0.8),
        ({"maxspeed": "5"}, 0.8, 0.8, 0.4),
        ({"maxspeed": "signals"}, 0.4, 0.4, 0.4),
    ],
)
def test_tags_decide_who_takes_the_short_side(town, tags, east, west, on_foot):
    travel = block(town, **tags)
    assert (travel.driving.km[0, 1], travel.driving.km[1, 0]) == km((east, west))
    assert (travel.walking.km[0, 1], travel.walking.km[1, 0]) == km((on_foot, on_foot))
    assert travel.driving.km.dtype == travel.walking.minutes.dtype == np.float32


def test_a_bollard_stops_cars_but_not_walkers(town):
    town.node((1, 0), barrier="bollard")
    travel = block(town)
    assert (travel.driving.km[0, 1], travel.walking.km[0, 1]) == km((0.8, 0.4))


def test_a_road_for_access_only_is_driven_at_its_own_speed_to_a_place_on_it(town):
    town.street((0, 0), (11, 0), access="destination")
    assert town.survey((0, 0), (11, 0)).travel.driving.minutes[0, 1] == pytest.approx(3, abs=0.01)


@pytest.mark.parametrize(("limit", "minutes"), [("40", 2), ("20 mph", 2.486), (None, 1.2)])
def test_speed_comes_from_the_limit_or_the_kind_of_road(town, limit, minutes):
    town.street((0, 0), (10, 0), highway="primary", **({"maxspeed": limit} if limit else {}))
    assert town.survey((0, 0), (10, 0)).travel.driving.minutes[0, 1] == pytest.approx(minutes, abs=0.01)


def test_steps_take_twice_as_long(town):
    travel = block(town, highway="steps")
    assert travel.walking.km[0, 1] == km(0.4)
    assert travel.walking.minutes[0, 1] == pytest.approx(9, abs=0.05)
