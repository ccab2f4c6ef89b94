import random
from dataclasses import replace

import pytest

from engine.model.overrides import Overrides
from engine.model.problem import CannotPlan
from engine.planners.dock import improving
from engine.planners.dock.changes import repacked
from engine.planners.dock.check import check
from engine.planners.dock.editor import DockEditor
from engine.planners.dock.exact import prove
from engine.planners.dock.packing_list import plan_of, week_of
from engine.planners.dock.problem import Goal
from engine.planners.dock.solution import as_practised, profile_of
from engine.planners.dock.solve import repair, solve
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from resources.samples import sample_path
from tests.engine.planners.dock.weeks import BOOK, best_by_brute_force, random_week, read

QUICK = Budget(iterations=20, threads=1)


def figures(problem, plan):
    profile, goal = profile_of(problem, week_of(problem, plan)), problem.settings.goal
    return profile.figure(goal), profile.figure(goal.other)


def days(problem, plan):
    return week_of(problem, plan).days()


def practice(problem):
    return plan_of(problem, as_practised(problem))


def test_practice_loads_each_container_as_soon_as_it_is_complete(problem):
    week = as_practised(problem)
    assert week.days() == {"C1": 4, "C2": 4, "C3": 2}
    assert profile_of(problem, week) == ((8, 8, 8, 0, 0), (8, 12, 0, 24, 0))


def test_repacking_lets_a_container_go_early(problem):
    plan = solve(problem, QUICK)
    assert sorted(days(problem, plan).values()) == [1, 2, 4]
    assert (plan.totals.peak_stock, plan.totals.bound, plan.totals.optimal) == (0, 0, True)
    assert repacked(problem.containers, week_of(problem, plan).containers) == {"C1": 4, "C2": 4}


def test_a_weight_limit_holds_the_repacking_back(book):
    problem = read(book(("Settings", "Max container weight", 1500)))
    plan = solve(problem, QUICK)
    assert (plan.totals.peak_stock, plan.totals.optimal) == (8, True)
    assert not repacked(problem.containers, week_of(problem, plan).containers)


@pytest.mark.parametrize(("repack", "peak"), [("no", 8), ("yes", 0)])
def test_trucks_are_repacked_only_when_allowed(book, repack, peak):
    outbound = [BOOK["Outbound"][0], ("C1", "Pune", "P1", "Crate", 16), ("C2", "Busan", "P17", "Crate", 16)]
    inbound = [
        (truck, day, name, "Crate", 8) for truck, day in (("T1", 1), ("T2", 4)) for name in ("P1", "P17")
    ]
    path = book(
        ("Settings", "Repack trucks", repack), Outbound=outbound, Inbound=[BOOK["Inbound"][0], *inbound]
    )
    plan = solve(problem := read(path), QUICK)
    assert plan.totals.peak_stock == 2 * peak
    assert not check(problem, plan)


