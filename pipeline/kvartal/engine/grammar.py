"""The grammar of .mod files, and its syntax errors."""

import re
from functools import cache

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from kvartal.engine.macros import Expansion
from kvartal.engine.messages import excerpt

COMMANDS = ("steady", "check", "stoch_simul")
PRESENTATION_COMMANDS = (
    "clc",
    "close",
    "collect_latex_files",
    "model_diagnostics",
    "model_info",
    "resid",
    "rplot",
    "write_latex_definitions",
    "write_latex_dynamic_model",
    "write_latex_original_model",
    "write_latex_parameter_table",
    "write_latex_static_model",
    "write_latex_steady_state_model",
)
KEYWORDS = (
    *("var", "varexo", "parameters", "varobs", "model", "shocks", "steady_state_model", "initval", "end"),
    *COMMANDS,
    *PRESENTATION_COMMANDS,
)

# UNSUPPORTED swallows the rest of the file: a statement we do not know is then refused by its name, where
# otherwise its body would give a puzzling syntax error some lines further down.
_GRAMMAR = rf"""
start: _statement* unsupported?
_statement: declaration | varobs | assignment | model | shocks | steady_state_model | initval | command | ";"
unsupported: UNSUPPORTED

declaration: (VAR | VAREXO | PARAMETERS) options declared (","? declared)* ";"
declared: NAME TEX? options
varobs: "varobs" NAME (","? NAME)* ";"
assignment: NAME "=" expression ";"
command: COMMAND options (NAME ","?)* ";"

options: ("(" (option ("," option)*)? ")")?
option: NAME ("=" (_setting | group))? | NUMBER
_setting: NAME | NUMBER | STRING | MINUS NUMBER
group: "(" (_setting | "," | ":")* ")" | "[" (_setting | "," | ":")* "]"

model: MODEL options ";" (local | equation)* "end" ";"
local: "#" NAME "=" expression ";"
equation: tags expression ("=" expression)? ";"
tags: ("[" option ("," option)* "]")?

shocks: SHOCKS options ";" (stderr | variance | covariance | correlation | deterministic)* "end" ";"
stderr: "var" NAME ";" "stderr" expression ";"
variance: "var" NAME "=" expression ";"
covariance: "var" NAME "," NAME "=" expression ";"
correlation: "corr" NAME "," NAME "=" expression ";"
deterministic: "var" NAME ";" "periods" /[^;]+/ ";" "values" /[^;]+/ ";"

steady_state_model: "steady_state_model" ";" level* "end" ";"
initval: "initval" options ";" level* "end" ";"
level: NAME "=" expression ";"

?expression: ordering | expression EQUALITY ordering -> binary
?ordering: sum | ordering ORDER sum -> binary
?sum: product | sum (PLUS | MINUS) product -> binary
?product: unary | product (TIMES | DIVIDE) unary -> binary
?unary: power | (PLUS | MINUS) unary -> signed
?power: atom | atom POWER exponent -> binary
?exponent: atom | (PLUS | MINUS) exponent -> signed
?atom: NUMBER -> number
     | NAME -> name
     | NAME "(" expression ("," expression)* ")" -> call
     | EXPECTATION "(" expression ")" "(" expression ")" -> call
     | "(" expression ")"

VAR: "var"
VAREXO: "varexo"
PARAMETERS: "parameters"
MODEL: "model"
SHOCKS: "shocks"
EXPECTATION: "EXPECTATION"
COMMAND.2: /({"|".join(COMMANDS + PRESENTATION_COMMANDS)})\b(?!\s*=)/
UNSUPPORTED.2: /(?!({"|".join(KEYWORDS)})\b)[A-Za-z_][A-Za-z0-9_]*\b(?!\s*=)[\s\S]*/
EQUALITY: "==" | "!="
ORDER: "<=" | ">=" | "<" | ">"
PLUS: "+"
MINUS: "-"
TIMES: "*"
DIVIDE: /\/(?![*\/])/
POWER: "^"
NAME: /[A-Za-z_][A-Za-z0-9_]*/
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?/
STRING: /'[^'\n]*'|"[^"\n]*"/
TEX: /\$[^$\n]*\$/
%ignore /\s+/
%ignore /(\/\/|%)[^\n]*/
%ignore /\/\*[\s\S]*?\*\//
"""


def syntax_tree(expansion: Expansion) -> Tree[Token]:
    text = "\n".join(expansion.lines)
    try:
        return _parser().parse(text)
    except (UnexpectedCharacters, UnexpectedToken) as error:
        line, column = error.line, error.column - 1
        rest = expansion.lines[line - 1][column:]
        if isinstance(error, UnexpectedToken) and error.token.type == "$END":
            problem = "the file ends too early; is a `;` or an `end;` missing?"
        elif rest.startswith("/*"):
            problem = "this comment has no closing `*/`"
        elif rest.startswith("^"):
            problem = "unexpected `^`; a power of a power needs parentheses"
        else:
            word = re.split(r"(?<=.)(?:\W|(?<=\W))", rest[:40], maxsplit=1)[0]
            starts_line = not expansion.lines[line - 1][:column].strip()
            problem = f"unexpected {word!r}" + ("; is a `;` missing before it?" if starts_line else "")
        raise expansion.place(line).error(
            f"syntax error: {problem}{excerpt(expansion.lines[line - 1], column)}"
        ) from None


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr")
