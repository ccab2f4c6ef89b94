"""The variables that say how many boxes of a product fill some slots, and how to read them back."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from engine.mip.program import Program, Terms
from engine.planners.dock.model.flows import ONE
from engine.planners.dock.problem import Boxes, DockProblem, Load, boxes_in

Filling = dict[tuple[str, str], int]  # product and box: the variable that counts those boxes


class Choices:
    """The products that compete for each type of box."""

    def __init__(self, problem: DockProblem, products: Iterable[str], whole_order: Iterable[str]) -> None:
        """The `products` are those of the whole order that are free to move."""
        self.fitting: defaultdict[str, list[str]] = defaultdict(list)
        for product in products:
            for box in problem.products[product].packings:
                self.fitting[box].append(product)
        ranges = (problem.products[product].packings for product in whole_order)
        self._shared = {box for boxes in ranges if len(boxes) > 1 for box in boxes}

    def is_always_full(self, box: str) -> bool:
        """Where its products fit no other box, they need every slot of this type that there is."""
        return box not in self._shared


def changes(program: Program, filling: Filling, as_packed: Sequence[Load]) -> Terms:
    """The boxes put in plus the boxes taken out."""
    before, terms = boxes_in(as_packed), []
    for line, boxes in filling.items():
        terms.append((boxes, 1.0))
        if before[line]:
            at_start = min(before[line], program.at_start([(boxes, 1)]))
            kept = program.variable(at_start, before[line], whole=False)
            program.require([(kept, 1), (boxes, -1)], most=0)
            terms.append((kept, -2.0))
    return [*terms, (ONE, before.total())]


def share_out(contents: Counter[tuple[str, str]], as_packed: Sequence[Load], day: int) -> list[Load]:
    """Deals the boxes out among the loads' slots, leaving as many as possible where they are now."""
    left = contents.copy()
    kept = []
    for load in as_packed:
        kept.append(load.contents() & left)
        left.subtract(kept[-1])
    spare: defaultdict[str, list[str]] = defaultdict(list)
    for product, box in +left:
        spare[box].append(product)
    loads = []
    for load, lines in zip(as_packed, kept, strict=True):
        slots = load.slots()
        for (_, box), boxes in lines.items():
            slots[box] -= boxes
        for box in slots:
            for product in spare[box]:
                boxes = min(slots[box], left[product, box])
                lines[product, box] += boxes
                left[product, box] -= boxes
                slots[box] -= boxes
        packed = tuple(Boxes(*line, boxes) for line, boxes in (+lines).items())
        loads.append(load._replace(lines=packed, day=day))
    return loads


def read(filling: Filling, values: Sequence[float]) -> Counter[tuple[str, str]]:
    return Counter({line: round(values[boxes]) for line, boxes in filling.items()})
