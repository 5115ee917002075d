"""The tests drive the real program: NOMA_PROGRAM, or the checkout's Release build."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.setdefault("NOMA_PROGRAM", str(ROOT / "src/Noma.Cli/bin/Release/net10.0/noma"))
os.environ["PYTHONPATH"] = str(ROOT / "python")

AWKWARD = "é ü's \"x\" $(touch hacked) `touch hacked` %s %PATH% #;"

# With one user, the rate is log2(1 + step * P * |h|^2).
MATCHED = """
import numpy as np

def solve(problem):
    h = problem.channels[0]
    return {"digital": h / np.linalg.norm(h) * np.sqrt(problem.params.get("step", 1) * problem.total_power)}
"""
ONE_USER = {"users": 1, "rf_chains": 1, "antennas": 4, "min_rate": 0}

# While there is a file `hold`, one draw in twenty waits, and notes the processes that it runs in.
HELD = """
import os, time

def solve(problem):
    if problem.rng.random() < problem.params.get("share", 0.05) and os.path.exists("hold"):
        with open("held.new", "w") as note:
            note.write(f"{os.getpid()} {os.getppid()}")
        os.rename("held.new", "held")
        while os.path.exists("hold"):
            time.sleep(0.05)
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Every test works in a folder whose name a shell would trip over."""
    place = tmp_path / AWKWARD
    place.mkdir()
    monkeypatch.chdir(place)
    yield place
    assert not list(tmp_path.rglob("hacked"))


def noma(*words):
    return subprocess.run([PROGRAM, *words], check=True, stdout=subprocess.PIPE, text=True).stdout


def solved_by_command(*words):
    return [json.loads(line) for line in noma("solve", "--json", *words).splitlines()]


def start_python(code):
    return subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True, start_new_session=True)


def until(condition):
    """Only a hang takes this long, however busy the machine is."""
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_running(process_id):
    try:
        return Path(f"/proc/{process_id}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False
