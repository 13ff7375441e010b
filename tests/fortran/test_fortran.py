"""FORTRAN beside ALGOL and assembler, its errors, and its agreement with another compiler.

Each fortran/NAME.txt is what `gfortran -std=legacy -fdefault-real-8 -fdefault-integer-8` prints for
NAME.for. Its longer words make it a reference for ours. Language tests are in language/fortran.
"""

from fractions import Fraction

import pytest
from support import ROOT, command, compile_program, run

from nualgol.checked.traversal import nodes_within
from nualgol.diagnostics.messages import Run

ENGINES = pytest.mark.parametrize("engine", ["walk", "native", "hasty"])
UNITS_IN_THE_LAST_PLACE = 16


def cards(text):
    """A ; ends a card, and what follows any number goes to column 7."""
    statements = [each.strip() for each in text.replace("\n", ";").split(";")]
    pairs = [each.split(" ", 1) if each[:1].isdigit() else ("", each) for each in statements]
    return "".join(f"{label:>5} {statement}\n" for label, statement in pairs)


@pytest.mark.parametrize("engine", ["walk", "native"])
@pytest.mark.parametrize(
    "path",
    sorted((ROOT / "tests" / "fortran" / "gfortran").glob("*.for")),
    ids=lambda path: path.stem,
)
def test_it_agrees_with_gfortran(path, engine):
    output, diagnostics = run(path.read_text(), name=path.name, engine=engine)
    assert not diagnostics
    for ours, theirs in zip(
        output.split(), path.with_suffix(".txt").read_text().split(), strict=True
    ):
        if "." in theirs:
            ratio = Fraction(ours.replace("D", "E")) / Fraction(theirs.replace("D", "E"))
            assert abs(ratio - 1) <= UNITS_IN_THE_LAST_PLACE * 2 ** (-59 if "D" in theirs else -26)
        else:
            assert ours == theirs


def from_algol(main, fortran, engine="auto", **elements):
    elements = {"a.for": cards(fortran), **{f"{name}.asm": it for name, it in elements.items()}}
    output, diagnostics = run(f"BEGIN {main} END", elements=elements, engine=engine)
    return " ".join(output.split()), [each.hint for each in diagnostics]


@ENGINES
def test_algol_passes_variables_elements_arrays_and_expressions(engine):
    main = """EXTERNAL FORTRAN PROCEDURE ADD, FILL$ INTEGER I, K$ INTEGER ARRAY A(0:1, 5:7)$
      PROCEDURE VIA(N)$ INTEGER N$ ADD(N, 100)$
      FILL(A, 2, 3)$ FOR K = (1, 1, 5) DO ADD(I, K)$ ADD(A(1, 6), I)$ ADD(I + 0, 9)$ VIA(I)$
      FILL(A(0, 7), 1, 2)$ WRITE(I, A)"""
    fortran = """SUBROUTINE ADD(I, J); I = I + J; END
      SUBROUTINE FILL(K, M, N); DIMENSION K(M, N); DO 1 I = 1, M; DO 1 J = 1, N
      1 K(I, J) = 10 * I + J; END"""
    assert from_algol(main, fortran, engine) == ("115 11 21 12 37 11 12", [])


@ENGINES
def test_functions_of_each_type_strings_and_labels(engine):
    main = """EXTERNAL FORTRAN REAL2 PROCEDURE D$ EXTERNAL FORTRAN COMPLEX PROCEDURE C$
      EXTERNAL FORTRAN BOOLEAN PROCEDURE L$ EXTERNAL FORTRAN PROCEDURE TEXT$ STRING S(8)$
      WRITE(<<3D5.1, X1, B6, A1>>, D(1.5&&0), C(<1, 2>), L(FALSE))$ S = 'OLD TEXT'$
      TEXT(S, OUT)$ WRITE('NEVER')$ OUT: WRITE(S)"""
    fortran = """DOUBLE PRECISION FUNCTION D(X); DOUBLE PRECISION X; D = 2 * X; END
      COMPLEX FUNCTION C(Z); COMPLEX Z; C = Z * Z; END
      FUNCTION L(P); LOGICAL L, P; L = .NOT. P; END
      SUBROUTINE TEXT(K, $); DIMENSION K(2); PRINT 1, K; 1 FORMAT (1X, A6, A2)
      K(1) = 6HNEW TE; RETURN 2; END"""
    assert from_algol(main, fortran, engine) == ("3.0 -3.0 4.0 TRUE OLD TEXT NEW TEXT", [])


