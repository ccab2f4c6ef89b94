"""Ridealong plans a day of jobs for workers who drive, walk, share cars and launch drones."""
