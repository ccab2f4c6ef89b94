"""The panels of the window that every planner shares."""
