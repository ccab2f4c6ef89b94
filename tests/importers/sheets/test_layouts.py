"""Tables as offices lay them out give the clean file's day."""

import pytest

from importers.columns.names import meanings
from importers.planners.day.schema import SCHEMA
from importers.reading import map_sheets, read_tables
from tests.importers.sheets.books import (
    CLEAN,
    DEPOTS,
    JOBS,
    WORKERS,
    column,
    day,
    day_with,
    essence,
    faults,
    jobs_with,
    text_file,
    workbook,
)  # fmt: skip

HEADER, *BODY = JOBS


@pytest.fixture
def clean(tmp_path):
    return essence(day_with(tmp_path))


@pytest.mark.parametrize(
    "header",
    [
        ["JOB ", "x (km)", "y_km", "duration_min", "WindowStart", "WindowEnd", "Skils"],
        [
            "Order no.",
            "X coord",
            "Y coord",
            "Estimated duration",
            "Earliest start",
            "Latest start",
            "Required skills",
        ],
        ["Auftrags-Nr.", "X", "Y", "Dauer (Min)", "Von", "Bis", "Faehigkeiten"],
        ["Intervention", "X", "Y", "Durée en minutes", "Heure de début", "Heure de fin", "Compétences"],
        ["Trabajo", "X", "Y", "Duración", "Desde", "Hasta", "Habilidades requeridas"],
        ["Job*", "X", "Y", "Duraton\n[min]", "Form", "To (hh:mm)", "Skill(s)"],
    ],
)
def test_headers_match_by_meaning_and_the_user_is_told(tmp_path, clean, header):
    problem, said = day(workbook(tmp_path, CLEAN | {"Jobs": [header, *BODY]}))
    assert essence(problem) == clean
    assert f'"{header[6]}" as Skills' in said


@pytest.mark.parametrize(
    "header",
    [
        "Phone number",
        "Road",
        "Travel time",
        "Order date",
        "Country",
        "Sender",
        "Pickup code",
        "Collection no",
        "Return visit",
        "Postcode",
        "Parking (€)",
    ],
)
def test_an_own_column_is_kept_and_listed(tmp_path, header):
    problem, said = day(workbook(tmp_path, {"Jobs": jobs_with(header, ["02494"])}))
    assert problem.jobs[0].extras == ((header, "02494"),)
    assert f'Unused in planning, and kept as your own: "{header}"' in said


def test_each_name_of_a_column_means_that_column_first():
    for table in SCHEMA.values():
        for columns in table.columns + table.shorthands, table.settings:
            assert [meanings(columns, it.name)[0].column for it in columns] == list(columns)


def test_a_guess_counts_only_where_the_cells_fit(tmp_path):
    assert (
        column(workbook(tmp_path, {"Jobs": jobs_with("Time", ["8-12", "13-15"])}), "Window")[0]
        == "08:00-12:00"
    )
    assert column(workbook(tmp_path, {"Jobs": jobs_with("Time", [30, 45])}), "Duration") == ["30", "45"]
    assert column(workbook(tmp_path, {"Jobs": jobs_with("Time", ["9:00", "13:30"])}), "Duration") == ["", ""]
    assert column(workbook(tmp_path, {"Jobs": jobs_with("Size", ["big", "small"])}), "Size") == [
        "big",
        "small",
    ]


def test_second_columns_of_a_name_and_columns_with_none_are_kept(tmp_path):
    rows = [["Job", "X", "Y", "Duration", "Duration", None], ["J1", 1, 1, 30, 60, "ring first"]]
    (job,) = day_with(tmp_path, Jobs=rows).jobs
    assert (job.duration, job.extras) == (30, (("Duration (E)", "60"), ("Column F", "ring first")))


def test_units_in_headers_convert(tmp_path):
    problem = day_with(
        tmp_path,
        Jobs=[["Job", "X (m)", "Y (m)", "Duration (h)", "Load (kg)"], ["J1", 1500, 0, 1.5, 300]],
        Vehicles=[["Vehicle", "Payload (t)"], ["Van", 1.2]],
        Settings=[["Setting", "Value"], ["Max walk per leg (m)", 800]],
    )
    job = problem.jobs[0]
    assert (problem.travel.places[0].x, job.duration, job.load) == (1.5, 90, 300)
    assert (problem.vehicles[0].capacity, problem.settings.max_walk_leg_km) == (1200, 0.8)


def test_a_settings_unit_may_stand_beside_it(tmp_path):
    rows = [["Setting", "Value", "Unit"], ["Max walk per leg", 800, "m"]]
    assert day_with(tmp_path, Settings=rows).settings.max_walk_leg_km == 0.8


