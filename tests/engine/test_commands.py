import numpy as np
import pytest

from engine.make_fixtures import FIXTURES
from kvartal.engine import load, parse, run
from kvartal.errors import KvartalError
from program import kvartal

STATIONARY = """var x y; varexo e u; parameters a; a = 0.5;
model(linear); [name='law'] x = a*x(-1) + 1 + e; y = 2*x(+2) + u; end;
shocks; var e = 1; var u = 1; end;
"""
WALK = "var p pi; varexo e; parameters a; a = 0; model; p = p(-1) + pi; pi = 0.5*pi(-1) + a + e; end;"


def steady_values(result):
    return result.tables["steady_state"].set_index("variable")["value"]


def test_a_unique_steady_state_is_found_whatever_the_initial_values():
    result = run(parse(STATIONARY + "initval; x = 7; y = x; e = 0; end; steady;", "m"), {"a": 0.75})
    np.testing.assert_allclose(steady_values(result), [4, 8])
    assert result.warnings == ()


def test_a_wrong_steady_state_model_is_refused_with_the_equations_it_fails():
    with pytest.raises(KvartalError, match=r'line 4: .*"law" \(line 2\) \(off by 0.5\)'):
        run(parse(STATIONARY + "steady_state_model; k = 3; x = k; y = 2*x; end; steady;", "m"))


def test_a_steady_state_typed_to_six_digits_is_accepted_and_refined():
    result = run(parse(STATIONARY + "a = 0.7; steady_state_model; x = 3.333333; y = 2*x; end; steady;", "m"))
    np.testing.assert_allclose(steady_values(result), [10 / 3, 20 / 3], rtol=1e-12)


def test_nocheck_never_passes_off_wrong_values_as_the_steady_state():
    result = run(parse(STATIONARY + "steady_state_model; x = 3; end; steady(nocheck);", "m"))
    np.testing.assert_allclose(steady_values(result), [2, 4])
    assert "not the steady state" in result.warnings[0]


def test_with_drift_only_stationary_variables_get_a_value():
    result = run(load(FIXTURES / "trends.mod"))
    values = steady_values(result)
    assert set(values.index[values.isna()]) == {"p", "s", "y", "y_a", "y_b", "ybar_a", "ybar_b"}
    np.testing.assert_allclose(values[["g_a", "g_b"]], 1.5)
    assert values["pi4"] == pytest.approx(values["pi"])
    assert any("no steady state is reported for `p`" in warning for warning in result.warnings)


def test_a_unit_root_keeps_its_initial_level_only_while_it_has_no_drift():
    model = parse(WALK + "initval; p = 100; end; steady;", "m")
    assert steady_values(run(model)).tolist() == [100, 0]
    assert "one of many" in run(model).warnings[0]
    np.testing.assert_allclose(steady_values(run(model, {"a": 1e-4})), [np.nan, 2e-4])


def test_a_slow_drift_is_not_lost_beside_a_high_level():
    model = parse("var p; varexo e; model; p = p(-1) + 1e-6 + e; end; initval; p = 1000; end; steady;", "m")
    assert steady_values(run(model)).isna().all()


def test_commands_see_the_values_above_them_and_the_last_gets_the_plain_name():
    commands = "stoch_simul(irf=3, irf_shocks=(e)) x; a = 0.1; shocks; var e = 4; end; stoch_simul x;"
    tables = run(parse(STATIONARY + commands, "m")).tables
    np.testing.assert_allclose(tables["irf_1"]["value"], 0.5 ** np.arange(3))
    np.testing.assert_allclose(tables["irf"]["value"], 2 * 0.1 ** np.arange(3))
    assert tables["irf"].columns.tolist() == ["shock", "variable", "period", "value"]


def test_stoch_simul_alone_reports_the_steady_state_too():
    np.testing.assert_allclose(steady_values(run(parse(STATIONARY + "stoch_simul;", "m"))), [2, 4])


def test_overwrite_forgets_earlier_shocks():
    result = run(parse(STATIONARY + "shocks(overwrite); var u = 1; end; stoch_simul;", "m"))
    assert set(result.tables["irf"]["shock"]) == {"u"}


def test_check_counts_the_roots():
    (message,) = run(parse(WALK + "check;", "m")).messages
    assert "0 explosive roots" in message
    assert "1 unit root and 1 stable root" in message


