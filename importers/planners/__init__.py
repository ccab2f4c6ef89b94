"""Each planner's workbook: its schema, its assumptions and its validation."""
