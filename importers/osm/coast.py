"""Turns coastlines into an area of sea. OpenStreetMap draws them with the water on their right."""

import numpy as np

from engine.streets.extract import Box, Points


def sea(coastlines: list[Points], frame: Box) -> list[Points]:
    """Its rings within the frame, islands among them."""
    islands, shores = [], []
    for line in _joined(coastlines):
        inside = np.asarray(((line >= frame[:2]) & (line <= frame[2:])).all(axis=1))
        if (line[0] == line[-1]).all():
            if inside.all():
                islands.append(line)
                continue
            start = int(inside.argmin())  # begin outside, so that no stretch inside is cut in two
            line, inside = np.roll(line[:-1], -start, axis=0), np.roll(inside[:-1], -start)
        edges = np.flatnonzero(np.diff(inside, prepend=False, append=False)).reshape(-1, 2)
        shores += [line[max(first - 1, 0) : last + 1].clip(frame[:2], frame[2:]) for first, last in edges]
    if islands and not shores:
        return [_corners(frame), *islands]
    return _closed(shores, frame) + islands


def _joined(lines: list[Points]) -> list[Points]:
    starting_at = {tuple(line[0]): line for line in lines}
    ends = {tuple(line[-1]) for line in lines}
    chains = []
    for start in sorted(starting_at, key=ends.__contains__):  # loose ends first; what is left are rings
        chain = []
        while start in starting_at:
            chain.append(starting_at.pop(start))
            start = tuple(chain[-1][-1])
        if chain:
            chains.append(np.concatenate(chain))
    return chains


def _closed(shores: list[Points], frame: Box) -> list[Points]:
    """From each shore's end, the sea's edge follows the frame clockwise to the next shore's start."""
    starts = [_along(shore[0], frame) for shore in shores]
    left, rings = set(range(len(shores))), []
    while left:
        ring, current = [], min(left)
        while current in left:
            left.remove(current)
            end = _along(shores[current][-1], frame)
            ring.append(shores[current])
            current = int(np.argmin((np.array(starts) - end) % 4))
            start = end + (starts[current] - end) % 4
            turns = [end, *range(int(end) + 1, int(start) + 1), start]
            ring.append(np.array([_at(position, frame) for position in turns]))
        rings.append(np.concatenate(ring))
    return rings


def _corners(frame: Box) -> Points:
    west, south, east, north = frame
    return np.array([(west, north), (east, north), (east, south), (west, south), (west, north)])


def _along(point: Points, frame: Box) -> float:
    """The nearest point of the frame, in sides clockwise from its north-west corner."""
    x, y = (point - frame[:2]) / (frame.east - frame.west, frame.north - frame.south)
    return float(min((1 - y, x), (1 - x, 2 - y), (y, 3 - x), (x, 3 + y))[1])


def _at(position: float, frame: Box) -> Points:
    side, share = divmod(position % 4, 1)
    start, end = _corners(frame)[int(side) : int(side) + 2]
    return np.asarray(start + share * (end - start))
