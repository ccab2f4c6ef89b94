"""One cell's text, in any ordinary spelling, to its value and back to one plain spelling."""
