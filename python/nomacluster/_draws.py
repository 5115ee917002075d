"""Single realizations: their channels, our solutions, and the verdict on the user's own."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _requests, _server
from ._requests import AnyPath, Plugins
from ._solution import Solution, solution_of


def channels(experiment: AnyPath | None = None, **keys: object) -> NDArray[np.complex128]:
    """The channels that a run with these keys uses, as realization x user x antenna.

    User k of realization i receives `H[i, k].conj() @ w`. With a sweep, they are those of its first point.
    `drops` gives the users' positions and the array's shape too.
    """
    whole: NDArray[np.complex128] = np.empty(0, np.complex128)

    def keep(message: _server.Message) -> None:
        nonlocal whole
        block = message["part"]
        if whole.size == 0:
            whole = np.empty((message["total"], *block.shape[1:]), np.complex128)
        whole[message["done"] - len(block) : message["done"]] = block

    _server.ask(_requests.request("channels", experiment, keys), keep)
    return whole


def solve(
    channels: ArrayLike | None = None,
    scheme: str | None = None,
    *,
    realization: int | Iterable[int] = 0,
    experiment: AnyPath | None = None,
    plugins: Plugins = None,
    python: AnyPath | None = None,
    matlab: AnyPath | None = None,
    **keys: object,
) -> Any:
    """Solves one K x N matrix and gives a `Solution`, or an R x K x N batch and gives a list of them.

    Args:
        channels: None draws them from the model, as `noma solve` does.
        scheme: One of ours or of `plugins`. The default is the experiment's first.
        realization: With `seed`, it fixes the scheme's random numbers. A batch counts on from it; or list them all.
        experiment: A TOML file, which `keys` override.
        plugins: Files with your own schemes: .py, .m or .dll. An edited one is loaded anew.
        python: The interpreter for a .py. The default is NOMA_PYTHON, or this one.
        matlab: MATLAB or Octave for a .m. The default is NOMA_MATLAB, or the PATH's.
        keys: Experiment keys, such as `min_rate=2` or `params={"step": 0.1}`.
    """
    request = _requests.request("solve", experiment, keys)
    request.update(_requests.plugin_fields(plugins, python, matlab), scheme=scheme)
    is_batch = _add_realizations(request, channels, realization)
    solutions = _solutions(request)
    return solutions if is_batch else solutions[0]


def evaluate(
    channels: ArrayLike | None,
    design: object,
    *,
    realization: int | Iterable[int] = 0,
    experiment: AnyPath | None = None,
    **keys: object,
) -> Any:
    """Judges a design of your own as any scheme's is, and gives a `Solution`; or a list, for a batch and its designs.

    Args:
        channels: K x N or R x K x N. None draws those of `realization`.
        design: What a scheme would return: a dict with `groups`, `analog`, `digital` and perhaps `power`; with only
            `analog` and `digital`, for linear precoding; or with `slots`. A `Solution` will do too.
        realization: As for `solve`.
        experiment: A TOML file, which `keys` override.
        keys: Experiment keys, such as `rf_chains=4` or `snr_db=20`.
    """
    request = _requests.request("evaluate", experiment, keys)
    is_batch = _add_realizations(request, channels, realization)
    if not is_batch:
        request["designs"] = [design]
    elif isinstance(design, Iterable) and not isinstance(design, Mapping) and not hasattr(design, "_fields"):
        request["designs"] = list(design)
    else:
        raise ValueError("a batch of realizations needs a list with one design for each")
    solutions = _solutions(request)
    return solutions if is_batch else solutions[0]


def _add_realizations(request: dict[str, object], channels: ArrayLike | None, realization: object) -> bool:
    """Returns whether they are a batch."""
    array = _requests.channel_array(channels)
    if isinstance(realization, np.ndarray):
        realization = realization.tolist()
    request["channels"] = array
    if isinstance(realization, Iterable) and not isinstance(realization, str):
        request["realizations"] = list(realization)
        return array is None or array.ndim == 3
    request["realizations"] = [realization]
    return array is not None and array.ndim == 3


def _solutions(request: Mapping[str, object]) -> list[Solution]:
    solutions: list[Solution] = []
    _server.ask(request, lambda message: solutions.append(solution_of(message["part"])))
    return solutions
