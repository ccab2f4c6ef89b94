"""One worker's page: the map above, the itinerary below."""

from collections.abc import Iterable

from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable, Paragraph, Spacer, Table

from exporters.formats.pdf import text
from exporters.formats.pdf.layout import HEIGHT, PADDING, WIDTH, table
from exporters.formats.pdf.route_map import Stops, route_map
from exporters.formats.pdf.text import paragraph
from exporters.formats.routes import Trip
from exporters.itinerary import MEETINGS, WORK, Act
from exporters.parts import Duty
from exporters.report import AnyReport
from exporters.schedule import ScheduleItem

_LARGEST_MAP, _GAP = 110 * mm, 3 * mm
_SMALLEST_MAPS = {8.5: 65 * mm, 8.0: 60 * mm, 7.5: 55 * mm, 7.0: 42 * mm}  # by the size of the print
_LEAST_ROW = 1.6  # a row's height against the size of its print
_LONGEST_UNBROKEN = 32  # characters; a phone number should not wrap
_STYLES = dict.fromkeys(WORK, text.STRONG) | {Act.WAIT: text.QUIET, Act.PARK: text.QUIET}


def worker_page(report: AnyReport, duty: Duty, trips: list[Trip]) -> list[Flowable]:
    head = [
        paragraph(report.dated(duty.who), text.TITLE),
        paragraph(duty.about, text.NOTE),
        *(paragraph(f"Broken rule: {broken.message}", text.WARNING) for broken in duty.violations),
        Spacer(0, _GAP),
    ]
    itinerary, map_height = _fitted(report, duty, HEIGHT - _height(head) - 2 * _GAP)
    stops = _stops(report, report.schedules[duty.who], trips)
    if not (stops.jobs or stops.depots):
        return [*head, itinerary]
    sketch = route_map(trips, stops, report.geographic, WIDTH, map_height, report.streets)
    return [*head, sketch, Spacer(0, _GAP), itinerary]


def _fitted(report: AnyReport, duty: Duty, room: float) -> tuple[Table, float]:
    """The map and the print get smaller to fit one page. A day that still does not, runs on."""
    may_fit = len(report.schedules[duty.who]) * min(_SMALLEST_MAPS) * _LEAST_ROW < room
    for points, smallest_map in _SMALLEST_MAPS.items() if may_fit else ():
        itinerary = _itinerary(report, duty, points)
        if (left := room - _height([itinerary])) >= smallest_map:
            return itinerary, min(left, _LARGEST_MAP)
    return _itinerary(report, duty, max(_SMALLEST_MAPS)), _LARGEST_MAP


def _height(parts: Iterable[Flowable]) -> float:
    return sum(float(part.wrap(WIDTH, 1000 * HEIGHT)[1]) for part in parts)


def _stops(report: AnyReport, items: list[ScheduleItem], trips: list[Trip]) -> Stops:
    jobs = {item.number: item.entry.place for item in items if item.number}
    ends = [name for trip in trips for name in (trip.step.origin, trip.step.destination)]
    spots = {name: spot for name in (*jobs.values(), *ends) if (spot := report.point(name))}
    numbered = {name for name in jobs.values() if name in spots and report.spot_named[name].job}
    rest = {name: spot for name, spot in spots.items() if name not in numbered}
    return Stops(
        jobs={number: spots[name] for number, name in jobs.items() if name in spots},
        depots={name: spot for name, spot in rest.items() if not report.spot_named[name].job},
        others={name: spot for name, spot in rest.items() if report.spot_named[name].job},
    )


def _itinerary(report: AnyReport, duty: Duty, points: float) -> Table:
    items = report.schedules[duty.who]
    faulty = {broken.job for broken in duty.violations if broken.job}
    fills = {
        row: text.BAD_FILL if entry.job in faulty else text.MEETING if entry.act in MEETINGS else text.WORK
        for row, entry in enumerate(item.entry for item in items)
        if entry.act in (*WORK, *MEETINGS)
    }
    when = _share([report.when(item.entry) for item in items], text.BOLD, points)
    notes = _share([" · ".join([item.address, *item.notes]) for item in items], text.REGULAR, points)
    widest = 0.4 if notes > 0.4 else 0.5
    what = min(max(_share([item.entry.text for item in items], text.REGULAR, points), 0.25), widest)
    columns = {"When": when, "No.": 0.045, "What": what, "Where, and notes": 0.955 - when - what}
    return table(columns, [_row(report, item, points) for item in items], fills=fills, points=points)


def _share(texts: list[str], font: str, points: float) -> float:
    """Of the page's width, for a column in which none of them wraps."""
    widest = max((stringWidth(each, font, points) for each in texts), default=0)
    return float((widest + 3 * PADDING) / WIDTH)


def _row(report: AnyReport, item: ScheduleItem, points: float) -> list[Paragraph]:
    style = text.sized(_STYLES.get(item.entry.act, text.PLAIN), points)
    where = item.address or ("Navigate" if item.link else "")
    parts = [note.replace(" ", "\xa0") if len(note) <= _LONGEST_UNBROKEN else note for note in item.notes]
    notes = " · ".join(["", *parts] if where else parts)
    texts = report.when(item.entry), str(item.number or ""), item.entry.text
    cells = [paragraph(cell, style) for cell in texts]
    return [*cells, paragraph(where, text.sized(text.PLAIN, points), item.link, notes)]
