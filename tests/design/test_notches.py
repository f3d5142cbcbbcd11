"""Kt against published and finite-element values, and what it acts on."""

import numpy as np
import pytest

from selector.mechanics import notches


@pytest.mark.parametrize(("hole", "bore"), [(0.2, 0), (0.45, 0.3), (0.125, 0.6), (0.4, 0.9)])
def test_net_section_of_a_cross_hole_by_counting_cells(hole, bore):
    x, y = np.meshgrid(*[(np.arange(1600) + 0.5) / 1600] * 2)
    gross = (np.hypot(x, y) < 1) & (np.hypot(x, y) > bore)
    net = gross & (x > hole)
    counted = net.sum() / gross.sum(), (y**2)[net].sum() / (y**2)[gross].sum()
    assert notches.cross_hole_shares(hole, bore) == pytest.approx(counted, rel=2e-3)
