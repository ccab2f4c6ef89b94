"""Where this user's read maps, tiles and pins are kept."""

from pathlib import Path

import platformdirs


def cache() -> Path:
    return platformdirs.user_cache_path("Ridealong", appauthor=False)


def data() -> Path:
    return platformdirs.user_data_path("Ridealong", appauthor=False)
