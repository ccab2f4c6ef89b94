"""The compiled search: truck routes first, then a time and a crew for every task."""
