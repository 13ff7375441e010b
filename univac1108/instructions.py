"""The user instructions: their mnemonics, their codes, and the fields of their word."""

from enum import Enum
from typing import NamedTuple

FIELD_WIDTHS = (6, 4, 4, 4, 1, 1, 16)
ADDRESSES = 1 << 18
CONTROL_REGISTERS = 0o200
X11, A0, R0, R1, R2 = 0o13, 0o14, 0o100, 0o101, 0o102
U, XU = 0o16, 0o17
"""The j fields that make the address itself the operand."""

REGISTERS = {
    **{f"{letter}{number}": number for letter in "XB" for number in range(16)},
    **{f"A{number}": A0 + number for number in range(16)},
    **{f"R{number}": R0 + number for number in range(16)},
}

REQUESTS = {"EXIT$": 0o11, "ABORT$": 0o12, "PRINT$": 0o16, "ERR$": 0o40}
"""What ER can ask of the executive."""


class Fields(NamedTuple):
    f: int
    j: int
    a: int
    x: int
    h: int
    i: int
    u: int

    @classmethod
    def of(cls, word: int) -> "Fields":
        values = []
        for width in reversed(FIELD_WIDTHS):
            word, value = divmod(word, 1 << width)
            values.append(value)
        return cls(*reversed(values))

    @property
    def word(self) -> int:
        word = 0
        for value, width in zip(self, FIELD_WIDTHS, strict=True):
            word = word << width | value
        return word


class Registers(Enum):
    """What the a field names. The value is the control register that an a of zero stands for."""

    A = A0
    X = 0
    R = R0
    NONE = -1
    ANY = -2
    """Any control register, in the j and a fields together."""
    KEY = -3
    """A switch on the console."""


class Operation(NamedTuple):
    mnemonic: str
    f: int
    j: int | None
    """None where it is free to name a partial word."""
    registers: Registers


_BY_F = """
    - SA SNA SMA SR SZ SX - LA LNA LMA LNMA AA ANA AMA ANMA AU ANU BT LR AX ANX LXM LX MI MSI MF -
    DI DSF DF - OR XOR AND MLU TEP TOP LXI TLEM TZ TNZ TE TNE TLE TG TW TNW TP TN SE SNE SLE SG SW
    SNW JGD
"""
_BY_J = {
    0o71: "MSE MSNE MSLE MSG MSW MSNW MASL MASG DA DAN DS DL DLN DLM DJZ DTE",
    0o72: "- SLJ JPS JNS AH ANH AT ANT EX ER",
    0o73: "SSC DSC SSL DSL SSA DSA LSC DLSC LSSC LDSC LSSL LDSL - - - TS",
    0o74: "JZ JNZ JP JN JK HKJ NOP AAIJ JNB JB JMGI LMJ JO JNO JC JNC",
    0o76: "FA FAN FM FD LUF LCF MCDU CDU DFA DFAN DFM DFD DFU DFP FEL FCL",
}
_NOT_ARITHMETIC = {
    Registers.X: "SX BT AX ANX LXM LX LXI TLEM JMGI LMJ",
    Registers.R: "SR LR",
    Registers.NONE: "SZ TZ TNZ TP TN SLJ EX ER TS NOP AAIJ JO JNO JC JNC",
    Registers.ANY: "JGD",
    Registers.KEY: "JK HKJ",
}
_REGISTERS_OF = {name: kind for kind, names in _NOT_ARITHMETIC.items() for name in names.split()}
_CODES = [
    *((name, f, None) for f, name in enumerate(_BY_F.split())),
    *((name, f, j) for f, names in _BY_J.items() for j, name in enumerate(names.split())),
]

OPERATIONS = {
    name: Operation(name, f, j, _REGISTERS_OF.get(name, Registers.A))
    for name, f, j in _CODES
    if name != "-"
}
_BY_CODE = {(each.f, each.j): each for each in OPERATIONS.values()}

ALIASES = {
    "J": OPERATIONS["JK"]._replace(registers=Registers.NONE),
    "HJ": OPERATIONS["HKJ"]._replace(registers=Registers.NONE),
    **{
        alias: OPERATIONS[name]
        for alias, name in (
            pair.split("=") for pair in ("DLCF=DFP", "TNGM=TLEM", "TNG=TLE", "SNG=SLE", "MSNG=MSLE")
        )
    },
}
GENERIC = {
    "L": ("LA", "LX", "LR"),
    "S": ("SA", "SX", "SR"),
    "A": ("AA", "AX"),
    "AN": ("ANA", "ANX"),
    **{name: (f"{name}A",) for name in ("LN", "LM", "SN", "SM", "AM", "ANM")},
}
"""The first of these that can name the register is meant."""


def operation_of(fields: Fields) -> Operation | None:
    return _BY_CODE.get((fields.f, None)) or _BY_CODE.get((fields.f, fields.j))
