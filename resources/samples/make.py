"""Writes the sample workbooks anew."""

from exporters.template import write_tables
from importers.planners.registry import kind_of, reader
from resources.samples import make_couriers, make_day, make_dock, make_haul, sample_path

SAMPLES = {
    "visits": make_day.visits,
    "parcels": make_day.parcels,
    "couriers": make_couriers.day,
    "haul": make_haul.week,
    "dock": make_dock.week,
}

if __name__ == "__main__":
    for name, draw in SAMPLES.items():
        tables = draw()
        write_tables(sample_path(name), reader(kind_of(tables)).schema.values(), tables)
