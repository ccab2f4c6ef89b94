"""Stock and workload on each day, beside today's practice."""

from collections.abc import Sequence
from functools import partial

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter
from PySide6.QtWidgets import QGridLayout

from engine.model.words import WEEKDAYS
from engine.planners.dock import words
from engine.planners.dock.problem import Goal
from gui import theme
from gui.charts import strokes
from gui.charts.legend import Key, Legend
from gui.planners.dock.shown import Shown
from gui.widgets.plain import OneLine, tooltip
from gui.widgets.plot import still_plot
from gui.widgets.view import View

_BAR = 0.36  # of a day's width


class Charts(View):
    title = "Stock and workload"

    def __init__(self) -> None:
        super().__init__()
        self._shown: Shown | None = None
        self.legend = Legend()
        self.stock, self.workload = still_plot(self, "", ""), still_plot(self, "", "")
        grid = QGridLayout(self)
        grid.setContentsMargins(4, 6, 0, 3)
        grid.setSpacing(0)
        titles = (self.stock, "Stock at the end of the day, m³"), (self.workload, "Unloaded and loaded, m³")
        for column, (plot, text) in enumerate(titles):
            title = OneLine()
            title.setText(text)
            title.setFont(strokes.font(bold=True))
            title.setContentsMargins(6, 0, 0, 0)
            plot.setMinimumSize(120, 90)
            plot.setAccessibleName(text)
            plot.showGrid(x=False)
            plot.getAxis("bottom").setStyle(tickLength=0)
            plot.getAxis("left").tickStrings = lambda values, *_: [f"{value:,g}" for value in values]
            plot.plotItem.layout.setContentsMargins(2, 8, 10, 2)
            grid.addWidget(title, 0, column)
            grid.addWidget(plot, 1, column)
            grid.setColumnStretch(column, 1)
        grid.setRowStretch(1, 1)
        grid.addWidget(self.legend, 2, 0, 1, 2)

    def display(self, shown: Shown | None) -> None:
        self._shown, look = shown, theme.colours()
        for plot in self.stock, self.workload:
            plot.clear()
            plot.setBackground(look.surface)
            for side in "left", "bottom":
                plot.getAxis(side).setPen(look.muted)
                plot.getAxis(side).setTextPen(look.muted)
        if not shown:
            return
        planned = shown.profile if shown.plan else None
        _draw(self.stock, shown, shown.practice.stock, planned.stock if planned else ())
        _draw(self.workload, shown, shown.practice.workload, planned.workload if planned else ())
        keys = [Key("Today's practice", partial(_swatch, _practice_brush()), 12)]
        if shown.plan:
            keys.append(Key("This plan", partial(_swatch, QBrush(QColor(look.accent))), 12))
            if shown.problem.settings.goal is Goal.STOCK and (bound := shown.plan.totals.bound):
                dashes = pg.mkPen(look.text, style=Qt.PenStyle.DashLine)
                self.stock.addItem(pg.InfiniteLine(bound, angle=0, pen=dashes))
                keys.append(Key("No legal plan peaks lower", _dashes))
        self.legend.set_keys(keys)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._shown:
            self.display(self._shown)
        super().changeEvent(event)


def _draw(plot: "pg.PlotWidget", shown: Shown, practised: Sequence[float], planned: Sequence[float]) -> None:
    problem, days = shown.problem, shown.problem.days
    series = [("Today's practice", practised, _practice_brush())]
    if planned:
        series.append(("This plan", planned, QBrush(QColor(theme.colours().accent))))
    for number, (name, volumes, brush) in enumerate(series):
        offset = _BAR * (number - (len(series) - 1) / 2)
        for day, volume in zip(days, volumes, strict=True):
            bar = pg.BarGraphItem(
                x=[day + offset], height=[volume], width=_BAR, brush=brush, pen=pg.mkPen(None)
            )
            bar.setToolTip(tooltip(f"{name}, {problem.day_name(day)}: {words.volume(volume)}"))
            plot.addItem(bar)
    is_one_week = len(days) <= len(WEEKDAYS)
    labelled = days[:: 1 + len(days) // 12]
    ticks = [(day, WEEKDAYS[day - 1][:3] if is_one_week else str(day)) for day in labelled]
    plot.getAxis("bottom").setTicks([ticks])
    plot.setRange(xRange=(0.5, len(days) + 0.5), yRange=(0, 1.05 * max(1, *practised, *planned)), padding=0)


def _practice_brush() -> QBrush:
    look = theme.colours()
    return QBrush(theme.mix(look.muted, look.surface, 0.6))


def _swatch(brush: QBrush, painter: QPainter, box: QRectF) -> None:
    painter.fillRect(box, brush)


def _dashes(painter: QPainter, box: QRectF) -> None:
    painter.setPen(strokes.pen(theme.colours().text, 1, [4, 3]))
    painter.drawLine(QLineF(box.left(), box.center().y(), box.right(), box.center().y()))
