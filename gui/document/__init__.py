"""The open day, its edits and its undo history, in plain Python. Widgets show it and send it commands."""
