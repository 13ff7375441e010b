"""FORTRAN II: what each action of the conversion makes of a card, and how a deck runs.

Each fortran_ii/NAME.txt is what `gfortran -std=legacy` prints for the level H conversion of NAME.f,
linked with two small routines for the sense lights.
"""

import re

import pytest
from support import ROOT, command, compile_program, run

from nualgol.compiler.pipeline import Reading
from nualgol.diagnostics.source import Language, Source
from nualgol.errors import AlgolError
from nualgol.fortran.conversion import converter, punching
from nualgol.fortran.conversion.job import Job
from nualgol.fortran.conversion.machines import LEVELS, MACHINES
from nualgol.interpreter import Interpreter

DECKS = sorted((ROOT / "tests" / "fortran" / "fortran_ii").glob("*.f"))


def deck(text):
    """A ; ends a card. A letter and a colon go to column 1, and a number to columns 2 to 5."""
    cards = [re.match(r" *(?:(\S):)? *([0-9]+ )?(.*)", it).groups("") for it in text.split(";")]
    return "".join(f"{mode:1}{label:>5}{rest}\n" for mode, label, rest in cards)


def convert(text, machine="7090", level="H", **options):
    job = Job(MACHINES[machine], LEVELS[level], **options)
    conversion = converter.convert(Source("old.f", text, Language.FORTRAN), job)
    return [each.text for each in punching.punch(conversion, job)], job.report.diagnostics


def compact(text, *arguments, **options):
    cards, _ = convert(deck(text), *arguments, **options)
    return "; ".join(" ".join(each.split()) for each in cards).removesuffix("; END")


def ran(text, machine="7090", cards=(), engine="auto", **reading):
    diagnostics = []
    try:
        compiled = compile_program(text, "old.f", Reading(machine=machine, **reading))
        interpreter = Interpreter(on_warning=diagnostics.append, cards=cards, engine=engine)
        return interpreter.run_compiled(compiled).output, diagnostics
    except AlgolError as error:
        return error.output, [*diagnostics, *error.diagnostics]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("SU M = A & B%1<", "SUM=A+B(1)"),
        ("X = 1.5E * 0.000123456789 + .1234567", "X=1.5E0*0.000123456789E0+.1234567"),
        ("Y = 2.(A + B)C - 4.D + 1.EX", "Y=2.*(A+B)*C-4.*D+1.*EX"),
        ("7 SENSE LIGHT 1", "7 CALL SLITE(1)"),
        ("7 IF (SENSE LIGHT 4) 1, 2", "7 CALL SLITET(4,LCP000); GO TO (1,2),LCP000"),
        ("IF DIVIDE CHECK 1, 2", "CALL DVCHK(LCP000); GO TO (1,2),LCP000"),
        (
            "IF QUOTIENT OVERFLOW 1, 2; LCP000 = 1",
            "CALL OVERFL(LCP001); GO TO (1,2,2),LCP001; LCP000=1",
        ),
        (
            "DO 5 I = 1, 3; 5 IF DIVIDE CHECK 1, 2",
            "DO 99999 I=1,3; 5 CALL DVCHK(LCP000); GO TO (1,2),LCP000; 99999 CONTINUE",
        ),
        ("RIT N, 8, P; WOT 6, 8, (Q, I = 1, 2)", "READ (N,8) P; WRITE (6,8) (Q,I=1,2)"),
        ("READ TAPE 3; WRITE TAPE 4, P; END FILE 4", "READ (3); WRITE (4) P; END FILE 4"),
        ("WRITE DRUM 1, 20, P", "WRITE (LCP000) P"),
        (
            "PRINT 1, A; DIMENSION A(2, 2); PRINT 1, A",
            "DIMENSION A(2,2); PRINT 1,A(1,1); PRINT 1,A",
        ),
        ("1 FORMAT (4H A B, 2 F 6.1, 1X1H )", "1 FORMAT (4H A B,2F6.1,1X1H )"),
        ("K = XMAX0F(I, J) + XFIXF(LOGF(MODF(A, B)))", "K=MAX0(I,J)+IFIX(ALOG(AMOD(A,B)))"),
        ("A = XPOSF(B) + MEANF(B)", "INTEGER XPOS; REAL MEAN; A=XPOS(B)+MEAN(B)"),
        ("SUMF(X) = X + SUM; Y = SUMF(SUM)", "SUM(X)=X+FCP000; Y=SUM(FCP000)"),
        ("TANF(X) = SINF(X) / COSF(X)", "FC75P(X)=SIN(X)/COS(X)"),
        (
            "REAL = MOD(INT) + FC01P; CALL AIMAG; CALL EXIT",
            "FCP000=LC11P(LCP000)+FCP001; CALL FC01P; CALL EXIT",
        ),
        ("F:LOG, OWN; CALL USE(LOG, OWN)", "EXTERNAL ALOG,OWN; CALL USE(ALOG,OWN)"),
        ("W = 3HA B; CALL P(2HOK)", "DATA FCP000/3HA B/; W=FCP000; CALL P(2HOK)"),
        ("DIMENSION T(3, 3); T = T(7) + OWN(T)", "DIMENSION T(3,3); T(1,1)=T(7,1)+OWN(T)"),
        ("FREQUENCY 3(1, 2); STOP 77; END (0, 1)", "C FREQUENCY 3(1,2); STOP 77"),
        ("COMMON U, V, U; COMMON V, W", "COMMON U,V; COMMON W"),
        (
            "COMMON U, V, W; DIMENSION V(2), S(4); EQUIVALENCE (W, T), (V(2), S)",
            "DIMENSION V(2),S(4); EQUIVALENCE (W,T),(V(2),S); COMMON W,V,FCP000(3),U",
        ),
        (
            "D:P = SQRTF(Q * 2.5E3) + N; R = P + 1.",
            "DOUBLE PRECISION P,Q; P=DSQRT(Q*2.5D3)+N; R=SNGL(P)+1.",
        ),
        ("FUNCTION G(X); D:G = X", "DOUBLE PRECISION FUNCTION G(X); DOUBLE PRECISION X; G=X"),
        (
            "D:HALFF(X) = X / 2.; X = 1.",
            "DOUBLE PRECISION HALF,FCP000; HALF(FCP000)=FCP000/2.D0; X=1.",
        ),
        (
            "I:DIMENSION V(5); I:V(K-1) = EXPF(U)",
            "DIMENSION V(10),U(2); COMPLEX FCP000; FCP000=CEXP(CMPLX(U(1),U(2)));"
            " V(K-1)=REAL(FCP000); V(K+4)=AIMAG(FCP000)",
        ),
    ],
)
def test_the_7090(old, new):
    assert compact(old) == new