@ENGINES
def test_both_languages_share_a_file_and_fortran_calls_assembler(engine):
    main = """EXTERNAL FORTRAN PROCEDURE SWAP$ INTEGER I, J$
      WRITE(FILE(9), 3, 4)$ SWAP$ REWIND(FILE(9))$ READ(FILE(9), I, J)$ WRITE(I, J)"""
    fortran = """SUBROUTINE SWAP; REWIND 9; READ (9) I, J; REWIND 9
      WRITE (9) J, LESS(I, 10), 0; END"""
    less = "LESS* L A0,*0,X11\n AN A0,*1,X11\n J 3,X11"
    assert from_algol(main, fortran, engine, less=less) == ("4 -7", [])


@pytest.mark.parametrize(
    ("main", "words"),
    [
        ("EXTERNAL FORTRAN PROCEDURE S$ S(1.0, 2)", "takes 1"),
        ("EXTERNAL FORTRAN PROCEDURE S$ S(1)", "takes it as REAL"),
        ("EXTERNAL FORTRAN REAL PROCEDURE S$ WRITE(S(1.0))", "S"),
        ("EXTERNAL PROCEDURE S$ S(1.0)", "FORTRAN"),
        ("EXTERNAL FORTRAN PROCEDURE S$ ARRAY A(1:2)$ S(A)", "X(3) is outside the 2 elements"),
    ],
)
def test_a_call_that_does_not_fit(main, words):
    assert words in from_algol(main, "SUBROUTINE S(X); DIMENSION X(1); Y = X(3); END")[1][0]


@pytest.mark.parametrize(
    ("text", "culprit", "words"),
    [
        ("GO TO 7", "7", "does not exist"),
        ("GO TO 1; 1 FORMAT (I2)", "1", "cannot be executed"),
        ("DO 5 I = 1, 2; X = 1", "5", "no statement 5 follows"),
        ("DO 5 X = 1, 2; 5 CONTINUE", "X", "counts with an INTEGER"),
        ("1 X = 1; 1 Y = 2", "1", "already stands at line 1"),
        ("X = 1; A(2) = 1", "A(2)", "needs a DIMENSION"),
        ("DIMENSION A(2); X = A", "A", "is an array"),
        ("DIMENSION A(N)", "N", "constant is needed"),
        ("X = SQRR(2.)", "SQRR", "did you mean SQRT"),
        ("X = SIN(1., 2.)", "SIN(1., 2.)", "takes 1"),
        ("IF (X > 1) STOP", ">", "written .GT."),
        ("LOGICAL L; X = L + 1", "L", "is LOGICAL"),
        ("WRIET (6, 1) X", "WRIET (6, 1) X", "did you mean WRITE"),
        ("1 FORMAT (9H SHORT)", "", "H count"),
        ("1 FORMAT (F9.5000)", "F", "at most 999"),
        ("END; BLOCK DATA; COMMON /A/ 1", "1", "expected a name"),
        ("DIMENSION A(2); CALL A(1)", "A", "is an array"),
        ("F(X) = X + .TRUE.; Y = F(1.) + F(2.)", ".TRUE.", "is LOGICAL"),
        ("F(X) = F(X); Y = F(1.)", "F", "defined before"),
        ("F(X) = X; Y = F(1., 2.)", "F(1., 2.)", "takes 1 argument"),
        ("END; FUNCTION F(X); DIMENSION F(3); PRINT *, F", "F(3)", "cannot be an array"),
        ("1 FORMAT (Z8)", "Z", "other hardware"),
        ("COMMON A; DIMENSION B(2); EQUIVALENCE (A, B(2))", "B(2)", "before its start"),
        ("I = 34359738368", "34359738368", "stops at"),
        ("BUFFER IN (1, 0) (A, B)", "BUFFER IN (1, 0) (A, B)", "BUFFER IN belongs"),
        ("OVERLAY (F, 1, 0)", "OVERLAY (F, 1, 0)", "OVERLAY belongs"),
        ("ECS A", "ECS A", "ECS belongs"),
        ("CALL READEC(A, B, 1)", "READEC", "extended core storage"),
        ("CALL SYSLIB", "SYSLIB", "another system"),
        ("CHARACTER*4 C", "CHARACTER*4 C", "FORTRAN 77"),
        ("X = F(1.); END; INTEGER FUNCTION F(X); F = 1", "F", "must be declared INTEGER"),
    ],
)
def test_compile_time_errors(text, culprit, words):
    (found,) = run(cards(text + "; END"), name="a.for").diagnostics
    assert (found.span.text.strip(), found.is_error) == (culprit, True)
    assert words in found.hint


