"""Programs of other ALGOL 60 systems, each recognised with no option."""

import pytest
from support import compile_program, run

from nualgol import Interpreter
from nualgol.checker.standard import standard_names
from nualgol.diagnostics.messages import Compile, Run
from nualgol.diagnostics.render import render
from nualgol.dialects import DIALECTS
from nualgol.repl.reference import topics


def underscored(text):
    """Mark the words that follow a dollar as the X1's keywords."""
    first, *rest = text.split("$")
    for part in rest:
        word, blank, after = part.partition(" ")
        first += "".join(f"_{letter}" for letter in word) + blank + after
    return first


def x1(statements, cards=(), **options):
    output, diagnostics = run(underscored(f"$begin {statements}; NLCR $end"), cards, **options)
    assert not diagnostics
    return output.removesuffix("\n")


@pytest.mark.parametrize(
    ("text", "dialect"),
    [
        ("begin outinteger(7) end", "report"),
        ("!begin !integer i; read(i) !end", "report"),
        ("_begin _real x_1; x_1 := 1; print(x_1) _end", "report"),
        ("'begin' output(1, '('D')', 1) 'end'", "report"),
        ('"BEGIN" OUTPUT(61, "("D")", 1) "END"', "cdc"),
        ('"BEGIN" OUTREAL(61, 1) "END" "EOP"', "cdc"),
        ('"BEGIN" OUTREAL(1, 1) "END"', "report"),
        ("_b_e_g_i_n print(1) _e_n_d", "report"),
        ("_b_e_g_i_n print(read) _e_n_d", "x1"),
        ("begin print(1); NLCR end", "x1"),
        ("_b_e_g_i_n print(1); SPACE(2) _e_n_d", "x1"),
        ("_b_e_g_i_n _p_r_o_c_e_d_u_r_e SPACE(n); print(n); SPACE(2) _e_n_d", "report"),
        ("'BEGIN' OUTINTEGER(1, 5); SYSACT(1, 14, 1) 'END'", "os360"),
        ("#lang algol60\nbegin printn(1) end", "racket"),
        ("begin printsln(`hi') end", "racket"),
    ],
)
def test_the_names_and_the_keywords_choose_the_dialect(text, dialect):
    assert compile_program(text).parsed.source.dialect.name == dialect


@pytest.mark.parametrize(
    ("statements", "text"),
    [
        ("print(7); print(8, -2.5, 2.0)", "78 -2.5 2"),
        ("print($true , $false , 1 / 3, 1⏨300)", "0 1 0.3333333333333 1e+300"),
        ("PRINTTEXT(`a\\tb')", "a\\tb"),
        ("SPACE(2); TAB; SPACE(-1)", "  \t"),
        ("PRINTTEXT(`a*b `c' _< @')", "a×b `c' ≤ ⏨"),
        ("PRSYM(10); PRSYM(37); PRSYM(92); PRSYM(128 + 66); PRSYM(36)", "aA:=×⎕"),
        ("FIXT(3, 2, -4.567)", "-  4.57 "),
        ("FIXT(3, 2, 0.5)", "+  0.50 "),
        ("FIXT(0, 3, 0.25)", "+.250 "),
        ("FIXT(0, 3, 0.025)", "+.025 "),
        ("FIXT(2, 0, -0.2)", "- 0 "),
        ("FIXT(2, 0, 7.5)", "+ 8 "),
        ("FIXT(1, 1, 9.96)", "+.9960000000000⏨+  1 "),
        ("FIXT(8, 0, 67108863)", "+67108863 "),
        ("ABSFIXT(4, 0, -37)", "   37 "),
        ("ABSFIXT(2, 1, 3.14)", "  3.1 "),
        ("ABSFIXT(1, 0, -25)", "-.2500000000000⏨+  2 "),
        ("FLOT(3, 2, 0.04567)", "+.457⏨- 1 "),
        ("FLOT(3, 1, -999.9)", "-.100⏨+4 "),
        ("FLOT(3, 1, 0)", "+.000⏨+0 "),
        ("FLOT(4, 250)", "+.2500⏨+ 3 "),
        ("FLOT(2, 1, ⏨20)", "+.1000000000000⏨+ 21 "),
        ("$integer i; print(SUM(i, 1, 4, EVEN(i) × i), i, EVEN(-3))", "2 5 -1"),
        ("print(1); stop; print(2)", "12"),
    ],
)
@pytest.mark.parametrize("engine", ["walk", "native"])
def test_the_x1_writes(statements, text, engine):
    assert x1(statements, engine=engine) == text


