"""The search runtime: budget, threads, best so far, progress and the final check."""
