import pickle

import numpy as np
import pandas as pd
import pytest

from engine.make_fixtures import FIXTURES
from kvartal.engine import impulse_responses, load, parse, smooth, solve
from kvartal.errors import KvartalError


def model_of(variables, equations, rest=""):
    return parse(
        f"var {variables}; varexo e u; parameters a b;\nmodel(linear);\n{equations}\nend;\n"
        f"shocks; var e = 1; end; {rest}",
        "m.mod",
    )


def response(solution, variable, periods=6):
    table = impulse_responses(solution, periods)
    return table[(table["variable"] == variable) & (table["shock"] == "e")]["value"].to_numpy()


def test_an_asset_price_is_the_discounted_sum_of_its_dividends():
    solution = solve(model_of("p d", "p = 0.9*p(+1) + d; d = 0.5*d(-1) + e;"))
    np.testing.assert_allclose(response(solution, "p"), 0.5 ** np.arange(6) / (1 - 0.9 * 0.5))


def test_a_hybrid_equation_decays_at_its_stable_root():
    root = (1 - np.sqrt(1 - 4 * 0.5 * 0.3)) / (2 * 0.5)
    solution = solve(model_of("x", "x = 0.5*x(+1) + 0.3*x(-1) + e;"))
    np.testing.assert_allclose(response(solution, "x"), root ** np.arange(6) / (1 - 0.5 * root))


def test_long_leads_and_lags_shift_the_response():
    solution = solve(
        model_of("x ahead behind news", "x = 0.8*x(-1) + e; ahead = x(+12); behind = x(-3); news = e(-2) + e(+2);")
    )
    path = 0.8 ** np.arange(18)
    np.testing.assert_allclose(response(solution, "ahead"), path[12:])
    np.testing.assert_allclose(response(solution, "behind"), [0, 0, 0, *path[:3]], atol=1e-14)
    np.testing.assert_allclose(response(solution, "news"), [0, 0, 1, 0, 0, 0], atol=1e-14)


@pytest.mark.parametrize("equation", ["x = 2*e;", "x = 0.5*x(+1) + 2*e;"])
def test_a_model_without_lags_responds_for_one_period(equation):
    np.testing.assert_allclose(response(solve(model_of("x", equation)), "x", 3), [2, 0, 0])


def test_a_forward_looking_level_runs_ahead_of_its_drifting_fundamental():
    # s = (1 - b) * sum of b^k E p(t+k) = p + drift * b / (1 - b)
    solution = solve(model_of("s p", "s = 0.9*s(+1) + 0.1*p; p = p(-1) + 0.5 + e;"))
    path = smooth(solution, pd.DataFrame({"p": [100.0, np.nan, np.nan]})).mean
    np.testing.assert_allclose(path["s"], 100 + 0.5 * np.arange(3) + 0.5 * 0.9 / 0.1)


def test_a_unit_root_in_a_forward_looking_equation_drifts_at_the_rate_that_solves_it():
    # With s = d * t: 0 = 0.3 * d + 0.7 * (2 - d)
    solution = solve(model_of("s", "s = 0.3*s(+1) + 0.7*(s(-1) + 2) + e;"))
    path = smooth(solution, pd.DataFrame({"s": [10.0, np.nan, np.nan]})).mean["s"]
    np.testing.assert_allclose(np.diff(path), 0.7 * 2 / (0.7 - 0.3))


def test_a_forecast_with_drift_satisfies_the_forward_looking_equations():
    data = pd.read_csv(FIXTURES / "trends_data.csv").reindex(range(40))
    x = smooth(solve(load(FIXTURES / "trends.mod")), data).mean
    parity = 0.6 * x.s.shift(-1) + 0.4 * (x.s.shift(1) + 2) - (x.i - 6) / 4 - 0.1 * (x.s - x.p)
    rule = 0.7 * x.i.shift(1) + 0.3 * (6 + 1.8 * (x.pi4.shift(-3) - 4) + 0.5 * x.gap)
    np.testing.assert_allclose(x.s[20:36], parity[20:36], rtol=0, atol=1e-9)
    np.testing.assert_allclose(x.i[20:36], rule[20:36], rtol=0, atol=1e-9)


