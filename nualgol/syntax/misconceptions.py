"""How a faulty statement's tokens start, and what its author most likely did not know."""

from nualgol.dialects import Scanner
from nualgol.syntax.parser import NO_STRING_VARIABLES

SHARED = [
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

_IN_FIELDATA = [
    (r"NAME:OWN ", "NU ALGOL has no OWN variables; declare the variable in an enclosing block"),
    (r"WHILE ", "there is no WHILE statement; write FOR V = value WHILE condition DO"),
    (r"NAME:(WRITE|READ) (NAME\S*|NUMBER|TEXT) ", "the parameters stand in parentheses"),
    (r"NAME\S* (SIGN|TIMES) ASSIGN ", "there is no such shorthand; write S = S + 1"),
    (r"TYPE NAME\S* OPEN ", "an array is declared with the word ARRAY: INTEGER ARRAY A(1:10)"),
    (r"NUMBER COLON ", "a label is a name, not a number"),
    *SHARED,
    (r"(.* )?FOR \S* ASSIGN (?!.*STEP).*(TO|UNTIL) ",
     "write FOR V = start STEP step UNTIL limit DO, or FOR V = (start, step, limit) DO"),
    (r"(?!.*PROCEDURE).* CLOSE (NAME\S* )+COLON OPEN ",
     "in a call only a comma may separate the parameters"),
]  # fmt: skip

_WITH_STROPPING = [
    (r"WHILE ", "there is no while statement; write for v := value while condition do"),
    (r"NAME\S* (SIGN|TIMES) RELATION ", "there is no such shorthand; write s := s + 1"),
    (r"TYPE NAME\S* (OPEN|SUB) ",
     "an array is declared with the word array: integer array a[1:10]"),
    (r"STRING NAME\S* (COMMA NAME\S* )*SEMI", NO_STRING_VARIABLES),
    *SHARED,
    (r"(.* )?FOR \S* ASSIGN (?!.*STEP).*(NAME:TO|UNTIL) ",
     "write for v := start step 1 until limit do"),
    (r"(.* )?NAME\S* OPEN .*CLOSE (NAME\S* )+(COLON|NAME\S*) OPEN ",
     "between two parameters stands a comma, or ) letters: ("),
]  # fmt: skip

BY_SCANNER = {Scanner.FIELDATA: _IN_FIELDATA, Scanner.STROPPING: _WITH_STROPPING}
