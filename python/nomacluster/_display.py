"""The log and the progress bar. They go through sys.stderr, since a notebook shows nothing else."""

from __future__ import annotations

import sys
import threading
import time

_BAR_WIDTH = 20


class Display:
    """One thread may print lines while another draws the bar."""

    def __init__(self, is_shown: bool = True) -> None:
        self._is_shown = is_shown
        self._lock = threading.Lock()
        self._bar = ""
        self._drawn_at = time.monotonic()

    def begin(self) -> None:
        """Work that ends soon after this shows no bar."""
        self._drawn_at = time.monotonic() + 0.5

    def line(self, text: str) -> None:
        with self._lock:
            self._write(f"{self._blank()}{text}\n{self._bar}")

    def progress(self, done: int, total: int, seconds_left: float | None) -> None:
        now = time.monotonic()
        if now - self._drawn_at < 0.2 or done >= total:
            return
        redraws = _can_redraw()
        if not redraws and now - self._drawn_at < 3:
            return
        self._drawn_at = now
        text = f"{done} of {total}" + ("" if seconds_left is None else f", {_duration(seconds_left)} left")
        if not redraws:
            self.line(text)
            return
        filled = _BAR_WIDTH * done // total
        with self._lock:
            self._bar = f"[{'#' * filled:<{_BAR_WIDTH}}] {100 * done // total}% {text}".ljust(len(self._bar))
            self._write(f"\r{self._bar}")

    def clear(self) -> None:
        with self._lock:
            if self._bar:
                self._write(self._blank())
                self._bar = ""

    def _blank(self) -> str:
        return f"\r{' ' * len(self._bar)}\r" if self._bar else ""

    def _write(self, text: str) -> None:
        if not self._is_shown or sys.stderr is None:
            return
        try:
            sys.stderr.write(text)
            sys.stderr.flush()
        except (OSError, ValueError):
            pass  # A closed or narrow stream is no reason to lose a result.


def _can_redraw() -> bool:
    """A terminal and a notebook go back on a carriage return; a log file does not."""
    try:
        return type(sys.stderr).__module__.startswith("ipykernel") or sys.stderr.isatty()
    except (AttributeError, ValueError):
        return False


def _duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60} min"
    return f"{minutes} min {rest} s" if minutes else f"{rest} s"
