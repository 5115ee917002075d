"""Machines for the scripts beside it: network namespaces on one bridge. Needs Linux, root and iproute2."""
import contextlib
import os
import pathlib
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping, Sequence

PREFIX = f"noma{os.getpid()}"


def on(host: str, *command: str) -> list[str]:
    """The command that runs another on a host. It gets mounts of its own too."""
    return ["ip", "netns", "exec", f"{PREFIX}-{host}", *command]


def ip(host: str, words: str) -> None:
    subprocess.check_call(["ip", "-n", f"{PREFIX}-{host}", *words.split()])


def await_log(log: pathlib.Path, shows: Callable[[str], bool], what: str) -> None:
    deadline = time.monotonic() + 180
    while not shows(log.read_text()):
        assert time.monotonic() < deadline, f"{log.name} never showed {what}"
        time.sleep(0.1)


class Network:
    """Hosts on a switch, whose ports have their names."""

    def __init__(self, cleanup: contextlib.ExitStack, addresses: Mapping[str, str]) -> None:
        self._cleanup = cleanup
        self.add_host("switch")
        ip("switch", "link add name bridge up type bridge")
        for host, address in addresses.items():
            self.add_host(host)
            self.plug(host, address, into="switch")
            ip("switch", f"link set dev {host} master bridge")

    def add_host(self, host: str) -> None:
        subprocess.check_call(["ip", "netns", "add", f"{PREFIX}-{host}"])
        self._cleanup.callback(subprocess.call, ["ip", "netns", "delete", f"{PREFIX}-{host}"])
        ip(host, "link set lo up")

    def plug(self, host: str, address: str, into: str) -> None:
        ip(into, f"link add name {host} up type veth peer name eth0 netns {PREFIX}-{host}")
        ip(host, f"address add {address}/24 dev eth0")
        ip(host, "link set eth0 up")

    def start(self, host: str, command: Sequence[str], log: pathlib.Path) -> "subprocess.Popen[bytes]":
        with log.open("w") as file:
            process = subprocess.Popen(on(host, *command), stdout=file, stderr=file, cwd=log.parent)
        self._cleanup.callback(process.wait)
        self._cleanup.callback(process.kill)
        return process


@contextlib.contextmanager
def network(addresses: Mapping[str, str], logs: pathlib.Path) -> Iterator[Network]:
    """Afterwards ends its processes, removes its hosts, and prints and removes the logs."""
    try:
        with contextlib.ExitStack() as cleanup:
            yield Network(cleanup, addresses)
    finally:
        for log in sorted(logs.glob("*.log")):
            print(f"== {log.stem}\n{log.read_text()}")
            log.unlink()
