"""Small widgets, dialogs and helpers that know nothing of the desk."""
