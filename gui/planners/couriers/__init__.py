"""The courier day on the desk."""