@pytest.mark.parametrize(
    ("statements", "cards", "text"),
    [
        ("print(read, read, RESYM)", ["1.5⏨2", " -3;a"], "150 -3 10"),
        ("print(RESYM, RESYM, RESYM, RESYM, RESYM)", ["*_"], "66 163 119 255 255"),
        ("print(XEEN(6), XEEN(1)); stop; SPACE(1); print(XEEN(7))", ["101", "10"], "4 1 2"),
    ],
)
def test_the_x1_reads(statements, cards, text):
    assert x1(statements, cards) == text


def test_the_x1_repeats_its_drawings_from_a_seed():
    draws = x1("SETRANDOM(.3); print(RANDOM, RANDOM); NLCR; SETRANDOM(.3); print(RANDOM)").split()
    assert draws[0] == draws[2] != draws[1]
    assert all(0 <= float(each) < 1 for each in draws)


@pytest.mark.parametrize(
    ("statements", "cards", "text"),
    [
        ("OUTINTEGER(1, 42); OUTINTEGER(1, 0)", [], "        +42            0  "),
        ("OUTREAL(1, -12.345678)", [], "-1.234568'+01  "),
        ("OUTBOOLEAN(1, 'TRUE'); OUTSTRING(1, '('A')')", [], "'TRUE'   A"),
        ("SYSACT(1, 2, 4); OUTSTRING(1, '('A')')", [], "   A"),
        (
            "SYSACT(1, 6, 20); OUTINTEGER(1, 1); OUTINTEGER(1, 2)",
            [],
            f"{'+1':>11}  \n{'+2':>11}  ",
        ),
        (
            "'INTEGER' 'ARRAY' A(/1..2/); INTARRAY(0, A); OUTTARRAY(1, A)",
            ["3, -4"],
            f"{'+3':>11}  {'-4':>11}  ",
        ),
        ("'REAL' X; INREAL(0, X); OUTREAL(1, X)", ["1.5'-2"], "+1.500000'-02  "),
    ],
)
def test_os360(statements, cards, text):
    assert run(f"'BEGIN' {statements}; SYSACT(1, 14, 1) 'END'", cards) == (text + "\n", [])


def test_racket():
    text = "#lang algol60\nbegin prints(`n = '); printn(3); printsln(`!'); printnln(0.5) end"
    assert run(text) == ("n = 3!\n0.5\n", [])


def test_a_constant_beyond_the_word_is_a_real_in_cdc():
    output, (warning,) = run('"BEGIN" PRINT(281474976710656 / 4, 1"320 = MAXREAL, CLOCK < 0) "END"')
    assert output == "7.0368744e+13 true false \n"
    assert warning.span.text == '1"320'


def test_the_double_length_procedures_keep_the_tail():
    text = '"BEGIN" "REAL" C, CC; DP ADD(1, "-30, C, CC); PRINT(C, CC, OVERFLOW(C)) "END"'
    assert run(text) == ("1 1e-30 false \n", [])


def code(number, declaration):
    return f'"CODE" {number};\n"COMMENT" A TEXT;\n{declaration};\n    "EOP"\n'


@pytest.fixture
def library(tmp_path):
    real = '"REAL" "PROCEDURE" {0}(X); "VALUE" X; "REAL" X; {0}:= {1}'.format
    texts = {
        10001: real("HALF OF", "X / 2"),
        10002: real("QUARTER", "HALFOF(HALF OF(X))"),
        10003: real("INVERSE", "1 / X"),
        10004: real("BROKEN", "X +"),
        10005: real("TWIN", "1"),
        10006: real("TWIN", "2"),
        10007: real("TAN", "0"),
    }
    for number, declaration in texts.items():
        (tmp_path / f"{number}.alg").write_text(code(number, declaration))

    def use(declarations, value):
        text = f'"BEGIN" {declarations} OUTPUT(61, "("D.2D")", {value}) "END"'
        return run(text, libraries=[str(tmp_path)])

    return use


@pytest.mark.parametrize(
    ("declarations", "value", "text"),
    [
        ("", "QUAR TER(1)", "0.25"),
        ('"REAL" HALF OF; HALF OF:= 1;', "QUARTER(2) + HALF OF", "1.50"),
        ('"REAL" "PROCEDURE" H(X); "CODE" 10001;', "H(3)", "1.50"),
        ('"REAL" "PROCEDURE" TWIN(X); "CODE" 10006;', "TWIN(0)", "2.00"),
        ("", "TAN(1)", "1.56"),
    ],
)
def test_a_library_links_by_name_or_by_number(library, declarations, value, text):
    assert library(declarations, value) == (text + "\n", [])


