"""Where everything lies on the Gantt chart, in pixels."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetrics

from engine.model.plan import Role, Step
from engine.model.words import DAY
from gui.charts import strokes
from gui.charts.scene import MOVES, Meeting, Row, Scene, Span, marks

THINNEST_BAR = 6
INSTANT_BAR = 11  # a job of no duration
INDENT = 16
NAME_LEFT = 32
BADGE = 16
GAUGE = 30

_WIDEST_NAMES = 280
_OFFICE_HOURS = (8 * 60.0, 17 * 60.0)
_FAR = 1e6  # keeps endless windows and shifts within what a painter can draw


class Bar(NamedTuple):
    step: Step
    box: QRectF


def line_height() -> int:
    return QFontMetrics(strokes.font()).height()


def row_height(room: float = math.inf) -> int:
    """Rows grow a little where each has more room than it needs."""
    least = max(28, line_height() + 10)
    return int(max(least, min(room, 1.5 * least)))


def axis_height() -> int:
    return line_height() + 9


def names_width(scene: Scene) -> int:
    name, caption = strokes.font(bold=True), strokes.font(0.9)
    widths = [
        INDENT * bool(row.under)
        + strokes.text_width(short_name(row), name)
        + strokes.text_width(row.caption, caption)
        + BADGE * len(marks(row.notes))
        + (GAUGE + 4) * (row.gauge is not None)
        for row in scene.rows
    ]
    # In coarse steps, so that the chart stands still while plans come and go.
    return min(_WIDEST_NAMES, max(160, 20 * math.ceil((NAME_LEFT + 18 + max(widths, default=0)) / 20)))


def short_name(row: Row) -> str:
    """Beneath its driver, a drone needs only its number."""
    if row.role is Role.DRONE and row.who.startswith(f"{row.under} "):
        return row.who.removeprefix(f"{row.under} ").capitalize()
    return row.who


def fitted_span(scene: Scene) -> Span:
    """The working day; the shifts too, unless they would squeeze the work."""
    if scene.horizon:
        return _padded(_hull([*scene.horizon, *(scene.busy or ())]) or scene.horizon)
    shifts = _hull([time for row in scene.rows for time in row.shift or ()])
    if scene.busy is None:
        return _padded(shifts if shifts and shifts[1] > shifts[0] else _OFFICE_HOURS)
    work = _hull([*scene.busy, math.inf if scene.now is None else scene.now]) or scene.busy
    both = _hull([*work, *(shifts or ())]) or work
    return _padded(both if both[1] - both[0] <= 1.15 * (work[1] - work[0]) else work)


def whole_span(scene: Scene) -> Span:
    """All that can be scrolled to."""
    first, last = fitted_span(scene)
    spans = [row.shift for row in scene.rows if row.shift]
    spans += [window for site in scene.sites.values() for window in site.windows]
    times = [time for span in spans for time in span if time < last + DAY]
    low, high = _padded(_hull(times + ([] if scene.now is None else [scene.now])) or (first, last))
    return min(first, low), max(last, high)


def _hull(times: Sequence[float]) -> Span | None:
    finite = [time for time in times if math.isfinite(time)]
    return (min(finite), max(finite)) if finite else None


def _padded(span: Span) -> Span:
    first, last = 15 * math.floor(span[0] / 15), 15 * math.ceil(span[1] / 15)
    margin = max(last - first, 60) / 40
    return first - margin, max(last, first + 30) + margin


@dataclass(frozen=True, eq=False)
class Layout:
    scene: Scene
    width: int
    height: int
    left: int  # the names' width
    start: float  # the time at the left edge
    scale: float  # pixels a minute
    scrolled: int = 0
    row_height: int = field(default_factory=row_height)
    top: int = field(default_factory=axis_height)
    _bars: dict[Row, list[Bar]] = field(default_factory=dict)

    @property
    def plot(self) -> QRectF:
        return QRectF(self.left, self.top, self.width - self.left, self.height - self.top)

    @property
    def bar_height(self) -> int:
        return 2 * round(0.32 * self.row_height)

    @cached_property
    def visible_rows(self) -> Sequence[Row]:
        last = (self.scrolled + self.height - self.top) // self.row_height
        return self.scene.rows[self.scrolled // self.row_height : last + 1]

    @cached_property
    def visible_meetings(self) -> list[Meeting]:
        def shows(meeting: Meeting) -> bool:
            ys = self.y(meeting.rider), self.y(meeting.driver)
            return max(ys) > 0 and min(ys) < self.height and self.left <= self.x(meeting.time) <= self.width

        return list(filter(shows, self.scene.meetings))

    def x(self, time: float) -> float:
        return max(-_FAR, min(_FAR, self.left + (time - self.start) * self.scale))

    def time(self, x: float) -> float:
        return self.start + (x - self.left) / self.scale

    def y(self, row: Row) -> float:
        """Of the row's middle."""
        above = self.scene.row_number[row.who] * self.row_height
        return self.top - self.scrolled + above + self.row_height // 2

    def band(self, row: Row) -> QRectF:
        return QRectF(0, self.y(row) - self.row_height // 2, self.width, self.row_height)

    def box(self, row: Row, span: Span, height: float) -> QRectF:
        left, right = max(self.x(span[0]), -self.width), min(self.x(span[1]), 2 * self.width)
        return QRectF(left, self.y(row) - height / 2, max(right - left, 0), height)

    def bars(self, row: Row) -> list[Bar]:
        """The row's jobs, nudged apart where they would be too thin to see or to grab."""
        if row not in self._bars:
            bars, edge, top = [], -math.inf, self.y(row) - self.bar_height / 2
            thinnest = THINNEST_BAR / 2 if self.scene.spans_days else THINNEST_BAR
            for step in row.stops:
                least = thinnest if step.end > step.start else INSTANT_BAR
                left = max(round(self.x(step.start)), edge)
                right = max(round(self.x(step.end)), left + least)
                bars.append(Bar(step, QRectF(left, top, right - left, self.bar_height)))
                edge = right + 1
            self._bars[row] = bars
        return self._bars[row]

    def links_across(self, y: float) -> list[float]:
        """Where links cross this height."""
        return [x for x, low, high in self._links if low < y < high]

    @cached_property
    def _links(self) -> list[tuple[float, float, float]]:
        meetings = self.visible_meetings
        ends = [(self.x(each.time), self.y(each.rider), self.y(each.driver)) for each in meetings]
        return [(x, min(one, other), max(one, other)) for x, one, other in ends]

    def row_at(self, point: QPointF) -> Row | None:
        number = int((point.y() - self.top + self.scrolled) // self.row_height)
        return self.scene.rows[number] if point.y() >= self.top and number < len(self.scene.rows) else None

    def hit(self, point: QPointF) -> tuple[Row, Step] | None:
        """The stop under the point, or else a step that carries a job or can be dragged."""
        row = self.row_at(point)
        if row is None or point.x() < self.left:
            return None

        def off(bar: Bar) -> float:
            return max(bar.box.left() - point.x(), point.x() - bar.box.right())

        if (bar := min(self.bars(row), key=off, default=None)) and off(bar) <= (0 if self.scene.grip else 2):
            return row, bar.step
        step = self.step_at(row, point.x())
        return (
            (row, step) if step and step.do in MOVES and (step.job or self.scene.held_by(row, step)) else None
        )

    def held_at(self, point: QPointF) -> str:
        return self.scene.held_by(*hit) if (hit := self.hit(point)) else ""

    def step_at(self, row: Row, x: float) -> Step | None:
        return next((step for step in row.steps if step.start <= self.time(x) < step.end), None)

    def meeting_at(self, point: QPointF) -> Meeting | None:
        for meeting in self.visible_meetings:
            low, high = sorted((self.y(meeting.rider), self.y(meeting.driver)))
            clear = self.bar_height / 2 - 2
            if abs(self.x(meeting.time) - point.x()) <= 4 and low + clear <= point.y() <= high - clear:
                return meeting
        return None


def waits(row: Row) -> list[Span]:
    """A drone between flights is not waiting: it rides on its truck. Nor is someone at rest."""
    if row.rests:
        return []
    landings = {back for _, back in row.flights}
    pairs = pairwise(row.steps)
    return [(one.end, two.start) for one, two in pairs if two.start > one.end + 0.05 and one not in landings]
