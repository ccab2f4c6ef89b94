"""Small street maps for tests. Positions are hundreds of metres east and north of one corner."""

import osmium
import pytest

from engine.model.travel import Place
from engine.streets.extract import KM_PER_DEGREE
from importers.streets.source import TravelSource
from importers.streets.survey import Pace, Site

LONGITUDE, LATITUDE = 10.0, 60.0  # where a degree east is half a degree north


def at(east, north):
    return Place(LONGITUDE + east / 5 / KM_PER_DEGREE, LATITUDE + north / 10 / KM_PER_DEGREE)


class Town:
    def __init__(self, folder):
        self.file = folder / "town.osm.pbf"
        self.nodes, self.node_tags, self.ways, self.relations, self.lost = {}, {}, [], [], set()

    def node(self, position, **tags):
        self.node_tags.setdefault(position, {}).update(tags)
        return self.nodes.setdefault(position, len(self.nodes) + 1)

    def way(self, *positions, **tags):
        self.ways.append(([self.node(position) for position in positions], tags))
        return len(self.ways)

    def street(self, *positions, highway="residential", **tags):
        return self.way(*positions, highway=highway, **tags)

    def house(self, position, street, number, town="", postcode=""):
        parts = {"street": street, "housenumber": number, "city": town, "postcode": postcode}
        self.node(position, **{f"addr:{key}": value for key, value in parts.items() if value})

    def ban(self, restriction, start, via, end, **tags):
        """`via` is a position, or a list of ways."""
        middle = (
            [("w", way, "via") for way in via] if isinstance(via, list) else [("n", self.node(via), "via")]
        )
        members = [("w", start, "from"), *middle, ("w", end, "to")]
        self.relations.append((members, {"type": "restriction", "restriction": restriction, **tags}))

    def save(self):
        make = osmium.osm.mutable
        with osmium.SimpleWriter(str(self.file), overwrite=True) as writer:
            for position, number in self.nodes.items():
                if position not in self.lost:
                    place = at(*position)
                    writer.add_node(
                        make.Node(id=number, location=(place.x, place.y), tags=self.node_tags[position])
                    )
            for number, (nodes, tags) in enumerate(self.ways, 1):
                writer.add_way(make.Way(id=number, nodes=nodes, tags=tags))
            for number, (members, tags) in enumerate(self.relations, 1):
                writer.add_relation(make.Relation(id=number, members=members, tags=tags))
        return self.file

    def survey(self, *positions):
        return survey(TravelSource(self.save()), *(at(*position) for position in positions))

    def grid(self, blocks=4):
        """Avenues run north and streets east, 200 m apart, with a house every 100 m along each street."""
        lines = range(0, 2 * blocks + 1, 2)
        for line, name in zip(lines, ["Harbour", "Mill", "Church", "Königs", "Saint Olaf"], strict=False):
            self.street(*((east, line) for east in lines), name=f"{name} Street")
            self.street(*((line, north) for north in lines), name=f"{name} Avenue")
            for east in range(2 * blocks):
                self.house((east + 0.5, line + 0.1), f"{name} Street", str(2 * east + 1), "Lakeby", "12345")
        return self


def survey(source, *places, table=None, pace=Pace()):  # noqa: B008
    """Sites named A, B, C and so on, at places or addresses."""
    sites = [
        Site(chr(65 + number), address=place) if isinstance(place, str) else Site(chr(65 + number), place)
        for number, place in enumerate(places)
    ]
    return source.survey(sites, True, pace, table)


def km(expected):
    return pytest.approx(expected, abs=0.002)


def block(town, **tags):
    """A square of 200 m whose south side has the tags. The way round is 600 m."""
    town.street((0, 0), (1, 0), (2, 0), **tags)
    town.street((-1, 0), (0, 0), (0, 2), (2, 2), (2, 0), (3, 0))
    return town.survey((-1, 0), (3, 0)).travel
