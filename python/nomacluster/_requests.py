"""Python's arguments as the fields of a request. The program checks their values."""

from __future__ import annotations

import json
import numbers
import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

AnyPath = Union[str, "os.PathLike[str]"]
Plugins = Union[AnyPath, Iterable[AnyPath], None]

# A frame holds less than 2 GiB, and the rest of the request needs room too.
_MAX_CHANNEL_BYTES = 2**31 - 2**24


def request(command: str, experiment: AnyPath | None, keys: Mapping[str, object]) -> dict[str, object]:
    given = [pair for name, value in keys.items() for pair in _flattened(name, value)]

    # Setting a key takes it out of the sweep, so the sweep comes last.
    given.sort(key=lambda pair: pair[0].startswith("sweep."))
    return {
        "command": command,
        "folder": os.getcwd(),
        "experiment": path("experiment", experiment),
        "set": [f"{name}={_toml(name, value)}" for name, value in given],
    }


def plugin_fields(plugins: Plugins, python: AnyPath | None, matlab: AnyPath | None) -> dict[str, object]:
    if plugins is None:
        return {}
    listed = plugins if isinstance(plugins, Iterable) and not isinstance(plugins, str) else [plugins]
    return {
        "plugins": [path("plugins", plugin) for plugin in listed],
        "python": path("python", python) or os.environ.get("NOMA_PYTHON") or sys.executable or None,
        "matlab": path("matlab", matlab) or os.environ.get("NOMA_MATLAB") or None,
    }


def path(name: str, value: object) -> str | None:
    if value is None:
        return None
    if not isinstance(value, (str, os.PathLike)):
        raise ValueError(f"{name} takes a file's path, not a {type(value).__name__}")
    return os.path.expanduser(os.fspath(value))


def channel_array(channels: ArrayLike | None) -> NDArray[Any] | None:
    if channels is None:
        return None
    array = np.asarray(channels)
    if array.dtype.kind not in "iufc":
        raise ValueError(f"the channels must be an array of numbers, not of {array.dtype}; `file` names a channel file")
    if 16 * array.size > _MAX_CHANNEL_BYTES:
        raise ValueError("the channels are past the limit of 2 GiB; give fewer at a time")
    return array


def _flattened(name: str, value: object) -> Iterator[tuple[str, object]]:
    """A table as its dotted keys. In a sweep, a dict of from, to and step is one value."""
    is_swept_key = name.startswith("sweep.") and name != "sweep.params"
    if isinstance(value, Mapping) and not is_swept_key:
        for inner, item in value.items():
            yield from _flattened(f"{name}.{inner}", item)
    elif value is not None:
        yield name, value


def _toml(name: str, value: object) -> str:
    if isinstance(value, (str, os.PathLike)):
        return json.dumps(os.fspath(value), ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_toml(name, str(key))} = {_toml(name, item)}" for key, item in value.items()) + "}"
    if isinstance(value, np.ndarray):
        return _toml(name, value.tolist())
    if isinstance(value, (set, frozenset)):
        return _toml(name, sorted(value))
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return "[" + ", ".join(_toml(name, item) for item in value) + "]"
    raise ValueError(f"{name} takes real numbers, text, True or False, or lists of them, not a {type(value).__name__}")
