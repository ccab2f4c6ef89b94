from dataclasses import replace

import numpy as np
import pytest

from engine.model.travel import Place
from engine.search.watcher import Stopped, Watcher
from importers.streets.source import NeedsTime, TravelSource
from importers.streets.survey import Pace, Site
from tests.importers.streets.towns import at, survey

SOUND = at(0, 0), at(4, 0), at(4, 4)


def test_without_streets_the_detour_factor_is_used_and_stated():
    travel = survey(TravelSource(), *SOUND).travel
    assert travel.driving.km[0, 1] == pytest.approx(0.52, abs=0.001)
    assert "estimates" in travel.note and "1.3" in travel.note
    straight = survey(TravelSource(), *SOUND, pace=Pace("straight")).travel
    assert straight.driving.km[0, 1] == pytest.approx(0.4, abs=0.001)


@pytest.mark.parametrize("with_map", [False, True])
@pytest.mark.parametrize(
    ("place", "cause"),
    [
        (Place(at(2, 2).y, at(2, 2).x), "swapped"),
        (Place(40, 120), "swapped"),
        (Place(0, 0), "0, 0"),
        (Place(1000, 6000), "between -90 and 90"),
        (Place(10, -60), "km from the other places"),
        (None, "no coordinates or address"),
    ],
)
def test_one_bad_place_is_named_and_leaves_the_rest_alone(town, with_map, place, cause):
    source = TravelSource(town.grid().save() if with_map else None)
    result = survey(source, *SOUND, place)
    assert list(result.faults) == [3] and cause in result.faults[3]
    assert (
        np.isinf(result.travel.driving.minutes[3, :3]).all()
        and np.isinf(result.travel.walking.km[:3, 3]).all()
    )
    assert result.travel.places[3] in SOUND
    assert np.array_equal(result.travel.driving.km[:3, :3], survey(source, *SOUND).travel.driving.km)


def test_a_job_in_the_next_town_is_no_fault():
    assert not survey(TravelSource(), *SOUND, at(2500, 0)).faults


def test_a_point_far_from_any_street_is_named(town):
    result = town.grid().survey((0, 0), (4, 0), (4, -20))
    assert result.faults == {2: "It lies 2.0 km from the nearest street."}


def test_an_assumed_depot_stands_at_a_job_that_cars_reach(town):
    town.street((0, 0), (4, 0), (8, 0))
    town.street((4, 0), (4, 2), highway="footway")
    sites = [Site("A", at(0, 0)), Site("B", at(4, 2)), Site("C", at(8, 0)), Site("Depot", central=True)]
    result = TravelSource(town.save()).survey(sites, True, Pace())
    assert result.foot_only == {1} and result.travel.places[3] in (at(0, 0), at(8, 0))


def test_a_map_is_not_used_for_x_and_y(town):
    sites = [Site("A", Place(0, 0)), Site("B", Place(3, 4))]
    result = TravelSource(town.grid().save()).survey(sites, False, Pace())
    assert result.travel.driving.km[0, 1] == 5
    assert "not X and Y" in result.findings[0].message


def test_only_a_new_place_takes_time(town):
    source = TravelSource(town.grid().save())
    first, instant = survey(source, *SOUND), replace(source, instant=True)
    assert survey(instant, *SOUND) is first
    fewer = survey(instant, SOUND[2], SOUND[0], pace=Pace(walking_speed=2)).travel
    assert fewer.walking.minutes[0, 1] == pytest.approx(2 * first.travel.walking.minutes[2, 0])
    with pytest.raises(NeedsTime):
        survey(instant, *SOUND, at(1, 0))


@pytest.mark.parametrize("activity", ["Reading the streets", "driving", "walking"])
def test_stop_ends_any_stage_and_the_source_can_be_used_again(town, activity):
    town.grid()
    for number in range(600):
        town.node((number / 100, -1), barrier="kerb")
    watcher = Watcher(on_progress=lambda _, doing: activity in doing and watcher.stop.set())
    source = TravelSource(town.save())
    with pytest.raises(Stopped):
        survey(replace(source, watcher=watcher), *SOUND)
    assert not survey(source, *SOUND).faults