@pytest.mark.parametrize(
    ("machine", "level", "old", "new"),
    [
        ("1620", "H", "ACCEPT 1, A; ACCEPT TAPE 1; PUNCH TAPE 1, A", "READ 1,A; READ 1; PUNCH 1,A"),
        ("1620-format", "D", "ACCEPT 1, A; TYPE 1, A", "READ (1,1) A; WRITE (3,1) A"),
        ("1620", "H", "MEANF(X) = X; PUNCH 1, A", "MEAN(X)=X; PUNCH 1,A"),
        ("1410", "E", "READ = 1.; PUNCH 1, READ", "FCP000=1.; WRITE (2,1) FCP000"),
        (
            "gotran",
            "H",
            "READ, A; B = SQR(A); PRINT, B",
            "READ (LCP000) A; B=SQRT(A); WRITE (LCP001) B",
        ),
        ("1401", "H", "DIMENSION A(2, 2); A(2) = A(3)", "DIMENSION A(2,2); A(2,1)=A(3)"),
        ("705", "H", "PRESSURE1 = PRESSURE2 + LOGBF(X)", "PRESSU=FCP000+ALOG10(X)"),
        ("7080", "H", "WRITE (6, 1) X; Y = AMOD(X, X)", "WRITE (6,1) X; Y=AMOD(X,X)"),
        ("1620", "H", "COMMON U, V; EQUIVALENCE (V, W)", "EQUIVALENCE (V,W); COMMON U,V"),
        ("7070-fos", "H", "COMMON U, V; EQUIVALENCE (V, W)", "EQUIVALENCE (V,W); COMMON V,U"),
    ],
)
def test_the_other_machines_and_levels(machine, level, old, new):
    assert compact(old, machine, level) == new


