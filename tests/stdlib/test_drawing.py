"""The random streams exactly, and the shape of each distribution from a fixed seed."""

import math
from collections import Counter
from fractions import Fraction
from statistics import NormalDist, fmean, pvariance

import pytest
from support import ROOT, compile_program, run

from nualgol.checker.standard import BUILT_INS, standard_names
from nualgol.dialects import DEFAULT

LIBRARY = set(standard_names(DEFAULT)) - BUILT_INS

COUNT = 3000
TABLES = "A(1) = 0$ A(2) = 0.25$ A(3) = 1$ B(0) = 10$ B(1) = 20$ B(2) = 22$ C(4) = 0.2$ C(5) = 0.7$"


def program(statement, seed=1234567):
    return f"""BEGIN INTEGER U, I$ ARRAY A(1:3), B(0:2), C(4:5), M(1:2, 1:2)$ U = {seed}$ {TABLES}
    {statement} END"""


def draw(call, count=COUNT, seed=1234567):
    """The drawings, and the seed that they leave."""
    output, diagnostics = run(
        program(f"FOR I = (1,1,{count}) DO WRITE(<<D50.31,A1>>, {call})$ WRITE(U)", seed),
        columns="all",
    )
    assert diagnostics == []
    *values, last = output.split()
    return [Fraction(value) for value in values], int(last)


def seeds(seed, count):
    return [abs(seed) * pow(5, 13 * step, 2**35) % 2**35 for step in range(1, count + 1)]


@pytest.mark.parametrize("seed", [1, 1234567, 34359738367, -1, -1234567, 6])
def test_the_stream_is_exact(seed):
    exact = [Fraction(each if seed > 0 else 2**35 - each, 2**35) for each in seeds(seed, 50)]
    values, last = draw("UNIFORM(0, 1, U)", 50, seed)
    assert last == math.copysign(seeds(seed, 50)[-1], seed)
    for value, true in zip(values, exact, strict=True):
        assert 0 < value < 1
        assert -1e-31 <= true - value < true * 2**-26
    low, high = -34359738367, 34359738367
    expected = [low + math.floor(u * (high - low + 1)) for u in exact]
    assert draw(f"RANDINT({low}, {high}, U)", 50, seed)[0] == expected


@pytest.mark.parametrize(
    ("call", "steps"),
    [
        ("IF DRAW(2, U) THEN 1 ELSE 0", 1),
        ("RANDINT(3, 3, U)", 1),
        ("NORMAL(0, 0, U)", 1),
        ("PSNORM(0, 1, 5, U)", 5),
        ("POISSON(0, U)", 1),
        ("POISSON(21, U)", 1),
        ("ERLANG(1, 3, U)", 3),
        ("ERLANG(1, 3.5, U)", 4),
        ("DISCRETE(C, U) + LINEAR(A, B, U) + HISTD(B, U)", 3),
    ],
)
def test_how_many_basic_drawings_each_takes(call, steps):
    assert draw(call, 1)[1] == seeds(1234567, steps)[-1]


def test_the_antithetic_normal_is_the_mirror_image():
    pairs = zip(
        draw("NORMAL(0, 1, U)", 99)[0], draw("NORMAL(0, 1, U)", 99, -1234567)[0], strict=True
    )
    assert max(abs(one + other) for one, other in pairs) < 1e-5


def erlang_three(x):
    return 1 - math.exp(-6 * x) * (1 + 6 * x + (6 * x) ** 2 / 2)


