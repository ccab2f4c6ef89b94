"""One writer for each kind of file, whatever the planner."""
