"""The functions in matlab/, under Octave."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from conftest import AWKWARD, PROGRAM, ROOT
from scipy.io import loadmat

import nomacluster

pytestmark = pytest.mark.skipif(shutil.which("octave-cli") is None, reason="Octave is not installed")


def octave(code):
    """Runs code, with the program and the temporary files at awkward paths too, and returns its variables."""
    scratch = Path("scratch").absolute()
    scratch.mkdir()
    Path("noma").symlink_to(PROGRAM)
    environment = {"TMPDIR": str(scratch), "NOMA_PROGRAM": os.path.abspath("noma"), "AWKWARD": AWKWARD}
    environment["NOMA_PYTHON"] = sys.executable
    command = ["octave-cli", "--quiet", "--no-history", "--path", str(ROOT / "matlab")]
    subprocess.run([*command, "--eval", f"{code}\nsave('-v6', 'all.mat');"], env=os.environ | environment, check=True)
    assert not list(scratch.iterdir())
    return loadmat("all.mat", simplify_cells=True)


def test_drops_are_pythons():
    found = octave(
        """
        [H, drops] = noma_channels('realizations', 5, 'model', 'uma', 'antennas', 4096, 'rows', 32);
        assert(islogical(drops.los));
        """
    )
    drops = nomacluster.drops(realizations=5, model="uma", antennas=4096, rows=32)

    assert np.array_equal(found["H"], drops.channels)
    for name in ("position", "los", "shadowing_db", "rows", "columns", "element", "snr_db"):
        assert np.array_equal(found["drops"][name], drops[name])


def test_channels_and_solutions_are_pythons_with_users_from_1():
    found = octave(
        """
        H = noma_channels('realizations', 3, 'model', 'nlos', 'antennas', 16);
        one = noma_solve(squeeze(H(2, :, :)), 'scheme', 'joint-gradient', 'min_rate', (1:6) / 7);
        batch = noma_solve(H, 'scheme', 'tdma-zf', 'realization', 5);
        assert(size(batch), [3, 1]);
        assert([batch.realization], 5:7);
        assert(isempty(batch(1).groups));
        rates = [batch.sum_rate];
        delivered = arrayfun(@(slot) slot.share * sum(slot.rate), batch(1).slots);
        assert(sum(delivered), rates(1), 1e-12);
        """
    )
    H = nomacluster.channels(realizations=3, model="nlos", antennas=16)
    one = nomacluster.solve(H[1], "joint-gradient", min_rate=np.arange(1, 7) / 7)

    assert np.array_equal(found["H"], H)
    assert np.array_equal(found["one"]["analog"], one.analog)
    assert [(np.atleast_1d(users) - 1).tolist() for users in found["one"]["groups"]] == one.groups
    assert [(np.atleast_1d(s) - 1).tolist() for s in found["one"]["slots"]["decodes"]] == one.slots[0].decodes
    assert found["rates"].tolist() == [solution.sum_rate for solution in nomacluster.solve(H, "tdma-zf")]


def test_a_plugin_gets_the_estimate_and_the_objective():
    Path("digital_half.m").write_text(
        """function design = digital_half(problem)
        assert({problem.csi_error, problem.objective, problem.circuit_w}, {0.1, 'energy-efficiency', 1});
        h = problem.channels.';
        design.digital = h / norm(h) * sqrt(problem.total_power / 2);
        end"""
    )
    found = octave(
        """
        s = noma_solve([1, 2i, 3, -1], 'scheme', 'digital_half', 'plugins', 'digital_half.m', 'rf_chains', 1, ...
                       'csi_error', 0.1, 'objective', 'energy-efficiency');
        """
    )["s"]
    beam = found["estimate"] / np.linalg.norm(found["estimate"])
    rate = np.log2(1 + 500 * abs(np.vdot([1, 2j, 3, -1], beam)) ** 2)
    assert found["energy_efficiency"] == pytest.approx(rate / (0.5 + 1), rel=1e-12)


def test_a_plugin_is_swept_over_its_params_on_given_channels():
    Path("digital_own.m").write_text(
        """function design = digital_own(problem)
        assert(problem.params.label, getenv('AWKWARD'));
        h = problem.channels.';
        design.digital = h / norm(h) * sqrt(problem.params.step * problem.total_power);
        end"""
    )
    Path(f"{AWKWARD}.toml").write_text("[system]\nrf_chains = 1\nmin_rate = 0")
    found = octave(
        """
        awkward = getenv('AWKWARD');
        H = complex(randn(5, 1, 4), randn(5, 1, 4));
        r = noma_run([awkward '.toml'], 'out', awkward, 'channels', H, 'plugins', 'digital_own.m', ...
            'schemes', {'digital_own', 'upper-bound'}, 'params', struct('label', awkward), 'workers', 1, ...
            'sweep', {'params.step', [0.1, 1]; 'snr_db', 20}, 'progress', false);
        assert(r.folder, [pwd() '/' awkward]);
        assert(r.summary.scheme, {'digital_own'; 'upper-bound'; 'digital_own'; 'upper-bound'});
        assert(r.summary.params_step, [0.1; 0.1; 1; 1]);
        assert(isnan(r.summary.delivered), logical([0; 1; 0; 1]));
        rates = r.draws.rate_1(strcmp(r.draws.scheme, 'digital_own'));
        clear r awkward
        """
    )
    expected = np.log2(1 + np.outer([0.1, 1], 100 * np.linalg.norm(found["H"], axis=1) ** 2))
    np.testing.assert_allclose(found["rates"], expected.ravel(), rtol=1e-12)


def test_errors_and_warnings_carry_our_messages():
    Path("broken.py").write_text("def solve(problem):\n    raise KeyError('100%s\\\\n')\n")
    found = octave(
        """
        try, noma_run('snr', 3); catch e, key = {e.identifier, e.message}; end
        try, noma_solve([1, 2; NaN, 4]); catch e, entry = e.message; end
        try, noma_solve([], 'plugins', 'broken.py', 'scheme', 'broken'); catch e, thrown = e.message; end
        noma_channels('realizations', 1, 'sweep.particles', [1, 2]);
        warned = lastwarn();
        setenv('NOMA_PROGRAM', 'no-such-noma');
        try, noma_channels(); catch e, missing = e.message; end
        clear e ans
        """
    )
    assert found["key"][0] == "noma:badInput"
    assert "did you mean `snr_db`" in found["key"][1]
    assert "(2, 1) is NaN" in found["entry"]
    assert r"100%s\\n" in found["thrown"]
    assert "particles is swept" in found["warned"]
    assert "NOMA_PROGRAM" in found["missing"]
