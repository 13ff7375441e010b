"""The functions behind the Reports' powers of INTEGERs."""

from fractions import Fraction

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.values.functions import Function
from nualgol.values.operators import real2_power
from nualgol.values.types import INTEGER, REAL2


def _by_exact(base: Fraction, exponent: Fraction) -> Fraction:
    return real2_power(base, int(exponent) if exponent.denominator == 1 else exponent)


def _natural(exponent: int) -> int:
    if exponent < 0:
        hint = f"the exponent {exponent} makes this power REAL, but // takes only INTEGERs"
        raise Fault(Run.IMPROPER_CONVERSION, hint)
    return exponent


OF_INTEGERS = Function("expi", (INTEGER, INTEGER), REAL2, lambda i, j: real2_power(Fraction(i), j))
BY_EXACT = Function("expr", (REAL2, REAL2), REAL2, _by_exact)
NATURAL = Function("natural", (INTEGER,), INTEGER, _natural)
