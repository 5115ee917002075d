"""The command `noma`: the package's own program, with this Python for the user's schemes."""

import os
import signal
import subprocess
import sys

from ._program import find_program


def main() -> int:
    try:
        # The PATH and NOMA_PROGRAM may both lead back to this command.
        command = [find_program(search_path=False), *sys.argv[1:]]
    except RuntimeError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    os.environ.pop("NOMA_PROGRAM", None)
    os.environ["NOMA_PYTHON"] = os.environ.get("NOMA_PYTHON") or sys.executable
    if sys.platform != "win32":
        os.execv(command[0], command)

    # Windows has no exec. Ctrl-C reaches the program itself, which then stores its work.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
