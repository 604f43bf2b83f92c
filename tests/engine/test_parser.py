import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.make_fixtures import FIXTURES
from kvartal.engine import impulse_responses, load, parse, run, solve
from kvartal.engine.calibration import Calibration
from kvartal.errors import KvartalError

HEAD = "var gap; varexo e; parameters rho;\n"
MODEL = HEAD + "model; gap = 0.5*gap(-1) + e; end;\n"


def test_declarations_keep_their_order_and_long_names():
    model = load(FIXTURES / "language.mod")
    assert model.variables == ("x", "pi", "r", "average", "z")
    assert model.shocks == ("u", "v", "w", "idle")
    assert (model.long_names["x"], model.long_names["r"]) == ("Output gap, % of potential", "r")
    assert load(FIXTURES / "trends.mod").observed == ("i", "p", "s", "y_a", "y_b")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1251", "utf-16"])
def test_files_from_windows_are_read(tmp_path, encoding):
    path = tmp_path / "m.mod"
    path.write_bytes(
        f"// Разрыв выпуска\n{MODEL}/* ещё;\n end; */ rho = 2; % всё".replace("\n", "\r\n").encode(encoding)
    )
    assert solve(load(path)).parameters == {"rho": 2}


def test_a_name_may_begin_with_a_keyword():
    text = "var variance ending; varexo shocks1; parameters check_rate; model_size = 2; check_rate = model_size;"
    model = parse(text + "model; ending = variance; variance = check_rate*shocks1; end;", "m")
    assert solve(model).impact.ravel().tolist() == [2, 2]


arithmetic = st.recursive(
    st.sampled_from(["2", "0.5", "3.", "(1.5^2)", "2^-1", "3^2"]),
    lambda inner: st.one_of(
        st.builds("{} {} {}".format, inner, st.sampled_from("+-*"), inner),
        st.builds("{} / 4".format, inner),
        st.builds("({})".format, inner),
        st.builds("-{}".format, inner),
    ),
    max_leaves=10,
)


@settings(derandomize=True, deadline=None, database=None, max_examples=100)
@given(arithmetic)
def test_arithmetic_and_its_derivative_follow_pythons_precedence(text):
    expected = eval(text.replace("^", "**"))
    model = parse(f"{HEAD} rho = {text}; model; gap = e - (rho*e - e/2*({text}))*4; end; shocks; var e = 1; end;", "m")
    solution = solve(model)
    assert solution.parameters["rho"] == pytest.approx(expected)
    assert impulse_responses(solution, 1)["value"][0] == pytest.approx(1 - 2 * expected)


def test_very_long_and_very_deep_expressions_are_read():
    locals_ = "#k0 = e;" + "".join(f"#k{i + 1} = (k{i} + k{i})/2;" for i in range(200))
    text = f"{HEAD} model; {locals_} gap = {'(' * 3000}k200{')' * 3000}{' + e' * 3000}; end;"
    assert solve(parse(text, "m")).impact[0, 0] == 3001


