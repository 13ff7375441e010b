"""Programs and data as editors, scanners and PDFs leave them."""

import io

import pytest
from support import command, run

from nualgol.diagnostics.messages import Run
from nualgol.syntax.cards import decode
from nualgol.syntax.data import data_cards

NU = """BEGIN INTEGER A, B$ STRING S(5)$
  READ(A, B, S)$
  WRITE(<<'A - B', I4, X1, S5, A1>>, A - B, S)
END$
"""
REPORT = """begin integer a, b;
  ininteger(0, a); ininteger(0, b);
  print("a - b ", a - b)
end
"""
DATA = "12 -3\n'IT IS'\n"


def numbered(text, form):
    return "".join(
        f"{line:72}{form.format(10 * n)}\n" for n, line in enumerate(text.splitlines(), 1)
    )


def curly(text):
    left, right = "\N{LEFT SINGLE QUOTATION MARK}", "\N{RIGHT SINGLE QUOTATION MARK}"
    for straight, pair in (("'", left + right), ('"', "“”")):
        text = text.replace(straight, pair[0], 1).replace(straight, pair[1], 1)
    return text


WAYS = {
    "marked UTF-8": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "unmarked UTF-16": lambda text: text.encode("utf-16-le"),
    "unmarked big-endian UTF-16": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: curly(text).replace(" ", "\xa0").encode("cp1252"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "form feeds": lambda text: ("\f" + text.replace("\n", "\n\f\n", 1)).encode(),
    "Ctrl-Z": lambda text: (text + "\x1a\r\n").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "pasted": lambda text: curly(text).replace("-", "\N{MINUS SIGN}").replace(" ", "\xa0").encode(),
    "named sequence": lambda text: numbered(text, "DECK{:04}").encode(),
    "plain sequence": lambda text: numbered(text, "{:08}").encode(),
}


@pytest.mark.parametrize("save", WAYS.values(), ids=WAYS)
@pytest.mark.parametrize(
    ("program", "output"), [(NU, "A - B  15 IT IS\n"), (REPORT, "a - b 15 \n")]
)
def test_the_result_is_that_of_the_clean_file(save, program, output):
    data = DATA.replace(" -3\n", "\n-3 ")
    assert run(decode(save(program)), data_cards(io.BytesIO(save(data)))) == (output, [])


def test_from_a_path_and_from_a_pipe(tmp_path):
    (tmp_path / "data").write_bytes(WAYS["UTF-16"](DATA))
    assert (
        command("-", "--cards", tmp_path / "data", cards="\ufeff" + REPORT).stdout == "a - b 15 \n"
    )


def test_a_form_feed_parts_two_numbers():
    assert run(REPORT, "5\f2") == ("a - b 3 \n", [])


def test_a_lone_number_after_column_72_is_data_with_a_warning():
    output, (warning,) = run(REPORT, [f"{'12':72}      10"])
    assert (output, warning.kind) == ("a - b 2 \n", Run.SEQUENCE_NUMBER)


@pytest.mark.parametrize(
    ("card", "advice"), [("1O 2", "a 0 or a 1"), ("l2 2", "a 0 or a 1"), ("1\u041e 2", "CYRILLIC")]
)
def test_the_slips_of_a_scanner_in_data(card, advice):
    assert advice in run(NU, [card]).diagnostics[0].hint
