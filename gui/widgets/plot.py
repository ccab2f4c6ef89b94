"""A small, still chart in the theme's colours."""

import pyqtgraph as pg
from PySide6.QtWidgets import QWidget

from gui.theme import colours


def still_plot(parent: QWidget, across: str, up: str) -> "pg.PlotWidget":
    look = colours()
    plot = pg.PlotWidget(parent, background=look.surface, enableMenu=False)
    plot.setAntialiasing(True)
    plot.setMouseEnabled(False, False)
    plot.hideButtons()
    plot.showGrid(x=True, y=True, alpha=0.12)
    plot.plotItem.layout.setContentsMargins(8, 12, 18, 8)
    plot.setMinimumHeight(220)
    for side, title in (("bottom", across), ("left", up)):
        axis = plot.getAxis(side)
        axis.setPen(look.muted)
        axis.setTextPen(look.muted)
        axis.setStyle(maxTickLevel=0)
        axis.enableAutoSIPrefix(False)
        axis.setLabel(title, color=look.muted)
    return plot
