"""Runs a user's Python scheme for one worker of noma. docs/protocol.md describes the messages."""

from __future__ import annotations

import copy
import importlib.machinery
import importlib.util
import os
import random
import sys
import traceback
from pathlib import Path
from types import CodeType, ModuleType
from typing import IO, Any, Callable

NO_NUMPY = 78

try:
    import numpy as np
except ImportError as error:
    print(error, file=sys.stderr)
    sys.exit(NO_NUMPY)

import _frames  # noqa: E402 (it needs NumPy)
import noma_sources  # noqa: E402

HOST_FOLDER = Path(__file__).parent


class Fields(dict[str, Any]):
    """Lets a scheme write problem.channels or problem["channels"], as its author likes."""

    def __getattribute__(self, name: str) -> Any:
        # A field wins over a method of the same name, such as a parameter called `values`.
        if name in self:
            return self[name]
        try:
            return super().__getattribute__(name)
        except AttributeError:
            raise AttributeError(_no_such_field(self, name)) from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __missing__(self, name: str) -> Any:
        raise KeyError(_no_such_field(self, name))


class Params(Fields):
    """The experiment's [params] table."""


def _no_such_field(fields: Fields, name: str) -> str:
    if isinstance(fields, Params):
        return f"there is no params.{name}; set it under [params], or with --set params.{name}=VALUE"
    return f"the problem has no `{name}`; it has {', '.join(fields)}"


def seed_global_generators(seed: int) -> None:
    # Both are Mersenne twisters, so equal seeds would give them equal numbers.
    np.random.seed([seed & 0xFFFFFFFF, seed >> 32, 1])
    random.seed(seed)
    if "torch" in sys.modules:
        sys.modules["torch"].manual_seed(seed)


def compile_own_files_from_source(sources: noma_sources.Sources) -> None:
    """Cached bytecode goes by size and time to the second, so it can outlive a quick edit."""
    loader = importlib.machinery.SourceFileLoader
    usual = loader.get_code

    def get_code(self: importlib.machinery.SourceFileLoader, fullname: str) -> CodeType | None:
        if sources.is_own(Path(self.path)):
            code: CodeType = compile(self.get_data(self.path), self.path, "exec", dont_inherit=True)
            return code
        return usual(self, fullname)

    setattr(loader, "get_code", get_code)


def import_script(script: Path) -> ModuleType:
    name = script.stem if script.stem.isidentifier() and script.stem not in sys.modules else "noma_scheme"
    loader = importlib.machinery.SourceFileLoader(name, str(script))
    spec = importlib.util.spec_from_file_location(name, script, loader=loader)
    assert spec is not None
    module = importlib.util.module_from_spec(spec)
    sys.modules[name] = module
    loader.exec_module(module)
    return module


class Host:
    def __init__(self) -> None:
        self._solve: Callable[[Fields], object] = lambda problem: None
        self._limits: dict[str, Any] = {}

    def load(self, request: dict[str, Any]) -> dict[str, object]:
        script = Path(request["script"])
        sources = noma_sources.Sources(script, HOST_FOLDER)
        sys.path[:0] = [str(script.parent), *request["folders"]]
        compile_own_files_from_source(sources)
        seed_global_generators(0)
        solve = getattr(import_script(script), "solve", None)
        if not callable(solve):
            return {"error": "it defines no function solve(problem)"}
        self._solve = solve
        files, folders = sources.find()
        return {"files": [str(file) for file in files], "folders": [str(folder) for folder in folders]}

    def solve(self, request: list[Any]) -> list[object]:
        channels, seed, new_limits = request
        self._limits = new_limits or self._limits

        # A copy, so that what one solve does to its problem cannot reach the next.
        problem = Fields(copy.deepcopy(self._limits), channels=channels, rng=np.random.default_rng(seed))
        problem["params"] = Params(problem["params"])
        seed_global_generators(seed)
        return [self._solve(problem)]


def failure(error: BaseException) -> dict[str, str]:
    """The exception as Python would print it, without the frames of this host."""
    report = traceback.TracebackException.from_exception(error)
    ours = (str(HOST_FOLDER), "<frozen importlib")
    report.stack[:] = [frame for frame in report.stack if not frame.filename.startswith(ours)]
    cause = f"{type(error).__name__}: {error}".splitlines()[0].rstrip(": ")
    return {"error": cause, "traceback": "".join(report.format())}


def open_pipe(variable: str, mode: str) -> IO[bytes]:
    path = os.environ.pop(variable)
    if not path.startswith("/dev/fd/"):
        return open(path, mode)
    descriptor = int(Path(path).name)
    os.set_inheritable(descriptor, False)
    return open(descriptor, mode)


def main() -> None:
    requests = open_pipe("NOMA_SCRIPT_REQUESTS", "rb")
    replies = open_pipe("NOMA_SCRIPT_REPLIES", "wb")
    sys.path[:] = [folder for folder in sys.path if folder != str(HOST_FOLDER)]
    host = Host()
    while True:
        try:
            request = _frames.read(requests)
        except EOFError:
            return
        try:
            _frames.write(replies, host.solve(request) if isinstance(request, list) else host.load(request))
        except (Exception, SystemExit) as error:
            _frames.write(replies, failure(error))


if __name__ == "__main__":
    main()
