"""The spellings of the Reports' dialect, how a dialect is chosen, and --double."""

import re
import subprocess

import pytest
from support import COMMAND, command, run

import nualgol

PROGRAM = """<begin> <comment> a note; <integer> n; <Boolean> b; <integer> <array> a[1:2];
  n := 7 <div> 2; a[2] := n <power> 2; b := <not> (n <less> 3) <and> <true>;
  <if> b <then> <goto> fine; n := 0;
  fine: outinteger(1, n + a[2]) <end> of it all"""

STROPPINGS = {
    "plain": lambda word: word,
    "capitals": str.upper,
    "titles": str.title,
    "apostrophes": lambda word: f"'{word}'",
    "mixed case": lambda word: f"'{word.title()}'",
    "spread": lambda word: f"'{' '.join(word)}'",
    "curly": lambda word: f"\N{LEFT SINGLE QUOTATION MARK}{word}\N{RIGHT SINGLE QUOTATION MARK}",
    "quotation marks": lambda word: f'"{word.upper()}"',
    "underlines": lambda word: "".join(letter + "\u0332" for letter in word),
    "underscores": lambda word: "".join("_" + letter for letter in word),
}


def stropped(text, mark):
    return re.sub(r"<(\w+)>", lambda word: mark(word[1]), text)


def printed(text, **options):
    output, diagnostics = run(text, **options)
    assert diagnostics == []
    return output


@pytest.mark.parametrize("mark", STROPPINGS.values(), ids=STROPPINGS)
def test_each_stropping(mark):
    assert printed(stropped(PROGRAM, mark)) == "12 "


@pytest.mark.parametrize("name", list(STROPPINGS)[3:])
def test_stropping_frees_the_words_and_the_blanks(name):
    text = "<begin><real>begin,the end; begin : = 1 0. 5; t h e\nend:=2; print(begin * theend)<end>"
    assert printed(stropped(text, STROPPINGS[name])) == "21 \n"


@pytest.mark.parametrize(
    ("spellings", "pattern", "value"),
    [
        ("<= ≤ notgreater le", "2 {} 2", "true"),
        (">= ≥ notless", "1 {} 2", "false"),
        ("!= ^= <> ≠ notequal", "1 {} 2", "true"),
        ("& ∧ and", "true {} false", "false"),
        ("| ! \N{LOGICAL OR} or", "false {} true", "true"),
        ("! ¬ ^ not", "{} false", "true"),
        ("-> ⊃ impl", "true {} false", "false"),
        ("== ≡ equiv", "false {} false", "true"),
        ("^ ** ↑ power", "2 {} 3", "8"),
        ("% // ÷ div", "7 {} 2", "3"),
        ("* \N{MULTIPLICATION SIGN}", "7 {} 2", "14"),
        ("- \N{MINUS SIGN}", "7 {} 2", "5"),
    ],
)
def test_operators(spellings, pattern, value):
    for spelling in spellings.split():
        assert printed(f"begin print({pattern.format(spelling)}) end") == f"{value} \n"
        marked = f"'{spelling}'" if spelling.isalpha() else spelling
        text = re.sub("true|false", r"'\g<0>'", pattern).format(marked)
        assert printed(f"'begin' print({text}) 'end'") == f"{value} \n"


@pytest.mark.parametrize("ten", ["#", "e", "E", "⏨", "'10'", "@", "₁₀"])
def test_tens(ten):
    assert printed(f"begin print(2.5{ten}+2, 5{ten}-1) end") == "250 0.5 \n"


def test_a_quotation_mark_is_a_ten_a_keyword_or_a_string():
    text = '"BEGIN" print(2"2, "+3, 7"DIV"2, "TRUE", "("a "("b")"")", "if", "10 men") "END"'
    assert printed(text) == '200 1000 3 true a "("b")"if10 men\n'


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (r'"Tab\t\"q\" \\ \x41\101 \d" "More"', 'Tab\t"q" \\ AA \\dMore'),
        ("`a `nested' one\\n'", "a `nested' one\n"),
        (r"'('it's \n '('x')'')'", r"it's \n '('x')'"),
        ("“Größe; end”", "Größe; end"),
        ('"two\n lines"', "two\n lines"),
        ('"a\N{NO-BREAK SPACE}b"', "a\N{NO-BREAK SPACE}b"),
    ],
)
def test_strings(written, text):
    assert printed(f"begin outstring(1, {written}) end") == text
    assert printed(f"'begin' outstring(1, {written}) 'end'") == text


@pytest.mark.parametrize(
    "text",
    [
        "begin outstring(1, '('); outinteger(1, 3); outstring(1, ')') end",
        '"BEGIN" OUTSTRING(1, "("); OUTINTEGER(1, 3); OUTSTRING(1, ")") "END"',
        '_b_e_g_i_n _r_e_a_l my_x; my_x := 3; print("(", my_x, ")") _e_n_d',
    ],
)
def test_a_parenthesis_can_be_a_whole_string(text):
    assert printed(text).strip() == "(3 )"


def test_the_punctuation_of_cards():
    text = "'BEGIN' 'ARRAY' A(/1..2/)., A(/2/) .= 7 '/' 2., L.. PRINT(A(/2/)) 'END'"
    assert printed(text) == "3 \n"


def test_an_operator_word_can_be_a_name():
    text = "begin integer power, div; power := 2; div := 9; print(div div power power power) end"
    assert printed(text) == "2 \n"


def test_a_keyword_in_another_case_can_be_a_name():
    assert printed("begin real Step, END; Step := END := 2; print(Step * END) end") == "4 \n"