def test_a_syntax_error_shows_the_line_with_a_caret():
    with pytest.raises(KvartalError) as caught:
        parse(HEAD + "model;\ngap = 0.5 * * e;\nend;", "m.mod")
    assert str(caught.value).splitlines() == [
        "m.mod, line 3: syntax error: unexpected '*'",
        "    gap = 0.5 * * e;",
        "                ^",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "model; gap = rh*gap(-1); end;", "line 2: unknown name `rh`; did you mean `rho`"),
        (HEAD + "model; gap = e\nend;", "line 3: .*is a `;` missing"),
        (HEAD + "model; gap = e;", "ends too early"),
        (HEAD + "model; gap = rho(gap + e); end;", r"is a `\*` missing"),
        (HEAD + "model; gap = gap(-0.5); end;", "whole number"),
        (HEAD + "model; gap = gap(-1000); end;", "longer than 400"),
        (HEAD + "k = 1; model; gap = k*e; end;", "`k` is assigned but not declared"),
        (HEAD + "model; gap = e; gap = 2*e; end;", "2 equations for 1 variable;"),
        (HEAD + "var idle; model; gap = e; gap = 2*e; end;", "no equation uses `idle`"),
        (HEAD + "var rho;", "line 2: `rho` is declared twice"),
        ("var x\nvarexo e;", "line 2: `varexo` is a reserved word"),
        ("", "no equations"),
        ("@#for k in 0:5000\nvarexo e@{k};\n@#endfor", "more than 5000 names"),
        (HEAD + "modle;\ngap = e;\nend;", "line 4: .*this `end` belongs to no block"),
        (HEAD + "model; gap = (e + 1; end;", r"a `\)` is missing"),
        (HEAD + "model; gap = helper(e); end;", "`helper`. If it is a Matlab function, it is never executed"),
        (MODEL + "rho = oo_.steady_state(1);", "Matlab structures"),
        (MODEL + "shocks; var e; periods 1 2; values 1; end;", r"2 period\(s\) or range\(s\), and needs a value"),
        (MODEL + "estimated_params; rho, 0.5, beta_pdf, 0.5; end;", "is written `name, initial"),
        (MODEL + "/* rho = 1;", "line 3: .*no closing"),
        (MODEL + "rho = 2^3^2;", "needs parentheses"),
        (MODEL + "rho = gap;", "`gap` is not a parameter"),
        (MODEL + "rho = max(1);", "takes 2"),
        (MODEL + "varobs gapp;", "did you mean `gap`"),
        (MODEL + "shocks; var gap; stderr 1; end;", "not in `varobs`"),
        (MODEL + "shocks; var e = 1; var e = 2; end;", "twice"),
        (MODEL + "stoch_simul(irf=-1);", "whole number"),
        (MODEL + "stoch_simull;", "did you mean `stoch_simul`"),
        (MODEL + "steady\ncheck;", "is a `;` missing"),
    ],
)
def test_a_mistake_is_explained(text, message):
    with pytest.raises(KvartalError, match=message):
        run(parse(text, "m.mod"))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("model(linear); [name='IS'] gap = gap(-1)*e; end;", '"IS" is nonlinear in `.*`, but'),
        ("model(linear); gap = max(0, e); end;", "nonlinear in `e`"),
        ("model; [mcp='gap > 0'] gap = e; end;", "`mcp`"),
        ("stoch_simul(order=2);", "`order=2`"),
        ("stoch_simul(one_sided_hp_filter=1600);", "`one_sided_hp_filter`"),
        ("stoch_simul(partial_information);", "`partial_information`"),
        ("check(qz_criterium=0.9);", "`qz_criterium`"),
        ("planner_objective gap^2; ramsey_model;", "`planner_objective`"),
        ("discretionary_policy;", "`discretionary_policy`"),
        ("occbin_constraints; name 'floor'; bind gap < 0; end;", "`occbin_constraints`"),
        ("shocks(surprise); end;", "`surprise`"),
        ("external_function(name=f);", "`external_function`"),
        ("conditional_forecast(periods=2);", "`conditional_forecast`"),
        ("Sigma_e = [1];", "`sigma_e`"),
        ("predetermined_variables gap;", "`predetermined_variables` must stand above"),
        ("shocks; corr gap, e = 0.5; end;", "correlated measurement errors"),
    ],
)
def test_what_is_unsupported_is_refused_by_name_and_line(text, name):
    with pytest.raises(KvartalError, match=f"m.mod, line 3: .*{name}"):
        run(parse(MODEL + text, "m.mod"))


def test_estimated_parameters_are_read_in_every_form():
    model = parse(
        MODEL
        + """varexo u; varobs gap; parameters a b;
        estimated_params; rho, 0.5, 0, 1, BETA_PDF, 0.6, 0.1; a, uniform_pdf, , , -1, 1; b, , 0, Inf;
        stderr gap, 0.1; corr e, u, normal_pdf, 0, 1/10; end;
        estimated_params_init(use_calibration); corr u, e, 0.2; end; estimated_params_bounds; a, -0.5, 0.5; end;""",
        "m",
    )
    calibration = Calibration(model, None)
    for statement in model.statements:
        calibration.apply(statement)
    given = [
        {name: value for name, value in vars(line).items() if name not in ("place", "kind") and value == value}
        for line in calibration.estimated.values()
    ]
    assert given == [
        {"names": ("rho",), "initial": 0.5, "lower": 0, "upper": 1, "prior": "beta_pdf", "mean": 0.6, "std": 0.1},
        {"names": ("a",), "lower": -0.5, "upper": 0.5, "prior": "uniform_pdf", "third": -1, "fourth": 1},
        {"names": ("b",), "lower": 0, "upper": float("inf"), "prior": ""},
        {"names": ("gap",), "initial": 0.1, "prior": ""},
        {"names": ("e", "u"), "initial": 0.2, "prior": "normal_pdf", "mean": 0, "std": 0.1},
    ]
    assert calibration.use_calibration


def test_a_missing_or_oversized_file_is_refused(tmp_path):
    with pytest.raises(KvartalError, match="cannot read"):
        load(tmp_path / "m.mod")
    (tmp_path / "m.mod").write_text(" " * 2_000_001)
    with pytest.raises(KvartalError, match="larger than"):
        load(tmp_path / "m.mod")
