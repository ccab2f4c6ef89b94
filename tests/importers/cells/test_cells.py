import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from importers.cells import numbers, times
from importers.cells.text import Unreadable
from importers.cells.values import value_of
from importers.planners.day import READER
from importers.planners.day.schema import SCHEMA, SETTINGS

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)

SPELLINGS = {
    "From": {
        "09:00": ["0.375", "0,375", "9:00", "9am", "9 a.m.", "0900", "900", "9", "9.00", "9h", "9 Uhr",
        "9:00:00 AM",
                  "2031-03-04 09:00", "4.3.2031 9:00", "2031-03-04T09:00:00+01:00", "47911.375", "９：００",
                  "9.0"],
        "09:30": ["9h30", "9 h 30", "9.30", "9,30", "09:30 h", "9.30am", "0930 hrs"],
        "00:15": ["12:15 am", "0015"],
        "12:00": ["12 pm", "noon", "0.5"],
        "16:26": ["0.6847", "4:26 PM", "4:26\u202fp.\xa0m."],
        "27:00": ["27:00", "1.125", "03:00 (+1)", "3:00 +1"],
        "56:30": ["56:30:00"],
        "08:00:30": ["8:00:30"],
    },
    "Window": {
        "08:00-12:00": ["8-12", "8 – 12", "8h-12h", "8am to noon", "von 8 bis 12 Uhr", "de 8h à 12h",
        "0800-1200",
                        "between 8 and 12", "8:00 a. m. - 12:00 p. m.", "de 8 a 12", "8.00-12.00", "8-12pm",
                        "2031-03-04 08:00 - 2031-03-04 12:00", "8,00-12,00"],
        "08:00-10:00, 14:00-16:00": ["8-10; 14-16", "8-10,14-16", "8-10 or 2-4pm", "8-10\n14-16",
            "8-10 / 14-16"],
        "09:00-17:00": ["9am-5", "9-5pm", "9a-5p"],
        "22:00-06:00": ["22-6", "10pm-6am"],
        "after 14:00": ["after 2pm", "ab 14 Uhr", "from 14:00", "à partir de 14h", "14:00-"],
        "before 12:00": ["by noon", "bis 12", "avant 12h", "hasta 12:00", "until 12"],
        "09:30-09:30": ["9:30"],
        "": ["any time", "-", "ganztägig"],
    },
    "Duration": {
        "30": ["30", "0:30", "00:30:00", "30 min", "30min.", "30'", "0.5h", "1800 s", "30.0", "3e1", "PT30M"],
        "90": ["1.5 h", "1,5 h", "1h30", "1 hour 30 minutes", "1:30", "1,5 Std.", "1 Std. 30 Min."],
    },
    "Load": {"1234.5": ["1,234.5", "1.234,5", "1 234,5", "1'234.5", "1234,5 kg", "1.2345 t"],
        "0.125": ["0,125"]},
    "Drone": {"yes": ["Y", "TRUE", "x", "1", "Ja", "oui", "Sí", "WAHR", "✓"], "no": ["n", "0", "Nein",
        "FAUX"]},
    "Latitude": {"43.75": ["43,75", "43.75°", "43.75 N", "N 43° 45'", "43°45′00″N"], "-43.75": ["43.75S",
        "−43.75"]},
    "Longitude": {"-7.5": ["7°30'W", "-7,500"]},
    "Priority": {"2": ["urgent", "2.0"], "-1": ["Low"]},
    "Skills": {"gas, water": ["gas;water", " gas ,water,", "gas\nwater"]},
    "Job": {"007": ["007"], "NA": [" NA\u200b"], "-": ["-"], "1e3": ["1e3"]},
}  # fmt: skip


@pytest.mark.parametrize("column", SPELLINGS)
def test_every_ordinary_spelling_has_the_plain_one(column):
    expected = {typed: plain for plain, spellings in SPELLINGS[column].items() for typed in spellings}
    assert {typed: READER.normalise("Jobs", column, typed) for typed in expected} == expected


@pytest.mark.parametrize(
    ("column", "text", "cause"),
    [
        ("From", "8.5", "could be hours and minutes"),
        ("From", "9:75", "not a time"),
        ("From", "480", "not a time"),
        ("From", "-1:00", "not a time"),
        ("From", "2031-08-12", "date with no time"),
        ("Window", "9-5", "09:00-17:00, or run over midnight"),
        ("Window", "12-Aug", "Excel turns"),
        ("Window", "08. Dez", "Excel turns"),
        ("Window", "8/12/2031", "Excel turns"),
        ("Window", "48072", "Excel turns"),
        ("Window", "morning", "not a window"),
        ("Duration", "-5", "negative"),
        ("Duration", "-0:30", "negative"),
        ("Duration", "45:00", "45 hours or 45 minutes"),
        ("Duration", "30 km", "unit"),
        ("Duration", "20-30", "not a number"),
        ("Duration", "nan", "not a number"),
        ("Duration", "1e999", "too large"),
        ("Load", "1,250", "1250 or 1.250"),
        ("Workers needed", "1.5", "whole"),
        ("Workers needed", "0", "at least 1"),
        ("Drone", "maybe", "neither yes nor no"),
        ("Latitude", "7.4 E", "not a latitude"),
        ("Longitude", "7.4 O", "east"),
        ("Skills", "#N/A", "spreadsheet error"),
    ],
)
def test_a_doubtful_cell_is_refused_with_its_cause_and_stays_as_typed(column, text, cause):
    with pytest.raises(Unreadable, match=cause):
        value_of(READER.column_of("Jobs", column), text)
    assert READER.normalise("Jobs", column, text) == text


def test_a_settings_value_is_spelled_by_its_setting():
    assert READER.normalise("Settings", "Modes", "Walking + car") == "drive, walk"
    assert READER.normalise("Settings", "Max walk per leg", "800 m") == "0.8"
    assert READER.normalise("Settings", "Cost per km", "€0,35") == "0.35"


@seeded
@given(st.integers(0, 1439))
def test_each_way_to_write_a_time_reads_back(minutes):
    hour, minute = divmod(minutes, 60)
    half = f"{(hour - 1) % 12 + 1}:{minute:02} {'pm' if hour >= 12 else 'am'}"
    ways = [
        f"{hour}:{minute:02}",
        f"{hour}h{minute:02}",
        f"{hour:02}{minute:02}",
        half,
        f"{minutes / 1440:.6f}",
    ]
    assert {times.time(way) for way in ways} == {minutes}


@seeded
@given(st.integers(0, 10**9), st.sampled_from([",.", ".,", " ,", "'."]))
def test_grouped_numbers_read_back(cents, marks):
    text = f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert numbers.number(text) == cents / 100


COLUMNS = [(table.name, it.name) for table in SCHEMA.values() for it in table.columns]
COLUMNS += [("Settings", it.name) for it in SETTINGS.settings]
PIECES = [
    *"0123456789" * 2,
    *":-.,;h '°/+e²٣\n",
    "am",
    "pm",
    "min",
    "to",
    "after",
    "00",
    "30",
    "N",
    "2031-01-",
]


@settings(seeded, max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(max_size=12))
def test_any_text_has_one_plain_spelling_which_keeps_its_value(text):
    for table, name in COLUMNS:
        once = READER.normalise(table, name, text)
        assert READER.normalise(table, name, once) == once
