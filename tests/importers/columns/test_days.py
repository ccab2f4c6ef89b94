"""Dates and statuses: which rows are one day's."""

from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from importers.cells.dates import dated, weekdays
from importers.cells.statuses import Standing, standing
from importers.findings import InputError
from importers.reading import read_days
from tests.importers.columns.conftest import each, jobs
from tests.importers.sheets.books import workbook


def by_day(found):
    return {str(day.date): [row["Job"] for row in day.tables["Jobs"].rows] for day in found.days}


@settings(derandomize=True, max_examples=150)
@given(
    st.dates(date(2001, 1, 1), date(2060, 1, 1)),
    st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%d.%m.%y", "%a %d %b %Y", "%B %d, %Y", "%d-%b-%y", "%Y%m%d"]),
    st.sampled_from(["", "08:30", "10:00-12:00"]),
)
def test_a_date_is_read_back_with_the_time_beside_it(day, form, time):
    found = dated(f"{day.strftime(form)} {time}".strip())
    assert (found.day_first, found.rest) == (day, time)


@pytest.mark.parametrize("text", ["08:30", "8-12", "12.50", "31/31/2031", "May", "50.1101", "0171 2345678"])
def test_other_cells_hold_no_date(text):
    assert dated(text) is None


def test_weekdays_come_alone_in_lists_and_in_ranges():
    texts = "Wed", "Mo, Mi, Fr", "lundi au mercredi", "Sat-Mon", "Monthly"
    assert [sorted(weekdays(it)) for it in texts] == [[3], [1, 3, 5], [1, 2, 3], [1, 6, 7], []]


@pytest.mark.parametrize(
    ("expected", "texts"),
    [
        (
            Standing.ON,
            "not cancelled, not done, to be completed, bestätigt, à livrer, pendiente, Unfulfilled",
        ),
        (Standing.CANCELLED, "Cancelled by client, CANCELED, late_cancel, storniert, Annulée, anulada"),
        (Standing.DONE, "Completed, erledigt, Réalisée, entregado"),
        (Standing.AWAY, "Sick, Annual leave, not available, krank, en congé, In workshop"),
        (
            Standing.UNKNOWN,
            "Cancellation requested, cancel withdrawn, Awaiting parts, Repair booked, Quote, K7, One-off",
        ),
    ],
)
def test_a_status_says_whether_its_row_is_on(expected, texts):
    assert {text: standing(text) for text in texts.split(", ")} == dict.fromkeys(texts.split(", "), expected)


@pytest.mark.parametrize("header", ["Date", "Visit date", "Einsatzdatum", "Jour", "Fecha de entrega"])
def test_each_date_is_a_day_and_a_row_with_none_holds_for_all(read, header):
    found = read(jobs=jobs(header, "15/03/2031", "14/03/2031", "", "14/03/2031"))
    assert by_day(found) == {"2031-03-14": ["J2", "J3", "J4"], "2031-03-15": ["J1", "J3"]}
    assert ("1 row of Jobs with another date" in found.notes, found.asked) == (True, [])


def test_dates_are_read_in_the_order_that_keeps_them_together(read):
    assert list(by_day(read(jobs=jobs("Date", "03/04/2031", "03/05/2031")))) == ["2031-03-04", "2031-03-05"]
    assert list(by_day(read(jobs=jobs("Date", "04/03/2031", "05/03/2031")))) == ["2031-03-04", "2031-03-05"]


def test_dates_that_suit_either_order_are_asked_about(read):
    found = read(jobs=jobs("Date", "03/04/2031", "04/03/2031"))
    assert by_day(found) == {"2031-03-04": ["J2"], "2031-04-03": ["J1"]}
    assert by_day(found.answered("Month first")) == {"2031-03-04": ["J1"], "2031-04-03": ["J2"]}


@pytest.mark.parametrize("header", ["Created", "Date of birth", "Last visit", "Rechnungsdatum"])
def test_a_date_of_record_makes_no_days(read, header):
    found = read(jobs=jobs(header, "2031-03-01", "2031-03-02"))
    assert (by_day(found), found.asked) == ({"None": ["J1", "J2"]}, [])


def test_a_shops_bare_date_may_be_that_of_the_sale(read):
    assert read(sales=jobs("Date|Product", "2031-03-01|Tea", "2031-03-02|Rice")).asked == ["Date"]


def test_a_delivery_date_comes_before_a_bare_date(read):
    found = read(sales=jobs("Date|Delivery date", "2031-03-01|2031-03-14", "2031-03-02|2031-03-14"))
    assert (by_day(found), found.asked) == ({"2031-03-14": ["J1", "J2"]}, ["Date"])


def test_deadlines_on_several_dates_are_asked_about(read):
    found = read(jobs=jobs("SLA due", "2031-03-14 12:00", "2031-03-16 17:00"))
    together = found.answered("All on the first")
    assert (len(found.days), by_day(together)) == (2, {"2031-03-14": ["J1", "J2"]})
    assert (together.cells("To"), together.asked) == (["12:00", "65:00"], [])


def test_weekdays_are_the_days_where_the_dates_are_those_of_contracts(read):
    found = read(visits=jobs("Days|Start date", "Mon-Wed|2030-01-07", "Daily|2030-06-03"))
    days = read_days(found.paths, {"Start date": ""}, week_of=date(2031, 3, 4))
    assert (found.asked, days[0].date, len(days)) == (["Start date"], date(2031, 3, 3), 7)


