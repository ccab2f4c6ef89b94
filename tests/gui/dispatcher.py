"""Works the real window with the mouse and the keyboard, as a dispatcher would."""

from collections import deque
from warnings import catch_warnings

from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QProgressDialog

from engine.model.plan import WORK
from engine.planners.registry import PLANNERS
from engine.search.budget import Budget
from gui.shell.window import MainWindow
from tests.gui.points import slot_point

LEFT, Key = Qt.MouseButton.LeftButton, Qt.Key
PATIENCE = 120_000  # ms


class Dispatcher:
    def __init__(self, qtbot, budget=Budget(iterations=200, threads=1)):
        self.bot, self.window = qtbot, MainWindow(budget)
        self.dialogs, self.surprises = [], []  # the words of each dialog that came up
        self._answers, self._answering = deque(), None
        self._watch = QTimer(interval=10)
        self._watch.timeout.connect(self._answer)
        self._watch.start()
        self.window.setWindowState(Qt.WindowState.WindowNoState)
        self.window.resize(1366, 740)
        with qtbot.waitExposed(self.window):
            self.window.show()

    desk = property(lambda self: self.window.desk)
    space = property(lambda self: self.window.place.workspace)
    tools = property(lambda self: self.window.place.tools)
    gantt = property(lambda self: self.tools.routes.gantt)
    map = property(lambda self: self.tools.routes.map)

    def leave(self):
        unused = list(self._answers)
        self._answers = deque(["Don't save"])
        self.window.close()
        self._watch.stop()
        self.window.deleteLater()
        assert not self.surprises, "a dialog came up that the test did not expect"
        assert not unused, "a dialog that the test expected did not come up"

    def will(self, *answers):
        """For each dialog to come: the caption of the button to click, or a function that works it."""
        self._answers += answers

    def _answer(self):
        dialog = QApplication.activeModalWidget()
        if (
            self._is_mine(dialog)
            and dialog is not self._answering
            and not isinstance(dialog, QProgressDialog)
        ):
            self._answering = dialog
            self.dialogs.append(words_of(dialog))
            try:
                if not self._answers:
                    self.surprises.append(self.dialogs[-1])
                elif callable(answer := self._answers.popleft()):
                    answer(dialog)
                else:
                    self.click(answer, dialog)
            finally:
                if dialog.isVisible():
                    dialog.reject()

    def _is_mine(self, widget):
        """A test may have two windows open."""
        while widget and widget.parent():
            widget = widget.parent()
        return widget is self.window or (widget is not None and not isinstance(widget, MainWindow))

    def wait(self, until=None):
        self.bot.waitUntil(
            until or (lambda: self.desk.kernels.ready and self.desk.is_idle()), timeout=PATIENCE
        )

    def click(self, caption, within=None):
        buttons = (within or self.window).findChildren(QAbstractButton)
        button = next(b for b in buttons if b.isVisible() and _plain(b.text()) == caption)
        assert button.isEnabled(), f"{caption} is greyed out"
        self.bot.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))

    def press(self, keys, widget=None):
        self.window.activateWindow()
        self.wait(self.window.isActiveWindow)
        self.bot.keySequence(widget or QApplication.focusWidget() or self.window, QKeySequence(keys))

    def menu(self, first, *captions):
        bar = self.window.menuBar()
        action = next(each for each in bar.actions() if _plain(each.text()) == first)
        self.bot.mouseClick(bar, LEFT, pos=bar.actionGeometry(action).center())
        self.pick(*captions)

    def pick(self, *captions):
        """From the menu that is open."""
        for caption in captions:
            menu = QApplication.activePopupWidget()
            action = next(each for each in menu.actions() if _plain(each.text()) == caption)
            assert action.isEnabled(), f"{caption} is greyed out"
            self.bot.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
            if action.menu():
                self.wait(action.menu().isVisible)

    def drop_files(self, *paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(path) for path in paths])
        rest = Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier
        with catch_warnings(action="ignore"):  # older Qt has only the form that newer Qt deprecates
            QApplication.sendEvent(self.window, QDragEnterEvent(QPoint(300, 300), *rest))
        QApplication.sendEvent(self.window, QDropEvent(QPointF(300, 300), *rest))
        self.bot.wait(5)

    def select_job(self, job):
        self.bot.mouseClick(self.gantt.canvas, LEFT, pos=self.gantt.job_point(job))
        assert self.desk.selection.job == job

    def select_worker(self, worker):
        table = self.desk.presenter.worker_tables[0]
        self.click_cell(table, worker, self.desk.presenter.reader.schema[table].key)

    def drag(self, source, start, target, end):
        """`end` is a function, since the places to drop on appear once the job is held."""
        self.bot.mousePress(source, LEFT, pos=start)
        self.bot.mouseMove(source, start + QPoint(15, 0))
        point = source.mapFromGlobal(target.mapToGlobal(end()))
        self.bot.mouseMove(source, point)
        self.bot.mouseRelease(source, LEFT, pos=point)

    def slot(self, job, who, **wanted):
        slots = [each for each in self.tools.routes.drag.find_slots(job) if each.who == who]
        return next(slot for slot in slots if all(getattr(slot, name) == wanted[name] for name in wanted))

    def drag_job(self, job, who, chart=None, **wanted):
        chart, slot = chart or self.gantt, self.slot(job, who, **wanted)
        self.drag(chart.canvas, chart.job_point(job), chart.canvas, lambda: slot_point(chart, slot))

    def table(self, name):
        tabs, view = self.space.tables.tabs, self.space.tables.views[name]
        self.bot.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(tabs.indexOf(view)).center())
        return view

    def cell(self, table, name, column):
        model = self.space.tables.views[table].rows
        return model.index(self.names(table).index(name), model.columns.index(column))

    def names(self, table):
        model = self.space.tables.views[table].rows
        return [model.name_at(row) for row in range(model.rowCount())]

    def click_cell(self, table, name, column):
        view, index = self.table(table), self.cell(table, name, column)
        view.scrollTo(index)
        self.bot.mouseClick(view.viewport(), LEFT, pos=view.visualRect(index).center())
        return view

    def type_cell(self, table, name, column, text):
        view = self.click_cell(table, name, column)
        self.bot.keyClick(view, Key.Key_F2)
        self.type_over(view.indexWidget(view.currentIndex()), text)
        self.bot.wait(5)

    def type_over(self, box, text):
        box.selectAll()
        self.bot.keyClick(box, Key.Key_Backspace)
        self.bot.keyClicks(box, text)
        self.bot.keyClick(box, Key.Key_Return)

    @property
    def days(self):
        """Each worker's jobs, in order."""
        lines = self.desk.plan.timelines
        return {line.who: [step.job for step in line.steps if step.do in WORK] for line in lines}

    def line(self, who):
        return next(line for line in self.desk.plan.timelines if line.who == who)

    def start_of(self, job):
        steps = (step for line in self.desk.plan.timelines for step in line.steps)
        return next(step.start for step in steps if step.do in WORK and step.job == job)

    @property
    def to_do(self):
        notes = self.space.to_do.list.notes[: self.space.to_do.count]
        return [f"{note.title} {note.text} {note.remedy}".strip() for note in notes]

    @property
    def is_legal(self):
        return not self.desk.plan.violations and not PLANNERS[self.desk.presenter.kind].check(
            self.desk.problem, self.desk.plan
        )


def words_of(widget):
    return " ".join(label.text() for label in widget.findChildren(QLabel) if label.isVisibleTo(widget))


def _plain(caption):
    return caption.replace("&", "").strip()
