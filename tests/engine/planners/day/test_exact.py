"""The search against the MILP and against brute force, and those two against each other."""

import math
from dataclasses import replace

import pytest

from engine.model.plan import Do, Plan, Totals
from engine.model.problem import CannotPlan
from engine.planners.day.check import check
from engine.planners.day.exact import prove
from engine.planners.day.exact.proof import Proof
from engine.planners.day.problem import Costs, Vehicle
from engine.planners.day.solve import solve
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.day.brute_force import best_plan, rank
from tests.engine.planners.day.days import day, driver, job, plan, random_day, worker

SEARCH = Budget(iterations=40_000, threads=1)
AMPLE = Budget(seconds=600)
WORKING_RULES = (
    *("walk", "windows", "several windows", "skills", "loads", "priorities", "tied", "teams", "after"),
    *("parking", "car-free", "shifts", "max hours", "walk limits", "depots", "end depots", "asymmetric"),
)


def proven(problem, start=None):
    best = prove(problem, start or Plan(), AMPLE)
    assert best.totals.optimal
    assert check(problem, best) == []
    return best


def assert_the_search_matches_the_milp(problem):
    """The MILP is told of a plan a little dearer than the search's, and so has to come up with its own."""
    found = solve(problem, SEARCH)
    proof = Proof(problem, found, Watcher(), AMPLE.seconds)
    proof.score = proof.score._replace(price=proof.score.price + 0.02)
    best = proof.run()
    assert best.totals.optimal
    assert best.timelines is not found.timelines, "the search beats the MILP"
    assert check(problem, best) == []
    assert rank(problem, found) == pytest.approx(rank(problem, best), abs=2e-3)
    return best


@pytest.mark.parametrize("seed", range(4))
def test_the_search_reaches_the_optimum_of_six_jobs_with_carpooling(seed):
    goal = ("cars", "distance")[seed % 2]
    problem = random_day(seed, 6, ["walk", "carpool", "windows", "few cars"], workers=2, goal=goal)
    first, second, *others = problem.jobs
    jobs = replace(first, worker="W1"), replace(second, worker="W2"), *others
    best = assert_the_search_matches_the_milp(replace(problem, jobs=jobs))
    assert (best.totals.workers, best.totals.vehicles) == (2, 1)


@pytest.mark.parametrize("seed", range(4))
def test_the_search_reaches_the_optimum_with_drones(seed):
    problem = random_day(seed, 5, ["drone", "windows", "drones from depot"], workers=1, goal="cost")
    settings = replace(problem.settings, costs=Costs(km=1, hour=6, drone=0.5, flight_hour=1))
    jobs = tuple(replace(each, drone=True) for each in problem.jobs[:3]) + problem.jobs[3:]
    best = assert_the_search_matches_the_milp(
        replace(problem, jobs=jobs, vehicles=(Vehicle("V1", drones=1),), settings=settings)
    )
    assert best.totals.drones == 1


@pytest.mark.parametrize("seed", range(12))
def test_the_search_matches_brute_force_under_the_rules_of_a_working_day(seed):
    problem = random_day(seed, 4, [*WORKING_RULES, "breaks"], workers=2, goal=("cars", "distance")[seed % 2])
    assert rank(problem, solve(problem, SEARCH)) == pytest.approx(rank(problem, best_plan(problem)), abs=2e-3)


@pytest.mark.parametrize("seed", range(12))
def test_the_milp_matches_brute_force(seed):
    problem = random_day(seed, 4, WORKING_RULES, workers=2, goal="cars")
    assert rank(problem, proven(problem)) == pytest.approx(rank(problem, best_plan(problem)), abs=2e-3)


@pytest.mark.parametrize("seed", range(8))
def test_the_milp_the_search_and_brute_force_agree_when_each_job_has_its_own_priority(seed):
    problem = random_day(seed, 5, ["windows", "skills", "shifts"], workers=1 + seed % 2, goal="distance")
    jobs = (replace(each, priority=(3 * n + seed) % 5, duration=70) for n, each in enumerate(problem.jobs))
    problem = replace(problem, jobs=tuple(jobs))
    best = best_plan(problem)
    assert best.unserved
    for found in proven(problem), solve(problem, SEARCH):
        assert rank(problem, found) == pytest.approx(rank(problem, best), abs=2e-3)


def test_a_car_calls_twice_to_drop_off_and_pick_up():
    jobs = job("A", 2, 0, 60, (484, 484), worker="W2"), job("B", 0, 2, 10, (490, 490), worker="W1")
    best = proven(day(*jobs, vehicles=1, goal="cars", modes="drive carpool"))
    drives = [step.destination for step in best.timelines[0].steps if step.do is Do.DRIVE]
    assert drives == ["A", "B", "A", "Depot"]


