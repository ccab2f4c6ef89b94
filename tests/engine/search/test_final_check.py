"""A plan that the checker faults never passes for a good one."""

from dataclasses import replace
from importlib import import_module

import pytest

import ridealong
from engine.model.overrides import Overrides
from engine.model.plan import Plan, Rule, Violation
from engine.planners.registry import PLANNERS
from engine.search.budget import Budget
from engine.search.final_check import FinalCheck
from engine.search.watcher import Watcher
from resources.samples import sample_path
from tests.engine.planners.day.days import day, job, visits

QUICK = Budget(iterations=2, threads=1)


def spoil(monkeypatch, kind, forget_earlier=False):
    """The search then ends on a plan whose first container or worker has gone missing."""
    module = import_module(f"engine.planners.{kind}.solve")
    real = module.solve

    def faulty(problem, budget, watcher, **more):
        found = real(problem, budget, replace(watcher, on_best=None) if forget_earlier else watcher, **more)
        return replace(found, timelines=found.timelines[1:], outbound=found.outbound[1:])

    monkeypatch.setattr(module, "solve", faulty)


@pytest.mark.parametrize("kind", PLANNERS)
def test_the_last_legal_plan_is_returned_and_it_says_so(monkeypatch, kind):
    spoil(monkeypatch, kind)
    work = ridealong.read(sample_path(PLANNERS[kind].samples[0]))
    plan = ridealong.plan(work, iterations=1, threads=1)
    assert (bool(plan.timelines or plan.outbound), ridealong.check(work, plan)) == (True, [])
    assert "failed the final check" in plan.notes[0]


def test_with_no_legal_plan_to_fall_back_on_the_violations_are_shown(monkeypatch):
    spoil(monkeypatch, "day", forget_earlier=True)
    plan = PLANNERS["day"].solve(day(job("A", 1)), QUICK)
    assert {each.rule for each in plan.violations} == {Rule.RECORD}


def test_a_pin_outside_the_window_is_no_failure():
    pinned = Overrides(pinned_times={"A": 600})
    plan = PLANNERS["day"].solve(day(job("A", 1, window=(480, 500))), QUICK, overrides=pinned)
    assert (visits(plan)["A"].start, plan.notes, plan.violations) == (600, (), ())


def judged(found, owned=(), overrides=Overrides()):
    final = FinalCheck(lambda plan: found, lambda plan: plan, overrides, Watcher())
    return final.passed(Plan(violations=owned)).violations


def test_a_pin_excuses_only_the_rule_that_it_overrules():
    late, barred, short = (
        Violation(rule, "", "W1", "A") for rule in (Rule.WINDOW, Rule.ELIGIBILITY, Rule.TEAM)
    )
    assert judged([late, barred, short], overrides=Overrides(pinned_times={"A": 600})) == (barred, short)
    assert judged([late, barred, short], overrides=Overrides(pinned_workers={"A": "W1"})) == (late, short)


def test_one_workers_late_past_does_not_hide_anothers_late_job():
    old, new = Violation(Rule.WINDOW, "", "W1", "A"), Violation(Rule.WINDOW, "", "W2", "B")
    assert judged([old, new], owned=(old,)) == (old, new)
