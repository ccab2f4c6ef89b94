"""Offices' own spellings of the courier, long-haul and cross-dock sheets."""

import pytest

from importers.cells.values import spelled
from importers.planners.registry import kind_of
from importers.reading import read_tables
from importers.schema import Column, Kind
from tests.importers.sheets.books import workbook

REQUEST = {"Request": "A", "Pickup X": "1", "Pickup Y": "2", "Delivery X": "3", "Delivery Y": "4"}


def read(tmp_path, name, *lines):
    (tmp_path / f"{name}.csv").write_text("\n".join(lines), encoding="utf-8")
    return read_tables([tmp_path / f"{name}.csv"])[0]


@pytest.mark.parametrize(
    "header",
    [
        "Sendung,Abholung X,Abholung Y,Lieferung X,Lieferung Y",
        "Request,Pick-up X,Pick-up Y,Drop-off X,Drop-off Y",
        "Request,From X,From Y,To X,To Y",
        "Request,X (pickup),Y (pickup),X (delivery),Y (delivery)",
    ],
)
def test_two_places_a_row_are_requests(tmp_path, header):
    assert read(tmp_path, "export", header, "A,1,2,3,4")["Requests"].rows[0].cells == REQUEST


def test_pickup_and_delivery_may_stand_above_their_columns(tmp_path):
    lines = (
        ",Pickup,,,,Delivery,,,,",
        "Request,X,Y,From,To,X,Y,From,To,Load",
        "A,1,2,8:00,9:00,3,4,9:30,10:00,5",
    )
    windows = {"Pickup from": "08:00", "Pickup to": "09:00", "Delivery from": "09:30", "Delivery to": "10:00"}
    assert read(tmp_path, "Requests", *lines)["Requests"].rows[0].cells == REQUEST | windows | {"Load": "5"}


@pytest.mark.parametrize(
    ("name", "header", "kind"),
    [
        ("Requests", "Job,X,Y,Duration", "day"),
        ("Loads", "Job,X,Y,Duration", "day"),
        ("Requests", "Order,Delivery X,Delivery Y,Load", "couriers"),  # with its pickups missing
    ],
)
def test_a_list_of_jobs_may_have_another_planners_name(tmp_path, name, header, kind):
    assert kind_of(read(tmp_path, name, header, "A,1,2,3")) == kind


def test_a_roads_units_convert(tmp_path):
    (road,) = read(tmp_path, "Roads", "From,To,Distance (m),Travel time (min)", "A,B,90000,150")["Roads"].rows
    assert (road["Km"], road["Hours"]) == ("90", "2.5")


@pytest.mark.parametrize(
    ("kind", "typed", "plain"),
    [
        (Kind.DAY, "Day 3", "3"),
        (Kind.DAY, "Mittwoch", "3"),
        (Kind.DAY, "Sun.", "7"),
        (Kind.DAY, "2031-03-04", "2031-03-04"),
        (Kind.VOLUME, "800 l", "0.8"),
        (Kind.VOLUME, "1,5 m³", "1.5"),
        (Kind.WEIGHT, "1.2 t", "1200"),
    ],
)
def test_days_volumes_and_weights_have_one_plain_spelling(kind, typed, plain):
    assert spelled(Column("Amount", kind, ""), typed) == plain


def test_a_long_haul_is_known_by_having_all_its_tables(tmp_path):
    sheets = {
        "Transportaufträge": [["Auftragsnr", "Abgangsort", "Zielort", "Ladetag"], ["L1", "Ulm", "Bonn", 2]],
        "Zugmaschinen": [["Kennzeichen", "Standort"], ["T1", "Ulm"]],
        "Fahrer": [["Name", "Wohnort"], ["Ivo", "Ulm"]],
        "Standorte": [["Ort", "Lat", "Lon"], ["Ulm", 48.4, 10], ["Bonn", 50.7, 7.1]],
        "Relationen": [["Start", "Ziel", "Kilometer", "Stunden"], ["Ulm", "Bonn", 420, 6]],
    }
    (load,) = read_tables([workbook(tmp_path, sheets)])[0]["Loads"].rows
    assert load.cells == {"Load": "L1", "From": "Ulm", "To": "Bonn", "Pickup day": "2"}
