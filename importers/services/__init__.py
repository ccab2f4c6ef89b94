"""Clients for the servers that the user has named."""
