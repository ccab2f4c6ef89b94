"""People and vehicles, as other programs keep them."""

import pytest

from importers.reading import read_days
from tests.importers.columns.conftest import each, jobs
from tests.importers.sheets.books import workbook

TWO = jobs("Duration", "10", "10")


def test_a_home_is_where_the_day_starts(read):
    found = read(jobs=TWO, engineers=each("Home X|Home Y", "0|0", "40|0", "0|0"))
    assert found.cells("Depot", "Workers") == ["Ivo's home", "Jan's home", "Ivo's home"]
    assert (found.cells("X", "Depots"), found.asked) == (["0", "40"], [])


@pytest.mark.parametrize("header", ["Start location", "Start address", "Home", "GPS"])
def test_a_home_may_be_two_coordinates_in_one_cell(read, header):
    found = read(jobs="Job,Lat,Lon\nA,50.1,8.6", drivers=each(header, "50.1101, 8.6801"))
    assert (found.cells("Longitude", "Depots"), found.asked) == (["8.6801"], [])


def test_a_homes_address_is_looked_up_where_the_jobs_are_too(read):
    found = read(jobs="Job,Address\nA,1 Mill Lane", staff=each("Home address", "7 Pond Road"))
    assert (found.cells("Address", "Depots"), found.asked) == (["7 Pond Road"], [])


def test_a_homes_address_beside_coordinates_is_asked_about(read):
    assert read(jobs=TWO, staff=each("Home address", "7 Pond Road")).asked == ["Home address"]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Status", "Working|Off sick"),
        ("Available", "yes|no"),
        ("Absent", "|x"),
        ("Anwesenheit", "anwesend|Urlaub"),
        ("Statut", "Présent|Congé"),
        ("Estado", "Activo|De baja"),
        ("Today", "in|holiday"),
        ("Working today?", "Yes|No"),
        ("Im Dienst", "ja|nein"),
        ("Abwesenheit", "|AU"),
        ("Dienst", "Früh|Frei"),
        ("Notes", "Likes dogs|Off sick"),
        ("Absence reason", "|Training"),
        ("Hours", "08:00-16:00|sick"),
    ],
)
def test_someone_who_is_away_is_no_worker(read, header, cells):
    found = read(jobs=TWO, staff=each(header, *cells.split("|")))
    assert [it.name for it in found.problem.workers] == ["Ivo"]
    assert "Left out: 1 row of Workers" in found.notes


@pytest.mark.parametrize(
    ("header", "cells", "answer"),
    [("Rostered", "Y|N", "No means"), ("Zz", "N|Y", "Yes means"), ("Motif", "|CP", "Leave")],
)
def test_what_may_say_that_someone_is_away_is_asked_about(read, header, cells, answer):
    found = read(jobs=TWO, staff=each(header, *cells.split("|"))).answered(answer)
    assert ([it.name for it in found.problem.workers], found.asked) == (["Ivo"], [])


def test_dates_of_absence_hold_for_the_days_between_them(read):
    week = jobs("Date", "2031-03-03", "2031-03-04", "2031-03-05")
    found = read(jobs=week, staff=each("Leave from|Leave until", "|", "2031-02-20|2031-03-04"))
    there = [[it.name for it in found._replace(days=(day,)).problem.workers] for day in found.days]
    assert (there, found.asked) == ([["Ivo"], ["Ivo"], ["Ivo", "Jan"]], [])


def test_a_van_in_the_workshop_is_left_out_beside_words_that_are_not_known(read):
    found = read(jobs=TWO, flota="Matrícula,Estado\nA1,Impecable\nB2,En taller\nC3,Impecable")
    assert [it.name for it in found.problem.vehicles] == ["A1", "C3"]


def test_a_shift_that_ends_before_it_starts_may_end_in_the_afternoon(read):
    found = read(jobs=TWO, staff=each("Starts|Finishes", "8:00|4:30", "22:00|6:00"))
    assert [tuple(it.shift) for it in found.problem.workers] == [(480, 990), (1320, 1800)]
    assert found.answered("next morning").problem.workers[0].shift.closes == 1710


