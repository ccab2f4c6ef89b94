"""Each kernel against a slow, obvious version."""

import math
import random
from dataclasses import replace
from itertools import pairwise, permutations, product
from threading import Event

import numpy as np
import pytest

from engine.mip.deadline import Deadline
from engine.model.overrides import Overrides
from engine.model.plan import Do, Role, Rule
from engine.planners.haul import problem as rules
from engine.planners.haul.arrays import Arrays, weights
from engine.planners.haul.attempts import Attempts
from engine.planners.haul.check import check, check_timeline
from engine.planners.haul.exact import Model
from engine.planners.haul.kernels import model
from engine.planners.haul.kernels.crewing import improve_crews
from engine.planners.haul.kernels.rosters import rescore
from engine.planners.haul.kernels.routes import retime_routes
from engine.planners.haul.kernels.routing import fill_routes, improve_routes
from engine.planners.haul.searcher import Searcher
from engine.planners.haul.solution import Solution
from engine.planners.haul.timelines import TimelineWriter
from engine.search.budget import BudgetTracker
from engine.search.watcher import Watcher
from tests.engine.planners.haul.hauls import DAY, HOUR, drive, haul, random_haul


def search_for(problem, rounds=200):
    return Searcher(Solution(Arrays(problem)), BudgetTracker(0, rounds, Event()), np.random.default_rng(1))


def plan_in(searcher):
    return TimelineWriter(searcher.solution.arrays).plan(searcher.solution.routes())


def test_the_kernels_have_the_problems_constants():
    assert (model.DAY, model.SHIFT, model.HANDLING, model.WEEK) == (
        DAY,
        rules.SHIFT,
        rules.HANDLING,
        rules.WEEK,
    )


def test_a_shuttle_leaves_when_the_rest_rule_allows_and_not_at_the_last_moment():
    """The paper's own example: 8 h at each end of two days, and a shuttle of 6 h between them."""
    roads = [rules.Road("A", "B", 1, 8), rules.Road("B", "C", 1, 6), rules.Road("C", "D", 1, 8)]
    problem = haul([], roads=roads, days=2)
    roster = [drive(problem, "A", "B", 0), drive(problem, "C", "D", DAY + 16 * HOUR)]
    line = TimelineWriter(Arrays(problem)).line("D1", roster)
    assert line.steps[1].do is Do.SHUTTLE
    assert 20 * HOUR <= line.steps[1].start <= 22 * HOUR
    assert not list(check_timeline(problem, line))


@pytest.mark.parametrize("settings", [{}, {"min_rest": 11 * HOUR}, {"max_week": 45 * HOUR}])
def test_a_shuttle_is_placed_legally_whenever_any_hour_is_legal(settings):
    problem, draw, outcomes = haul([], days=12, **settings), random.Random(1), set()
    writer = TimelineWriter(Arrays(problem))
    for _ in range(150):
        roster, place, free, jump = [], "A", 0, draw.randrange(1, 8)
        for number in range(8):
            if number == jump:
                place, free = (
                    {"A": "B", "B": "C", "C": "B"}[place],
                    free + draw.choice((6, 18, 30, 45)) * HOUR,
                )
            goal = draw.choice({"A": "B", "B": "AC", "C": "B"}[place])
            roster.append(drive(problem, place, goal, free + draw.choice((0, 12, 14, 18, 20)) * HOUR))
            place, free = goal, roster[-1].end
        line = writer.line("D1", roster)
        before, shuttle, after = line.steps[:jump], line.steps[jump], line.steps[jump + 1 :]
        minutes = shuttle.end - shuttle.start
        others = (
            replace(line, steps=(*before, replace(shuttle, start=start, end=start + minutes), *after))
            for start in range(before[-1].end, after[0].start - minutes + 1, HOUR)
        )
        is_possible = any(not list(check_timeline(problem, other)) for other in others)
        assert (not list(check_timeline(problem, line))) == is_possible
        outcomes.add(is_possible)
    assert outcomes == {True, False}


