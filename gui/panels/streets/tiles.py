"""Map tiles from a server that the user names.

As tile servers' policies ask, it names the program, fetches only what is in view, two at a time, and keeps
tiles for as long as the server says, or else for a week.
"""

import math
from typing import NamedTuple

import pyqtgraph as pg
from PySide6 import QtNetwork
from PySide6.QtCore import QDateTime, QIODevice, QRectF, QUrl, Signal
from PySide6.QtGui import QImage, QPainter
from PySide6.QtNetwork import QNetworkAccessManager, QNetworkReply, QNetworkRequest
from PySide6.QtWidgets import QStyleOptionGraphicsItem, QWidget

from gui import theme
from gui.charts.strokes import faded
from gui.panels.streets.layer import WORLD, Layer, draw_image
from importers import folders
from importers.services.web import USER_AGENT

_SIDE = 256  # pixels
_DEEPEST_ZOOM = 19
_AT_ONCE = 2
_IN_MEMORY = 400
_TIME_OUT = 15_000  # ms
_GO_AWAY = (401, 403, 418, 429)


class Tile(NamedTuple):
    z: int
    x: int
    y: int  # from the north

    @property
    def area(self) -> QRectF:
        side = WORLD / 2**self.z
        return QRectF(self.x * side - WORLD / 2, WORLD / 2 - (self.y + 1) * side, side, side)

    def url(self, template: str) -> QUrl:
        for name, value in {**self._asdict(), "s": "a", "r": ""}.items():
            template = template.replace(f"{{{name}}}", str(value))
        return QUrl(template)


def tiles_in(area: QRectF, scale: float) -> list[Tile]:
    """At the zoom nearest to the view's, from the middle outwards."""
    zoom = min(max(round(math.log2(scale * WORLD / _SIDE)), 0), _DEEPEST_ZOOM)

    def numbers(low: float, high: float) -> range:
        first, last = (math.floor((edge / WORLD + 0.5) * 2**zoom) for edge in (low, high))
        return range(max(first, 0), min(last + 1, 2**zoom))

    across, down = numbers(area.left(), area.right()), numbers(-area.bottom(), -area.top())
    tiles = [Tile(zoom, x, y) for x in across for y in down]
    return sorted(tiles, key=lambda tile: (tile.area.center() - area.center()).manhattanLength())


class _DiskCache(QtNetwork.QNetworkDiskCache):
    def prepare(self, details: QtNetwork.QNetworkCacheMetaData) -> QIODevice:
        if not details.expirationDate().isValid():
            details.setExpirationDate(QDateTime.currentDateTimeUtc().addDays(7))
        return super().prepare(details)


class TileLayer(Layer):
    failed = Signal(str)  # once for each address

    def __init__(self, view_box: pg.ViewBox) -> None:
        super().__init__(view_box, delay=200)
        self._template = ""
        self._network: QNetworkAccessManager | None = None
        self._images: dict[Tile, QImage] = {}
        self._asked: dict[QNetworkReply, Tile] = {}
        self._missing: set[Tile] = set()
        self._turned_away = False

    def show_tiles(self, template: str) -> None:
        """An empty address turns them off."""
        if template != self._template:
            abandoned, self._asked = self._asked, {}
            for reply in abandoned:
                reply.abort()
            self._template, self._images, self._missing, self._turned_away = template, {}, set(), False
            self.setVisible(bool(template))
            self.catch_up_soon()

    def catch_up(self) -> None:
        if not self._template or self._turned_away:
            return
        settled = {*self._images, *self._missing, *self._asked.values()}
        wanted = [tile for tile in tiles_in(*self.view()[:2]) if tile not in settled]
        for tile in wanted[: _AT_ONCE - len(self._asked)]:
            request = QNetworkRequest(tile.url(self._template))
            request.setHeader(QNetworkRequest.KnownHeaders.UserAgentHeader, USER_AGENT)
            request.setTransferTimeout(_TIME_OUT)
            self._asked[self._connection().get(request)] = tile

    def paint(
        self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None
    ) -> None:
        area, scale, _ = self.view()
        for tile in sorted(set(filter(None, map(self._sharpest, tiles_in(area, scale))))):
            draw_image(painter, tile.area, self._images[tile])
        veil = faded(theme.colours().surface, 0.72 if theme.colours() is theme.DARK else 0.4)
        painter.fillRect(area, veil)  # so that the routes stand out

    def _sharpest(self, tile: Tile) -> Tile | None:
        """The tile itself or, until that has come, a coarser one that covers it."""
        covering = (Tile(tile.z - up, tile.x >> up, tile.y >> up) for up in range(5))
        return next((other for other in covering if other in self._images), None)

    def _connection(self) -> QNetworkAccessManager:
        if not self._network:
            self._network = QNetworkAccessManager(self)
            cache = _DiskCache(self._network)
            cache.setCacheDirectory(str(folders.cache() / "tiles"))
            cache.setMaximumCacheSize(300 * 2**20)
            self._network.setCache(cache)
            self._network.finished.connect(self._take)
        return self._network

    def _take(self, reply: QNetworkReply) -> None:
        reply.deleteLater()
        tile = self._asked.pop(reply, None)
        if not tile:
            return
        answered = reply.error() == QNetworkReply.NetworkError.NoError
        image = QImage.fromData(reply.readAll()) if answered else QImage()
        if image.isNull():
            self._give_up(tile, reply)
        else:
            self._images[tile] = image
            if len(self._images) > _IN_MEMORY:
                del self._images[next(iter(self._images))]
            self.update()
        if not self._timer.isActive():  # a view that is still moving needs no tiles yet
            self.catch_up()

    def _give_up(self, tile: Tile, reply: QNetworkReply) -> None:
        status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
        cause = "its answer is no picture" if status == 200 else f"it answered HTTP {status}"
        self._turned_away |= status in _GO_AWAY
        if not self._missing:
            server = QUrl(self._template).host()
            self.failed.emit(f"No map tiles from {server}: {cause if status else reply.errorString()}.")
        self._missing.add(tile)