def test_presentation_is_skipped_with_one_warning():
    commands = "close all; write_latex_dynamic_model; stoch_simul(nograph, graph_format=(eps, pdf), drop=3);"
    (warning,) = run(parse(STATIONARY + commands, "m")).warnings
    assert all(f"{name} (line 4)" in warning for name in ("Matlab code", "_dynamic_model`", "`nograph`", "`drop`"))


def test_a_file_without_commands_says_so():
    result = run(parse(STATIONARY, "m"))
    assert not result.tables
    assert "no command" in result.warnings[0]


def test_a_unit_root_has_no_moments_until_it_is_filtered():
    text = WALK + "shocks; var e = 3; end; stoch_simul; stoch_simul(hp_filter=1600);"
    tables = run(parse(text, "m")).tables
    np.testing.assert_allclose(tables["moments_1"]["variance"], [np.nan, 3 / (1 - 0.5**2)])
    # The cycle's weights on the shocks, from the filter's matrix in a long sample.
    second = np.diff(np.eye(601), 2, axis=0)
    weights = np.eye(601)[300] - np.linalg.solve(np.eye(601) + 1600 * second.T @ second, np.eye(601)[300])
    response = np.cumsum(0.5 ** np.arange(601))
    assert tables["moments"]["variance"][0] == pytest.approx(3 * np.square(np.convolve(weights, response)[:601]).sum())


def test_variance_shares_are_in_percent():
    tables = run(parse(STATIONARY + "stoch_simul(conditional_variance_decomposition=[1:2]) y;", "m")).tables
    np.testing.assert_allclose(tables["variance_decomposition"]["value"], [25, 75])
    np.testing.assert_allclose(tables["conditional_variance_decomposition"]["value"][0], 20)


def test_relative_responses_are_in_percent_of_the_shock():
    tables = run(parse(STATIONARY + "shocks; var e = 9; end; stoch_simul(relative_irf, irf=2) x;", "m")).tables
    np.testing.assert_allclose(tables["irf"]["value"], [100, 50, 0, 0], atol=1e-12)


def test_a_forecast_returns_to_the_mean_within_widening_bands():
    table = run(parse(STATIONARY + "histval; x(0) = 6; end; forecast(periods=3, conf_sig=0.95) x;", "m")).tables[
        "forecast"
    ]
    np.testing.assert_allclose(table["value"], [4, 3, 2.5])
    np.testing.assert_allclose(table["upper"] - table["value"], 1.959963985 * np.sqrt([1, 1.25, 1.3125]))


def test_a_forecast_starts_from_the_data_only_when_told_to(tmp_path):
    (tmp_path / "data.csv").write_text("x\n1\n6\n")
    text = STATIONARY + "varobs x; calib_smoother(datafile=data); forecast x; smoother2histval; forecast x;"
    result = run(parse(text, "m", tmp_path))
    assert (result.tables["forecast_1"]["value"][0], result.tables["forecast"]["value"][0]) == pytest.approx((2, 4))
    assert "put `smoother2histval;` before it" in result.warnings[0]


def test_grouped_shocks_add_up_to_the_smoothed_values():
    groups = "shock_groups; 'real economy' = e_x, e_pi; end; shock_decomposition(use_shock_groups);"
    tables = run(parse((FIXTURES / "reading.mod").read_text() + groups, "m", FIXTURES)).tables
    parts = tables["shock_decomposition"]
    assert parts["shock"].unique().tolist() == ["real economy", "other_shocks", "initial_values", "steady_state"]
    np.testing.assert_allclose(
        parts.groupby(["variable", "period"], sort=False)["value"].sum(), tables["smoothed"]["value"]
    )


def test_data_that_the_shocks_cannot_explain_name_the_observables(tmp_path):
    (tmp_path / "data.csv").write_text("x,y\n1,2\n3,5\n")
    text = STATIONARY + "shocks; var u = 0; end; varobs x y;\ncalib_smoother(datafile=data);"
    with pytest.raises(KvartalError, match=r"m, line 5: .*`y` is 2, but given `x`"):
        run(parse(text, "m", tmp_path))


def test_the_program_writes_a_file_for_each_result(tmp_path):
    done = kvartal("run", FIXTURES / "transition.mod", "--set", "beta=0.98", "--out", tmp_path)
    stems = ["steady_state_1", "steady_state", "path", "path_shocks"]
    assert done.stdout.splitlines() == [str(tmp_path / f"{stem}.csv") for stem in stems]
    assert (tmp_path / "path.csv").read_text().startswith("variable,period,value\ny,1,")
    assert "d,7,0.0098" in (tmp_path / "path_shocks.csv").read_text()