@pytest.mark.parametrize("seed", range(12))
def test_moves_keep_the_score_true_and_break_only_the_rules_that_have_a_price(seed):
    searcher = search_for(problem := random_haul(seed, loads=14))
    searcher.route(0.2)
    haul, attempts = searcher.haul, Attempts(searcher.solution, searcher.prices, searcher.random)
    for turn in range(8):
        haul.params.set(temperature=2.0 / (turn + 1), violation_price=0.02 * turn, roaming=0.5, cooling=1.0)
        improve_crews(haul, 2000)
        if turn % 2:
            attempts.make(urgency=0.3)
        kept = haul.score.memory.item()
        retime_routes(haul)
        rescore(haul)
        assert haul.score.memory.item() == pytest.approx(kept)
        broken = check(problem, plan_in(searcher))
        faulty = {
            name
            for name, row in zip(problem.drivers, searcher.solution.drivers, strict=True)
            if row["violations"]
        }
        assert {each.who for each in broken if each.who in problem.drivers} == faulty
        assert {each.rule for each in broken if each.who not in problem.drivers} <= {Rule.CREW}
        assert bool(broken) == bool(haul.score.violations)


@pytest.mark.parametrize("seed", range(12))
def test_dispatching_makes_any_solution_legal_and_leaves_a_legal_one_alone(seed):
    searcher = search_for(problem := random_haul(seed, loads=14))
    searcher.route(0.2)
    searcher.crew(0.25)
    searcher.solution.make_legal(wait_price=0.01)
    legal = plan_in(searcher)
    assert not check(problem, legal)
    searcher.solution.make_legal(wait_price=0.01)
    assert plan_in(searcher) == legal


@pytest.mark.parametrize("seed", range(6))
def test_a_plan_comes_back_from_the_tables_as_it_went_in(seed):
    searcher = search_for(random_haul(seed))
    searcher.route(0.5)
    searcher.crew(1.0)
    again = Solution(searcher.solution.arrays)
    again.load(searcher.solution.routes(), Overrides())
    assert again.routes() == searcher.solution.routes()


@pytest.mark.parametrize("seed", range(6))
def test_the_routes_cost_what_their_timelines_say(seed):
    searcher = search_for(problem := random_haul(seed, loads=20))
    searcher.haul.params.set(most_removed=6, temperature=1.0)
    fill_routes(searcher.haul)
    improve_routes(searcher.haul, 300)
    kept = searcher.haul.score.routes
    searcher.solution.set_itineraries(searcher.solution.itineraries())
    plan, (km_price, late_weight) = plan_in(searcher), weights(problem)
    assert kept == pytest.approx(km_price * plan.totals.driven_km + late_weight * plan.totals.late_cost)
    assert all(line.role is Role.TRUCK for line in plan.timelines)
    assert {violation.rule for violation in check(problem, plan)} == {Rule.CREW}


def best_routes_by_brute_force(searcher):
    problem, arrays = searcher.solution.problem, searcher.solution.arrays
    ways, number = arrays.ways.rows.reshape(2, len(problem.places), -1), arrays.network.number

    def cost(place, loads, chosen_ways):
        free = total = 0
        for load, way in zip(loads, chosen_ways, strict=True):
            stops = pairwise(number[stop] for stop in (place, load.origin, load.destination))
            empty, loaded = (ways[way, here, there] for here, there in stops)
            start = load.delivery.earliest(
                load.pickup.earliest(free + empty["minutes"]) + 60 + loaded["minutes"]
            )
            total += empty["cost"] + loaded["cost"]
            total += weights(problem)[1] * load.late_cost * load.delivery.days_late(start)
            place, free = load.destination, start + 60
        return total if free <= problem.settings.horizon else math.inf

    def best_route(place, loads):
        return min(
            cost(place, *each) for each in product(permutations(loads), product((0, 1), repeat=len(loads)))
        )

    return min(
        searcher.prices.unserved * trucks.count(None)
        + sum(
            best_route(place, [load for load, its in zip(problem.loads, trucks, strict=True) if its == truck])
            for truck, place in problem.trucks.items()
        )
        for trucks in product([None, *problem.trucks], repeat=len(problem.loads))
    )


@pytest.mark.parametrize("seed", range(6))
def test_the_programme_and_the_search_find_the_best_routes_of_a_small_case(seed):
    searcher = search_for(random_haul(seed, loads=4, trucks=2, days=5), rounds=20_000)
    best = best_routes_by_brute_force(searcher)
    itineraries, least, bound = Model(searcher.solution.arrays, Deadline(60, Watcher())).solve()
    assert (least, bound) == pytest.approx((best, best), abs=1e-3)
    searcher.route(1.0)
    assert searcher.cost() == pytest.approx(best, abs=1e-3)
    searcher = search_for(searcher.solution.problem)
    searcher.solution.set_itineraries(itineraries)
    assert searcher.cost() == pytest.approx(best, abs=1e-3)
