"""Where the rows of a workbook's tables are: the columns that say so, and what the survey finds."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from engine.model.travel import Place
from importers.cells.text import plain
from importers.common import place_column
from importers.records import Records, columns_found
from importers.streets.source import TravelSource
from importers.streets.survey import Pace, Site, Survey
from importers.tables import Table

CENTRE = "centre of the jobs"  # as an address

_PLANE, _GLOBE = ("X", "Y"), ("Latitude", "Longitude")

_Values = Mapping[str, Any]


@dataclass(frozen=True)
class Placed:
    """A table whose rows have a place, in the columns with that prefix."""

    records: Records
    prefix: str = ""
    essential: bool = False  # nothing can be planned once none of them is usable

    def pair(self, geographic: bool) -> tuple[str, ...]:
        return tuple(place_column(self.prefix, name) for name in (_GLOBE if geographic else _PLANE))

    def place(self, values: _Values, geographic: bool) -> Place | None:
        first, second = (values[name] for name in self.pair(geographic))
        if first is None or second is None:
            return None
        return Place(second, first) if geographic else Place(first, second)

    def address(self, values: _Values) -> str:
        return values[place_column(self.prefix, "Address")] or ""

    def site(self, values: _Values, geographic: bool) -> Site:
        name = f"{values[self.records.schema.key]} {self.prefix.lower()}".strip()
        place, address = self.place(values, geographic), self.address(values)
        central = plain(address) == CENTRE
        return Site(name, place, "" if central else address, central=central and not place)

    def column_at_fault(self, values: _Values, geographic: bool) -> str:
        pair = [name for name in self.pair(geographic) if name in self.records.table.columns]
        if not pair or (self.address(values) and not self.place(values, geographic)):
            return place_column(self.prefix, "Address")
        return next((name for name in pair if values[name] is None), pair[0])


class Whereabouts:
    """All the places of a workbook, table after table."""

    def __init__(self, *groups: Placed) -> None:
        self._groups = groups

    @cached_property
    def geographic(self) -> bool:
        """Where rows have both kinds of coordinates, the kind that places more of them counts."""
        on_plane, on_globe = (
            sum(group.place(values, kind) is not None for group, _, values in self._rows())
            for kind in (False, True)
        )
        return on_globe >= on_plane

    @cached_property
    def sites(self) -> list[Site]:
        return [group.site(values, self.geographic) for group, _, values in self._rows()]

    def check(self) -> None:
        """A place that is empty or wrong is the survey's to name; these faults are in the columns."""
        for group in self._groups:
            if group.records.rows and (fault := self._column_fault(group)):
                group.records.fault(fault)

    def survey(self, source: TravelSource | None, pace: Pace, table: Table | None) -> Survey:
        survey = (source or TravelSource()).survey(self.sites, self.geographic, pace, table)
        self.report(survey.faults, survey.doubts)
        self._groups[0].records.findings.extend(survey.findings)
        return survey

    def locate(self, source: TravelSource | None) -> tuple[tuple[Place, ...], Mapping[int, str]]:
        """Each site's place, with no travel times; and the faults of those that only have a stand-in."""
        located = (source or TravelSource()).locate(self.sites, self.geographic)
        self.report(located.faults, located.doubts)
        self._groups[0].records.findings.extend(located.findings)
        return located.places, located.faults

    def _rows(self) -> Iterator[tuple[Placed, int, _Values]]:
        return ((group, index, values) for group in self._groups for index, values in group.records)

    def _column_fault(self, group: Placed) -> str:
        used, other = group.pair(self.geographic), group.pair(not self.geographic)
        rows, columns = [values for _, values in group.records], set(group.records.table.columns)
        addresses = set(map(group.address, rows)) - {""}
        halves = [pair[pair[0] in columns] for pair in (used, other) if len(columns & set(pair)) == 1]
        if columns >= set(used) or addresses == {CENTRE}:
            return ""
        if any(group.place(values, not self.geographic) for values in rows):
            return (
                f"Its places are given as {' and '.join(other)}, and the others as {' and '.join(used)}. "
                "Use one kind in every table."
            )
        if not halves and self.geographic and (addresses or columns >= set(other)):
            return ""
        missing = f"column {halves[0]} is" if halves else f"columns {' and '.join(used)} are"
        advice = "A place needs X and Y, or else Latitude and Longitude or an Address"
        return f"The {missing} missing. {advice}. {columns_found(group.records.table.columns)}"

    def report(self, faults: Mapping[int, str], doubts: Mapping[int, str]) -> None:
        rows = list(self._rows())
        usable = {id(group) for site, (group, _, _) in enumerate(rows) if site not in faults}
        for site, sentence in (*faults.items(), *doubts.items()):
            group, index, values = rows[site]
            add = group.records.fault if group.essential and id(group) not in usable else group.records.warn
            add(f"{self.sites[site].name}: {sentence}", index, group.column_at_fault(values, self.geographic))
