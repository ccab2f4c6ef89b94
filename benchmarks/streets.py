"""Times the driving and walking matrices from the map file on, beside SciPy's Dijkstra."""

import time
from pathlib import Path
from unittest.mock import patch

import numpy as np

from benchmarks.runs import Result
from benchmarks.trial import Trial, peak_megabytes
from engine.model.travel import Place
from engine.streets.extract import KM_PER_DEGREE, Extract, Points
from importers.streets.source import TravelSource
from importers.streets.survey import Pace, Site

SIDE = 708  # junctions; the hardest kind of network, as no node is a mere bend
BLOCK_DEGREES = 0.06 / KM_PER_DEGREE
PEER_SOURCES = 20


def monaco(data: Path) -> tuple[Path, Points]:
    import osmium

    file = data / "osm" / "monaco.osm.pbf"
    reader = osmium.FileProcessor(file).with_locations().with_filter(osmium.filter.KeyFilter("building"))
    corners = np.array(
        [(way.nodes[0].lon, way.nodes[0].lat) for way in reader if isinstance(way, osmium.osm.Way)]
    )
    in_town = corners[((corners > (7.409, 43.725)) & (corners < (7.44, 43.752))).all(axis=1)]
    return file, np.random.default_rng(0).choice(in_town, 200, replace=False)


def generated(folder: Path) -> tuple[Path, Points]:
    """A grid with main roads, one-way streets, footways and 2,000 turn bans."""
    import osmium
    from osmium.osm.mutable import Node, Relation, Way

    chance, file = np.random.default_rng(0), folder / "grid.osm.pbf"
    grid = np.arange(1, SIDE**2 + 1).reshape(SIDE, SIDE)
    points = (np.argwhere(grid) + chance.uniform(-0.2, 0.2, (SIDE**2, 2))) * BLOCK_DEGREES + 1
    ending, starting = dict[int, int](), dict[int, int]()
    with osmium.SimpleWriter(str(file)) as writer:
        for number, point in enumerate(points.tolist(), 1):
            writer.add_node(Node(id=number, location=tuple(point)))
        pieces = [(line, first) for line in range(2 * SIDE) for first in range(0, SIDE - 1, 10)]
        for number, (line, first) in enumerate(pieces, 1):
            nodes = (grid[line] if line < SIDE else grid[:, line - SIDE])[first : first + 11].tolist()
            writer.add_way(Way(id=number, nodes=nodes, tags=_tags(line % SIDE, chance.random())))
            (ending if line < SIDE else starting)[nodes[-1 if line < SIDE else 0]] = number
        for number, node in enumerate(
            chance.choice(sorted(ending.keys() & starting), 2000, replace=False), 1
        ):
            members = [("w", ending[node], "from"), ("n", int(node), "via"), ("w", starting[node], "to")]
            tags = {"type": "restriction", "restriction": "no_left_turn"}
            writer.add_relation(Relation(id=number, members=members, tags=tags))
    return file, chance.uniform(points.min(axis=0), points.max(axis=0), (1000, 2))


def _tags(line: int, draw: float) -> dict[str, str]:
    if line % 20 == 0:
        return {"highway": "primary"}
    if draw < 0.3:
        return {"highway": "residential", "oneway": "yes" if line % 2 else "-1"}
    return {"highway": "footway" if draw > 0.9 else "residential"}


def measure(trial: Trial) -> Result:
    """With an empty map cache."""
    folder = trial.workbook.parent
    file, points = (
        monaco(trial.yardstick.folder / "data") if trial.run.day == ("monaco",) else generated(folder)
    )
    sites = [Site(f"J{number}", Place(x, y)) for number, (x, y) in enumerate(points.tolist())]
    with patch("importers.folders.cache", return_value=folder):
        started = time.perf_counter()
        survey = TravelSource(file).survey(sites, True, Pace())
        figures = {"seconds": time.perf_counter() - started, "megabytes": peak_megabytes()}
    return figures | {
        "linked": float(np.isfinite([survey.travel.driving.km, survey.travel.walking.km]).mean()),
        "scipy_seconds": _peer_seconds(survey.extract, len(sites)),
    }


def _peer_seconds(extract: Extract, places: int) -> float:
    """Scaled up from a sample of sources."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    from engine.streets.network import Network

    seconds = 0.0
    for network in (Network.for_cars(extract), Network.for_walkers(extract)):
        arcs = network.arcs()
        graph = csr_array((arcs.minutes, (arcs.tail, arcs.head)), shape=(len(network.points),) * 2)
        started = time.perf_counter()
        dijkstra(graph, indices=np.random.default_rng(0).choice(arcs.tail, PEER_SOURCES))
        seconds += (time.perf_counter() - started) * places / PEER_SOURCES
    return seconds


METHODS = {"matrices": measure}