@ENGINES
@pytest.mark.parametrize(
    ("text", "number", "words"),
    [
        ("X = SQRT(-1.)", 15, "SQRT"),
        ("X = ALOG(0.)", 15, "above zero"),
        ("X = EXP(89.)", 15, "too large"),
        ("X = SIN(1E7)", 15, "no digits left"),
        ("X = GAMMA(-1.)", 15, "above zero"),
        ("X = ATAN2(0., 0.)", 15, "no angle"),
        ("X = ARSIN(2.)", 15, "from -1 to 1"),
        ("I = I ** I", 15, "0"),
        ("X = X ** (-1)", 15, "ero"),
        ("X = (X - 2) ** 2.", 15, "negative"),
        ("X = 1 / X", 7, "1 / 0"),
        ("DIMENSION A(2, 2); A(1, I + 3) = 1", 16, "A(1, 3) is outside the 4 elements"),
        ("DO 1 J = 1, 2, I; 1 CONTINUE", 15, "never end"),
        ("GO TO I, (1); 1 CONTINUE", 22, "I holds 0"),
        ("PRINT 1, X; 1 FORMAT (I2)", 27, "I2 does not suit X"),
        ("PRINT 1, X; 1 FORMAT (2H A)", 27, "no conversion"),
        ("READ 1, X; 1 FORMAT (F2.0)", 21, "no END="),
        ("REWIND 6", 24, "the printer"),
    ],
)
def test_run_time_errors(text, number, words, engine):
    (found,) = run(cards(text + "; END"), name="a.for", engine=engine).diagnostics
    assert (found.number, words in found.hint) == (number, True)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (cards("PRINT *, K") + "     STOP\n      END", 2, "column 6"),
        (cards("DO 1 I = 1, 2; DO 1 I = 1, 3; 1 CONTINUE; END"), 2, "counts the DO at line 1"),
        (cards("DO 1 I = 1, 2; 1 I = I + 1; END"), 2, "counts the DO at line 1"),
        (cards("X = F(1.); END; FUNCTION F(X); G = X; END"), 3, "assigning to F"),
        (cards("WRITE (3, 1) 5; 1 FORMAT (I5); END"), 1, "the printer is unit 6"),
    ],
)
def test_warnings(text, line, words):
    (found,) = run(text, name="a.for").diagnostics
    assert (found.is_error, found.line, words in found.hint) == (False, line, True)


