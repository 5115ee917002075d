"""Slots, common streams and their parts, as `noma solve` and the binding show them."""

import sys
from pathlib import Path

import numpy as np
import pytest
from conftest import noma
from scipy.io import loadmat

import nomacluster

# Four users on an antenna each. In the first slot three of them decode a common stream at an SINR of 15 or more. Only
# where the first user's channel is 1 is there a second slot.
SPLIT = """
import numpy as np

def solve(problem):
    beams = np.c_[np.array([1, 1, 1, 0]) / np.sqrt(3), np.eye(4)[0]]
    split = {"share": 0.75, "digital": beams, "power": [360, 7], "owners": [[0, 0.25, 0.75, 0], [1, 0, 0, 0]],
             "decodes": [[0, 1], [0], [0], []]}
    turn = {"share": 0.25, "digital": np.eye(4)[:, 3:], "power": [255], "owners": [[0, 0, 0, 1]],
            "decodes": [[], [], [], [0]]}
    return {"slots": [split, turn] if problem.channels[0, 0] == 1 else [split]}
"""
CHANNELS = np.array([np.eye(4), 1j * np.eye(4)])
SOLVE = ["solve", "--plugin=digital_split.py", "--scheme=digital_split", "--set=file=H.npy", "--set=min_rate=0"]


@pytest.fixture(autouse=True)
def files(folder, monkeypatch):
    monkeypatch.setenv("NOMA_PYTHON", sys.executable)
    Path("digital_split.py").write_text(SPLIT)
    np.save("H.npy", CHANNELS)


def test_the_text_shows_who_gets_what_and_when():
    assert noma(*SOLVE).splitlines()[1:] == [
        "user  |h|^2 (dB)  rate (bit/s/Hz)  minimum  time served  from common",
        "0     0.0         2.250            0        75%          0.000",
        "1     0.0         0.750            0        75%          0.750",
        "2     0.0         2.250            0        75%          2.250",
        "3     0.0         2.000            0        25%          0.000",
        "",
        "slot  time  stream      power  stream's rate  to user  part  delivers  decoded by",
        "0     75%   0 (common)  360    4.000          1        25%   0.750     0-2",
        "                                              2        75%   2.250",
        "            1           7      3.000          0        100%  2.250",
        "1     25%   0           255    8.000          3        100%  2.000",
    ]


@pytest.mark.parametrize("name, load", [("x.npz", np.load), ("x.mat", loadmat)])
def test_the_arrays_are_filled_up_to_the_largest_transmission(name, load):
    noma(*SOLVE, "--realization=0..1", f"--out={name}")
    saved, nan = load(name), np.nan

    np.testing.assert_equal(saved["slot_shares"], [[0.75, 0.25], [0.75, nan]])
    np.testing.assert_equal(saved["slot_powers"], [[[360, 7], [255, nan]], [[360, 7], [nan, nan]]])
    np.testing.assert_allclose(saved["slot_rates"][0], [[4, 3], [8, nan]])
    np.testing.assert_equal(saved["slot_owners"][0, 1], [[0, 0, 0, 1], [nan] * 4])
    np.testing.assert_equal(saved["slot_D"][0, 1, :, 0], [0, 0, 0, 1])
    assert saved["slot_decodes"][1].tolist() == [[[0, 1], [0, -1], [0, -1], [-1, -1]], [[-1, -1]] * 4]
    assert saved["slot_A"].shape == (2, 2, 4, 2) and np.isnan(saved["slot_A"]).all()


@pytest.mark.parametrize("scheme", ["tdma-zf", "head-steered", "bc-pso"])
@pytest.mark.parametrize("decoding", ["assumed", "checked"])
def test_the_streams_rates_add_up_to_the_users(scheme, decoding):
    keys = {"min_rate": 0.2, "decoding": decoding, "particles": 20, "iterations": 10, "sic_residual": 0.001}
    noma("solve", f"--scheme={scheme}", "--out=x.npz", *(f"--set={key}={value}" for key, value in keys.items()))
    saved, solution = np.load("x.npz"), nomacluster.solve(scheme=scheme, **keys)

    np.testing.assert_allclose(sum(s.share * s.rate @ s.owners for s in solution.slots), solution.delivered)
    for field, array in {"analog": "slot_A", "digital": "slot_D", "rate": "slot_rates"}.items():
        np.testing.assert_equal(saved[array], [slot[field] for slot in solution.slots])


def test_a_solution_with_slots_can_be_judged_again():
    solution = nomacluster.solve(CHANNELS[0], "digital_split", plugins="digital_split.py", min_rate=0)

    assert repr(solution.slots[0]) == "Slot(share=0.75, 2 streams to the users [[1, 2], [0]], ...)"
    assert np.array_equal(nomacluster.evaluate(CHANNELS[0], solution, min_rate=0).rate, solution.rate)


@pytest.mark.parametrize("name", ["digital-linear", "digital-dpc"])
def test_a_plugin_takes_the_place_of_a_rival_of_its_name(name):
    Path(f"{name}.py").write_text(SPLIT)
    solution = nomacluster.solve(CHANNELS[0], name, plugins=f"{name}.py", min_rate=0)

    np.testing.assert_allclose(solution.rate, [2.25, 0.75, 2.25, 2])
