"""External procedures in ALGOL and in assembler (7.3)."""

import re

import pytest
from support import command, run

import nualgol
from nualgol.diagnostics.messages import Compile, Run
from nualgol.fortran import functions, library

ENGINES = pytest.mark.parametrize("engine", ["walk", "native"])


def words(text, engine="auto", **elements):
    named = {name.replace("_", "."): each for name, each in elements.items()}
    output, diagnostics = run(text, elements=named, engine=engine)
    assert [each.hint for each in diagnostics] == []
    return output.split()


def fault(text, **elements):
    named = {name.replace("_", "."): each for name, each in elements.items()}
    (found,) = run(text, directives=["NOWARNINGS"], elements=named, time_limit=0.5).diagnostics
    return found


@ENGINES
def test_every_kind_of_parameter_crosses_elements(engine):
    element = """INTEGER CALLS$ ARRAY KEPT(1:2)$
    PROCEDURE ALL(N, A, S, P, F, L, W, OUT)$ INTEGER N$ ARRAY A$ STRING S$ REAL PROCEDURE P$
      FORMAT F$ LIST L$ SWITCH W$ LABEL OUT$
    BEGIN CALLS = CALLS + 1$ N = N + CALLS$ KEPT(CALLS) = P(A(1))$ WRITE(F, S, L, KEPT)$
      IF CALLS EQL 1 THEN GO TO W(1)$ GO TO OUT END"""
    main = """BEGIN EXTERNAL ALGOL PROCEDURE ALL$ INTEGER I$ ARRAY X(1:1)$
      FORMAT G(S2, 3I3, A1)$ LIST M(I)$ SWITCH V = AGAIN$
    AGAIN: X(1) = X(1) + 4$ ALL(I, X, 'OK', SQRT, G, M, V, DONE)$ DONE: END"""
    assert words(main, engine, a_alg=element) == ["OK", "1", "2", "0", "OK", "3", "2", "3"]


def test_elements_call_each_other_in_a_circle():
    def element(own, other, zero):
        return f"""BEGIN BOOLEAN PROCEDURE {own}(N)$ VALUE N$ INTEGER N$
        BEGIN EXTERNAL BOOLEAN PROCEDURE {other}$
          {own} = IF N EQL 0 THEN {zero} ELSE {other}(N - 1) END$ END$"""

    main = "BEGIN EXTERNAL BOOLEAN PROCEDURE EVEN$ WRITE(EVEN(7)) END"
    even, odd = element("EVEN", "ODD", "TRUE"), element("ODD", "EVEN", "FALSE")
    assert words(main, e_alg=even, o_alg=odd) == ["FALSE"]


HALF = "REAL PROCEDURE HALF(X)$ VALUE X$ REAL X$\n  HALF = 1 / X$"


@pytest.mark.parametrize(
    ("main", "elements", "kind", "place", "hint"),
    [
        (
            "EXTERNAL PROCEDURE HALVE$",
            {"a_alg": HALF},
            Compile.MISSING_ENTRY,
            "test.alg",
            "--library",
        ),
        (
            "EXTERNAL PROCEDURE HALT$",
            {"a_alg": HALF},
            Compile.MISSING_ENTRY,
            "test.alg",
            "mean HALF",
        ),
        ("", {"a_alg": HALF, "b_alg": HALF}, Compile.DOUBLE_ENTRY, "b.alg", "two elements"),
        (
            "EXTERNAL PROCEDURE HALF$",
            {"a_alg": HALF},
            Compile.EXTERNAL_MISMATCH,
            "test.alg",
            "a REAL procedure",
        ),
        (
            "EXTERNAL PROCEDURE P$",
            {"a_asm": "P* J 1,X11"},
            Compile.EXTERNAL_MISMATCH,
            "test.alg",
            "ASSEMBLER or",
        ),
        (
            "EXTERNAL REAL PROCEDURE HALF$ HALF(TRUE)",
            {"a_alg": HALF},
            Compile.PARAMETER_TYPE,
            "test.alg",
            "REAL value",
        ),
        (
            "EXTERNAL REAL PROCEDURE HALF$ HALF(1)",
            {"a_alg": HALF + "REAL 1"},
            Compile.ILLEGAL_CONSTRUCTION,
            "a.alg",
            "name",
        ),
        (
            "EXTERNAL REAL PROCEDURE HALF$ HALF(0)",
            {"a_alg": HALF},
            Run.DIVISION_BY_ZERO,
            "a.alg",
            "1 / 0",
        ),
        ("", {"a_alg": "BEGIN WRITE(1) END"}, Compile.NO_ELEMENT, "a.alg", "one program"),
        ("", {"a_asm": "P* J LOPP\nLOOP J 0,X11"}, Compile.MISSING_ENTRY, "a.asm", "mean LOOP"),
        (
            "",
            {"a_asm": "P* J HALF", "b_alg": HALF},
            Compile.EXTERNAL_MISMATCH,
            "a.asm",
            "not written in",
        ),
    ],
)
def test_faults_are_named_in_the_right_file(main, elements, kind, place, hint):
    found = fault(f"BEGIN {main} END", **elements)
    assert (found.kind, found.span.source.name) == (kind, place)
    assert hint in found.hint


