"""Plots the sum rate of group_beams.py beside the paper's scheme and ours. It needs nomacluster and matplotlib."""

from pathlib import Path

import matplotlib.pyplot as plt

import nomacluster

results = nomacluster.run(
    out="results/compare",
    plugins=[Path(__file__).with_name("group_beams.py")],
    schemes=["group_beams", "bc-pso", "joint-gradient"],
    sweep={"snr_db": range(15, 45, 5)},
    realizations=50,
)

for scheme, rows in results.summary.groupby("scheme", sort=False):
    plt.plot(rows["snr_db"], rows["asr"], marker="o", label=scheme)
    plt.fill_between(rows["snr_db"], rows["asr_low"], rows["asr_high"], alpha=0.2)
plt.xlabel("P/σ² (dB)")
plt.ylabel("Achievable sum rate (bit/s/Hz)")
plt.legend()
plt.savefig("results/compare/asr.png", dpi=150)
print("see results/compare/asr.png")
