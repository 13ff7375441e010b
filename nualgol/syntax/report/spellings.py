"""How people have written each basic symbol. The values are the keys of `symbols.KINDS`."""

from nualgol.syntax import tree
from nualgol.syntax.lexer import Token
from nualgol.syntax.symbols import BUS, REPORT_WORDS, SUB
from nualgol.values.display import plainly

KEYWORDS = {word.lower(): word for word in REPORT_WORDS}
STROPPED_ONLY = {"go": "GO", "to": "TO", "code": "CODE", "eop": "EOP"}


def _table(spellings: dict[str, str]) -> dict[str, str]:
    return {each: symbol for symbol, written in spellings.items() for each in written.split()}


OPERATOR_WORDS = _table(
    {
        "LSS": "less lt ls lss",
        "LEQ": "notgreater le lq leq",
        "EQL": "equal eq eql",
        "GEQ": "notless ge gq geq",
        "GTR": "greater gt gr gtr",
        "NEQ": "notequal ne nq neq",
        "AND": "and",
        "OR": "or",
        "IMPL": "impl imp implies",
        "EQIV": "equiv eqv eqiv",
        "*": "times",
        "//": "div",
        "**": "power",
    }
)
"""Unstropped, these are operators only after an operand, and otherwise names."""

STROPPED_SIGNS = {"/": "//", "**": "**", "<": SUB, ">": BUS}

SIGNS = _table(
    {
        "$": "; .,",
        ",": ",",
        ":": ": ..",
        "=": ":= .= ..= ← ≔",
        "(": "(",
        ")": ")",
        SUB: "[ (/",
        BUS: "] /)",
        "+": "+",
        "-": "- \N{MINUS SIGN} \N{EN DASH} \N{HYPHEN} \N{NON-BREAKING HYPHEN}",
        "*": "* \N{MULTIPLICATION SIGN} \N{ASTERISK OPERATOR} ·",
        "/": "/",
        "//": "% // ÷ _: :\u0332",
        "**": "^ ** ↑ |& |∧ \N{MODIFIER LETTER CIRCUMFLEX ACCENT}",
        "LSS": "<",
        "LEQ": "<= =< ≤ ⩽ _< <\u0332",
        "EQL": "=",
        "GEQ": ">= ≥ ⩾ _> >\u0332",
        "GTR": ">",
        "NEQ": "!= ^= <> ≠ ¬= ~= |= /= =\u0338",
        "NOT": "! ¬ ~",
        "AND": "& && ∧ /\\",
        "OR": "| || \N{LOGICAL OR} \\/",
        "IMPL": "-> => ⊃ → _¬ ¬\u0332",
        "EQIV": "== ≡ _= =\u0332",
    }
)
BEFORE_AN_OPERAND = {"^": "NOT"}
AFTER_AN_OPERAND = {"!": "OR"}
"""Signs that have meant two things."""

SINGLE_QUOTES = "'\N{LEFT SINGLE QUOTATION MARK}\N{RIGHT SINGLE QUOTATION MARK}"
DOUBLE_QUOTES = '"“”'

TENS = ["#", "⏨", "@", "₁₀", f"[{SINGLE_QUOTES}]10[{SINGLE_QUOTES}]"]
"""Patterns. After a digit, e and E are tens too."""

ESCAPES = dict(zip("abfnrtv\\\"'?`\n", [*"\a\b\f\n\r\t\v\\\"'?`", ""], strict=True))


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def plain_spelling(token: Token) -> str:
    value = token.value
    if isinstance(value, tree.Name | tree.Text):
        return value.key if isinstance(value, tree.Name) else quoted(value.text)
    if isinstance(value, tree.Literal):
        return plainly(value.value)
    signs = (sign for sign, symbol in SIGNS.items() if symbol == value.spelling)
    return next(signs, str(value.spelling).removesuffix("2").lower())
