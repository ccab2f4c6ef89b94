"""Menu and toolbar actions that know when they apply."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QAbstractSpinBox, QApplication, QMenu, QWidget

from gui.desk import Desk
from gui.icons import icon

Question = Callable[[], bool]
Keys = str | QKeySequence.StandardKey


class Command(QAction):
    def __init__(self, text: str, parent: QObject, when: Question, ticked: Question | None) -> None:
        super().__init__(text, parent)
        self._when, self._ticked = when, ticked
        self.setCheckable(ticked is not None)
        if ticked:
            self.setIconVisibleInMenu(False)  # it would take the place of the tick

    def carry_out(self, run: Callable[[], object]) -> None:
        finish_typing()
        if self._when():
            run()
        self.refresh()  # a cancelled dialog must not leave a tick

    def refresh(self) -> None:
        self.setEnabled(self._when())
        if self._ticked:
            self.setChecked(self._ticked())


class Commands(QObject):
    """Makes the commands of one window, and keeps them in step with its desk."""

    def __init__(self, desk: Desk, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._refreshers: list[Callable[[], None]] = []
        desk.changed.connect(self._refresh)
        desk.selection.changed.connect(self._refresh)

    def add(
        self,
        text: str,
        run: Callable[[], object],
        picture: str = "",
        keys: Keys = "",
        *,
        tip: str = "",
        when: Question = lambda: True,
        ticked: Question | None = None,
    ) -> Command:
        command = Command(text, self._window, when, ticked)
        command.triggered.connect(lambda: command.carry_out(run))
        if picture:
            command.setIcon(icon(picture))
        if isinstance(keys, str):
            command.setShortcuts([QKeySequence(each) for each in keys.split()])
        else:
            command.setShortcuts(keys)
        shortcut = command.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        command.setIconText(text.replace("&", "").removesuffix("…"))
        command.setToolTip((tip or command.iconText()) + (f" ({shortcut})" if shortcut else ""))
        command.refresh()
        self._refreshers.append(command.refresh)
        return command

    def add_menu(self, title: str, picture: str, refill: Callable[[QMenu], None], when: Question) -> QMenu:
        """A submenu that is filled anew each time that it opens."""
        menu = QMenu(title, self._window, icon=icon(picture))
        menu.aboutToShow.connect(menu.clear)
        menu.aboutToShow.connect(lambda: refill(menu))
        self._refreshers.append(lambda: menu.menuAction().setEnabled(when()))
        return menu

    def _refresh(self) -> None:
        for refresh in self._refreshers:
            refresh()


def finish_typing() -> None:
    """Toolbar buttons take no focus, so a cell or a box that is being typed in would not be taken."""
    editor = QApplication.focusWidget()
    if isinstance(editor, QAbstractSpinBox):
        editor.interpretText()
    elif (
        editor and (viewport := editor.parent()) and isinstance(view := viewport.parent(), QAbstractItemView)
    ):
        view.setFocus()


def fill(menu: QMenu, entries: Iterable[QAction | QMenu | None]) -> QMenu:
    """None stands for a separator."""
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        else:
            menu.addAction(entry.menuAction() if isinstance(entry, QMenu) else entry)
    return menu
