"""A list of work that names its clients or sites, beside a sheet that says where those are."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.model.words import counted, listed
from importers.cells.text import plain, quoted
from importers.columns.header import read_header
from importers.columns.layout import Layout, column_names
from importers.columns.names import name_fit
from importers.columns.proposing import layout_as, propose
from importers.findings import Finding
from importers.planners.registry import reader, readers
from importers.sheets.sheet import Sheet, letter

_FOUND = 0.8  # the share of a column's names that the other sheet must have
_OF_THE_FIRM = "worker driver courier team shift vehicle depot home"
_FLEET = "Workers", "Vehicles"


class _Listing(NamedTuple):
    sheet: Sheet
    layout: Layout  # as a list of jobs

    @property
    def headers(self) -> list[str]:
        return column_names(self.sheet, self.layout.header)

    @property
    def places(self) -> list[int]:
        wanted = reader("day").main.place_columns
        return [index for index, name in enumerate(self.layout.columns) if name in wanted]

    def column(self, index: int) -> list[str]:
        return [plain(row[index]) for row in self.sheet.rows[self.layout.header + 1 :]]


class _Link(NamedTuple):
    column: int  # of the work
    key: int  # of the directory


def with_places_looked_up(sheets: Sequence[Sheet]) -> tuple[list[Sheet], list[Finding]]:
    """The work gets the directory's columns after its own, and the directory goes."""
    listings = _listings(sheets) if len(sheets) > 1 else []
    for work in (it for it in listings if not it.places):
        for directory in (it for it in listings if it.places):
            if (links := _links(work, directory)) and not _has_roads(sheets):
                joined = _joined(work, directory, links)
                others = (it for it in sheets if it is not directory.sheet)
                return [joined if it is work.sheet else it for it in others], [
                    joined.note(_about(work, directory, links))
                ]
    return list(sheets), []


def _about(work: _Listing, directory: _Listing, links: Sequence[_Link]) -> str:
    keys = listed(quoted(work.headers[it.column]) for it in links)
    named = {name for it in links for name in work.column(it.column)}
    idle = len(set(directory.column(links[0].key)) - named - {""})
    first, title = letter(work.sheet.width), quoted(directory.sheet.title)
    rest = f" It has {counted(idle, 'row')} that none here names, with nothing to plan." if idle else ""
    return f"Its columns from {first} on were looked up in {title}, by {keys}.{rest}"


def _listings(sheets: Sequence[Sheet]) -> list[_Listing]:
    """The sheets that could be work or a directory, as they are not named or made like other tables."""
    day = reader("day")
    tables = [table for it in readers() for table in it.schema.values() if table is not day.main]
    unnamed = [it for it in sheets if it.rows and not any(name_fit(table, it.title) == 2 for table in tables)]
    if len(unnamed) < 2:
        return []
    listings = [_Listing(it, layout_as(day.main, it)) for it in unnamed]
    return [
        listing
        for listing, layout in zip(listings, propose(day.schema, unnamed), strict=True)
        if not read_header(listing.sheet.title).says(_OF_THE_FIRM)
        and (listing.places or name_fit(day.main, listing.sheet.title) or layout.table not in _FLEET)
    ]


def _has_roads(sheets: Sequence[Sheet]) -> bool:
    """A long haul's loads name its places too, and are read as they are."""
    return any(it.table == "Roads" for it in propose(reader("haul").schema, sheets))


def _links(work: _Listing, directory: _Listing) -> list[_Link]:
    """One column; or two, for a pickup and a delivery."""
    links = dict(reversed(list(_possible_links(work, directory))))
    ends = [it for it in sorted(links) if read_header(work.headers[it]).says("pickup delivery from to")]
    return [_Link(it, links[it]) for it in (ends if len(ends) == 2 else sorted(links)[:1])]


def _possible_links(work: _Listing, directory: _Listing) -> Iterator[tuple[int, int]]:
    for key in (it for it in range(directory.sheet.width) if it not in directory.places):
        names = [it for it in directory.column(key) if it]
        if len(set(names)) < len(names):
            continue
        for column in range(work.sheet.width):
            used = set(work.column(column)) - {""}
            is_alike = read_header(work.headers[column]).says("customer place pickup delivery from to")
            is_found = used and len(used.intersection(names)) >= _FOUND * len(used)
            if is_found and (is_alike or work.headers[column] == directory.headers[key]):
                yield column, key


def _joined(work: _Listing, directory: _Listing, links: Sequence[_Link]) -> Sheet:
    rows, top = [list(row) for row in work.sheet.rows], work.layout.header
    for link in links:
        own = [at for at, name in enumerate(directory.headers) if name not in work.headers and at != link.key]
        wanted = own if len(links) == 1 else directory.places
        prefix = "" if len(links) == 1 else f"{work.headers[link.column]} "
        found = {plain(row[link.key]): row for row in directory.sheet.rows[directory.layout.header + 1 :]}
        found.pop("", None)
        for index, row in enumerate(rows):
            source = found.get(plain(row[link.column])) if index > top else None
            headers = [prefix + directory.headers[at] if index == top else "" for at in wanted]
            row += [source[at] for at in wanted] if source else headers
    return replace(work.sheet, rows=rows)
