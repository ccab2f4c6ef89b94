"""Solomon and VRPLIB instances, as the sheets of a day on which a unit is a km and takes a minute."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from vrplib.parse import parse_solomon, parse_vrplib

from importers.cells.numbers import spell
from importers.cells.times import spell_time
from importers.sheets.sheet import Sheet, check_size, refusal

_VRPLIB = re.compile(r"^\s*(NODE_COORD|EDGE_WEIGHT)_SECTION\b", re.MULTILINE)
_SOLOMON = re.compile(r"^\s*VEHICLE\s+NUMBER\s+CAPACITY\s", re.MULTILINE)
_KNOWN_TYPES = ("CVRP", "VRP", "CVRPTW", "VRPTW", "TSP")
_NO_END = 9999 * 60  # minutes


def is_instance(text: str) -> bool:
    return bool(_VRPLIB.search(text[:5000]) or _SOLOMON.search(text[:5000]))


def instance_sheets(file: str, text: str) -> list[Sheet]:
    check_size(file, "", text.count("\n") // 5, 1)
    parse = parse_vrplib if _VRPLIB.search(text) else parse_solomon
    try:
        instance = parse(text, compute_edge_weights=False)
        if lacking := _unsupported(instance):
            raise refusal(file, f"This instance has {lacking}, which cannot be read.")
        return [Sheet(file, name, rows) for name, rows in _tables(instance).items()]
    except (ValueError, RuntimeError, IndexError, KeyError, TypeError) as error:
        raise refusal(file, f"This Solomon or VRPLIB file is incomplete or damaged ({error}).") from None


def _unsupported(instance: dict[str, Any]) -> str:
    if instance.get("type", "VRP") not in _KNOWN_TYPES:
        return f"the type {instance['type']}"
    if instance.get("edge_weight_type", "EUC_2D") not in ("EUC_2D", "EXACT_2D", "FLOOR_2D", "CEIL_2D"):
        return f"distances of the type {instance['edge_weight_type']}"
    return "several depots" if np.size(instance.get("depot", 0)) > 1 else ""


def _tables(instance: dict[str, Any]) -> dict[str, list[list[str]]]:
    places = instance["node_coord"]
    if len(places) != instance.get("dimension", len(places)):
        raise ValueError(f"{len(places)} of {instance['dimension']} places")
    depot = int(np.ravel(instance.get("depot", 0))[0])
    loads = np.broadcast_to(instance.get("demand", 0), len(places))
    durations = np.broadcast_to(instance.get("service_time", 0), len(places))
    windows = np.broadcast_to(instance.get("time_window", (0, _NO_END)), (len(places), 2))
    capacity = spell(instance["capacity"]) if "capacity" in instance else ""
    fleet = range(1, 1 + int(instance.get("vehicles", _enough_vehicles(loads, instance.get("capacity")))))
    hours = [_spelled(instance["distance"] / 60)[0] if "distance" in instance else ""]
    jobs = [
        [f"J{number}", *_spelled(*places[i], durations[i], loads[i]), *map(spell_time, windows[i])]
        for number, i in enumerate((i for i in range(len(places)) if i != depot), 1)
    ]
    return {
        "Jobs": [["Job", "X", "Y", "Duration", "Load", "From", "To"], *jobs],
        "Workers": [["Worker", "Shift start", "Shift end", "Max hours"]]
        + [[f"W{number}", *map(spell_time, windows[depot]), *hours] for number in fleet],
        "Vehicles": [["Vehicle", "Seats", "Capacity"]] + [[f"V{number}", "1", capacity] for number in fleet],
        "Depots": [["Depot", "X", "Y"], ["Depot", *_spelled(*places[depot])]],
        "Settings": [
            ["Setting", "Value"], ["Goal", "cost"], ["Modes", "drive"],
            ["Driving speed", "60"], ["Cost per km", "1"],
        ],
    }  # fmt: skip


def _spelled(*values: float) -> Sequence[str]:
    return [spell(float(value)) for value in values]


def _enough_vehicles(loads: NDArray[np.float64], capacity: float | None) -> int:
    """In a good packing, at most one vehicle is half empty."""
    return min(len(loads) - 1, int(2 * loads.sum() / capacity) + 1) if capacity else 1
