"""With no table of places, they are taken from the roads. They become rows, for the user to see."""

from importers.findings import Finding
from importers.planners.haul.schema import PLACES, ROADS
from importers.tables import Row, Table, Tables, has_rows


def with_assumptions(tables: Tables) -> tuple[Tables, list[Finding]]:
    if not has_rows(tables, ROADS.name) or has_rows(tables, PLACES.name):
        return tables, []
    ends = (row[end] for row in tables[ROADS.name].rows for end in ("From", "To"))
    names = {name.casefold(): name for name in reversed(list(ends)) if name}
    places = Table(
        PLACES.name, (PLACES.key,), tuple(Row({PLACES.key: name}) for name in sorted(names.values()))
    )
    note = "There is no table of places, so they are taken from the roads."
    return {**tables, PLACES.name: places}, [Finding(note, False, table=PLACES.name)]
