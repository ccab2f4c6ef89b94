"""What the planner promises, on cases that can be worked out by hand and on random ones."""

from dataclasses import replace

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Do
from engine.planners.haul.check import check
from engine.planners.haul.editor import HaulEditor
from engine.planners.haul.exact import prove
from engine.planners.haul.problem import Load, Opening, Road
from engine.planners.haul.solve import repair, solve
from engine.planners.haul.tasks import Change, every_task, routes_of
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.haul.hauls import HOUR, QUICK, at, haul, random_haul, relay, steps_of


def solved(problem, budget=QUICK, **more):
    plan = solve(problem, budget, **more)
    assert not check(problem, plan)
    return plan


def tasks_of(problem, plan):
    return {task.name: task for task in every_task(routes_of(problem, plan))}


@pytest.mark.parametrize("seed", range(30))
def test_every_plan_is_legal_under_any_mix_of_the_rules(seed):
    plan = solved(random_haul(seed))
    assert all(entry.reason for entry in plan.unserved)


def test_a_crew_is_relieved_on_the_way_so_that_the_load_is_on_time():
    problem = haul([Load("L1", "A", "C", at(0, 6))], "A", "AB", days=1)
    plan = solved(problem)
    assert (plan.totals.unserved, plan.totals.late_cost, plan.totals.shuttle_cost) == (0, 0, 0)
    assert steps_of(plan, "D2")[-1].do is Do.DELIVER


@pytest.mark.parametrize(("crew", "shuttle_cost"), [(2, 0), (1, 7)])
def test_a_second_driver_rides_along_to_a_truck_and_saves_a_shuttle(crew, shuttle_cost):
    loads = [Load("L1", "A", "B", at(0, 0)), Load("L2", "B", "C", at(0, 9)), Load("L3", "B", "C", at(0, 9))]
    roads = [Road("A", "B", 500, 6), Road("B", "C", 100, 1)]
    plan = solved(haul(loads, "AB", "AA", roads, days=1, max_crew=crew))
    assert (plan.totals.unserved, plan.totals.shuttle_cost) == (0, shuttle_cost)


def test_the_routes_change_where_the_nearest_truck_can_get_no_crew():
    plan = solved(haul([Load("L1", "A", "B")], "AC", "C", shuttles=False), Budget(iterations=3000, threads=1))
    assert not plan.unserved
    assert not steps_of(plan, "T1")


def test_the_routes_change_where_a_shuttle_costs_more_than_the_km():
    roads = [Road("A", "B", 90, 6), Road("A", "C", 500, 6)]
    plan = solved(haul([Load("L1", "A", "C")], "AB", "B", roads))
    assert (plan.totals.driven_km, plan.totals.shuttle_cost) == (590, 0)


def test_a_driver_comes_from_further_than_a_shift_away_in_several_shuttles():
    plan = solved(haul([Load("L1", "A", "B")], "A", "D"))
    assert [step.do for step in steps_of(plan, "D1")][:3] == [Do.SHUTTLE, Do.SHUTTLE, Do.PICKUP]
    assert plan.totals.shuttle_cost == 19 + 2


@pytest.mark.parametrize(("weight", "km", "late_cost"), [(0, 500, 1), (1, 600, 0)])
def test_the_lateness_weight_chooses_between_the_short_way_and_the_quick_one(weight, km, late_cost):
    roads = [Road("A", "B", 500, 9), Road("A", "C", 300, 3), Road("C", "B", 300, 3)]
    load = Load("L1", "A", "B", at(0, 6), at(0, 14))
    totals = solved(haul([load], roads=roads, lateness_weight=weight)).totals
    assert (totals.driven_km, totals.late_cost) == (km, late_cost)


@pytest.mark.parametrize("shuttles", [True, False])
def test_the_drivers_that_are_said_to_be_missing_do_cover_the_rest(shuttles):
    problem = haul(
        [Load(f"L{number}", "A", "B", at(0, 6)) for number in range(3)], "AAA", days=1, shuttles=shuttles
    )
    plan = solved(problem)
    assert plan.notes == ("2 more drivers would cover both loads left over, starting at A (2).",)
    assert all("no crew was found" in entry.reason for entry in plan.unserved)
    assert not solved(replace(problem, drivers=dict.fromkeys(("D1", "D2", "D3"), "A"))).unserved