@pytest.mark.parametrize(
    ("value", "kind", "file"),
    [("INVERSE(0)", Run.DIVISION_BY_ZERO, "10003.alg"), ("BROKEN(1)", None, "10004.alg")],
)
def test_an_error_in_a_library_names_its_file_and_line(library, value, kind, file):
    error = library("", value).diagnostics[0]
    assert error.span.source.name.endswith(file)
    assert error.span.line == 3
    assert kind in (None, error.kind)


def test_a_doubled_name_is_an_error_when_it_is_used(library):
    (error,) = library("", "TWIN(1)").diagnostics
    assert error.kind is Compile.DOUBLE_ENTRY
    assert "10005.alg" in render(error)
    assert "10006.alg" in render(error)


@pytest.mark.parametrize(
    ("system", "text"),
    [
        ("Elliott", "SQUARES'\nBEGIN INTEGER I'\nI := 3'\nPRINT I * I'\nEND'\n"),
        ("KDF9", "begin library A0; open(30); writetext(30, [HI]); close(30) end"),
        ("Burroughs", "BEGIN FILE OUT LP(2, 15); % A PRINTER\nWRITE(LP, <I5>, 1) END."),
        ("ALGOL 68", "BEGIN INT n := 3; FOR i TO n DO print((i, newline)) OD END"),
        ("ALGOL 68", 'BEGIN print(("Hi", newline)) END'),
        ("ALGOL 68", "BEGIN IF 1 < 2 THEN DO f(1) OD FI END"),
        ("Elliott", "program Hi; begin print `hi'; end;"),
        ("control cards", "//J JOB 1\n//SYSIN DD *\n'BEGIN' 'END'\n/*\n"),
        ("ALGOL W", "begin logical b; for i := 1 until 3 do writeon(i) end."),
        ("ICL 1900", "'BEGIN' 'REAL' X; X := READ; WRITE TEXT('('X')'); NEWLINES(1) 'END'"),
        ("RHA", 'BEGIN INTEGER i; text(1, "n"); i := chin(1); rwrite(1, 2.5, 8, 2) END FINISH'),
        ("GIER", "begin real x; x := 1; write(«-d.dd», x); writecr end"),
        ("RC 8000", "begin zone z(128, 1, stderror); write(out, <:hi:>) end"),
        ("ALGOL-M", 'BEGIN\n% COUNT %\nDECIMAL(9) D;\nD := 1; WRITE("D"); WRITEON(D);\nEND'),
        ("SIMULA", 'begin class P; begin end; ref(P) q; q :- new P; outtext("x") end'),
    ],
)
def test_a_relative_that_does_not_run_gets_one_message(system, text):
    (error,) = run(text).diagnostics
    assert error.kind is Compile.OTHER_SYSTEM
    assert system in error.message


@pytest.mark.parametrize(
    "text",
    [
        "begin integer fi; fi := 1 print(fi) end",
        "begin integer fi, od; fi := 1; od := 2; outinteger(1, k) end",
        "BEGIN REAL X$ X = 1$ WRITE(Y) END.",
        "begin comment like SIMULA's class C(x), ref(C) c; outinteger(1, n) end",
    ],
)
def test_an_ordinary_mistake_is_not_blamed_on_a_relative(text):
    kinds = [each.kind for each in run(text).diagnostics]
    assert kinds
    assert Compile.OTHER_SYSTEM not in kinds


@pytest.mark.parametrize(
    ("dialect", "entry", "output"),
    [
        ("x1", "ABSFIXT(2, 1, 3.14); NLCR", "  3.1 \n"),
        ("cdc", 'OUTPUT(61, "("ZD/")", 5)', " 5\n"),
        ("os360", "OUTINTEGER(1, 0); SYSACT(1, 14, 1)", "          0  \n"),
        ("racket", "printnln(2)", "2\n"),
    ],
)
def test_each_system_works_at_the_prompt(dialect, entry, output):
    assert Interpreter(dialect=dialect).execute(entry).output == output


@pytest.mark.parametrize("dialect", DIALECTS.values(), ids=DIALECTS)
def test_help_knows_every_procedure_of_a_dialect(dialect):
    assert {name for name in standard_names(dialect) if not topics(name, dialect)} <= {"CHAIN"}


def test_help_describes_the_systems_own_procedure():
    assert "no line end" in topics("print", DIALECTS["x1"])[0].text()
    assert not topics("output", DIALECTS["x1"])
