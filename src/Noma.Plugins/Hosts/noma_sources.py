"""Finds the user's own files that a Python scheme uses. Its outcomes are stored under their content."""

from __future__ import annotations

import ast
import os
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path

INSTALLED = {"site-packages", "dist-packages"}
DATA_SUFFIXES = {".npy", ".npz", ".mat", ".h5", ".pkl", ".pt", ".pth", ".onnx", ".safetensors"}
IMPORTERS = {"import_module", "__import__"}
WRITERS = ("save", "dump", "write")


class Sources:
    """The modules that the script has imported, and by their text those that it may import later."""

    def __init__(self, script: Path, host_folder: Path) -> None:
        self._script = script
        self._foreign = [host_folder, *(Path(sysconfig.get_path(name)) for name in ("stdlib", "platstdlib"))]
        self._foreign.append(Path(sys.base_exec_prefix, "DLLs"))
        self._folders: list[Path] = []

    def is_own(self, path: Path) -> bool:
        if path == self._script:
            return True
        if any(path.is_relative_to(folder) for folder in self._foreign):
            return False
        beside = path.is_relative_to(self._script.parent)
        return INSTALLED.isdisjoint(path.relative_to(self._script.parent).parts if beside else path.parts)

    def find(self) -> tuple[list[Path], list[Path]]:
        """The files, and the folders that they are imported from."""
        self._folders = [folder for folder in map(_absolute, sys.path) if self.is_own(folder)]
        found: set[Path] = set()
        waiting = [self._script, *self._imported_files()]
        while waiting:
            file = _absolute(waiting.pop())
            if file not in found and os.path.isfile(file) and self.is_own(file):
                found.add(file)
                waiting.extend(self._named_in(file) if file.suffix.lower() == ".py" else [])
        used = [folder for folder in self._folders if any(file.is_relative_to(folder) for file in found)]
        return sorted(found), list(dict.fromkeys(used))

    def _imported_files(self) -> Iterator[Path]:
        for module in list(sys.modules.values()):
            # Not getattr, which would wake a lazy module.
            file = getattr(module, "__dict__", {}).get("__file__")
            if isinstance(file, str) and os.path.isabs(file):
                yield Path(file)

    def _named_in(self, file: Path) -> Iterator[Path]:
        try:
            source = file.read_bytes()
            tree = ast.parse(source)
        except (SyntaxError, ValueError):
            # The import itself will say what is wrong, if it ever comes to that.
            return
        places = [place for text in _texts(tree) for place in (file.parent / text, _absolute(text))]
        if b"sys.path" in source:
            self._folders.extend(_absolute(place) for place in places if os.path.isdir(place))
        yield from (place for place in places if place.suffix in DATA_SUFFIXES or place.suffix == ".py")
        for node in ast.walk(tree):
            yield from self._imported_by(node, file)

    def _imported_by(self, node: ast.AST, file: Path) -> Iterator[Path]:
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from self._absolute_import(alias.name)
        elif isinstance(node, ast.ImportFrom):
            for name in (f"{node.module or ''}.{alias.name}".strip(".") for alias in node.names):
                is_relative = 0 < node.level <= len(file.parents)
                yield from _files(file.parents[node.level - 1], name) if is_relative else self._absolute_import(name)
        elif isinstance(node, ast.Call) and _called(node) in IMPORTERS and node.args:
            wanted = node.args[0]
            if isinstance(wanted, ast.Constant) and not str(wanted.value).startswith("."):
                yield from self._absolute_import(str(wanted.value))
            else:
                # Only a run can tell which module a computed name means, so each that it might counts.
                yield from file.parent.glob("*.py")
                yield from file.parent.glob("*/*.py")

    def _absolute_import(self, name: str) -> list[Path]:
        loaded = sys.modules.get(name.partition(".")[0])
        if loaded is not None and not hasattr(loaded, "__path__"):
            # It is known which file that was, and it has no submodules.
            return []
        return next(filter(None, (_files(folder, name) for folder in self._folders)), [])


def _absolute(path: str | Path) -> Path:
    return Path(os.path.abspath(path))


def _files(folder: Path, dotted_name: str) -> list[Path]:
    """The files that importing a.b.c runs, below one folder."""
    files = []
    for part in dotted_name.split("."):
        files += [folder / f"{part}.py", folder / part / "__init__.py"]
        folder /= part
    return [file for file in files if os.path.isfile(file)]


def _called(call: ast.Call) -> str:
    return str(getattr(call.func, "attr", getattr(call.func, "id", "")))


def _texts(tree: ast.AST) -> Iterator[str]:
    """The strings that may name a file or folder to read."""
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            if node.value.strip("/\\") and node.value.isprintable():
                yield node.value
        elif isinstance(node, ast.Call) and _called(node).startswith(WRITERS):
            waiting.extend(call for call in ast.walk(node) if isinstance(call, ast.Call) and _called(call) == "load")
        else:
            waiting.extend(ast.iter_child_nodes(node))