@pytest.mark.parametrize("headers", ["Arrivée|Départ", "Hora salida|Hora regreso", "Zz|End"])
def test_the_earlier_of_two_times_starts_the_shift(read, headers):
    assert tuple(read(jobs=TWO, staff=each(headers, "08:00|15:00")).problem.workers[0].shift) == (480, 900)


def test_a_bare_weight_is_in_the_unit_that_lets_it_be_carried(read):
    found = read(jobs=jobs("Weight", "400"), vans="Van,Payload (t)\nRed,0.9")
    assert (found.cells("Load"), found.cells("Capacity", "Vehicles"), found.asked) == (
        ["400"],
        ["900"],
        ["Weight"],
    )


@pytest.mark.parametrize(("headers", "cells"), [("Nom,Prénom", "Roe,Ivo"), ("Nombre,Apellido", "Ivo,Roe")])
def test_both_halves_of_a_name_are_used(read, headers, cells):
    assert read(jobs=TWO, staff=f"{headers}\n{cells}").cells("Worker", "Workers") == ["Ivo Roe"]


def test_a_second_shift_is_left_out_with_a_question(read):
    found = read(jobs=jobs("Carer", "Ivo"), roster="Name,Start,End\nIvo,07:00,11:00\nIvo,15:00,19:00")
    assert ([tuple(it.shift) for it in found.problem.workers], found.asked) == ([(420, 660)], ["Name"])
    assert found.problem.jobs[0].worker == "Ivo"


def test_a_sheet_with_an_unknown_name_is_read_by_its_payload_or_asked_about_for_its_hours(tmp_path):
    sheets = {
        "Jobs": [["Job", "X", "Y", "Weight"], ["A", 1, 1, 400]],
        "Assets": [["Tag", "Payload kg"], ["Red", 900]],
        "Zz": [["Qq", "On"], ["Ivo", "13:00-18:00"]],
    }
    (day,) = read_days([workbook(tmp_path, sheets)])
    assert [row.cells for row in day.tables["Vehicles"].rows] == [{"Vehicle": "Red", "Capacity": "900"}]
    assert [it.question.header for it in day.notes if it.question] == ["Zz"]


@pytest.mark.parametrize("header", ["DBS check date", "Date d'entrée", "Zz date"])
def test_a_workers_date_of_record_takes_nobody_out(read, header):
    found = read(jobs=TWO, staff=each(header, "2029-01-07", "2030-06-03"))
    assert (len(found.problem.workers), found.days[0].date, found.asked) == (2, None, [])


@pytest.mark.parametrize("header", ["numVehicles", "Fleet size"])
def test_a_count_is_not_a_vehicles_name(read, header):
    assert len(read(jobs=TWO, fleet=f"Type,{header}\nVan,3").problem.vehicles) == 3


def test_a_name_that_is_not_on_the_staff_is_asked_about(read):
    found = read(visits=jobs("Carer", "Ivo", "Zed", "Yan"), staff=each("Shift", "8-16"))
    assert (found.cells("Worker"), found.answered("That will do").asked) == (["Ivo", "", ""], [])


def test_a_rotas_dates_are_in_the_works_year(read):
    found = read(jobs=jobs("Date", "2041-03-04"), rota=each("Mon 04/03|Tue 05/03", "8-16|A/L", "off|8-16"))
    assert ([it.name for it in found.problem.workers], found.asked) == (["Ivo"], [])


def test_skills_may_have_slashes_between_them(read):
    found = read(jobs=TWO, staff=each("Trades", "Gas / Water", "A/C"))
    assert found.cells("Skills", "Workers") == ["Gas, Water", "A/C"]


def test_the_payload_is_the_limit_beside_a_gross_weight(read):
    orders = "Kunde;X;Y;Gewicht\nRoe;1;1;75,5"
    found = read(orders=orders, vans="Kennzeichen;zul. Gesamtgewicht;Zuladung\nV1;3.500;1.200")
    assert (found.cells("Capacity", "Vehicles"), found.asked) == (["1200"], [])


