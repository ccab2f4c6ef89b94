"""Kernels use raw pointers. Here they run harsh days as plain Python, where every index is checked."""

import subprocess
import sys

import pytest

from engine.jit.cache import ROOT
from engine.planners.registry import PLANNERS

# Seeds that reach nearly every kernel. In haul 18, a driver last worked on a load that is then given up.
SEEDS = {"day": range(12, 16), "couriers": range(7), "haul": range(17, 24)}


@pytest.mark.parametrize("kind", [kind for kind, planner in PLANNERS.items() if planner.entries])
def test_the_kernels_stay_within_their_tables_on_harsh_days(kind):
    options = f"--planner {kind} --first {SEEDS[kind].start} --days {len(SEEDS[kind])} --check-bounds".split()
    run = subprocess.run([sys.executable, "-m", "benchmarks.harsh", *options], cwd=ROOT, capture_output=True)
    assert run.returncode == 0, (run.stdout + run.stderr).decode()
    assert run.stdout.startswith(f"0 of {len(SEEDS[kind])} days failed".encode())
