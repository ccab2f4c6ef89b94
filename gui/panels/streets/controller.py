"""The window's streets: the user's choice of sources, the map's backdrop, and the review of addresses."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QCoreApplication, QObject, QPoint, QSettings, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from engine.model.problem import Problem
from engine.model.travel import Place
from engine.streets.extract import ATTRIBUTION
from gui.charts.route_map import MapView
from gui.document.presenter import Presenter
from gui.icons import icon
from gui.panels.streets.base_map import BaseMap
from gui.panels.streets.choice import Choice
from gui.panels.streets.review import AddressReview
from gui.panels.streets.sources_dialog import SourcesDialog
from gui.panels.streets.tiles import TileLayer
from gui.widgets.waiting import wait_for
from importers.findings import Finding, InputError, SourceError
from importers.streets.corrections import remember
from importers.streets.source import NeedsTime, TravelSource
from importers.streets.survey import Match
from importers.tables import Tables

Built = tuple[Problem, list[Finding]]


class Streets(QObject):
    changed = Signal()  # a source or a pin: the problem is to be built again
    table_added = Signal(object)  # a Table named Travel
    said = Signal(str)  # a problem that needs no answer
    _route_came = Signal()

    def __init__(self, window: QWidget, map_view: MapView, presenter: Presenter[Any]) -> None:
        super().__init__(window)
        self._window, self._map, self._presenter = window, map_view, presenter
        self._read = presenter.reader.read
        self.base_map, self.tiles = BaseMap(map_view.view_box), TileLayer(map_view.view_box)
        self.review = AddressReview(window)
        self._choose = QAction(icon("map-outline"), "&Streets and travel times…", self, iconText="Streets")
        self._review = QAction(icon("map-marker-question-outline"), "&Review addresses…", self, enabled=False)
        self.actions = [self._choose, self._review]
        self._problem: Problem | None = None
        self._names: dict[str, list[str]] = {}  # at each address
        self._failure: list[Finding] = []  # of the source, which is not tried again for the same places
        self._failed_for: tuple[Place, ...] = ()
        self._plain = self._used = TravelSource()
        self._use(Choice.load(QSettings()))
        self._connect()

    @property
    def doubtful(self) -> int:
        """How many addresses need a look."""
        return sum(bool(match.doubt) for match in self._matches.values())

    def build(self, tables: Tables) -> Built:
        """Builds the problem, with progress and Stop. Estimates stand in for a map or a server that fails."""
        built = self._estimated(tables) if self._failure else None
        if built and tuple(self._presenter.places(built[0])) == self._failed_for:
            return built
        while True:
            try:
                return self._built(tables)
            except SourceError as error:
                self._failure = [replace(finding, fatal=False) for finding in error.findings]
                if built := self._estimated(tables):
                    self._failed_for = tuple(self._presenter.places(built[0]))
                    self.said.emit(f"{error} Travel times are estimates for now.")
                    return built
                self._failure = []
                if not self._ask(str(error)):
                    raise

    def show(self, problem: Problem | None) -> None:
        self._problem = problem
        places = self._presenter.places(problem) if problem else ()
        geographic = bool(places)
        survey = self._used.latest
        extract = (survey.extract if survey else self._used.extract) if geographic else None
        tiled = geographic and self._choice.use_tiles and not extract
        self.base_map.show_map(extract, places)
        self.tiles.show_tiles(self._choice.tile_url if tiled else "")
        self._map.set_backdrop(ATTRIBUTION if extract else self._choice.tile_credit if tiled else "")
        self._show_matches()

    def choose(self) -> None:
        if self._ask():
            self.changed.emit()

    def take_saved_choice(self) -> None:
        self._use(Choice.load(QSettings()))
        self.changed.emit()

    def review_addresses(self) -> None:
        if not self.review.isVisible():
            self.review.move(self._window.window().geometry().topLeft() + QPoint(12, 120))  # clear of the map
        self.review.show()
        self.review.activateWindow()
        self._show_pin(self.review.address)

    def close(self) -> None:
        self.base_map.close()
        self.tiles.show_tiles("")

    @property
    def _matches(self) -> dict[str, Match]:
        found = self._used.latest or self._used.latest_located
        return dict(found.matches) if found and self._problem else {}

    def _connect(self) -> None:
        self._choose.triggered.connect(self.choose)
        self._review.triggered.connect(self.review_addresses)
        self.tiles.failed.connect(self.said)
        self.review.picked.connect(self._show_pin)
        self.review.pinned.connect(self._pin)
        self.review.finished.connect(self._map.hide_pin)
        self._map.pin_moved.connect(self._pin_moved)
        self._map.restyled.connect(self.base_map.catch_up_soon)
        redraw = QTimer(self, singleShot=True, interval=300)
        redraw.timeout.connect(self._map.retrace)
        self._route_came.connect(redraw.start)
        if app := QCoreApplication.instance():
            app.aboutToQuit.connect(self.close)

    def _use(self, choice: Choice) -> None:
        self._choice = choice
        self._failure = []
        map_file = Path(choice.map_file) if choice.map_file else None
        self.source = TravelSource(map_file, *choice.servers, on_route=self._route_came.emit)

    def _ask(self, reason: str = "") -> bool:
        dialog = SourcesDialog(self._window, self._choice, reason)
        dialog.exec()
        dialog.deleteLater()
        if not dialog.result():
            return False
        self._use(dialog.choice)
        dialog.choice.save(QSettings())
        if table := dialog.table:
            QTimer.singleShot(0, self, lambda: self.table_added.emit(table))  # not in the middle of a build
        return True

    def _built(self, tables: Tables) -> Built:
        source = self.source
        built = None
        if not self._presenter.is_large(tables):
            with suppress(NeedsTime):
                built = self._read(tables, replace(source, instant=True))
        built = built or wait_for(
            self._window, lambda watcher: self._read(tables, replace(source, watcher=watcher))
        )
        self._used, self._failure = source, []
        return built

    def _estimated(self, tables: Tables) -> Built | None:
        try:
            problem, findings = self._read(tables, self._plain)
        except InputError:
            return None
        self._used = self._plain
        return problem, [*self._failure, *findings]

    def _show_matches(self) -> None:
        self._names = {}
        for address, name in self._presenter.addresses(self._problem) if self._problem else ():
            self._names.setdefault(address, []).append(name)
        matches = self._matches
        self._review.setEnabled(bool(matches))
        count = f" ({self.doubtful})" if self.doubtful else ""
        self._review.setText(f"&Review addresses{count}…")
        self.review.show_matches(matches, self._names)
        if not matches:
            self.review.close()

    def _show_pin(self, address: str) -> None:
        if self.review.isVisible() and address in self._names.keys() & self._matches:
            self._map.show_pin(self._names[address][0], self._matches[address].place)
        else:
            self._map.hide_pin()

    def _pin_moved(self, to: Place) -> None:
        # The map is still handling the release of the mouse.
        address, place = self.review.address, Place(round(to.x, 7), round(to.y, 7))
        QTimer.singleShot(0, self, lambda: self._pin(address, place))

    def _pin(self, address: str, place: Place | None) -> None:
        try:
            remember({address: place})
        except OSError as error:
            self.review.complain(f"The pin cannot be saved: {error.strerror}.")
        else:
            self.changed.emit()
