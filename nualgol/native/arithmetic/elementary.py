"""The REAL2 functions and powers, rounded correctly.

Each is computed to some 80 bits. If that cannot tell which REAL2 is nearest, or an argument is
extreme or outside the domain, it gives up, and the evaluator answers by way of mpmath.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import factorial

from nualgol.native.arithmetic import double, libm, wide
from nualgol.native.arithmetic.wide import Wide
from nualgol.native.border import control
from nualgol.native.border.support import Support, support
from nualgol.native.builder import FLOAT, INT, PAIR, WIDE, Function, Local, Operand
from univac1108.double import FRACTION_BITS

_HALF_PI = Fraction("1.5707963267948966192313216916397514420985846996875529104874722961539")
_LN_2 = Fraction("0.69314718055994530941723212145817656807550013436025525412068000949339")
_LN_10 = Fraction("2.3025850929940456840179914546843642076011014886287729760333279009676")

_RELATIVE_ERROR = 2.0**-76
_LARGEST_ANGLE = 2.0**30
_LEAST_REMAINDER = 2.0**-35
"""An angle nearer than this to a multiple of a right angle has lost too many bits."""
_LARGEST_EXPONENT = 500.0
_LARGEST_POWER = 128
_LARGEST_WHOLE_POWER = 1 << 16


def _small_exp_less_one(x: Wide) -> Wide:
    """For an argument within 0.35 of zero."""
    return wide.polynomial(x, [Fraction(1, factorial(n + 1)) for n in range(20)], 9).times(x)


def _exp_parts(x: Wide, unusual: str) -> tuple[Wide, Operand]:
    """e to the x is one more than the first, times the second."""
    code = x.high.code
    code.escape_if(abs(x.high) > _LARGEST_EXPONENT, unusual)
    twos = wide.rounded(x.high * float(1 / _LN_2))
    rest = x.minus(wide.of(code, _LN_2).times(twos))
    return _small_exp_less_one(rest), wide.power_of_two(twos.to(INT))


def _exp(x: Wide, unusual: str) -> Wide:
    fraction, scale = _exp_parts(x, unusual)
    return fraction.plus(1).scaled(scale)


def _last_exp(x: Wide, unusual: str) -> Wide:
    """For a result. Powers of a number next to 1 lie next to ties, so the 1 is kept apart."""
    code, (fraction, scale) = x.high.code, _exp_parts(x, unusual)
    place = (fraction.high < 0).choose(
        code.operand(2.0**-FRACTION_BITS, FLOAT), 2.0 ** (1 - FRACTION_BITS)
    )
    places = fraction.scaled(code.operand(1, FLOAT) / place)
    steps, is_small = wide.rounded(places.high), abs(places.high) < 2.0**50
    rest = places.high - steps
    beyond_half = (abs(rest) - 0.5) + (rest < 0).choose(-places.low, places.low)
    code.escape_if(is_small & (abs(beyond_half) < abs(places.high) * _RELATIVE_ERROR), unusual)
    steps += (beyond_half > 0).choose((rest < 0).choose(code.operand(-1, FLOAT), 1.0), 0.0)
    return fraction.or_else(is_small, wide.of(code, steps * place)).plus(1).scaled(scale)


def _exp_less_one(x: Wide, unusual: str) -> Wide:
    fraction, scale = _exp_parts(x, unusual)
    return fraction.scaled(scale).plus(wide.of(scale.code, scale).minus(1))


def _log(x: Wide, unusual: str) -> Wide:
    """The host's logarithm of a fraction near 1, and one step of Newton's method."""
    code = x.high.code
    code.escape_if(x.high <= 0, unusual)
    twos = wide.exponent_of(x.high * 2.0**0.5)
    fraction = x.scaled(wide.power_of_two(-twos))
    excess = fraction.minus(1)
    first = libm.call("log1p", excess.high)
    error = excess.plus(fraction.times(_small_exp_less_one(wide.of(code, -first))))
    return wide.of(code, _LN_2).times(twos.to(FLOAT)).plus(error.plus(first))


def _quadrant(x: Wide, unusual: str) -> tuple[Wide, Operand]:
    """What is left after the nearest multiple of a right angle, and that multiple."""
    code, rest, constant = x.high.code, x, _HALF_PI
    code.escape_if(abs(x.high) > _LARGEST_ANGLE, unusual)
    turns = wide.rounded(x.high * float(1 / _HALF_PI))
    for _ in range(3):
        part = Fraction(float(constant))
        rest, constant = rest.minus(wide.of(code, part).times(turns)), constant - part
    code.escape_if(turns.differs(0) & (abs(rest.high) < _LEAST_REMAINDER), unusual)
    return rest, turns.to(INT)


def _sine_and_cosine(x: Wide, unusual: str) -> tuple[Wide, Wide]:
    rest, turns = _quadrant(x, unusual)
    square = rest.times(rest)
    sine, cosine = (
        wide.polynomial(square, [Fraction((-1) ** n, factorial(2 * n + odd)) for n in range(14)], 7)
        for odd in (1, 0)
    )
    sine, is_odd, is_opposite = sine.times(rest), (turns & 1).differs(0), (turns & 2).differs(0)
    first, second = sine.or_else(is_odd, cosine), cosine.or_else(is_odd, sine.negated())
    return first.or_else(is_opposite, first.negated()), second.or_else(
        is_opposite, second.negated()
    )


def _angle(y: Wide, x: Wide, unusual: str) -> Wide:
    """The host's angle, and the small one that is left after turning back by it."""
    y.high.code.escape_if(x.high.equals(0) & y.high.equals(0), unusual)
    first = libm.call("atan2", y.high + 0.0, x.high)
    sine, cosine = _sine_and_cosine(wide.of(first.code, first), unusual)
    left = y.times(cosine).minus(x.times(sine)).high / (x.high * cosine.high + y.high * sine.high)
    return wide.of(first.code, first).plus(left)


