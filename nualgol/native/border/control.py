"""The words through which the two tiers talk, and the shape of every native entry.

An entry takes a frame, one more argument and its own slot, and gives a pair of words.
"""

from nualgol.checked.layout import MOST_DIMENSIONS, MOST_SIZES

FAILED = -(1 << 31)
"""In the second word, which no value has there: an error or a jump is on its way out."""
RETRY = FAILED + 1
"""Likewise: the entry that was missing has just been compiled."""

# The control block
STACK_LIMIT = 0
"""Native code asks the host when its stack is below this. TICK makes it ask at once."""
HOST_STACK, NATIVE_STACK = 1, 5
"""Where each tier's stack is free, while the other runs. Its three bounds follow, for Windows."""
LABEL = NATIVE_STACK + 4
"""The number of the label that a jump is going to, or 0 if the failure is an error."""
LABEL_FRAME, REQUEST, FRAME = range(LABEL + 1, LABEL + 4)
"""The last two are what the host is asked to do, and in which frame."""
EXCEPTION = FRAME + 1
"""Three words: the type, value and traceback of a Python exception that left the callback."""
RESULT = EXCEPTION + 3
OPERANDS = RESULT + 2
"""Two words each, with room for all the bounds of an array."""
RUNS = OPERANDS + 4 * MOST_DIMENSIONS
"""The length of CHAIN."""
OMITTED = RUNS + 1
"""The calls that were dropped from the middle of CHAIN."""
CHAIN = OMITTED + 1
"""The sites that an error has left, each with the number of times in a row."""
MOST_RUNS = 32
_TEXT = CHAIN + 2 * MOST_RUNS
OUTPUT_KEY, INPUT_KEY = range(_TEXT, _TEXT + 2)
"""Which channel each buffer stands for, or 0 if native code must not use it."""
OUTPUT_END, OUTPUT_COLUMN, OUTPUT_WIDTH = range(_TEXT + 2, _TEXT + 5)
"""The width of a channel's lines is 0 while the evaluator has a list open."""
INPUT_AT, INPUT_END, INPUT_IS_PLAIN = range(_TEXT + 5, _TEXT + 8)
"""Two positions, and whether no number between them deserves a warning."""
DIGITS, POWER, FORM, DROPPED = range(_TEXT + 8, _TEXT + 12)
"""Of the number that was scanned last. The sum of the digits that it had no room for comes last."""
LIST, LIST_VALUES, LIST_FRAME, LIST_CHANNEL = range(_TEXT + 12, _TEXT + 16)
"""The plan of the list that is open under a format of Knuth's, or 0, and how far it has come."""
SIZES = _TEXT + 16
"""Those that the format of a READ or WRITE computes."""
CHOSEN = SIZES + MOST_SIZES
"""Five words: the operands of the WRITE under way."""
WRITE, WRITE_IS_LEFT, VALUE_IS_DUE = range(CHOSEN + 5, CHOSEN + 8)
"""Its number, whether a failure has ended it, and whether it is computing a value."""
RECORDS, RECORDED_WORDS, RENDER = range(CHOSEN + 8, CHOSEN + 11)
"""How many values it has recorded, the words that they take apart from that, and the address of the
function that fills its templates."""
WORDS = RENDER + 1

TICK = -1
"""Without its sign, it is above every stack."""

# Each number of the runtime has two slots in the table of entries.
VALUE, PLACE = 0, 1
SLOTS_A_NUMBER = 2
