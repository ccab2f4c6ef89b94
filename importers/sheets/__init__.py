"""From files to tables, for any planner's schema: files → sheets of text → layouts → tables."""
