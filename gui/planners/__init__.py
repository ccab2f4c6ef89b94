"""What each planner adds to the desk."""
