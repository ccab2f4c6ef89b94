"""What the engine tells the dispatcher beside the plan: reasons, remedies, comparisons and risks."""

from dataclasses import replace

import pytest

from engine.model.problem import Window
from engine.planners.day.check import check
from engine.planners.day.compare import carpool_outlook, compare, cost_by_drone_share
from engine.planners.day.delays import simulate
from engine.planners.day.problem import Costs, Vehicle
from engine.planners.day.solve import solve
from engine.search.budget import Budget
from tests.engine.planners.day.days import day, job, random_day, worker

QUICK = Budget(iterations=1000, threads=1)


def test_four_jobs_have_four_reasons_each_with_a_remedy():
    jobs = [
        job("Urgent", 1, 0, 400, priority=1),
        job("Gas", 1, 1, skills="gas"),
        job("Dawn", 1, 2, window=(300, 360)),
        job("Heavy", 2, 1, load=12),
        job("Long", 2, 2, 500),
    ]
    plan = solve(day(*jobs, workers=1, vehicles=[Vehicle("V1", capacity=10)], modes="drive"), QUICK)
    assert {entry.job: (entry.reason, entry.remedy) for entry in plan.unserved} == {
        "Gas": ("Nobody has the skill gas.", "Fits at 14:44 if W1 is given the skill gas."),
        "Dawn": (
            "Its window closes at 06:00, before the first shift starts at 08:00.",
            "Fits if its window ends 2 h 05 min later, at 08:05.",
        ),
        "Heavy": ("Its load of 12 is more than any vehicle holds (10).", "Fits if its load is at most 10."),
        "Long": (
            "There is no room: W1, who alone can do it, is fully booked.",
            "Fits if Urgent is dropped.",
        ),
    }


@pytest.mark.parametrize(("closes", "fits"), [(545, True), (543, False)])
def test_a_later_window_is_just_late_enough(closes, fits):
    problem = day(job("A", 2, 0, 60, (480, 490), priority=1), job("B", 2.5, 0, 60, (480, 500)), workers=1)
    assert solve(problem, QUICK).unserved[0].remedy == "Fits if its window ends 45 min later, at 09:05."
    later = problem.jobs[0], replace(problem.jobs[1], windows=(Window(480, closes),))
    assert (not solve(replace(problem, jobs=later), QUICK).unserved) == fits


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"workers_needed": 3}, "It needs 3 workers, and only 2 are at work."),
        ({"after": "Gas"}, "It must follow Gas, which is not planned."),
        ({"worker": "W2", "skills": "power"}, "W2 must do it, but W2 lacks the skill power."),
        ({"car_access": False}, "Cars cannot get there, and the nearest job to walk from is 8.0 km away."),
        ({"window": (480, 490)}, "Nobody can be there before 08:18, and its window closes at 08:10."),
        ({"duration": 530}, "With the way there and back, it does not fit into anyone's working hours."),
    ],
)
def test_a_rule_that_makes_a_job_impossible_is_its_reason(fields, reason):
    jobs = job("A", 9, 0, **fields), job("Gas", 1, 0, skills="gas")
    plan = solve(day(*jobs, workers=[worker("W1", skills="power"), worker("W2")]), QUICK)
    assert (plan.unserved[0].job, plan.unserved[0].reason) == ("A", reason)


def test_each_way_of_planning_is_best_at_its_own_goal():
    problem = random_day(2, 24, ["walk", "carpool"], workers=4)
    options = {option.label: option.plan for option in compare(problem, QUICK)}
    assert all(check(problem, plan) == [] for plan in options.values())
    km, cars = (
        {label: getattr(plan.totals, name) for label, plan in options.items()}
        for name in ("driven_km", "vehicles")
    )
    assert km["Fewest km"] <= km["Walking"] < km["Driving only"] >= km["Balanced"]
    assert cars["Fewest cars"] <= cars["Balanced"] <= cars["Driving only"] > cars["Fewest cars"]


def test_cost_falls_as_more_jobs_take_a_drone():
    problem = random_day(1, 12, ["drone"], costs=Costs(km=1))
    costs = [cost for _, cost in cost_by_drone_share(problem, QUICK)]
    assert costs == sorted(costs, reverse=True)
    assert costs[-1] < costs[0]


@pytest.mark.parametrize(("minutes", "verdict"), [(300, "likely to pay"), (520, "too full")])
def test_idle_time_says_whether_sharing_can_pay(minutes, verdict):
    problem = day(job("A", 2, 0, minutes), job("B", 2.2, 0, minutes), modes="drive")
    assert verdict in carpool_outlook(problem, solve(problem, QUICK)).sentence


def test_a_delay_spreads_to_a_tight_job_and_spares_a_loose_one():
    jobs = (
        job("A", 1, 0, 100, (480, 485)),
        job("Tight", 2, 0, 10, (580, 585)),
        job("Loose", 3, 0, 10, (700, 900)),
    )
    problem = day(*jobs, workers=1, modes="drive")
    risks = simulate(problem, solve(problem, QUICK))
    assert [(risk.job, risk.chance) for risk in risks] == [("Tight", pytest.approx(0.44, abs=0.1))]


def test_a_drivers_long_job_puts_a_pick_up_at_risk():
    crew = [worker("W1"), worker("W2", can_drive=False)]
    jobs = job("A", 5, 0, 300, worker="W1"), job("B", 2, 0, 280, worker="W2")
    problem = day(*jobs, workers=crew, modes="drive carpool")
    assert [(risk.who, risk.meeting) for risk in simulate(problem, solve(problem, QUICK))] == [("W2", True)]
