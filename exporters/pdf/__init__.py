"""The PDF export: a page for the dispatcher, and then one for each worker, with a map and the itinerary."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    Flowable,
    Frame,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
    Spacer,
    Table,
)

from engine.day.problem import DayProblem
from engine.plan import Plan
from engine.words import clock
from exporters.itinerary import MEETINGS, Act
from exporters.pdf import text
from exporters.pdf.route_map import Stops, route_map
from exporters.pdf.text import paragraph
from exporters.routes import Trip, trips
from exporters.schedule import Line, filled, point, schedules
from exporters.summary import Duty, duties, figures, remarks, rules_broken

_MARGIN = 15 * mm
_WIDTH, _HEIGHT = A4[0] - 2 * _MARGIN, A4[1] - 2 * _MARGIN - 4 * mm
_SMALLEST_MAP, _LARGEST_MAP = 50 * mm, 110 * mm


def write(problem: DayProblem, plan: Plan, path: Path) -> None:
    text.load_fonts()
    crew, days, routes = duties(plan), schedules(problem, plan), trips(problem, plan)
    story = list(_overview(problem, plan, crew))
    for number, duty in enumerate(crew, 1):
        own_trips = [trip for who in (duty.who, *duty.drones) for trip in routes[who]]
        story += [NextPageTemplate(number), PageBreak(), *_worker(problem, duty, days[duty.who], own_trips)]
    pages = [_page(title, problem.travel.note) for title in ("Day plan", *(duty.who for duty in crew))]
    with path.open("wb") as file:
        document = BaseDocTemplate(
            file, pagesize=A4, pageTemplates=pages, title="Day plan", author="Ridealong"
        )
        document.build(story)


def _page(title: str, note: str) -> PageTemplate:
    """The footer says whose page it is, since a long day runs on to a second one."""

    def footer(canvas: Canvas, _: BaseDocTemplate) -> None:
        small = paragraph(note, text.SMALL)
        _, height = small.wrap(0.7 * _WIDTH, _MARGIN)
        small.drawOn(canvas, _MARGIN, _MARGIN + 2 - height)
        canvas.setFont(text.REGULAR, text.SMALL.fontSize)
        canvas.setFillColor(text.MUTED)
        label = f"{text.shortened(title, 30)} · page {canvas.getPageNumber()}"
        canvas.drawRightString(_MARGIN + _WIDTH, _MARGIN - 5, label)

    return PageTemplate(frames=[Frame(_MARGIN, _MARGIN + 4 * mm, _WIDTH, _HEIGHT, 0, 0, 0, 0)], onPage=footer)


def _overview(problem: DayProblem, plan: Plan, crew: list[Duty]) -> Iterator[Flowable]:
    yield paragraph("Day plan", text.TITLE)
    yield from (paragraph(remark, text.NOTE) for remark in remarks(plan))
    if plan.violations:
        yield paragraph(f"This plan has {rules_broken(len(plan.violations))}", text.HEADING)
        yield from (paragraph(broken.message, text.WARNING) for broken in plan.violations)
    yield Spacer(0, 4 * mm)
    columns = {"": 0.26, "This plan": 0.13} | ({"Driving only": 0.13} if plan.driving_only else {})
    totals = [
        [each.label, each.show(each.value), each.show(each.driving_only)] for each in figures(problem, plan)
    ]
    yield _table(columns, [row[: len(columns)] for row in totals], numbers_from=1)
    if crew:
        yield paragraph("Workers", text.HEADING)
        columns = {"Worker": 0.2, "Travel": 0.3, "Leaves": 0.1, "Back": 0.1, "Jobs": 0.06}
        yield _table(
            columns | {"Driven km": 0.12, "Walked km": 0.12}, list(map(_duty_row, crew)), numbers_from=2
        )
    if plan.unserved:
        yield paragraph("Unplanned", text.HEADING)
        rows = [[left.job, f"{left.reason} {left.remedy}"] for left in plan.unserved]
        yield _table({"Job": 0.2, "Reason": 0.8}, rows)


def _duty_row(duty: Duty) -> list[str]:
    distances = f"{duty.driven_km:.1f}", f"{duty.walked_km:.1f}"
    return [duty.who, duty.role, clock(duty.start), clock(duty.end), str(duty.jobs), *distances]


def _worker(problem: DayProblem, duty: Duty, lines: list[Line], routes: list[Trip]) -> list[Flowable]:
    worker = problem.worker_named.get(duty.who)
    about = [f"{header}: {value}" for header, value in filled(worker.extras if worker else ())]
    head: list[Flowable] = [
        paragraph(duty.who, text.TITLE),
        paragraph(" · ".join([duty.sentence, *about]), text.NOTE),
        *(paragraph(f"Broken rule: {broken.message}", text.WARNING) for broken in duty.violations),
        Spacer(0, 3 * mm),
    ]
    table, stops = _itinerary(duty, lines), _stops(problem, lines, routes)
    if not (stops.jobs or stops.depots):
        return [*head, table]
    # The map gives way, so that the day fits on one page if it can.
    room = _HEIGHT - sum(part.wrap(_WIDTH, 1e6)[1] for part in (*head, table)) - 5 * mm
    height = min(max(room, _SMALLEST_MAP), _LARGEST_MAP)
    return [
        *head,
        route_map(routes, stops, problem.travel.geographic, _WIDTH, height),
        Spacer(0, 4 * mm),
        table,
    ]


def _stops(problem: DayProblem, lines: list[Line], routes: list[Trip]) -> Stops:
    jobs = {line.number: line.entry.place for line in lines if line.number}
    ends = [name for trip in routes for name in (trip.step.origin, trip.step.destination)]
    spots = {name: spot for name in (*jobs.values(), *ends) if (spot := point(problem, name))}
    rest = {name: spot for name, spot in spots.items() if name not in jobs.values()}
    return Stops(
        jobs={number: spots[name] for number, name in jobs.items() if name in spots},
        depots={name: spot for name, spot in rest.items() if name not in problem.job_named},
        others={name: spot for name, spot in rest.items() if name in problem.job_named},
    )


def _itinerary(duty: Duty, lines: list[Line]) -> Table:
    faulty = {broken.job for broken in duty.violations if broken.job}
    rows, fills = [], {}
    for line in lines:
        entry = line.entry
        style = {Act.SERVE: text.STRONG, Act.WAIT: text.QUIET, Act.PARK: text.QUIET}.get(
            entry.act, text.PLAIN
        )
        notes = [f"Window {line.window}"] if line.window else []
        notes += [f"{header}: {value}" for header, value in line.extras]
        where = [paragraph(line.address or "Navigate", link=line.link)] if line.address or line.link else []
        details = [*where, *([paragraph(" · ".join(notes))] if notes else [])]
        rows.append(
            [paragraph(entry.when, style), str(line.number or ""), paragraph(entry.text, style), details]
        )
        if entry.act in (Act.SERVE, *MEETINGS):
            fill = text.WORK if entry.act is Act.SERVE else text.MEETING
            fills[len(rows)] = text.BAD_FILL if entry.job in faulty else fill
    when = 0.215 if any("(" in line.entry.when for line in lines) else 0.13  # room for the next-day marks
    columns = {"When": when, "No.": 0.05, "What": 0.55 - when, "Where, and notes": 0.4}
    return _table(columns, rows, fills=fills)


def _table(
    columns: Mapping[str, float],
    rows: Sequence[Sequence[Any]],
    *,
    numbers_from: int | None = None,
    fills: Mapping[int, object] | None = None,
) -> Table:
    """`columns` are the headers with their shares of the width. Numbers are set to the right."""
    first_number = numbers_from or len(columns)
    cells = [
        [
            paragraph(cell) if isinstance(cell, str) and at < first_number else cell or ""
            for at, cell in enumerate(row)
        ]
        for row in rows
    ]
    everywhere = (0, 0), (-1, -1)
    style: list[Any] = [
        ("FONT", *everywhere, text.REGULAR, text.PLAIN.fontSize, text.PLAIN.leading),
        ("FONT", (0, 0), (-1, 0), text.BOLD),
        ("TEXTCOLOR", *everywhere, text.INK),
        ("VALIGN", *everywhere, "TOP"),
        *((f"{side}PADDING", *everywhere, 3) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", *everywhere, 1.8) for side in ("TOP", "BOTTOM")),
        ("LINEBELOW", *everywhere, 0.3, text.RULE),
        ("LINEBELOW", (0, 0), (-1, 0), 0.8, text.INK),
        *(("BACKGROUND", (0, row), (-1, row), fill) for row, fill in (fills or {}).items()),
        *([("ALIGN", (first_number, 0), (-1, -1), "RIGHT")] if numbers_from else []),
    ]
    widths = [share * _WIDTH for share in columns.values()]
    return Table([list(columns), *cells], widths, style=style, repeatRows=1, splitInRow=40, hAlign="LEFT")
