"""The courier day's report."""
