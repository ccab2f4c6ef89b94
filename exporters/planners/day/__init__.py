"""The day plan's report."""
