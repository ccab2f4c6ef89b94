"""The dispatcher's edits, against the slow checker."""

import contextlib
import random

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Do, Role, Rule
from engine.planners.day.check import check, measure
from engine.planners.day.editor import DayEditor
from engine.planners.day.problem import Vehicle
from engine.planners.day.solve import repair, solve
from engine.planners.editor import EditRefused
from engine.search.budget import Budget
from tests.engine.planners.day.days import (
    day,
    driver,
    drone,
    job,
    passenger,
    plan,
    random_day,
    visits,
    worker,
)

ROUGH = Budget(iterations=200, threads=1)


def random_edit(editor, shown, draw):
    name = draw.choice(editor.problem.jobs).name
    one, other = (each.name for each in draw.sample(editor.problem.workers, 2))
    match draw.choice(["move"] * 5 + ["unplan", "leg", "give", "take", "lift", "swap"]):
        case "move":
            slots = editor.on(shown).slots(name)
            return editor.on(shown).move(draw.choice(slots)).plan if slots else shown
        case "unplan":
            return editor.on(shown).unplan(name).plan
        case "leg":
            return editor.on(shown).switch_leg(name).plan
        case "give":
            return editor.on(shown).give_car(one).plan
        case "take":
            return editor.on(shown).take_car(one).plan
        case "lift":
            return editor.on(shown).set_lift(one, name, other).plan
        case _:
            return editor.on(shown).swap_days(one, other).plan


def edited(seed, edits):
    """The problem, and the plan after each edit."""
    problem, draw = random_day(seed, 10), random.Random(seed)
    editor, plans = DayEditor(problem), [solve(problem, ROUGH)]
    for _ in range(edits):
        with contextlib.suppress(EditRefused):
            plans.append(random_edit(editor, plans[-1], draw))
    return problem, plans


@pytest.mark.parametrize("seed", range(80))
def test_any_series_of_edits_agrees_with_the_slow_checker(seed):
    problem, plans = edited(seed, 10)
    for each in plans:
        assert bool(each.violations) == bool(check(problem, each))
        assert {*visits(each), *(entry.job for entry in each.unserved)} == problem.job_named.keys()
        if not each.violations:
            assert each.totals.driven_km == pytest.approx(measure(problem, each).driven_km, abs=1e-3)
            reloaded = DayEditor(problem, each).recheck()
            assert (reloaded.violations, visits(reloaded).keys()) == ((), visits(each).keys())


@pytest.mark.parametrize("seed", range(25))
def test_repair_makes_any_edited_plan_legal(seed):
    problem, plans = edited(seed, 6)
    mended = repair(problem, plans[-1], budget=ROUGH)
    assert (mended.violations, check(problem, mended)) == ((), [])


@pytest.mark.parametrize("seed", [33, 37, 71, 178])
def test_a_slot_is_not_legal_if_the_jobs_that_it_dislodges_lose_their_team_or_order(seed):
    rules = ["walk", "teams", "after", "car-free", "windows", "drone", "same address"]
    problem = random_day(seed, 7, rules, workers=2)
    editor, good = DayEditor(problem), solve(problem, ROUGH)
    for slot in (slot for each in problem.jobs for slot in editor.on(good).slots(each.name) if slot.legal):
        assert check(problem, editor.on(good).move(slot).plan) == [], slot


def test_repair_moves_only_the_job_at_fault():
    problem = day(
        job("A", 2, 0, 60, (480, 490)), job("B", 0, 2, 60, (480, 490)), job("C", 3, 0), modes="drive"
    )
    editor, good = DayEditor(problem), solve(problem, ROUGH)
    broken = editor.on(good).move(next(slot for slot in editor.on(good).slots("B") if slot.after == "A")).plan
    assert [(each.rule, each.job) for each in broken.violations] == [(Rule.WINDOW, "B")]
    owners = [{name: at.who for name, at in visits(each).items()} for each in (good, repair(problem, broken))]
    assert owners[0] == owners[1]


def test_a_late_slot_says_by_how_much():
    problem = day(job("A", 2, 0, 60), job("B", 2, 0, window=(480, 532)), workers=1)
    editor, shown = DayEditor(problem), solve(problem, ROUGH)
    slots = editor.on(shown).slots("B")
    late = next(slot for slot in slots if slot.after == "A")
    assert late.cause == "B would start at 09:04, 12 min after its window closes"
    assert [each.message for each in editor.on(shown).move(late).plan.violations] == [late.cause + "."]


def test_dragging_a_job_away_flags_the_route_that_it_left():
    drives = {("Depot", "A"): 0, ("A", "B"): 10, ("B", "C"): 10, ("A", "C"): 60}
    jobs = job("A", 1, 0, 0), job("B", 2, 0, 0), job("C", 3, 0, 0, (480, 505))
    problem = day(*jobs, minutes=drives, modes="drive")
    steps = "drive Depot>A 480 480, serve A 480 480, drive A>B 480 490, serve B 490 490, drive B>C 490 500, "
    editor = DayEditor(problem)
    shown = editor.on(plan(driver("W1", steps + "serve C 500 500, drive C>Depot 500 506"))).recheck()
    away = next(slot for slot in editor.on(shown).slots("B") if slot.who == "W2")
    assert (shown.violations, away.legal) == ((), False)
    assert [(each.job, each.amount) for each in editor.on(shown).move(away).plan.violations] == [("C", 35)]


