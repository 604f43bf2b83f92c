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

# Everything that a run leaves in oo_, as rows of table, first key, second key, period, value.
_WRITE_ALL = r"""
function put(out, table, first, second, values, periods)
  if nargin < 6, periods = 1:numel(values); end
  if numel(values), fprintf(out, [table ',' first ',' second ',%d,%.17g\n'], [periods(:)'; values(:)']); end
end
out = fopen('result.csv', 'w'); fprintf(out, 'table,first,second,period,value\n');
names = M_.endo_names(1:M_.orig_endo_nbr); shocks = M_.exo_names; listed = names;
if exist('var_list_', 'var') && numel(var_list_), listed = var_list_; end
steady = oo_.steady_state;
try, steady = oo_.dr.ys; if options_.loglinear, steady = exp(steady); end, end
for i = 1:numel(names)
  x = names{i};
  if ~isfield(oo_, 'SmoothedVariables'), put(out, 'steady_state', x, '', steady(i)); end
  for j = 1:numel(shocks), try, put(out, 'irf', shocks{j}, x, oo_.irfs.([x '_' shocks{j}])); end, end
  try, put(out, 'smoothed', x, '', oo_.SmoothedVariables.(x)); end
  try, put(out, 'forecast', x, '', oo_.forecast.Mean.(x)); end
  if isfield(oo_, 'deterministic_simulation')
    put(out, 'path', x, '', oo_.endo_simul(i, M_.maximum_lag + (1:options_.periods)));
  end
  if isfield(oo_, 'shock_decomposition') && any(strcmp(x, listed))
    parts = [shocks; {'initial_values'}];
    for j = 1:numel(parts), put(out, 'shock_decomposition', parts{j}, x, oo_.shock_decomposition(i, j, :)); end
  end
end
for j = 1:numel(shocks), try, put(out, 'smoothed_shocks', shocks{j}, '', oo_.SmoothedShocks.(shocks{j})); end, end
if isfield(oo_, 'gamma_y') && numel(oo_.gamma_y) && ~options_.periods && ~options_.nomoments
  for i = 1:numel(listed)
    x = listed{i};
    put(out, 'mean', x, '', oo_.mean(i)); put(out, 'variance', x, '', oo_.var(i, i));
    if ~(oo_.var(i, i) > 1e-10), continue; end
    try, put(out, 'autocorrelations', x, '', cellfun(@(a) a(i, i), oo_.autocorr)); end
    for k = find(diag(oo_.var)' > 1e-10)
      put(out, 'correlations', x, listed{k}, oo_.var(i, k) / sqrt(oo_.var(i, i) * oo_.var(k, k)));
    end
    for j = 1:numel(shocks)
      try, put(out, 'variance_decomposition', shocks{j}, x, oo_.variance_decomposition(i, j)); end
      try
        put(out, 'conditional_variance_decomposition', shocks{j}, x, ...
            100 * oo_.conditional_variance_decomposition(i, :, j), options_.conditional_variance_decomposition);
      end
    end
  end
end
fclose(out);
"""
# Dynare stops its solvers at about 1e-5, which would hide a difference of 1e-6.
_TIGHT = "options_.solve_tolf = 1e-12; options_.solve_tolx = 1e-14;"
_TIGHT += "options_.dynatol.f = 1e-9; options_.dynatol.x = 1e-9;"
_KEYS = ["table", "first", "second", "period"]


def dynare_results(mod_path: Path) -> pd.DataFrame:
    """What the file's commands leave behind in Dynare, run in a copy of its folder, as one long table."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(mod_path.parent, Path(name) / "copy"))
        (folder / mod_path.name).write_bytes(_TIGHT.encode() + b"\n" + mod_path.read_bytes())
        for name in ("rplot", "figure", "subplot", "plot", "title"):  # Octave here has no graphics.
            (folder / f"{name}.m").write_text(f"function {name}(varargin)\nend\n")
        return _result(folder, "1;" + _WRITE_ALL, mod_path.name)


def differences(tables: Mapping[str, pd.DataFrame], theirs: pd.DataFrame) -> dict[str, float]:
    """By table, our largest distance from Dynare's numbers, relative for those above 1. A missing row is infinite."""
    ours = {stem: table for stem, table in tables.items() if "value" in table}
    for column in ("mean", "variance") if "moments" in tables else ():
        ours[column] = tables["moments"][["variable", column]].rename(columns={column: "value"})
    found = {}
    for stem, rows in theirs.groupby("table"):
        table = ours[stem].rename(columns={"lag": "period"})
        labels = [column for column in ("shock", "variable", "other") if column in table]
        table = table.rename(columns=dict(zip(labels, _KEYS[1:], strict=False)))
        both = rows.merge(table, how="left", on=[key for key in _KEYS if key in table], indicator=True)
        gap = (both["value_x"] - both["value_y"]).abs() / both["value_x"].abs().clip(lower=1)
        undefined = both["value_x"].isna() & both["value_y"].isna() & (both["_merge"] == "both")
        found[stem] = float(gap.mask(undefined, 0.0).fillna(float("inf")).max())
    return found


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


def _result(folder: Path, script: str, name: str = "subject.mod") -> pd.DataFrame:
    (folder / "write_result.m").write_text(script)
    _octave(folder, f"dynare {name} nolog nograph; write_result")
    return pd.read_csv(folder / "result.csv", keep_default_na=False, na_values="NaN")


def _octave(folder: Path, commands: str) -> None:
    call = ["octave-cli", "--eval", f"pkg load io; {commands}"]
    done = subprocess.run(call, cwd=folder, input="", capture_output=True, text=True, errors="replace", timeout=120)
    if done.returncode:
        raise RuntimeError(f"Dynare failed:\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}")
