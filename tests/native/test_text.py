"""Native code reads and prints what the evaluator does, and seldom needs its help."""

from random import Random

import pytest
from engines import SEEDS, check, counting_requests

from nualgol import run

ROWS = 60


def numeral(random):
    """Ties, zeros and values that round up to a power of ten are common among them."""
    size = random.choice(
        [0, 5, 125, 995, 999999, 10**7, *(random.randrange(10**n) for n in (2, 5, 8))]
    )
    return f"{random.choice(['', '', '-'])}{size / 10 ** random.choice([0, 0, 1, 2, 3, 4])}"


def table(random):
    rows = [
        f"{random.randrange(-999, 10 ** random.randrange(1, 8)):9}{numeral(random):>14}"
        f"{float(numeral(random)) * 10.0 ** random.randrange(-9, 9):15.{random.randrange(1, 8)}E}\n"
        for _ in range(ROWS)
    ]
    return "".join(rows)


@pytest.mark.parametrize("seed", SEEDS)
def test_nu_algol(seed):
    random = Random(seed)
    whole, real = (
        (lambda: f"I{random.randrange(6, 14)}"),
        lambda: random.choice(
            [f"D{random.randrange(12, 24)}.{random.randrange(6)}", f"R20.{random.randrange(1, 14)}"]
        ),
    )
    reading = random.choice(["", "<<A, I9, D14.2, R15.3>>, "])
    ending = random.choice(["A1", "A2.1", "X1"])
    check(
        f"""BEGIN INTEGER I, K$ REAL X$ {random.choice(["REAL", "REAL2"])} Y$
        FOR I = (1, 1, {ROWS}) DO BEGIN READ({reading}K, X, Y)$
          WRITE(<<{whole()}, 'X=', {real()}, {real()}, {ending}>>, K, X, Y)$
          WRITE(K, X, Y, 'END')$ WRITE(<<R16.8, I9, I18, A1>>, X / 3, X, Y)
        END END""",
        table(random),
    )


@pytest.mark.parametrize(
    "form", ["1.5,+02", "-1.25,-03", "1.5,-2", "+1.5,+02", "15.5,+02", "0.5,+02"]
)
def test_a_comma_is_an_exponent_and_in_an_unusual_shape_gets_its_warning(form):
    program = "BEGIN INTEGER I$ REAL X$ FOR I = (1, 1, 9) DO BEGIN READ(X)$ WRITE(X) END END"
    check(program, "2.5,+01\n" * 6 + f"{form}\n" * 3)


@pytest.mark.parametrize("seed", SEEDS)
def test_fortran(seed):
    random = Random(seed)

    def real():
        letter, scale = random.choice("FFED"), random.choice(["0P", "0P", "1P"])
        return f"{scale}{letter}{random.randrange(9, 22)}.{random.randrange(1, 9)}"

    reading = random.choice(["READ (5, 1)", "READ *,"])
    start = f"1H{random.choice(' 0')}, I{random.randrange(4, 12)}"
    lines = [
        f"      {random.choice(['REAL', 'DOUBLE PRECISION'])} Y",
        f"      DO 3 I = 1, {ROWS}",
        f"      {reading} K, X, Y",
        "    3 WRITE (6, 2) K, X, Y, X",
        "    1 FORMAT (I9, F14.2, E15.3)",
        f"    2 FORMAT ({start}, 2HX=, {real()} / 1X, 2({real()}))",
        "      END",
    ]
    check("\n".join(lines), table(random), name="deck.for")


KNUTH = [
    "3zd",
    "-7zd.3d",
    "+zzzcddd.dd",
    "+d.4d'+dd",
    "-.6d'-zd",
    "8z.2d+",
    "n",
    "+5zv2d",
    "-3zb3zd.dt",
]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("double", [False, True])
def test_channels_and_knuths_formats(seed, double):
    random = Random(seed)
    items = [random.choice(["", "", "2b", "/"]) + each for each in random.sample(KNUTH, 3)]
    format = ", ".join(items[: random.choice([2, 3, 3])]) + random.choice(
        [", /", ", /", "", ", 2(b, /)"]
    )
    check(
        f"""begin integer i, k, c; real x, y;
        real procedure noisy(x); value x; real x;
        begin if i = 20 then output(1, "zd", 7); if i = 30 then goto skip; noisy := x end;
        for i := 1 step 1 until {ROWS} do begin
          ininteger(0, k); inreal(0, x); inreal(0, y);
          output(1, "{format}", k, noisy(x), y);
          if k < 99 then begin outinteger(1, k); outreal(1, x); outreal(1, y) end;
          if k < 0 then outstring(1, "\\n");
        end; skip: for i := 1 step 1 until 300 do begin
          inchar(0, "0123456789.", c); outchar(1, "abcdefghijkl", c + 1); output(1, "zd", c) end
        end""",
        table(random),
        double=double,
    )


