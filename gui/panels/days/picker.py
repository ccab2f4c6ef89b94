"""`< Tue 4 Mar >` on the toolbar, with the list of days that drops from it."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from engine.model.words import counted
from exporters.dates import long_date
from gui.commands import Command, Commands
from gui.desk import Desk
from gui.document.days import day_name
from gui.document.document import Document
from gui.icons import icon
from gui.panels.days.plan_all import plan_all_days
from gui.widgets.boxes import FLUSH, hbox
from gui.widgets.notices import Notices
from gui.widgets.plain import tool_button


class DayPicker(QWidget):
    def __init__(self, window: QWidget, desk: Desk, commands: Commands, notices: Notices) -> None:
        super().__init__(window)
        self._desk = desk
        previous = self._step(commands, "&Previous day", -1, "chevron-left", "Ctrl+PgUp")
        following = self._step(commands, "Next &day", 1, "chevron-right", "Ctrl+PgDown")
        self._choose = commands.add("&Go to a day…", self._drop_down, keys="Ctrl+Shift+D", when=desk.is_idle)
        self.plan_all = commands.add(
            "Plan all &days",
            partial(plan_all_days, window, desk, notices),
            "calendar-multiple",
            "Shift+F9",
            when=desk.is_idle,
        )
        self.view_entries = [previous, following, self._choose]
        self.button = QToolButton(autoRaise=True)
        self.button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.button.setLayoutDirection(Qt.LayoutDirection.RightToLeft)  # the arrow comes after the date
        self.button.setIcon(icon("menu-down"))
        self.button.setStyleSheet("font-weight: 600; padding: 4px 0")
        self.button.clicked.connect(self._choose.trigger)
        back, onward = tool_button(previous, with_text=False), tool_button(following, with_text=False)
        self.setLayout(hbox(back, self.button, onward, margins=FLUSH, spacing=0))
        desk.changed.connect(self._refresh)

    def _step(self, commands: Commands, text: str, step: int, picture: str, keys: str) -> Command:
        desk = self._desk
        return commands.add(
            text,
            lambda: desk.show_day(desk.days.beside(step) or desk.document),
            picture,
            keys,
            when=lambda: desk.is_idle() and desk.days.beside(step) is not None,
        )

    def _refresh(self) -> None:
        days, date = self._desk.days, self._desk.document.date
        for command in self.view_entries:
            command.setVisible(date is not None)
        self.plan_all.setVisible(len(days.all) > 1)
        self.button.setEnabled(self._desk.is_idle())
        self.button.setText(day_name(date))
        if date:
            place = f"day {days.all.index(days.shown) + 1} of {len(days.all)}"
            self.button.setToolTip(f"{long_date(date)}, {place}. {self._choose.toolTip()}")
        # As wide as the widest date, so that the arrows stay under the mouse.
        widths = (self.button.fontMetrics().horizontalAdvance(day_name(day.date)) for day in days.all)
        self.button.setFixedWidth(max(widths) + 36)

    def _drop_down(self) -> None:
        menu = QMenu(self)  # anew, since it learns only now from the style that it may scroll
        menu.aboutToHide.connect(menu.deleteLater)
        menu.addAction(self.plan_all)
        menu.addSeparator()
        entries = {}
        for day in self._desk.days.all:
            picture, tone, words = _standing(day)
            jobs = counted(len(day.presenter.job_names(day.state.tables)), day.presenter.job_word)
            text = f"{day_name(day.date)}\t{jobs}, {words}"
            entries[day] = menu.addAction(icon(picture, tone), text, partial(self._desk.show_day, day))
        menu.setDefaultAction(entries[self._desk.document])
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
        menu.setActiveAction(entries[self._desk.document])


def _standing(day: Document) -> tuple[str, str, str]:
    """An icon, its tone, and the same in words."""
    if not day.state.plan:
        return "circle-outline", "muted", "not planned"
    if day.shortfall:
        return "alert-circle", "warning", f"planned, {day.shortfall}"
    return "check-circle", "good", "planned"
