"""How NU ALGOL spells its basic symbols, and how other languages spell the same things.

A token's kind is its reserved word, or one of the names below.
"""

from collections.abc import Collection

from nualgol.dialects import Dialect, Scanner
from nualgol.values.operators import Relation

PUNCTUATION = {
    "$": "SEMI",
    ";": "SEMI",
    ",": "COMMA",
    "(": "OPEN",
    "[": "OPEN",
    ")": "CLOSE",
    "]": "CLOSE",
    "=": "ASSIGN",
    ":=": "ASSIGN",
    ":": "COLON",
    "..": "COLON",
    "+": "SIGN",
    "-": "SIGN",
    "*": "TIMES",
    "/": "TIMES",
    "//": "TIMES",
    "**": "POWER",
    "<<": "FORMAT_OPEN",
    ">>": "FORMAT_CLOSE",
}

_REPORT_WORDS = """
    ARRAY BEGIN BOOLEAN COMMENT DO ELSE END FALSE FOR GOTO IF INTEGER LABEL NOT OWN PROCEDURE REAL
    STEP STRING SWITCH THEN TRUE UNTIL VALUE WHILE
"""
REPORT_WORDS = _REPORT_WORDS.split()

_OWN_KIND = """
    AND ARRAY BEGIN DO ELSE END EQIV EXTERNAL FOR FORMAT GO GOTO IF IMPL LABEL LIBRARY LIST NOT
    PROCEDURE STEP STRING SWITCH THEN TO UNTIL VALUE WHILE
"""

RESERVED = {
    **{word: word for word in _OWN_KIND.split()},
    **dict.fromkeys(("INTEGER", "REAL", "REAL2", "COMPLEX", "BOOLEAN"), "TYPE"),
    **dict.fromkeys((relation.value for relation in Relation), "RELATION"),
    **dict.fromkeys(("OR", "XOR"), "OR"),
    **dict.fromkeys(("TRUE", "FALSE"), "TRUTH"),
    **dict.fromkeys(("ALGOL", "FORTRAN", "ASSEMBLER", "SLEUTH"), "LANGUAGE"),
    # These are taken out where they belong, so the grammar has no place for them.
    **dict.fromkeys(("COMMENT", "LOCAL", "OPTION", "OFF"), "MISPLACED"),
}


def reserved_in(dialect: Dialect) -> Collection[str]:
    """The keywords, in capitals."""
    return RESERVED if dialect.scanner is Scanner.FIELDATA else REPORT_WORDS


def keywords_of(dialect: Dialect) -> list[str]:
    """The keywords, in the case in which they are usually written."""
    return [dialect.folded(word.lower()) for word in reserved_in(dialect)]


SUB, BUS = "(/", "/)"
"""The square brackets of the Reports' dialect, which are not its parentheses."""

KINDS = RESERVED | PUNCTUATION | {SUB: "SUB", BUS: "BUS", "OWN": "OWN"}

DECLARATORS = {"TYPE", "STRING", "ARRAY", "SWITCH", "PROCEDURE", "FORMAT", "LIST", "EXTERNAL"}
DECLARATORS |= {"OWN"}

FOREIGN_SIGNS = {
    "<": "LSS",
    "<=": "LEQ",
    "≤": "LEQ",
    ">": "GTR",
    ">=": "GEQ",
    "≥": "GEQ",
    "==": "EQL",
    "<>": "NEQ",
    "!=": "NEQ",
    "≠": "NEQ",
    "&": "AND",
    "&&": "AND",
    "∧": "AND",
    "|": "OR",
    "||": "OR",
    "\N{LOGICAL OR}": "OR",
    "¬": "NOT",
    "^": "**",
    "↑": "**",
    "\N{MULTIPLICATION SIGN}": "*",
    "÷": "//",
    "{": "BEGIN",
    "}": "END",
}

FOREIGN_WORDS = {
    "INT": "INTEGER",
    "LONG": "INTEGER",
    "BOOL": "BOOLEAN",
    "LOGICAL": "BOOLEAN",
    "FLOAT": "REAL",
    "DOUBLE": "REAL2",
    "PROC": "PROCEDURE",
    "FUNCTION": "PROCEDURE",
    "DIV": "//",
    "EQUIV": "EQIV",
    "BY": "STEP",
    "LT": "LSS",
    "LESS": "LSS",
    "LE": "LEQ",
    "EQ": "EQL",
    "EQUAL": "EQL",
    "GE": "GEQ",
    "GT": "GTR",
    "GREATER": "GTR",
    "NE": "NEQ",
}
