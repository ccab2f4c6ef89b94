"""Kernels use raw pointers. Here they run harsh days as plain Python, where every index is checked."""

import subprocess
import sys

import pytest

from engine.jit.cache import ROOT
from engine.planners.registry import PLANNERS

DAYS = {"day": 8, "couriers": 12, "haul": 8}


@pytest.mark.parametrize("kind", [kind for kind, planner in PLANNERS.items() if planner.entries])
def test_the_kernels_stay_within_their_tables_on_harsh_days(kind):
    options = f"--planner {kind} --days {DAYS[kind]} --check-bounds".split()
    run = subprocess.run([sys.executable, "-m", "benchmarks.harsh", *options], cwd=ROOT, capture_output=True)
    assert run.returncode == 0, (run.stdout + run.stderr).decode()
    assert run.stdout.startswith(f"0 of {DAYS[kind]} days failed".encode())
