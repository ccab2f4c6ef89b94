"""The planners. Each has the same files: planner, problem, solve, search, solution, editor, check, exact."""
