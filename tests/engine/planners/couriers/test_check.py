"""The checker names each kind of violation, in any plan."""

from dataclasses import replace

import pytest

from engine.model.plan import Rule, Totals, Unserved
from engine.planners.couriers.check import check
from engine.planners.couriers.solve import solve
from tests.engine.planners.couriers.days import QUICK, courier, day, request


def one_request(request_cells=(), courier_cells=(), traffic=()):
    return day(
        [request("R", (10, 0), (20, 0), **dict(request_cells))],
        [courier("C", **dict(courier_cells))],
        traffic,
    )


@pytest.fixture(scope="module")
def plan():
    """C leaves at 08:00, picks up at 08:10 and delivers at 08:20."""
    return solve(one_request(), QUICK)


@pytest.mark.parametrize(
    ("changes", "rule", "words"),
    [
        (({"delivery_to": "08:08"},), Rule.WINDOW, "delivered at 08:20, 12 min after its window closes"),
        (({"pickup_from": "08:15"},), Rule.WINDOW, "5 min before its window opens"),
        (({"released": "08:05"},), Rule.RELEASE, "before it comes in at 08:05"),
        (({"pickup_duration": 5},), Rule.ROUTE, "R pickup takes 5 min"),
        (({"load": 3}, {"capacity": 2}), Rule.CAPACITY, "1 more than their 2"),
        (({"vehicle_types": "van"},), Rule.ELIGIBILITY, "needs a van"),
        (({}, {"shift_start": "08:30"}), Rule.SHIFT, "30 min before their shift"),
        (({}, {"shift_end": "08:15"}), Rule.SHIFT, "5 min after their shift"),
        (({}, {"returns": "yes"}), Rule.ROUTE, "does not return"),
        (({}, {}, [("08:15", 0.5)]), Rule.ROUTE, "needs 5 min more"),
    ],
)
def test_a_stricter_day(plan, changes, rule, words):
    (violation,) = check(one_request(*changes), plan)
    assert violation.rule is rule and words in violation.message


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda steps: steps[:2], "never delivers"),
        (lambda steps: (steps[0], *steps[2:]), "without having it"),
        (lambda steps: steps[1:], "is at C, not at R pickup"),
        (lambda steps: (*steps[:3], replace(steps[3], start=495, end=495)), "overlap"),
        (lambda steps: (*steps[:3], replace(steps[3], job="X")), "no request"),
        (lambda steps: (replace(steps[0], origin="Mars"), *steps[1:]), "no place"),
        (lambda steps: (replace(steps[0], end=float("nan")), *steps[1:]), "no usable times"),
    ],
)
def test_other_steps(plan, edit, words):
    (line,) = plan.timelines
    edited = replace(plan, timelines=(replace(line, steps=edit(line.steps)),))
    assert any(words in violation.message for violation in check(one_request(), edited))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"timelines": ()}, "neither planned nor listed"),
        ({"unserved": (Unserved("R", "Why not."),)}, "also listed"),
        ({"timelines": (), "unserved": (Unserved("R", " "),)}, "no reason"),
        ({"totals": Totals(workers=1, driven_km=15)}, "driven_km as 15"),
        ({"kind": "day"}, "day plan"),
    ],
)
def test_other_records(plan, changes, words):
    assert any(words in violation.message for violation in check(one_request(), replace(plan, **changes)))
