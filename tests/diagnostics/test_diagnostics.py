import random
import re

import pytest
from support import ROOT, compile_program, run

from nualgol.compiler.pipeline import MOST_ERRORS, Reading
from nualgol.diagnostics.diagnostic import Severity
from nualgol.diagnostics.render import render
from nualgol.errors import CompileError


def rendered(text, cards=()):
    return "".join(map(render, run(text, cards).diagnostics))


def test_a_compile_error_shows_place_line_underline_and_hint():
    assert rendered("BEGIN INTEGER TOTAL$\n\tTOTL = 1\nEND") == (
        "test.alg:2:2: error 24: Missing declaration of TOTL\n"
        "    2 |         TOTL = 1\n"
        "      |         ^^^^\n"
        "  hint: did you mean TOTAL, declared at line 1?\n"
    )


def test_a_run_time_error_shows_the_chain_of_calls():
    program = """BEGIN INTEGER ARRAY A(1:3)$
PROCEDURE P(N, X)$ VALUE N$ INTEGER N, X$
  IF N GTR 0 THEN P(N - 1, X) ELSE WRITE(X)$
P(1000, A(4))
END"""
    assert rendered(program).splitlines()[3:] == [
        "  hint: A(4) is outside A(1:3)",
        "  in name parameter X, used at test.alg:3:42",
        "  in P, called at test.alg:3:19 (1,000 times)",
        "  in P, called at test.alg:4:1",
    ]


def test_a_long_chain_keeps_its_two_ends():
    program = """BEGIN INTEGER N$
PROCEDURE P$ BEGIN N = N + 1$ IF N LSS 500 THEN Q ELSE N = N // (N - N) END$
PROCEDURE Q$ P$
P END"""
    calls = rendered(program).splitlines()[4:]
    assert len(calls) == 10
    assert calls[6] == "  ... 990 more ..."
    assert calls[-1] == "  in P, called at test.alg:4:1"


def test_a_faulty_card_is_shown_with_its_column():
    assert rendered("BEGIN INTEGER I$ READ(I, I, I) END", ["1", "22 3X3"]).splitlines()[3:] == [
        "  hint: 3X3 is not a number",
        "  note: data card 2, column 4",
        "      | 22 3X3",
        "      |    ^^^",
    ]


def test_an_unclosed_begin_is_found_by_its_indentation():
    program = "BEGIN\n  BEGIN\n    BEGIN\n    END$\n  BEGIN\n  END\nEND"
    (warning,) = run(program).diagnostics
    assert (warning.number, warning.span.line) == (19, 2)


def test_source_text_cannot_steer_the_terminal():
    assert "\x1b" not in rendered("BEGIN WRITE('\x1b[2J') END")


def test_a_long_line_is_cut_around_the_error():
    _, line, underline, _ = rendered(f"BEGIN {' ' * 500}OOPS{' ' * 500}END").splitlines()
    assert len(line) < 140
    assert line.index("OOPS") == underline.index("^^^^")


def test_errors_stop_at_a_stated_number():
    diagnostics = run("BEGIN BOOLEAN B$\n" + "B = 1$\n" * 300 + "END").diagnostics
    assert [each.number for each in diagnostics] == [36] * MOST_ERRORS + [22]


def mutants(text, randomness, count):
    """The program with one symbol dropped, doubled or replaced."""
    text = re.sub(r"COMMENT[^$]*\$", "", text)
    symbols = list(re.finditer(r"\w+|<<|>>|\S", text))
    for _ in range(count):
        victim = randomness.choice(symbols)
        new = randomness.choice(["", "", f"{victim[0]} {victim[0]}", randomness.choice(symbols)[0]])
        yield f"{text[: victim.start()]} {new} {text[victim.end() :]}"


def count_errors(text):
    try:
        compile_program(text, "mutant.alg", Reading("all", "nu"))
    except CompileError as error:
        assert all(render(each) and each.hint for each in error.diagnostics)
        return sum(each.severity is Severity.ERROR for each in error.diagnostics)
    return 0


@pytest.mark.slow
def test_one_slip_nearly_always_gives_one_error():
    randomness = random.Random(1108)
    counts = [
        count_errors(mutant)
        for path in sorted((ROOT / "programs").glob("*.alg"))
        for mutant in mutants(path.read_text(), randomness, 60)
    ]
    refused = [count for count in counts if count]
    assert refused.count(1) > 0.9 * len(refused)


@pytest.mark.parametrize("seed", range(20))
def test_a_jumble_of_symbols_is_refused_in_good_order(seed):
    words = re.findall(r"\w+|<<|>>|\S", (ROOT / "programs" / "word_count.alg").read_text())
    jumble = random.Random(seed).choices(words, k=300)
    assert count_errors("BEGIN ) " + " ".join(jumble)) > 0


def test_each_line_of_a_long_format_declaration_is_checked():
    program = "BEGIN FORMAT F(T3),\nG(0I5,A1),\nH(I5 A1),\nK(Q7)$ END"
    assert [each.number for each in run(program).diagnostics] == [66, 58, 57, 66]
