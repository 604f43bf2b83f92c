"""What a Matlab statement that we do not carry out could do to the numbers of later commands."""

import re
from collections.abc import Collection
from pathlib import Path

from kvartal.engine.language.passages import NAME, Passage
from kvartal.engine.language.scanner import without_strings
from kvartal.engine.messages import Place
from kvartal.engine.sources import find_within, read_text

STRUCTURES = ("M_", "oo_", "options_", "estim_params_", "bayestopt_", "dataset_", "ys0_", "ex0_", "var_list_")

CONTROL = ("if", "elseif", "else", "for", "parfor", "while", "switch", "case", "otherwise", "try", "catch", "return")
DISPLAY = frozenset(
    """abs addpath annotation area array2table assert axes axis bar bar3 barh beep box boxplot break
    camlight caxis cla clabel clc clear clearvars clf clim close colorbar colormap continue contour
    contourf copyfile copyobj corr corrcoef cov cputime csvwrite daspect datatip datetick dbstop delete
    det diag diary disp display dlmwrite drawnow dyn_figure dyn_latex_table dyn_saveas dynare_version
    dyntable eig error errorbar exp export_fig exportgraphics fclose fflush figure fill format fplot
    fprintf fwrite gca gcf global grid hgexport hgsave hist histogram hline hold imagesc isempty legend
    length line linkaxes log loglog matlab2tikz max mean median mesh meshc mh_autocorrelation_function
    min mkdir more movefile movegui nexttile norm num2str numel orient patch pause pbaspect pcolor pie
    pkg plot plot3 plotyy print printf puts quiver rand randn rank rectangle refline rmdir rng round
    save saveas savefig scatter scatter3 semilogx semilogy send_endogenous_variables_to_workspace
    send_exogenous_variables_to_workspace send_irfs_to_workspace set sgtitle shading size skipline sort
    sprintf spy sqrt squeeze stairs std stem strcmp strmatch subplot sum suptitle surf surfc table text
    tic tiledlayout title toc trace_plot uicontrol uitable view vline warning who whos writecell
    writematrix writetable xlabel xlim xline xlswrite xtickangle xtickformat xticklabels xticks ylabel
    ylim yline ytickangle ytickformat yticks yyaxis zlabel zlim zticks""".split()  # noqa: SIM905
)
_MAX_FUNCTIONS = 30
_SETTERS = r"set_param_value|set_all_parameters|set_parameters|set_shock_stderr_value|evalin|assignin|feval|run|dynare"
_DISPLAY_OPTIONS = (
    r"nograph|nodisplay|noprint|nocorr|nofunctions|nodecomposition|graph_format|TeX|verbosity|debug|"
    r"console_mode|plot_priors|plot_shock_decomp|impulse_responses|no_graph|rplottype|solve_algo|solve_tol[fx]|"
    r"maxit_?|steady\.maxit|simul\.maxit|dynatol|stack_solve_algo|slowc|drop|replic|simul_replic|"
    r"pruning|lyapunov_\w+|qz_zero_threshold|dr_display_tol|SpectralDensity|contemporaneous_correlation|nodiagnostic"
)
_SOLVERS = r"steady_?|perfect_foresight_\w+|dynare_estimation"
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
    own: set[str] = set()
    for name in dict.fromkeys(re.findall(rf"(?<![\w.]){NAME}", code)):
        if name not in variables and _reaches_out(name, folder, passage.place, own):
            return f"`{name}.m` is never executed, and it may change the model"
    if assignment := sides(passage):
        for target in _targets(assignment[0]):
            if _root(target) in STRUCTURES[:-1] and not _HARMLESS_TARGET.match(target):
                return f"this Matlab line changes `{re.split(r'[({]', target)[0][:60]}`"
    elif word in ("steady", "check", "resid") and word not in variables:
        return f"`{word}` is called as Matlab here, and is not carried out"
    elif word in ("cd", "load"):
        return f"this `{word}` cannot be carried out: only numbers are loaded, from files in the model's folder"
    elif word and word not in (*DISPLAY, *STRUCTURES, "eval") and word not in variables and word not in own:
        return f"`{word}` is not a statement that kvartal knows, and as Matlab it may change the model"
    return None


def _reaches_out(name: str, folder: Path | None, place: Place, seen: set[str]) -> bool:
    """Whether the user's file of this name is a script, or a function that can write outside its own variables."""
    if name in seen or not (path := find_within(folder, [f"{name}.m"], place)):
        return False
    seen.add(name)
    text = re.sub(r"(?<=\.\.\.).*|%.*", "", without_strings(read_text(path)))
    if len(seen) > _MAX_FUNCTIONS or not re.match(r"\s*function\b", text):
        return True
    if re.search(rf"(?<![\w.])(?:{_SETTERS}|{_SOLVERS})\b", text) or has_loaded_string(read_text(path)):
        return True
    # A function that plots often declares Dynare's structures global, only to read them.
    shared = set(re.findall(NAME, " ".join(re.findall(r"\bglobal\b([^;\n]*)", text))))
    if shared and (shared - set(STRUCTURES) or re.search(r"\b(?:evalc?|load|clear)\b", text)):
        return True
    targets = (re.split(r"(?<![<>=~!])=(?!=)", line)[:-1] for line in text.replace("...\n", " ").splitlines())
    if any(shared.intersection(re.findall(NAME, part)) for parts in targets for part in parts):
        return True
    return any(_reaches_out(called, folder, place, seen) for called in dict.fromkeys(re.findall(NAME, text)))
