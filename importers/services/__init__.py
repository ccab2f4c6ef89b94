"""Servers that the user has named."""
