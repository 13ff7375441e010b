"""Native code moves through every device what the evaluator does, and seldom needs its help."""

from random import Random

import pytest
from engines import SEEDS, check, counting_requests

from nualgol import run

ROUNDS = 400
VALUES = 6000
DECLARED = """INTEGER I, J, K, N$ REAL X$ REAL2 D$ COMPLEX C$ BOOLEAN B$ STRING S(14), T(40), NAME(2)$
    INTEGER ARRAY V(1:5)$ STRING ARRAY W(7: 1:2)$"""
ALL = "K, X, D, C, B, S(2, 9), V, W"
SET = """K = I * 37 - 999$ X = K / 7$ D = DOUBLE(X) / 3$ C = COMPL(X, -I)$ B = MOD(I, 3) EQL 0$
    S = I * I$ V(MOD(I, 5) + 1) = K$ W(2, 5 : MOD(I, 2) + 1) = K"""
EDITED = "I7, D9.2, R26.19, :2:(D8.1), B6, S9, :5:(I6), :2:(M8)"


def algol(*loops, before="", declared=""):
    bodies = [f"FOR I = (1, 1, {ROUNDS}) DO BEGIN {each} END" for each in loops]
    return f"BEGIN {DECLARED} {declared} {before}$ {'$ '.join(bodies)} END"


def fortran(*lines):
    return "\n".join([each if each[0] == " " else f"      {each}" for each in (*lines, "END")])


F_DECLARED = ("DOUBLE PRECISION D", "COMPLEX C", "LOGICAL B", "DIMENSION L(30), M(3)")
F_ALL = "K, X, D, C, B, M"
F_SET = (
    *("K = I * 37 - 999", "X = FLOAT(K) / 7.0 * 10.0 ** MOD(I, 9)", "D = DBLE(X) / 3.0D0"),
    *("C = CMPLX(X, 1.5)", "B = MOD(I, 3) .EQ. 0", "M(MOD(I, 3) + 1) = 6HAB CDE"),
)
F_FORMAT = "    9 FORMAT (1X, I6, G15.6, D28.19 / 1X, 2E15.7, L3, A6, A2, A4)"
F_READ = "    8 FORMAT (1X, I6, G15.6, D28.19 / 1X, 2E15.7, L3, A6, A2, A4)".replace(
    "D28.19", "28X"
)


def loop(label, *lines):
    return f"DO {label} I = 1, {ROUNDS}", *lines, f"{label:5} CONTINUE"


def numbers(count, a_line=10):
    return "".join(f"{n * 7 % 1000:6}" + "\n" * (n % a_line == 0) for n in range(1, count + 1))


