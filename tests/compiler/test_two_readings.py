"""A textbook program that compiles as NU ALGOL is warned only where the two differ."""

import pytest
from support import run

from nualgol.diagnostics.messages import Compile

NOISY = "Boolean procedure f; begin write(1); f := true end;"
DIFFERENCES = {
    "n": "integer n; integer procedure f(N); integer N; f := N * n; n := 5; write(f(3))",
    "7 / 2": "integer i; for i := 1 step 1 until 7 / 2 do write(i)",
    "7 ** 11": "integer i; i := 7 ** 11; write(i)",
    "accumulatorone1": """integer accumulatorone1; accumulatorone1 := 1;
        begin integer accumulatorone2; accumulatorone2 := 2; write(accumulatorone1) end""",
    "f": f"{NOISY} if false and f then write(2)",
    "write": "comment costs 5$ write(5); write(1)",
}


@pytest.mark.parametrize(("place", "body"), DIFFERENCES.items(), ids=DIFFERENCES)
def test_one_warning_stands_where_they_differ(place, body):
    text = f"begin {body} end"
    output, found = run(text)
    (warning,) = [each for each in found if each.kind is Compile.OTHER_READING]
    assert warning.span.text == place
    assert "--dialect report" in warning.hint
    assert output == run(text, dialect="nu").output
    assert output.split() != run(text, dialect="report").output.split()


@pytest.mark.parametrize(
    "text",
    [
        "begin integer i; for i := 1 step 1 until 3 do write(i) end",
        "begin integer i; i := 2 ** 10; write(i) end",
        "begin Boolean procedure f; f := true; if false and f then write(2) end",
        "begin integer i$ for i = 1 step 1 until 7 / 2 do write(i) end",
        "BEGIN INTEGER I; FOR I := 1 STEP 1 UNTIL 7 / 2 DO WRITE(I) END",
    ],
)
def test_nothing_is_said_if_they_agree_or_it_is_plainly_nu_algol(text):
    assert Compile.OTHER_READING not in [each.kind for each in run(text).diagnostics]
