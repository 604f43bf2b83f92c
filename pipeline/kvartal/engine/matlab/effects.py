"""What a Matlab statement that we do not carry out could do to the numbers of later commands."""

import re
from collections.abc import Collection
from pathlib import Path

from kvartal.engine.language.passages import NAME, Passage
from kvartal.engine.language.scanner import without_strings
from kvartal.engine.sources import find_within, read_text

STRUCTURES = ("M_", "oo_", "options_", "estim_params_", "bayestopt_", "dataset_", "ys0_", "ex0_", "var_list_")

CONTROL = ("if", "elseif", "else", "for", "parfor", "while", "switch", "case", "otherwise", "try", "catch", "return")
DISPLAY = frozenset(
    """addpath annotation area assert axes axis bar barh beep box cla clc clear clearvars clf close
    colorbar colormap contour contourf datatip dbstop delete diary disp display drawnow
    dyn_latex_table dyn_saveas dyntable error errorbar exportgraphics fclose figure fill format
    fprintf global grid hist histogram hline hold legend line linkaxes loglog mesh mkdir more
    num2str orient patch pause pkg plot plot3 plotyy print printf quiver rng save saveas savefig
    scatter semilogx semilogy send_endogenous_variables_to_workspace
    send_exogenous_variables_to_workspace send_irfs_to_workspace set sgtitle shading sprintf stairs
    stem subplot suptitle surf table text tic tiledlayout nexttile title toc view vline warning who
    whos writetable writematrix csvwrite dlmwrite xlswrite xlabel xlim xline xticks xticklabels
    ylabel ylim yline yticks yyaxis zlabel zlim trace_plot mh_autocorrelation_function break
    continue""".split()  # noqa: SIM905
)
_SETTERS = r"set_param_value|set_all_parameters|set_parameters|set_shock_stderr_value|evalin|assignin|feval|run|dynare"
_DISPLAY_OPTIONS = (
    r"nograph|nodisplay|noprint|nocorr|nofunctions|nodecomposition|graph_format|TeX|verbosity|debug|"
    r"console_mode|plot_priors|plot_shock_decomp|impulse_responses|no_graph|rplottype|solve_algo|solve_tol[fx]|"
    r"maxit_?|steady\.maxit|simul\.maxit|dynatol|stack_solve_algo|slowc"
)
_RESULTS = r"irfs|var|mean|autocorr|gamma_y|variance_decomposition|forecast|shock_decomposition"
_HARMLESS_TARGET = re.compile(rf"(?:options_\.(?:{_DISPLAY_OPTIONS})|oo_\.(?:{_RESULTS}))\b")
_LOADED = re.compile(
    rf"""^['"][\s\[]*(?:M_|options_|estim_params_|oo_)|\b(?:{_SETTERS}|load|stoch_simul|steady)\s*[(;]"""
)


def has_loaded_string(code: str) -> bool:
    """Whether a string in it could be the start of a change to the model, were it given to `eval`."""
    strings = re.finditer("' *'", without_strings(code))
    for string in strings:
        text = code[string.start() : string.end()]
        if _LOADED.search(text) or re.search(r"[;,]\s*(?:M_|options_|oo_)\.[^=]*=", text):
            return True
    return False


def written(passage: Passage, word: str) -> list[str]:
    """The variables that the statement may assign."""
    if word in CONTROL:
        return re.findall(rf"\b({NAME})\s*+(?:\([^()]*+\)\s*+)?=(?!=)", without_strings(passage.text))
    if passage.text.startswith(("++", "--")) or passage.text.endswith(("++", "--")):
        return re.findall(NAME, without_strings(passage.text))
    assignment = sides(passage)
    return [_root(target) for target in _targets(assignment[0])] if assignment else []


def sides(passage: Passage) -> tuple[str, Passage] | None:
    """The target and the value, if the statement is an assignment."""
    depth = 0
    for mark in re.finditer(r"[(\[{]|[)\]}]|[<>=~!]=|=", without_strings(passage.text)):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        if mark[0] == "=" and depth == 0:
            return passage.text[: mark.start()].strip(), passage.part(mark.end())
    return None


def _targets(target: str) -> list[str]:
    """The variables that an assignment writes, with the fields that follow them."""
    if not target.startswith("["):
        return [target]
    return re.findall(rf"{NAME}[\w.]*", re.sub(r"\([^()]*\)|\{[^{}]*\}", "", target))


def _root(target: str) -> str:
    return re.split(r"\W", target, maxsplit=1)[0]


def danger(passage: Passage, word: str, variables: Collection[str], folder: Path | None) -> str | None:
    """Why the statement might change Dynare's state, if it might. Variables that it assigns are followed apart."""
    code = without_strings(passage.text)
    if setter := next(
        (m for m in re.finditer(rf"(?<![\w.])({_SETTERS})\b(?!\s*=)", code) if m[1] not in variables), None
    ):
        return f"this call of `{setter[1]}` cannot be carried out"
    own = {}
    for name in dict.fromkeys(re.findall(rf"(?<![\w.]){NAME}", code)):
        if name not in variables and (path := find_within(folder, [f"{name}.m"], passage.place)):
            own[name] = text = re.sub(r"%.*", "", read_text(path))
            if _reaches_out(text, path, passage):
                return f"`{name}.m` is never executed, and it may change the model"
    if assignment := sides(passage):
        for target in _targets(assignment[0]):
            if _root(target) in STRUCTURES[:-1] and not _HARMLESS_TARGET.match(target):
                return f"this Matlab line changes `{re.split(r'[({]', target)[0][:60]}`"
    elif word in ("cd", "load"):
        return f"this `{word}` cannot be carried out: only numbers are loaded, from files in the model's folder"
    elif word and word not in (*DISPLAY, *STRUCTURES, "eval") and word not in variables and word not in own:
        return f"`{word}` is not a statement that kvartal knows, and as Matlab it may change the model"
    return None


def _reaches_out(text: str, path: Path, passage: Passage) -> bool:
    """Whether a user's file is a script, or a function that can write outside its own variables."""
    if not re.match(r"\s*function\b", text) or re.search(rf"\b(?:global|{_SETTERS})\b", text):
        return True
    called = set(re.findall(NAME, text)) - {path.stem}
    return any(find_within(path.parent, [f"{name}.m"], passage.place) for name in called)