@pytest.mark.slow
def test_the_order_of_search(tmp_path):
    def element(value):
        return f"REAL PROCEDURE SUM$ SUM = {value}$"

    main, folder = tmp_path / "main.alg", tmp_path / "library"
    main.write_text("BEGIN EXTERNAL REAL PROCEDURE SUM$ WRITE(<<I1,A1>>, SUM) END")
    folder.mkdir()
    (folder / "any.alg").write_text(element(2))
    (folder / "broken.alg").write_text("PROCEDURE OTHER$ (")
    (tmp_path / "given.alg").write_text(element(1))
    assert command(main, "--library", folder, tmp_path / "given.alg").stdout == "1\n"
    assert command(main, "--library", folder).stdout == "2\n"
    assert "error 34" in command(main).stderr
    assert command("check", main, tmp_path / "given.alg").returncode == 0
    assert command("check", folder / "broken.alg").returncode == 1


def test_externals_in_a_session():
    algol = nualgol.Interpreter(elements={"a.alg": HALF, "b.asm": "ONE* L,U A0,1\n J 1,X11"})
    algol.execute("EXTERNAL REAL PROCEDURE HALF")
    algol.execute("EXTERNAL ASSEMBLER INTEGER PROCEDURE ONE$ REAL PROCEDURE F$ F = HALF(ONE + 3)")
    algol.execute("EXTERNAL REAL PROCEDURE SUM$ INTEGER I")
    assert [algol.call("HALF", 2), algol.evaluate("SUM(I, 1, 2, F)")] == [0.5, 0.5]


PEEK = """
. WORD(N, ...) gives word N of the calling sequence. AT(A) gives the word at an address.
WORD*  L A0,*1,X11
       A,H2 A0,(0)
       L,T3 A1,0,X11
       L,U A2,0,X11
       A A2,A0
       L A0,0,A2
       A,U A1,1,X11
       J 0,A1
. ADA(X, N) gives word N from the absolute data address of X.
ADA*   L,U A1,*1,X11
       A A1,*2,X11
       L A0,0,A1
       J 3,X11
AT*    L A0,0,A0
       J 0,X11
"""
PEEKING = """EXTERNAL ASSEMBLER INTEGER PROCEDURE WORD, ADA$
  EXTERNAL LIBRARY INTEGER PROCEDURE AT(A)$ VALUE A$ INTEGER A$$
  INTEGER PROCEDURE H1(W)$ VALUE W$ INTEGER W$ H1 = W // 262144$
  INTEGER PROCEDURE H2(W)$ VALUE W$ INTEGER W$ H2 = MOD(W, 262144)$
  FORMAT OCTAL(I13.8, A1)$"""


def test_parameter_descriptors():
    main = f"""BEGIN {PEEKING} INTEGER I$ REAL2 ARRAY D(1:1)$ STRING S(1)$ D(1) = 0$ S = 'A'$
      WRITE(OCTAL, WORD(0, 1, 2))$
      FOR I = (1,1,7) DO WRITE(OCTAL, WORD(I, 1.0, TRUE, <1,1>, D, S, L) // 16777216)$ L: END"""
    expected = ["10003", "101", "201", "301", "401", "505", "701", "11"]
    assert words(main, p_asm=PEEK) == expected


