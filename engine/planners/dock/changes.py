"""How a load's contents differ from its packing as it stands."""

from collections.abc import Mapping
from typing import NamedTuple

from engine.planners.dock.problem import Load


class Entry(NamedTuple):
    product: str
    box: str
    before: int
    after: int


def compared(as_packed: Load, load: Load) -> list[Entry]:
    """All that it held or holds, by type of box, so that what goes in stands beside what it replaces."""
    before, after = as_packed.contents(), load.contents()
    place = {box: number for number, box in enumerate(as_packed.slots())}
    entries = [Entry(*line, before[line], after[line]) for line in {**before, **after}]
    return sorted(entries, key=lambda entry: place.get(entry.box, len(place)))


def repacked(as_packed: Mapping[str, Load], loads: Mapping[str, Load]) -> dict[str, int]:
    """The loads that differ, each with the number of slots that hold something else."""
    changed = (load for name, load in loads.items() if load.lines != as_packed[name].lines)
    counts = {load.name: (as_packed[load.name].contents() - load.contents()).total() for load in changed}
    return {name: count for name, count in counts.items() if count}
