"""The kernels' times and verdicts against a slow retiming, on random plans and insertions."""

import numpy as np
import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Do
from engine.planners.day.check import check
from engine.planners.day.core.model import NONE
from engine.planners.day.core.violations import LATE
from engine.planners.day.editor import DayEditor
from engine.planners.day.kernels.entries import play_rounds
from engine.planners.day.search.parallel import Search
from engine.planners.day.solution.solution import Solution, costs_of
from engine.planners.day.solve import solve
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.day.days import random_day
from tests.engine.planners.day.retiming import retimed

ROUGH = Budget(iterations=150, threads=1)
SHARING = ("walk", "carpool", "few cars", "windows", "shifts", "asymmetric")
KINDS_OF_DAY = {
    "driving": ("windows", "several windows", "shifts", "parking", "non-metric", "loads"),
    "sharing": SHARING,
    "waiting": (*SHARING, "teams", "after"),
    "flying": ("drone", "several drones", "round trips", "windows", "shifts"),
}
days = pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for kind in KINDS_OF_DAY for seed in range(8)])


def planned(kind, seed):
    problem = random_day(seed, 12, KINDS_OF_DAY[kind], workers=3)
    return problem, solve(problem, ROUGH)


def starts(plan):
    """Of people's jobs. A drone's is put off to spare it the hovering."""
    steps = (step for line in plan.timelines if not line.driver for step in line.steps)
    return {step.job: step.start for step in steps if step.do is Do.SERVE}


def can_be_timed(problem, plan, not_before=None):
    slow = retimed(problem, plan, not_before)
    return slow is not None and not check(problem, slow)


@days
def test_each_job_starts_as_early_as_it_can(kind, seed):
    problem, plan = planned(kind, seed)
    assert starts(plan) == pytest.approx(starts(retimed(problem, plan)), abs=0.01)


@pytest.mark.parametrize("kind", ["driving", "sharing", "waiting"])
@pytest.mark.parametrize("seed", range(5))
def test_a_job_may_be_put_off_by_its_slack_and_no_more(kind, seed):
    problem, plan = planned(kind, seed)
    for job, start in starts(plan).items():
        assert can_be_timed(problem, plan, {job: start + plan.slack[job] - 0.01})
        assert not can_be_timed(problem, plan, {job: start + plan.slack[job] + 0.1})


@days
def test_a_slot_is_legal_exactly_when_some_timing_of_it_is(kind, seed):
    problem, plan = planned(kind, seed)
    editor = DayEditor(problem)
    for job in problem.jobs[seed % 4 :: 4]:
        for slot in editor.on(plan).slots(job.name):
            moved = editor.on(plan).move(slot).plan
            assert slot.legal == (not moved.violations), slot
            assert slot.legal == can_be_timed(problem, moved), slot
            assert slot.extra == pytest.approx(moved.totals.driven_km - plan.totals.driven_km, abs=1e-3)


@pytest.mark.parametrize("seed", range(40))
def test_retiming_what_a_round_touched_equals_retiming_everything(seed):
    problem = random_day(seed, 14)
    searcher = Search(problem, Overrides(), ROUGH, Watcher()).searchers[0]
    solution = searcher.solution
    searcher.start(solution.snapshot(), costs_of(problem))
    searcher.build()
    solution.day.params.set(temperature=5.0, has_goal=False)
    for _ in range(10):
        play_rounds(solution.day, 20)
        nodes, cost = solution.snapshot().nodes, solution.day.totals.cost
        assert solution.retime(remeasure=True) == []
        jobs = np.flatnonzero(nodes["route"][: solution.names.services] != NONE)
        for time in ("start", "latest_start"):
            assert nodes["real"][time][jobs] == pytest.approx(solution.nodes["real"][time][jobs], abs=1e-3)
        assert cost == pytest.approx(solution.day.totals.cost, abs=1e-3)


def test_a_violation_is_logged_once_however_many_sweeps_meet_it():
    """The log has room for no more than that."""
    problem = random_day(1, 40, ["carpool", "non-drivers", "few cars", "teams"], workers=6)
    solution = Solution(problem, Overrides())
    solution.load(solve(problem, ROUGH))
    solution.nodes["closes"][: solution.names.services] = 0
    late = [violation.node for violation in solution.retime() if violation.rule == LATE]
    assert sorted(late) == np.flatnonzero(solution.nodes["route"][: solution.names.services] != NONE).tolist()
