import threading

import numpy as np
import pytest

from engine.model.travel import Place
from engine.search.watcher import Stopped, Watcher
from importers.findings import InputError
from importers.services import osrm as client
from importers.streets.source import TravelSource
from tests.importers.streets.servers import metres, osrm, serving
from tests.importers.streets.towns import survey

PLACES = Place(10, 60), Place(10.01, 60), Place(10.01, 60.01)


@pytest.mark.parametrize(("count", "cells"), [(250, 10_000), (101, 10_000), (40, 150)])
def test_blocks_add_up_to_the_exact_matrix(count, cells):
    points = [(round(10 + n % 17 / 1000, 6), round(60 + n / 5000, 6)) for n in range(count)]
    with serving(osrm(cells=cells)) as server:
        driving = survey(TravelSource(car_server=server.url), *(Place(*p) for p in points)).travel.driving
    expected = np.array([[metres(start, end) for end in points] for start in points]) / 1000
    assert driving.km == pytest.approx(expected, rel=1e-6)
    assert driving.minutes == pytest.approx(expected * 60 / 36, rel=1e-6)
    assert count != 250 or len(server.asked) == 9


def test_a_request_has_longitude_first_and_names_the_program():
    with serving(osrm()) as server:
        travel = survey(TravelSource(car_server=f"{server.url}/car/?key=1"), *PLACES).travel
    ((path, headers),) = server.asked
    assert path.startswith("/car/table/v1/driving/10.000000,60.000000;") and "key=1" in path
    assert headers["User-Agent"].startswith("Ridealong/")
    assert "walking times are estimates" in travel.note


def test_null_is_unreachable_never_zero():
    def distance(start, end):
        return None if (start, end) == ((10, 60), (10.01, 60)) else metres(start, end)

    with serving(osrm(distance=distance)) as server:
        driving = survey(TravelSource(car_server=server.url), *PLACES).travel.driving
    assert (
        np.argwhere(np.isinf(driving.minutes)).tolist()
        == np.argwhere(np.isinf(driving.km)).tolist()
        == [[0, 1]]
    )


def test_a_place_that_the_server_moves_far_is_named():
    with serving(osrm(snap=lambda point: (point[0], 60))) as server:
        result = survey(TravelSource(car_server=server.url), *PLACES)
    assert result.faults == {2: "It lies 1.1 km from the nearest street."}


@pytest.mark.parametrize(("served", "walked", "warned"), [(5, 5, False), (36, 4, True)])
def test_car_times_for_walking_give_a_warning(served, walked, warned):
    with serving(osrm(served)) as server:
        result = survey(TravelSource(foot_server=server.url), *PLACES)
    assert result.travel.walking.minutes[0, 1] == pytest.approx(0.55 * 60 / walked)
    assert any("seems to serve cars" in finding.message for finding in result.findings) == warned


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((400, {"code": "NoSegment", "message": "No segment for 1"}), "NoSegment .No segment for 1"),
        ((400, {"code": "TooBig"}), "TooBig"),
        ((502, b"<html>Bad gateway</html>"), "HTTP 502"),
        ((200, b"<html>Log in</html>"), "not an OSRM table"),
        ((200, {"code": "Ok", "durations": [[0]], "distances": [[0]]}), "not an OSRM table"),
    ],
)
def test_a_bad_answer_names_the_server_and_the_cause(answer, cause):
    with (
        serving(lambda _: answer) as server,
        pytest.raises(InputError, match=f"driving, {server.url}.*{cause}"),
    ):
        survey(TravelSource(car_server=server.url), *PLACES)


def test_an_address_without_http_is_refused():
    with pytest.raises(InputError, match="must look like http"):
        survey(TravelSource(car_server="my server"), *PLACES)


def test_a_silent_server_times_out(monkeypatch):
    monkeypatch.setattr(client, "TIME_OUT", 0.05)
    over = threading.Event()
    with serving(lambda _: over.wait(10) and (200, {})) as server:
        with pytest.raises(InputError, match="did not answer"):
            survey(TravelSource(car_server=server.url), *PLACES)
        over.set()


def test_stop_does_not_wait_for_the_answer():
    watcher, over = Watcher(), threading.Event()
    with serving(lambda _: watcher.stop.set() or (over.wait(10) and (200, {}))) as server:
        with pytest.raises(Stopped):
            survey(TravelSource(car_server=server.url, watcher=watcher), *PLACES)
        over.set()


def test_routes_follow_the_servers_line_and_stay_straight_when_it_fails():
    tables = osrm()
    with serving(lambda path: (200, b"") if "route/v1/driving/10.01" in path else tables(path)) as server:
        travel = survey(TravelSource(car_server=server.url), *PLACES).travel
        assert (10.01, 60) in travel.path(0, 2, False)
        assert travel.path(2, 0, False) == [(10.01, 60.01), (10, 60)]


def test_routes_can_come_in_the_background():
    came = threading.Event()
    with serving(osrm()) as server:
        travel = survey(TravelSource(car_server=server.url, on_route=came.set), *PLACES).travel
        travel.path(0, 2, False)
        assert came.wait(10)
    assert (10.01, 60) in travel.path(0, 2, False)
