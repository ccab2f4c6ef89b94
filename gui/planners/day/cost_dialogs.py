"""Where a plan's cost comes from, and what drones could save."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QProgressBar, QWidget

from engine.model.plan import Plan
from engine.planners.day.problem import Costs, DayProblem
from engine.planners.day.totals import amounts
from gui.theme import colours
from gui.widgets.dialog import Dialog
from gui.widgets.plain import Card, label
from gui.widgets.plot import still_plot

_ITEMS = ("Workers", "Vehicles", "Drones", "Driven km", "Hours away", "Flight hours")  # in the order of Costs


class CostDialog(Dialog):
    def __init__(self, parent: QWidget, prices: Costs, plan: Plan) -> None:
        super().__init__(parent, "Cost breakdown")
        items = [item for item in zip(_ITEMS, amounts(plan.timelines), prices, strict=True) if item[2]]
        total = sum(used * price for _, used, price in items)
        card = Card()
        self._grid = QGridLayout(card)
        self._grid.setContentsMargins(16, 12, 16, 12)
        self._grid.setHorizontalSpacing(26)
        self._grid.setVerticalSpacing(9)
        self._add_row(0, ["", "Used", "Price", "Cost"], tone="muted")
        for row, (name, used, price) in enumerate(items, 1):
            self._add_row(row, [name, f"{round(used, 2):g}", f"{price:,.2f}", f"{used * price:,.2f}"])
            share = QProgressBar(textVisible=False, maximum=1000)
            share.setValue(round(1000 * used * price / total) if total else 0)
            share.setFixedSize(160, 8)
            self._grid.addWidget(share, row, 4)
        self._add_row(len(items) + 1, ["Total", "", "", f"{total:,.2f}"], bold=True)
        self.body.addWidget(card)
        if plan.driving_only and (base := plan.driving_only.cost):
            self.body.addWidget(label(f"The best plan found for driving only costs {base:,.2f}.", "muted"))

    def _add_row(self, row: int, texts: Sequence[str], tone: str = "", bold: bool = False) -> None:
        for column, text in enumerate(texts):
            side = Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
            self._grid.addWidget(label(text, tone, bold=bold), row, column, side)


class DroneShareDialog(Dialog):
    def __init__(self, parent: QWidget, problem: DayProblem, points: Sequence[tuple[float, float]]) -> None:
        super().__init__(parent, "What drones could save")
        look = colours()
        (_, without), (most, best) = points[0], points[-1]
        today = sum(job.drone for job in problem.jobs) / len(problem.jobs)
        change = (
            f"{abs(best / without - 1):.0%} {'less' if best <= without else 'more'}"
            if without
            else "the same"
        )
        sentence = (
            f"Today {today:.0%} of the jobs may go by drone. "
            f"If {most:.0%} could, this day would cost {change} than with none."
        )
        plot = still_plot(
            self, "Share of the jobs that may go by drone", "Cost" if problem.settings.costs else "Driven km"
        )
        shares, costs = zip(*points, strict=True)
        line = {"color": look.accent, "width": 2}
        plot.plot(
            shares,
            costs,
            pen=line,
            antialias=True,
            symbol="o",
            symbolBrush=look.accent,
            symbolPen=look.surface,
        )
        plot.addLine(
            x=today,
            pen={"color": look.muted, "style": Qt.PenStyle.DashLine},
            label="Today",
            labelOpts={"position": 0.5, "color": look.muted},
        )
        plot.getAxis("bottom").setTicks([[(share / 4, f"{share / 4:.0%}") for share in range(5)]])
        plot.setRange(xRange=(0, 1), padding=0.05)
        self.body.addWidget(label(sentence, wrap=True))
        self.body.addWidget(plot, 1)
        self.resize(680, 460)