@pytest.mark.parametrize(
    ("level", "options", "old", "new"),
    [
        (
            "H",
            {"tapes": ((2, "5"), (3, "IOUT"))},
            "REWIND 2; WOT 3, 1",
            "DATA IOUT/3/; REWIND 5; WRITE (IOUT,1)",
        ),
        (
            "E",
            {"tapes": ((3, "IOUT"),)},
            "OWNF(X) = X; WOT 3, 1",
            "OWN(X)=X; IOUT=3; WRITE (IOUT,1)",
        ),
        ("H", {"prefixes": ("NEW", "ADD")}, "INT = ABS", "NEW000=ADD000"),
        (
            "H",
            {"reorders_common": False},
            "COMMON U, V; EQUIVALENCE (V, W)",
            "EQUIVALENCE (V,W); COMMON U,V",
        ),
        ("H", {"is_commercial": True}, "1 FORMAT (2H#&)", "1 FORMAT (2H=+)"),
        ("H", {}, "1 FORMAT (2H#&)", "1 FORMAT (2H#&)"),
    ],
)
def test_the_options(level, options, old, new):
    assert compact(old, "7090", level, **options) == new


@pytest.mark.parametrize(
    ("machine", "level", "old", "is_refused", "words"),
    [
        ("7090", "H", "IF (SENSE SWITCH 1) 1, 2", False, "no sense switches"),
        ("7090", "H", "B:A = B * 77", False, "Boolean"),
        ("7090", "H", "1 FORMAT (3A6)", False, "four characters"),
        ("7090", "H", "1 FORMAT (O12)", False, "octal"),
        ("7090", "H", "READ DRUM 1, 0, A", False, "address is dropped"),
        ("7090", "H", "DIMENSION J(2); DO 1 J = 1, 2", False, "cannot count"),
        ("7090", "H", f"OWNF({','.join('ABCDEFGHOPQRSTUV')}) = A", False, "at most 15"),
        ("7090", "H", "D:DIMENSION A(2); B = A(I)", False, "more significant"),
        ("7090", "H", "D:A = 1.; PRINT 1, A", False, "moves whole"),
        ("7090", "H", "D:A = 1.; COMMON B, A", False, "even word"),
        ("7090", "H", "X = 1.; I:3 A = B", False, "three statements"),
        ("7090", "H", "A = ATAN2F(B, C)", False, "no function"),
        ("7090", "H", "X = 1.; *:XEQ", False, "control card"),
        ("7090", "E", "ASSIGN 1 TO N", False, "no ASSIGN"),
        ("7090", "E", "PRINT FMT, A", False, "no format from an array"),
        ("7070", "H", "IF ACCUMULATOR OVERFLOW 1, 2", False, "only real"),
        ("705", "H", "DO 1 I = 9, 1, -1", False, "positive"),
        ("7080", "H", "DIMENSION A(J, K/100)", False, "variable sizes"),
        ("gotran", "H", "PLOT (X, 1)", False, "no PLOT"),
        ("1410", "H", "FETCH (K) A", False, "disk"),
        ("7090", "H", "D:A = 1.; B = A(2)", True, "less significant"),
        ("7090", "H", "D:A = 1.; EQUIVALENCE (A(2), B)", True, "less significant"),
        ("7090", "H", "D:DIMENSION A(2); A(I) = 1.", True, "one half"),
        ("7090", "H", "I:IF (A) 1, 2, 3", True, "no complex value"),
        ("7090", "H", "I:CALL P(A + B)", True, "side by side"),
        ("7090", "D", "D:A = 1.", True, "no double precision"),
        ("7090", "E", "I:A = B", True, "no complex numbers"),
        ("7090", "E", "A = 2HNO", True, "no such constant"),
        ("7090", "H", "X = 1.; S:CLA X", True, "not FORTRAN"),
        ("7090", "H", "ACCEPT 1, A", True, "--from 1620-format or 1620"),
        ("7090", "H", "IF (A .GT. B) STOP", True, "FORTRAN IV"),
    ],
)
def test_what_needs_a_change_by_hand(machine, level, old, is_refused, words):
    cards, (message,) = convert(deck(f"{old}; Z = SINF(Y)"), machine, level)
    assert (message.is_error, message.span.line) == (is_refused, old.count(";") + 1)
    assert words in message.hint
    assert "      Z=SIN(Y)" in cards


