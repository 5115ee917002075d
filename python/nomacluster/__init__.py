"""Millimetre-wave NOMA with hybrid beamforming, from Python: NumPy in, pandas out.

    H = nomacluster.channels(realizations=100, model="nlos")
    s = nomacluster.solve(H[0], scheme="joint-gradient", min_rate=2)
    r = nomacluster.run("study.toml", plugins=["my_scheme.py"], sweep={"snr_db": [10, 20]})

Keywords are experiment keys. Bad input raises ValueError, and a solve or run that fails raises RuntimeError.
"""

from ._draws import channels, evaluate, solve
from ._drops import Drops, drops
from ._server import NomaWarning, close
from ._solution import Slot, Solution
from ._study import Results, run

__all__ = [
    "Drops",
    "NomaWarning",
    "Results",
    "Slot",
    "Solution",
    "channels",
    "close",
    "drops",
    "evaluate",
    "run",
    "solve",
]
