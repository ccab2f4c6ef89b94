"""A list with several dates: stepping through its days, and planning them all."""