def test_a_long_statement_is_cut_between_its_names():
    terms = "".join(f"     1 + SINF(A{number:05})\n" for number in range(130))
    cards, (warning,) = convert("      X = 0.\n" + terms)
    assert max(map(len, cards)) <= 72
    assert re.findall("A[0-9]+", "\n".join(cards)) == [f"A{number:05}" for number in range(130)]
    assert "19 continuation" in warning.hint


def test_a_long_hollerith_text_keeps_its_blanks():
    text = f"      PRINT 1\n    1 FORMAT (80H {'A':53}\n     1{'B':>25})\n"
    assert run("\n".join(convert(text)[0]), name="new.f").output == ran(text)[0]


def test_comments_stay_before_their_statements():
    text = "C     FIRST\n      X = 1.\nC     SIZES\n      DIMENSION A(2)\nC     LAST\n      END\n"
    cards = [each[6:] for each in convert(text)[0]]
    assert cards == ["FIRST", "SIZES", "DIMENSION A(2)", "X=1.", "LAST", "END"]


@pytest.mark.parametrize("engine", ["walk", "native"])
@pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)
def test_a_deck_and_its_conversion_print_what_gfortran_does(path, engine):
    expected = path.with_suffix(".txt").read_text().split()
    output, diagnostics = ran(path.read_text(), engine=engine)
    assert (output.split(), diagnostics) == (expected, [])
    converted = "\n".join(convert(path.read_text())[0])
    assert run(converted, name="new.f", engine=engine).output.split() == expected


@pytest.mark.parametrize(
    ("machine", "text", "cards", "words"),
    [
        (
            "7090",
            "B:A = 1234 * (-70) + 1; B:B = -A * 7; PRINT 1, A, B; 1 FORMAT (2O13)",
            [],
            "000000001205 000000000002",
        ),
        (
            "7090",
            "B:IF (400000000000) 1, 2, 1; 1 STOP; B:2 IF (400000000001) 3, 1, 1;"
            " 3 PRINT 4; 4 FORMAT (3H OK)",
            [],
            "OK",
        ),
        (
            "7090",
            "K = 7; WRITE DRUM 2, 5, K, K; WRITE DRUM 1, 6, I; READ DRUM 2, 6, L;"
            " PRINT 1, L; 1 FORMAT (I3)",
            [],
            "7",
        ),
        (
            "7090",
            "READ 1, W; 1 FORMAT (A6); IF (W - 6HABCDEG) 2, 3, 2; 2 PRINT 4;"
            " 3 STOP; 4 FORMAT (3H NO)",
            ["ABCDEF"],
            "NO",
        ),
        (
            "7090",
            "DIMENSION J(2); DO 1 J = 1, 2; 1 PRINT 2, J(1); 2 FORMAT (I2); END FILE 6",
            [],
            "1 2",
        ),
        (
            "7090",
            "X = 0.; X = 1. / X; IF DIVIDE CHECK 1, 2; 1 PRINT 3; 2 STOP; 3 FORMAT (3H ON)",
            [],
            "ON",
        ),
        ("7090", "X = TANF(ATAN2F(2., 1.)); PRINT 1, X; 1 FORMAT (F5.1)", [], "2.0"),
        ("gotran", "READ, A, N; B = SQR(A); N = B; PRINT, N", ["9. 1"], "3"),
        ("1620", "ACCEPT 1, N; TYPE 1, N; PRINT 1, N; 1 FORMAT (I2)", ["12"], "12 12"),
        ("7080", "READ (0100, 1) N; WRITE (0500, 1) N; 1 FORMAT (I2)", ["12"], "12"),
        ("705", "DO 1 INDEXVALUE = 2, 1, -1; 1 PRINT 2, INDEXVALUE; 2 FORMAT (I2)", [], "2 1"),
    ],
)
@pytest.mark.parametrize("engine", ["walk", "native"])
def test_what_only_a_run_can_do(machine, text, cards, words, engine):
    output, diagnostics = ran(deck(text), machine, cards, engine)
    assert (output.split(), diagnostics) == (words.split(), [])