def test_a_job_of_someone_who_is_away_goes_to_anyone(read):
    found = read(jobs=jobs("Carer", "Jan", "Jan"), staff=each("Status", "", "sick"))
    assert [job.worker for job in found.problem.jobs] == ["", ""]
    assert found.warnings.count('Jan is "sick"') == 1


def test_a_rostering_programs_export_is_read_as_workers(read):
    roster = """
        Shift ID,Schedule ID,Employee Number,Date,Start Time,End Time,Employee Name
        91,7,101,3/14/2031,08:00 AM,04:00 PM,Ivo Marsh
        92,7,,3/14/2031,09:00 AM,05:00 PM,
        93,7,102,3/15/2031,12:00 PM,08:00 PM,Jan Reed
    """
    found = read(jobs=TWO, export=roster)
    assert [(it.name, *it.shift) for it in found.problem.workers] == [("Ivo Marsh", 480, 960)]
    assert (len(found.days), found.asked) == (2, [])


def test_a_list_of_absences_is_no_roster(read):
    found = read(jobs=TWO, absences=each("From|To", "2031-03-14|2031-03-15"))
    assert (found.asked, "Ivo" in found.cells("Worker", "Workers")) == (["absences"], False)


def test_a_rota_has_a_column_for_each_day(read):
    week = jobs("Date", "2031-03-03", "2031-03-04")
    found = read(jobs=week, rota=each("Mon|Tue", "8-16|off", "|10-18"))
    assert [(it.name, *it.shift) for it in found.problem.workers] == [("Ivo", 480, 960)]
    tuesday = found._replace(days=found.days[1:])
    assert [(it.name, *it.shift) for it in tuesday.problem.workers] == [("Jan", 600, 1080)]


def test_a_rota_of_ticks_keeps_the_usual_hours_and_codes_are_asked_about(read):
    monday = jobs("Date", "2031-03-03")
    found = read(jobs=monday, staff=each("Start|End|Mo|Di", "07:00|13:00|x|", "08:00|16:00||x"))
    assert ([(it.name, *it.shift) for it in found.problem.workers], found.asked) == ([("Ivo", 420, 780)], [])
    found = read(jobs=monday, staff=each("Mo|Di", "F|S", "frei|F"))
    assert ([it.name for it in found.problem.workers], found.asked) == (["Ivo"], ["Mo"])


def test_vehicles_with_a_count_a_place_and_hours_bring_their_drivers(read):
    found = read(jobs=TWO, fleet="Type,Quantity,X,Y,Available from,Available to\nVan,2,5,5,12:00,18:00")
    assert [it.name for it in found.problem.vehicles] == ["Van 1", "Van 2"]
    assert [tuple(it.shift) for it in found.problem.workers] == [(720, 1080)] * 2
    assert (found.cells("X", "Depots"), found.asked) == (["5"], [])


def test_those_whom_the_jobs_name_drive_vehicles_that_come_without_workers(read):
    found = read(jobs=jobs("Driver", "Ivo", ""), vans="Van,Start,End\nRed,10:00,18:00\nBlue,10:00,18:00")
    assert [it.name for it in found.problem.workers] == ["Ivo", "Blue driver"]


def test_a_worker_works_while_their_vehicle_is_there(read):
    vans = "Van,Driver,Start,End\nRed,Ivo,10:00,20:00\nBlue,Jan,17:00,20:00"
    found = read(jobs=TWO, staff=each("Shift", "8-16", "8-16"), vans=vans)
    assert [(it.name, *it.shift) for it in found.problem.workers] == [("Ivo", 600, 960)]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Max weight", "900"),
        ("Payload", "900"),
        ("Weight limit (kg)", "900"),
        ("Vehicle total weight kg", "900"),
        ("maxLoadKg", "900"),
        ("Carrying capacity", "900"),
        ("Nutzlast (t)", "0,9"),
        ("Max. Zuladung", "900"),
        ("Charge utile", "900"),
        ("Peso máximo", "900"),
        ("Capacidad de carga", "900 kg"),
    ],
)
def test_any_wording_of_a_weight_limit(read, header, cell):
    found = read(jobs=jobs("Weight (kg)", "400"), vehicles=f"Vehicle|{header}\nVan|{cell}")
    assert (found.problem.jobs[0].load, found.problem.vehicles[0].capacity, found.asked) == (400, 900, [])