@pytest.mark.parametrize(
    ("call", "cumulative"),
    [
        ("UNIFORM(-2, 6, U)", lambda x: (x + 2) / 8),
        ("NORMAL(10, 3, U)", NormalDist(10, 3).cdf),
        ("PSNORM(10, 3, 8, U)", NormalDist(10, 3).cdf),
        ("NEGEXP(4, U)", lambda x: 1 - math.exp(-4 * x)),
        ("ERLANG(2, 3, U)", erlang_three),
        ("LINEAR(A, B, U)", lambda x: (x - 10) / 40 if x < 20 else 0.25 + (x - 20) * 0.375),
    ],
)
def test_continuous_shapes_pass_kolmogorov_and_smirnov(call, cumulative):
    values = sorted(map(float, draw(call)[0]))
    distance = max(
        abs(cumulative(value) - (rank + 0.5) / COUNT) for rank, value in enumerate(values)
    )
    assert distance < 1.63 / math.sqrt(COUNT)


@pytest.mark.parametrize(
    ("call", "chances"),
    [
        ("IF DRAW(0.3, U) THEN 1 ELSE 0", {1: 0.3, 0: 0.7}),
        ("RANDINT(-1, 2, U)", dict.fromkeys(range(-1, 3), 0.25)),
        ("POISSON(2, U)", {n: math.exp(-2) * 2**n / math.factorial(n) for n in range(13)}),
        ("DISCRETE(C, U)", {4: 0.2, 5: 0.5, 6: 0.3}),
        ("HISTD(A, U)", {2: 0.2, 3: 0.8}),
    ],
)
def test_discrete_shapes(call, chances):
    counts = Counter(draw(call)[0])
    assert set(counts) <= set(chances)
    for value, chance in chances.items():
        assert abs(counts[value] - COUNT * chance) < 1 + 3.5 * math.sqrt(
            COUNT * chance * (1 - chance)
        )


@pytest.mark.parametrize(
    ("call", "mean", "variance"), [("POISSON(50, U)", 50, 50), ("ERLANG(1, 2.5, U)", 1, 0.36)]
)
def test_moments(call, mean, variance):
    values = list(map(float, draw(call)[0]))
    assert abs(fmean(values) - mean) < 3.5 * math.sqrt(variance / COUNT)
    assert pvariance(values) == pytest.approx(variance, rel=0.12)


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("RANDINT(2, 1, U)", "in RANDINT, there is no integer from 2 up to 1"),
        ("UNIFORM(1, 1, U)", "upper limit"),
        ("NORMAL(0, -1.5, U)", "deviation -1.5 is negative"),
        ("PSNORM(0, 1, 13, U)", "not 13"),
        ("PSNORM(0, 1, 0, U)", "not 0"),
        ("NEGEXP(0, U)", "rate"),
        ("POISSON(-1, U)", "mean"),
        ("U = 0$ POISSON(30, U)", "in POISSON, the stream variable is 0"),
        ("ERLANG(1, 0, U)", "1 and 0"),
        ("C(5) = 0.1$ DISCRETE(C, U)", "fall to 0.1 at subscript 5"),
        ("DISCRETE(M, U)", "one dimension"),
        ("LINEAR(A, C, U)", "3 and 2"),
        ("LINEAR(B, B, U)", "from 0 to 1"),
        ("A(2) = 2$ LINEAR(A, B, U)", "fall"),
        ("B(2) = 20$ LINEAR(A, B, U)", "rise"),
        ("A(1) = -1$ HISTD(A, U)", "negative"),
        ("C(4) = C(5) = 0$ HISTD(C, U)", "all the frequencies"),
        ("HISTO(A, B, 1, 1)", "3 limits need 4 classes, not 3"),
    ],
)
def test_a_parameter_outside_the_assumptions_is_an_error_at_the_call(statement, cause):
    (error,) = run(program(statement), columns="all").diagnostics
    assert (error.number, error.span.source.name, error.span.line, error.calls) == (
        22,
        "test.alg",
        2,
        (),
    )
    assert cause in error.hint


def test_only_the_procedures_that_are_named_are_compiled():
    compiled = compile_program("BEGIN INTEGER U$ U = POISSON(1, U) END", "x").program
    assert {routine.name for routine in compiled.definitions} == {"POISSON", "NORMAL"}
    assert {path.stem.upper() for path in (ROOT / "stdlib" / "nu").iterdir()} == LIBRARY
