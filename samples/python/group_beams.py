"""NOMA in which each analog beam points at its whole group.

noma run --plugin samples/python/group_beams.py --set schemes=group_beams,bc-pso
"""

from typing import Any

import numpy as np


def solve(problem: Any) -> dict[str, Any]:
    H = problem.channels  # K x N; user k receives H[k].conj() @ w
    strength = np.linalg.norm(H, axis=1)
    directions = H / strength[:, None]

    # The strongest users lead the groups, and each other user joins the head whose channel is most like theirs.
    heads = np.argsort(-strength)[: problem.rf_chains]
    group = np.abs(directions.conj() @ directions[heads].T).argmax(axis=1)
    group[heads] = np.arange(problem.rf_chains)
    members = [np.flatnonzero(group == m) for m in range(problem.rf_chains)]

    # A larger head_weight trades the other members' gain for the head's.
    weight = np.ones(len(H))
    weight[heads] = problem.params.get("head_weight", 1.0)
    wanted = np.stack([weight[users] @ directions[users] for users in members], axis=1)
    analog = np.exp(1j * np.angle(wanted)) / np.sqrt(problem.antennas)
    digital = np.linalg.pinv(H[heads].conj() @ analog)  # zero forcing between the heads
    digital /= np.linalg.norm(analog @ digital, axis=0)

    # Whoever hears their beam most clearly, with equal powers on all beams, cancels the others.
    gain = np.abs(H.conj() @ analog @ digital) ** 2
    clarity = gain / (1 + problem.total_power * gain.mean(axis=1, keepdims=True))
    groups = [users[np.argsort(-clarity[users, m])] for m, users in enumerate(members)]
    return {"groups": groups, "analog": analog, "digital": digital}  # without "power", noma allocates it
