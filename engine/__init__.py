"""Problems, plans, checks and search. No Qt, no spreadsheets, no network."""
