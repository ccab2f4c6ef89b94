"""Whatever the headers and cells, there is a day or a message, and every answer that is offered works."""

import csv
import random
from contextlib import suppress

import pytest

from importers.columns.lexicon import RECORDS, RULES, TERMS
from importers.findings import InputError
from importers.planners.registry import reader_for, readers
from importers.reading import read_days

NAMES = [column.name for reader in readers() for it in reader.schema.values() for column in it.meanings]
HEADERS = [*NAMES, *TERMS, *RULES, *RECORDS, "Mon", "Tue", "2031-03-04", "", "Zz", "Sick from", "Sick until"]
FILES = ["jobs", "export", "staff", "vans", "depots", "requests", "couriers", "clients", "Settings", "Loads"]
KINDS_OF_CELL = [
    ["08:00", "9:30", "23:30", "00:00", "4:30", "25:70"],
    ["8-12", "13:00-17:00", "22:00-06:00", "off", "after 14:00", "am"],
    [
        "2031-03-04",
        "05/03/2031",
        "13/03/2031 08:30",
        "2031-03-04T07:00:00Z",
        "Mon-Fri",
        "4 Mar",
        "31/31/2031",
    ],
    ["0", "1", "2", "3"],
    ["15", "30", "600", "1800", "-4", "1.5", "1,250", "1e99", "80331", "20310304"],
    ["yes", "no", "x", "N"],
    ["Booked", "Cancelled", "sick", "Quote", "done", "depot", "pickup"],
    ["Ivo", "Jan Roe", "Ivo, Jan Roe", "Unallocated", "Depot", "²", "007"],
    ["High", "P1", "low", "A", "Double handed", "2:1"],
    ["50.1101", "50.1202", "8.6801"],
    ["50.1101, 8.6801", "1 Mill Lane, Leeds", "3 kg", "2 m3", "hours"],
]


def random_files(seed, folder):
    draw, paths = random.Random(seed), []
    for name in draw.sample(FILES, draw.randint(1, 3)):
        headers = [" ".join(draw.sample(HEADERS, draw.choice([1, 1, 2]))) for _ in range(draw.randint(1, 7))]
        headers += draw.choice([[], ["Name"], ["Name", "X", "Y"], ["Order no", "Lat", "Lon", "Start", "End"]])
        pools = [[*draw.choice(KINDS_OF_CELL), *[""] * draw.randint(0, 3)] for _ in headers]
        rows = [[draw.choice(pool) for pool in pools] for _ in range(draw.randint(0, 6))]
        paths.append(folder / f"{name}.csv")
        with paths[-1].open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([headers, *rows])
    return paths


def questions(paths, columns=None):
    days = read_days(paths, columns)
    for day in days[:2]:
        reader_for(day.tables).check(day.tables)
    return [note.question for note in days[0].notes if note.question]


@pytest.mark.parametrize("seed", range(60))
def test_any_table_is_read_or_refused_and_no_answer_is_refused(seed, tmp_path):
    paths, asked = random_files(seed, tmp_path), []
    with suppress(InputError):
        asked = questions(paths)
    for answer in [answer for question in asked for answer in question.answers][:4]:
        try:
            questions(paths, dict(answer.columns))
        except InputError as error:
            assert "--column" not in str(error)
