"""A day that is known in advance."""

from dataclasses import replace

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.model.problem import CannotPlan
from engine.planners.couriers.check import check
from engine.planners.couriers.editor import CourierEditor
from engine.planners.couriers.exact import prove
from engine.planners.couriers.figures import trips, workload
from engine.planners.couriers.solve import solve
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.couriers.days import (
    QUICK,
    best_of_all,
    carrier,
    courier,
    day,
    random_day,
    random_sheets,
    request,
    routes,
    steps,
)


@pytest.mark.parametrize("goal", ["distance", "workers"])
@pytest.mark.parametrize("seed", range(4))
def test_the_search_and_the_milp_both_find_the_best_of_all_plans(seed, goal):
    problem = random_day(seed, 4, 2, traffic=seed % 2, goal=goal)
    unserved, workers, km = best_of_all(problem)
    proved = prove(problem, Plan("couriers"), Budget())
    assert proved.totals.optimal and proved.totals.bound == pytest.approx(km, abs=0.01)
    for plan in solve(problem, QUICK), proved:
        assert not check(problem, plan)
        assert (plan.totals.unserved, plan.totals.workers * (goal == "workers")) == (unserved, workers)
        assert plan.totals.driven_km == pytest.approx(km, abs=0.01)


def test_the_milp_is_exact_where_vehicle_types_meet_different_traffic():
    requests, couriers, jams, vehicles = random_sheets(1, 4, 2)
    problem = day(requests, couriers, [(*jam, "", "van") for jam in jams], vehicles)
    proved = prove(problem, Plan("couriers"), Budget())
    assert proved.totals.optimal and not check(problem, proved)
    assert (proved.totals.unserved, 0, proved.totals.driven_km) == pytest.approx(
        best_of_all(problem), abs=0.01
    )


def test_the_milp_confirms_the_least_driving_time():
    problem = random_day(2, 4, 2, traffic=False, goal="time")
    found = solve(problem, QUICK)
    proved = prove(problem, found, Budget())
    assert proved.totals.optimal and routes(proved) == routes(found)


def test_the_milp_refuses_a_large_day():
    with pytest.raises(CannotPlan, match="up to 15 requests"):
        prove(random_day(0, 16), Plan("couriers"), Budget())


@pytest.mark.parametrize("settings", [{}, {"goal": "time"}, {"goal": "workers"}, {"balance": "yes"}])
@pytest.mark.parametrize("seed", range(3))
def test_plans_are_legal_and_leave_out_nothing_that_fits(seed, settings):
    problem = random_day(seed, 30, 3, **settings)
    plan = solve(problem, QUICK)
    assert not check(problem, plan)
    editor = CourierEditor(problem, plan)
    assert plan.unserved and all(slot.cause for entry in plan.unserved for slot in editor.slots(entry.job))


def test_a_run_repeats_exactly_whether_it_is_watched_or_not():
    problem, budget = random_day(5, 25, 5), Budget(iterations=600, seed=3, threads=2)
    assert solve(problem, budget) == solve(problem, budget, Watcher(on_plan=lambda _: None))


def test_stopping_keeps_a_legal_plan():
    problem, watcher = random_day(5, 25, 5), Watcher()
    watcher.stop.set()
    plan = solve(problem, Budget(iterations=10**9, threads=1), watcher)
    assert plan.timelines and not check(problem, plan)


def test_by_time_a_courier_waits_for_nothing_but_takes_the_quicker_vehicle():
    sheets = (
        [request("R", (10, 0), (20, 0))],
        [courier("Near", (9, 0), vehicle_type="bike"), courier("Far", vehicle_type="van")],
        [],
        [{"Vehicle type": "bike", "Speed": 15}],
    )
    assert carrier(solve(day(*sheets), QUICK), "R") == "Near"
    assert carrier(solve(day(*sheets, goal="time"), QUICK), "R") == "Far"


