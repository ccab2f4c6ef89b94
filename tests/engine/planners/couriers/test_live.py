"""A day that is played as it happens."""

from dataclasses import replace

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Do
from engine.model.problem import CannotPlan
from engine.planners.couriers.check import check
from engine.planners.couriers.editor import CourierEditor
from engine.planners.couriers.figures import risks, trips, workload
from engine.planners.couriers.forecast import learn
from engine.planners.couriers.live import PLAIN_INSERTION, LiveDay, Method
from engine.planners.couriers.replay import replay
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.couriers.days import (
    carrier,
    courier,
    day,
    random_day,
    random_sheets,
    request,
    steps,
)

EACH = Budget(iterations=30, threads=1)
METHODS = [PLAIN_INSERTION, Method(squared=True, search=False), Method(balancer=True, search=False), Method()]


def begun(plan, time):
    return [(who, step) for who, step in steps(plan) if step.start < time]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("settings", [{}, {"goal": "time"}, {"goal": "workers"}, {"balance": "yes"}])
@pytest.mark.parametrize("learns", [False, True])
def test_deleting_later_requests_leaves_earlier_decisions_unchanged(method, settings, learns):
    requests, *others = random_sheets(3, 24, 5)
    past = [random_day(9, 60)] * learns
    problem = day(requests, *others, **settings)
    whole = replay(problem, EACH, past=past, method=method)
    assert not check(problem, whole)
    for cut, minutes in ("09:00", 540), ("10:00", 600):
        shorter = day([each for each in requests if each["Released"] < cut], *others, **settings)
        assert begun(whole, minutes) == begun(replay(shorter, EACH, past=past, method=method), minutes) != []


def test_it_cannot_wait_for_a_request_that_it_has_not_seen():
    requests = [
        request("A", (0, 0), (10, 0), released="08:00"),
        request("B", (0, 0), (10, 0), released="08:05"),
    ]
    assert replay(day(requests, [courier("C")]), EACH).totals.driven_km == 30


def test_a_promised_request_is_never_dropped():
    live, promised = LiveDay(problem := random_day(2, 40, 3), EACH, Watcher()), set()
    for now in range(480, 660, 10):
        live.play(now)
        planned = set(trips(problem, live.plan()))
        assert promised <= planned and all(problem.request_named[job].released <= now for job in planned)
        promised = planned
    assert live.plan().unserved


def test_each_method_saves_km_on_the_one_before():
    days = [random_day(seed, 40, 12) for seed in range(3)]
    totals = [
        [replay(each, EACH, method=method).totals for each in days]
        for method in (PLAIN_INSERTION, Method(search=False), Method())
    ]
    km, unserved = (
        [sum(getattr(it, name) for it in each) for each in totals] for name in ("driven_km", "unserved")
    )
    assert km[0] > km[1] > km[2] and unserved[2] <= unserved[0]


def test_relocation_passes_on_a_request_that_is_not_picked_up():
    requests = [
        request("Later", (4, 0), (4, 1), released="08:00", pickup_from="09:00"),
        request("Vans", (4, 0), (4, 1), released="08:10", pickup_from="09:00", vehicle_types="van"),
    ]
    problem = day(
        requests, [courier("Bike", vehicle_type="bike"), courier("Van", (10, 0), vehicle_type="van")]
    )
    assert carrier(replay(problem, EACH, method=Method(relocation=False, search=False)), "Later") == "Bike"
    assert carrier(replay(problem, EACH, method=Method(search=False)), "Later") == "Van"


@pytest.mark.parametrize(
    "method", [replace(PLAIN_INSERTION, balancer=True), replace(PLAIN_INSERTION, squared=True)]
)
def test_the_balancer_and_the_squares_spread_the_work(method):
    requests = [request(f"R{n}", (0, 0), (1, 0), released=f"{9 + n}:00") for n in range(8)]
    problem = day(requests, [courier("A"), courier("B", (-2, 0)), courier("C", (0, 2))])
    most = [
        max(workload(line).km for line in replay(problem, EACH, method=it).timelines)
        for it in (method, PLAIN_INSERTION)
    ]
    assert most[0] < 0.7 * most[1]


