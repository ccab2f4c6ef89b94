"""The street graph, its searches, and the spelling of addresses."""
