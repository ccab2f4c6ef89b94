"""The open questions on how the workbook was read, one at a time, above the plan."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence, QMouseEvent, QPainter, QPaintEvent, QShortcut
from PySide6.QtWidgets import QGridLayout, QPushButton, QSizePolicy, QStyle, QStyleOptionButton

from gui.commands import finish_typing
from gui.desk import Desk
from gui.icons import icon
from gui.widgets.boxes import FLUSH, Stretch, as_widget, hbox
from gui.widgets.plain import OneLine, Strip, icon_button, label, literal, shortened, tooltip
from importers.findings import Answer, Finding, Question

_MOST_ANSWERS = 4
# In letters. Tooltips have the rest.
_LONGEST_MESSAGE, _LONGEST_HEADER, _LONGEST_VALUE, _LONGEST_ANSWER = 330, 40, 30, 40


class QuestionBar(Strip):
    """It has no way to close it: a guess that may change the plan stays in view until it is answered."""

    def __init__(self, desk: Desk, answer: Callable[[Question, Answer], None]) -> None:
        super().__init__()
        self._desk, self._answer = desk, answer
        self._open: list[Finding] = []
        self._number = 0
        self.message, self.header, self.values = label(wrap=True), OneLine(), OneLine()
        self.message.setMinimumWidth(1)  # or one long word would widen the window
        self.header.setObjectName("title")
        self.values.setMinimumWidth(140)
        self.count = label(tone="muted")
        self.previous = icon_button(icon("chevron-left"), "Previous question", partial(self._step, -1))
        self.next = icon_button(icon("chevron-right"), "Next question (Alt+0)", partial(self._step, 1))
        self.next.setShortcut(QKeySequence("Alt+0"))
        self.buttons = [self._add_button(number) for number in range(_MOST_ANSWERS)]
        self.setFocusProxy(self.buttons[0])
        self.setAccessibleName("Open questions")
        self._lay_out()
        desk.changed.connect(self._refresh)
        desk.opened.connect(lambda: self._step(-self._number))
        self.hide()

    def _add_button(self, number: int) -> QPushButton:
        button = _AnswerButton(autoDefault=True)
        button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        button.clicked.connect(lambda: self._choose(number))
        QShortcut(QKeySequence(f"Alt+{number + 1}"), button, button.click).setAutoRepeat(False)
        return button

    def _lay_out(self) -> None:
        mark = icon_button(icon("help-circle", "warning"), "A question about your workbook", self.setFocus)
        mark.setIconSize(QSize(22, 22))
        mark.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._stepper = as_widget(hbox(self.previous, self.count, self.next, margins=FLUSH, spacing=2))
        top = hbox(Stretch(self.message))
        top.addWidget(self._stepper, 0, Qt.AlignmentFlag.AlignTop)
        grid = QGridLayout(self)
        grid.setContentsMargins(6, 4, 8, 6)
        grid.setVerticalSpacing(2)
        grid.addWidget(mark, 0, 0, 2, 1)
        grid.addLayout(top, 0, 1)
        grid.addLayout(hbox(self.header, Stretch(self.values), *self.buttons, spacing=6), 1, 1)

    def _choose(self, number: int) -> None:
        finish_typing()
        if self._desk.is_idle() and (question := self._open[self._number].question):
            self._answer(question, question.answers[number])

    def _step(self, step: int) -> None:
        self._number = (self._number + step) % max(len(self._open), 1)
        self._refresh()

    def _refresh(self) -> None:
        self._open = self._desk.days.questions
        self._number = max(0, min(self._number, len(self._open) - 1))
        self.setVisible(bool(self._open))
        if self._open and (question := self._open[self._number].question):
            self._display(self._open[self._number].message, question)

    def _display(self, message: str, question: Question) -> None:
        self.message.setText(shortened(message, _LONGEST_MESSAGE))
        self.message.setToolTip(tooltip(message))
        self.header.setText(shortened(question.header, _LONGEST_HEADER) + ":" * bool(question.values))
        self.values.setText("  ·  ".join(shortened(value, _LONGEST_VALUE) for value in question.values))
        self.count.setText(f"{self._number + 1} of {len(self._open)}")
        self._stepper.setVisible(len(self._open) > 1)
        for number, button in enumerate(self.buttons):
            button.setVisible(number < len(question.answers))
            button.setEnabled(self._desk.is_idle())
        for number, (button, answer) in enumerate(zip(self.buttons, question.answers, strict=False)):
            assumed = " (assumed)" * (number == 0)
            button.setText(literal(shortened(answer.label, _LONGEST_ANSWER)) + assumed)
            button.setToolTip(tooltip(f"{answer.label}{assumed}\nAlt+{number + 1}"))


class _AnswerButton(QPushButton):
    def minimumSizeHint(self) -> QSize:
        """Long answers must not widen the window."""
        return super().minimumSizeHint().boundedTo(QSize(120, 1000))

    def paintEvent(self, event: QPaintEvent) -> None:
        self.initStyleOption(option := QStyleOptionButton())
        if self.width() < self.sizeHint().width():
            room = self.width() - 20
            option.text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideMiddle, room)
        with QPainter(self) as painter:
            self.style().drawControl(QStyle.ControlElement.CE_PushButton, option, painter, self)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click would answer the next question, unread."""
