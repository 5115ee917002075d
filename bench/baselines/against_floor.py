#!/usr/bin/python3
"""Compares a rival with its floor in rivals_ref.py, on the same draws. Exits 1 if its mean is over 0.02 behind.

    noma solve --scheme sdma --realization 0..99 --json | against_floor.py

The floors are sum rates with perfect CSI. That of sdma is fully connected with continuous phases, and tries every set
of users. The others have no minimum rates, and that of rsma is fully digital.
"""
import json
import os
import sys
from typing import Any

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
import numpy as np  # noqa: E402

import rivals_ref as ref  # noqa: E402

ALLOWANCE = 0.02


def floor(solution: dict[str, Any]) -> float:
    channels = np.array(solution["channels"]["re"]) + 1j * np.array(solution["channels"]["im"])
    scheme, power = solution["scheme"], solution["total_power"]
    if scheme == "sdma":
        return float(ref.sdma(channels, solution["rf_chains"], power, np.array(solution["min_rate"])))
    if scheme == "rsma":
        return float(ref.digital_rsma(channels, power, np.random.default_rng(solution["realization"])))
    if scheme == "digital-linear":
        return float(ref.digital_wmmse(channels, power))
    if scheme == "digital-dpc":
        return float(ref.sum_capacity(channels, power))
    sys.exit(f"{scheme} has no floor; sdma, rsma, digital-linear and digital-dpc do")


def main() -> int:
    solutions = (json.loads(line) for line in sys.stdin if line.strip())
    pairs = np.array([(solution["sum_rate"], floor(solution)) for solution in solutions])
    if not len(pairs):
        sys.exit("no solutions on standard input; pipe `noma solve --json` here")
    ours, floors = pairs.T
    lead = ours - floors
    print(
        f"{len(lead)} draws: ours {ours.mean():.3f}, floor {floors.mean():.3f}, "
        f"lead {lead.mean():+.4f} (from {lead.min():+.4f} to {lead.max():+.4f})"
    )
    return int(lead.mean() < -ALLOWANCE)


if __name__ == "__main__":
    sys.exit(main())
