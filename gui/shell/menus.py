"""The menu bar and the toolbar."""

from collections.abc import Iterable
from functools import partial
from importlib.metadata import PackageNotFoundError, version

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QSizePolicy, QWidget

from gui.commands import fill
from gui.icons import icon
from gui.shell.workplace import Workplace
from gui.widgets.plain import literal, tell, tool_button, tooltip
from gui.widgets.toolbar import Toolbar


class Menus(QObject):
    def __init__(self, place: Workplace) -> None:
        super().__init__(place)
        self._place, self._desk = place, place.desk
        desk, add = place.desk, place.commands.add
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
        self.menus = [
            self._file_menu(),
            self._edit_menu(),
            self._plan_menu(),
            *place.tools.menus,
            self._view_menu(),
            self._help_menu(),
        ]
        self.toolbar = self._toolbar()
        desk.changed.connect(self._name_undo_and_redo)
        desk.changed.connect(self._show_planners_parts)
        desk.changed.connect(self._show_days)

    def _edit_menu(self) -> QMenu:
        tables = self._place.tools.tables
        return self._menu("&Edit", [self.undo, self.redo, None, *tables.row_commands, None, tables.find_text])

    def _plan_menu(self) -> QMenu:
        place = self._place
        shared = [self.plan, place.day_picker.plan_all, self.stop, place.workspace.repair, self.clear]
        streets = place.streets.actions if place.streets else []
        return self._menu("&Plan", [*shared, None, *place.tools.plan_entries, None, *streets])

    def _view_menu(self) -> QMenu:
        space, add, is_open = self._place.workspace, self._place.commands.add, self._desk.is_open
        fit = add("Show &everything", space.fit, "fit-to-screen-outline", "Ctrl+0", when=is_open)
        onward = add("&Next panel", space.focus_next, keys="F6", when=is_open)
        larger = [
            add(
                f"Enlarge: {view.title}",
                partial(space.enlarge, view),
                keys=f"Ctrl+{number}",
                when=is_open,
                ticked=partial(space.is_enlarged, view),
            )
            for number, view in enumerate(space.views, 1)
        ]
        reset = add("&Reset the layout", space.reset_layout)
        days = self._place.day_picker.view_entries
        entries = [*days, None, *self._place.tools.view_entries, fit, onward, None, *larger, reset]
        menu = self._menu("&View", entries)
        for command in larger:
            menu.aboutToShow.connect(command.refresh)
        return menu

    def _help_menu(self) -> QMenu:
        add, show = self._place.commands.add, partial(tell, self._place, warning=False)
        show_guide = partial(show, "Quick guide", self._desk.presenter.guide)
        guide = add("&Quick guide", show_guide, "help-circle-outline", "F1")
        about = add("&About Ridealong", lambda: show("About Ridealong", _about()))
        return self._menu("&Help", [guide, about])

    def _file_menu(self) -> QMenu:
        place = self._place
        opening, saving, out = place.opening, place.saving, place.exporting
        samples = self._menu("Sa&mples", opening.samples)
        leave = place.commands.add("&Quit", lambda: place.window().close(), keys="Ctrl+Q")
        groups = (
            (opening.open, opening.preview, opening.recent, samples, opening.template, opening.reload),
            (saving.save, saving.save_as, saving.keep, saving.forget),
            (out.export, out.pictures, out.print),
            (opening.close, leave),
        )
        return self._menu("&File", [entry for group in groups for entry in (*group, None)][:-1])

    def _menu(self, title: str, entries: Iterable[QAction | QMenu | None]) -> QMenu:
        return fill(QMenu(title, self._place), entries)

    def _toolbar(self) -> Toolbar:
        place = self._place
        files = [place.opening.open, place.saving.save]
        bar = Toolbar([files, [self.stop], *([action] for action in reversed(place.tools.toolbar_actions))])
        bar.addActions(files)
        bar.addSeparator()
        self._day_parts = bar.addWidget(place.day_picker), bar.addSeparator()
        self.plan.setIcon(icon("play", "on_accent"))
        self.plan.setIconVisibleInMenu(False)
        self.plan_button = tool_button(self.plan)
        self.plan_button.setProperty("primary", True)
        bar.addWidget(self.plan_button)
        bar.addAction(self.stop)
        if place.tools.choices:
            bar.addWidget(place.tools.choices)
        bar.addSeparator()
        for command in (self.undo, self.redo):
            bar.addWidget(tool_button(command, with_text=False))
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        bar.addWidget(gap)
        if place.tools.toolbar_actions:
            bar.addActions(place.tools.toolbar_actions)
            bar.addSeparator()
        bar.addAction(place.exporting.export)
        return bar

    def _show_planners_parts(self) -> None:
        """The start screen belongs to no planner."""
        self.toolbar.setVisible(self._desk.is_open())
        for menu in self._place.tools.menus:
            menu.menuAction().setVisible(self._desk.is_open())

    def _show_days(self) -> None:
        is_dated = self._desk.document.date is not None
        if is_dated != self._day_parts[0].isVisible():
            for part in self._day_parts:
                part.setVisible(is_dated)
            self.toolbar.fit()

    def _name_undo_and_redo(self) -> None:
        labels = self._desk.document.labels
        for command, verb, what in zip((self.undo, self.redo), ("Undo", "Redo"), labels, strict=True):
            text = f"{verb}: {what}" if what else verb
            command.setText(f"&{literal(text)}")
            command.setToolTip(tooltip(text))


def _about() -> str:
    try:
        release = version("ridealong")
    except PackageNotFoundError:
        release = "(not installed)"
    return (
        f"Ridealong {release}\n\n"
        "Plans the day for workers who drive, walk, share cars and launch drones; "
        "also couriers, long hauls and cross-docks. "
        "Addresses stay on this computer, unless you turn on a map or routing service."
    )
