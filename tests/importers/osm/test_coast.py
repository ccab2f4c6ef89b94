"""Coastlines become an area of sea."""

import numpy as np
import pytest

from engine.streets.extract import Box
from importers.osm.coast import sea


def test_the_sea_lies_to_the_right_of_the_coastline():
    eastwards = [np.array([(5.0, 4), (12, 4)]), np.array([(-2.0, 4), (2, 4), (5, 4)])]
    (ring,) = sea(eastwards, Box(0, 0, 10, 10))
    assert Box.of(ring) == (0, 0, 10, 4)
    (ring,) = sea([line[::-1] for line in eastwards], Box(0, 0, 10, 10))
    assert Box.of(ring) == pytest.approx((0, 4, 10, 10))