def test_a_misspelt_keyword_is_named():
    (error,) = run("'begin' 'integr' i; i := 1 'end'").diagnostics
    assert error.hint == "did you mean 'integer'?"


def test_what_compiles_as_nu_algol_is_nu_algol():
    text = "begin integer outinteger; outinteger := 1; if outinteger eql 1 then WRITE('a') end"
    assert printed(text) == "A\n"
    assert nualgol.run(text, name="old.a60").output == "A\n"


@pytest.mark.parametrize(
    ("text", "taken_for", "number"),
    [
        ("BEGIN INTEGER I$ IF I < 1 THEN WRITE(I) END$", "NU ALGOL", 7),
        ("begin integer i; if i < 1 then outinteger(1, j) end", "the ALGOL 60", 24),
        ("'begin' x := 1 'end'", "the ALGOL 60", 24),
    ],
)
def test_the_errors_are_those_of_the_likelier_dialect(tmp_path, text, taken_for, number):
    (tmp_path / "p.alg").write_text(text)
    done = command(tmp_path / "p.alg")
    assert (done.returncode, re.findall(r"error (\d+)", done.stderr)) == (1, [str(number)])
    assert f"1 error, read as {taken_for}" in done.stderr


def test_a_dialect_can_be_demanded():
    assert run("begin print(1) end", dialect="nu").diagnostics[0].hint == "NU ALGOL calls it WRITE"
    assert run("BEGIN WRITE(1) END", dialect="report").diagnostics[0].number == 24
    with pytest.raises(ValueError, match="dialect"):
        nualgol.run("BEGIN END", dialect="68")


@pytest.mark.parametrize("engine", ["walk", "native"])
def test_double_in_both_dialects(engine):
    report = """begin real x, s; array a[1:1];
      for x := 1 step 1#-12 until 1 + 2.5#-12 do s := s + 1;
      a[1] := 1 / 3; outprecise(1, a[1]); outprecise(1, sqrt(2)); print(s, epsilon, 1#300) end"""
    assert printed(report, double=True, engine=engine).split() == [
        *("0.333333333333333333", "1.414213562373095048", "3", "1.7347235e-18", "1e+300")
    ]
    nu = """BEGIN REAL X$ INTEGER U$ ARRAY A(1:2)$ U = 1$ A(2) = 1$
      FOR X = (0.1, 0.1, 0.15) DO WRITE(<<3D20.17, I2, A1>>, X, MAX(1/3, X), EXP(1), DISCRETE(A, U))
    END"""
    assert printed(nu, double=True, engine=engine).split() == [
        *(".10000000000000000", ".33333333333333333", "2.71828182845904524", "2")
    ]


def test_a_question_is_shown_before_the_answer_is_read():
    seen = []

    def cards():
        yield str(len("".join(seen)))

    text = 'begin integer n; outstring(1, "How many? "); ininteger(0, n); outinteger(1, n) end'
    nualgol.run(text, cards(), printer=seen.append)
    assert "".join(seen) == "How many? 10 "


def test_pages_hold_the_stream_too():
    output = nualgol.run('begin print(1); outstring(1, "open") end', pages=True).output
    assert output.split("\n")[6:8] == ["1 ", "open"]


def test_an_interpreter_in_the_reports_dialect():
    algol = nualgol.Interpreter(dialect="report")
    algol.execute("integer n, N; integer procedure f(s, a); begin own integer k; "
                  "f := k := k + length(s) + a[2] end")  # fmt: skip
    algol["n"] = 2
    assert [algol.call("f", 'a"b', [0, 10]), algol.evaluate("n = 2 & N = 0")] == [13, True]
    algol.execute("real n")
    assert algol.call("f", "", [0, 1]) == 14


def test_the_repl_takes_the_dialect_of_a_program_and_saves_it(tmp_path):
    (tmp_path / "p.a60").write_text(
        "'begin' 'array' a[0:1]; 'real' 'procedure' one half(x);\n"
        "one half := x / 2; a[1] := 3 'end'"
    )

    def repl(typed):
        return subprocess.run(
            COMMAND, input=typed, cwd=tmp_path, capture_output=True, text=True, timeout=60
        )

    first = repl(":load p.a60\nonehalf(a[1])\noutinteger(1, 4)\n:save s.alg\n")
    assert (first.stdout, first.stderr) == ("1.5\n4 \n", "")
    assert repl(":load s.alg\nonehalf(a[1]) > 1\n").stdout == "true\n"


@pytest.mark.parametrize("name", ["DECK", "deck.alg", "deck.txt"])
def test_a_fortran_deck_runs_whatever_it_is_called(name):
    deck = "C     BEGIN HERE\n      N = 6 * 7\n      PRINT *, N\n      END\n"
    assert run(deck, name=name).output.split() == ["42"]


def test_algol_that_stands_in_fortrans_columns_is_algol():
    assert printed("      BEGIN\n      WRITE(42)\n      END\n", name="DECK").split() == ["42"]


def test_a_number_may_end_in_its_point():
    output, warnings = run("begin real x; x := 2.; print(x / 4, 3., 1.e2) end")
    assert output.split() == ["0.5", "3", "100"]
    assert [each.span.text for each in warnings] == ["2.", "3.", "1.e2"]


def test_typeset_signs_stand_for_the_plain_ones():
    text = "'begin' 'if' 1 ≦ 2 ⋀ (3 ≧ 4 \N{N-ARY LOGICAL OR} 'true') 'then' print(1) 'end'"
    text = text.replace("'", "\N{LATIN SMALL LETTER SALTILLO}")
    assert printed(text).split() == ["1"]
