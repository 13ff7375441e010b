import io

import pytest
from support import run

from nualgol.diagnostics.messages import Compile
from nualgol.syntax import cards, data

LINES = ["BEGIN INTEGER I$", "I = 6 *", "7$ WRITE(I)", "END$"]


def numbered(lines):
    return [f"{line:72}DECK{10 * n:04}" for n, line in enumerate(lines)]


def kinds(outcome):
    return [each.kind for each in outcome.diagnostics]


def test_sequence_numbers_are_passed_over():
    assert run("\n".join(numbered(LINES))) == ("          42\n", [])


def test_other_text_among_sequence_numbers_is_not_dropped_in_silence():
    outcome = run("\n".join([*numbered(LINES[:3]), f"{'':72}$ WRITE(I + 1)", "END"]))
    assert outcome.output.split() == ["42"]
    assert kinds(outcome) == [Compile.COLUMNS_IGNORED]


def test_a_wide_line_is_read_whole():
    assert run(f"{'BEGIN WRITE(1)':80}$ WRITE(2)\nEND").output.split() == ["1", "2"]


def test_72_columns_are_tried_when_whole_lines_fail():
    text = "\n".join([LINES[0], f"{LINES[1]:72}* NOTE *", *LINES[2:]])
    assert run(text).output.split() == ["42"]
    assert kinds(run(text)) == [Compile.COLUMNS_IGNORED]
    assert run(text, columns="72") == ("          42\n", [])
    assert run(text, columns="all").output == ""


def test_a_wide_line_with_an_error_is_not_cut_to_make_it_compile():
    outcome = run(f"{'BEGIN WRITE(1)$':80}WRITE(OOPS) END")
    assert (outcome.output, kinds(outcome)) == ("", [Compile.MISSING_DECLARATION])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(encoding, line_end):
    program = line_end.join(["COMMENT BLÅBÆR$", *LINES]) + "\x1a"
    assert run(cards.decode(program.encode(encoding))) == ("          42\n", [])
    deck = f"1\t2{line_end}{line_end}3".encode(encoding)
    assert list(data.data_cards(io.BytesIO(deck))) == ["1\t2", "", "3"]
