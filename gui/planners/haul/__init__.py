"""The long haul on the desk."""
