"""The plan's figures, across the top of the window."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from engine.model.words import counted
from gui.desk import Desk
from gui.document.presenter import Figure, Headline
from gui.widgets.boxes import Stretch, hbox
from gui.widgets.plain import Card, label, set_tone, tooltip


class HeadlineBar(Card):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._tiles: list[_Tile] = []
        self._notes = label(tone="muted", wrap=True)
        self._notes.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._row = hbox(Stretch(self._notes), margins=(14, 4, 14, 5), spacing=26)
        self.setLayout(self._row)
        desk.changed.connect(self._refresh)

    def _refresh(self) -> None:
        desk = self._desk
        headline = desk.presenter.headline(desk.problem, desk.plan) if desk.problem else Headline([], [])
        figures, notes = headline
        while len(self._tiles) < len(figures):
            self._tiles.append(_Tile())
            self._row.insertWidget(len(self._tiles) - 1, self._tiles[-1])
        for number, tile in enumerate(self._tiles):
            tile.setVisible(number < len(figures))
        for tile, figure in zip(self._tiles, figures, strict=False):
            tile.display(figure)
        alarm = self._alarm()
        self._notes.setText(alarm or "\n".join(notes))
        set_tone(self._notes, "bad" if alarm else "muted")

    def _alarm(self) -> str:
        desk = self._desk
        if faults := sum(finding.fatal for finding in desk.document.findings):
            return f"The tables have {counted(faults, 'fault')} to fix before you can plan."
        if desk.plan and desk.plan.violations:
            return f"This plan has {counted(len(desk.plan.violations), 'broken rule')}."
        return ""


class _Tile(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._value = label(scale=1.45, bold=True)
        self._change = label(bold=True)
        self._caption = label(tone="muted")
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(6)
        grid.setVerticalSpacing(0)
        grid.addWidget(self._value, 0, 0)
        grid.addWidget(self._change, 0, 1)
        grid.addWidget(self._caption, 1, 0, 1, 2)
        grid.setColumnStretch(1, 1)

    def display(self, figure: Figure) -> None:
        self.setToolTip(tooltip(figure.tip))
        self._value.setText(figure.value)
        self._caption.setText(figure.caption)
        self._change.setText(figure.change)
        set_tone(self._change, "good" if figure.good else "warning")
