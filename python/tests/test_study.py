import csv
import io
import sys
from pathlib import Path

import numpy as np
import pytest
from conftest import AWKWARD, MATCHED, ONE_USER, noma

import nomacluster
from nomacluster import _display


def test_run_gives_the_commands_results_without_rounding(capsys):
    Path("study.toml").write_text('realizations = 8\nschemes = ["joint-gradient", "tdma-zf"]\n[system]\nantennas = 8')
    noma("run", "study.toml", "--set", "sweep.snr_db=[10, 20]", "--out", "by-command")

    results = nomacluster.run("study.toml", sweep={"snr_db": range(10, 21, 10)}, workers=np.int8(2))

    assert results.folder == Path("results/study").absolute()
    assert (results.folder / "summary.csv").read_bytes() == Path("by-command/summary.csv").read_bytes()
    with open("by-command/summary.csv") as file:
        assert results.summary.asr.tolist() == [float(row["asr"]) for row in csv.DictReader(file)]
    solutions = nomacluster.solve(experiment="study.toml", snr_db=20, realization=range(8))
    draws = results.draws.query("snr_db == 20 and scheme == 'joint-gradient'")
    assert draws.asr.tolist() == [solution.sum_rate for solution in solutions]
    shown = capsys.readouterr()
    assert "32 solves" in shown.err
    assert shown.out == ""


def test_a_plugin_is_swept_over_its_params_on_given_channels(capsys):
    Path("digital_own.py").write_text(MATCHED)
    H = np.random.default_rng(1).normal(size=(5, 1, 4, 2)) @ [1, 1j]

    results = nomacluster.run(
        out=Path(AWKWARD),
        name=AWKWARD,
        channels=H,
        schemes=("digital_own",),
        plugins=["digital_own.py"],
        params={"label": AWKWARD},
        sweep={"params.step": np.array([0.1, 1])},
        figure={"labels": {"digital_own": "Mine"}},
        progress=False,
        **ONE_USER,
    )

    expected = np.log2(1 + np.outer([0.1, 1], 1000 * np.linalg.norm(H[:, 0], axis=1) ** 2))
    np.testing.assert_allclose(results.draws.asr, expected.ravel(), rtol=1e-12)
    assert results.summary["params.step"].tolist() == [0.1, 1]
    assert "Mine" in (results.folder / "report.html").read_text()
    assert np.array_equal(np.load(next(results.folder.glob("channels-*.npy"))), H)
    assert capsys.readouterr().err == ""


def test_warnings_reach_the_user_and_a_failed_run_raises():
    Path("broken.py").write_text("def solve(problem):\n    raise KeyError('boom')\n")
    with pytest.warns(nomacluster.NomaWarning, match="purely real"):
        with pytest.raises(RuntimeError, match=r"(?s)boom.*noma solve"):
            nomacluster.run(channels=np.ones((2, 2, 8)), schemes="broken", plugins="broken.py", progress=False)


@pytest.mark.parametrize("keys", [{"workers": 0}, {"channels": np.ones((2, 2, 8)), "users": 3}])
def test_bad_input_leaves_no_results_folder(keys):
    with pytest.raises(ValueError, match="workers must be|users = 3"):
        nomacluster.run(out="a", **keys)
    assert not Path("a").exists()


def test_a_notebook_gets_a_bar_that_makes_way_for_lines(monkeypatch):
    stream = type("OutStream", (io.StringIO,), {"__module__": "ipykernel.iostream"})()
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(_display.time, "monotonic", iter(range(10**6)).__next__)
    display = _display.Display()

    display.progress(5, 10, 61)
    display.line("a note")

    bar = "[##########          ] 50% 5 of 10, 1 min 1 s left"
    assert stream.getvalue() == f"\r{bar}\r{' ' * len(bar)}\ra note\n{bar}"
