"""Finds typed addresses among a map's own, and says when it had to guess."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from engine.model.travel import Place
from engine.search.watcher import Stopped, Watcher
from engine.streets.spelling import house_number, street_key, words
from importers.osm.addresses import AddressBook, House
from importers.streets.placing import km_apart, middle
from importers.streets.survey import Match

_LONGEST_NAME = 7  # words
_SAME_HOUSE_KM = 0.3
_SAME_STREET_KM = 3.0


class _Reading(NamedTuple):
    """One way to take an address apart."""

    name: str  # the key of the words taken as the street
    numbers: tuple[str, ...]  # spellings of the house number, the fullest first
    skipped: bool  # words beside the name were left out, which may belong to it
    rest: frozenset[str]  # where a town and a postcode may be


class _Found(NamedTuple):
    houses: list[House]  # equally good
    doubts: list[str]


class Geocoder:
    def __init__(self, book: AddressBook) -> None:
        self._book, self._keys = book, list(book)
        self._found: dict[str, _Found] = {}

    def knows(self, addresses: Iterable[str]) -> bool:
        return all(address in self._found for address in addresses)

    def locate(self, addresses: Sequence[str], known: Sequence[Place], watcher: Watcher) -> dict[str, Match]:
        """Of several places with one address, takes the nearest to the rest of the day."""
        for done, address in enumerate(addresses):
            if address not in self._found:
                if watcher.stop.is_set():
                    raise Stopped
                watcher.report(done / len(addresses), "Finding the addresses")
                self._found[address] = self._find(address)
        found = {address: self._found[address] for address in addresses}
        sure = [*known, *(houses[0].place for houses, doubts in found.values() if not doubts)]
        return {address: _match(*result, middle(sure) if sure else None) for address, result in found.items()}

    def _find(self, address: str) -> _Found:
        best = max(self._streets(address), key=_fit, default=None)
        if not best:
            return _Found([], ["Its street is not on the map."])
        reading, key, slips = best
        houses, doubts = _in_town(self._book[key], reading)
        if slips or reading.skipped:
            doubts.insert(0, f"The map spells the street {houses[0].street}.")
        houses, doubt = _numbered(houses, reading.numbers)
        reach = _SAME_HOUSE_KM if houses[0].number else _SAME_STREET_KM
        if any(km_apart(house.place, houses[0].place) > reach for house in houses):
            doubts.append("The map has this address more than once; add the town or the postcode.")
        return _Found(houses, doubts + doubt)

    def _streets(self, address: str) -> Iterator[tuple[_Reading, str, int]]:
        """Each reading with the street that it fits, and the slips of spelling that this takes."""
        readings = list(_readings(address))
        exact = [(reading, reading.name, 0) for reading in readings if reading.name in self._book]
        yield from exact
        if any(reading.numbers and not reading.skipped for reading, _, _ in exact):
            return
        for reading in readings:
            length = len(reading.name)
            allowed = (length >= 5) + (length >= 9) + (length >= 18)
            if near := process.extractOne(
                reading.name, self._keys, scorer=OSA.distance, score_cutoff=allowed
            ):
                yield reading, near[0], int(near[1])
            elif length >= 6 and reading.numbers:  # cut short, as in "Annank. 5"
                longer = (
                    key for key in self._keys if key.startswith(reading.name) and len(key) <= length + 4
                )
                yield from ((reading, key, 1) for key in longer)


def _fit(street: tuple[_Reading, str, int]) -> int:
    reading, _, slips = street
    return len(reading.name) - 3 * slips + 8 * bool(reading.numbers) - 4 * reading.skipped


def _readings(address: str) -> Iterator[_Reading]:
    parts = [part for part in map(words, re.split(r"[,;\n]", address[:200])) if part]
    everything = frozenset(word for part in parts for word in part)
    for index, part in enumerate(parts):
        # "12, rue Grimaldi" and "Via Roma, 12": a number may be a part of its own.
        own = [other for other in parts[max(index - 1, 0) : index + 2] if len("".join(other)) < 5]
        for start in range(len(part)):
            for end in range(start + 1, min(start + _LONGEST_NAME, len(part)) + 1):
                before, name, after = part[:start], part[start:end], part[end:]
                if all(word[0].isdigit() for word in name):
                    continue
                numbers = (
                    _number_before(before) or _number(after) or next(filter(None, map(_number, own)), ())
                )
                beside = [] if _number_before(before) else before[-1:] + after[:1]
                skipped = any(len(word) > 1 and house_number(word) is None for word in beside)
                yield _Reading(street_key(name), numbers, skipped, everything - {*name, *numbers})


def _number(following: list[str]) -> tuple[str, ...]:
    if not following or (number := house_number(following[0])) is None:
        return ()
    letter = "".join(word for word in following[1:2] if _is_suffix(word))
    return following[0] + letter, following[0], str(number)


def _number_before(leading: list[str]) -> tuple[str, ...]:
    return _number(leading[-2:] if leading and _is_suffix(leading[-1]) else leading[-1:])


def _is_suffix(word: str) -> bool:
    return word in ("bis", "ter") or (len(word) == 1 and word.isalpha())


def _in_town(houses: list[House], reading: _Reading) -> tuple[list[House], list[str]]:
    """Leaves out the houses that are known to be elsewhere."""

    def named(text: str) -> bool:
        return bool(text) and reading.rest.issuperset(words(text))

    in_town = [house for house in houses if named(house.town)]
    here = in_town or [house for house in houses if named(house.postcode)]
    if here:
        near = [house for house in houses if km_apart(house.place, here[0].place) < _SAME_STREET_KM]
        chosen = list(dict.fromkeys([*here, *(house for house in near if not house.town or not in_town)]))
        by_code = [house for house in chosen if named(house.postcode) and house.numbers & {*reading.numbers}]
        return by_code or chosen, []
    town = next((house.town for house in houses if house.town), "")
    if town and any(len(word) > 3 and word.isalpha() for word in reading.rest) and not reading.skipped:
        return houses, [f"The map has this street in {town}."]
    return houses, []


def _numbered(houses: list[House], spellings: tuple[str, ...]) -> tuple[list[House], list[str]]:
    for spelling in spellings:
        if exact := [house for house in houses if spelling in house.numbers]:
            return exact, []
    numbered = [
        (n, house) for house in houses for text in house.numbers if (n := house_number(text)) is not None
    ]
    if not spellings or not numbered:
        why = "The map has no house numbers there" if spellings else "It has no house number"
        street = [house for house in houses if not house.number] or houses
        return street, [f"{why}, so the pin is on the street."]
    wanted = int(spellings[-1])
    # The same side of the street comes first.
    nearest = min(
        numbered, key=lambda entry: (abs(entry[0] - wanted) + 6 * ((entry[0] - wanted) % 2), entry[0])
    )[0]
    doubts = [] if nearest == wanted else [f"The map has no number {wanted}, so the pin is at {nearest}."]
    return [house for number, house in numbered if number == nearest], doubts


def _match(houses: list[House], doubts: list[str], centre: Place | None) -> Match:
    if not houses:
        return Match(None, doubt=" ".join(doubts))
    first = min(houses, key=lambda house: km_apart(house.place, centre)) if centre else houses[0]
    reach = _SAME_HOUSE_KM if first.number else _SAME_STREET_KM
    group = [house for house in houses if km_apart(house.place, first.place) <= reach]
    heart = middle([house.place for house in group])
    house = min(group, key=lambda house: km_apart(house.place, heart))
    return Match(house.place, house.label, " ".join(doubts))
