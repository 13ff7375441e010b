"""The grammar's kind of token for each symbol, and other languages' words for the symbols."""

from nualgol.dialects.spelling import BUS, SUB
from nualgol.values.operators import Relation

_OWN_KIND = """
    AND ARRAY BEGIN DO ELSE END EQIV EXTERNAL FOR FORMAT GO GOTO IF IMPL LABEL LIBRARY LIST NOT OWN
    PROCEDURE STEP STRING SWITCH THEN TO UNTIL VALUE WHILE
"""

KINDS = {
    **{word: word for word in _OWN_KIND.split()},
    **dict.fromkeys(("INTEGER", "REAL", "REAL2", "COMPLEX", "BOOLEAN"), "TYPE"),
    **dict.fromkeys((relation.value for relation in Relation), "RELATION"),
    **dict.fromkeys(("OR", "XOR"), "OR"),
    **dict.fromkeys(("TRUE", "FALSE"), "TRUTH"),
    **dict.fromkeys(("ALGOL", "FORTRAN", "ASSEMBLER", "SLEUTH"), "LANGUAGE"),
    # These are taken out where they belong, so the grammar has no place for them.
    **dict.fromkeys(("COMMENT", "LOCAL", "OPTION", "OFF"), "MISPLACED"),
    **{"$": "SEMI", ",": "COMMA", "=": "ASSIGN", ":": "COLON", "**": "POWER"},
    **{"(": "OPEN", ")": "CLOSE", SUB: "SUB", BUS: "BUS"},
    **{"<<": "FORMAT_OPEN", ">>": "FORMAT_CLOSE"},
    **dict.fromkeys("+-", "SIGN"),
    **dict.fromkeys(("*", "/", "//"), "TIMES"),
}

OPENERS = ("OPEN", "SUB", "FORMAT_OPEN")
CLOSERS = ("CLOSE", "BUS", "FORMAT_CLOSE")
OPERATORS = {"SIGN", "TIMES", "POWER", "RELATION", "AND", "OR", "IMPL", "EQIV", "NOT"}
DECLARATORS = {"TYPE", "STRING", "ARRAY", "SWITCH", "PROCEDURE", "FORMAT", "LIST", "EXTERNAL"}
DECLARATORS |= {"OWN"}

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
