import multiprocessing
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import HELD, is_running, start_python, until

import nomacluster

SOLVE = "nomacluster.solve(scheme='held', plugins='held.py', params={'share': 1})"
RUN = "nomacluster.run(schemes=['tdma-zf', 'held'], plugins='held.py', realizations=200, workers=1, out='a')"


def rate_of(realization):
    return nomacluster.solve(scheme="tdma-zf", realization=realization).sum_rate


def start_held(code):
    Path("held.py").write_text(HELD)
    Path("hold").touch()
    python = start_python(f"import nomacluster, os, signal\n{code}")
    until(lambda: Path("held").exists() or python.poll() is not None)
    return python, Path("held").read_text().split()


def test_threads_and_forks_get_their_own_answers():
    expected = [solution.sum_rate for solution in nomacluster.solve(scheme="tdma-zf", realization=range(40))]
    with ThreadPoolExecutor(5) as threads:
        by_threads = threads.map(rate_of, range(40))
        with multiprocessing.get_context("fork").Pool(2) as forks:
            assert forks.map(rate_of, range(40)) == expected
        assert list(by_threads) == expected
    assert rate_of(3) == expected[3]


@pytest.mark.parametrize("call", [SOLVE, RUN])
def test_killing_python_leaves_no_child(call):
    python, children = start_held(call)
    with python:
        python.kill()
    until(lambda: not any(map(is_running, children)))


@pytest.mark.parametrize("call", [SOLVE, RUN])
def test_ctrl_c_stops_the_child_and_leaves_the_package_usable(call):
    python, children = start_held(
        f"""
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    {call}
except KeyboardInterrupt:
    print(nomacluster.solve(scheme="tdma-zf").sum_rate)
"""
    )
    os.killpg(python.pid, signal.SIGINT)

    assert float(python.communicate()[0]) == rate_of(0)
    until(lambda: not any(map(is_running, children)))
    if call == RUN:
        assert "tdma-zf" in Path("a/summary.csv").read_text()


def test_a_program_that_dies_is_reported_and_started_again(capsys):
    Path("killer.py").write_text(
        "import os, time\ndef solve(problem):\n    print('last words')\n    time.sleep(1)\n    os.kill(os.getppid(), 9)"
    )
    with pytest.raises(RuntimeError, match="ended unexpectedly"):
        nomacluster.solve(scheme="killer", plugins="killer.py")
    assert "last words" in capsys.readouterr().err
    assert rate_of(0) > 0


def test_a_missing_program_is_named(monkeypatch):
    monkeypatch.setenv("NOMA_PROGRAM", "no-such-noma")
    with pytest.raises(RuntimeError, match="no-such-noma"):
        rate_of(0)