def test_a_forecast_holds_what_came_on_most_days():
    def earlier(number):
        regular = request("Lunch", (5, 5), (3 * number, 20), released=f"12:0{number}", load=2)
        return day([regular, request("Odd", (10 + 3 * number, 0), (0, 0), released="09:00")], [courier("C")])

    (expected,) = learn(random_day(0), [earlier(number) for number in range(5)])
    assert (expected.released, expected.load) == (722, 0)
    assert expected.pickup.place == expected.delivery.place and expected.pickup.place.x == 5


def test_a_forecast_makes_a_route_end_where_demand_is_expected():
    requests = [
        request("East", (0, 0), (5, 0), released="09:00"),
        request("West", (0, 0), (-5.2, 0), released="09:00"),
    ]
    problem, past = (
        day(requests, [courier("C")]),
        day([request("X", (9, 0), (9, 1), released="10:00")], [courier("C")]),
    )
    assert steps(replay(problem, EACH))[-1][1].job == "West"
    assert steps(replay(problem, EACH, past=[past]))[-1][1].job == "East"


def test_the_forecast_never_learns_from_the_day_being_played():
    requests, *others = random_sheets(3, 24, 5)
    disguised = day(
        [each | {"Request": f"X{number}"} for number, each in enumerate(requests[:2:-1])], *others
    )
    with pytest.raises(CannotPlan, match="same requests as the day being played"):
        replay(day(requests, *others), EACH, past=[disguised])


@pytest.mark.parametrize("seed", range(3))
def test_a_day_taken_up_again_and_again_from_its_plan_keeps_its_past(seed):
    problem, plan = random_day(seed, 25, 4), None
    for now in range(470, 860, 15):
        live = LiveDay(problem, EACH, Watcher(), start=plan, overrides=Overrides(now=now))
        live.play(now + 15)
        live.move_to(now + 15)
        live.improve()
        before, plan = plan, live.plan()
        assert not check(problem, plan)
        assert not before or begun(before, now) == begun(plan, now)


def test_a_delay_puts_requests_at_risk_and_the_next_minute_passes_them_on():
    requests = [
        request("Now", (1, 0), (2, 0), delivery_to="08:30"),
        request("Next", (3, 0), (4, 0), pickup_from="08:20", delivery_to="08:35"),
    ]
    problem = day(requests, [courier("A"), courier("B", (12, 0))])
    overrides = Overrides(now=481, running_late={"Now pickup": 40})
    held_up = CourierEditor(problem, replay(problem, EACH), overrides).recheck()
    assert [(risk.job, risk.is_late) for risk in risks(problem, held_up, 481)] == [
        ("Now", True),
        ("Next", True),
    ]
    plan = LiveDay(problem, EACH, Watcher(), start=held_up, overrides=overrides).plan()
    assert (carrier(plan, "Now"), carrier(plan, "Next")) == ("A", "B")
    assert [violation.job for violation in check(problem, plan)] == ["Now"]


def test_what_is_on_board_stays_with_its_courier():
    requests = [
        request("A", (1, 0), (9, 0), delivery_from="09:00"),
        request("B", (2, 0), (3, 0), pickup_from="10:00"),
    ]
    problem = day(requests, [courier("C"), courier("D", (50, 0))])
    editor = CourierEditor(problem, replay(problem, EACH), Overrides(now=490))
    assert {(slot.who, slot.pickup) for slot in editor.slots("A")} == {("C", None)}
    with pytest.raises(CannotPlan, match="has set off for A"):
        editor.unplan("A")


def test_deleting_a_finished_request_keeps_the_rest_of_the_past():
    requests = [request(name, (n, 1), (n, 2), released=f"{8 + n}:00") for n, name in enumerate("ABC")]
    played, shorter = replay(day(requests, [courier("K")]), EACH), day(requests[1:], [courier("K")])
    plan = CourierEditor(shorter, played, Overrides(now=700)).recheck()
    assert not plan.violations
    assert [it for it in steps(plan) if it[1].do is not Do.DRIVE] == [
        it for it in steps(played) if it[1].job in ("B", "C")
    ]
