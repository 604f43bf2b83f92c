"""What one command or block leaves for the next. Each habit was checked in Dynare 5.3."""

import numpy as np
import pytest

from kvartal.engine import parse, run

GROWTH = """var y; varexo g; parameters a size; a = 0.5; size = 1;
model; y = 2*y(-1)^a*exp(g); end;
steady_state_model; y = 2^(1/(1 - a)); size = y; end;
"""


def test_a_path_starts_from_the_steady_state_model_without_steady():
    result = run(parse(GROWTH + "initval; y = 1; end; simul(periods=3);", "m"))
    np.testing.assert_allclose(result.tables["path"]["value"], 4)
    assert "replaces the latest `initval` or `endval` of `y`" in result.warnings[0]
    assert "the path uses `size`" in result.warnings[1]


@pytest.mark.parametrize(("command", "size"), [("resid", 4), ("steady", 4), ("check", 1)])
def test_which_commands_keep_the_parameters_of_the_steady_state_model(command, size):
    text = GROWTH + f"{command};\nshocks; var g; stderr size; end; stoch_simul(order=1, irf=1);"
    assert run(parse(text, "m")).tables["irf"]["value"].item() == pytest.approx(4 * size)


def test_a_variable_left_out_of_the_steady_state_model_keeps_its_initval(tmp_path):
    (tmp_path / "data.csv").write_text("y\n6\n0\n")
    text = """var y p; varexo e; model; y = p*e; p = 3; end;
    initval; p = 3; end; steady_state_model; y = 0; end; shocks; var e = 1; end; varobs y;
    stoch_simul(order=1, irf=1) y;
    estimated_params; stderr e, 1, 0.1, 5; end; estimation(datafile=data);"""
    tables = run(parse(text, "m", tmp_path)).tables
    assert tables["irf"]["value"].item() == pytest.approx(3)
    assert tables["mode"]["mode"].item() == pytest.approx(2**0.5, abs=1e-4)


@pytest.mark.parametrize("option", ["", ", loglinear"])
def test_a_steady_state_that_later_responses_do_not_use_is_pointed_out(option):
    text = GROWTH + f"shocks; var g = 1; end; steady; a = VALUE; stoch_simul(order=1{option});"
    assert not run(parse(text.replace("VALUE", "0.5"), "m")).warnings
    assert "another steady state" in run(parse(text.replace("VALUE", "0.6"), "m")).warnings[0]


def test_numbered_files_are_traced_to_their_commands():
    text = GROWTH + "shocks; var g = 1; end; steady;\nstoch_simul(order=1, nomoments);\nstoch_simul(irf=2);"
    assert run(parse(text, "m")).messages == (
        "stoch_simul (line 5) gave irf_1.csv",
        "stoch_simul (line 6) gave irf.csv",
    )


def test_the_first_line_may_define_macros():
    text = (
        "// --+ options: nograph, -DA=0.75 +--\n@#ifndef A\n@#define A = 0.5\n@#endif\n" + GROWTH + "a = @{A}; steady;"
    )
    assert run(parse(text, "m")).tables["steady_state"]["value"].item() == pytest.approx(16)
