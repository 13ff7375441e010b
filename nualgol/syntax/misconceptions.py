"""How a faulty statement's tokens start, and what its author most likely did not know."""

from nualgol.dialects import Dialect
from nualgol.syntax.parser import NO_STRING_VARIABLES

_ANYWHERE = [
    (r"LABEL NAME\S* (COMMA NAME\S* )*SEMI", "labels need no declaration"),
    (r"NAME:REPEAT \S+ ", "there is no REPEAT statement; use FOR with WHILE, or a label and GO TO"),
    (r"NAME\S* ASSIGN (SIGN )?NUMBER COMMA NUMBER ", "a number has a decimal point, not a comma"),
    (r"VALUE ", "a value part belongs right after a procedure's heading"),
    (r"(.* )?PROCEDURE NAME\S* OPEN (TYPE|STRING|ARRAY|VALUE) ",
     "a heading lists only the names, and their types follow it: P(X)$ REAL X$"),
    (r"(.* )?NAME\S* OPEN CLOSE ", "with no parameters, leave out the parentheses too"),
    (r"(.* )?(NAME\S*|NUMBER|CLOSE|BUS) NAME:MOD ", "MOD is a function: MOD(A, B)"),
    (r"(.* )?(SIGN|TIMES|POWER|RELATION|AND|OR|NOT) IF ",
     "an IF expression that is an operand must stand in parentheses"),
]  # fmt: skip


def of(dialect: Dialect) -> list[tuple[str, str]]:
    """Each pattern with its hint, in the order in which to try them."""
    spelling, case = dialect.spelling, dialect.folded
    becomes, array = spelling.becomes, dialect.subscripted("a", "1:10")
    loop = (
        "FOR V = start STEP step UNTIL limit DO, or FOR V = (start, step, limit) DO"
        if dialect.has_bracketed_lists
        else "for v := start step 1 until limit do"
    )
    own = f"{dialect.short_title} has no OWN variables; declare the variable in an enclosing block"
    rows = [
        (not dialect.has_own, r"NAME:OWN ", own),
        (True, r"WHILE ", f"there is no {case('while')} statement; "
         f"write {case('for v')} {becomes} value {case('while')} condition {case('do')}"),
        (dialect.has_bracketed_lists, r"NAME:(WRITE|READ) (NAME\S*|NUMBER|TEXT) ",
         "the parameters stand in parentheses"),
        (True, r"NAME\S* (SIGN|TIMES) (ASSIGN|RELATION) ",
         f"there is no such shorthand; write {case(f's {becomes} s + 1')}"),
        (True, r"TYPE NAME\S* (OPEN|SUB) ",
         f"an array is declared with the word {case(f'array: integer array {array}')}"),
        (not dialect.has_numeric_labels, r"NUMBER COLON ", "a label is a name, not a number"),
        (not dialect.has_string_variables, r"STRING NAME\S* (COMMA NAME\S* )*SEMI",
         NO_STRING_VARIABLES),
        *((True, *each) for each in _ANYWHERE),
        (True, r"(.* )?FOR \S* ASSIGN (?!.*STEP).*\b(TO|UNTIL) ", f"write {loop}"),
        (dialect.has_bracketed_lists, r"(?!.*PROCEDURE).* CLOSE (NAME\S* )+COLON OPEN ",
         "in a call only a comma may separate the parameters"),
        (not dialect.has_bracketed_lists,
         r"(.* )?NAME\S* OPEN .*CLOSE (NAME\S* )+(COLON|NAME\S*) OPEN ",
         "between two parameters stands a comma, or ) letters: ("),
    ]  # fmt: skip
    return [(pattern, hint) for applies, pattern, hint in rows if applies]
