"""The week board: a column for each day, with containers to drag between them."""

from functools import partial

from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import QFrame, QListWidgetItem, QScrollArea

from engine.model.overrides import Overrides
from engine.model.words import counted
from engine.planners.dock import words
from engine.planners.dock.problem import Load
from engine.planners.dock.solution import on_day
from gui.charts.drag import FindSlots
from gui.charts.legend import Key, Legend, mark_keys
from gui.charts.scene import Mark
from gui.planners.dock.column import DayColumn
from gui.planners.dock.drag import TileDrag
from gui.planners.dock.shown import Shown
from gui.planners.dock.tiles import Tile, TileList, draw_tile, tile_width
from gui.selection import Selection
from gui.widgets.boxes import FLUSH, Stretch, as_widget, hbox, vbox
from gui.widgets.view import View

_MOST_CLIENT_KEYS = 8
_MOST_ROWS = 14  # containers on an average day, up to which each gets a line of its own


class WeekBoard(View):
    title = "Week board"

    def __init__(self, selection: Selection, find_slots: FindSlots) -> None:
        super().__init__()
        self.columns: list[DayColumn] = []
        self.legend = Legend()
        self._selection = selection
        self._is_drawing = False
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._row = hbox(margins=FLUSH, spacing=0)
        self._scroll.setWidget(as_widget(self._row))
        self.setLayout(vbox(Stretch(self._scroll), 3, self.legend, 3, margins=FLUSH, spacing=0))
        self.drag = TileDrag(self._scroll, self.columns, find_slots)
        selection.changed.connect(self._follow_selection)

    def display(self, shown: Shown | None, overrides: Overrides) -> None:
        self.drag.cancel()
        self._is_drawing = True
        self._set_days(len(shown.problem.days) if shown else 0)
        if shown:
            self._fill(shown, overrides)
        self._is_drawing = False
        self._follow_selection()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._selection.clear()
        else:
            super().keyPressEvent(event)

    def _fill(self, shown: Shown, overrides: Overrides) -> None:
        problem, week = shown.problem, shown.week
        is_roomy = len(problem.containers) <= _MOST_ROWS * len(problem.days)
        width = None if is_roomy else tile_width(problem.containers)
        for day, column in enumerate(self.columns, 1):
            loaded = on_day(week.containers.values(), day)
            trucks = len(on_day(week.trucks.values(), day))
            tiles = [_tile(shown, overrides, each) for each in loaded]
            tiles.sort(key=lambda tile: tile.colour_number)
            column.name.setText(problem.day_name(day).capitalize())
            column.summary = f"{counted(trucks, 'truck')}, {counted(len(loaded), 'container')}"
            column.say(column.summary)
            column.list.setAccessibleName(f"Containers on {problem.day_name(day)}")
            column.list.display(tiles, width)
        self.legend.set_keys(_keys(shown, [tile for column in self.columns for tile in column.list.tiles]))

    def _set_days(self, count: int) -> None:
        while len(self.columns) > count:
            self._row.removeWidget(self.columns[-1])
            self.columns.pop().deleteLater()
        while len(self.columns) < count:
            self.columns.append(column := DayColumn())
            self._row.addWidget(column, 1)
            tiles = column.list
            tiles.currentItemChanged.connect(self._choose)
            tiles.itemActivated.connect(lambda _: self.activated.emit())
            tiles.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            tiles.customContextMenuRequested.connect(partial(self._ask_for_menu, tiles))
            self.drag.add_source(tiles.viewport(), tiles.name_at)
        if self.columns:
            self.setFocusProxy(self.columns[0].list)

    def _ask_for_menu(self, tiles: TileList, at: QPoint) -> None:
        self.menu_requested.emit(tiles.viewport().mapToGlobal(at))

    def _choose(self, item: QListWidgetItem | None) -> None:
        if item and not self._is_drawing:
            self._selection.select_job(item.text())

    def _follow_selection(self) -> None:
        has_focus = any(column.list.hasFocus() for column in self.columns)
        self._is_drawing = True
        for column in self.columns:
            row = column.list.row_of(self._selection.job)
            column.list.setCurrentRow(row)
            if row >= 0:
                self._scroll.ensureWidgetVisible(column, 0, 0)
                self.setFocusProxy(column.list)
                if has_focus:
                    column.list.setFocus()
        self._is_drawing = False


def _tile(shown: Shown, overrides: Overrides, container: Load) -> Tile:
    name, faults = container.name, shown.faults.get(container.name, [])
    marks = (
        (Mark.BROKEN, shown.faults),
        (Mark.LOCKED, overrides.locked),
        (Mark.PINNED, overrides.pinned_times),
    )
    changed = shown.repacked_containers.get(name, 0)
    packing = f"{words.boxes(changed)} repacked" if changed else "As packed"
    tip = [f"{name} for {container.client}", packing, *faults]
    mark = next((mark for mark, names in marks if name in names), None)
    return Tile(name, shown.client_number[container.client], changed, mark, container.client, "\n".join(tip))


def _keys(shown: Shown, tiles: list[Tile]) -> list[Key]:
    def key(word: str, tile: Tile) -> Key:
        def draw(painter: QPainter, box: QRectF) -> None:
            draw_tile(painter, box, tile)

        return Key(word, draw)

    clients = [key(client, Tile("", number)) for client, number in shown.client_number.items()]
    return [
        *(clients if len(clients) <= _MOST_CLIENT_KEYS else [key("A colour for each client", Tile("", 0))]),
        *([key("Repacked", Tile("", 0, boxes_repacked=1))] if shown.repacked_containers else []),
        *mark_keys({tile.mark for tile in tiles if tile.mark}),
    ]
