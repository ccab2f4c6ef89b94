"""The cross-dock on the desk: the week board, its charts and its commands."""
