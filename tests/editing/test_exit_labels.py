"""Every cell of the tables in section 8.5: what happens with none, one, two and three labels."""

import pytest
from support import run

MARKS = "WRITE(FILE(1), KEY(1), 1, {})$ REWIND(FILE(1))$"
FILL = "BEGIN ARRAY A(1:11010046)$ WRITE(FILE(1), A)$ WRITE(FILE(1), A) END$"
DAMAGED = "damaged"

# An event, and for each number of labels the label taken or the number of the error.
EVENTS = {
    "cards: EOF": ("READ(I{})", ["@EOF"], [21, "A", "A", "A"]),
    "cards: end": ("READ(I{})", [], [21, "A", "B", "B"]),
    "cards: error": ("READ(I{})", ["X"], [18, 18, 18, "C"]),
    "ACARDS: EOF": ("WRITE(ACARDS(1), '@EOF')$ READ(ACARDS(1), I{})", [], [21, "A", "A", "A"]),
    "ACARDS: end": ("READ(ACARDS(1), I{})", [], [21, "A", "B", "B"]),
    "ACARDS: error": ("WRITE(ACARDS(1), 'X')$ READ(ACARDS(1), I{})", [], [18, 18, 18, "C"]),
    "READ: EOF": (MARKS.format("EOF") + "READ(FILE(1), FILE(1), I{})", [], [24, "A", "A", "A"]),
    "READ: EOI": (MARKS.format("EOI") + "READ(FILE(1), FILE(1), I{})", [], [24, "A", "B", "B"]),
    "READ: end": ("READ(FILE(1), I{})", [], [24, "A", "B", "B"]),
    "READ: short": (MARKS.format("EOI") + "READ(FILE(1), I, I{})", [], [33, 33, 33, "C"]),
    "READ: checksum": ("READ(FILE('S'), I{})", DAMAGED, [29, 29, 29, "C"]),
    "indexed READ: limit": ("READ(DRUM(20000), I{})", [], [30, "A", "B", "B"]),
    "indexed READ: negative": ("READ(FILE(1, -1), I{})", [], [30, "A", "B", "B"]),
    "indexed READ: error": ("READ(FILE('I', 0), I{})", DAMAGED, [29, 29, 29, "C"]),
    "indexed WRITE: limit": ("WRITE(FILE(1, 22020096), 1{})", [], [30, "A", 31, 31]),
    "indexed WRITE: error": ("WRITE(FILE('I', 0), 1{})", DAMAGED, [29, "A", 31, 31]),
    "CORE: error": ("READ(CORE('X'), <<A,I1>>, I{})", [], [38, 38, 38, "C"]),
    "WRITE: full": (FILL + "WRITE(FILE(1), 1{})", [], [30, "A"]),
    "KEY: EOF": (MARKS.format("EOF") + "POSITION(FILE(1), KEY(2){})", [], [32, "A", "A", "A"]),
    "KEY: EOI": (MARKS.format("EOI") + "POSITION(FILE(1), KEY(2){})", [], [32, "A", "B", "B"]),
    "KEY: end": (MARKS.format("2") + "POSITION(FILE(1), KEY(2){})", [], [32, 32, 32, "C"]),
    "count: EOF": (MARKS.format("EOF") + "POSITION(FILE(1), 2{})", [], [32, "A", "A", "A"]),
    "count: EOI": (MARKS.format("EOI") + "POSITION(FILE(1), 2{})", [], [32, "A", "B", "B"]),
    "count: start": (MARKS.format("2") + "POSITION(FILE(1), -1{})", [], [32, 32, 32, "C"]),
    "count: checksum": ("POSITION(FILE('S'), 1{})", DAMAGED, [29, 29, 29, "C"]),
    "EOF: EOI": (MARKS.format("EOF(1), EOI") + "POSITION(FILE(1), EOF{})", [], [32, "A", "B", "B"]),
    "EOF: end": (MARKS.format("EOF(1)") + "POSITION(FILE(1), EOF{})", [], [32, 32, 32, "C"]),
    "EOI: end": (MARKS.format("EOF") + "POSITION(FILE(1), EOI{})", [], [32, 32, 32, "C"]),
}
CELLS = [
    pytest.param(statement, cards, labels, outcome, id=f"{name}, {labels} labels")
    for name, (statement, cards, outcomes) in EVENTS.items()
    for labels, outcome in enumerate(outcomes)
]


def damaged_files(folder):
    bindings = {name: folder / name for name in "SI"}
    run("BEGIN WRITE(FILE('S'), 1, FILE('I', 0), 1) END", files=bindings)
    for name in bindings:
        data = bytearray((folder / name).read_bytes())
        data[52] ^= 1
        (folder / name).write_bytes(data)
    return bindings


@pytest.mark.parametrize(("statement", "cards", "labels", "outcome"), CELLS)
def test_cell(statement, cards, labels, outcome, tmp_path):
    exits = "".join(f", {each}" for each in "ABC"[:labels])
    program = f"""BEGIN INTEGER I$ {statement.format(exits)}$
    WRITE('NONE')$ GO TO E$
    A: WRITE('A')$ GO TO E$ B: WRITE('B')$ GO TO E$ C: WRITE('C')$ E: END"""
    bindings = damaged_files(tmp_path) if cards is DAMAGED else {}
    output, diagnostics = run(program, cards, columns="all", files=bindings)
    numbers = [each.number for each in diagnostics if each.number not in (None, 93)]
    assert output.split() + numbers == [outcome]