def test_array_descriptors():
    main = f"""BEGIN {PEEKING} INTEGER ARRAY A(2:4, -1:3, 5:6)$ COMPLEX ARRAY C(3:4)$
      A(3,0,6) = 77$ C(4) = <0,1>$
      WRITE(H1(ADA(A,1)), H2(ADA(A,1)), H1(AT(H2(ADA(A,0)))), AT((6*5+0)*3+3+H1(ADA(A,0))))$
      WRITE(OCTAL, H1(AT(H2(ADA(C,0)))), AT(2*4+H1(ADA(C,0))+1)) END"""
    assert words(main, p_asm=PEEK) == ["3", "5", "30", "77", "4", "201400000000"]


def test_string_descriptors():
    main = f"""BEGIN {PEEKING} STRING S(8, T(3))$ STRING ARRAY R(7, Q(5, P(4)), 2: 1:2, 1:5)$
      INTEGER W$ S = 'ABCDEFGHIJK'$ P(2,3) = 'WXYZ'$
      WRITE(OCTAL, H1(ADA(T,0)), AT(H2(ADA(T,0))), ADA(R,0), ADA(Q,0), ADA(P,0), H1(ADA(P,2)))$
      W = AT(3*2+2+H1(ADA(P,1)))$ WRITE(OCTAL, H1(W), AT(H2(W)+2) // 4096) END"""
    assert words(main, p_asm=PEEK) == [
        *("302", "141516172005", "2200000000", "1101000001", "400000002", "2", "2200", "34353637")
    ]


@ENGINES
def test_registers_results_and_exits(engine):
    code = """
TWICE*  DFA A0,A0
        S A2,0,A3
        J 0,X11
LEAVE*  JNZ A0,0,A1
        J 0,X11
BUMP*   L A0,*1,X11
        A,U A0,1
        S A0,*1,X11
        J 2,X11
ADDUP*  L A0,*0,X11
        L,U A1,*1,X11
        A A0,1,A1
        J 3,X11"""
    main = """BEGIN INTEGER I, K$ INTEGER ARRAY FILLER(1:140000), FAR(1:2)$
      EXTERNAL LIBRARY REAL2 PROCEDURE TWICE(X, B, C)$ VALUE X, B$ REAL2 X$ INTEGER B, C$$
      EXTERNAL LIBRARY PROCEDURE LEAVE(B, L)$ VALUE B$ BOOLEAN B$ LABEL L$$
      EXTERNAL SLEUTH INTEGER PROCEDURE BUMP$ EXTERNAL FORTRAN INTEGER PROCEDURE ADDUP$
      PROCEDURE VIA(P, N)$ PROCEDURE P$ INTEGER N$ P(N)$
      WRITE(<<I3,A1>>, TWICE(21, 6.6, FAR(2)), FAR(2), BUMP(BUMP(I + 1)), I)$
      FOR K = (1,1,500) DO BEGIN VIA(BUMP, I)$ BUMP(FAR(1))$ LEAVE(I GTR 299, OUT) END$
    OUT: WRITE(I, FAR(1), ADDUP(1, FAR)) END"""
    assert words(main, engine, c_asm=code) == ["42", "7", "3", "0", "300", "300", "8"]


@pytest.mark.parametrize(
    ("call", "number"),
    [("P(1, L)", 34), ("P(X, L)", 35), ("P(N, L)", 34), ("P(I, OUTER)", 34), ("P(I)", 38)],
)
def test_what_table_7_3_forbids(call, number):
    main = f"""BEGIN EXTERNAL LIBRARY PROCEDURE P(A, B)$ INTEGER A$ LABEL B$$
      PROCEDURE Q(N)$ INTEGER N$ BEGIN INTEGER I$ REAL X$ L: {call} END$ OUTER: END"""
    assert fault(main, p_asm="P* J 0,X11").number == number


@pytest.mark.parametrize(
    ("line", "kind", "hint"),
    [
        ("+0", Run.ILLEGAL_OPERATION, "no instruction"),
        ("L A0,0100000", Run.WILD_ADDRESS, "nothing to read at address 0100000"),
        ("S A0,040000", Run.WILD_ADDRESS, "neither in this code"),
        ("J 012345", Run.WILD_ADDRESS, "no code at address 012345"),
        ("J 2,X11", Run.WILD_ADDRESS, "returns to 1,X11 and not to 2,X11"),
        ("NOP", Run.WILD_ADDRESS, "without a jump back"),
        ("ER ERR$", Run.ERROR_EXIT, "ERR$"),
        ("ER 0177", Run.ILLEGAL_OPERATION, "no request"),
        ("DI A0,A5", Run.DIVISION_BY_ZERO, "zero"),
        ("J $", Run.TIME_LIMIT, "still running"),
    ],
)
def test_a_fault_names_the_assembler_line_and_the_call(line, kind, hint):
    found = fault("BEGIN EXTERNAL ASSEMBLER PROCEDURE P$\n\nP END", p_asm=f"P* NOP\n {line}")
    assert (found.kind, found.span.place, found.calls[0].span.line) == (kind, ("p.asm", 2), 3)
    assert hint in found.hint


