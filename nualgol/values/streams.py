"""The basic drawing of a pseudo-random stream (7.4.2.1). A negative seed is the antithetic one."""

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from univac1108 import single

MULTIPLIER = 5**13
BITS = 35

_MODULUS = 1 << BITS


def step(seed: int) -> int:
    if not seed:
        raise Fault(Run.IMPROPER_PARAMETER, "the stream variable is 0; start it at an odd number")
    following = abs(seed) * MULTIPLIER % _MODULUS
    return following if seed > 0 else -following


def fraction(seed: int) -> float:
    return single.chop(seed % _MODULUS / _MODULUS)


def index(low: int, high: int, seed: int) -> int:
    return low + (seed % _MODULUS * (high - low + 1) >> BITS)
