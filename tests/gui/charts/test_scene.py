from dataclasses import replace
from types import SimpleNamespace

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Rule, Violation
from gui.charts.projection import Projection
from gui.charts.route_map.ground import Ground
from gui.charts.scene import Mark, marks
from gui.planners.day.scene import day_scene
from tests.engine.planners.day.days import day, driver, job, passenger, plan
from tests.gui.charts.conftest import PLAN, PROBLEM, offer


def meetings(scene):
    return [(m.rider.who, m.driver.who, m.site, m.time, m.joins) for m in scene.meetings]


def test_drones_and_passengers_sit_beneath_their_driver_and_the_idle_come_last():
    rows = [(row.who, row.under, row.caption) for row in day_scene(PROBLEM, PLAN).rows]
    assert rows == [
        ("Ann", "", "Van"),
        ("Ann drone 1", "Ann", ""),
        ("Ann drone 2", "Ann", "idle"),
        ("Bob", "Ann", "passenger"),
        ("Idle", "", "idle"),
    ]


def test_a_worker_keeps_their_colour_from_plan_to_plan():
    alone = plan(driver("Bob", "drive Depot>A 482 490, serve A 490 530, drive A>Depot 530 538", "Van"))
    assert {day_scene(PROBLEM, each).row("Bob").colour for each in (None, PLAN, alone)} == {2}


def test_every_launch_landing_pick_up_and_drop_off_is_a_meeting():
    assert meetings(day_scene(PROBLEM, PLAN)) == [
        ("Ann drone 1", "Ann", "C", 610, False),
        ("Ann drone 1", "Ann", "C", 622, True),
        ("Bob", "Ann", "Depot", 482, True),
        ("Bob", "Ann", "A", 490, False),
        ("Bob", "Ann", "F", 680, True),
        ("Bob", "Ann", "Depot", 690, False),
    ]


def test_staying_in_the_car_is_no_meeting_but_changing_cars_is():
    problem = day(job("A", 1), job("B", 2), workers=3)
    made = plan(
        driver("W1", "drive Depot>A 0 2, serve A 2 12, drive A>B 12 14"),
        driver("W2", "drive B>Depot 20 24"),
        passenger("W3", "ride Depot>A 0 2 W1, ride A>B 12 14 W1, ride B>Depot 20 24 W2"),
    )
    assert [meeting[1:3] for meeting in meetings(day_scene(problem, made))] == [
        ("W1", "Depot"),
        ("W1", "B"),
        ("W2", "B"),
        ("W2", "Depot"),
    ]


def test_a_passenger_with_no_lift_keeps_a_row():
    scene = day_scene(day(job("A", 1)), plan(passenger("W2", "ride Depot>A 0 2, serve A 2 12")))
    assert [(row.who, row.caption) for row in scene.rows] == [("W2", "no lift"), ("W1", "idle")]


def test_overrides_broken_rules_and_likely_delays_become_marks():
    broken = replace(PLAN, violations=(Violation(Rule.WINDOW, "A starts late.", "Ann", "A"),))
    overrides = Overrides(
        pinned_times={"A": 495}, done={"B"}, running_late={"C": 5}, locked={"Bob"}, absent={"Idle"}
    )
    risks = [
        SimpleNamespace(who="Bob", job=name, meeting=meeting, time=675, chance=chance, message="May slip.")
        for name, meeting, chance in (("F", True, 0.6), ("E", False, 0.5), ("D", False, 0.01))
    ]
    scene = day_scene(PROBLEM, broken, overrides, risks)
    assert [marks(scene.notes(name)) for name in "ABCDEF"] == [
        [Mark.BROKEN, Mark.PINNED],
        [Mark.DONE],
        [Mark.LATE],
        [],
        [Mark.RISK],
        [],
    ]
    assert [marks(scene.row(who).notes) for who in ("Ann", "Bob", "Idle")] == [
        [Mark.BROKEN],
        [Mark.LOCKED],
        [Mark.OFF],
    ]
    assert [meeting.site for meeting in scene.risks] == ["F"]


@pytest.mark.parametrize(
    ("who", "time", "expected"),
    [
        ("Ann", 470, None),
        ("Ann", 486, (2, 0)),
        ("Bob", 486, (2, 0)),
        ("Bob", 600, (5, -1)),
        ("Ann drone 1", 612, (8.5, 4.5)),
        ("Ann drone 1", 630, None),
        ("Idle", 600, None),
    ],
)
def test_where_everyone_is(who, time, expected):
    scene = day_scene(PROBLEM, PLAN)
    found = Ground(scene).position(scene.row(who), time)
    assert (found and tuple(found[0])) == (expected and pytest.approx(expected))


def test_people_follow_the_streets_and_drones_fly_straight():
    def round_the_corner(origin, destination, on_foot):
        a, b = PROBLEM.travel.places[origin], PROBLEM.travel.places[destination]
        return [(a.x, a.y), (b.x, a.y), (b.x, b.y)]

    scene = day_scene(replace(PROBLEM, travel=replace(PROBLEM.travel, trace=round_the_corner)), PLAN)
    ground = Ground(scene)
    assert tuple(ground.position(scene.row("Ann"), 600)[0]) == pytest.approx((7.5, 0))
    assert tuple(ground.position(scene.row("Ann drone 1"), 612)[0]) == pytest.approx((8.5, 4.5))


def test_a_passenger_goes_where_the_car_goes():
    made = plan(
        driver("W1", "drive Depot>A 0 10, serve A 10 20, drive A>B 20 30"),
        passenger("W2", "ride Depot>B 0 30 W1, serve B 30 40"),
    )
    scene = day_scene(day(job("A", 0, 4), job("B", 4, 4)), made)
    places = [tuple(Ground(scene).position(scene.row("W2"), time)[0]) for time in (5, 15, 25)]
    assert places == [(0, 2), (0, 4), (2, 4)]


@pytest.mark.parametrize(
    ("after", "before", "start", "gap"),
    [
        ("Depot", "A", 470, (470, 495)),
        ("B", "C", 600, (580, 605)),
        ("E", "F", 675, (650, 680)),  # F is only where Ann picks up Bob
        ("F", "Depot", 700, (680, 700)),
    ],
)
def test_a_slot_lies_between_its_two_places(after, before, start, gap):
    assert day_scene(PROBLEM, PLAN).row("Ann").gap(offer("Ann", after, before, start, 0)) == gap


def test_the_projection_is_web_mercator():
    projection = Projection(geographic=True)
    x, y = projection.to_scene([(180, 85.0511), (24.94, 60.0)]).T
    assert y[0] == pytest.approx(x[0], rel=1e-5)
    place = projection.to_place(x[1], y[1])
    assert (place.x, place.y) == pytest.approx((24.94, 60.0))
    assert projection.km_per_unit(y[1]) == pytest.approx(0.5)
