"""The ways to plan one day, side by side."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from itertools import cycle
from typing import TYPE_CHECKING, cast

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QWidget

from engine.model.plan import Totals
from engine.model.words import listed
from engine.planners.day.totals import CO2_KG_PER_KM
from gui.document.presenter import amount
from gui.theme import colours
from gui.widgets.dialog import Dialog
from gui.widgets.plain import Card, label
from gui.widgets.plot import still_plot

if TYPE_CHECKING:
    from engine.planners.day.compare import Option

_LABEL_LEVELS = (1.2, -0.2, 1.9, -0.9)  # above and below in turn, so that neighbours stay apart
_MEASURES: dict[str, Callable[[Totals], str]] = {
    "Unplanned jobs": lambda totals: str(totals.unserved),
    "Workers": lambda totals: str(totals.workers),
    "Cars": lambda totals: str(totals.vehicles),
    "Driven km": lambda totals: amount(totals.driven_km),
    "Walked km": lambda totals: amount(totals.walked_km),
    "CO₂ in kg": lambda totals: amount(totals.driven_km * CO2_KG_PER_KM),
    "Cost": lambda totals: amount(totals.cost or 0),
}


class CompareDialog(Dialog):
    def __init__(self, parent: QWidget, options: Sequence["Option"], outlook: str) -> None:
        super().__init__(parent, "Compare ways to plan the day")
        self._chosen: Option | None = None
        self.buttons: list[QPushButton] = []
        self.body.addWidget(label(outlook, wrap=True))
        self.body.addWidget(self._table(options))
        self.body.addWidget(self._chart(options), 1)
        self.resize(860, 620)

    def choose(self) -> "Option | None":
        self.exec()
        return self._chosen

    def _table(self, options: Sequence["Option"]) -> QFrame:
        card, middle = Card(), Qt.AlignmentFlag.AlignCenter
        grid = QGridLayout(card)
        grid.setContentsMargins(14, 12, 14, 12)
        priced = options[0].plan.totals.cost is not None
        measures = {name: measure for name, measure in _MEASURES.items() if priced or name != "Cost"}
        for row, (name, measure) in enumerate(measures.items(), 1):
            grid.addWidget(label(name, "muted"), row, 0)
            texts = [measure(option.plan.totals) for option in options]
            for column, (text, best) in enumerate(zip(texts, _lowest(texts), strict=True), 1):
                marked = best and name != "Walked km"
                grid.addWidget(label(text, "good" if marked else "", bold=marked), row, column, middle)
        for column, option in enumerate(options, 1):
            button = QPushButton("Use this plan", autoDefault=False)
            button.setAccessibleName(f"Use {option.label}")
            button.clicked.connect(partial(self._adopt, option))
            self.buttons.append(button)
            grid.addWidget(label(option.label, bold=True), 0, column, middle)
            grid.addWidget(button, len(measures) + 1, column)
            grid.setColumnStretch(column, 1)
        return card

    def _chart(self, options: Sequence["Option"]) -> QWidget:
        plot, look = still_plot(self, "Driven km", "Cars"), colours()
        kms = [option.plan.totals.driven_km for option in options]
        cars = [option.plan.totals.vehicles for option in options]
        span = max(max(kms) - min(kms), 1.0)
        plot.plot(
            kms, cars, pen=None, symbol="o", symbolSize=12, symbolBrush=look.accent, symbolPen=look.surface
        )
        names: dict[tuple[int, str], list[str]] = defaultdict(list)  # plans on one spot share a label
        for option, km, count in zip(options, kms, cars, strict=True):
            names[count, f"{km:.1f}"].append(option.label)
        levels = {count: cycle(_LABEL_LEVELS) for count in cars}
        for (count, spot), labels in sorted(names.items()):
            text = pg.TextItem(listed(labels), look.text, anchor=(0.5, next(levels[count])))
            text.setPos(float(spot), count)
            plot.addItem(text)
        step = (max(cars) - min(cars)) // 5 + 1
        plot.getAxis("left").setTicks([[(n, str(n)) for n in range(min(cars), max(cars) + 1, step)]])
        plot.setRange(
            xRange=(min(kms) - span / 4, max(kms) + span / 4),
            yRange=(min(cars) - step, max(cars) + step),
            padding=0,
        )
        return cast(QWidget, plot)

    def _adopt(self, option: "Option") -> None:
        self._chosen = option
        self.accept()


def _lowest(texts: Sequence[str]) -> list[bool]:
    """Which figures are the lowest as they are shown. None is, where all are the same."""
    if len(set(texts)) == 1:
        return [False] * len(texts)
    values = [float(text.replace(",", "")) for text in texts]
    return [value == min(values) for value in values]