def _other_side(x: Wide, unusual: str) -> Wide:
    """Of a right triangle whose longest side is 1."""
    square = x.plus(1).times(x.negated().plus(1))
    x.high.code.escape_if(square.high <= 0, unusual)
    return square.root()


@support(PAIR, PAIR, attributes="noinline")
def _sqrt(code: Function, module: object) -> None:
    """In whole numbers, which settle every tie."""
    (value,) = code.parameters
    with code.when(value.first <= 0):
        code.give(value.first.equals(0).choose(value, code.pair(0, control.FAILED)))
    shift = -(value.second & 1) + FRACTION_BITS
    square = value.first.to(WIDE) << shift.to(WIDE)
    high, low = wide.from_integer(value.first).scaled(wide.power_of_two(shift)).root()
    root = high.to(INT) + wide.rounded(low).to(INT)
    excess = (square - root.to(WIDE) * root.to(WIDE)).to(INT)
    root += (excess > root).to(INT) - (excess <= -root).to(INT)
    code.give(double.normalised(root, value.second - shift >> 1))


def _cbrt(x: Wide, unusual: str) -> Wide:
    first = wide.of(x.high.code, libm.call("cbrt", x.high))
    square = first.times(first)
    step = x.minus(square.times(first)).high / (square.high * 3.0)
    return first.plus(step).or_else(x.high.equals(0), x)


def _odd(function: Callable[[Wide, str], Wide]) -> Callable[[Wide, str], Wide]:
    def of_any_sign(x: Wide, unusual: str) -> Wide:
        result = function(x.or_else(x.high < 0, x.negated()), unusual)
        return result.or_else(x.high < 0, result.negated())

    return of_any_sign


def _sinh(x: Wide, unusual: str) -> Wide:
    grown = _exp_less_one(x, unusual)
    return grown.plus(grown.over(grown.plus(1))).scaled(0.5)


def _cosh(x: Wide, unusual: str) -> Wide:
    grown = _exp(x, unusual)
    return grown.plus(wide.of(x.high.code, 1).over(grown)).scaled(0.5)


