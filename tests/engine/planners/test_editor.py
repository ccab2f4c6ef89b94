"""All four planners' editors, put through the same calls on their samples."""

from functools import cache

import pytest

import ridealong
from engine.model.overrides import Override, Overrides
from engine.model.problem import CannotPlan
from engine.planners.editor import EditRefused
from engine.planners.registry import PLANNERS
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from resources.samples import sample_path

QUICK = Budget(iterations=2, threads=1)
WITH_WORKERS = ["day", "couriers", "haul"]


@cache
def planned(kind):
    """An editor of a legal plan, and a few of its jobs."""
    planner = PLANNERS[kind]
    problem = ridealong.read(sample_path(planner.samples[0])).problem
    plan = planner.solve(problem, QUICK)
    jobs = [step.job for line in plan.timelines for step in line.steps if step.job]
    jobs = list(dict.fromkeys(jobs or [row.holder for row in plan.outbound]))
    return planner.editor(problem).on(plan), jobs[:4]


def after(editor, edit):
    return editor.on(edit.plan, edit.overrides)


@pytest.mark.parametrize("kind", PLANNERS)
def test_a_recheck_finds_a_legal_plan_legal_and_keeps_its_jobs(kind):
    editor, _ = planned(kind)
    rechecked = editor.recheck()
    assert (rechecked.violations, editor.changes(editor.plan)) == ((), [])
    assert rechecked.totals.unserved == editor.plan.totals.unserved


@pytest.mark.parametrize("kind", PLANNERS)
def test_a_slot_is_legal_just_when_the_move_breaks_no_rule_and_the_change_is_listed(kind):
    editor, jobs = planned(kind)
    verdicts, changed = set(), set()
    for job in jobs:
        assert not editor.hindrance(job)
        slots = editor.slots(job)
        for slot in [each for each in slots if each.legal][:8] + [each for each in slots if not each.legal][
            :4
        ]:
            edit = editor.move(slot)
            assert job in edit.label
            assert slot.legal == (not edit.plan.violations), slot
            assert slot.legal == (not PLANNERS[kind].check(editor.problem, edit.plan)), slot
            verdicts.add(slot.legal)
            changed |= {each.who for each in after(editor, edit).changes(editor.plan)} & {slot.who, job}
    assert verdicts == {True, False}
    assert changed


@pytest.mark.parametrize("kind", PLANNERS)
def test_a_pin_goes_along_with_its_job_and_can_be_taken_off(kind):
    editor, (job, *_) = planned(kind)
    pinned = after(editor, editor.pin(job))
    assert pinned.overrides.kinds_used() == set(editor.pins) <= PLANNERS[kind].honours
    moves = [pinned.move(slot) for slot in pinned.slots(job)]
    moved = next(edit for edit in moves if edit.overrides != pinned.overrides)
    assert moved.overrides == editor.on(moved.plan).pin(job).overrides
    assert after(editor, moved).unpin(pinned.slots(job)[0].job).overrides == Overrides()


@pytest.mark.parametrize("kind", WITH_WORKERS)
def test_a_job_leaves_the_plan_with_its_pin(kind):
    editor, (job, *_) = planned(kind)
    edit = after(editor, editor.pin(job)).unplan(job)
    assert job in {each.job for each in edit.plan.unserved}
    assert (edit.label, edit.overrides) == (f"Take {job} off the plan", Overrides())


@pytest.mark.parametrize("kind", ["day", "couriers", "dock"])
def test_what_is_locked_has_no_slots_until_it_is_unlocked(kind):
    editor, (job, *_) = planned(kind)
    name = editor.pin(job).overrides.pinned_workers.get(job, job)
    locked = after(editor, editor.toggle(Override.LOCKED, name))
    assert locked.slots(job) == []
    with pytest.raises(EditRefused, match="locked"):
        locked.move(editor.slots(job)[0])
    unlock = locked.toggle(Override.LOCKED, name)
    assert (unlock.label, unlock.overrides) == (f"Unlock {name}", Overrides())


@pytest.mark.parametrize(
    ("kind", "overrides", "words"),
    [
        ("couriers", Overrides(done=frozenset({"R1"})), "counts as done once the clock"),
        ("haul", Overrides(now=0), "not replanned from a time of day"),
        ("dock", Overrides(pinned_workers={"C1": "Ann"}), "no clock and no workers"),
    ],
)
def test_a_planner_refuses_the_overrides_that_it_does_not_honour(kind, overrides, words):
    editor, planner = planned(kind)[0], PLANNERS[kind]
    with pytest.raises(CannotPlan, match=words):
        planner.solve(editor.problem, QUICK, start=editor.plan, overrides=overrides)
    with pytest.raises(CannotPlan, match=words):
        planner.repair(editor.problem, editor.plan, QUICK, Watcher(), overrides)
