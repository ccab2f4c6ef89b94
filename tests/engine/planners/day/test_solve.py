"""What the search promises, on random days and on days that trip up other planners."""

from dataclasses import replace

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Do, Role
from engine.model.problem import CannotPlan
from engine.planners.day import solve as solving
from engine.planners.day.check import check
from engine.planners.day.editor import DayEditor
from engine.planners.day.problem import Costs, Vehicle
from engine.planners.day.solve import solve
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.day.days import day, job, random_day, visits, worker

QUICK = Budget(iterations=1500, threads=1)


def legal(problem, budget=QUICK, **options):
    plan = solve(problem, budget, **options)
    assert check(problem, plan) == []
    assert plan.violations == ()
    return plan


def left_out(plan):
    return {entry.job for entry in plan.unserved}


@pytest.mark.parametrize("seed", range(120))
def test_any_mix_of_rules_gets_a_legal_plan_with_no_room_left(seed):
    problem = random_day(seed, 6 + seed % 15)
    plan, editor = legal(problem, Budget(iterations=400, threads=1)), DayEditor(problem)
    for entry in plan.unserved:
        assert entry.reason
        assert not [slot for slot in editor.on(plan).slots(entry.job) if slot.legal]


@pytest.mark.parametrize("rules", [("windows", "loads"), ("walk", "carpool", "drone", "windows")])
def test_the_same_iterations_seed_and_threads_give_the_same_plan(rules):
    problem, budget = random_day(3, 30, rules), Budget(iterations=2000, seed=7, threads=2)
    assert legal(problem, budget) == legal(problem, budget)


@pytest.mark.parametrize("seed", range(10))
def test_more_modes_never_end_worse_than_driving_only(seed):
    problem = random_day(seed, 15, ["walk", "carpool", "windows"], goal="balanced")
    plan = legal(problem, Budget(iterations=300, threads=1))
    ours, driving = ((t.unserved, t.workers, round(t.driven_km, 4)) for t in (plan.totals, plan.driving_only))
    assert ours <= driving


@pytest.mark.parametrize("seed", range(5))
def test_planning_again_from_a_plan_never_loses_by_it(seed):
    problem = random_day(seed, 20, ["walk", "carpool", "windows"], goal="distance")
    good = legal(problem)
    again = legal(problem, Budget(iterations=10, threads=1), start=good)
    assert (again.totals.workers, again.totals.driven_km - 1e-4) < (
        good.totals.workers,
        good.totals.driven_km,
    )


def test_stopping_at_the_first_plan_keeps_a_whole_one():
    problem, shown = random_day(1, 40, ["walk", "carpool"], workers=6), []
    watcher = Watcher(on_plan=lambda plan: (shown.append(plan), watcher.stop.set()))
    plan = legal(problem, Budget(seconds=600), watcher=watcher)
    assert not plan.unserved
    assert check(problem, shown[0]) == []


def test_without_a_budget_a_tiny_day_is_still_planned():
    assert legal(day(job("A", 1, 0), job("B", 2, 0)), Budget()).totals.driven_km == pytest.approx(2)


def test_a_day_beyond_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(solving, "MAX_JOBS", 1)
    with pytest.raises(CannotPlan, match="2 jobs"):
        solve(day(job("A"), job("B")))


@pytest.mark.parametrize(("goal", "cars"), [("distance", 2), ("balanced", 2), ("cars", 1)])
def test_a_car_is_saved_at_the_cost_of_km_only_for_the_goal_cars(goal, cars):
    jobs = job("A", 3, 0, 400), job("B", -3, 0, 400)
    assert legal(day(*jobs, goal=goal)).totals.vehicles == cars


def test_a_drone_flies_only_where_it_pays():
    jobs, truck = [job("A", 5, 0), job("B", 5, 4, drone=True)], [Vehicle("V1", drones=1)]
    for price, drones in (1, 1), (100, 0):
        rules = {"modes": "drive drone", "goal": "cost", "costs": Costs(km=1, drone=price)}
        assert legal(day(*jobs, workers=1, vehicles=truck, **rules)).totals.drones == drones


def test_an_idle_worker_with_the_skill_is_called_in():
    jobs = [job(f"J{n}", n, 0, 100) for n in range(1, 5)] + [job("Gas", 1, 1, skills="gas")]
    plan = legal(day(*jobs, workers=[worker("W1"), worker("W2", (480, 510), skills="gas")]))
    assert not plan.unserved
    assert visits(plan)["Gas"].who == "W2"


def test_balance_evens_out_the_work_and_shows_its_price():
    plan = legal(day(*(job(f"J{n}", 3 + n / 10, 0, 30) for n in range(10)), modes="drive", balance=True))
    assert [sum(step.do is Do.SERVE for step in line.steps) for line in plan.timelines] == [5, 5]
    assert plan.unbalanced.driven_km < plan.totals.driven_km


@pytest.mark.parametrize(("closes", "is_served"), [(660, True), (590, False)])
def test_a_team_starts_together_or_not_at_all(closes, is_served):
    crew = [worker("W1"), worker("W2", (600, 1020))]
    plan = legal(day(job("A", 2, 0, window=(480, closes), workers_needed=2), workers=crew))
    starts = [step.start for line in plan.timelines for step in line.steps if step.job]
    assert starts == ([604, 604] if is_served else [])


