import numpy as np
import pytest

from engine.make_fixtures import FIXTURES
from kvartal.engine import load, parse, run
from kvartal.errors import KvartalError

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
    commands = "close all; write_latex_dynamic_model; stoch_simul(nograph, graph_format=(eps, pdf), ar=3);"
    (warning,) = run(parse(STATIONARY + commands, "m")).warnings
    assert all(f"`{name}` (line 4)" in warning for name in ("close", "write_latex_dynamic_model", "nograph", "ar"))


def test_a_file_without_commands_says_so():
    result = run(parse(STATIONARY, "m"))
    assert not result.tables
    assert "no command" in result.warnings[0]
