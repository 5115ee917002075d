"""Drawn channels with what their model knows: where the users are, who has a line of sight, and the array's shape."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _requests, _server
from ._requests import AnyPath
from ._solution import _Fields


class Drops(_Fields):
    """R realizations of K users. `vars(drops)` gives a dict, in which umi and uma have their large-scale parameters."""

    channels: NDArray[np.complex128]
    """R x K x N. `channels.reshape(R, K, columns, rows)` lays them out as the panel."""
    rows: int
    columns: int
    spacing: float
    """In wavelengths."""
    element: str
    snr_db: float
    """The total power over the noise power, also where a link budget gives it."""
    distance: NDArray[np.float64] | None
    """R x K, in metres; None for a file."""
    position: NDArray[np.float64] | None
    """R x K x 3, in metres, with the array at x = y = 0; None where a model has none."""
    los: NDArray[np.bool_] | None
    """R x K; None where a model has no position."""

    def __repr__(self) -> str:
        return f"Drops({' x '.join(map(str, self.channels.shape))}, with {', '.join(vars(self))})"


def drops(experiment: AnyPath | None = None, **keys: object) -> Drops:
    """What `channels` gives, with each user's position and LOS state where the model has them, and the array."""
    arrays: dict[str, Any] = {}

    def keep(message: _server.Message) -> None:
        for name, block in message["part"].items():
            if name not in arrays:
                arrays[name] = np.empty((message["total"], *block.shape[1:]), bool if name == "los" else block.dtype)
            arrays[name][message["done"] - len(block) : message["done"]] = block

    settings = _server.ask(_requests.request("drops", experiment, keys), keep)
    fields = {"channels": arrays.pop("H"), "distance": None, "position": None, "los": None}
    return Drops(**{**fields, **arrays, **settings})
