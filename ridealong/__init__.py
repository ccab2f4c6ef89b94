"""Ridealong plans a day of jobs for workers who drive, walk, share cars and launch drones.

The names in `__all__` are the public API; see docs/command-line.md. Everything else may change.
"""

from ridealong.api import Day, Plan, RidealongError, check, plan, read, write

__all__ = ["Day", "Plan", "RidealongError", "check", "plan", "read", "write"]
