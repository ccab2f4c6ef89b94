"""The cross-dock's report."""
