"""Where things lie in the core.

The main program's frame is at address 0, so a global's offset is its address. Each call pushes
one frame, which holds the parameters and the variables of every block in the procedure's body.
Arrays and the characters of strings are pushed above the frame when their block is entered.
"""

from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, STRING

# Addresses below 0o200 name the processor's control registers.
STACK_TOP = 0o200
"""The word that holds the first free address."""
SCRATCH = 0o201
"""Two words where a value that is in no variable passes to or from a file."""
LIBRARY_CALL = 0o203
"""The number of the place from which the program last called the standard library."""
SPARE_FRAME = range(0o400, 0o1000)
"""For what is typed at the debugger when the stack is full."""
FIRST_GLOBAL = 0o1000
FIRST_PAST_CODE = 0o40000
"""With machine code, variables start here as on the 1108, so that a stray small address is seen."""

# A procedure's frame
STATIC_LINK = 0
RESULT = 1

WORDS = {INTEGER: 1, REAL: 1, BOOLEAN: 1, REAL2: 2, COMPLEX: 2, STRING: 2}
"""The size of a simple variable. That of a string holds its character address and its length."""

REFERENCE_WORDS = 2
"""A name parameter, label, switch, procedure, format or list: its number, and its frame."""

FOUND_TEMPORARY = 2
PASSED_VALUE = 4
NEED_FLAG = 2
PASSING_WORDS = 6
"""A parameter by reference, value-result or need starts with a reference. After that come room for
an expression's value or else whether the need has been met, and then the procedure's own value."""

UNSET = {INTEGER: -1, BOOLEAN: -1, REAL: 0o123 << 27, COMPLEX: 0o123 << 27, REAL2: 0o123 << 24}
"""First words that no assignment stores: a minus zero, or a zero fraction with a characteristic."""

REACH_COPY = 2
REACH_WORDS = 4
"""An argument by address: the address, the words from there on, and room for a value's copy."""

ARRAY_WORDS = 1
"""An array variable holds the address of a descriptor, whose words follow."""

# Addresses and strides count characters in a string array, and words in any other.
FIRST_ELEMENT = 0
ELEMENT_COUNT = 1
STRIDE = 2
STRING_LENGTH = 3
SLACK = 4
"""The spare words on either side, which an unchecked subscript may reach."""
MAIN_OFFSET = 5
MAIN_LENGTH = 6
"""Of a string array: where its strings start within their main strings, and how long those are."""
RANK = 7
DIMENSIONS = 8
"""From here on, each dimension's lower bound and extent. The first subscript varies fastest."""

MOST_DIMENSIONS = 32
MOST_SIZES = 6
"""That a format may compute, if native code is to follow it."""
