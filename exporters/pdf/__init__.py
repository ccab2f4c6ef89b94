"""The PDF export: a page for the dispatcher, and then one for each worker, with a map and the itinerary."""

from collections.abc import Iterator
from pathlib import Path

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
)

from engine.day.problem import DayProblem
from engine.plan import Plan
from engine.words import clock
from exporters.pdf import text
from exporters.pdf.layout import FOOTER, HEIGHT, MARGIN, WIDTH, table
from exporters.pdf.text import paragraph
from exporters.pdf.worker_page import worker_page
from exporters.routes import trips
from exporters.schedule import schedules
from exporters.summary import Duty, duties, figures, remarks, rules_broken


def write(problem: DayProblem, plan: Plan, path: Path) -> None:
    text.load_fonts()
    crew, days, routes = duties(plan), schedules(problem, plan), trips(problem, plan)
    story = list(_overview(problem, plan, crew))
    for number, duty in enumerate(crew, 1):
        own_trips = [trip for who in (duty.who, *duty.drones) for trip in routes[who]]
        story += [
            NextPageTemplate(number),
            PageBreak(),
            *worker_page(problem, duty, days[duty.who], own_trips),
        ]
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
        _, height = small.wrap(0.7 * WIDTH, MARGIN)
        small.drawOn(canvas, MARGIN, MARGIN + 2 - height)
        canvas.setFont(text.REGULAR, text.SMALL.fontSize)
        canvas.setFillColor(text.MUTED)
        label = f"{text.shortened(title, 30)} · page {canvas.getPageNumber()}"
        canvas.drawRightString(MARGIN + WIDTH, MARGIN - 5, label)

    return PageTemplate(frames=[Frame(MARGIN, MARGIN + FOOTER, WIDTH, HEIGHT, 0, 0, 0, 0)], onPage=footer)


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
    yield table(columns, [row[: len(columns)] for row in totals], numbers_from=1)
    if crew:
        yield paragraph("Workers", text.HEADING)
        columns = {"Worker": 0.2, "Travel": 0.3, "Leaves": 0.1, "Back": 0.1, "Jobs": 0.06}
        yield table(
            columns | {"Driven km": 0.12, "Walked km": 0.12}, list(map(_duty_row, crew)), numbers_from=2
        )
    if plan.unserved:
        yield paragraph("Unplanned", text.HEADING)
        rows = [[left.job, f"{left.reason} {left.remedy}"] for left in plan.unserved]
        yield table({"Job": 0.2, "Reason": 0.8}, rows)


def _duty_row(duty: Duty) -> list[str]:
    distances = f"{duty.driven_km:.1f}", f"{duty.walked_km:.1f}"
    return [duty.who, duty.role, clock(duty.start), clock(duty.end), str(duty.jobs), *distances]
