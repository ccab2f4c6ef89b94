"""No test sees or changes the user's own settings and data. Only the compiled kernels' cache is shared."""

import os

import platformdirs
import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(autouse=True)
def user_folders(tmp_path_factory, monkeypatch):
    """The variables reach child processes too. Windows ignores them, so there the class is patched."""
    home = tmp_path_factory.mktemp("user")
    for kind in ("config", "data", "state"):
        monkeypatch.setenv(f"XDG_{kind.upper()}_HOME", str(home / kind))
        if os.name == "nt":
            folder = property(lambda dirs, kind=kind: str(home / kind / dirs.appname))
            monkeypatch.setattr(platformdirs.PlatformDirs, f"user_{kind}_dir", folder)
    return home
