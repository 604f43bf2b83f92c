"""Runs Dynare on a model file, as an outside oracle."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import pandas as pd

_WRITE_RESPONSES = r"""
out = fopen('result.csv', 'w'); fprintf(out, 'shock,variable,period,value\n');
for j = 1:M_.exo_nbr, for i = 1:M_.orig_endo_nbr
  key = [M_.endo_names{i} '_' M_.exo_names{j}];
  try, values = oo_.irfs.(key); catch, continue; end  % isfield takes time in proportion to the number of fields
  fprintf(out, [M_.exo_names{j} ',' M_.endo_names{i} ',%d,%.17g\n'], [1:numel(values); values(:)']);
end, end
fclose(out);
"""

_WRITE_SMOOTHED = r"""
out = fopen('result.csv', 'w'); fprintf(out, 'variable,period,value\n');
for group = {oo_.SmoothedVariables, oo_.SmoothedShocks}
  for name = [M_.endo_names(1:M_.orig_endo_nbr); M_.exo_names]'
    if isfield(group{1}, name{1}), for t = 1:numel(group{1}.(name{1}))
      fprintf(out, '%s,%d,%.17g\n', name{1}, t, group{1}.(name{1})(t));
    end, end
  end
end
bounds = struct('lb', -Inf, 'ub', Inf); options_.qz_criterium = 1 + 1e-6;
fit = dsge_likelihood(get_all_parameters(estim_params_, M_), dataset_, dataset_info, options_, M_, ...
                      estim_params_, bayestopt_, bounds, oo_);
fprintf(out, 'log_likelihood,0,%.17g\n', -fit);
fclose(out);
"""


@cache
def dynare_available() -> bool:
    if shutil.which("octave-cli") is None:
        return False
    probe = ["octave-cli", "--eval", "pkg load io; disp(which('dynare'))"]
    return "dynare.m" in subprocess.run(probe, capture_output=True, text=True, timeout=120).stdout


def dynare_irfs(mod_path: Path, overrides: Mapping[str, float] | None = None) -> pd.DataFrame:
    """The responses from the file's own `stoch_simul`, with the columns shock, variable, period, value."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _prepare(folder, mod_path, overrides)
        return _result(folder, _WRITE_RESPONSES)


def dynare_smoothed(
    mod_path: Path, data: pd.DataFrame, overrides: Mapping[str, float] | None = None
) -> tuple[pd.DataFrame, float]:
    """Smoothed variables and shocks by period, and the log-likelihood, from Dynare's diffuse filter.

    Dynare filters deviations from a steady state, so the model must have one: unit roots, but no drift.
    """
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        target = _prepare(folder, mod_path, overrides)
        columns = [f"{column} = [{'; '.join(map(repr, data[column].tolist()))}];" for column in data]
        (folder / "observed.m").write_text("\n".join(columns))
        # Only `estimation` gives a likelihood, and it wants something to estimate: a parameter that nothing uses.
        # Without `smoother_redux`, Dynare 5.3 smooths trends.mod to shocks of thousands of standard deviations.
        with target.open("a") as file:
            file.write(
                "\nparameters unused; unused = 1; estimated_params; unused, 1; end;\n"
                "estimation(datafile=observed, diffuse_filter, kalman_algo=4, mode_compute=0, smoother, nograph,\n"
                "           smoother_redux, consider_all_endogenous);\n"
            )
        table = _result(folder, _WRITE_SMOOTHED).pivot(index="period", columns="variable", values="value")
    return table.drop(index=0, columns="log_likelihood"), float(table.loc[0, "log_likelihood"])


def _prepare(folder: Path, mod_path: Path, overrides: Mapping[str, float] | None) -> Path:
    target = folder / "subject.mod"
    shutil.copyfile(mod_path, target)
    if overrides:
        # Dynare expands the macros first, since a loop may be what writes the assignment.
        _octave(folder, "dynare subject.mod nolog onlymacro savemacro=expanded.mod")
        text = (folder / "expanded.mod").read_text(encoding="latin-1")
        for name, value in overrides.items():
            text, count = re.subn(rf"(?m)(?:^|(?<=;))\s*{name}\s*=[^;]*;", f"\n{name} = {float(value)!r};", text)
            if not count:
                raise ValueError(f"{mod_path} has no assignment to {name}")
        target.write_text(text, encoding="latin-1")
    return target


def _result(folder: Path, script: str) -> pd.DataFrame:
    (folder / "write_result.m").write_text(script)
    _octave(folder, "dynare subject.mod nolog nograph; write_result")
    return pd.read_csv(folder / "result.csv", keep_default_na=False, na_values="NaN")


def _octave(folder: Path, commands: str) -> None:
    call = ["octave-cli", "--eval", f"pkg load io; {commands}"]
    done = subprocess.run(call, cwd=folder, input="", capture_output=True, text=True, errors="replace", timeout=600)
    if done.returncode:
        raise RuntimeError(f"Dynare failed:\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}")
