"""What steers the compiled search: goals, stages, temperatures and threads."""
