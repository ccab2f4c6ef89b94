import itertools
import random

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from engine.search.watcher import Watcher
from engine.streets.extract import Box, RoadClass, km_between
from engine.streets.network import Network
from engine.streets.turns import U_TURN_MINUTES
from importers.osm.reading import read_extract
from tests.importers.streets.towns import at, block, km


def crossing(town):
    """From the south, a left turn is 200 m; three rights round the block are 600 m."""
    south, north = town.street((0, -1), (0, 0)), town.street((0, 0), (0, 0.1), (0, 1))
    west = town.street((0, 0), (-1, 0))
    town.street((0, 1), (1, 1), (1, 0), (0, 0), oneway="yes")
    return south, north, west


def test_a_banned_turn_is_driven_round_and_not_dodged_by_a_u_turn(town):
    south, _, west = crossing(town)
    town.ban("no_left_turn", south, (0, 0), west)
    travel = town.survey((0, -1), (-1, 0)).travel
    assert (travel.driving.km[0, 1], travel.driving.km[1, 0], travel.walking.km[0, 1]) == km((0.6, 0.2, 0.2))
    assert any(
        point == pytest.approx((at(1, 1).x, at(1, 1).y), abs=1e-6) for point in travel.path(0, 1, False)
    )


def test_only_straight_on_bans_the_other_ways_for_a_place_just_before_it(town):
    south, north, _ = crossing(town)
    town.ban("only_straight_on", south, (0, 0), north)
    assert town.survey((0, -0.2), (-0.2, 0)).travel.driving.km[0, 1] == km(0.44)


@pytest.mark.parametrize("tags", [{"except": "bicycle;motorcar"}, {"restriction": "give_way"}])
def test_a_ban_that_is_not_for_cars_is_ignored(town, tags):
    south, _, west = crossing(town)
    town.ban("no_left_turn", south, (0, 0), west)
    town.relations[0][1].update(tags)
    assert town.survey((0, -1), (-1, 0)).travel.driving.km[0, 1] == km(0.2)


def test_a_ban_along_a_road_binds_only_those_who_come_the_whole_way(town):
    up, down = town.street((1, 0), (1, 2), oneway="yes"), town.street((0, 2), (0, 0), oneway="yes")
    gap = town.street((1, 2), (0.5, 2), (0, 2), oneway="yes")
    town.street((1, 2), (1, 4), (0, 4), (0, 2), oneway="yes")
    town.street((0, 0), (1, 0))
    town.street((2, 2), (1, 2))
    town.ban("no_u_turn", up, [gap], down)
    driving = town.survey((1, 1), (0, 1), (2, 2)).travel.driving
    assert (driving.km[0, 1], driving.km[2, 1]) == km((0.7, 0.3))


def test_places_join_the_middle_of_a_long_one_way_street_in_their_order(town):
    town.street((0, 0), (10, 0), (10, 1), (0, 1), (0, 0), oneway="yes")
    driving = town.survey((6, -0.2), (4, 0), (6, -0.2)).travel.driving
    assert (driving.km[1, 0], driving.km[0, 1]) == km((0.22, 2.02))
    assert driving.km[0, 2] == driving.minutes[2, 0] == 0


def test_a_place_joins_the_connected_streets_and_no_tunnel(town):
    town.grid(2).street((0.9, 0.7), (1.1, 0.7))
    town.street((0, 0), (1, 0.55), (2, 0), tunnel="yes")
    assert town.survey((1, 0.6), (3, 0)).travel.driving.km[0, 1] == km(0.26)


def test_a_place_deep_in_a_pedestrian_zone_is_reached_on_foot(town):
    town.street((0, 0), (2, 0), (4, 0))
    town.street((2, 0), (2, 3), highway="pedestrian")
    survey = town.survey((0, 0), (2, 0.5), (2, 3))
    assert (survey.foot_only, survey.faults) == ({2}, {})
    assert survey.travel.walking.km[0, 2] == km(0.5)


def test_a_map_of_paths_alone_has_no_way_by_car(town):
    town.street((0, 0), (4, 0), highway="footway")
    survey = town.survey((0, 0), (4, 0))
    assert np.isinf(survey.travel.driving.minutes[0, 1])
    assert survey.travel.walking.km[0, 1] == km(0.4)
    assert len(survey.travel.path(0, 1, False)) == 2


def test_each_segment_keeps_its_road_class(town):
    block(town, highway="primary")
    network = Network.for_cars(read_extract(town.file, Box.around([at(0, 0)]), Watcher()))
    split, _ = network.with_nodes(np.array([0]), np.array([0.5]))
    assert sorted(split.roads["road_class"][split.road]) == [RoadClass.PRIMARY] * 3 + [RoadClass.LOCAL] * 5


def random_town(town, chance):
    """The minutes along each half of each street, and the turns from one half to the next."""
    minutes, way_of = {}, {}
    for a, b in itertools.combinations(itertools.product(range(6), repeat=2), 2):
        if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1:
            on_edge = any(a[axis] == b[axis] and a[axis] in (0, 5) for axis in (0, 1))
            one_way, limit = not on_edge and chance.random() < 0.5, chance.randint(10, 40)
            half = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
            way = town.street(a, half, b, maxspeed=str(limit), oneway="yes" if one_way else "no")
            for arc in [(a, half), (half, b)] + ([] if one_way else [(b, half), (half, a)]):
                minutes[arc], way_of[arc] = 3 / (0.75 * limit), way
    turns = [(first, then) for first in minutes for then in minutes if first[1] == then[0]]
    for first, then in chance.sample([turn for turn in turns if way_of[turn[0]] != way_of[turn[1]]], 40):
        town.ban("no_left_turn", way_of[first], first[1], way_of[then])
        turns.remove((first, then))
    return minutes, turns


@pytest.mark.parametrize("seed", range(8))
def test_random_towns_agree_with_a_plain_search_over_every_turn(town, seed):
    chance = random.Random(seed)
    minutes, turns = random_town(town, chance)
    arcs, costs = list(minutes), np.zeros((len(minutes),) * 2)
    for first, then in turns:
        costs[arcs.index(first), arcs.index(then)] = minutes[then] + U_TURN_MINUTES * (first[0] == then[1])
    between = dijkstra(csr_array(costs))
    part = connected_components(csr_array(costs), connection="strong")[1]
    in_main_part = [arc for arc, label in zip(arcs, part, strict=True) if label == np.bincount(part).argmax()]
    chosen = chance.sample(sorted({head for _, head in in_main_part if sum(head) % 1}), 8)
    travel = town.survey(*chosen).travel
    for (row, start), (column, end) in itertools.permutations(enumerate(chosen), 2):
        arriving = [number for number, arc in enumerate(arcs) if arc[1] == end]
        best = min(minutes[a] + between[n, arriving].min() for n, a in enumerate(arcs) if a[0] == start)
        assert travel.driving.minutes[row, column] == pytest.approx(best, abs=0.005)
        line = np.array(travel.path(row, column, False))
        assert km_between(line[:-1], line[1:]).sum() == km(travel.driving.km[row, column])
