"""A file for each rule of the day plan, with its data, its kernel hooks and its wording."""
