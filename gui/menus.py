"""The menu bar and the toolbar."""

from collections.abc import Iterable
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QWidget

from gui.commands import Commands, fill, literal
from gui.icons import icon
from gui.widgets.plain import tell, tool_button, tooltip

if TYPE_CHECKING:
    from gui.window import MainWindow

_GUIDE = """\
In the morning
1. Drop your workbook on the window.
2. Press Plan. Stop keeps the best plan so far.
3. Drag jobs on the Gantt chart or the map, or select one and choose Job > Move to.
4. Export or print the schedules.

During the day
1. Press During the day, and set the time.
2. Mark what is done, late or cancelled and who is absent, or add a job.
3. Press Replan the rest. To phone lists whose day has changed.

Right-click a job or a worker for all that you can do to it. Undo takes back anything."""


class Menus(QObject):
    def __init__(self, window: "MainWindow", commands: Commands) -> None:
        super().__init__(window)
        self._window, self._desk = window, window.desk
        desk, add = window.desk, commands.add
        self.plan = add("&Plan", desk.search, "play", "Ctrl+Shift+P F9", when=desk.can_plan)
        self.stop = add(
            "&Stop",
            desk.runner.stop,
            "stop",
            "Esc",
            tip="Stop, and keep the best plan",
            when=lambda: desk.runner.busy,
        )
        self.undo = add(
            "&Undo",
            lambda: desk.change(desk.document.undo),
            "undo",
            QKeySequence.StandardKey.Undo,
            when=lambda: desk.is_idle() and bool(desk.document.labels[0]),
        )
        self.redo = add(
            "&Redo",
            lambda: desk.change(desk.document.redo),
            "redo",
            "Ctrl+Y Ctrl+Shift+Z",
            when=lambda: desk.is_idle() and bool(desk.document.labels[1]),
        )
        self.clear = add("C&lear the plan", lambda: desk.change(desk.document.clear_plan), when=desk.has_plan)
        self._add_menus(commands)
        window.addToolBar(self._toolbar())
        desk.changed.connect(self._name_undo_and_redo)

    def _add_menus(self, commands: Commands) -> None:
        window, add = self._window, commands.add
        tools, space, tables = window.tools, window.workspace, window.workspace.tables
        edit = [
            self.undo,
            self.redo,
            None,
            tables.add,
            tables.edit,
            tables.paste,
            tables.delete,
            None,
            tables.find_text,
        ]
        plan = [
            self.plan,
            self.stop,
            space.repair,
            self.clear,
            None,
            *tools.plan_entries,
            None,
            *window.streets.actions,
        ]
        view = [
            space.gantt.play_action,
            add(
                "&Fit the map and the chart",
                space.fit,
                "fit-to-screen-outline",
                "Ctrl+0",
                when=self._desk.is_open,
            ),
            add("&Next panel", space.focus_next, keys="F6", when=self._desk.is_open),
            None,
            add("&Reset the layout", space.reset_layout),
        ]
        guide = add(
            "&Quick guide", partial(tell, window, "Quick guide", _GUIDE, False), "help-circle-outline", "F1"
        )
        about = add("&About Ridealong", self._about)
        menus = [
            self._menu("&Edit", edit),
            self._menu("&Plan", plan),
            *tools.menus,
            self._menu("&View", view),
        ]
        for menu in (self._file_menu(commands), *menus, self._menu("&Help", [guide, about])):
            window.menuBar().addMenu(menu)

    def _file_menu(self, commands: Commands) -> QMenu:
        opening, saving, out = self._window.opening, self._window.saving, self._window.exporting
        samples = self._menu("Sa&mples", opening.samples)
        leave = commands.add("&Quit", self._window.close, keys="Ctrl+Q")
        return self._menu(
            "&File",
            [
                *(
                    opening.open,
                    opening.preview,
                    opening.recent,
                    samples,
                    opening.template,
                    opening.reload,
                    None,
                ),
                *(saving.save, saving.save_as, saving.keep, saving.forget, None),
                *(out.export, out.pictures, out.print, None),
                *(opening.close, leave),
            ],
        )

    def _menu(self, title: str, entries: Iterable[QAction | QMenu | None]) -> QMenu:
        return fill(QMenu(title, self._window), entries)

    def _toolbar(self) -> QToolBar:
        window = self._window
        bar = QToolBar("Toolbar", movable=False, iconSize=QSize(18, 18))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar.toggleViewAction().setVisible(False)
        bar.addActions([window.opening.open, window.saving.save])
        bar.addSeparator()
        self.plan.setIcon(icon("play", "on_accent"))
        self.plan.setIconVisibleInMenu(False)
        self.plan_button = tool_button(self.plan)
        self.plan_button.setProperty("primary", True)
        bar.addWidget(self.plan_button)
        bar.addAction(self.stop)
        bar.addWidget(window.tools.choices)
        bar.addSeparator()
        for command in (self.undo, self.redo):
            bar.addWidget(tool_button(command, with_text=False))
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        bar.addWidget(gap)
        bar.addActions(window.tools.toolbar_actions)
        bar.addSeparator()
        bar.addAction(window.exporting.export)
        return bar

    def _name_undo_and_redo(self) -> None:
        for command, verb, what in zip(
            (self.undo, self.redo), ("Undo", "Redo"), self._desk.document.labels, strict=True
        ):
            text = f"{verb}: {what}" if what else verb
            command.setText(f"&{literal(text)}")
            command.setToolTip(tooltip(text))

    def _about(self) -> None:
        try:
            release = version("ridealong")
        except PackageNotFoundError:
            release = "(not installed)"
        text = (
            f"Ridealong {release}\n\n"
            "Plans the day for workers who drive, walk, share cars and launch drones. "
            "Addresses stay on this computer, unless you turn on a map or routing service."
        )
        tell(self._window, "About Ridealong", text, warning=False)
