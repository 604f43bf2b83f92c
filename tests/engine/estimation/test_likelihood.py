import numpy as np
import pandas as pd
import pytest
from scipy import stats

from engine.dynare import dynare_available
from engine.estimation import cases
from engine.simulation import simulate
from kvartal.engine import load, log_likelihood, parse, solve
from kvartal.engine.calibration import Estimated
from kvartal.engine.compiled import layout
from kvartal.engine.compiled.interpreter import OPERATIONS
from kvartal.engine.estimation.point_estimate import problem_from_frame
from kvartal.engine.formulas import COMPARISONS, FUNCTIONS
from kvartal.engine.messages import Place
from kvartal.errors import KvartalError

DYNARE = pd.read_csv(cases.FIXTURES / "dynare_likelihoods.csv")


def likelihood_of(model, data, starts, noise=None):
    """A function from the parameters in `starts` to (log-likelihood, status)."""
    entries = [Estimated(Place("test", 1), "parameter", (name,), value) for name, value in starts.items()]
    problem = problem_from_frame(model, data, noise, {}, entries)
    return lambda *point: tuple(problem.evaluate(np.array(point))[0, 1:])


def small(variables, shocks, equations, rest=""):
    sizes = "".join(f"var {shock} = 1;" for shock in shocks.split())
    head = f"var {variables}; varexo {shocks}; parameters a b; a = 0.5; b = 0.5;"
    return parse(f"{head} model; {equations} end; shocks; {sizes} end; {rest}", "small.mod")


def noise_frame(names, periods=30):
    return pd.DataFrame(np.random.default_rng(0).normal(size=(periods, len(names))), columns=list(names))


@pytest.mark.parametrize("case", cases.LIKELIHOODS)
def test_priors_and_likelihoods_are_dynares(case):
    text, options = cases.LIKELIHOODS[case]
    problem = cases.problem_of(f"{text} estimation({options});")
    assert cases.differences(problem, DYNARE[DYNARE["case"] == case]).max() < 1e-7


@pytest.mark.dynare
def test_the_likelihood_of_dynares_own_example_is_dynares(require):
    require(dynare_available() and cases.EXAMPLES.is_dir(), "Dynare and its examples")
    text, options = cases.example()
    problem = cases.problem_of(f"{text} estimation({options});", cases.EXAMPLES)
    assert cases.differences(problem, cases.dynare_likelihoods(text, options, cases.EXAMPLES, 0.002)).max() < 1e-7


@pytest.mark.dynare
def test_the_stored_likelihoods_are_still_dynares(require):
    require(dynare_available(), "Dynare on Octave")
    for case, subject in cases.LIKELIHOODS.items():
        stored = DYNARE.loc[DYNARE["case"] == case, "value"].to_numpy()
        assert cases.dynare_likelihoods(*subject)["value"].to_numpy() == pytest.approx(stored, abs=1e-7)


def test_a_moving_average_whose_gain_stands_still_for_years_has_its_closed_form():
    data = noise_frame("y", 400)
    data.iloc[300] = np.nan
    seen = data["y"].notna()
    covariance = (1.25 * np.eye(400) + 0.5 * np.eye(400, k=8) + 0.5 * np.eye(400, k=-8))[np.ix_(seen, seen)]
    exact = stats.multivariate_normal(cov=covariance).logpdf(data["y"][seen])
    assert likelihood_of(small("y", "e", "y = e + a*e(-8);"), data, {"a": 0.1})(0.5)[0] == pytest.approx(
        exact, abs=1e-9
    )


def test_a_large_sparse_model_with_drift_gaps_and_changing_noise_agrees_with_the_smoothers_filter():
    text = (cases.FIXTURES.parents[1] / "fixtures" / "regions.mod").read_text()
    model = parse(f"parameters a; a = 0.2; {text.replace('0.2*', 'a*')}", "regions.mod")
    random = np.random.default_rng(0)
    solution = solve(model)
    names = ["i", "oil", *(f"{name}{r}" for name in ("y", "pi") for r in range(1, 12))]
    data = simulate(solution, 30, 0, {"ybar1": 1000.0})[names].mask(random.random((30, 24)) < 0.2)
    data.iloc[:12, 2] = np.nan
    noise = pd.DataFrame(random.choice([0, 0.3], data.shape), index=data.index, columns=names)
    ours = likelihood_of(model, data, {"a": 0.1}, noise)(0.2)[0]
    assert ours == pytest.approx(log_likelihood(solution, data, noise), abs=1e-7)


def test_the_same_points_have_a_solution_as_under_qz_even_where_debt_sets_prices():
    model = small(
        "pi i debt y u",
        "e f g",
        "y = y(+1) - i + pi(+1) + u; pi = 0.99*pi(+1) + 0.2*y + e; i = a*pi + f; u = 0.8*u(-1) + g;"
        "debt = (1.01 - b)*debt(-1) + i(-1) - pi;",
    )
    data, outcomes = noise_frame(["pi", "i"]), set()
    likelihood = likelihood_of(model, data, {"a": 1.5, "b": 0.3})
    for a in (0.0, 0.5, 0.9999, 1.0001, 2.0):
        for b in (-0.2, 0.0099, 0.0101, 0.5):
            try:
                expected = log_likelihood(solve(model, {"a": a, "b": b}), data), layout.FINE
            except KvartalError:
                expected = -np.inf, layout.NO_UNIQUE_SOLUTION
            assert likelihood(a, b) == pytest.approx(expected, abs=1e-6)
            outcomes.add((a > 1, b > 0.01, expected[1] == layout.FINE))
    assert outcomes == {(True, True, True), (False, False, True), (True, False, False), (False, True, False)}


