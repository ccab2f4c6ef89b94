from tests.importers.streets.conftest import own_cache, town

__all__ = ["own_cache", "town"]
