import numpy as np
import pypdf
import pytest
from reportlab.graphics.shapes import Circle, Path, PolyLine
from reportlab.pdfbase.pdfmetrics import getFont

import exporters
from exporters import report_of
from exporters.formats.pdf import text
from exporters.formats.pdf.route_map import Stops, route_map
from exporters.formats.routes import trips
from tests.engine.planners.day.days import day, driver, job, plan
from tests.exporters import plans


@pytest.fixture
def pages(tmp_path):
    def export(problem, made):
        exporters.write(problem, made, tmp_path / "plan.pdf")
        return [
            " ".join(page.extract_text().split()) for page in pypdf.PdfReader(tmp_path / "plan.pdf").pages
        ]

    return export


def test_each_worker_has_a_page_after_the_dispatchers(pages):
    overview, first, second = pages(*plans.carpool())
    assert "1 car fewer" in overview
    assert "Nobody has the skill gas." in overview
    assert "Drop off W2 at A" in first
    assert "Phone: 0123 456" in second


def test_a_drone_is_on_its_drivers_page(pages):
    _, page = pages(*plans.parcels())
    assert "Launch drone 1 at A" in page
    assert "Parcel: PX-1" in page


def test_broken_rules_are_printed(pages):
    overview, first, second = pages(*plans.with_broken_rules(*plans.carpool()))
    assert ["12 min after" in page for page in (overview, first, second)] == [True, False, True]


def test_every_page_credits_the_street_map(pages):
    assert all("© OpenStreetMap contributors" in page for page in pages(*plans.on_streets(*plans.carpool())))


def test_european_scripts_print_and_markup_stays_text(pages):
    workers = ["Łukasz Őrs", "Ștefan Þór", "Γιώργος", "Їжак Ђорђе", "Արամ", "ნინო"]
    jobs = ["<b>x</b>", "a & b", "&amp;", "<img src='x'/>", "=1+1", "007"]
    for page, who, name in zip(pages(*plans.one_job_each(workers, jobs))[1:], workers, jobs, strict=True):
        assert who in page
        assert f"Do {name}" in page
    for font in (text.REGULAR, text.BOLD):
        assert set(map(ord, "".join(workers))) <= set(getFont(font).face.charToGlyph)


def test_a_full_day_is_fitted_to_one_page(pages):
    steps = [
        f"drive J{n}>J{n + 1} {10 * n} {10 * n + 2}, serve J{n + 1} {10 * n + 2} {10 * n + 10}"
        for n in range(25)
    ]
    problem = day(*(job(f"J{n}", n, n % 3) for n in range(26)))
    assert len(pages(problem, plan(driver("W1", ", ".join(steps))))) == 2


def test_a_note_longer_than_a_page_runs_on(pages):
    printed = pages(*plans.one_job_each(["W1"], ["A"], extras=(("Notes", "word " * 2000 + "END"),)))
    assert len(printed) > 2
    assert "END" in printed[-1]
    assert "W1 · page" in printed[-1]


def shapes(kind, *arguments):
    text.load_fonts()
    return [shape for shape in route_map(*arguments, 500, 300).contents if isinstance(shape, kind)]


def test_the_map_follows_the_streets():
    first_trip = trips(report_of(*plans.on_streets(*plans.carpool())))["W1"][:1]
    drive, *_ = shapes(PolyLine, first_trip, Stops({}, {}, {}), True)
    _, start, _, corner, _, end = drive.points
    assert start == pytest.approx(end)
    assert corner > start  # the corner lies to the north


def test_the_streets_in_view_are_drawn_behind_the_route():
    streets = np.array([[(0, 0), (1, 1)], [(1, 1), (1, 0)], [(50, 50), (51, 51)]], float)
    drawing = route_map([], Stops({1: (0.0, 0.0), 2: (1.0, 1.0)}, {}, {}), False, 400, 300, streets)
    (backdrop,) = (shape for shape in drawing.contents if isinstance(shape, Path))
    first = next(shape for shape in drawing.contents if isinstance(shape, Circle))
    assert len(backdrop.points) == 6
    assert backdrop.points[:2] == pytest.approx([first.cx, first.cy], abs=0.1)


def test_jobs_at_one_address_can_each_be_seen():
    markers = shapes(Circle, [], Stops(dict.fromkeys(range(1, 6), (1.0, 1.0)), {}, {}), False)
    assert len({(marker.cx, marker.cy) for marker in markers}) == 5
