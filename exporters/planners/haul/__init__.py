"""The long haul's report."""
