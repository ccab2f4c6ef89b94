"""The compiled core of the couriers planner."""
