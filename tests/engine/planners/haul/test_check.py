"""The checker finds each broken rule in a plan that was legal, and so does the editor under a drag."""

from dataclasses import replace

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Do, Role, Rule, Step, Timeline
from engine.planners.haul.arrays import Arrays
from engine.planners.haul.check import check, check_timeline
from engine.planners.haul.editor import HaulEditor
from engine.planners.haul.problem import Load, Opening
from engine.planners.haul.solve import solve
from engine.planners.haul.tasks import Change
from engine.planners.haul.timelines import TimelineWriter
from tests.engine.planners.haul.hauls import DAY, HOUR, QUICK, drive, haul, random_haul, relay, steps_of


def with_steps(plan, who, steps, role=Role.DRIVER):
    others = [line for line in plan.timelines if line.who != who]
    return replace(plan, timelines=(*others, Timeline(who, role, tuple(steps))))


def with_step(plan, who, number, **changes):
    steps = list(steps_of(plan, who))
    steps[number] = replace(steps[number], **changes)
    return with_steps(plan, who, steps, Role.TRUCK if who == "T1" else Role.DRIVER)


SHUTTLE = Step(Do.SHUTTLE, 0, 5 * HOUR, "C", "B")
VIOLATIONS = {
    "before its window opens": lambda plan: with_step(plan, "T1", 0, start=300, end=360),
    "too little for the drive": lambda plan: with_step(plan, "T1", 1, end=700),
    "no road from A to C": lambda plan: with_step(plan, "T1", 1, destination="C"),
    "before the pickup of L1 ends": lambda plan: with_step(plan, "T1", 1, start=400),
    "after the last day": lambda plan: with_step(plan, "T1", 3, start=7 * DAY, end=7 * DAY + 60),
    "never delivers L1": lambda plan: with_steps(plan, "T1", steps_of(plan, "T1")[:3], Role.TRUCK),
    "without having it": lambda plan: with_steps(plan, "T1", steps_of(plan, "T1")[1:], Role.TRUCK),
    "with L1 aboard": lambda plan: with_step(plan, "T1", 3, do=Do.PICKUP),
    "There is no load L9": lambda plan: with_step(plan, "T1", 0, job="L9"),
    "has no driver": lambda plan: with_steps(plan, "D2", []),
    "T2 does not do": lambda plan: with_step(plan, "D2", 0, truck="T2"),
    "D3 is at C, not B": lambda plan: with_steps(plan, "D3", steps_of(plan, "D2")),
    "too many drivers": lambda plan: with_steps(plan, "D3", steps_of(plan, "D2")[1:]),
    "shuttles are not allowed": lambda plan: with_steps(plan, "D3", [SHUTTLE]),
    "too little for the shuttle": lambda plan: with_steps(plan, "D3", [replace(SHUTTLE, end=60)]),
    "There is no driver D9": lambda plan: with_steps(plan, "D9", [SHUTTLE]),
    "has 2 timelines": lambda plan: replace(plan, timelines=plan.timelines + plan.timelines[:1]),
    "neither planned nor listed": lambda plan: replace(plan, timelines=()),
    "driven_km as 1,": lambda plan: replace(plan, totals=replace(plan.totals, driven_km=1)),
}


@pytest.mark.parametrize("words", VIOLATIONS)
def test_a_violation_is_named(words):
    problem, plan = relay(max_crew=1, shuttles=False)
    assert not check(problem, plan)
    assert any(words in violation.message for violation in check(problem, VIOLATIONS[words](plan)))


@pytest.mark.parametrize(
    ("settings", "hours", "rule", "message"),
    [
        ({}, [30, 36, 53], Rule.DAILY_HOURS, "D1 has 13 h of work in the 24 h from Tuesday 06:00."),
        ({}, range(0, 168, 24), Rule.DAY_OFF, "D1 has no day off in the 7 days from Monday."),
        (
            {"days": 9},
            [21, *range(48, 168, 24)],
            Rule.DAY_OFF,
            "D1 has no day off in the 7 days from Monday (day 1).",
        ),
        (
            {"max_week": 660},
            [0, 24],
            Rule.WEEKLY_HOURS,
            "D1 has 12 h of work in week 1, over the limit of 11 h.",
        ),
        ({"min_rest": 660}, [0, 16], Rule.REST, "D1 rests only 10 h from Monday 06:00, not 11 h."),
    ],
)
def test_each_rest_rule_is_explained_in_the_dispatchers_words(settings, hours, rule, message):
    problem = haul([], **settings)
    roster = [drive(problem, *("AB", "BA")[number % 2], hour * HOUR) for number, hour in enumerate(hours)]
    line = TimelineWriter(Arrays(problem)).line("D1", roster)
    assert [(each.rule, each.message) for each in check_timeline(problem, line)] == [(rule, message)]


def test_a_task_that_moves_pushes_the_rest_of_its_truck_but_not_a_pinned_task():
    problem, plan = relay()
    change = Change("L1 A – B", ("D1",), 9 * HOUR)
    moved = HaulEditor(problem, plan).change(change).plan
    assert [step.start // HOUR for step in steps_of(moved, "T1")] == [6, 9, 15, 20]
    assert not moved.violations
    blocked = HaulEditor(problem, plan, Overrides(pinned_times={"L1 B – C": 13 * HOUR})).change(change).plan
    assert [violation.rule for violation in blocked.violations] == [Rule.ROUTE]


@pytest.mark.parametrize("seed", range(4))
def test_the_verdict_during_a_drag_is_what_the_drop_gives(seed):
    problem = random_haul(seed, drivers=5, days=9, shuttles=True)
    plan = solve(problem, QUICK)
    editor = HaulEditor(problem, plan)
    for number, task in enumerate(list(editor.tasks().values())):
        slot = editor.slot_at(task.name, f"D{number % 5 + 1}", task.start + (number % 7 - 3) * 2 * HOUR)
        dropped = editor.move(slot).plan
        assert set(slot.broken) == set(dropped.violations) == set(check(problem, dropped))
        shuttles = dropped.totals.shuttle_cost - plan.totals.shuttle_cost
        lateness = dropped.totals.late_cost - plan.totals.late_cost
        assert slot.extra == pytest.approx(shuttles + lateness)


@pytest.mark.parametrize(
    ("start", "words"), [(-9 * DAY, "before the first day"), (30 * DAY, "after the last day")]
)
def test_a_task_that_is_dragged_off_the_horizon_is_explained(start, words):
    problem, plan = relay(max_week=60 * HOUR)
    moved = HaulEditor(problem, plan).change(Change("L1 B – C", ("D3",), start)).plan
    assert any(words in violation.message for violation in moved.violations)


def test_a_cancelled_load_leaves_the_rest_of_its_trucks_week_as_it_was():
    loads = [Load("L1", "A", "B"), Load("L2", "B", "C", Opening(2), Opening(2))]
    plan = solve(haul(loads), QUICK)
    after = HaulEditor(fewer := haul(loads[1:]), plan).recheck()
    assert not check(fewer, after)
    assert steps_of(after, "T1")[-3:] == steps_of(plan, "T1")[-3:]