@pytest.mark.parametrize("seed", range(6))
def test_random_models_are_solved_or_refused_as_under_qz(seed):
    random = np.random.default_rng(seed)
    equations = ""
    for i in range(6):
        terms = [f"{random.normal():.2f}*x{random.integers(6)}({shift})" for shift in random.integers(-2, 3, 3)]
        equations += f"x{i} = b + a*({' + '.join(terms)}) + e{i};"
    model = small(*(" ".join(f"{letter}{i}" for i in range(6)) for letter in "xe"), equations)
    data = noise_frame(["x0", "x3"], 12)
    likelihood = likelihood_of(model, data, {"a": 0.05})
    for a in (0.0, 0.3, 0.6, 0.9, 1.3, 2.1):
        try:
            expected = log_likelihood(solve(model, {"a": a}), data)
        except KvartalError:
            expected = -np.inf
        assert likelihood(a)[0] == pytest.approx(expected, rel=1e-8)


def test_a_slow_block_in_small_units_is_solved_exactly_beside_a_quick_one_in_large_units():
    equations = "x = 0.1*x(+1) + {}*u; u = 0.1*u(-1) + e; y = a*y(+1) + {}*v; z = {}*y; v = 0.99*v(-1) + f;"
    data = noise_frame("zu")
    exact = log_likelihood(solve(small("x u y z v", "e f", equations.format(1, 1, 1)), {"a": 0.99}), data)
    model = small("x u y z v", "e f", equations.format(1e7, 1e-6, 1e6))
    assert likelihood_of(model, data, {"a": 0.5})(0.99)[0] == pytest.approx(exact, abs=1e-8)


def test_every_operation_has_the_value_that_python_gives_it():
    assert set(OPERATIONS) == {*FUNCTIONS, *COMPARISONS, *"+-*/^"} - {"ln"}
    terms = [f"{name}(a, b)" if name in ("min", "max") else f"{name}(a)" for name in FUNCTIONS]
    terms += [f"(a {sign} b)" for sign in (*COMPARISONS, *"+-*/^")] + ["sign(b - a)", "cbrt(-a)", "abs(b - a)"]
    model = small("y", "e", f"y = {' + '.join(f'{1 + k / 7}*{term}' for k, term in enumerate(terms))} + e;")
    data = noise_frame("y", 2)
    likelihood = likelihood_of(model, data, {"a": 0.5, "b": 0.5})
    for a, b in ((0.3, 0.6), (0.6, 0.3), (0.4, 0.4)):
        assert likelihood(a, b)[0] == pytest.approx(log_likelihood(solve(model, {"a": a, "b": b}), data), rel=1e-12)
    assert likelihood(-0.3, 0.6) == (-np.inf, layout.NOT_FINITE)


def test_newton_finds_a_steady_state_that_a_unit_root_leaves_partly_free():
    model = small("y x", "e f", "x = x(-1) + e; exp(y) = a + 0.5*exp(y(-1)) + x - x(-1) + f;")
    data = noise_frame("yx")
    likelihood = likelihood_of(model, data, {"a": 0.5})
    assert likelihood(4.0)[0] == pytest.approx(log_likelihood(solve(model, {"a": 4.0}), data), abs=1e-7)
    assert likelihood(-1.0) == (-np.inf, layout.NO_STEADY_STATE)


def test_a_root_that_a_steady_state_file_finds_follows_the_parameters(tmp_path):
    (tmp_path / "cubic.mod").write_text(
        "var y; varexo e; parameters a b; a = 2; model; y^3 + y(-1) = a + b*e; end; shocks; var e = 1; end;"
    )
    (tmp_path / "cubic_steadystate.m").write_text(
        """function [ys, params, check] = cubic_steadystate(ys, exo, M_, options_)
        check = 0;
        for k = 1:M_.param_nbr
          eval([M_.param_names{k} ' = M_.params(' int2str(k) ');']);
        end
        y = fzero(@(x) x^3 + x - a, 3);
        b = 2*y;
        for k = 1:M_.param_nbr
          eval(['params(' int2str(k) ') = ' M_.param_names{k} ';']);
        end
        ys = [y];
        end"""
    )
    data = noise_frame("y") + 2
    by_hand = small("y", "e", "12*(y - 2) + y(-1) - 2 = 4*e;")
    ours = likelihood_of(load(tmp_path / "cubic.mod"), data, {"a": 2.0})(10.0)[0]
    assert ours == pytest.approx(log_likelihood(solve(by_hand), data), abs=1e-8)


def test_an_observation_that_others_imply_adds_nothing_and_rules_out_what_it_contradicts():
    model = small("y z", "e", "y = a*y(-1) + e; z = b*y;")
    data = noise_frame("y")
    likelihood = likelihood_of(model, data.assign(z=data["y"] / 2), {"a": 0.5, "b": 0.5})
    assert likelihood(0.7, 0.5)[0] == pytest.approx(log_likelihood(solve(model, {"a": 0.7}), data))
    assert likelihood(0.7, 0.6) == (-np.inf, layout.SINGULAR_FILTER)


def test_impossible_correlations_and_a_unit_root_under_a_stationary_start_are_rejected():
    text, options = cases.LIKELIHOODS["stationary"]
    problem = cases.problem_of(f"{text} estimation({options});")
    point = np.append(problem.parameters.start[:-1], -0.99)
    assert problem.evaluate(point)[0, 2] == layout.BAD_COVARIANCE
    point = np.where(np.array(problem.parameters.names) == "rho", 0.9999995, problem.parameters.start)
    wide = problem.parameters.search._replace(bounds=problem.parameters.sampling.support)
    assert problem.evaluate(point, wide)[0, 2] == layout.NO_UNIQUE_SOLUTION
