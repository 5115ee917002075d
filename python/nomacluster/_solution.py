"""What `solve` and `evaluate` return: the fields of `noma solve --json`, with None for those that it leaves out."""

from __future__ import annotations

from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import NDArray


class _Fields(SimpleNamespace):
    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]


class Slot(_Fields):
    """A part of the time, in which S streams share the whole power. Users and streams count from 0."""

    share: float
    analog: NDArray[np.complex128] | None
    """N x M; None if fully digital."""
    digital: NDArray[np.complex128]
    """M x S, or N x S."""
    power: NDArray[np.float64]
    owners: NDArray[np.float64]
    """S x K: the part of each stream that carries each user's data."""
    decodes: list[list[int]]
    """For each user, the streams that it decodes, in order. A stream that several decode is a common one."""
    rate: NDArray[np.float64]
    """Each stream's rate while the slot lasts. The slot delivers share * rate @ owners to the users."""

    def __repr__(self) -> str:
        carried = [np.flatnonzero(parts).tolist() for parts in self.owners]
        return f"Slot(share={self.share:.4g}, {len(carried)} streams to the users {carried}, ...)"


class Solution(_Fields):
    """A design and the evaluator's verdict on it. `vars(solution)` gives a dict. Users count from 0."""

    scheme: str
    realization: int
    total_power: float
    min_rate: NDArray[np.float64]
    rf_chains: int
    architecture: str
    phase_bits: int
    decoding: str
    csi_error: float
    """The error at this power: the key times total_power ** -csi_error_exponent."""
    sic_residual: float
    rate_margin: float
    objective: str
    channels: NDArray[np.complex128]
    """K x N; user k receives channels[k].conj() @ w."""
    estimate: NDArray[np.complex128] | None
    """K x N, what the scheme saw; None if that was `channels`."""
    feasible: bool
    sum_rate: float
    """In bit/s/Hz; 0 if infeasible."""
    energy_efficiency: float | None
    """In bit/s/Hz/W. A bound has none where this is the objective."""
    power_used: float | None
    """The share of total_power that is sent; None for a bound."""
    groups: list[list[int]] | None
    """The users of each beam."""
    analog: NDArray[np.complex128] | None
    """N x M. Like `digital` and `power`, only for a feasible design of groups; `slots` describes any design."""
    digital: NDArray[np.complex128] | None
    power: NDArray[np.float64] | None
    rate: NDArray[np.float64] | None
    """Each user's rate; None if infeasible."""
    sic_valid: bool | None
    delivered: NDArray[np.float64] | None
    """Each user's rate, feasible or not; None for a bound."""
    slots: list[Slot] | None

    def __repr__(self) -> str:
        shown = ("scheme", "realization", "feasible", "sum_rate", "groups")
        return f"Solution({', '.join(f'{name}={self[name]!r}' for name in shown)}, ...)"


def solution_of(fields: dict[str, Any]) -> Solution:
    if fields["slots"] is not None:
        fields["slots"] = [Slot(**slot) for slot in fields["slots"]]
    return Solution(**fields)