ROUNDS = 2000
USUAL_WORK = {
    "nu.alg": f"""BEGIN INTEGER I, K$ REAL X, Y$ REAL2 Z$ COMPLEX C$ STRING S(8)$
        INTEGER PROCEDURE F(T)$ VALUE T$ STRING T$ BEGIN STRING U(9)$ U = T$ F = U END$
        FOR I = (1, 1, {ROUNDS}) DO BEGIN READ(<<A, I8, D12.4, R14.6>>, K, X, Y)$
          Z = SIN(DOUBLE(X)) + DOUBLE(X) ** 1.5$ C = EXP(COMPL(1, X))$ S = I$
          WRITE(<<I8, D16.4, R14.6, A1>>, F(S), Z, Y)$ WRITE(K, X) END END""",
    "deck.for": f"""
      DO 3 I = 1, {ROUNDS}
      READ (5, 1) K, X, Y
    3 WRITE (6, 2) K, X, Y
    1 FORMAT (I8, F12.4, E14.6)
    2 FORMAT (1X, I8, F12.4, E14.6)
      END""",
    "report.a60": f"""begin integer i, k; real x, y;
        for i := 1 step 1 until {ROUNDS} do begin ininteger(0, k); inreal(0, x); inreal(0, y);
          outreal(1, x); output(1, "6zd, +5zd.4d, 2b+d.5d'+dd, /", k, x, y) end end""",
}


@pytest.mark.parametrize("name", USUAL_WORK)
def test_usual_work_stays_in_native_code(name):
    mark = "," if name == "nu.alg" else "E"
    cards = "".join(f"{n:8}{n / 7:12.4f}   2.{n:05}{mark}+10\n" for n in range(1, ROUNDS + 1))
    with counting_requests() as requests:
        result = run(USUAL_WORK[name], cards, name=name, engine="native")
    assert result.output.count("\n") >= ROUNDS
    assert 0 < len(requests) < ROUNDS // 10


def _overlapping(random, phrases, move, width):
    """The phrases, with a move to any column of the line so far after some of them."""
    found = []
    for count, each in enumerate(phrases, 1):
        found += [each, *[move.format(random.randint(1, count * width + 2))] * random.randrange(2)]
    return ", ".join(found)


@pytest.mark.parametrize("seed", SEEDS)
def test_fields_that_overlap_in_nu_algol(seed):
    random = Random(seed)
    formats = [f"I6, J{column}, '*', I1, A1" for column in range(1, 9)]
    for _ in range(12):
        phrases = random.sample([random.choice(["I4", "I1", "'**'"]), "D6.1", "' '", "X2"], 4)
        formats.append(
            _overlapping(random, [*phrases, "I3"], "J{}", 3) + random.choice(["", ", A1"])
        )
    loops = [f"FOR I = (1, 1, 4) DO WRITE(<<{each}>>, 10 ** I // 9, I)" for each in formats]
    check(f"BEGIN INTEGER I$ {'$ '.join(loops)} END")


@pytest.mark.parametrize("seed", SEEDS)
def test_fields_that_overlap_in_fortran(seed):
    random = Random(seed)
    formats = [f"{start}F6.0, T{at}, 1H , I1" for start in ("", "1X, ") for at in range(1, 9)]
    for _ in range(8):
        first, second = (random.choice(["1H0", "2H**", "1H ", "1X"]) for _ in range(2))
        phrases = [
            *[first] * random.randrange(2),
            "F6.0",
            second,
            random.choice(["I1", "I4", "A3"]),
        ]
        formats.append(_overlapping(random, phrases, "T{}", 3))
    lines = []
    for number, each in enumerate(formats, 1):
        lines += [
            f"      DO {number} I = 1, 5",
            f"{number:5} WRITE (6, {number + 100}) 10.0 ** I / 9, I",
            f"{number + 100:5} FORMAT ({each})",
        ]
    check("\n".join([*lines, "      END"]), name="deck.for")
