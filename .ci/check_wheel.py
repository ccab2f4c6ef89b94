"""Builds the wheel, installs it in a new environment outside the checkout, and plans the sample there."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("engine", "exporters", "gui", "importers", "resources", "ridealong")
EXPORTS = [f"plan.{suffix}" for suffix in ("json", "xlsx", "csv", "pdf", "ics", "geojson")]


def main(folder: Path) -> None:
    venv.create(folder / "venv", with_pip=True)
    programs = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment["RIDEALONG_KERNELS"] = str(folder / "kernels")

    def run(program: str, *arguments: str | Path) -> None:
        subprocess.run([programs / program, *arguments], cwd=folder, env=environment, check=True)

    # From a copy, so that nothing left in build/ by an earlier build can hide a missing file.
    source = folder / "source"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "*.egg-info"))
    files = {path for name in PACKAGES for path in (source / name).rglob("*") if path.is_file()}
    pip = ("python", "-m", "pip", "--quiet", "--disable-pip-version-check")
    run(*pip, "wheel", "--no-deps", source)
    (wheel,) = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        if missing := {path.relative_to(source).as_posix() for path in files} - set(archive.namelist()):
            sys.exit(f"The wheel lacks {', '.join(sorted(missing))}.")
    shutil.rmtree(source)

    run(*pip, "install", wheel)
    run("ridealong", "sample", "visits", "day.xlsx")
    run("ridealong", "plan", "day.xlsx", "--seconds", "1", *(f"--output={name}" for name in EXPORTS))
    run("ridealong", "check", "day.xlsx", "plan.json")
    for kind in "couriers", "haul", "dock":
        run("ridealong", "sample", kind, f"{kind}.xlsx")
    run("ridealong", "plan", "dock.xlsx", "--seconds", "1")
    run("python", "-c", "import gui.app")
    if not json.loads((folder / "plan.json").read_bytes())["timelines"]:
        sys.exit("The sample's plan is empty.")
    print("The wheel installs, and plans the sample.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
