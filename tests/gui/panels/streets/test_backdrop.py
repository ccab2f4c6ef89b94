import itertools

import numpy as np
import pytest
from PySide6.QtCore import QBuffer, QPoint
from PySide6.QtGui import QColor, QFont, QImage

from gui.panels.streets.choice import Choice
from gui.panels.streets.street_names import place_names
from gui.panels.streets.tiles import Tile, tiles_in
from tests.gui.panels.streets.conftest import LEFT, jobs_at
from tests.importers.streets.servers import serving

DAY = jobs_at((0, 0), (8, 0), (8, 8), (0, 8))


def colour_at(window, east, north):
    origin, far = window.map.job_point("J1"), window.map.job_point("J3")
    point = origin + QPoint(round((far - origin).x() * east / 8), round((far - origin).y() * north / 8))
    return window.map.canvas.grab().toImage().pixelColor(point)


def test_water_and_parks_lie_where_they_are_also_after_a_pan(bench, town, qtbot):
    town.grid().way((0.5, 2.5), (1.5, 2.5), (1.5, 3.5), (0.5, 3.5), (0.5, 2.5), natural="water")
    town.way((4.5, 6.5), (5.5, 6.5), (5.5, 7.5), (4.5, 7.5), (4.5, 6.5), leisure="park")
    window = bench(Choice(str(town.save())))
    window.open(DAY)
    qtbot.waitUntil(lambda: window.streets.base_map.is_current)
    lake, park, land = seen = [colour_at(window, *position) for position in ((1, 3), (5, 7), (5, 3))]
    assert lake.blue() > lake.green() > lake.red() and park.green() > park.blue() and land not in (lake, park)
    qtbot.mousePress(window.map.canvas, LEFT, pos=QPoint(30, 300))
    qtbot.mouseMove(window.map.canvas, QPoint(130, 320))
    assert [colour_at(window, *position) for position in ((1, 3), (5, 7), (5, 3))] == seen
    assert window.streets.base_map.is_current  # nothing had to be drawn again


@pytest.mark.parametrize("seed", range(3))
def test_street_names_touch_neither_each_other_nor_a_job(qapp, seed):
    chance = np.random.default_rng(seed)
    segments, jobs = chance.uniform(0, 700, (120, 2, 2)), chance.uniform(0, 700, (30, 2))
    texts = [f"Street number {number}" for number in range(120)]
    names = place_names(segments, np.arange(120), np.zeros(120, int), texts, QFont(), jobs)
    assert 5 < len(names) < 120
    assert all(a.outline().intersected(b.outline()).isEmpty() for a, b in itertools.combinations(names, 2))
    for name in names:
        back = name.placing.inverted()[0]
        assert name.placing.m11() >= 0  # never upside down
        assert not any(name.box.contains(*back.map(x, y)) for x, y in jobs.tolist())


def red_tile(_):
    image, buffer = QImage(256, 256, QImage.Format.Format_RGB32), QBuffer()
    image.fill(QColor("red"))
    image.save(buffer, "PNG")
    return 200, buffer.data().data()


def tiled(bench, server):
    window = bench(Choice(use_tiles=True, tile_url=server.url + "/{z}/{x}/{y}.png"))
    window.open(DAY)
    return window


def is_red(window):
    return all(
        colour_at(window, *at).red() > colour_at(window, *at).blue() + 50 for at in ((1, 1), (7, 6), (1, 7))
    )


def test_only_the_tiles_in_view_are_fetched_and_only_once(bench, qtbot):
    with serving(red_tile) as server:
        window = tiled(bench, server)
        in_view = {"/{}/{}/{}.png".format(*tile) for tile in tiles_in(*window.streets.tiles.view()[:2])}
        qtbot.waitUntil(lambda: len(server.asked) == len(in_view) and is_red(window))
        qtbot.waitUntil(lambda: not window.streets.tiles._asked)
        again = tiled(bench, server)
        qtbot.waitUntil(lambda: is_red(again))
    assert sorted(path for path, _ in server.asked) == sorted(in_view)
    assert all(headers["User-Agent"].startswith("Ridealong/") for _, headers in server.asked)


def test_tiles_are_numbered_as_on_the_web(bench):
    window = bench()
    window.open(DAY)
    centre = window.map.view_box.viewRect().center()
    assert Tile(10, 540, 297).area.contains(centre)  # 10° east, 60° north


def test_a_server_that_turns_us_away_is_named_and_left_alone(bench, qtbot):
    with serving(lambda _: (429, b"")) as server:
        window = tiled(bench, server)
        qtbot.waitUntil(lambda: bool(window.said) and not window.streets.tiles._asked)
        window.streets.tiles.catch_up()
        assert not window.streets.tiles._asked
    assert window.said == ["No map tiles from 127.0.0.1: it answered HTTP 429."]
    assert len(server.asked) <= 2
