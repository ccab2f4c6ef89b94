from dataclasses import replace

from engine.model.plan import Plan
from exporters import report_of
from exporters.itinerary import Act
from tests.engine.planners.day.days import day, driver, job, passenger, plan
from tests.exporters import plans


def told(problem, made, who):
    report = report_of(problem, made)
    return [f"{report.when(entry)} {entry.text}" for entry in report.itinerary(who)]


def test_a_driver_is_told_whom_to_drop_off_and_fetch():
    assert told(*plans.carpool(), "W1") == [
        "08:00 Pick up W2 at Depot",
        "08:00–08:04 Drive from Depot to A, 2.0 km",
        "08:04 Drop off W2 at A",
        "08:04–08:08 Drive to C, 2.0 km",
        "08:08–08:13 Park at C",
        "08:13–08:33 Do C",
        "08:33–08:36 Leave the car at C and walk to D, 200 m",
        "08:36–08:56 Do D",
        "08:56–08:59 Walk back to the car at C, 200 m",
        "08:59–09:29 Take your break",
        "09:29–09:34 Drive to B, 2.0 km",
        "09:34–10:00 Wait for W2",
        "10:00 Pick up W2 at B",
        "10:00–10:03 Drive to T, 1.1 km",
        "10:03 Drop off W2 at T",
        "10:03–10:18 Do T together with W2",
        "10:18 Pick up W2 at T",
        "10:18–10:20 Drive back to Depot, 1.0 km",
        "10:20 Drop off W2 at Depot",
    ]


def test_a_passenger_is_told_who_picks_them_up():
    assert told(*plans.carpool(), "W2") == [
        "08:00–08:04 Ride with W1 from Depot to A",
        "08:04–08:34 Do A",
        "08:34–08:40 Walk to B, 400 m",
        "08:40–09:00 Wait until B's window opens",
        "09:00–10:00 Do B",
        "10:00–10:03 W1 picks you up at B: ride to T",
        "10:03–10:18 Do T together with W1",
        "10:18–10:20 W1 picks you up at T: ride to Depot",
    ]


def test_a_driver_is_told_when_to_launch_and_collect():
    assert told(*plans.parcels(), "W1")[1:-1] == [
        "08:04–08:14 Do A",
        "08:14 Launch drone 1 at A with the parcel for P",
        "08:14–08:18 Drive to B, 2.0 km",
        "08:18–08:28 Do B",
        "08:20 Collect drone 1 at B, back from P",
    ]
    assert told(*plans.parcels(), "W1 drone 1")[-1] == "08:18–08:20 Fly back to W1 at B, 1.4 km"


def test_the_next_day_is_marked():
    assert "02:00 (+1)–02:30 (+1) Do N" in told(*plans.overnight(), "W1")


def test_a_passenger_who_stays_in_the_car_is_told_why_the_ride_is_long():
    made = plan(
        driver("W1", "drive Depot>A 480 484, serve A 484 494, drive A>B 494 498"),
        passenger("W2", "ride Depot>B 480 498 W1"),
    )
    (line,) = told(day(job("A"), job("B")), made, "W2")
    assert line.endswith("On the way, W1 does A")


def test_jobs_at_one_address_need_no_trip_between_them():
    made = plan(driver("W1", "serve A 484 494, drive A>B 494 494, serve B 494 494"))
    assert told(day(job("A"), job("B")), made, "W1") == ["08:04–08:14 Do A", "08:14 Do B"]


def test_a_day_at_the_depots_own_address_still_has_its_start_and_end():
    made = plan(driver("W1", "drive Depot>A 480 480, serve A 480 490, drive A>Depot 490 490"))
    lines = told(day(job("A")), made, "W1")
    assert lines == ["08:00 Drive from Depot to A", "08:00–08:10 Do A", "08:10 Drive back to Depot"]


def test_a_missing_lift_is_said_and_not_hidden():
    made = plan(passenger("W2", "ride Depot>A 480 484, serve A 484 494"))
    assert "No lift is arranged from Depot to A" in told(day(job("A")), made, "W2")[0]


def test_passengers_who_get_in_together_share_a_line():
    problem, made = plans.carpool()
    made = replace(made, timelines=(*made.timelines, replace(made.timelines[1], who="W3")))
    first = report_of(problem, made).itinerary("W1")[0]
    assert (first.act, first.company, first.text) == (Act.FETCH, ("W2", "W3"), "Pick up W2 and W3 at Depot")


def test_the_idle_have_no_itinerary():
    problem, made = plans.carpool()
    assert report_of(problem, made).itinerary("W3") == []
    assert report_of(problem, Plan()).schedules == {}