@pytest.mark.parametrize("engine", ["walk", "native"])
@pytest.mark.parametrize("read", ["READ (2, END=2) K", "READ (2, *, END=2) K"])
def test_the_time_limit_stops_a_loop_of_exits(read, engine):
    (found,) = run(cards(f"2 {read}; END"), name="a.f", time_limit=0.05, engine=engine).diagnostics
    assert found.kind is Run.TIME_LIMIT


def test_the_engines_agree_on_fields_and_two_argument_functions():
    text = cards("""REAL*8 HALF; K = -123456789; DO 1 I = 0, 35, 5; DO 1 N = 1, 36 - I, 7
      L = K; FLD(I, N, L) = -N; X = I - 10; Y = N - 8.5
      1 PRINT 2, FLD(I, N, K), L, ATAN2(X, Y), AMOD(X, Y), HALF(X); 2 FORMAT (4O13, F6.1)
      L = FLD(30, 7, K); END; REAL FUNCTION HALF*8(X); HALF = X / 2; END""")
    walked, compiled = (run(text, name="a.f", engine=each) for each in ("walk", "native"))
    assert walked.output == compiled.output != ""
    assert [each.hint for each in compiled.diagnostics] == [walked.diagnostics[0].hint]


def test_dumps_and_the_punch(tmp_path):
    text = """COMMON X, K(2); X = 1; K(2) = 5; PUNCH 1, K; 1 FORMAT (2I2)
      CALL PDUMP(X, K(2), 0, K(1), K(2), 2); CALL DUMP(X, X, 1); PRINT 1, K; END"""
    (path := tmp_path / "a.f").write_text(cards(text))
    done = command(path, "--punch", tmp_path / "cards")
    assert [line.split()[1:] for line in done.stdout.splitlines()] == [
        ["201400000000", "000000000000", "000000000005"],
        ["0", "5"],
        [".100000000E+01"],
    ]
    assert (tmp_path / "cards").read_text() == " 0 5\n"


def words_of(text, data=(), engine="auto"):
    output, diagnostics = run(cards(text), data, name="p.f", engine=engine)
    return " ".join(output.split()), [each.hint for each in diagnostics]


