"""What a call of nomacluster.solve costs beside the solve itself, for joint-gradient at the paper's size.

python bench/bindings.py

It needs the package installed, or PYTHONPATH=python and NOMA_PROGRAM. Both times are of the very same solves, so a
busy machine slows them alike. The exit code is 1 if a call takes more than twice its solve.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Mapping
from typing import Any, Callable

import nomacluster
from nomacluster import _server

DRAWS = 1000
TARGET = 2.0


def main() -> int:
    solving: list[float] = []
    ask = _server.ask

    def ask_and_note_time(request: Mapping[str, object], on_part: Callable[[dict[str, Any]], None]) -> None:
        def note(message: dict[str, Any]) -> None:
            solving.append(message["seconds"])
            on_part(message)

        ask(request, note)

    started = time.perf_counter()
    channels = nomacluster.channels(realizations=DRAWS)
    print(f"starting the program and drawing {DRAWS} channels: {time.perf_counter() - started:.2f} s")

    setattr(_server, "ask", ask_and_note_time)
    ratio = 0.0
    for title in ("first pass, while .NET compiles", "second pass"):
        solving.clear()
        started = time.perf_counter()
        for realization, H in enumerate(channels):
            nomacluster.solve(H, scheme="joint-gradient", min_rate=1, realization=realization)
        call = (time.perf_counter() - started) / DRAWS
        solve = sum(solving) / DRAWS
        ratio = call / solve
        print(f"{title}: a call takes {1e3 * call:.2f} ms, its solve {1e3 * solve:.2f} ms; ratio {ratio:.2f}")
    print(f"the target is a ratio of at most {TARGET}")
    return 0 if ratio <= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
