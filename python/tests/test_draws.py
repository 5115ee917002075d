import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from conftest import MATCHED, ONE_USER, noma, solved_by_command

import nomacluster

SMALL = {"antennas": 8, "users": 4, "particles": 20, "iterations": 10, "min_rate": 0.1, "seed": 2**62 + 1}
SMALL_WORDS = [f"--set={key}={value}" for key, value in SMALL.items()]


def as_json(value):
    if isinstance(value, (nomacluster.Solution, nomacluster.Slot)):
        return {name: as_json(item) for name, item in vars(value).items() if item is not None}
    if isinstance(value, np.ndarray):
        return {"re": value.real.tolist(), "im": value.imag.tolist()} if np.iscomplexobj(value) else value.tolist()
    return [as_json(item) for item in value] if isinstance(value, list) else value


@pytest.mark.parametrize("scheme", ["bc-pso", "tdma-zf", "upper-bound"])
def test_solve_gives_the_commands_json_bit_for_bit(scheme):
    expected = solved_by_command(*SMALL_WORDS, "--scheme", scheme, "--realization", "0..2")
    H = nomacluster.channels(realizations=3, **SMALL)

    assert as_json(nomacluster.solve(H, scheme, **SMALL)) == expected
    assert as_json(nomacluster.solve(H[2], scheme, realization=np.int64(2), **SMALL)) == expected[2]
    assert as_json(nomacluster.solve(H[::-2], scheme, realization=[2, 0], **SMALL)) == expected[::-2]
    assert as_json(nomacluster.solve(scheme=scheme, realization=range(1, 3), **SMALL)) == expected[1:]


def test_powers_that_are_left_to_us_follow_from_the_estimate():
    keys = {**SMALL, "csi_error": 0.01, "sic_residual": 0.001, "rate_margin": 1}
    solution = nomacluster.solve(None, "bc-pso-graded", **keys)
    beams = {"groups": solution.groups, "analog": solution.analog, "digital": solution.digital}

    impaired = nomacluster.evaluate(solution.channels, beams, **keys)
    as_if_true = nomacluster.evaluate(solution.estimate, beams, **{**keys, "csi_error": 0})

    assert np.array_equal(impaired.estimate, solution.estimate)
    assert as_if_true.estimate is None
    assert np.array_equal(impaired.slots[0].power, as_if_true.power)
    assert not np.array_equal(impaired.delivered, as_if_true.delivered)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("key", ["conjugate", "normalize"])
def test_a_swept_switch_acts_on_an_array_without_a_warning(key):
    H = nomacluster.channels(realizations=1)[0]
    swept = nomacluster.solve(H, "tdma-zf", sweep={key: [True, False]})
    assert np.array_equal(swept.channels, nomacluster.solve(H, "tdma-zf", **{key: True}).channels)


def test_the_types_name_every_field():
    solution = pickle.loads(pickle.dumps(nomacluster.solve(scheme="joint-gradient")))
    assert list(vars(solution)) == list(nomacluster.Solution.__annotations__)
    assert list(vars(solution.slots[0])) == list(nomacluster.Slot.__annotations__)


def test_channels_in_many_blocks_are_those_of_the_file():
    noma("channels", "--set", "realizations=400", "--set", "model=nlos", "--out", "H.npy")
    H = nomacluster.channels(realizations=400, model="nlos")
    assert H.shape == (400, 6, 64)
    assert np.array_equal(H, np.load("H.npy"))


def test_keys_act_on_an_array_as_on_a_file():
    H = nomacluster.channels(realizations=2, antennas=16)
    np.save("H.npy", H)
    keys = {"conjugate": np.True_, "normalize": True, "gain_db": np.float32(3), "min_rate": np.linspace(0, 1, 6)}
    from_file = nomacluster.solve(scheme="tdma-zf", file=Path("H.npy"), realization=1, **keys)
    given = nomacluster.solve(H, "tdma-zf", **keys)[1]
    np.testing.assert_allclose(given.channels, from_file.channels, rtol=1e-12)
    assert given.min_rate.tolist() == keys["min_rate"].tolist()


def test_an_array_is_solved_at_the_first_point_of_a_sweep():
    H = nomacluster.channels(realizations=1)[0]
    sweep = {"users": [6, 8], "rf_chains": [3, 4], "together": ["users", "rf_chains"]}
    solution = nomacluster.solve(H, "tdma-zf", sweep=sweep, conjugate=True)
    assert solution.rf_chains == 3
    assert np.array_equal(solution.channels, H.conj())


