"""Messages between noma and Python: frames of doubles, as docs/protocol.md describes them.

The program carries a copy of this file for the schemes that it hosts, so it imports nothing else of the package.
"""

from __future__ import annotations

import dataclasses
import math
import struct
from collections.abc import Mapping
from types import SimpleNamespace
from typing import IO, Any

import numpy as np

NULL, NUMBER, INTEGER, FLAG, TEXT, LIST, MAP, REAL_ARRAY, COMPLEX_ARRAY = range(9)
_DOUBLE = struct.Struct("<d")
_PAIR = struct.Struct("<2d")


def write(stream: IO[bytes], value: object) -> None:
    """Sends one value. Nothing is sent if it cannot be encoded."""
    parts: list[bytes] = []
    _encode(value, parts)
    body = b"".join(parts)
    stream.write(_DOUBLE.pack(len(body) // _DOUBLE.size) + body)
    stream.flush()


def read(stream: IO[bytes]) -> Any:
    """Receives one value, or raises EOFError if the other side has gone."""
    (count,) = _DOUBLE.unpack(_read_exactly(stream, _DOUBLE.size))
    return _Decoder(_read_exactly(stream, int(count) * _DOUBLE.size)).value()


def _read_exactly(stream: IO[bytes], size: int) -> bytes:
    data = stream.read(size)
    if len(data) < size:
        raise EOFError
    return data


def _encode(value: Any, parts: list[bytes]) -> None:
    if value is None:
        parts.append(_DOUBLE.pack(NULL))
    elif isinstance(value, str):
        text = value.encode("utf-8", "backslashreplace")
        parts.append(struct.pack(f"<{2 + len(text)}d", TEXT, len(text), *text))
    elif isinstance(value, (bool, np.bool_)):
        parts.append(_PAIR.pack(FLAG, bool(value)))
    elif isinstance(value, (int, np.integer)):
        parts.append(_PAIR.pack(INTEGER, value))
    elif isinstance(value, (float, np.floating)):
        parts.append(_PAIR.pack(NUMBER, value))
    elif isinstance(value, complex) or hasattr(value, "__array__"):
        _encode_array(np.asarray(value), parts)
    elif (fields := _fields(value)) is not None:
        parts.append(_PAIR.pack(MAP, len(fields)))
        for key, item in fields.items():
            _encode(str(key), parts)
            _encode(item, parts)
    elif isinstance(value, (list, tuple, range)):
        parts.append(_PAIR.pack(LIST, len(value)))
        for item in value:
            _encode(item, parts)
    else:
        # The receiver names it in its complaint, if it needed the field at all.
        _encode(f"<{type(value).__name__}>", parts)


def _fields(value: Any) -> Mapping[Any, Any] | None:
    if isinstance(value, Mapping):
        return value
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return dict(zip(value._fields, value))
    if isinstance(value, SimpleNamespace):
        return vars(value)
    if dataclasses.is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    return None


def _encode_array(array: np.ndarray[Any, Any], parts: list[bytes]) -> None:
    if array.dtype.kind not in "biufc":
        _encode(array.tolist(), parts)
        return
    is_complex = array.dtype.kind == "c"
    tag = COMPLEX_ARRAY if is_complex else REAL_ARRAY
    parts.append(struct.pack(f"<{2 + array.ndim}d", tag, array.ndim, *array.shape))
    parts.append(array.astype("<c16" if is_complex else "<f8", copy=False).tobytes(order="F"))


class _Decoder:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._numbers = memoryview(data).cast("d")
        self._next = 0

    def value(self) -> Any:
        tag = self._take()
        if tag == NULL:
            return None
        number = self._take()
        if tag == NUMBER:
            return number
        count = int(number)
        if tag == INTEGER:
            return count
        if tag == FLAG:
            return count != 0
        if tag == TEXT:
            return bytes(self._take_integers(count)).decode("utf-8", "replace")
        if tag == LIST:
            return [self.value() for _ in range(count)]
        if tag == MAP:
            return {self.value(): self.value() for _ in range(count)}
        return self._array(self._take_integers(count), is_complex=tag == COMPLEX_ARRAY)

    def _array(self, shape: list[int], is_complex: bool) -> np.ndarray[Any, Any]:
        size = math.prod(shape)
        flat = np.frombuffer(self._data, "<c16" if is_complex else "<f8", size, self._next * _DOUBLE.size)
        self._next += 2 * size if is_complex else size
        return flat.reshape(shape, order="F").copy(order="C")

    def _take(self) -> float:
        self._next += 1
        return self._numbers[self._next - 1]

    def _take_integers(self, count: int) -> list[int]:
        self._next += count
        return list(map(int, self._numbers[self._next - count : self._next]))
