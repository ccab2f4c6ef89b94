"""The street map and the tiles under the routes, their sources, and the review of addresses."""
