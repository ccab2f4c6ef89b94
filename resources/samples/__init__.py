"""Example workbooks. `python -m resources.samples.make` writes them anew."""

from pathlib import Path

from engine.planners.registry import PLANNERS

KINDS = tuple(sample for planner in PLANNERS.values() for sample in planner.samples)


def sample_path(kind: str) -> Path:
    return Path(__file__).with_name(f"{kind}.xlsx")