def test_evaluate_follows_the_formula_of_linear_precoding():
    H = nomacluster.channels(realizations=1, users=3, antennas=8)[0]
    W = 0.9 * H.T / np.linalg.norm(H) * np.sqrt(100)
    heard = np.abs(H.conj() @ W) ** 2
    rate = np.log2(1 + heard.diagonal() / (1 + heard.sum(axis=1) - heard.diagonal()))

    verdict = nomacluster.evaluate(H, {"digital": W}, snr_db=20, min_rate=0)

    np.testing.assert_allclose(verdict.rate, rate, rtol=1e-10)
    assert verdict.energy_efficiency == pytest.approx(rate.sum() / (1 + 8 * 0.25))
    assert not nomacluster.evaluate(H, {"digital": 2 * W}, snr_db=20, min_rate=0).feasible
    assert not nomacluster.evaluate(H, None).feasible


@pytest.mark.parametrize("scheme", ["joint-gradient", "tdma-zf", "digital-zf"])
def test_evaluate_agrees_with_solve(scheme):
    H = nomacluster.channels(realizations=3)
    solutions = nomacluster.solve(H, scheme)
    for verdict, solution in zip(nomacluster.evaluate(H, solutions), solutions):
        assert verdict.energy_efficiency == pytest.approx(solution.energy_efficiency, rel=1e-12)


ONES = np.ones((6, 64))


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: nomacluster.solve(ONES, snr=3), "did you mean `snr_db`"),
        (lambda: nomacluster.solve(ONES, "pso"), "unknown scheme"),
        (lambda: nomacluster.solve(ONES, users=4), "users = 4, but the channels are 6 x 64"),
        (lambda: nomacluster.solve(ONES, rf_chains=7), "more than users"),
        (lambda: nomacluster.solve(ONES, snr_db=float("nan")), "snr_db must be a number"),
        (lambda: nomacluster.solve(ONES, snr_db=1j), "snr_db takes real numbers"),
        (lambda: nomacluster.solve(ONES, realization=-1), "realization must be a whole number"),
        (lambda: nomacluster.solve(ONES, realization=[1, 2]), "lists 2 numbers"),
        (lambda: nomacluster.solve(ONES, file="H.npy"), "`file` must not be set"),
        (lambda: nomacluster.solve(ONES, plugins="none.py"), "no such file"),
        (lambda: nomacluster.solve(ONES[0]), "users x antennas"),
        (lambda: nomacluster.solve(0 * ONES), "every channel is zero"),
        (lambda: nomacluster.solve("H.npy"), "array of numbers"),
        (lambda: nomacluster.solve([[1, 2, 3], [4, 5j, np.nan]]), "entry [1, 2] is NaN"),
        (lambda: nomacluster.channels("none.toml"), "none.toml"),
        (lambda: nomacluster.evaluate(ONES, {"analog": np.ones((64, 2))}), "constant modulus"),
        (lambda: nomacluster.evaluate([ONES, ONES], [None]), "one design for each"),
    ],
)
def test_bad_input_is_a_value_error(call, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        call()


def test_a_plugin_stays_loaded_until_it_or_its_helper_is_edited(folder):
    Path("digital_own.py").write_text(
        "import helper\nopen('loads.txt', 'a').write('x')\n" + MATCHED.replace('"step", 1', '"step", helper.STEP')
    )
    h = np.array([[1, 1j, 2, 0]])

    def rate(**keys):
        return nomacluster.solve(h, "digital_own", plugins=folder / "digital_own.py", **ONE_USER, **keys).sum_rate

    Path("helper.py").write_text("STEP = 0.5")
    assert rate() == pytest.approx(np.log2(1 + 0.5 * 1000 * 6))
    assert rate(params={"step": 0.1}) == pytest.approx(np.log2(1 + 0.1 * 1000 * 6))
    assert Path("loads.txt").read_text() == "x"
    Path("helper.py").write_text("STEP = 0.2")
    assert rate() == pytest.approx(np.log2(1 + 0.2 * 1000 * 6))


def test_a_scheme_that_throws_is_a_runtime_error_with_its_traceback():
    Path("broken.py").write_text("def solve(problem):\n    return 1 / 0\n")
    with pytest.raises(RuntimeError, match=r"(?s)realization 7.*ZeroDivisionError.*line 2"):
        nomacluster.solve(ONES, "broken", plugins=["broken.py"], realization=7)
    with pytest.warns(nomacluster.NomaWarning, match="no scheme of your plug-ins") as caught:
        nomacluster.solve(plugins=["broken.py"], **SMALL)
    assert caught[0].filename == __file__
