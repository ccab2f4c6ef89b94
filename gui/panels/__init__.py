"""The parts of the desk that every planner shares."""
