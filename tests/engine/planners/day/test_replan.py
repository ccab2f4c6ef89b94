"""Replanning during the day."""

import random
import re

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Do, Role
from engine.planners.changes import changed_days
from engine.planners.day.check import check
from engine.planners.day.solve import solve
from engine.search.budget import Budget
from tests.engine.planners.day.days import day, driver, job, past, plan, random_day, visits, worker

QUICK = Budget(iterations=400, threads=1)


def without_history(violations, morning, later):
    """The checker cannot know that a walk or a flight began at a job that was then still the driver's."""
    kept = {(name, visit.who) for name, visit in visits(later).items()}
    gone = [name for name, visit in visits(morning).items() if (name, visit.who) not in kept]
    excused = re.compile(rf"at ({'|'.join(gone)}), which is not their|({'|'.join(gone)}) at .*is not one of")
    return [each for each in violations if not (gone and excused.search(each.message))]


def in_the_middle(seed):
    problem, draw = random_day(seed, 12), random.Random(seed)
    morning = solve(problem, QUICK)
    now = problem.workers[0].shift.opens + draw.uniform(10, 200)
    to_come = [name for name, visit in visits(morning).items() if visit.start > now]
    return problem, morning, now, to_come, draw


@pytest.mark.parametrize("seed", [*range(60), 270, 409, 624, 742])
def test_with_no_news_the_past_stays_and_the_rest_is_legal(seed):
    problem, morning, now, _, _ = in_the_middle(seed)
    later = solve(problem, QUICK, start=morning, overrides=Overrides(now=now))
    assert past(later, now) == past(morning, now)
    assert check(problem, later) == []
    missed = [
        sorted(problem.job_named[each.job].priority for each in one.unserved) for one in (later, morning)
    ]
    assert missed[0][::-1] <= missed[1][::-1]


@pytest.mark.parametrize("seed", [*range(60), 728])
def test_after_bad_news_the_past_stays_and_every_broken_rule_is_shown(seed):
    problem, morning, now, to_come, draw = in_the_middle(seed)
    cancelled, absent = frozenset(to_come[: seed % 2]), frozenset({draw.choice(problem.workers).name})
    overrides = Overrides(now=now, cancelled=cancelled, absent=absent if seed % 3 else frozenset())
    later = solve(problem, QUICK, start=morning, overrides=overrides)
    assert past(later, now) == past(morning, now)
    assert not cancelled & visits(later).keys()
    assert bool(without_history(check(problem, later), morning, later)) == bool(later.violations)


@pytest.mark.parametrize("seed", range(5))
def test_one_new_job_changes_one_route_or_one_cars_team(seed):
    problem = random_day(seed, 41, ["walk", "carpool"], workers=5)
    morning = solve(problem, QUICK, overrides=Overrides(cancelled=frozenset({"J41"})))
    later = solve(problem, QUICK, start=morning, overrides=Overrides(now=480))
    before, after = ({name: visit.who for name, visit in visits(each).items()} for each in (morning, later))
    assert after == before | {"J41": after["J41"]}
    assert after["J41"] in {change.who for change in changed_days(morning, later)}


def test_making_room_leaves_the_order_of_other_peoples_jobs_alone():
    crew = [worker("W1", skills="gas"), worker("W2"), worker("W3")]
    detour = [job(f"G{n}", x, 0, skills="gas") for n, x in enumerate([1, 5, 2, 4])]
    problem = day(*detour, job("A", 0, 1, 500), job("B", 0, 2, 490, priority=1), workers=crew, modes="drive")
    steps = "drive Depot>{0} 480 484, serve {0} 484 984, drive {0}>Depot 984 988"
    zigzag = ", ".join(f"drive X>G{n} {500 + n} {500 + n}, serve G{n} {500 + n} {500 + n}" for n in range(4))
    morning = plan(driver("W1", zigzag), driver("W2", steps.format("A")), driver("W3", steps.format("B")))
    later = visits(
        solve(problem, QUICK, start=morning, overrides=Overrides(now=400, absent=frozenset({"W3"})))
    )
    assert (later["B"].who, [name for name in later if name[0] == "G"]) == ("W2", ["G0", "G1", "G2", "G3"])


def test_what_is_done_under_way_or_pinned_stays_and_totals_cover_the_whole_day():
    problem = day(*(job(f"J{n}", n, 0, 50) for n in range(1, 8)), modes="drive")
    morning = solve(problem, QUICK)
    *kept, pinned = [*list(visits(morning))[:4], list(visits(morning))[-1]]
    overrides = Overrides(
        now=660, pinned_workers={pinned: "W1"}, pinned_times={pinned: visits(morning)[pinned].start}
    )
    later = solve(problem, QUICK, start=morning, overrides=overrides)
    assert [visits(later)[name] for name in (*kept, pinned)] == [
        visits(morning)[name] for name in (*kept, pinned)
    ]
    assert later.totals.driven_km == pytest.approx(14)


def test_a_job_that_runs_late_hands_on_what_would_be_missed():
    problem = day(job("A", 2, 0, 60, (480, 490)), job("B", 3, 0, 10, (540, 560)), modes="drive")
    morning = solve(problem, QUICK)
    later = solve(problem, QUICK, start=morning, overrides=Overrides(now=500, running_late={"A": 45}))
    told = [change.message.split(" Drives")[0] for change in changed_days(morning, later)]
    assert told == ["No longer does B.", "Takes on B at 09:00."]


def test_a_passenger_whose_driver_falls_ill_still_gets_home():
    jobs = job("A", 3, 0, 100, worker="W1"), job("B", 4, 0, 300, worker="W2")
    problem = day(*jobs, workers=3, vehicles=2, goal="cars")
    morning = solve(problem, QUICK)
    roles = {line.role: line.who for line in morning.timelines}
    later = solve(
        problem, QUICK, start=morning, overrides=Overrides(now=520, absent=frozenset({roles[Role.DRIVER]}))
    )
    last = next(line.steps[-1] for line in later.timelines if line.who == roles[Role.PASSENGER])
    assert (last.do, last.destination) == (Do.RIDE, "Depot")
    assert check(problem, later) == []


def test_a_replan_says_which_loads_are_in_the_wrong_vehicle():
    jobs = job("A", 1, load=1, worker="W1"), job("B", 9, 0, 60, load=1, worker="W2"), job("C", 18, load=1)
    problem = day(*jobs, workers=2, modes="drive")
    morning = solve(problem, QUICK, overrides=Overrides(pinned_workers={"C": "W2"}))
    vans = {line.who: line.vehicle for line in morning.timelines}
    now = max(line.steps[0].start for line in morning.timelines) + 0.5
    later = solve(problem, QUICK, start=morning, overrides=Overrides(now=now, absent=frozenset({"W2"})))
    assert f"{vans['W1']} left without the load of C, and no time is planned to get it." in later.notes
    assert any(note.startswith(f"{vans['W2']} still carries the load of") for note in later.notes)
    assert solve(problem, QUICK, start=morning, overrides=Overrides(now=now)).notes == ()
