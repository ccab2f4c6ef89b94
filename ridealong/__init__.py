"""Ridealong plans a dispatcher's work: a day of jobs, couriers, long hauls, or a cross-dock week.

The names in `__all__` are the public API; see docs/command-line.md. Everything else may change.
"""

from engine.model.plan import Plan
from ridealong.api import RidealongError, check, plan, read, replay, schedule, write
from ridealong.work import Work

__all__ = ["Plan", "RidealongError", "Work", "check", "plan", "read", "replay", "schedule", "write"]
