"""Each planner's report: what the formats are to say of its plans."""