def test_a_drop_onto_a_passenger_arranges_the_lifts():
    jobs = job("A", 3, 0, 300, worker="W1"), job("B", 4, 0, 30, worker="W2"), job("C", 0, 6)
    problem = day(*jobs, vehicles=1, modes="drive carpool")
    editor, shown = DayEditor(problem), solve(problem, ROUGH)
    rider = next(line.who for line in shown.timelines if line.role is Role.PASSENGER)
    moved = (
        editor.on(shown)
        .move(next(slot for slot in editor.on(shown).slots("C") if slot.who == rider and slot.legal))
        .plan
    )
    rides = [step for line in moved.timelines for step in line.steps if step.do is Do.RIDE]
    assert {"C"} <= {ride.origin for ride in rides} & {ride.destination for ride in rides}
    assert check(problem, moved) == []


def test_a_full_car_has_no_seat():
    jobs = job("A", 3, 0, worker="W1"), job("B", 3, 1, worker="W2")
    problem = day(*jobs, vehicles=[Vehicle("Van 1", seats=1), Vehicle("Van 2", seats=1)])
    crowded = DayEditor(problem, solve(problem, ROUGH)).take_car("W2").plan
    assert {each.rule for each in crowded.violations} == {Rule.SEATS}
    assert crowded.violations[0].message.startswith("No seat in Van")


def test_a_launch_at_the_same_stop_does_not_hide_a_full_car():
    jobs = job("A", 3, 0, worker="W1"), job("B", 3, 1, worker="W2"), job("C", 0, 1, drone=True)
    rules = {"modes": "drive carpool drone", "drones_from_depot": True}
    problem = day(*jobs, vehicles=[Vehicle("V1", seats=1, drones=1)], **rules)
    out, home = "Depot>B 481 487", "B>Depot 520 526"
    crowded = plan(
        driver("W1", f"drive {out}, drive B>A 487 489, serve A 489 499, drive A>B 499 501, drive {home}"),
        passenger("W2", f"ride {out} W1, serve B 487 497, ride {home} W1"),
        drone("W1", "fly Depot>C 482 483, serve C 483 483, fly C>A 483 489"),
    )
    full = [each.job for each in DayEditor(problem, crowded).recheck().violations if each.rule is Rule.SEATS]
    assert full == ["C", "B"]


def test_a_flight_says_how_far_it_is_beyond_the_battery():
    jobs = job("A", 1, 0), job("B", 18, 0, drone=True)
    problem = day(*jobs, workers=1, vehicles=[Vehicle("V1", drones=1)], modes="drive drone")
    flights = [slot for slot in DayEditor(problem, solve(problem, ROUGH)).slots("B") if slot.how is Do.FLY]
    assert [slot.cause for slot in flights] == ["The flight to B would be 4 min beyond the battery"]


def test_a_leg_switches_between_walking_and_driving():
    problem = day(job("A", 2, 0, window=(480, 490)), job("B", 2.5, 0, window=(500, 600)), workers=1)
    editor, walked = DayEditor(problem), solve(problem, ROUGH)
    driven = editor.on(walked).switch_leg("B").plan
    assert [each.totals.walked_km for each in (walked, driven, editor.on(driven).switch_leg("B").plan)] == [
        1,
        0,
        1,
    ]


def test_edits_that_cannot_be_made_say_why():
    crew = [worker("W1"), worker("W2", can_drive=False)]
    problem = day(job("A", 2, 0, worker="W1"), job("B", 2, 1, worker="W2"), workers=crew)
    shown = solve(problem, ROUGH)
    with pytest.raises(EditRefused, match="W2 cannot drive"):
        DayEditor(problem, shown).give_car("W2")
    with pytest.raises(EditRefused, match="only car"):
        DayEditor(problem, shown).take_car("W1")
    with pytest.raises(EditRefused, match="locked"):
        DayEditor(problem, shown, Overrides(locked=frozenset({"W1"}))).unplan("A")


def test_a_team_job_is_pinned_to_its_named_worker():
    problem = day(job("T", 2, workers_needed=2, worker="W2"), workers=2, modes="drive")
    assert DayEditor(problem, solve(problem, Budget(iterations=200, threads=1))).pin(
        "T"
    ).overrides.pinned_workers == {"T": "W2"}


def test_a_job_whose_name_has_a_space_is_named_once_in_a_slots_cause():
    problem = day(job("Boiler repair", 1, worker="W1"), job("B", 2, worker="W2"), modes="drive")
    causes = {
        slot.cause
        for slot in DayEditor(problem, solve(problem, Budget(iterations=200, threads=1))).slots(
            "Boiler repair"
        )
    }
    assert causes == {"", "Boiler repair is tied to W1"}
