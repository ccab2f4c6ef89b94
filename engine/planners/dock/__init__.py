"""The cross-dock: what goes into which container on which day."""
