"""The kernel cache never runs stale machine code, and does not care where the program is installed."""

import ast
import os
import shutil
import subprocess
import sys
from pathlib import Path

import grimp
import pytest

from engine.jit import cache

ROOT = cache.ROOT
WITH_ENTRIES = [
    file.relative_to(ROOT)
    for file in sorted((ROOT / "engine").rglob("*.py"))
    if file.name == "entries.py" or "\n@entry\n" in file.read_text(encoding="utf-8")
]
TINY = {
    "rate.py": "RATE = 2\n",
    "callee.py": """
from engine.jit.functions import kernel
from engine.rate import RATE

@kernel
def scaled(number: int) -> int:
    return RATE * number
""",
    "tiny.py": """
from engine.callee import scaled
from engine.jit.functions import entry

@entry
def answer(number: int) -> int:
    return scaled(number) + 1
""",
}
ASK = """
from pathlib import Path
from engine import tiny
from engine.jit import cache, functions
functions.load(source := Path(tiny.__file__), tiny.answer)
assert source.parents[1].samefile(".")
print((tiny.answer(10), not tiny.answer._dispatcher.stats.cache_misses, cache.is_complete(source)))
"""


@pytest.fixture
def install(tmp_path):
    """A copy of the engine, with a tiny kernel."""
    shutil.copytree(ROOT / "engine", tmp_path / "one/engine", ignore=shutil.ignore_patterns("__pycache__"))
    for name, text in TINY.items():
        (tmp_path / "one/engine" / name).write_text(text)
    return tmp_path / "one"


def ask(install, kernels):
    """In a new process: the tiny kernel's answer, whether that was cached, and whether it is now."""
    environment = os.environ | {"RIDEALONG_KERNELS": str(kernels), "NUMBA_DISABLE_JIT": "0"}
    command = [sys.executable, "-B", "-c", ASK]
    run = subprocess.run(command, cwd=install, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return ast.literal_eval(run.stdout)


def file_of(module):
    path = Path(*module.split("."))
    return path / "__init__.py" if (ROOT / path).is_dir() else path.with_suffix(".py")


def test_an_edit_to_any_source_that_a_kernel_imports_changes_its_folder(install, monkeypatch):
    """The imports are as grimp finds them, which parses Python properly."""
    graph, folder = grimp.build_graph("engine", cache_dir=None), cache.folder.__wrapped__
    monkeypatch.setattr(cache, "ROOT", install)
    assert {"day", "couriers", "haul"} <= {file.parts[2] for file in WITH_ENTRIES}
    for source in WITH_ENTRIES:
        imported = graph.find_upstream_modules(".".join(source.with_suffix("").parts))
        before = folder(install / source)
        for file in source, *map(file_of, imported):
            (install / file).write_bytes((ROOT / file).read_bytes() + b"# edited\n")
            assert folder(install / source) != before, f"{source} misses an edit to {file}"
            shutil.copyfile(ROOT / file, install / file)
        (install / "engine/rate.py").write_text(f"# {source} does not import this\n")
        assert folder(install / source) == before


def test_another_install_of_the_same_sources_loads_what_the_first_compiled(install, tmp_path):
    assert ask(install, tmp_path / "kernels") == (21, False, True)
    moved = shutil.copytree(install, tmp_path / "some/other place", copy_function=shutil.copyfile)
    shutil.rmtree(install)
    assert ask(moved, tmp_path / "kernels") == (21, True, True)
    assert len(list((tmp_path / "kernels").iterdir())) == 1


def test_an_edit_to_a_callee_or_to_its_constant_gives_the_new_result(install, tmp_path):
    assert ask(install, tmp_path / "kernels") == (21, False, True)
    (install / "engine/callee.py").write_text(TINY["callee.py"].replace("*", "+"))
    assert ask(install, tmp_path / "kernels") == (13, False, True)
    (install / "engine/rate.py").write_text("RATE = 5\n")
    assert ask(install, tmp_path / "kernels") == (16, False, True)


def test_kernels_run_where_the_cache_cannot_be_written(install, tmp_path):
    """A file is in the way, which unlike a permission stops an administrator too."""
    (tmp_path / "taken").touch()
    assert ask(install, tmp_path / "taken/kernels") == (21, False, False)