@pytest.mark.parametrize("seed", range(24))
def test_a_tiny_week_is_solved_as_well_as_by_brute_force(seed):
    problem = random_week(seed, products=3)
    best = best_by_brute_force(problem)
    plan, proven = solve(problem, QUICK), prove(problem, practice(problem), Budget())
    for each in plan, proven:
        assert figures(problem, each) == pytest.approx(best, abs=0.01)
        assert not check(problem, each)
        assert each.totals.optimal
        assert each.totals.bound == pytest.approx(best[0], abs=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_portions_on_two_threads_keep_the_rules_and_repeat(seed, monkeypatch):
    monkeypatch.setattr(improving, "_FIRST_SIZE", 2)
    problem, seen = random_week(seed, containers=8, boxes_each=3, products=8), []
    budget = Budget(iterations=3, seed=seed, threads=2)
    plan = solve(problem, budget, Watcher(on_plan=seen.append))
    assert not [violation for each in (*seen, plan) for violation in check(problem, each)]
    assert plan.totals.bound - 0.01 <= figures(problem, plan)[0] <= figures(problem, practice(problem))[0]
    assert solve(problem, budget) == plan


def test_the_sample_is_proven_a_third_below_practice():
    problem = read(sample_path("dock"))
    plan = solve(problem, Budget(iterations=1, threads=1))
    assert plan.totals.optimal
    assert plan.totals.peak_stock < 2 / 3 * practice(problem).totals.peak_stock
    assert not check(problem, plan)


@pytest.mark.parametrize("seed", range(12))
def test_any_pins_and_locks_are_kept_or_refused_with_a_reason(seed):
    problem, draw = random_week(seed, containers=4, days=1 + seed % 4), random.Random(seed)
    start, (*locked, pinned) = practice(problem), draw.sample(list(problem.containers), 1 + seed % 4)
    overrides = Overrides(pinned_times={pinned: draw.choice(problem.days)}, locked=frozenset(locked))
    try:
        plan = solve(problem, QUICK, start=start, overrides=overrides)
    except CannotPlan as refusal:
        assert "cannot be loaded on" in str(refusal)
        return
    before, after = week_of(problem, start).containers, week_of(problem, plan).containers
    assert not check(problem, plan)
    assert all(after[name] == before[name] for name in locked)
    assert not after[pinned].lines or after[pinned].day == overrides.pinned_times[pinned]


def test_stopping_at_the_first_plan_keeps_it(problem):
    watcher = Watcher(on_plan=lambda _: watcher.stop.set())
    assert solve(problem, QUICK, watcher).outbound == practice(problem).outbound


def test_no_time_at_all_still_gives_a_legal_plan(problem):
    assert not check(problem, solve(problem, Budget(seconds=0)))


def test_a_pin_keeps_its_day_even_where_that_takes_repacking(problem):
    overrides = Overrides(pinned_times={"C2": 1, "C3": 5, "gone": 2})
    plan = solve(problem, QUICK, overrides=overrides)
    assert days(problem, plan) == {"C1": 4, "C2": 1, "C3": 5}
    assert not check(problem, plan)


def test_a_lock_keeps_the_contents_too(problem):
    plan = solve(problem, QUICK, start=practice(problem), overrides=Overrides(locked=frozenset({"C1"})))
    assert week_of(problem, plan).containers["C1"] == problem.containers["C1"]._replace(day=4)
    assert plan.totals.peak_stock == 8


def test_pins_that_cannot_be_kept_are_explained(problem):
    with pytest.raises(
        CannotPlan, match="C3 cannot be loaded on Monday: 3 boxes of P2 arrive only on Tuesday"
    ):
        solve(problem, QUICK, overrides=Overrides(pinned_times={"C3": 1}))


def test_repair_repacks_for_a_day_where_it_can_and_gives_the_day_up_where_not(problem):
    early = DockEditor(problem).move_to_day("C1", 3).plan
    broken = DockEditor(problem, early).move_to_day("C3", 1).plan
    repaired = repair(problem, broken)
    assert {violation.job for violation in broken.violations} == {"C1", "C3"}
    assert days(problem, repaired) == {"C1": 3, "C2": 4, "C3": 2}
    assert not check(problem, repaired)


def test_a_plan_for_other_tables_keeps_what_still_applies(problem, book):
    plan = solve(problem, QUICK)
    changed = read(book(("Outbound", "C4", "Busan", "P2", "Cage", 1), ("Inbound", "T2", 2, "P2", "Cage", 1)))
    before, carried = week_of(problem, plan), DockEditor(changed, plan).recheck()
    after = week_of(changed, carried)
    assert [after.containers[name] for name in before.containers] == list(before.containers.values())
    assert after.containers["C4"] == changed.containers["C4"]._replace(day=5)
    assert not check(changed, carried)


def test_the_goal_decides_which_figure_comes_first(problem):
    even = replace(problem, settings=replace(problem.settings, goal=Goal.WORKLOAD))
    low, level = solve(problem, QUICK).totals, solve(even, QUICK).totals
    assert low.peak_stock < level.peak_stock
    assert level.workload_spread < low.workload_spread
