"""Planar arrays, the link budget and the users' positions, through the files and the binding."""

from pathlib import Path

import numpy as np
import pytest
from conftest import noma
from scipy.io import loadmat

import nomacluster

PANEL = {"model": "umi", "antennas": 12, "rows": 3, "spacing": 0.6, "element": "3gpp", "users": 4}

# Sends nothing unless it is told the panel.
SEES_PANEL = """
import numpy as np

def solve(problem):
    if (problem.rows, problem.columns, problem.spacing, problem.element) == (3, 4, 0.6, "3gpp"):
        h = problem.channels[0]
        return {"digital": h / np.linalg.norm(h) * np.sqrt(problem.total_power)}
"""


@pytest.mark.parametrize("name", ["H.npy", "H.npz", "H.mat"])
def test_numpy_and_scipy_read_what_the_binding_gives(name):
    noma("channels", *(f"--set={key}={value}" for key, value in PANEL.items()), "--set=realizations=9", "--out", name)
    drops = nomacluster.drops(realizations=9, **PANEL)
    if name == "H.npy":
        found = {"H": np.load(name), **np.load("H.users.npz")}
    else:
        found = loadmat(name) if name == "H.mat" else np.load(name)

    assert np.array_equal(found["H"], drops.channels)
    for fact in ("position", "los", "distance", "path_loss_db", "k_factor_db", "ray_zsd_deg"):
        assert np.array_equal(found[fact], drops[fact], equal_nan=True)
    assert found["los"].dtype == (np.uint8 if name == "H.mat" else bool)


def test_drops_say_where_the_users_are_and_what_the_array_is():
    # More than one block.
    drops = nomacluster.drops(realizations=1500, **PANEL)

    assert np.array_equal(drops.channels, nomacluster.channels(realizations=1500, **PANEL))
    assert (drops.rows, drops.columns, drops.spacing, drops.element, drops.snr_db) == (3, 4, 0.6, "3gpp", 117)
    assert np.allclose(np.hypot(drops.position[..., 0], drops.position[..., 1]), drops.distance)
    assert np.isnan(drops.k_factor_db[~drops.los]).all() and np.isfinite(drops.k_factor_db[drops.los]).all()
    assert nomacluster.drops(realizations=1).position is None


def test_given_channels_take_an_array_and_a_link_budget():
    H = nomacluster.channels(realizations=2, **PANEL)
    drawn = nomacluster.solve(scheme="tdma-zf", realization=1, min_rate=0, **PANEL)

    assert nomacluster.solve(H[1], "tdma-zf", min_rate=0, **PANEL).sum_rate == drawn.sum_rate
    given = nomacluster.solve(H[1], "tdma-zf", min_rate=0, rows=3, spacing=0.6, transmit_dbm=30)
    assert given.sum_rate == drawn.sum_rate
    assert nomacluster.solve(H[1], "tdma-zf", min_rate=0, transmit_dbm=30).sum_rate != drawn.sum_rate


def test_a_plugin_is_told_the_array():
    Path("digital_panel.py").write_text(SEES_PANEL)
    keys = {**PANEL, "users": 1, "rf_chains": 1, "min_rate": 0}

    solution = nomacluster.solve(scheme="digital_panel", plugins="digital_panel.py", **keys)

    assert solution.sum_rate == pytest.approx(np.log2(1 + 10**11.7 * np.linalg.norm(solution.channels) ** 2))