def test_a_passenger_changes_cars():
    workers = [worker("W1", (480, 500)), worker("W2", (530, 560)), worker("W3", can_drive=False)]
    best = proven(day(job("A", 2, 0, 50, worker="W3"), workers=workers, goal="cars"))
    assert [step.driver for step in best.timelines[2].steps if step.do is Do.RIDE] == ["W1", "W2"]


def test_a_passenger_walks_between_a_job_and_a_meeting():
    jobs = job("A", 2, 0, worker="W1"), job("B", 3, 0, worker="W2", car_access=False)
    best = proven(day(*jobs, goal="cars"))
    assert [step.do for step in best.timelines[1].steps] == ["ride", "walk", "serve", "walk", "ride"]
    assert best.totals.driven_km == best.totals.bound == 4


def test_a_drone_leaves_and_lands_during_the_work():
    jobs = job("A", 2, 0, 60, (484, 484)), job("B", 2, 3, window=(510, 510), drone=True)
    best = proven(
        day(
            *jobs,
            workers=1,
            vehicles=[Vehicle("V1", drones=1)],
            modes="drive drone",
            goal="distance",
            drone_endurance=6,
        )
    )
    assert [step.start for step in best.timelines[1].steps] == pytest.approx([507, 510, 510], abs=0.01)


def test_seats_force_a_second_trip():
    jobs = [job(name, 1, 0, 30, worker=who) for name, who in (("A", "W2"), ("B", "W3"))]
    crew = [worker("W1"), worker("W2", can_drive=False), worker("W3", can_drive=False)]
    best = proven(
        day(*jobs, workers=crew, vehicles=[Vehicle("V1", seats=2)], goal="cars", modes="drive carpool")
    )
    assert best.totals.driven_km == 4


def test_jobs_of_no_duration_at_one_address_are_still_driven_to():
    best = proven(day(*(job(name, 5, 0, 0) for name in "ABC"), workers=1, goal="distance"))
    assert (best.totals.unserved, best.totals.driven_km) == (0, 10)


@pytest.mark.parametrize(
    ("goal", "cars", "km"),
    [
        ("distance", 2, 8),
        ("balanced", 2, 8),
        ("cars", 1, 4 + 2 * math.sqrt(8)),
        ("cost", 1, 4 + 2 * math.sqrt(8)),
    ],
)
def test_each_goal_has_its_own_best(goal, cars, km):
    jobs = job("A", 2, 0, 60, (484, 495), worker="W2"), job("B", 0, 2, 60, (484, 495), worker="W1")
    best = proven(day(*jobs, goal=goal, modes="drive carpool", costs=Costs(vehicle=10, km=1)))
    assert (best.totals.vehicles, best.totals.driven_km) == (cars, pytest.approx(km))


def test_one_urgent_job_outweighs_two_ordinary_ones():
    jobs = job("Far", 10, 0, priority=1), job("A", 1, 0, 20), job("B", 1, 1, 20)
    best = proven(day(*jobs, workers=[worker("W1", (480, 535))], goal="distance"))
    assert [left.job for left in best.unserved] == ["A", "B"]


DETOUR = "drive Depot>B 480 484, serve B 484 494, drive B>Depot 494 498, drive Depot>A 498 500"
TWO_JOBS = day(job("A", 1, 0), job("B", 2, 0), workers=1, modes="drive", goal="distance")
WASTEFUL = plan(driver("W1", DETOUR + ", serve A 500 510, drive A>Depot 510 512"))


def test_a_better_plan_is_shown_and_the_best_is_left_alone():
    shown = []
    best = prove(TWO_JOBS, WASTEFUL, AMPLE, Watcher(shown.append))
    assert best.totals == Totals(0, 1, 1, 0, 4, 0, None, optimal=True, bound=4)
    assert shown[-1].timelines == best.timelines == proven(TWO_JOBS, best).timelines


def test_stopping_keeps_the_plan_and_proves_nothing():
    watcher = Watcher(on_progress=lambda *_: watcher.stop.set())
    kept = prove(TWO_JOBS, WASTEFUL, AMPLE, watcher)
    assert (kept.totals.driven_km, kept.totals.optimal, kept.totals.bound) == (6, False, 0)


@pytest.mark.parametrize(
    ("problem", "start", "words"),
    [
        (random_day(1, 13, ["carpool"]), Plan(), "too large to prove: it has 13 jobs"),
        (random_day(1, 6, ["shifts", "carpool"], workers=12), Plan(), "different crews"),
        (day(job("A"), workers=[worker("W1", break_minutes=30)], balance=True), Plan(), "breaks and Balance"),
        (day(job("A", parking=5), job("B", parking=5)), Plan(), "one address"),
        (TWO_JOBS, plan(driver("W1", DETOUR)), "W1 ends the day at A"),
    ],
)
def test_it_says_why_it_cannot_prove(problem, start, words):
    with pytest.raises(CannotPlan, match=words):
        prove(problem, start, AMPLE)