@pytest.mark.parametrize(
    ("text", "line", "culprit"),
    [
        ("X = -1.; DIMENSION A(2); Y = 2. SQRTF(X)", 3, "SQRTF(X)"),
        ("I:DIMENSION A(2); K = 9; I:B = A(K)", 3, "A(K)"),
        ("X = 1.; IF (SENSE LIGHT 1) 5, 5", 2, "5"),
        ("X = 1.; Y = (X", 2, ""),
    ],
)
def test_an_error_names_the_original_card(text, line, culprit):
    error = ran(deck(text))[1][0]
    assert (error.is_error, error.span.line, error.span.text) == (True, line, culprit)


@pytest.mark.parametrize(
    "text",
    [
        "IF (SENSE LIGHT 1) 1, 1; 1 STOP",
        "IF (SENSE SWITCH 1) 1, 1; 1 STOP",
        "IF DIVIDE CHECK 1, 1; 1 STOP",
        "SENSE LIGHT 1",
        "READ DRUM K, J, A",
        "PUNCH TAPE 1, A",
        "TYPE 1, A",
        "WOT 6, 1",
        "D:A = 1.",
        "A # 1.",
        "A = SQRTF(2.)",
        "A = 2.E",
        "A = (B)(C)",
        "COMMON A, A",
    ],
)
def test_without_the_option_a_form_is_named(text):
    error = run(deck(f"{text}; END"), name="old.f").diagnostics[0]
    assert error.is_error
    assert "FORTRAN II" in error.hint
    assert "--from" in error.hint


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.deck"
    path.write_text(
        deck("X = SINF(1.); IF (SENSE SWITCH 2) 1, 2; 1 PRINT 3; 2 STOP; 3 FORMAT (3H ON)")
    )
    return path


@pytest.mark.slow
def test_switches_are_set_on_the_command_line(old):
    assert command(old, "--from", "7090").stdout == ""
    assert command(old, "--from", "7090", "--switches", "2,3").stdout == "ON\n"


def test_a_deck_may_bring_its_data_and_ends_with_it(old):
    old.write_text(
        deck("*:XEQ; 1 RIT 2, 2, N; PRINT 2, N; GO TO 1; 2 FORMAT (I2); END; *:DATA") + " 4\n 5\n"
    )
    done = command(old, "--from", "7090", "--replace-tape", "2=5")
    assert (done.returncode, done.stdout) == (0, "4\n5\n")
    assert "ends with the data" in done.stderr


def test_algol_calls_a_fortran_ii_element(tmp_path):
    (tmp_path / "a.alg").write_text("BEGIN EXTERNAL FORTRAN INTEGER PROCEDURE K$ WRITE(K(-3)) END$")
    (tmp_path / "k.f").write_text(deck("FUNCTION K(I); K = XABSF(I); RETURN; END"))
    assert command("a.alg", "k.f", "--from", "7090", cwd=tmp_path).stdout.split() == ["3"]


def test_the_command_writes_a_deck_and_a_listing(old):
    new, listing = old.with_name("new.f"), old.with_name("listing.txt")
    done = command("convert", old, "-o", new, "--listing", listing, "--output-code", "bcdic")
    assert (done.returncode, done.stdout) == (0, "")
    assert new.read_text().startswith("      X#SIN%1.<\n")
    assert re.search(r"X = SINF\(1\.\) +X=SIN\(1\.\)\n", listing.read_text())
    assert "no sense switches" in listing.read_text()


@pytest.mark.parametrize("option", ["-o", "--listing"])
def test_the_command_never_writes_over_its_deck(old, option):
    before = old.read_text()
    assert command("convert", old, option, old).returncode == 2
    assert old.read_text() == before


def test_a_refusal_sets_the_status_and_the_rest_is_converted():
    done = command("convert", "-", "--to", "E", cards=deck("I:A = B; PRINT 1, A"))
    assert (done.returncode, done.stdout.split("\n")[-3]) == (1, "      WRITE (3,1) A(1)")
