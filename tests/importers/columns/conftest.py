from textwrap import dedent
from typing import NamedTuple

import pytest

from importers.planners.registry import reader_for
from importers.reading import read_days
from importers.tables import Day


class Read(NamedTuple):
    """What came of some files. All but `days` is about the first day."""

    days: tuple[Day, ...]
    paths: list

    def cells(self, column, table=None):
        """By default, of the main table."""
        tables = self.days[0].tables
        return [row[column] for row in tables[table or next(iter(tables))].rows]

    @property
    def problem(self):
        return reader_for(self.days[0].tables).read(self.days[0].tables)[0]

    @property
    def warnings(self):
        return "\n".join(map(str, reader_for(self.days[0].tables).read(self.days[0].tables)[1]))

    @property
    def notes(self):
        return "\n".join(map(str, self.days[0].notes))

    @property
    def questions(self):
        return [it.question for it in self.days[0].notes if it.question]

    @property
    def asked(self):
        return [it.header for it in self.questions]

    def answered(self, label):
        """Read again, with that answer to the only question."""
        (question,) = self.questions
        (answer,) = (it for it in question.answers if label in it.label)
        return Read(read_days(self.paths, dict(answer.columns)), self.paths)


@pytest.fixture
def read(tmp_path):
    """Takes each file's name and text."""

    def read(columns=None, **files):
        for name, text in files.items():
            (tmp_path / f"{name}.csv").write_text(dedent(text).strip() + "\n", encoding="utf-8")
        paths = [tmp_path / f"{name}.csv" for name in files]
        return Read(read_days(paths, columns), paths)

    return read


def jobs(headers, *rows):
    """With a name and a place before these columns. Bars stand between the cells."""
    lines = (f"J{number}|{number}|1|{row}" for number, row in enumerate(rows, 1))
    return "\n".join([f"Job|X|Y|{headers}", *lines])


def each(headers, *rows):
    """With a name before these columns."""
    names = "Ivo", "Jan", "Kai", "Lea"
    return "\n".join([f"Name|{headers}", *(f"{name}|{row}" for name, row in zip(names, rows, strict=False))])
