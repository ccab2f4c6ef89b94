"""From a day's places to its travel times, by estimate, street map, routing server or table."""
