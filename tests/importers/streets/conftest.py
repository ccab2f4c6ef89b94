import pytest

from importers import folders
from tests.importers.streets.towns import Town


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(folders, "cache", lambda: tmp_path / "cache")
    monkeypatch.setattr(folders, "data", lambda: tmp_path / "data")
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def town(tmp_path):
    return Town(tmp_path)
