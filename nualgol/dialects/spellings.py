"""The two spellings that the dialects start from: NU ALGOL's, and that of the Reports."""

from nualgol.dialects import stropping
from nualgol.dialects.spelling import BUS, SUB, Spelling, StringForm
from nualgol.dialects.stropping import DOUBLE_QUOTES, QUOTATION_MARKS, SINGLE_QUOTES


def _words(symbols: str) -> dict[str, str]:
    return {each.lower(): each for each in symbols.split()}


def _table(spellings: dict[str, str]) -> dict[str, str]:
    """The symbol of each way of writing it, from the ways of each symbol."""
    return {each: symbol for symbol, written in spellings.items() for each in written.split()}


def _bracketed(quotes: str) -> StringForm:
    return StringForm(rf"[{quotes}]\([{quotes}]", rf"[{quotes}]\)[{quotes}]", nests=True)


_COMMON_WORDS = """
    ARRAY BEGIN BOOLEAN COMMENT DO ELSE END FALSE FOR GOTO IF INTEGER LABEL NOT PROCEDURE REAL
    STEP STRING SWITCH THEN TRUE UNTIL VALUE WHILE
"""

FIELDATA = Spelling(
    keywords=_words(
        f"""{_COMMON_WORDS} ALGOL AND ASSEMBLER COMPLEX EQIV EQL EXTERNAL FORMAT FORTRAN GEQ GO GTR
        IMPL LEQ LIBRARY LIST LOCAL LSS NEQ OFF OPTION OR REAL2 SLEUTH TO XOR"""
    ),
    significant_characters=12,
    ignores_case=True,
    signs={
        **{each: each for each in "$ , ( ) = : + - * / // ** << >>".split()},  # noqa: SIM905
        **_table({"$": ";", "(": "[", ")": "]", "=": ":=", ":": ".."}),
    },
    foreign_signs=_table(
        {
            **{"LSS": "<", "LEQ": "<= ≤ ≦", "GTR": ">", "GEQ": ">= ≥ ≧", "EQL": "=="},
            **{"NEQ": "<> != ≠", "NOT": "¬", "AND": "& && ∧ ⋀", "BEGIN": "{", "END": "}"},
            "OR": "| || \N{LOGICAL OR} \N{N-ARY LOGICAL OR}",
            **{"**": "^ ↑", "*": "\N{MULTIPLICATION SIGN}", "//": "÷"},
        }
    ),
    has_square_subscripts=False,
    strings_fill_cards=True,
    becomes="=",
    separator="$",
    ten="&",
)

REPORTS = Spelling(
    keywords=_words(f"{_COMMON_WORDS} OWN"),
    marks=(
        *(stropping.APOSTROPHES, QUOTATION_MARKS, stropping.UNDERLINES, stropping.UNDERSCORES),
        *(stropping.LEADING_UNDERSCORE, stropping.LEADING_MARK),
    ),
    marked_words={**_words("GO TO CODE EOP"), "/": "//", "**": "**", "<": SUB, ">": BUS},
    operator_words=_table(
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
    ),
    has_looser_rules=True,
    signs=_table(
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
            "LEQ": "<= =< ≤ ⩽ ≦ _< <\u0332",
            "EQL": "=",
            "GEQ": ">= ≥ ⩾ ≧ _> >\u0332",
            "GTR": ">",
            "NEQ": "!= ^= <> ≠ ¬= ~= |= /= =\u0338",
            "NOT": "! ¬ ~",
            "AND": "& && ∧ ⋀ /\\",
            "OR": "| || \N{LOGICAL OR} \N{N-ARY LOGICAL OR} \\/",
            "IMPL": "-> => ⊃ → _¬ ¬\u0332",
            "EQIV": "== ≡ _= =\u0332",
        }
    ),
    signs_before_an_operand={"^": "NOT"},
    signs_after_an_operand={"!": "OR"},
    has_square_subscripts=True,
    tens=("#", "⏨", "@", "₁₀", f"[{SINGLE_QUOTES}]10[{SINGLE_QUOTES}]"),
    strings=(
        _bracketed(DOUBLE_QUOTES)._replace(needs=QUOTATION_MARKS),
        _bracketed(SINGLE_QUOTES),
        StringForm('"', '"', has_escapes=True),
        StringForm("[“”]", f"[{DOUBLE_QUOTES}]", has_escapes=True),
        StringForm(
            "[`\N{LEFT SINGLE QUOTATION MARK}]",
            "['\N{RIGHT SINGLE QUOTATION MARK}]",
            has_escapes=True,
            nests=True,
        ),
        StringForm("'", "'", has_escapes=True),
        StringForm(r"\|<|≮", r"\|>|≯", nests=True),
    ),
    string_quotes=SINGLE_QUOTES + DOUBLE_QUOTES + "`|≮",
    first_line=r"\s*#lang algol60\b",
    becomes=":=",
    separator=";",
    ten="e",
    hint_symbols={
        **{"&": "e", "&&": "e", "$": ";", "//": "div", "**": "^"},
        **{"EQIV": "equiv", "XOR": "not and equiv"},
        **{name: name.lower() for name in ("SQRT", "LN", "EXP", "ARCSIN", "ARCCOS", "MOD")},
        **{"LSS": "<", "LEQ": "<=", "EQL": "=", "GEQ": ">=", "GTR": ">", "NEQ": "!="},
    },
)