@pytest.mark.parametrize("seed", range(10))
def test_swapping_the_rest_of_two_routes_never_makes_one_worker_a_whole_team(seed):
    jobs = [job(f"J{n}", n, n % 3, 0, workers_needed=1 + n % 2) for n in range(1, 7)]
    assert not legal(day(*jobs, modes="drive"), replace(QUICK, seed=seed)).unserved


def test_one_of_a_team_may_be_named_while_another_brings_the_load():
    crew = [worker("W1"), worker("W2", can_drive=False)]
    plan = legal(day(job("A", 2, 0, workers_needed=2, worker="W2", load=1), workers=crew, vehicles=1))
    assert not plan.unserved


def test_an_owner_leaves_the_shared_vehicle_to_someone_who_has_none():
    jobs = job("A", 2, 0, 400, worker="W1"), job("B", -2, 0, 400, worker="W2")
    fleet = [Vehicle("Shared", seats=9), Vehicle("Own", seats=2, owner="W1"), Vehicle("Idle", owner="W3")]
    plan = legal(day(*jobs, workers=3, vehicles=fleet, modes="drive"))
    assert {line.who: line.vehicle for line in plan.timelines} == {"W1": "Own", "W2": "Shared"}


def test_max_hours_count_travel_work_and_waiting():
    jobs = (job(f"J{n}", 2 + n / 10, 0, 60) for n in range(9))
    plan = legal(day(*jobs, workers=[worker("W1", (360, 1200), max_minutes=480)]))
    steps = plan.timelines[0].steps
    assert (len(plan.unserved), steps[-1].end - steps[0].start <= 480) == (2, True)


def test_idle_workers_with_a_break_get_no_timeline():
    crew = [worker(f"W{n}", break_minutes=30, break_window=(720, 780)) for n in (1, 2, 3)]
    plan = legal(day(job("A", 2, 0), workers=crew))
    assert (len(plan.timelines), plan.unserved) == (1, ())


def test_a_worker_leaves_just_in_time_and_comes_back():
    plan = legal(day(job("A", 15, 0, window=(660, 700))))
    steps = [(step.do, step.start, step.end) for step in plan.timelines[0].steps]
    assert steps == [(Do.DRIVE, 630, 660), (Do.SERVE, 660, 670), (Do.DRIVE, 670, 700)]
    assert plan.totals.driven_km == 30


def test_parking_is_paid_once_at_one_address_and_each_job_there_can_be_dragged():
    problem = day(*(job(f"J{n}", 2, 0, 10 * (n > 1), parking=5) for n in range(5)))
    plan = legal(problem)
    assert [step.end - step.start for step in plan.timelines[0].steps if step.do is Do.PARK] == [5]
    assert all(any(slot.legal for slot in DayEditor(problem, plan).slots(each.name)) for each in problem.jobs)


def test_a_job_left_out_is_tried_after_every_lift_of_a_busy_driver():
    crew = [worker("W1"), *(worker(f"W{n}", can_drive=False) for n in (2, 3, 4))]
    jobs = (job(f"J{n}", n % 8 / 2, n // 8 / 2, 30) for n in range(70))
    plan = legal(day(*jobs, workers=crew, vehicles=1, modes="drive carpool"))
    assert (plan.totals.workers, bool(plan.unserved)) == (4, True)


def test_a_car_free_place_is_reached_on_foot():
    plan = legal(day(job("A", 2, 0), job("Square", 2.3, 0, car_access=False)))
    assert (plan.unserved, plan.totals.walked_km) == ((), pytest.approx(0.6))


def test_a_shift_runs_over_midnight():
    jobs = job("A", 2, 0, window=(1380, 1500)), job("B", 9, 0, window=(1560, 1620))
    plan = legal(day(*jobs, workers=[worker("W1", (1320, 1800))]))
    assert {name: visit.start for name, visit in visits(plan).items()} == {"A": 1380, "B": 1560}


def test_one_distant_urgent_job_outweighs_two_near_ones():
    jobs = job("Far", 20, 0, 30, priority=1), job("A", 1, 0, 40), job("B", 1, 1, 40)
    assert left_out(legal(day(*jobs, workers=[worker("W1", (480, 600))]))) == {"A", "B"}


def test_pins_hold_a_job_to_its_worker_and_its_time():
    overrides = Overrides(pinned_workers={"B": "W2"}, pinned_times={"A": 700})
    served = visits(legal(day(job("A", 2, 0), job("B", 3, 0)), overrides=overrides))
    assert (served["A"].start, served["B"].who) == (700, "W2")


@pytest.mark.parametrize("seed", range(20))
def test_a_locked_day_keeps_its_jobs_in_their_order(seed):
    problem = random_day(seed, 12, ["walk", "carpool", "windows", "few cars", "breaks"], workers=3)
    rough = legal(problem, Budget(iterations=5, threads=1))
    who = next(line.who for line in rough.timelines[::-1] if line.role is not Role.DRONE)
    better = legal(
        problem, replace(QUICK, iterations=400), start=rough, overrides=Overrides(locked=frozenset({who}))
    )
    before, after = ([name for name, at in visits(each).items() if at.who == who] for each in (rough, better))
    assert before == after


def test_a_large_team_is_not_taken_for_a_deadlock():
    jobs = [job(f"J{number}", number, number, workers_needed=30) for number in range(3)]
    plan = legal(day(*jobs, workers=30, modes="drive"), Budget(iterations=0, threads=1))
    assert left_out(plan) == set()
