"""The street graph and its searches."""