def test_an_operand_beyond_the_address_space():
    main = "BEGIN ARRAY A(1:300000)$ EXTERNAL ASSEMBLER PROCEDURE P$ P(A(1))$ P(A(299999)) END"
    found = fault(main, p_asm="P* J 2,X11")
    assert (found.kind, found.span.text) == (Run.BEYOND_ADDRESSES, "A(299999)")


def test_a_register_that_is_not_restored():
    main = "BEGIN EXTERNAL ASSEMBLER PROCEDURE P$ P END"
    assert "changed A6" in fault(main, p_asm="P* L,U A6,1\n J 1,X11").hint


def test_printing_and_ending_from_machine_code():
    code = "F FORM 12,6,18\nP* L A0,(F 1,2,TEXT)\n ER PRINT$\n ER EXIT$\nTEXT 'TWO WORDS'"
    main = "BEGIN EXTERNAL ASSEMBLER PROCEDURE P$ P$ WRITE('NOT REACHED') END"
    assert words(main, p_asm=code) == ["TWO", "WORDS"]


@pytest.mark.parametrize("engine", ["walk", "native"])
def test_algol_reaches_the_fortran_library(engine):
    text = """BEGIN EXTERNAL FORTRAN REAL PROCEDURE CBRT, SQRT, ATAN2, SIGN$
      EXTERNAL FORTRAN PROCEDURE SLITE, SLITET$ INTEGER J$
      SLITE(2)$ SLITET(2, J)$
      WRITE(<<5D5.1, A1>>, CBRT(27.0), SQRT(4.0), ATAN2(0.0, -1.0), SIGN(2.0, -1.0), J)$
      WRITE(SQRT(-1.0))
    END"""
    output, (error,) = run(text, engine=engine)
    assert (output.split(), error.number, error.line) == (
        ["3.0", "2.0", "3.1", "-2.0", "1.0"],
        15,
        5,
    )


def test_every_routine_of_the_fortran_library_can_be_declared():
    names = [*library._SIGNATURES, *functions.NAMES]
    elements = {f"{name}.f": library.subprogram_for(name).text for name in names}
    for name in names:
        kind = re.match(r" *(.*?) *(?:FUNCTION|SUBROUTINE)", elements[f"{name}.f"])[1]
        kind = kind.replace("DOUBLE PRECISION", "REAL2")
        assert run(f"BEGIN EXTERNAL FORTRAN {kind} PROCEDURE {name}$ END") == ("", [])


def test_machine_code_reaches_the_fortran_library():
    code = """\
ROOT3*   S    X11,BACK
         S    A0,X
         LMJ  X11,CBRT
         +    X
         +    0
         S    A0,X
         LMJ  X11,SQRT
         +    X
         +    0
         L    X11,BACK
         J    0,X11
BACK     +    0
X        +    0
         END
"""
    text = """BEGIN EXTERNAL LIBRARY REAL PROCEDURE ROOT3(X)$ VALUE X$ REAL X$$ WRITE(
      <<D5.1, A1>>, ROOT3(64), ROOT3(-1)) END"""
    output, (error,) = run(text, elements={"root.asm": code})
    assert (output, error.number, error.span.place) == ("  2.0\n", 15, ("root.asm", 7))


@pytest.mark.parametrize("engine", ["walk", "native"])
def test_an_algol_element_just_past_the_end_fails_only_when_used(engine):
    routine = "      SUBROUTINE S(V, N)\n      IF (N .GT. 0) V = 0.\n      END\n"
    text = """BEGIN EXTERNAL FORTRAN PROCEDURE S$ ARRAY A(0:2)$ INTEGER N$
      FOR N = 0, 1 DO BEGIN S(A(3), N)$ WRITE(N) END END"""
    output, (error,) = run(text, elements={"s.f": routine}, engine=engine)
    assert (output.split(), error.number, error.span.place) == (["0"], 16, ("s.f", 2))
