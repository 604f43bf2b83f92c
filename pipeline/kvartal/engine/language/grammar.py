"""The grammar of expressions, and its syntax errors."""

from functools import cache

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from kvartal.engine.language.passages import Passage

_GRAMMAR = r"""
equation: expression ("=" expression)?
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

EXPECTATION: "EXPECTATION" | "expectation"
EQUALITY: "==" | "!="
ORDER: "<=" | ">=" | "<" | ">"
PLUS: "+"
MINUS: "-"
TIMES: "*"
DIVIDE: "/"
POWER: "^"
NAME: /(?!(EXPECTATION|expectation)\b)[A-Za-z_][A-Za-z0-9_]*/
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eEdD][-+]?[0-9]+)?/
%ignore /\s+/
"""


def syntax_tree(passage: Passage, start: str = "expression") -> Tree[Token]:
    try:
        return _parser().parse(passage.text, start)
    except UnexpectedCharacters as error:
        position = error.pos_in_stream or 0
    except UnexpectedToken as error:
        position = len(passage.text) if error.token.type == "$END" else error.token.start_pos or 0
    problem = ""
    if passage.text.startswith("^", position):
        problem = "unexpected `^`; a power of a power needs parentheses"
    elif position == len(passage.text) and passage.text.count("(") > passage.text.count(")"):
        problem = "a `)` is missing"
    elif passage.text[:position].endswith(("oo_", "M_", "options_")):
        problem = "Dynare's Matlab structures (`oo_`, `M_`, `options_`) cannot be read; write the number itself"
    raise passage.syntax_error(position, problem)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", start=["equation", "expression"], maybe_placeholders=False)
