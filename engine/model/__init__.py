"""What every planner shares: problems, plans, overrides, travel and words."""