USUAL = {
    "sequential.alg": algol(
        f"{SET}$ WRITE(FILE('A'), {ALL}, I + 1, 'TEXT')",
        f"IF I EQL 1 THEN REWIND(FILE('A'))$ READ(FILE('A'), {ALL}, N)$ WRITE({ALL}, N)",
    ),
    "two files.alg": algol(
        "NAME = MOD(I, 3)$ WRITE(FILE(NAME), I)$ WRITE(FILE(MOD(I, 2) + 7), -I)",
        "IF I EQL 1 THEN REWIND(FILE(7), FILE(0))$ IF I LSS 99 THEN "
        "BEGIN READ(FILE(7), J)$ READ(FILE(0), K)$ WRITE(J, K) END",
    ),
    "drum.alg": algol(
        f"{SET}$ WRITE(DRUM(I * 23), {ALL})$ WRITE(DRUM, I)",
        f"READ(DRUM(I * 46 - 23), {ALL})$ READ(DRUM, N)$ WRITE(K, X, V, N)",
    ),
    "indexed.alg": algol(
        f"{SET}$ WRITE(FILE('A', I * 29), {ALL})",
        f"READ(FILE('A', I * 29), {ALL})$ WRITE({ALL})",
    ),
    "core.alg": algol(
        f"""{SET}$ WRITE(CORE(T), <<I7, D9.2, X1, B6, S9, A1>>, K, X, B, S)$
        READ(CORE(T), <<A, I7, D9.2, B7, S5>>, J, X, B, S)$ READ(CORE(T(1, 23)), N, D, B)$
        WRITE(T, J, X, B, S, N, D)"""
    ),
    "formats.alg": algol(f"{SET}$ WRITE(<<{EDITED}, A1>>, {ALL})$ WRITE(<<S6, I2>>, S(1, MOD(I, 8)), B)"),
    "punch.alg": algol(f"{SET}$ WRITE(PUNCH, K, S)$ WRITE(APRINTER('P'), <<I7, A2>>, K)"),
    "card file.alg": algol(
        "WRITE(APUNCH('C'), <<I5, X1, S7, X1, B5, :2:(I4), A1>>, I, '''AB C''', I LSS 99, I, 7)",
        "READ(ACARDS('C'), K, S, B, C)$ WRITE(K, S, B, C)",
    ),
    "parameters.alg": algol(
        "PUT(I, S(1, 3), 'Q')",
        declared="""PROCEDURE PUT(N, TEXT, ID)$ INTEGER N$ STRING TEXT, ID$
        BEGIN WRITE(CORE(TEXT), <<I3, A1>>, N)$ WRITE(FILE(ID), N, TEXT)$ WRITE(N, TEXT) END$""",
    ),
    "declared.alg": algol(
        "N = 3 + I // 20$ READ(IN, ROW)$ WRITE(OUT, I, ROW, MAX(ROW), MIN(FOR J = 1, 2 DO V(J), X))",
        declared="LIST ROW(FOR K = (1, 1, MIN(N, 5)) DO V(K))$ FORMAT IN(A, :N:(I8)), OUT(I(N + 1), :N:(I5), A1)$",
    ).replace(str(ROUNDS), "45"),
    "strings.alg": algol(
        "BEGIN STRING ARRAY U(2, PART(MOD(I, 3) + 1): 0:MOD(I, 2))$ STRING Z(1, Y(I // 99 + 1))$ "
        "PART(1, 1: 0) = I$ Y = I$ SHOW(U(1, 3: 0))$ SHOW(Z(2, I // 99 + 1))$ WRITE(U, PART) END",
        declared="PROCEDURE SHOW(A)$ VALUE A$ STRING A$ WRITE(A)$",
    ),
    "tabs.alg": algol("READ(K, X)$ READ(<<A, I8, I8>>, J, N)$ WRITE(K, X, J, N)"),
    "along a card.alg": algol("READ(<<I6>>, K)$ WRITE(K)").replace("I6", "I6, X2"),
    "arrays.alg": f"""BEGIN INTEGER I$ INTEGER ARRAY A(1:{VALUES})$ REAL ARRAY B(1:{VALUES})$
        READ(A)$ READ(<<(A, :10:(D6.1))>>, FOR I = (1, 1, {VALUES}) DO B(I))$
        WRITE(A)$ WRITE(<<'B', (:7:(D8.2), A1)>>, B)$ WRITE(FILE('F'), FOR I = (1, 1, {VALUES}) DO A(I)) END""",
    "printing.for": fortran(
        *F_DECLARED, *loop(1, *F_SET, f"WRITE (6, 9) {F_ALL}", "PRINT *, K, X, D, C, B, 2HOK"), F_FORMAT
    ),
    "carriage.for": fortran(
        *loop(1, "WRITE (6, 9) I, I, I", "WRITE (7, 9) I"), "    9 FORMAT (1H0, I4 // 1H+, I9 / 2H1A, I3)"
    ),
    "binary.for": fortran(
        *F_DECLARED,
        *loop(1, *F_SET, "N = 8 + MOD(I, 2)", f"WRITE (N) {F_ALL}"),
        *("REWIND 8", "REWIND 9"),
        *loop(2, "N = 8 + MOD(I, 2)", f"READ (N) {F_ALL}", "PRINT *, K, X, D, C, B"),
    ),
    "records.for": fortran(
        *F_DECLARED,
        *loop(1, *F_SET, f"WRITE (8, 9) {F_ALL}", "WRITE (9, *) K, X, C, B"),
        *("REWIND 8", "REWIND 9"),
        *loop(2, "READ (8, 8) K, X, C, B, M", "READ (9, *) K, X, C, B", f"WRITE (6, 9) {F_ALL}"),
        *(F_FORMAT, F_READ),
    ),
    "encode.for": fortran(
        *F_DECLARED,
        *loop(
            1, *F_SET, f"ENCODE (52, 9, L) {F_ALL}", "DECODE (52, 8, L) K, X, C, B, M",
            f"WRITE (6, 9) {F_ALL}", "WRITE (6, 7) L",
        ),
        *(F_FORMAT, F_READ, "    7 FORMAT (1X, 20A6)"),
    ),
    "arrays.for": fortran(
        f"DIMENSION K({VALUES}), X({VALUES})",
        *("READ *, K", f"N = {VALUES}", "READ (5, 9) (X(I), I = 1, N)"),
        *("PRINT *, K", "WRITE (6, 8) X", "WRITE (8) X", "REWIND 8", "READ (8) K", "PRINT *, K(N)"),
        *("    9 FORMAT (10F6.1)", "    8 FORMAT (2H0X, (1X, 7F9.2))"),
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", USUAL)
def test_usual_work_agrees_and_stays_in_native_code(name):
    options = {"name": name, "core_words": 1 << 18}
    cards = (
        numbers(2 * VALUES)
        if "arrays" in name
        else ("".join(f"{n:6}  " for n in range(10)) + "\n") * 50
    )
    cards = "1\t22\n" * 2 * ROUNDS if "tabs" in name else cards
    with counting_requests() as requests:
        output, diagnostics = check(USUAL[name], cards, **options)
    assert len(output) > ROUNDS
    assert not any("error" in each for each in diagnostics)
    assert 0 < len(requests) < ROUNDS // 3


@pytest.mark.parametrize("name", ["arrays.alg", "arrays.for"])
def test_one_long_list_is_hot_by_itself(name):
    with counting_requests() as requests:
        result = run(USUAL[name], numbers(2 * VALUES).rstrip(), name=name)
    assert requests
    assert result == run(USUAL[name], numbers(2 * VALUES), name=name, engine="walk")


NEXT = "INTEGER PROCEDURE NEXT$ NEXT = N = N + 1$"
UNUSUAL = {
    "a record that is too short": "WRITE(FILE('A'), I, I)$ IF I EQL 9 THEN WRITE(FILE('A'), 5)$ "
    "IF I EQL 12 THEN BEGIN REWIND(FILE('A'))$ FOR J = (1, 1, 20) DO "
    "BEGIN READ(FILE('A'), K, N)$ WRITE(K, N) END END",
    "marks and exits": "WRITE(FILE('A'), I)$ IF MOD(I, 5) EQL 0 THEN WRITE(FILE('A'), EOF(I), KEY(I))$ "
    "IF I EQL 12 THEN BEGIN REWIND(FILE('A'))$ L: READ(FILE('A'), K, M, E)$ WRITE(K)$ GO TO L$ "
    "M: WRITE('EOF')$ GO TO L$ E: END",
    "writing in the middle": "WRITE(FILE('A'), I, I)$ IF MOD(I, 4) EQL 0 THEN "
    "BEGIN POSITION(FILE('A'), -3)$ READ(FILE('A'), K)$ WRITE(K) END",
    "the end of the drum": "WRITE(I)$ WRITE(DRUM(19990 + I), I, D, I)",
    "before the drum": "WRITE(I)$ WRITE(DRUM(8 - I), NEXT)$ READ(DRUM(8 - I), K)",
    "an address with an effect": "WRITE(DRUM(NEXT * 900), I)$ READ(DRUM(NEXT * 900 - 900), K)$ WRITE(K, N)",
    "a chain on the drum": "WRITE(DRUM(K), I + 1)$ READ(DRUM(K), K)$ WRITE(K)",
    "a file used within its own list": "WRITE(DRUM(I), I, PEEK(I), I)$ READ(DRUM(I), J, K, N)$ WRITE(J, K, N)",
    "a name that is read over": "NAME = 'A'$ WRITE(FILE(NAME, 0), 'B', I)$ "
    "READ(FILE(NAME, 0), NAME, K)$ WRITE(NAME, K)",
    "a string in its own list": "WRITE(CORE(S), <<I3, A1, S3, I2, A1>>, I, S, I)$ "
    "WRITE(CORE(T), <<A1, S3, I2, A1>>, T, I)$ WRITE(CORE(NAME), <<S1, I1, A1>>, NAME(2), I // 2)$ "
    "WRITE(S, T, NAME)",
    "a line left open in a string": "WRITE(CORE(T), <<I3>>, I)$ IF MOD(I, 3) EQL 0 THEN "
    "WRITE(CORE(T), <<I4, A1>>, I)$ WRITE(T)",
    "a string read into itself": "S = I * 1001$ READ(CORE(S), <<A, S2, A, S3>>, S, T)$ WRITE(S, T)",
    "what a short string leaves": "T = I * 10101$ READ(CORE(T), <<A, I2>>, K)$ NAME = I$ "
    "READ(CORE(NAME), <<A, S5>>, S)$ READ(CORE(NAME), <<S3>>, T)$ WRITE(S, T)",
    "a string within another's list": "WRITE(CORE(T), <<I3, I3>>, I, PEEK(I))$ "
    "WRITE(CORE(T), <<I3, A1>>, PEEK(I))$ WRITE(T)",
    "a string that a later item changes": "S = I$ WRITE(S, PEEK(I), S)$ WRITE(FILE('A'), S, PEEK(I))",
    "a bad field in a string": "WRITE(I)$ S = IF I LSS 9 THEN '12' ELSE '1X'$ READ(CORE(S), <<A, I2>>, K)",
    "a field that overflows": "WRITE(CORE(S), <<I1, A1>>, I)$ WRITE(S)",
    "a counter that the list has used": "S = IF I LSS 9 THEN '1 2 3' ELSE '1 2 3.0'$ J = 5$ "
    "READ(CORE(S), V(J), FOR J = (1, 1, 2) DO V(J))$ WRITE(V)",
    "long strings": "BEGIN STRING L(60000)$ L(59990, 9) = I$ WRITE(FILE('A', 0), I, L)$ "
    "READ(FILE('A', 0), K, L)$ IF I EQL 7 THEN WRITE(K, L)$ WRITE(L(59990, 9)) END",
    "a large array in a record": "BEGIN INTEGER ARRAY L(1:9000)$ L(9000) = I$ REWIND(FILE('A'))$ "
    "WRITE(FILE('A'), I, L, I)$ L(9000) = 0$ REWIND(FILE('A'))$ READ(FILE('A'), K, L, J)$ "
    "WRITE(K, L(9000), J) END",
    "an array under two names": "BEGIN INTEGER ARRAY U(1:2)$ PROCEDURE P(A)$ INTEGER ARRAY A$ "
    "READ(CORE(S), V(U(1)), A(1), X)$ S = '7 2 1&1'$ U(1) = 1$ V(2) = 0$ P(U)$ WRITE(V) END",
    "an error within a declared list": "BEGIN LIST L(I, V(I))$ WRITE(L) END",
    "a size that the list changes": "WRITE(<<I(J + 2), A1>>, FOR J = 1, 2 DO I)$ S = '2 345'$ "
    "READ(CORE(S), <<A, I2, I(N + 1)>>, N, K)$ WRITE(K)",
    "an empty list for MAX": "WRITE(MAX(FOR J = (I, 1, 9) DO J * I))",
    "a string with no length": "BEGIN STRING ARRAY L(9 - I: 1:2)$ WRITE(I, L) END",
    "a file of the wrong kind": "WRITE(I)$ WRITE(FILE(I // 9), I)$ WRITE(FILE(1, 0), I)",
}


@pytest.mark.parametrize("body", UNUSUAL.values(), ids=UNUSUAL)
def test_unusual_work_agrees(body):
    peek = """INTEGER PROCEDURE PEEK(A)$ VALUE A$ INTEGER A$ BEGIN INTEGER Z$ STRING U(3)$
        READ(DRUM(A), Z)$ WRITE(CORE(U), <<I3, A1>>, Z)$ S = U$ PEEK = U END$"""
    check(algol(body, declared=NEXT + peek).replace(str(ROUNDS), "12"), core_words=1 << 17)


F_UNUSUAL = {
    "a block in its own list": ("L(1) = I", "ENCODE (6, 9, L) I, L(1), L(1) + 1", "PRINT *, L"),
    "a block read into itself": (
        "PRINT *, I",
        "ENCODE (6, 9, L) I, I",
        "DECODE (6, 9, L) L(2), K",
        "PRINT *, K, L",
    ),
    "a block that is too small": ("PRINT *, I", "ENCODE (6, 9, L(I + 20)) I, I, I"),
    "a line that is too short": ("PRINT *, I", "ENCODE (6, 9, L) I", "DECODE (14 - I, 9, L) K"),
    "the end of a file": ("WRITE (8, 9) I", "REWIND 8", "READ (8, 9, END=1) K, J", "PRINT *, K"),
    "a unit that changes": ("WRITE (6 + MOD(I, 3), 9) I * 1000",),
    "indicators": (
        "X = 1.0E30 / FLOAT(MOD(I, 5)) * 10.0 ** I",
        *("CALL DVCHK (J)", "CALL OVERFL (N)", "Y = 1.0E-2 / (X + 1.0) - 0.01", "CALL OVERFL (K)"),
        "PRINT *, X, Y, J, N, K, 7 / (I - 3)",
    ),
    "a variable under two names": (
        *("N = 1", "L(2) = 0", "ENCODE (18, 7, L(9)) 7, 2, 0", "L(11) = 6H1     "),
        *("DECODE (18, 7, L(9)) L(N), NN, J", "PRINT *, L", "    7 FORMAT (3I6)"),
    ),
    "a counter at the end of a file": (
        "J = 0",
        "READ (8, 9, END=2) (L(J), J = 1, 3)",
        "    2 PRINT *, J",
    ),
    "a carriage from a value": ("L(1) = 1H0", "IF (I .GT. 6) L(1) = 1H1", "WRITE (6, 8) L(1), I"),
}


@pytest.mark.parametrize("body", F_UNUSUAL.values(), ids=F_UNUSUAL)
def test_unusual_fortran_agrees(body):
    lines = (
        "DIMENSION L(30)",
        "EQUIVALENCE (N, NN)",
        *loop(1, *body),
        "PRINT *, I",
        "    9 FORMAT (I6)",
        "    8 FORMAT (A1, I3)",
    )
    check(fortran(*lines).replace(str(ROUNDS), "12"), name="deck.for")


def test_an_unassigned_variable_is_an_error_in_a_hot_write():
    program = "BEGIN INTEGER I$ FOR I = (1, 1, 9) DO BEGIN INTEGER K$ IF I LSS 9 THEN K = I$ WRITE(K) END END"
    assert "K" in check(program, strict=True)[1][0]


@pytest.mark.parametrize("seed", SEEDS)
def test_g_and_free_fields(seed):
    random = Random(seed)
    sizes = [0, 0.09999999, 0.1, 999.9996, 1e6, *(10 ** random.uniform(-9, 12) for _ in range(40))]
    cards = "".join(f"{random.choice('+-')}{each:.12E}\n" for each in sizes)
    fields = [
        f"{random.choice('01')}PG{random.randrange(8, 20)}.{random.randrange(1, 9)}" for _ in "123"
    ]
    body = (
        "READ *, D",
        "X = D",
        "K = X / 100.0",
        "WRITE (6, 9) X, D, X",
        "PRINT *, K, X, D, (K, J = 1, I)",
    )
    lines = "DOUBLE PRECISION D", *loop(1, *body), f"    9 FORMAT (1X, {', '.join(fields)})"
    check(fortran(*lines).replace(str(ROUNDS), str(len(sizes))), cards, name="deck.for")


@pytest.mark.parametrize("seed", SEEDS)
def test_odd_cards_among_plain_ones(seed):
    random = Random(seed)
    odd = [
        "5\t'A' true",
        "7 'IT''S' TRUE",
        "8 'é' TRUE",
        "@EOF",
        "",
        "9 'B'",
        "1 'C' TRUE * NOTE",
        "2 '~' FALSE",
    ]
    lines = [
        random.choice(odd) if random.random() < 0.1 else f"{n} 'N{n}' FALSE" for n in range(80)
    ]
    reading = random.choice(["", "<<A, I2, S6, B6>>, "])
    body = f"READ({reading}K, S, B, E, Z, E)$ E: WRITE(K, S, B)"
    check(
        algol(body).replace(" END END", " END$ Z: END"), random.choice(["\n", "\r\n"]).join(lines)
    )


@pytest.mark.parametrize(
    "number", ["1.234567890123456789E+01", "0.00000000000000000000123", "9" * 24]
)
@pytest.mark.parametrize("reading", ["READ *,", "READ (5, 9)"])
def test_long_numbers_and_a_scale_factor(number, reading):
    lines = (
        "DOUBLE PRECISION D",
        *loop(1, f"{reading} X, D", "PRINT *, X, D"),
        "    9 FORMAT (1P2E30.3)",
    )
    check(
        fortran(*lines).replace(str(ROUNDS), "3"),
        f"{number:>30}{number:>30}\n" * 3,
        name="deck.for",
    )


def test_what_never_has_a_plan_soon_stops_asking_for_one():
    with counting_requests() as requests:
        check(fortran(*loop(1, "WRITE (6, 9) I"), "    9 FORMAT (O12)"), name="deck.for")
    assert ROUNDS <= len(requests) < 1.5 * ROUNDS


@pytest.mark.parametrize("printing", ["WRITE(I)", "WRITE(FILE('B'), I)$ WRITE(<<I9>>, I)"])
def test_the_output_limit_stops_both_engines_at_one_place(printing, tmp_path):
    program = algol(f"WRITE(FILE('A'), I)$ {printing}").replace(str(ROUNDS), "900")
    _, diagnostics = check(program, output_limit=7000, files={"A": tmp_path / "a"})
    assert any("Output limit" in each for each in diagnostics)
    assert not (tmp_path / "a").exists()
