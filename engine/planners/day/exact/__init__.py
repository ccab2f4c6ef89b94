"""Proves a small day's plan the best, or finds a better one. docs/exact.md says which plans that covers."""

from engine.planners.day.exact.proof import prove

__all__ = ["prove"]
