"""Where the program `noma` is."""

import os
import shutil
import sys
from pathlib import Path

_CARRIED = Path(__file__).absolute().parent / "program" / ("noma.exe" if sys.platform == "win32" else "noma")


def find_program(search_path: bool = True) -> str:
    """NOMA_PROGRAM, or the one that the wheel carries, or the PATH's."""
    chosen = os.environ.get("NOMA_PROGRAM")
    if chosen:
        found = shutil.which(chosen)
        if found is None:
            raise RuntimeError(f"NOMA_PROGRAM is `{chosen}`, but there is no such program")
        return os.path.abspath(found)
    if _CARRIED.is_file():
        return str(_CARRIED)
    found = shutil.which("noma") if search_path else None
    if found is None:
        raise RuntimeError("this copy of nomacluster has no program; install the wheel, or set NOMA_PROGRAM to `noma`")
    return os.path.abspath(found)
