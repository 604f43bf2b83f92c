"""Which options of each statement are carried out, which are skipped, and which are refused."""

from lark import Token, Tree

from kvartal.engine.expressions import branches, locate
from kvartal.engine.macros import Expansion
from kvartal.engine.messages import suggestion

_HONOURED = {
    "model": ("linear",),
    "shocks": ("overwrite",),
    "steady": ("nocheck",),
    "stoch_simul": ("order", "irf", "irf_shocks"),
}

# None of these can move a number that we report: they steer printing, the choice of algorithm, or moments.
_SKIPPED = {
    "model": ("use_dll", "block", "bytecode", "no_static"),
    "initval": ("all_values_required",),
    "steady": ("maxit", "solve_algo", "tolf", "noprint"),
    "check": ("solve_algo",),
    "stoch_simul": (
        *("graph", "nograph", "nodisplay", "graph_format", "irf_plot_threshold", "print", "noprint", "tex"),
        *("functions", "nofunctions", "moments", "nomoments", "corr", "nocorr", "nodecomposition", "ar"),
        *("contemporaneous_correlation", "conditional_variance_decomposition", "hp_filter", "periods", "drop"),
    ),
}


def settings(options: Tree[Token]) -> dict[Token, list[str]]:
    """Each option's name with the words of its value, unquoted."""
    found = {}
    for option in branches(options):
        name, *words = option.scan_values(lambda value: isinstance(value, Token))
        found[name] = [word[1:-1] if word.type == "STRING" else str(word) for word in words]
    return found


def sort_options(
    statement: str, options: Tree[Token], expansion: Expansion
) -> tuple[dict[str, list[str]], list[Token]]:
    """The options to carry out and those to skip. Any other could change the numbers, and is refused."""
    honoured: dict[str, list[str]] = {}
    skipped = []
    for name, words in settings(options).items():
        if name.lower() in _HONOURED.get(statement, ()):
            honoured[name.lower()] = words
        elif name.lower() in _SKIPPED.get(statement, ()):
            skipped.append(name)
        else:
            hint = suggestion(name, (*_HONOURED.get(statement, ()), *_SKIPPED.get(statement, ())))
            raise locate(name, expansion).error(f"the option `{name}` of `{statement}` is not supported{hint}")
    return honoured, skipped