def _tanh(x: Wide, unusual: str) -> Wide:
    grown = _exp_less_one(x.or_else(x.high > 100.0, wide.of(x.high.code, 100)).scaled(2.0), unusual)
    return grown.over(grown.plus(2))


def _cot(x: Wide, unusual: str) -> Wide:
    sine, cosine = _sine_and_cosine(x, unusual)
    return cosine.over(sine)


def _power(base: Wide, exponent: Wide, unusual: str) -> Wide:
    base.high.code.escape_if(abs(exponent.high) > _LARGEST_POWER, unusual)
    return _last_exp(_log(base, unusual).times(exponent), unusual)


def _whole_power(base: Wide, exponent: Wide, unusual: str) -> Wide:
    """By repeated squaring."""
    code, count = base.high.code, abs(exponent.high.to(INT))
    size = (abs(wide.exponent_of(base.high)) + 1).to(FLOAT) * abs(exponent.high)
    is_near_one = abs(abs(base.high) - 1.0) * abs(exponent.high) < 200.0
    is_moderate = (size < 700.0) | (is_near_one & (abs(base.high) > 0.5))
    is_zero = base.high.equals(0) & (exponent.high > 0)
    code.escape_if(~(is_moderate | is_zero) | (count > _LARGEST_WHOLE_POWER), unusual)
    code.escape_if(base.high.equals(0) & ~is_zero, unusual)
    left, square, result = (
        Local(code, INT, count),
        *([Local(code, FLOAT, part) for part in each] for each in (base, wide.of(code, 1))),
    )

    def get(parts: list[Local]) -> Wide:
        return Wide(parts[0].get(), parts[1].get())

    def put(parts: list[Local], value: Wide) -> None:
        for part, new in zip(parts, value, strict=True):
            part.set(new)

    with code.repeating(lambda: left.get() > 0):
        put(
            result, get(result).or_else((left.get() & 1).differs(0), get(result).times(get(square)))
        )
        put(square, get(square).times(get(square)))
        left.set(left.get() >> 1)
    with code.when(exponent.high < 0):
        put(result, wide.of(code, 1).over(get(result)))
    return get(result)


_FUNCTIONS: dict[str, Callable[..., Wide]] = {
    "exp": _last_exp,
    "log": _log,
    "log10": lambda x, unusual: _log(x, unusual).times(1 / _LN_10),
    "cbrt": _cbrt,
    "sin": lambda x, unusual: _sine_and_cosine(x, unusual)[0],
    "cos": lambda x, unusual: _sine_and_cosine(x, unusual)[1],
    "tan": lambda x, unusual: Wide.over(*_sine_and_cosine(x, unusual)),
    "atan": lambda x, unusual: _angle(x, wide.of(x.high.code, 1), unusual),
    "asin": lambda x, unusual: _angle(x, _other_side(x, unusual), unusual),
    "acos": lambda x, unusual: _angle(_other_side(x, unusual), x, unusual),
    "sinh": _odd(_sinh),
    "cosh": _cosh,
    "tanh": _odd(_tanh),
    "COTAN": _cot,
    "EXP10": lambda x, unusual: _exp(x.times(_LN_10), unusual),
    "ATAN2": _angle,
    "power": _power,
    "whole power": _whole_power,
}


@cache
def function(name: str, arity: int) -> Support | None:
    """Native code that takes REAL2s and gives one, or else FAILED."""
    if name not in _FUNCTIONS:
        return _sqrt if name == "sqrt" else None

    @support(PAIR, *[PAIR] * arity, attributes="noinline")
    def compute(code: Function, module: object) -> None:
        with code.aside(unusual := code.label()):
            code.give(code.pair(0, control.FAILED))
        arguments = [wide.from_real2(each, unusual) for each in code.parameters]
        code.give(wide.to_real2(_FUNCTIONS[name](*arguments, unusual), unusual))

    return compute
