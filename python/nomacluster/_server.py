"""Processes of `noma serve`, and the pool that keeps them alive between calls."""

from __future__ import annotations

import atexit
import collections
import contextlib
import os
import subprocess
import sys
import threading
import warnings
from collections.abc import Mapping
from typing import IO, Any, Callable, cast

from . import _frames
from ._display import Display
from ._program import find_program

Message = dict[str, Any]


class NomaWarning(UserWarning):
    """Input that can be used, but may not mean what it was meant to."""


class Server:
    """One process, for one thread at a time. It ends when its input closes, and so whenever Python does."""

    def __init__(self, display: Display) -> None:
        self.chosen_program = os.environ.get("NOMA_PROGRAM")
        self.is_idle = True
        self._display = display
        self._last_lines: collections.deque[str] = collections.deque(maxlen=20)
        with _pool.lock:
            self._process = _start(find_program())
            self._requests = cast(IO[bytes], self._process.stdin)
            self._replies = cast(IO[bytes], self._process.stdout)
            self._log = cast(IO[bytes], self._process.stderr)
            self._descriptors = [stream.fileno() for stream in (self._requests, self._replies, self._log)]
            _pool.running.add(self)
        self._relay = threading.Thread(target=self._relay_log, name="noma log", daemon=True)
        self._relay.start()

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, request: Mapping[str, object], on_part: Callable[[Message], None] | None = None) -> Any:
        """Sends a request and returns its result. After an interruption `is_idle` stays false."""
        self.is_idle = False
        self._display.begin()
        try:
            last = self._exchange(request, on_part)
        except (EOFError, BrokenPipeError):
            self.close()
            lines = [f"noma ended unexpectedly, with exit code {self._process.returncode}", *self._last_lines]
            raise RuntimeError("\n".join(lines)) from None
        finally:
            self._display.clear()
        self.is_idle = True
        if "error" in last:
            raise (ValueError if last["bad_input"] else RuntimeError)(last["error"])
        return last["result"]

    def close(self) -> None:
        """Waits while a run stores its work. A second Ctrl-C does not."""
        with _pool.lock:
            _pool.running.discard(self)

            # Replies first: the program may be waiting to write one.
            for stream in (self._replies, self._requests):
                with contextlib.suppress(OSError):
                    stream.close()
        try:
            self._process.wait()
        finally:
            self._process.kill()
            self._process.wait()
        self._relay.join(timeout=2)

    def disown(self) -> None:
        """In a forked child, whose copies of the pipes would keep the parent's process alive."""
        nothing = os.open(os.devnull, os.O_RDWR)
        for descriptor in self._descriptors:
            os.dup2(nothing, descriptor, inheritable=False)
        os.close(nothing)
        self._process.returncode = 0

    def _exchange(self, request: Mapping[str, object], on_part: Callable[[Message], None] | None) -> Message:
        _frames.write(self._requests, {name: value for name, value in request.items() if value is not None})
        while True:
            message: Message = _frames.read(self._replies)
            if "result" in message or "error" in message:
                return message
            if "warning" in message:
                self._display.clear()
                warnings.warn(message["warning"], NomaWarning, stacklevel=_caller_level())
            if "part" in message and on_part is not None:
                on_part(message)
            if "done" in message:
                self._display.progress(message["done"], message["total"], message.get("seconds_left"))

    def _relay_log(self) -> None:
        # Not through the buffered stream, whose lock this thread would hold at a fork or at Python's exit.
        unfinished = b""
        while chunk := os.read(self._descriptors[2], 1 << 16):
            *lines, unfinished = (unfinished + chunk).split(b"\n")
            for line in lines:
                self._show(line)
        if unfinished:
            self._show(unfinished)
        with _pool.lock:
            del self._descriptors[2]
            self._log.close()

    def _show(self, line: bytes) -> None:
        text = line.decode("utf-8", "replace").rstrip("\r")
        self._last_lines.append(text)
        self._display.line(text)


def _start(program: str) -> subprocess.Popen[bytes]:
    # Ctrl-C is for Python to pass on: at a prompt, it must not end a process that is waiting for the next call.
    apart: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}

    # .NET's diagnostics crash on a temporary folder with %s in its name, and leave pipes in it after a kill.
    environment = {"DOTNET_EnableDiagnostics": "0", **os.environ}
    pipe = subprocess.PIPE
    try:
        return subprocess.Popen([program, "serve"], stdin=pipe, stdout=pipe, stderr=pipe, env=environment, **apart)
    except OSError as error:
        raise RuntimeError(f"cannot start {program}: {error.strerror}") from error


def _caller_level() -> int:
    """The stacklevel that makes a warning point at the user's own line."""
    level = 1
    while sys._getframe(level).f_globals.get("__package__") == __package__ and sys._getframe(level).f_back:
        level += 1
    return level


class _Pool:
    """Threads that call at the same time get a process each, up to one for each core."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.running: set[Server] = set()
        self._idle: list[Server] = []
        self._places = threading.Semaphore(os.cpu_count() or 1)
        self._inherited: list[Server] = []

    def ask(self, request: Mapping[str, object], on_part: Callable[[Message], None]) -> Any:
        with self._places:
            server = self._take()
            try:
                return server.ask(request, on_part)
            finally:
                if server.is_idle:
                    self._idle.append(server)
                else:
                    server.close()

    def close(self) -> None:
        while (server := self._take_idle()) is not None:
            server.close()

    def start_afresh_in_child(self) -> None:
        for server in self.running:
            server.disown()

        # They are kept, since freeing a stream takes a lock that another thread may have held at the fork.
        self._inherited += self.running
        self.running = set()
        self._idle = []
        self._places = threading.Semaphore(os.cpu_count() or 1)
        self.lock = threading.RLock()

    def _take(self) -> Server:
        while (server := self._take_idle()) is not None:
            if server.is_alive and server.chosen_program == os.environ.get("NOMA_PROGRAM"):
                return server
            server.close()
        return Server(Display())

    def _take_idle(self) -> Server | None:
        with self.lock:
            return self._idle.pop() if self._idle else None


_pool = _Pool()
ask = _pool.ask


def close() -> None:
    """Ends the processes that wait for the next call. That call then starts one with the environment of its time."""
    _pool.close()


atexit.register(close)
if sys.platform != "win32":
    os.register_at_fork(
        before=lambda: _pool.lock.acquire(),
        after_in_parent=lambda: _pool.lock.release(),
        after_in_child=_pool.start_afresh_in_child,
    )