def test_kg_are_never_compared_with_cubic_metres(read):
    found = read(jobs=jobs("Gewicht", "60"), vehicles="Fahrzeug,Laderaum m³\nBus,8")
    assert found.problem.vehicles[0].capacity > 1e6
    assert "cannot be compared" in found.notes and found.asked == ["Laderaum m³"]


def test_of_two_measures_the_tighter_is_used_and_the_other_asked_about_if_it_can_overflow(read):
    vans = "Van,Max m3,Max kg\nRed,8,800"
    found = read(jobs=jobs("kg|m3", "60|5", "40|6"), vans=vans)
    assert (found.cells("Load"), found.cells("Capacity", "Vehicles"), found.asked) == (["5", "6"], ["8"], [])
    assert read(jobs=jobs("kg|m3", "600|5", "400|6"), vans=vans).asked == ["kg"]


@pytest.mark.parametrize(
    ("header", "cell", "km"),
    [
        ("Max km", "120", 120),
        ("max_distance", "80", 80),
        ("Max distance (miles)", "100", 160.9),
        ("Reichweite km", "200", 200),
    ],
)
def test_a_vehicles_range(read, header, cell, km):
    found = read(jobs=TWO, vehicles=f"Vehicle,{header}\nVan,{cell}")
    assert (found.problem.vehicles[0].max_km, found.asked) == (pytest.approx(km, abs=0.1), [])


def test_an_odometer_is_no_range(read):
    assert read(jobs=TWO, vehicles="Vehicle,Mileage\nVan,54000").problem.vehicles[0].max_km == float("inf")


@pytest.mark.parametrize(
    ("headers", "capacity", "collected"),
    [
        ("Load|Collect", "Capacity", 2),
        ("Delivery quantity|Pickup quantity", "Capacity", 2),
        ("Weight (kg)|Pickup weight (t)", "Payload (kg)", 2000),
        ("Gewicht|Abholgewicht", "Nutzlast", 2),
        ("Weight|Return weight", "Capacity (kg)", 2),
        ("Weight (kg)|Return weight (kg)", "Capacity (kg)", 2),
        ("Gewicht kg|Retoure kg", "Capacity (kg)", 2),
    ],
)
def test_what_is_collected(read, headers, capacity, collected):
    found = read(jobs=jobs(headers, "30|0", "0|2"), vehicles=f"Vehicle,{capacity}\nVan,2500")
    assert ([(it.load, it.collect) for it in found.problem.jobs], found.asked) == (
        [(30, 0), (0, collected)],
        [],
    )


def test_a_collection_in_another_measure_is_asked_about(read):
    found = read(jobs=jobs("Weight|Pickup volume", "30|0", "0|2"), vehicles="Vehicle,Max weight\nVan,900")
    assert ([it.collect for it in found.problem.jobs], found.asked) == ([0, 0], ["Pickup volume"])


def test_a_pickup_of_one_or_nothing_is_asked_about(read):
    found = read(jobs=jobs("Load|Pickup", "30|0", "20|1"), vehicles="Vehicle,Capacity\nVan,900")
    assert ([it.collect for it in found.problem.jobs], found.asked) == ([0, 0], ["Pickup"])


VAN = "Vehicle,Capacity (kg)\nVan,900"


@pytest.mark.parametrize("header", ["Sender", "Store", "Origin", "Backorder qty"])
def test_a_senders_number_is_nothing_to_collect(read, header):
    found = read(jobs=jobs(f"Load|{header}", "30|17", "20|23"), vehicles=VAN)
    assert ([it.collect for it in found.problem.jobs], found.asked) == ([0, 0], [])


