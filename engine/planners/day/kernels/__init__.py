"""The day planner's compiled timing and search. docs/developers/methods.md explains them."""
