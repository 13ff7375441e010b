"""The basic external functions. Each is computed with bits to spare and rounded to nearest."""

import cmath
import math
from collections.abc import Callable
from fractions import Fraction

from attrs import evolve

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.values import precise
from nualgol.values.functions import ABOVE_ZERO, FUNCTIONS, WITHIN_ONE, Function, elementary
from nualgol.values.types import COMPLEX, INTEGER, REAL, REAL2, Type, Value, show
from univac1108 import double, single, word

# As on the IBM machine, an angle must leave some bits of the fraction for its last turn.
LARGEST_ANGLES = {
    type: math.pi * 2.0 ** (bits - 6)
    for type, bits in (
        (REAL, single.FRACTION_BITS),
        (COMPLEX, single.FRACTION_BITS),
        (REAL2, double.FRACTION_BITS),
    )
}


def _guarded(function: Function, name: str, *, takes_angle: bool = False) -> Function:
    """An argument that has no result which fits is out of range, whatever the reason."""
    limit = LARGEST_ANGLES[function.type] if takes_angle else math.inf

    def apply(*values: Value) -> Value:
        problem = f"has no digits left; an angle stays below {limit:.4g}"
        try:
            if abs(values[0].real) < limit:
                return function.apply(*values)
        except ArithmeticError:
            problem = f"is too large for a {function.type}"
        raise Fault(Run.ARGUMENT_RANGE, f"{name}({', '.join(map(show, values))}) {problem}")

    return evolve(function, name=name, apply=apply, limit=limit)


def _by_formula(
    name: str,
    real: Callable[..., float],
    real2: Callable[..., Fraction],
    is_defined: Callable[..., object] = lambda *values: True,
    domain: str = "",
    count: int = 1,
) -> list[Function]:
    def variant(type: Type, compute: Callable[..., Value]) -> Function:
        def apply(*values: Value) -> Value:
            if not is_defined(*values):
                hint = f"{name}({', '.join(map(show, values))}) has no value: {domain}"
                raise Fault(Run.ARGUMENT_RANGE, hint)
            return compute(*values)

        return Function(name, (type,) * count, type, apply)

    return [variant(REAL, lambda *values: single.nearest(real(*values))), variant(REAL2, real2)]


def _precisely(name: str) -> Callable[..., Fraction]:
    return lambda *values: precise.evaluate(name, *values)


def _log_gamma(value: float) -> float:
    """The host's loses its digits near the zeros at 1 and 2."""
    rough = math.lgamma(value)
    return rough if abs(rough) > 1e-3 else float(precise.evaluate("loggamma", Fraction(value)))


def _remainder(left: Fraction, right: Fraction) -> Fraction:
    return left - right * math.trunc(left / right)


def _complementary_error(value: Fraction) -> Fraction:
    """Beyond 30 it is lost below the smallest number, and mpmath would labour over it."""
    return precise.evaluate("erfc", value if abs(value) < 30 else 30 * value / abs(value))


_FAMILIES = {
    **{
        name: FUNCTIONS[name]
        for name in ("SIN", "COS", "TAN", "SINH", "COSH", "TANH", "EXP", "SQRT")
    },
    "ATAN": FUNCTIONS["ARCTAN"],
    "CBRT": FUNCTIONS["CBROOT"],
    "ASIN": elementary("ASIN", "asin", WITHIN_ONE),
    "ACOS": elementary("ACOS", "acos", WITHIN_ONE),
    "ALOG": elementary("ALOG", "log", ABOVE_ZERO, for_complex=cmath.log),
    "ALOG10": elementary("ALOG10", "log10", ABOVE_ZERO),
    "ERF": elementary("ERF", "erf"),
    "ERFC": elementary("ERFC", "erfc", for_real2=_complementary_error),
    "EXP10": _by_formula("EXP10", lambda x: 10.0**x, lambda x: precise.evaluate("power", 10, x)),
    "COTAN": _by_formula(
        "COTAN", lambda x: 1 / math.tan(x), _precisely("cot"), bool, "zero is a pole"
    ),
    "GAMMA": _by_formula("GAMMA", math.gamma, _precisely("gamma"), lambda x: x > 0, ABOVE_ZERO),
    "ALGAMA": _by_formula(
        "ALGAMA", _log_gamma, _precisely("loggamma"), lambda x: x > 0, ABOVE_ZERO
    ),
    "ATAN2": _by_formula(
        "ATAN2", math.atan2, _precisely("atan2"), lambda y, x: y or x, "there is no angle", 2
    ),
    "AMOD": _by_formula("AMOD", math.fmod, _remainder, lambda a, b: b, "the divisor is zero", 2),
}
FAMILIES: dict[str, dict[Type, Function]] = {
    name: {
        each.type: _guarded(each, name, takes_angle=name in ("SIN", "COS", "TAN", "COTAN"))
        for each in variants
        if each.parameters[0] is not INTEGER
    }
    for name, variants in _FAMILIES.items()
}

_IRREGULAR = {"ALOG": "LOG", "ALOG10": "LOG10", "ALGAMA": "LGAMA", "AMOD": "MOD"}
_SYNONYMS = {"ARSIN": "ASIN", "ARCOS": "ACOS"}


def _name_for(name: str, type: Type) -> str:
    return name if type is REAL else ("D" if type is REAL2 else "C") + _IRREGULAR.get(name, name)


NAMES: dict[str, tuple[str, Type]] = {"LOG": ("ALOG", REAL), "LOG10": ("ALOG10", REAL)} | {
    _name_for(name, type): (family, type)
    for name, family in ({name: name for name in FAMILIES} | _SYNONYMS).items()
    for type in FAMILIES[family]
}
"""The family of each name, and the narrowest type that it computes in."""


def _field_shift(first: int, length: int) -> int:
    if not (first >= 0 and 1 <= length <= word.BITS - first):
        hint = f"a word has bits 0 to 35, and no field of {length} from bit {first}"
        raise Fault(Run.ARGUMENT_RANGE, hint)
    return word.BITS - first - length


def _field(first: int, length: int, cell: int) -> int:
    return word.to_cell(cell >> _field_shift(first, length) & (1 << length) - 1)


def _with_field(first: int, length: int, cell: int, new: int) -> int:
    shift = _field_shift(first, length)
    mask = (1 << length) - 1 << shift
    return word.to_cell(word.from_cell(cell) & ~mask | new << shift & mask)


# On cells, which hold their words sign-extended.
BITWISE = {
    name: Function(
        f"bit {name.lower()}", (INTEGER, INTEGER), INTEGER, getattr(int, f"__{name.lower()}__")
    )
    for name in ("AND", "OR", "XOR")
}
FIELD = Function("bit field", (INTEGER,) * 3, INTEGER, _field)
WITH_FIELD = Function("FLD", (INTEGER,) * 4, INTEGER, _with_field)


def _no_step(step: int) -> int:
    raise Fault(Run.ARGUMENT_RANGE, "the step of this DO is zero, so it would never end")


STEP = Function("step", (INTEGER,), INTEGER, _no_step)