def test_dates_that_are_years_apart_are_no_days_of_work(read):
    found = read(jobs=jobs("Install date", "2024-03-01", "2029-11-02"))
    assert (by_day(found), found.asked) == ({"None": ["J1", "J2"]}, [])


@pytest.mark.parametrize("header", ["Visit date", "Service date", "Install date"])
def test_a_mistyped_year_joins_no_days(read, header):
    found = read(jobs=jobs(header, "2031-03-04", "2031-03-05", "2029-03-05"))
    assert by_day(found) == {"2029-03-05": ["J3"], "2031-03-04": ["J1"], "2031-03-05": ["J2"]}


def test_dates_of_visits_are_asked_about_however_far_apart(read):
    found = read(jobs=jobs("Visit date", "2031-03-04", "2029-03-05"))
    assert (len(found.days), found.asked) == (2, ["Visit date"])


def test_a_roster_for_another_week_is_asked_about(read):
    found = read(jobs=jobs("Date", "2031-03-04"), staff=each("Start date", "2031-03-11", "2031-03-12"))
    assert (len(found.problem.workers), found.asked) == (2, ["Start date"])


def test_something_else_that_is_completed_takes_no_job_out(read):
    assert len(read(jobs=jobs("Survey completed", "yes", "no")).problem.jobs) == 2


def test_the_early_hours_belong_to_the_night_shifts_date(read):
    visits = jobs("Start", "2031-03-14 23:00", "2031-03-15 02:00", "2031-03-15 22:30")
    found = read(visits=visits, staff=each("Shift", "22:00-06:00"))
    assert by_day(found) == {"2031-03-14": ["J1", "J2"], "2031-03-15": ["J3"]}
    assert found.cells("From") == ["23:00", "26:00"]


def test_visits_that_are_ticked_by_weekday_are_done_on_those_days(read):
    found = read(rounds=jobs("Mon|Tue|Wed", "x||x", "|08:00|", "no|no|yes"))
    assert [day.date.weekday() for day in found.days] == [0, 1, 2]
    assert list(by_day(found).values()) == [["J1"], ["J2"], ["J1", "J3"]]
    assert found.days[1].tables["Jobs"].rows[0]["Window"] == "08:00-08:00"
    assert by_day(found.answered("Do not use")) == {"None": ["J1", "J2", "J3"]}


def test_sheets_that_are_named_by_date_are_days(tmp_path):
    sheets = {name: [["Client", "X", "Y"], [name[-1], 1, 1]] for name in ("2031-03-14", "2031-03-15")}
    days = read_days([workbook(tmp_path, sheets)])
    assert [(day.date.day, day.tables["Jobs"].rows[0]["Job"]) for day in days] == [(14, "4"), (15, "5")]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Booking status", "Confirmed|Cancelled"),
        ("Canceled", "false|true"),
        ("Cancelled at", "|2031-03-01 10:12"),
        ("Erledigt", "|x"),
        ("On hold", "N|Y"),
        ("Cancellation reason", "|Away"),
        ("État", "Planifiée|Annulée"),
        ("Situación", "Pendiente|Entregado"),
    ],
)
def test_a_job_that_is_off_is_left_out_and_counted(read, header, cells):
    found = read(jobs=jobs(header, *cells.split("|")))
    assert ([job.name for job in found.problem.jobs], found.asked) == (["J1"], [])
    assert "Left out: 1 row of Jobs" in found.notes


def test_a_flag_of_availability_takes_no_job_out_unasked(read):
    assert read(jobs=jobs("As available", "true", "false")).asked == ["As available"]


def test_an_order_is_off_if_all_of_it_is_refunded(read):
    found = read(orders=jobs("Financial status", "paid", "partially_refunded", "refunded"))
    assert ([job.name for job in found.problem.jobs], found.asked) == (["J1", "J2"], [])


def test_times_in_the_date_that_no_other_column_has_are_asked_about(read):
    assert read(jobs=jobs("Date|Window", "2031-03-14 08:00|08:00-12:00")).asked == []
    assert read(jobs=jobs("Date|Window", "2031-03-14 09:30|08:00-12:00")).asked == ["Date"]


def test_a_word_of_absence_takes_no_job_out_unasked(read):
    found = read(jobs=jobs("Status", "Booked", "Repair"))
    assert [len(it.problem.jobs) for it in (found, found.answered("Plan them"))] == [1, 2]


def test_an_unknown_status_is_asked_about(read):
    found = read(jobs=jobs("Status", "Booked", "Quote"))
    assert [len(it.problem.jobs) for it in (found, found.answered("Leave them out"))] == [2, 1]


def test_a_day_on_which_everyone_is_away_is_a_message(read):
    found = read(jobs=jobs("Duration", "10"), staff=each("Status", "sick"))
    with pytest.raises(InputError, match="no workers on this day"):
        _ = found.problem


def test_a_row_whose_date_cannot_be_read_is_named(read):
    found = read(visits=jobs("Visit date", "2031-03-14", "2031-03-41", "2031-03-14"))
    assert by_day(found) == {"2031-03-14": ["J1", "J3"]}
    assert 'cell D3: Date "2031-03-41" is not a date' in found.notes