def test_the_units_of_a_variable_do_not_matter():
    solution = solve(model_of("p d", "p = 0.9*p(+1) + 1e9*d; 1e-9*d = 1e-9*(0.5*d(-1) + e);"))
    np.testing.assert_allclose(response(solution, "p"), 1e9 * 0.5 ** np.arange(6) / (1 - 0.9 * 0.5))


def test_an_override_carries_into_later_parameters_and_shock_sizes():
    model = model_of("x", "x = b*x(-1) + e;", "a = 0.2; b = 2*a; shocks; var e; stderr 10*a; end;")
    solution = solve(model, {"a": 0.4})
    assert solution.parameters == {"a": 0.4, "b": 0.8}
    np.testing.assert_allclose(response(solution, "x"), 4 * 0.8 ** np.arange(6))
    assert solve(model).parameters == {"a": 0.2, "b": 0.4}


def test_perfectly_correlated_shocks_act_through_the_first():
    solution = solve(model_of("x", "x = e + u;", "shocks; var u = 4; corr e, u = 1; end;"))
    np.testing.assert_allclose(impulse_responses(solution, 1)["value"], [3, 0])


def test_a_pickled_model_solves_to_the_same_bits():
    model = load(FIXTURES / "trends.mod")
    assert np.array_equal(solve(pickle.loads(pickle.dumps(model))).transition, solve(model).transition)


@pytest.mark.parametrize(
    ("variables", "equations", "rest", "message"),
    [
        (
            "p debt",
            "p = 0.99*p(+1) + e; [name='budget'] debt = 1.05*debt(-1) + p;",
            "",
            r'1 explosive root too many, mostly in `debt`, from the equation at "budget" \(line 3\)\.',
        ),
        (
            "x pi i z w",
            "[name='IS'] x = x(+1) - i + pi(+1) + z; [name='PC'] pi = 0.99*pi(+1) + 0.3*x; [name='rule'] i = 0.5*pi;"
            "[name='AR'] z = 0.9*z(-1) + e; [name='wage'] w = 0.95*w(-1) + x;",
            "",
            r'1 explosive root too few.* the equations at ("(IS|PC|rule)" \(line 3\)(, |\. )){3}The',
        ),
        ("x pi", "x = 0.5*x(+1) + e; pi = 2*pi(+1) + e;", "", "1 explosive root too few, leaving `pi` undetermined"),
        ("k p", "k = 2*k(-1) + e; p = 2*p(+1);", "", "offset those in `k` .the rank condition fails"),
        ("x y z", "z = e;\n[name='one'] x = y(-1) + z;\n2*x = 2*y(-1);", "", r'not independent: .*"one" \(line 4\)'),
        ("x y", "x + y = e;\n2*x + 2*y = u;", "", "not independent: .*leaves `x`, `y` undetermined"),
        ("x", "x = 1.00001*x(-1) + e;", "", "chain of first differences"),
        ("x", "x = a*x(-1) + e;", "", "use `a`, but no value"),
        ("x", "x = x(-1)/a + e;", "a = 0;", "line 3: a coefficient of this equation is not finite"),
        ("x", "x = a*e;", "a = b; b = 1;", "line 5: no value has been given to `b`"),
        ("x", "x = a*e;", "b = -1; a = max(0, sqrt(b));", "line 5: the expression has no finite value with b = -1"),
        ("x", "x = e;", "shocks; var e = -1; end;", "variance of `e` is negative"),
        ("x", "x = e;", "shocks; corr e, u = 1.1; end;", "outside -1 to 1"),
        ("x", "x = e;", "shocks; var u = 1; var e, u = 2; end;", "not positive semidefinite"),
        ("x", "x = e;", "shocks; var e, u = 0.1; end;", "not positive semidefinite"),
        ("x y z", "x = x(-400) + x(400); y = y(-400) + y(400); z = z(-400) + z(400);", "", "more than 2000 variables"),
    ],
)
def test_a_model_that_cannot_be_solved_says_why(variables, equations, rest, message):
    with pytest.raises(KvartalError, match=message):
        solve(model_of(variables, equations, rest))


@pytest.mark.parametrize(("overrides", "message"), [({"kapa": 1}, "did you mean `kappa`"), ({"rho": np.nan}, "finite")])
def test_a_bad_override_is_refused(overrides, message):
    with pytest.raises(KvartalError, match=message):
        solve(load(FIXTURES / "language.mod"), overrides)
