"""Example workbooks. `python -m resources.samples.make` writes them anew."""

from pathlib import Path

KINDS = ("visits", "parcels", "couriers", "haul", "dock")


def sample_path(kind: str) -> Path:
    return Path(__file__).with_name(f"{kind}.xlsx")
