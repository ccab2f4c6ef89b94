"""The compiled core of the day planner. docs/engine.md explains the model."""