@pytest.mark.parametrize("header", ["Returns", "Empties", "Leergut"])
def test_returns_are_collected_with_a_question(read, header):
    found = read(jobs=jobs(f"Load|{header}", "30|", "0|500"), vehicles=VAN)
    assert ([it.collect for it in found.problem.jobs], found.asked) == ([0, 500], [header])


@pytest.mark.parametrize("header", ["Returns", "Return weight"])
def test_a_second_amount_to_collect_is_asked_about(read, header):
    found = read(jobs=jobs(f"Weight|Collect|{header}", "30|2|0", "0|3|500"), vehicles=VAN)
    assert (found.cells("Load"), found.cells("Collect"), found.asked) == (["30", "0"], ["2", "3"], [header])


def test_a_bare_collect_is_in_the_unit_of_the_load(read):
    found = read(jobs=jobs("Load (t)|Collect", "0.05|0.5", "0.01|0.4"), vehicles=VAN)
    assert ([(it.load, it.collect) for it in found.problem.jobs], found.asked) == ([(50, 500), (10, 400)], [])


def test_pieces_to_collect_are_not_taken_for_kg(read):
    found = read(jobs=jobs("Weight kg|Collect qty", "90|4", "0|8"), vehicles=VAN)
    assert ([it.collect for it in found.problem.jobs], found.asked) == ([0, 0], ["Collect qty"])
    assert found.answered("It is the Collect").cells("Collect") == ["4", "8"]


def test_what_is_collected_is_in_the_measure_of_the_load(read):
    found = read(
        jobs=jobs("Delivery kg|Delivery m3|Pickup kg|Pickup m3", "5|1|500|2", "5|3|1|4"),
        vehicles="Vehicle,Payload kg,Volume m3\nVan,100,5",
    )
    assert [(it.load, it.collect) for it in found.problem.jobs] == [(1, 2), (3, 4)]
    by_weight = found.answered("It is the Collect").problem
    assert [(it.load, it.collect) for it in by_weight.jobs] == [(5, 500), (5, 1)]
    assert by_weight.vehicles[0].capacity == 100


@pytest.mark.parametrize("header", ["Max km/h", "Max km per hour", "Range (h)"])
def test_a_speed_or_a_time_is_no_range(read, header):
    found = read(jobs=TWO, vehicles=f"Vehicle,{header}\nVan,50")
    assert (found.problem.vehicles[0].max_km, found.asked) == (float("inf"), [header])


@pytest.mark.parametrize(("header", "cell"), [("max_distance", 50000), ("km/day", 50)])
def test_a_doubtful_range_is_asked_about(read, header, cell):
    found = read(jobs=TWO, vehicles=f"Vehicle,{header}\nVan,{cell}")
    assert (found.problem.vehicles[0].max_km, found.asked) == (50, [header])
    confirmed = found.answered("Km" if cell > 50 else "It is the Max km")
    assert (confirmed.problem.vehicles[0].max_km, confirmed.asked) == (cell, [])


def test_a_workers_range_is_that_of_their_own_car(read):
    workers = each("Max km", "50", "")
    found = read(jobs=TWO, workers=workers)
    assert ([it.max_km for it in found.problem.vehicles], found.asked) == ([50, float("inf")], [])
    assert read(jobs=TWO, workers=workers, vehicles="Vehicle,Seats\nVan,2").asked == ["Max km"]


def test_tonnes_to_collect_beside_a_bare_load_are_asked_about(read):
    found = read(jobs=jobs("Load|Collect (t)", "500|0.2"), vehicles="Vehicle,Capacity\nVan,900")
    assert ([(it.load, it.collect) for it in found.problem.jobs], found.asked) == ([(500, 200)], ["Load"])


def test_one_cells_unit_is_not_that_of_all_that_is_collected(read):
    found = read(jobs=jobs("Load (t)|Collect", "0.5|200 kg", "0.1|0.1"), vehicles=VAN)
    assert [it.collect for it in found.problem.jobs] == [200, 100]
