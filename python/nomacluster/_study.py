"""Whole studies, with their results as tables."""

from __future__ import annotations

import dataclasses
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from . import _requests
from ._display import Display
from ._requests import AnyPath, Plugins
from ._server import Server

if TYPE_CHECKING:
    import pandas as pd


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Results:
    """A finished study."""

    summary: pd.DataFrame
    """summary.csv: one row for each point and scheme."""
    draws: pd.DataFrame
    """One row for each point, scheme and realization, at full precision."""
    folder: Path
    """It holds the store, the figures and report.html."""

    def __repr__(self) -> str:
        return f"Results in {self.folder}\n{self.summary}"


def run(
    experiment: AnyPath | None = None,
    *,
    out: AnyPath | None = None,
    channels: ArrayLike | None = None,
    plugins: Plugins = None,
    sweep: Mapping[str, object] | None = None,
    params: Mapping[str, object] | None = None,
    figure: Mapping[str, object] | None = None,
    workers: int | None = None,
    python: AnyPath | None = None,
    matlab: AnyPath | None = None,
    progress: bool = True,
    **keys: object,
) -> Results:
    """Runs a study as `noma run` does, or resumes it. After a KeyboardInterrupt, the work so far is kept.

    Args:
        experiment: A TOML file, which the other arguments override. Without it, every key has its default.
        out: The results folder. The default is results/<name>.
        channels: Your own, as realization x user x antenna. They are saved in the results folder.
        plugins: Files with your own schemes: .py, .m or .dll. List their names in `schemes`.
        sweep: The values of each swept key, such as `{"snr_db": range(0, 31, 5), "params.step": [0.1, 1]}`.
        params: The settings of your own schemes.
        figure: The keys of the table [figure].
        workers: How many solves run at once. The default is one for each core.
        python: The interpreter for a .py. The default is NOMA_PYTHON, or this one.
        matlab: MATLAB or Octave for a .m. The default is NOMA_MATLAB, or the PATH's.
        progress: False hides the log and the progress bar, but no warning.
        keys: Experiment keys, such as `realizations=400` or `schemes=["bc-pso", "my_scheme"]`.
    """
    request = _requests.request("run", experiment, {**keys, "params": params, "figure": figure, "sweep": sweep})
    request.update(
        _requests.plugin_fields(plugins, python, matlab),
        out=_requests.path("out", out),
        channels=_requests.channel_array(channels),
        workers=workers,
    )
    with tempfile.TemporaryDirectory(prefix="noma-") as scratch:
        draws = Path(scratch, "draws.csv")

        # A process of its own: closing it is what stops the run, and its memory goes with it.
        server = Server(Display(is_shown=progress))
        try:
            folder = Path(server.ask({**request, "draws": str(draws)}))
        finally:
            server.close()
        return Results(_read_table(folder / "summary.csv"), _read_table(draws), folder)


def _read_table(path: Path) -> pd.DataFrame:
    import pandas as pd  # It takes longer to import than most calls of `solve` to answer.

    # The default parser is off in the last bits, and would take a scheme named `null` for a missing value.
    table = pd.read_csv(
        path, float_precision="round_trip", keep_default_na=False, na_values=[""], dtype={"scheme": str}
    )

    # The file guards a spreadsheet against text that looks like a formula.
    return table.replace(r"^'(?= *[=+\-@\t\r])", "", regex=True)
