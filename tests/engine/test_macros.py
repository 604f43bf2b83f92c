import pytest

from kvartal.engine import load, parse
from kvartal.engine.language.macros import expand
from kvartal.errors import KvartalError


def expanded(text):
    return " ".join(expand(text, "m.mod").lines).split()


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        ("1 + 2*3^2", "19"),
        ("-2^2", "-4"),
        ("1/4", "0.25"),
        ('"a" + "b"', "ab"),
        ("length(1:2+3)", "5"),
        ("(10:-3:1)[2]", "7"),
        ('(["a", "b", "c"] - ["b"])[2]', "c"),
        ('"b" in ["a", "b"] && !(1 > 2)', "true"),
        ("defined(x) && x > 1", "false"),
        ('"hello"[2:3]', "el"),
        ("sum([k^2 for k in 1:5 when mod(k, 2) == 0])", "20"),
        ("length([k in 1:9 when k > 6])", "3"),
        ("[j for (i, j) in (1:2)*(3:4) when i == 2][2]", "4"),
        ("length((1:2)^3)", "8"),
        ("sum(([1, 2] | [2, 3]) & [3, 1, 7])", "4"),
        ('(string) (3 + 4) + "}"', "7}"),
        ('(real) "1.5" + (real) [2]', "3.5"),
        ("round(2.5) + floor(-0.5) + max(1, 2)", "4"),
        ("istuple((1, 2)) && !isarray((1, 2))", "true"),
    ],
)
def test_expressions_are_substituted(expression, text):
    assert expanded(f"x@{{{expression}}}") == [f"x{text}"]


def test_loops_nest_filter_and_unpack():
    text = """
    @#define pairs = [("a", 1), \\\\
                      ("b", 2)]  // continued
    @#for (name, count) in pairs
      @#for k in 0:count when k != 1
        @{name}@{k}
      @#endfor
    @#endfor"""
    assert expanded(text) == ["a0", "b0", "b2"]


@pytest.mark.parametrize(("value", "branch"), [(1, "one"), (2, "two"), (3, "other")])
def test_only_the_first_true_branch_is_kept(value, branch):
    text = f"""@#define x = {value}
    @#ifndef x
      @#define x = 0
    @#endif
    @#if x == 1
      one
    @#elseif x <= 2
      two
    @#else
      other
    @#endif"""
    assert expanded(text) == [branch]


def test_a_function_sees_the_values_at_its_call_and_keeps_its_arguments_to_itself():
    text = "@#define flag\n@#define x = 1\n@#define f(x) = x + y\n@#define y = 10\n@{f(f(5))} @{x} @{flag}"
    assert expanded(text) == ["25", "1", "1"]


def test_files_are_included_from_the_models_folder_with_their_own_line_numbers(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "equation.mod").write_text("// one equation\nx@{k} = e;")
    text = (
        '@#includepath "parts"\nvar x1 x2; varexo e; model;\n@#for k in 1:N\n@#include "equation.mod"\n@#endfor\nend;'
    )
    (tmp_path / "m.mod").write_text(text.replace("N", "2"))
    assert [equation.label for equation in load(tmp_path / "m.mod").equations] == ["equation.mod, line 2"] * 2
    (tmp_path / "m.mod").write_text(text.replace("N", "3"))
    with pytest.raises(KvartalError, match=r"equation\.mod, line 2: unknown name `x3`"):
        load(tmp_path / "m.mod")


@pytest.mark.parametrize(
    ("name", "message"),
    [("../other.mod", "outside the"), ("link.mod", "outside the"), ("{}", "outside the"), ("m.mod", "include itself")],
)
def test_an_include_cannot_leave_the_folder_or_go_round_in_circles(tmp_path, name, message):
    (folder := tmp_path / "model").mkdir()
    (tmp_path / "other.mod").write_text("var x;")
    (folder / "link.mod").symlink_to(tmp_path / "other.mod")
    (folder / "m.mod").write_text(f'@#include "{name.format(tmp_path / "other.mod")}"')
    with pytest.raises(KvartalError, match=message):
        load(folder / "m.mod")


def test_an_error_after_a_loop_is_reported_at_its_line_in_the_file():
    text = "@#for k in 1:50\nvar x@{k};\n@#endfor\nmodel;\n@#for k in 1:50\nx@{k} = x@{k + 1};\n@#endfor\nend;"
    with pytest.raises(KvartalError, match="line 6: unknown name `x51`"):
        parse(text, "m.mod")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("@#define region = 1\n@{regoin}", "line 2: unknown macro variable `regoin`; did you mean `region`"),
        ("\n@#for k in 1:2\nx", "line 2: `@#for` has no `@#endfor`"),
        ("@#if 1\n@#endfor", "line 2: `@#endfor` has no matching `@#for`"),
        ("@#if 0\n@#else\n@#else\n@#endif", "line 3: `@#else` has no matching"),
        ("@#if 0\n@#else if 0\n@#endif", "line 2: nothing may follow `@#else`"),
        ('@#if 0\n@#elseif "a"\n@#endif', "line 2: a condition must be"),
        ("@#for k in 3\n@#endfor", "needs a list"),
        ("@{[1, 2][0]}", "not a whole number from 1 to 2"),
        ("@{1/0}", "has no value"),
        ("@{1 +", "no closing"),
        ('@#include "other.mod"', "there is no file `other.mod`"),
        ("@#defin x = 1", "did you mean `define`"),
        ("@#define twice(x) = 2*x\n@{twise(1)}", "line 2: unknown macro function `twise`; did you mean `twice`"),
        ('@#error "choose a region"', "line 1: choose a region"),
        ('@{__import__("os").getcwd()}', "syntax error in a macro expression"),
    ],
)
def test_a_faulty_macro_is_explained(text, message):
    with pytest.raises(KvartalError, match=message):
        expand(text, "m.mod")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("@#for k in 1:1e12\n@#endfor", "more than 100,000 elements"),
        ("@#for j in 1:50000\n@#for k in 1:50000\n@#endfor\n@#endfor", "steps"),
        ('@#define s = "ab"\n@#for k in 1:99\n@#define s = s + s\n@#endfor', "more than 100,000 elements"),
        ("@#define s = []\n@#for k in 1:99\n@#define s = [s]\n@#endfor", "nested more than 50"),
        ("@#for k in 1:9999\n" + "x" * 999 + "\n@#endfor", "more than 2,000,000 characters"),
        ("@#if 1\n" * 99 + "@#endif\n" * 99, "nested more than 50"),
        ("@{" + "-" * 5000 + "1}", "nested more than 150"),
        ("@#define f(x) = f(x)\n@{f(1)}", "nested more than 150"),
        ("@{(1:99)^9}", "more than 100,000 elements"),
    ],
    ids=["range", "loops", "string", "list", "output", "blocks", "expression", "recursion", "product"],
)
def test_runaway_macros_are_stopped(text, message):
    with pytest.raises(KvartalError, match=message):
        expand(text, "m.mod")
