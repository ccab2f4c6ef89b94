"""The small map on a worker's page. Line styles, not colours alone, tell the modes apart in print."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from reportlab.graphics.shapes import Circle, Drawing, Line, Path, Polygon, PolyLine, Rect, String
from reportlab.lib.colors import HexColor, white
from reportlab.pdfbase.pdfmetrics import stringWidth

from engine.model.plan import Do
from engine.model.travel import EARTH_RADIUS_KM, Point, Segments
from engine.model.words import distance
from exporters.formats.pdf.text import ACCENT, BOLD, INK, MUTED, REGULAR, RULE, shortened
from exporters.formats.routes import Trip

_MARGIN, _LEGEND = 12, 14  # points
_MOST_STREETS = 5000  # segments; more would only make the page grey and the file large
_RADIUS, _FONT_SIZE = 5.5, 6.5

# Each mode's name in the legend, colour, width and dashes.
_STROKES = {
    Do.DRIVE: ("Driving", ACCENT, 1.4, None),
    Do.RIDE: ("Riding along", HexColor("#8fb0d9"), 2.2, None),
    Do.WALK: ("Walking", HexColor("#17794a"), 1.6, [0.1, 3]),
    Do.SHUTTLE: ("Shuttle", HexColor("#7a4fa3"), 1.2, [5, 3]),
    Do.FLY: ("Drone", HexColor("#a86400"), 0.9, [4, 3]),
}

Box = tuple[float, float, float, float]  # the middle, and half the width and height


@dataclass(frozen=True)
class Stops:
    jobs: Mapping[int, Point]  # by their number in the itinerary
    depots: Mapping[str, Point]
    others: Mapping[str, Point]  # where the worker meets someone, and where their drones deliver


def route_map(
    trips: Sequence[Trip],
    stops: Stops,
    geographic: bool,
    width: float,
    height: float,
    streets: Segments | None = None,
) -> Drawing:
    spots = [*stops.jobs.values(), *stops.depots.values(), *stops.others.values()]
    sketch = _Sketch(spots + [spot for trip in trips for spot in trip.points], geographic, width, height)
    if streets is not None:
        sketch.backdrop(streets)
    for do in _STROKES:
        for trip in trips:
            if trip.step.do is do:
                sketch.stroke(do, [sketch.on_page(spot) for spot in trip.points])
    sketch.mark(stops)
    sketch.legend([do for do in _STROKES if any(trip.step.do is do for trip in trips)])
    sketch.scale_bar()
    return sketch.drawing


class _Sketch:
    def __init__(self, spots: Sequence[Point], geographic: bool, width: float, height: float) -> None:
        xs, ys = zip(*spots, strict=True)
        self.middle = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        north = math.radians(EARTH_RADIUS_KM) if geographic else 1.0  # km to a degree
        east = north * math.cos(math.radians(self.middle[1])) if geographic else 1.0
        self.points_per_km = min(
            (width - 6 * _MARGIN) / max((max(xs) - min(xs)) * east, 0.1),
            (height - _LEGEND - 2 * _MARGIN) / max((max(ys) - min(ys)) * north, 0.1),
        )
        self.scale = east * self.points_per_km, north * self.points_per_km
        self.width, self.height = width, height
        self.taken: list[Box] = []
        self.drawing = Drawing(width, height)
        self.drawing.add(Rect(0, 0, width, height, fillColor=None, strokeColor=RULE, strokeWidth=0.6))

    def on_page(self, spot: Point) -> Point:
        x = self.width / 2 + (spot[0] - self.middle[0]) * self.scale[0]
        y = (self.height + _LEGEND) / 2 + (spot[1] - self.middle[1]) * self.scale[1]
        return x, y

    def backdrop(self, streets: Segments) -> None:
        on_page = (streets - self.middle) * self.scale + self.on_page(self.middle)
        inside = ((on_page > (0, _LEGEND)) & (on_page < (self.width, self.height))).all(axis=(1, 2))
        path = Path(fillColor=None, strokeColor=RULE, strokeWidth=0.6, strokeLineCap=1)
        last = None
        for start, end in np.round(on_page[inside][:_MOST_STREETS], 1).tolist():
            if start != last:
                path.moveTo(*start)
            path.lineTo(*(last := end))
        self.drawing.add(path)

    def stroke(self, do: Do, points: Sequence[Point]) -> None:
        _, colour, width, dashes = _STROKES[do]
        line = PolyLine([value for spot in points for value in spot], strokeColor=colour, strokeWidth=width)
        line.strokeDashArray, line.strokeLineCap, line.strokeLineJoin = dashes, 1, 1
        self.drawing.add(line)

    def mark(self, stops: Stops) -> None:
        for x, y in map(self.on_page, stops.depots.values()):
            self.taken.append((x, y, 4, 4))
            self.drawing.add(Rect(x - 4, y - 4, 8, 8, fillColor=INK, strokeColor=white))
        for x, y in map(self.on_page, stops.others.values()):
            self.taken.append((x, y, 3, 3))
            diamond = [x - 3, y, x, y + 3, x + 3, y, x, y - 3]
            self.drawing.add(Polygon(diamond, fillColor=white, strokeColor=INK))
        numbers = {number: self._place(spot, _RADIUS, _RADIUS) for number, spot in stops.jobs.items()}
        for name, spot in (*stops.depots.items(), *stops.others.items()):
            self._label(shortened(name, 24), spot)
        for number, (x, y) in numbers.items():
            self.drawing.add(Circle(x, y, _RADIUS, fillColor=ACCENT, strokeColor=white, strokeWidth=0.6))
            self._write(str(number), x, y - 2.3, BOLD, white)

    def legend(self, modes: Sequence[Do]) -> None:
        x = 8.0
        for do in modes:
            self.stroke(do, [(x, 9), (x + 18, 9)])
            self._write(_STROKES[do][0], x + 22, 6.7, REGULAR, MUTED, "start")
            x += 34 + stringWidth(_STROKES[do][0], REGULAR, _FONT_SIZE)

    def scale_bar(self) -> None:
        longest = 90 / self.points_per_km
        power = 10.0 ** math.floor(math.log10(longest))
        km = max(step * power for step in (1, 2, 5) if step == 1 or step * power <= longest)
        right = self.width - 8
        left = right - km * self.points_per_km
        bracket = [left, 11, left, 7, right, 7, right, 11]
        self.drawing.add(PolyLine(bracket, strokeColor=MUTED, strokeWidth=0.6))
        self._write(distance(km).replace(".0", ""), left - 4, 6.7, REGULAR, MUTED, "end")

    def _label(self, text: str, spot: Point) -> None:
        half = stringWidth(text, REGULAR, _FONT_SIZE) / 2 + 1
        x, y = self._place(spot, half, 4)
        backing = Rect(x - half, y - 4, 2 * half, 8, fillColor=white, strokeColor=None, fillOpacity=0.8)
        self.drawing.add(backing)
        self._write(text, x, y - 2.3, REGULAR, INK)

    def _place(self, spot: Point, half_width: float, half_height: float) -> Point:
        """The nearest free place for a marker, with a thin line to its spot if that is elsewhere."""
        home = self.on_page(spot)
        tries = _around(home, half_width, half_height)
        x, y = next((each for each in tries if self._is_free((*each, half_width, half_height))), home)
        self.taken.append((x, y, half_width, half_height))
        if (x, y) != home:
            self.drawing.add(Line(*home, x, y, strokeColor=MUTED, strokeWidth=0.4))
        return x, y

    def _is_free(self, box: Box) -> bool:
        x, y, wide, high = box
        inside = wide < x < self.width - wide and _LEGEND + high < y < self.height - high
        return inside and all(abs(x - u) >= wide + w or abs(y - v) >= high + h for u, v, w, h in self.taken)

    def _write(
        self, text: str, x: float, y: float, font: str, colour: object, anchor: str = "middle"
    ) -> None:
        label = String(x, y, text, fontName=font, fontSize=_FONT_SIZE, fillColor=colour, textAnchor=anchor)
        self.drawing.add(label)


def _around(home: Point, half_width: float, half_height: float) -> Iterator[Point]:
    yield home
    for gap in (6, 12, 20, 30):
        for across, up in ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)):
            yield home[0] + across * (half_width + gap), home[1] + up * (half_height + gap)