@pytest.mark.parametrize(
    ("rows", "told"),
    [
        ([["Jobs for Monday"], ["Printed:", "4 March"], [], HEADER, [], BODY[0], [], [], *BODY[1:]], ""),
        ([[], *([None, None, *row] for row in JOBS)], ""),
        ([row[::-1] for row in JOBS], ""),
        ([HEADER, [None, "km", "km", "min", "hh:mm", "hh:mm"], *BODY], ""),
        ([["What", "Where", None, None, "Time window"], *JOBS], ""),
        ([*JOBS, ["Total", None, None, 95]], "Row 5"),
        ([*JOBS, ["Total", 2.5, 7.25, 95]], "Row 5"),
        ([*JOBS, [None, None, "Summe:", 95]], "Row 5"),
        ([*JOBS, [], [None, None, None, "=SUM(D2:D4)"]], "Row 6"),
        ([*JOBS[:2], ["Subtotal", None, None, 30], *JOBS[2:]], "Row 3"),
        ([*JOBS[:2], HEADER, *JOBS[2:]], "Row 3"),
        ([*JOBS, [], ["Please ring all customers before leaving"]], "Row 6"),
    ],
)
def test_what_surrounds_the_table_is_left_out_and_named(tmp_path, clean, rows, told):
    problem, said = day(workbook(tmp_path, CLEAN | {"Jobs": rows}))
    assert essence(problem) == clean
    assert told in said and ("left out" in said) == bool(told)


def test_a_customer_called_total_is_a_job(tmp_path):
    assert day_with(tmp_path, Jobs=[*JOBS, ["Total", 5, 5, 30]]).jobs[-1].name == "Total"


def test_a_worker_called_suma_is_a_worker(tmp_path):
    workers = [*WORKERS, ["Suma", "8:00", "16:00"], ["Total", None, None, 2]]
    assert [it.name for it in day_with(tmp_path, Workers=workers).workers] == ["Ann", "Suma"]


def test_merged_cells_hold_for_all_their_rows(tmp_path):
    def merge(book):
        for cells in "A1:E1", "A2:A3", "B2:C2", "D2:E2", "A4:E4", "B5:B6":
            book["Workers"].merge_cells(cells)

    rows = [
        ["Workers"], ["Name", "Shift", None, "Break"], [None, "From", "To", "From", "To"], ["Early team"],
        ["Ann", "7:00", "15:00", "11:00", "12:00"], ["Bob", None, "16:00"],
    ]  # fmt: skip
    ann, bob = day(workbook(tmp_path, CLEAN | {"Workers": rows}, merge))[0].workers
    assert (ann.shift, ann.break_window, bob.shift) == ((420, 900), (660, 720), (420, 960))


@pytest.mark.parametrize("names", [("Aufträge", "Personal", "Standorte"), ("Sheet1", "Sheet2", "Sheet3")])
def test_tables_are_found_under_other_names_among_notes(tmp_path, clean, names):
    sheets = {"Read me": [["Job", "the name"], ["From", "the earliest start"]], "Empty": []}
    problem, said = day(workbook(tmp_path, sheets | dict(zip(names, CLEAN.values(), strict=True))))
    assert essence(problem) == clean
    assert 'The sheet "Read me" is not used' in said


def test_of_two_lists_of_jobs_one_is_read_and_the_user_is_asked(tmp_path):
    path = workbook(tmp_path, {"North": JOBS, "South": jobs_with("Duration", [5, 5, 5])})
    problem, said = day(path)
    assert problem.jobs[0].name == "Zoë"
    assert '"South" is not used. It looks like a table of Jobs' in said
    assert map_sheets([path]).layouts[1].rival == "Jobs"


def test_several_files_make_one_day(tmp_path, clean):
    paths = [
        workbook(tmp_path, {"Sheet1": rows}, name=f"{name}.xlsx")
        for name, rows in {"north": JOBS[:3], "b": WORKERS, "c": DEPOTS, "south": [HEADER, BODY[2]]}.items()
    ]
    assert essence(day(*paths)[0]) == clean
    again = text_file(tmp_path, "X,Y,Job\n1,1,J2\n", "late.csv")
    assert faults(*paths, again) == [
        'late.csv, cell C2: The name "J2" is repeated: it is also in cell A3 of north.xlsx.'
    ]


def test_pairs_in_one_cell_are_split(tmp_path):
    problem = day_with(
        tmp_path,
        Jobs=[["Job", "Location", "Straße", "Hausnummer"], ["J1", "47.1, 8.5", "Kirchweg", 4]],
        Workers=[["Name", "Shift"], ["Ann", "7-15"]],
        Depots=[["Depot", "lat", "lng"], ["Base", 47.11, 8.51]],
    )
    place = problem.travel.places[0]
    assert (place.y, place.x, problem.jobs[0].address) == (47.1, 8.5, "Kirchweg 4")
    assert problem.workers[0].shift == (420, 900)


@pytest.mark.parametrize(
    "rows",
    [
        [["Goal", "cars"], ["Balance", "yes"]],
        [["Our rules"], [], ["Ziel:", "Autos"], ["Ausgleich:", "ja"]],
        [["What", "Set to"], ["goal", "Fewest cars"], ["Balance", True]],
    ],
)
def test_settings_need_no_header(tmp_path, rows):
    settings = day_with(tmp_path, Settings=rows).settings
    assert (settings.goal, settings.balance) == ("cars", True)


def test_travel_times_are_a_table_of_their_own(tmp_path):
    square = text_file(tmp_path, ",To,J2\nTo,0,5\nJ2,-,0\n", "export.csv")
    assert [row.cells for row in read_tables([square])[0]["Travel"].rows][1] == {
        "From": "J2",
        "To (B)": "-",
        "J2": "0",
    }
    pairs = text_file(tmp_path, "Origin,Destination,Time (h)\nA,B,0.5\nB,A,-\n", "export.csv")
    assert column(pairs, "Minutes", "Travel") == ["30", "-"]
