"""Habits from Python, C, Pascal and BASIC each give one error, with the hint in slips.txt.

An entry there has the file's name or "prompt", the text, and on the next line the hint.
"""

import pytest
from support import ROOT

from nualgol import CompileError, Interpreter, run

SLIPS = (ROOT / "tests" / "syntax" / "slips.txt").read_text("utf-8").strip().split("\n\n")


@pytest.mark.parametrize("slip", SLIPS, ids=lambda slip: slip.partition("\n")[0][-50:])
def test_one_error_gives_the_algol_form(slip):
    line, hint = slip.split("\n  ")
    place, _, text = line.replace("⏎", "\n").partition(": ")
    with pytest.raises(CompileError) as caught:
        Interpreter().execute(text) if place == "prompt" else run(text, name=place)
    assert [each.hint for each in caught.value.diagnostics if each.is_error] == [hint]


@pytest.mark.parametrize(
    ("text", "warnings"),
    [
        ('"BEGIN" "PROCEDURE" P; "BEGIN" "END"\n "PROCEDURE" Q; P "END"', 1),
        ("begin procedure p; begin end real procedure q(x); print(1) end", 1),
        ("BEGIN PROCEDURE P$ BEGIN END PROCEDURE Q$ P END", 1),
        ("begin procedure p; begin end procedure p; print(1) end", 0),
        ("begin procedure p; begin end of the procedure; print(1) end", 0),
        ("BEGIN PROCEDURE P$ BEGIN END PROCEDURE P$ P END", 0),
        ('"BEGIN" PRINT(.12345\n      678) "END"', 0),
    ],
)
def test_a_comment_that_swallows_a_heading_and_what_only_looks_like_one(text, warnings):
    assert len(run(text).warnings) == warnings


@pytest.mark.parametrize(
    ("line", "is_code"),
    [
        ("show", True),
        ("put (1, 2)", True),
        ("goto done", True),
        ("again: go to done", True),
        ("put", False),
        ("show (the result)", False),
        ("loop (outer)", False),
        ("go to the next one", False),
        ("note: all is well", False),
    ],
)
def test_a_call_or_a_jump_on_the_line_after_an_end_gets_a_warning(line, is_code):
    text = f"""begin procedure show; print(1); procedure put(a, b); real a, b; print(a, b);
      begin print(0) end
      {line};
      done: end"""
    expected = ["this is only a comment, since no ; follows the end"] * is_code
    assert [each.hint for each in run(text).warnings] == expected


def test_a_letter_after_a_decimal_point_gets_its_error_and_no_warning():
    with pytest.raises(CompileError) as caught:
        run("begin print(1.O5) end")
    hints = [each.hint for each in caught.value.diagnostics]
    assert hints == ["a letter stands where a 0 or a 1 may be meant"]
