"""Writes the sample workbooks anew."""

from pathlib import Path

from exporters.template import write_tables
from importers.planners.registry import kind_of, reader
from resources.samples import make_couriers, make_day, make_dock, make_haul, sample_path

_DRAWN = {
    "visits": make_day.visits,
    "parcels": make_day.parcels,
    "couriers": make_couriers.day,
    "haul": make_haul.week,
    "dock": make_dock.week,
}


def write_sample(name: str, path: Path) -> None:
    tables = _DRAWN[name]()
    write_tables(path, reader(kind_of(tables)).schema.values(), tables)


if __name__ == "__main__":
    for name in _DRAWN:
        write_sample(name, sample_path(name))
