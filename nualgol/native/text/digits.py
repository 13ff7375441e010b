"""Numbers to characters, as nualgol.values.numerals makes them."""

from typing import TYPE_CHECKING

from nualgol.native.arithmetic import wide
from nualgol.native.arithmetic.wide import Wide
from nualgol.native.border.support import support
from nualgol.native.builder import (
    FLAG,
    FLOAT,
    INT,
    Characters,
    Function,
    Given,
    Local,
    Operand,
    Table,
)

if TYPE_CHECKING:
    from nualgol.native.module import Module

MOST_DIGITS = 18
EXACT_TENS = 22
MOST_SIGNIFICANT = MOST_DIGITS + 1
"""So many still fit in a word that has no sign."""
_TENS = Table(range(MOST_SIGNIFICANT + 1), lambda power: (10**power + 2**63) % 2**64 - 2**63)


def ten_to(power: Operand) -> Operand:
    return _TENS[power]


def count(size: Operand) -> Operand:
    """The digits of a number that is not negative. Zero has none."""
    code = size.code
    bits = -code.call(INT, "@llvm.ctlz.i64", size, code.operand(0, FLAG)) + 64
    least = bits * 1233 >> 12
    return least + (size >= _TENS[least]).to(INT)


@support(INT, INT, INT, INT, attributes="")
def put(code: Function, module: object) -> None:
    """Write the last so many digits of a number at an address, and give what is left of it."""
    address, size, length = code.parameters
    rest = Local(code, INT, size)
    with code.counting(length) as index:
        higher = rest.get().divided_unsigned(10)
        Characters(code, address)[length - index - 1] = rest.get() - higher * 10 + ord("0")
        rest.set(higher)
    code.give(rest.get())


def scaled(size: Wide, power: Operand, unusual: str) -> Operand:
    """A number that is not negative times ten to the power, rounded."""
    product = size.times(wide.power_of_ten(power, unusual))
    power.code.escape_if(product.high >= 10.0**MOST_DIGITS, unusual)
    return _rounded(product, size, power, unusual, ties_to_even=False)


def _rounded(
    product: Wide, size: Wide, power: Operand, unusual: str, *, ties_to_even: bool
) -> Operand:
    """The result has no sign."""
    code, (high, low) = power.code, product
    is_huge = high >= 2.0**63
    high = is_huge.choose(high - 2.0**63, high)
    whole = high.to(INT)
    steps = (product.high >= 2.0**52).choose(code.call(FLOAT, "@llvm.floor.f64", low), 0.0)
    beyond_half = (high - whole.to(FLOAT) - 0.5) + (low - steps)
    is_exact = size.low.equals(0) & power.below_unsigned(EXACT_TENS + 1)
    code.escape_if(~is_exact & (abs(beyond_half) < 2.0**-30), unusual)
    whole += steps.to(INT) + (is_huge.to(INT) << 63)
    is_tie = beyond_half.equals(0)
    goes_up = (beyond_half > 0) | (is_tie & (whole & 1).differs(0) if ties_to_even else is_tie)
    return whole + goes_up.to(INT)


def significant(
    size: Wide, places: Operand, unusual: str, *, ties_to_even: bool = False
) -> tuple[Operand, Operand]:
    """The first digits of a number above zero, and the power of ten of the first."""
    code = places.code
    power = Local(
        code, INT, (wide.exponent_of(size.high) * 78913 >> 18) - size.low.differs(0).to(INT) - 1
    )
    found, again = Local(code, INT), code.label()
    code.start(again)
    power.set(power.get() + 1)
    shift = places - 1 - power.get()
    product = size.times(wide.power_of_ten(shift, unusual))
    code.jump_if(product.high >= 1.5 * 10.0**MOST_SIGNIFICANT, again)
    found.set(_rounded(product, size, shift, unusual, ties_to_even=ties_to_even))
    code.jump_if(found.get().not_below_unsigned(_TENS[places]), again)
    return found.get(), power.get()


def magnitude(value: Wide) -> Wide:
    return value.or_else(value.high < 0, value.negated())


class Pen:
    """Writes characters one after another."""

    def __init__(self, module: "Module", address: Operand) -> None:
        self._module, self._code = module, address.code
        self._at = Local(address.code, INT, address)

    @property
    def address(self) -> Operand:
        return self._at.get()

    def skip(self, length: Given) -> None:
        self._at.set(self.address + self._code.operand(length) * Characters.BYTES)

    def put(self, character: "str | Operand", when: Operand | None = None) -> None:
        if when is None:
            Characters(self._code, self.address)[0] = (
                ord(character) if isinstance(character, str) else character
            )
            self.skip(1)
            return
        with self._code.when(when):
            self.put(character)

    def put_digits(self, size: Operand, length: Given) -> None:
        self._module.call(self._code, put, self.address, size, length)
        self.skip(length)

    def put_with_point(
        self, size: Operand, whole: Given, decimals: Operand, *, always: bool = True
    ) -> None:
        """So many digits before the point and after it."""
        code = self._code
        has_point = code.operand(1, FLAG) if always else decimals > 0
        start = self.address
        self.skip(whole)
        self.put(".", has_point)
        rest = self._module.call(code, put, self.address, size, decimals)
        self._module.call(code, put, start, rest, whole)
        self.skip(decimals)

    def put_exponent(self, power: Operand) -> None:
        """Its sign and two digits."""
        self.put((power < 0).choose(self._code.operand(ord("-")), ord("+")))
        self.put_digits(abs(power), 2)