def test_loads_that_no_driver_would_help_have_reasons_of_their_own():
    loads = [Load("Far", "A", "D", at(0, 6)), Load("L1", "A", "B", at(0, 6)), Load("L2", "A", "B", at(0, 6))]
    plan = solved(haul(loads, "A", "AAA", days=1))
    far, crowded_out = plan.unserved
    assert "before Tuesday 03:00" in far.reason
    assert far.remedy == "It needs a plan of at least 2 days."
    assert "No truck was found with time" in crowded_out.reason
    assert "More drivers would not help" in plan.notes[0]


def test_the_same_iterations_seed_and_threads_give_the_same_plan():
    problem, budget = random_haul(3, loads=15), Budget(iterations=500, seed=4, threads=2)
    assert solved(problem, budget) == solved(problem, budget)


@pytest.mark.parametrize("activity", ["Finding crews", "Counting the drivers that are missing"])
def test_a_search_ends_when_it_is_stopped_at_a_later_step(activity):
    problem = haul([Load(f"L{number}", "A", "B", at(0, 6)) for number in range(9)], "A" * 9, days=1)
    watcher = Watcher(on_progress=lambda _, doing: doing == activity and watcher.stop.set())
    assert len(solved(problem, Budget(iterations=10_000, threads=1), watcher=watcher).unserved) == 8


def test_a_search_that_is_stopped_at_once_still_has_a_legal_plan():
    watcher = Watcher()
    watcher.stop.set()
    plan = solved(random_haul(1, drivers=9, days=15, shuttles=True), Budget(threads=1), watcher=watcher)
    assert plan.timelines


@pytest.mark.parametrize("seed", range(6))
def test_planning_again_keeps_pins_and_locks_and_loses_no_load(seed):
    problem = random_haul(seed, loads=12, drivers=6, days=9)
    first = solved(problem, Budget(iterations=20, threads=1))
    before = tasks_of(problem, first)
    pinned = list(before.values())[len(before) // 2]
    locked = list(before.values())[-1].crew[0]
    overrides = Overrides({pinned.name: pinned.crew[0]}, {pinned.name: pinned.start}, frozenset({locked}))
    again = solved(problem, start=first, overrides=overrides)
    after = tasks_of(problem, again)
    for task, driver in [(pinned, pinned.crew[0])] + [
        (task, locked) for task in before.values() if locked in task.crew
    ]:
        assert after[task.name].start == task.start
        assert driver in after[task.name].crew
    assert len(again.unserved) <= len(first.unserved)


def test_repair_works_around_a_pinned_change():
    problem, plan = relay()
    overrides = Overrides(pinned_workers={"L1 B – C": "D1"})
    broken = HaulEditor(problem, plan, overrides).change(Change("L1 B – C", ("D1",), 13 * HOUR)).plan
    broken = HaulEditor(problem, broken, overrides).change(Change("L1 delivery", ("D1",), 18 * HOUR)).plan
    assert broken.violations
    repaired = repair(problem, broken, overrides, Watcher(), QUICK)
    assert not check(problem, repaired)
    assert not repaired.unserved
    assert "D1" in tasks_of(problem, repaired)["L1 B – C"].crew


def test_a_pin_that_cannot_be_kept_is_named_and_the_plan_is_still_legal():
    problem, plan = relay()
    again = solved(problem, start=plan, overrides=Overrides(pinned_times={"L1 pickup": 3 * HOUR}))
    assert again.notes == ("No legal plan was found that keeps the pin on L1 pickup.",)


def test_the_exact_mode_improves_on_a_poor_plan_and_proves_the_result():
    problem = haul([Load("L1", "A", "B"), Load("L2", "B", "A", Opening(1), Opening(1))], "AD", "AD")
    poor = solved(replace(problem, trucks={"T2": "D"}))
    best = prove(problem, poor, QUICK, Watcher())
    assert not check(problem, best)
    assert (best.totals.driven_km, best.totals.optimal) == (1000, True)
    assert best.totals.bound == pytest.approx(0.75 * 1000 / 90)


def test_a_plan_whose_crews_cost_something_is_not_called_optimal():
    problem = haul([Load("L1", "A", "B", delivery=Opening(3))], "A", "B")
    assert prove(problem, solved(problem), QUICK, Watcher()).totals.optimal is False
