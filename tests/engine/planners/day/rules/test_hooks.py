"""What holds for every rule, and for one that nothing has been taught."""

from dataclasses import replace

import pytest

from engine.model.problem import CannotPlan
from engine.planners.day.core.violations import KINDS
from engine.planners.day.problem import Vehicle
from engine.planners.day.rules.hooks import Rules
from engine.planners.day.rules.max_km import MaxKm
from engine.planners.day.rules.rule import Known
from engine.planners.registry import PLANNERS
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.day.days import day, job, random_day

DAY, QUICK = PLANNERS["day"], Budget(iterations=500, threads=1)


def test_every_kind_of_violation_has_one_rule_and_a_bit_to_be_waived_by():
    assert sorted(kind.number for rule in Rules() for kind in rule.kinds) == list(range(KINDS))
    assert KINDS < 32


def test_a_rule_that_declares_nothing_still_holds(monkeypatch):
    monkeypatch.setattr(MaxKm, "known", Known(0))
    problem = random_day(3, 20, ["walk", "carpool"], workers=4)
    problem = replace(problem, vehicles=tuple(replace(car, max_km=14) for car in problem.vehicles))
    plan = DAY.solve(problem, QUICK)
    assert (plan.totals.vehicles > 1, plan.notes, DAY.check(problem, plan)) == (True, (), [])


def test_the_exact_mode_refuses_the_rules_that_it_does_not_know():
    problem = day(job("A", 1, collect=1), vehicles=[Vehicle("V1", max_km=9)])
    with pytest.raises(CannotPlan, match="does not cover Collect and Max km"):
        DAY.prove(problem, DAY.solve(problem, QUICK), QUICK, Watcher())