@ENGINES
@pytest.mark.parametrize(
    ("text", "data", "words"),
    [
        (
            """COMPLEX*16 Z, W(2), SQ, T; DATA W /(1.D0, 2.D0), 3/; SQ(Z) = Z * Z
            Z = SQ(W(1)) / W(2) - (0., 1.); T = -DCONJG(Z) ** 2; PRINT 1, Z, T
            1 FORMAT (2F19.15); END""",
            [],
            "-1.000000000000000 .333333333333333 -.888888888888889 -.666666666666667",
        ),
        (
            """IMPLICIT COMPLEX*16 (Z); REAL*8 A; Z = CDEXP(CDLOG((1.D-1, 3.D0)))
            A = CDABS(CDSIN(Z) ** 2 + COS(Z) ** 2); PRINT 1, Z, A; 1 FORMAT (3F17.13); END""",
            [],
            ".1000000000000 3.0000000000000 1.0000000000000",
        ),
        (
            """COMPLEX*16 A(2), TWICE, B; COMPLEX C; COMMON A, K; K = 5; READ *, A, B
            READ 1, B; C = TWICE(A(2)) + TWICE(B + 1); CALL PARTS
            IF (A(1) .EQ. DCMPLX(1, 2)) PRINT 1, C, DIMAG(B); 1 FORMAT (2F5.1); END
            COMPLEX FUNCTION TWICE*16(Z); COMPLEX*16 Z; TWICE = Z + Z; END
            SUBROUTINE PARTS; REAL*8 P(4); COMMON P, K; PRINT 1, P(4), K
            1 FORMAT (F4.1, I2); END""",
            ["(1,2) 2*(3,4)", "  1.0  2.0"],
            "4.0 5 10.0 12.0 2.0",
        ),
        (
            "COMPLEX*16 Z; Z = (.5, 2.); PRINT *, Z, 1; END",
            [],
            "(.5000000000000000000D+00,.2000000000000000000D+01) 1",
        ),
        (
            """DIMENSION K(3); K(2) = 4; CALL OUTER(K, 3, $2); STOP; 2 PRINT *, K; END
            SUBROUTINE OUTER(L, N, $); DIMENSION L(N); INTEGER S; NEXT(M) = M + S
            S = 10; DO 1 I = 1, N; 1 CALL SET(I); RETURN 3
            SUBROUTINE SET(J); L(J) = TWICE(NEXT(L(J))); RETURN
            INTEGER FUNCTION TWICE(N); TWICE = 2 * N; END""",
            [],
            "20 28 20",
        ),
        (
            """COMPILER (DATA=SHORT), (FLD=ABS); ABNORMAL F; DIMENSION K(2) /O17, -O1/
            INTEGER L /3/  @ A REMARK, WITH A ' IN IT; READ 1, I; READ (0, 2) J
            PRINT *, K, L, I, J; 1 FORMAT (I1)  @ ONE; 2 FORMAT (I2); END""",
            ["12"],
            "15 -1 3 1 12",
        ),
    ],
)
def test_double_complex_and_fortran_v(text, data, words, engine):
    assert words_of(text, data, engine) == (words, [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("IMPLICIT CHARACTER (C)", "IMPLICIT CHARACTER came with FORTRAN 77"),
        ("WRITE (6, FMT=1)", "FMT= came with FORTRAN 77"),
        ("DEFINE FILE 8(10, 20, U, K)", "DEFINE FILE"),
        ("CALL NTRAN(8, 1)", "NTRAN"),
        ("COMPLEX*16 Z; Z = CDLOG(Z)", "must not be zero"),
        ("COMPLEX*16 Z; Z = 1 / Z", "/ 0 has no value"),
        ("COMPLEX*16 Z; IF (Z .LT. Z) STOP", "takes no COMPLEX*16"),
        ("X = F(1.); END; COMPLEX*16 FUNCTION F(X); F = X", "must be declared COMPLEX*16"),
        ("READ (0, 1) K; 1 FORMAT (I1)", "there is none"),
        ("X = 1.; SUBROUTINE UNUSED", "an END is missing"),
    ],
)
def test_a_refusal_names_its_cause(text, words):
    (hint,) = words_of(f"{text}; END")[1]
    assert words in hint


def test_a_call_in_column_one_is_warned_of():
    text = "CALL WORK(1)\nCALL OF THESE ARE COMMENTS\n      END\n"
    assert [each.span.line for each in run(text, name="p.f").diagnostics] == [1]


def test_an_unknown_executive_request_is_named():
    main = "EXTERNAL ASSEMBLER PROCEDURE P$ P"
    (hint,) = from_algol(main, "SUBROUTINE Q; END", p="P*  ER READ$\n  END\n")[1]
    assert "request READ$ is not supported" in hint


def many_entries(count):
    calls = "".join(f"CALL E{each}(K);" for each in range(count))
    entries = "".join(f"ENTRY E{each}(K); K = K + 1;" for each in range(count))
    return f"{calls} PRINT *, K; END; SUBROUTINE S; {entries} END", count * (count + 1) // 2


def many_go_tos(count):
    steps = [f"ASSIGN {it} TO N; GO TO N; K = 0; {it} K = K + 1;" for it in range(1, count + 1)]
    return f"DO 999 I = 1, 2; {''.join(steps)} 999 CONTINUE; PRINT *, K; END", 2 * count


@ENGINES
@pytest.mark.parametrize("make", [many_entries, many_go_tos])
def test_the_checked_tree_grows_in_step_with_the_program(make, engine):
    def size(count):
        program = compile_program(cards(make(count)[0]), "p.f").program
        return len([*nodes_within(program.steps, *program.definitions.values())])

    text, result = make(20)
    assert words_of(text, engine=engine) == (str(result), [])
    assert size(80) < 4.5 * size(20)