def test_a_courier_leaves_just_in_time_and_never_before_the_release():
    requests = [
        request("A", (10, 0), (11, 0), pickup_from="10:00"),
        request("B", (40, 0), (41, 0), released="12:00"),
    ]
    starts = {
        step.destination: step.start
        for _, step in reversed(steps(solve(day(requests, [courier("C")]), QUICK)))
    }
    assert (starts["A pickup"], starts["B pickup"]) == (590, 720)


def test_balance_shares_the_work_and_keeps_what_it_costs():
    requests = [request(f"R{n}", (10, n / 10), (11, n / 10)) for n in range(10)]
    plan = solve(day(requests, [courier("A"), courier("B")], balance="yes"), QUICK)
    assert all(4 <= workload(line).requests <= 6 for line in plan.timelines)
    assert plan.unbalanced.workers == 1 and plan.unbalanced.driven_km < plan.totals.driven_km


def test_each_request_left_out_has_its_own_reason():
    requests = [
        request("Type", (1, 0), (2, 0), vehicle_types="lorry"),
        request("Heavy", (1, 0), (2, 0), load=9),
        request("Far", (30, 0), (60, 0), delivery_to="08:45"),
        request("Missed", (30, 0), (31, 0), pickup_to="08:05"),
        request("Night", (1, 0), (2, 0), pickup_from="13:00"),
        request("First", (0, 1), (0, 10), delivery_to="08:10"),
        request("Second", (0, -1), (0, -12), delivery_to="08:12"),
    ]
    plan = solve(day(requests, [courier("C", capacity=5, shift_end="12:00")]), QUICK)
    reasons = {entry.job: entry.reason for entry in plan.unserved}
    assert reasons.keys() == {"Type", "Heavy", "Far", "Missed", "Night", "Second"}
    assert "lorry" in reasons["Type"] and "load of 9" in reasons["Heavy"]
    assert "even with nothing else to do" in reasons["Far"] and "delivery is 09:12" in reasons["Far"]
    assert "at its pickup by 08:05" in reasons["Missed"]
    assert "delivery is 13:01, by C, in overtime" in reasons["Night"]
    assert "is busy" in reasons["Second"] and "delivery is 08:32" in reasons["Second"]


@pytest.mark.parametrize("seed", range(4))
def test_replanning_keeps_what_is_under_way_and_every_promise(seed):
    problem, now = random_day(seed, 20, 4), 570
    before = solve(problem, replace(QUICK, iterations=1))
    after = solve(problem, QUICK, start=before, overrides=Overrides(now=now))
    assert not check(problem, after)
    assert trips(problem, before).keys() <= trips(problem, after).keys()
    begun = [
        [(who, it.do, it.start, it.end, it.destination) for who, it in steps(plan) if it.start < now]
        for plan in (before, after)
    ]
    assert begun[0] == begun[1]


def test_pins_locks_cancellations_and_absences_are_obeyed():
    requests = [request(name, (n, 0), (n, 1)) for n, name in enumerate("ABCD", 1)]
    problem = day(requests, [courier("Near"), courier("Mid", (30, 0)), courier("Far", (60, 0))])
    first = solve(problem, QUICK, overrides=Overrides(pinned_workers={"A": "Far"}, cancelled=frozenset("D")))
    assert (carrier(first, "A"), [(it.job, it.reason) for it in first.unserved]) == (
        "Far",
        [("D", "Cancelled.")],
    )
    second = solve(
        problem,
        QUICK,
        start=first,
        overrides=Overrides(locked=frozenset({"Far"}), absent=frozenset({"Near"})),
    )
    assert routes(second)["Far"] == routes(first)["Far"]
    assert carrier(second, "D") == "Mid" and "Near" not in routes(second)


def test_planning_mends_a_plan_that_breaks_rules():
    problem = random_day(1, 10)
    plan = solve(problem, QUICK)
    for job in list(trips(problem, plan))[:3]:
        editor = CourierEditor(problem, plan)
        plan = editor.move(max(editor.slots(job), key=lambda slot: slot.excess)).plan
    repaired = solve(problem, QUICK, start=plan)
    assert plan.violations and not repaired.violations and not check(problem, repaired)
