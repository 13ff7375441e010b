"""The control registers, the guarded core, and the forming of operand addresses."""

from collections.abc import Callable, Iterable
from enum import Enum, IntEnum, auto
from typing import TypeAlias, TypeVar

from univac1108 import word
from univac1108.core import Core
from univac1108.instructions import (
    ADDRESSES,
    CONTROL_REGISTERS,
    XU,
    Fields,
    Operation,
    U,
    operation_of,
)
from univac1108.word import MASK, SIGN, Part

HALF = ADDRESSES - 1
LONGEST_CHAIN = 1 << 12
"""Of indirect addresses, or of EX instructions."""

_STEPS_BETWEEN_POLLS = 1000
_MOST_DECODED = 1 << 16

Step: TypeAlias = Callable[[int], int]
_Decoder: TypeAlias = Callable[["Instruction"], Step]
_DECODERS: dict[str, _Decoder] = {}
_D = TypeVar("_D", bound=_Decoder)


def decodes(mnemonics: Iterable[str]) -> Callable[[_D], _D]:
    def register(decoder: _D) -> _D:
        _DECODERS.update(dict.fromkeys(mnemonics, decoder))
        return decoder

    return register


class Cause(Enum):
    ILLEGAL_INSTRUCTION = auto()
    WILD_ADDRESS = auto()
    OVERFLOW = auto()
    DIVIDE_FAULT = auto()


class Interrupt(Exception):
    """Its text says what went wrong. The processor's `address` says where."""

    def __init__(self, cause: Cause, text: str) -> None:
        super().__init__(text)
        self.cause = cause


class Access(IntEnum):
    NONE = 0
    DATA = 1
    CODE = 2


class Processor:
    def __init__(self, core: Core) -> None:
        self.cells = core.cells
        self.registers = [0] * (CONTROL_REGISTERS + 2)
        self.carry = self.overflow = False
        self.address = 0
        """Of the instruction that was last started."""
        self.readable = range(0)
        """Addresses that may be read although they have not been allowed."""
        self.on_request: Callable[[int], None] = self._refuse_request
        self.poll: Callable[[], None] = lambda: None
        """Called now and then, so that it can raise an exception."""
        self._access = bytearray(ADDRESSES + 2)
        self._decoded: dict[int, Step] = {}

    def allow(self, addresses: range, access: Access) -> None:
        self._access[addresses.start : addresses.stop] = bytes([access]) * len(addresses)

    def run(self, address: int) -> int:
        """Go on until control leaves the code, and give the address that it went to."""
        access, cells, decoded, code = self._access, self.cells, self._decoded, int(Access.CODE)
        current = self.address = address
        try:
            while 0 <= address < ADDRESSES:
                for _ in range(_STEPS_BETWEEN_POLLS):
                    if access[address] != code:
                        return address
                    current, cell = address, cells[address]
                    address = (decoded.get(cell) or self.step_for(cell))(address)
                self.poll()
            return address
        finally:
            self.address = current

    def step_for(self, cell: int) -> Step:
        if cell not in self._decoded:
            fields = Fields.of(cell & MASK)
            operation = operation_of(fields)
            if operation is None:
                text = (
                    f"the word {fields.word:012o} is no instruction; is a jump missing before data?"
                )
                raise Interrupt(Cause.ILLEGAL_INSTRUCTION, text)
            if len(self._decoded) > _MOST_DECODED:
                self._decoded.clear()
            self._decoded[cell] = _DECODERS[operation.mnemonic](
                Instruction(self, operation, fields)
            )
        return self._decoded[cell]

    def read(self, address: int) -> int:
        if address < CONTROL_REGISTERS:
            return self.registers[address]
        if self._access[address] or address in self.readable:
            return self.cells[address] & MASK
        raise Interrupt(Cause.WILD_ADDRESS, f"there is nothing to read at address 0{address:o}")

    def write(self, address: int, bits: int) -> None:
        if address < CONTROL_REGISTERS:
            self.registers[address] = bits
        elif self._access[address]:
            self.cells[address] = bits if bits < SIGN else bits - MASK - 1
        else:
            text = f"address 0{address:o} is neither in this code nor in one of its parameters"
            raise Interrupt(Cause.WILD_ADDRESS, text)

    def indexed(self, u: int, x: int, increments: int) -> int:
        """u plus the modifier of index register x, in 18-bit ones' complement."""
        index = self.registers[x]
        if increments:
            self.registers[x] = index & ~HALF | ((index & HALF) + (index >> 18)) % HALF
        return (u + (index & HALF)) % HALF

    def _refuse_request(self, number: int) -> None:
        raise Interrupt(Cause.ILLEGAL_INSTRUCTION, f"there is no executive request 0{number:o}")


class Instruction:
    """One decoded word. Each use of `address`, `load` or `store` forms the address anew."""

    def __init__(self, processor: Processor, operation: Operation, fields: Fields) -> None:
        self.processor = processor
        self.registers = processor.registers
        self.mnemonic = operation.mnemonic
        self.fields = fields
        self.a = fields.a + max(0, operation.registers.value)
        """The control register."""
        self.j = fields.j if operation.j is None else Part.W
        self.address = self._addresser()
        self.load = self._loader()

    def _addresser(self) -> Callable[[], int]:
        processor, indexed = self.processor, self.processor.indexed
        *_, x, h, i, u = self.fields
        is_immediate = self.j >= U
        if not x and (is_immediate or not i):
            fixed = (self.fields.word & HALF) % HALF if is_immediate else u
            return lambda: fixed
        if not i:
            return lambda: indexed(u, x, h)

        def indirect() -> int:
            bits = self.fields.word
            for _ in range(LONGEST_CHAIN):
                x, u = bits >> 18 & 0o17, bits & 0xFFFF
                if is_immediate and not x:
                    return (bits & HALF) % HALF
                address = indexed(u, x, bits >> 17 & 1) if x else u
                if not bits >> 16 & 1:
                    return address
                bits = processor.read(address)
            raise Interrupt(Cause.WILD_ADDRESS, "this chain of indirect addresses has no end")

        return indirect

    def _loader(self) -> Callable[[], int]:
        address, read = self.address, self.processor.read
        if self.j >= U:
            return (lambda: Part.XH2.load(address())) if self.j == XU else address
        if self.j == Part.W:
            return lambda: read(address())
        part = Part(self.j)
        return lambda: part.load(read(at)) if (at := address()) >= CONTROL_REGISTERS else read(at)

    def store(self, bits: int) -> None:
        self.store_at(self.address(), bits)

    def store_at(self, address: int, bits: int) -> None:
        if self.j >= U:
            return
        if self.j and address >= CONTROL_REGISTERS:
            bits = Part(self.j).store(self.processor.read(address), bits)
        self.processor.write(address, bits)

    def load_pair(self) -> int:
        address = self.address()
        return self.processor.read(address) << word.BITS | self.processor.read(address + 1)

    def pair(self) -> int:
        """A and A+1."""
        return self.registers[self.a] << word.BITS | self.registers[self.a + 1]

    def set_pair(self, bits: int, skip: int = 0) -> None:
        first = self.a + skip
        self.registers[first], self.registers[first + 1] = divmod(bits, 1 << word.BITS)


def straight_on(action: Callable[[], object]) -> Step:
    def step(address: int) -> int:
        action()
        return address + 1

    return step
