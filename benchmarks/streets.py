"""Times the driving and walking matrices, from the map file on, beside SciPy's Dijkstra on the same streets.

    python -m benchmarks.streets DATA [--only monaco | generated]

DATA holds osm/monaco.osm.pbf. Each case runs in a new process with an empty map cache. The exit status is 1
if a case misses its target.
"""

import argparse
import multiprocessing
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

from engine.travel import Place
from importers.streets.extract import KM_PER_DEGREE, Extract, Points
from importers.streets.source import TravelSource
from importers.streets.survey import Pace, Site

SIDE = 708  # junctions; the hardest kind of network, as no node is a mere bend
BLOCK_DEGREES = 0.06 / KM_PER_DEGREE
PEER_SOURCES = 20


class Case(NamedTuple):
    name: str
    file: Path
    points: Points
    seconds: float
    gigabytes: float = 2.0


def monaco(data: Path) -> Case:
    import osmium

    file = data / "osm" / "monaco.osm.pbf"
    reader = osmium.FileProcessor(file).with_locations().with_filter(osmium.filter.KeyFilter("building"))
    corners = np.array(
        [(way.nodes[0].lon, way.nodes[0].lat) for way in reader if isinstance(way, osmium.osm.Way)]
    )
    in_town = corners[((corners > (7.409, 43.725)) & (corners < (7.44, 43.752))).all(axis=1)]
    return Case("Monaco", file, np.random.default_rng(0).choice(in_town, 200, replace=False), 3)


def generated(folder: Path) -> Case:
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
    return Case("Generated", file, chance.uniform(points.min(axis=0), points.max(axis=0), (1000, 2)), 60)


def _tags(line: int, draw: float) -> dict[str, str]:
    if line % 20 == 0:
        return {"highway": "primary"}
    if draw < 0.3:
        return {"highway": "residential", "oneway": "yes" if line % 2 else "-1"}
    return {"highway": "footway" if draw > 0.9 else "residential"}


def measure(case: Case) -> tuple[str, bool]:
    sites = [Site(f"J{number}", Place(x, y)) for number, (x, y) in enumerate(case.points.tolist())]
    with (
        tempfile.TemporaryDirectory() as cache,
        patch("importers.streets.folders.cache", return_value=Path(cache)),
    ):
        started = time.perf_counter()
        survey = TravelSource(case.file).survey(sites, True, Pace())
        seconds, gigabytes = time.perf_counter() - started, _peak_gigabytes()
    assert survey.extract
    reached = np.isfinite([survey.travel.driving.km, survey.travel.walking.km]).mean()
    met = seconds <= case.seconds and not gigabytes > case.gigabytes and reached > 0.99
    line = (
        f"{case.name}: {len(sites):,} places, {len(survey.extract.points):,} nodes: {seconds:.1f} s, "
        f"{gigabytes:.2f} GB, {reached:.1%} of pairs linked; "
        f"target {case.seconds:g} s {'met' if met else 'MISSED'}. "
        f"SciPy, searches alone and no turn bans: {_peer_seconds(survey.extract, len(sites)):.1f} s"
    )
    return line, bool(met)


def _peer_seconds(extract: Extract, places: int) -> float:
    """Scaled up from a sample of sources."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    from importers.streets.network import Network

    seconds = 0.0
    for network in (Network.for_cars(extract), Network.for_walkers(extract)):
        arcs = network.arcs()
        graph = csr_array((arcs.minutes, (arcs.tail, arcs.head)), shape=(len(network.points),) * 2)
        started = time.perf_counter()
        dijkstra(graph, indices=np.random.default_rng(0).choice(arcs.tail, PEER_SOURCES))
        seconds += (time.perf_counter() - started) * places / PEER_SOURCES
    return seconds


def _peak_gigabytes() -> float:
    if sys.platform == "win32":
        return float("nan")
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e9 if sys.platform == "darwin" else 1e9 / 1024
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", choices=["monaco", "generated"])
    options, all_met = parser.parse_args(), True
    with tempfile.TemporaryDirectory() as folder:
        for make, place in ((monaco, options.data), (generated, Path(folder))):
            if options.only in (None, make.__name__):
                with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                    line, met = process.submit(measure, make(place)).result()
                print(line, flush=True)
                all_met &= met
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
