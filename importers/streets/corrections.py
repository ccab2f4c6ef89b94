"""The pins that the dispatcher has set, by address, for every workbook of this user."""

import json
from collections.abc import Mapping
from pathlib import Path

from engine.model.travel import Place
from engine.streets.spelling import words
from importers import folders


def corrections_file() -> Path:
    return folders.data() / "pins.json"


def pin_key(address: str) -> str:
    return " ".join(words(address))


def read_corrections() -> dict[str, Place]:
    """Raises ValueError if the file cannot be read."""
    try:
        pins = json.loads(corrections_file().read_bytes())
        return {key: Place(float(pin["longitude"]), float(pin["latitude"])) for key, pin in pins.items()}
    except FileNotFoundError:
        return {}
    except (OSError, AttributeError, KeyError, TypeError) as error:
        raise ValueError(str(error)) from error


def remember(changes: Mapping[str, Place | None]) -> None:
    """None forgets an address's pin. A damaged file is set aside, not overwritten. Raises OSError."""
    file = corrections_file()
    try:
        pins: dict[str, Place | None] = dict(read_corrections())
    except ValueError:
        file.replace(file.with_suffix(".damaged.json"))
        pins = {}
    pins |= {pin_key(address): place for address, place in changes.items()}
    content = {key: {"latitude": pin.y, "longitude": pin.x} for key, pin in pins.items() if pin}
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_suffix(".new")
    draft.write_text(json.dumps(content, indent=1, ensure_ascii=False), encoding="utf-8")
    draft.replace(file)
