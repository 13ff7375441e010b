"""Each instruction, run by itself. Expected words are worked out by hand, mostly in octal."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from univac1108 import single
from univac1108.assembler import Assembly
from univac1108.core import Core
from univac1108.instructions import OPERATIONS, REGISTERS
from univac1108.processor import Access, Cause, Interrupt, Processor

ORIGIN = 0o1000

# Instruction | registers and words before | those that differ after. V, W and Z follow each other.
# SKIPS and JUMPS say where control goes, and C and O are the carry and overflow designators.
CASES = """
SA A1,V | A1=5 | V=5
SA,H1 A1,V | A1=-1 V=7 | V=0777776000007
SA,S3 A1,V | A1=0177 | V=0000077000000
SA,U A1,V | A1=5 |
SA,T3 A1,A2 | A1=0123456701234 | A2=0123456701234
SNA A1,V | A1=5 | V=-5
SMA A1,V | A1=-5 | V=5
SR R3,V | R3=9 | V=9
SZ,H2 V | V=-0 | V=0777777000000
SX X2,V | X2=9 | V=9
LA A15,V | V=-3 | A15=-3
LA,H2 A0,V | V=-3 | A0=0777774
LA,XH2 A0,V | V=0777774 | A0=-3
LA,T2 A0,V | V=077760000 | A0=-1
LA,S1 A0,V | V=0750000000000 | A0=075
LA,U A0,0777776 | | A0=0777776
LA,XU A0,-7 | | A0=-7
LA,XU A0,0777777 | A0=1 | A0=0
LA,U A0,3,X1 | X1=-1 | A0=2
LA A0,V,*X1 | X1=0000001000001 W=8 | A0=8 X1=0000001000002
LA A0,V,*X1 | X1=0777776000001 W=8 | A0=8 X1=0777776000000
LA A0,*V | V=W+0200000 W=Z Z=4 | A0=4
LA,U A0,*V,X1 | X1=1 W=01000005 | A0=6
LNA A0,V | V=0 | A0=-0
LMA A0,V | V=-6 | A0=6
LNMA A0,V | V=6 | A0=-6
AA A0,V | A0=5 V=-5 | A0=0 C=1
AA A0,V | A0=-0 V=-0 | C=1
AA A0,V | A0=0377777777777 V=1 | A0=0400000000000 O=1
ANA A0,V | A0=3 V=5 | A0=-2
AMA A0,V | A0=3 V=-5 | A0=8
ANMA A0,V | A0=3 V=-1 | A0=2 C=1
AU A0,V | A0=3 V=5 | A1=8
ANU A0,V | A0=3 V=5 | A1=-2
BT X2,V,*X1 | R1=2 X1=01000000 X2=01000001 V=7 | R1=0 X1=01000002 X2=01000003 W=7 Z=7
LR R1,V | V=9 | R1=9
AX X1,V | X1=1 V=2 | X1=3
ANX X1,V | X1=1 V=2 | X1=-1
LXM X1,V | X1=-0 V=5 | X1=0777777000005
LX X11,V | V=5 | X11=5
MI A0,V | A0=01000000 V=-03000000 | A0=-3 A1=-0
MSI A0,V | A0=-6 V=7 | A0=-42
MF A0,V | A0=0200000000000 V=0200000000000 | A0=0100000000000
DI A0,V | A0=-0 A1=-17 V=5 | A0=-3 A1=-2
DSF A0,V | A0=1 V=4 | A1=0100000000000
DF A0,V | A0=1 A1=6 V=4 | A0=0100000000000 A1=3
OR A0,V | A0=12 V=10 | A1=14
XOR A0,V | A0=12 V=10 | A1=6
AND A0,V | A0=12 V=10 | A1=8
MLU A0,V | A0=01234 V=05670 R2=0770 | A1=01674
TEP A0,V | A0=7 V=3 | SKIPS
TOP A0,V | A0=7 V=3 |
TOP A0,V | A0=7 V=4 | SKIPS
LXI X1,V | X1=5 V=2 | X1=02000005
TLEM X1,V | X1=01000003 V=3 | X1=01000004 SKIPS
TLEM X1,V | X1=01000003 V=4 | X1=01000004
TZ V | V=-0 | SKIPS
TNZ V | V=-0 |
TNZ V | V=1 | SKIPS
TE A0,V | V=-0 |
TE A0,V | A0=4 V=4 | SKIPS
TNE A0,V | V=-0 | SKIPS
TLE A0,V | A0=-1 V=-2 | SKIPS
TG A0,V | A0=-0 | SKIPS
TG A0,V | A0=1 V=1 |
TW A0,V | A0=1 A1=3 V=3 | SKIPS
TW A0,V | A0=1 A1=3 V=1 |
TNW A0,V | A0=1 A1=3 V=4 | SKIPS
TP V | V=-0 |
TP V | | SKIPS
TN V | V=-0 | SKIPS
SE A0,V,*X1 | R1=3 X1=01000000 A0=5 W=5 | R1=1 X1=01000002 SKIPS
SNE A0,V,*X1 | R1=3 X1=01000000 | R1=0 X1=01000003
SLE A0,V,*X1 | R1=3 X1=01000000 V=1 W=1 | R1=0 X1=01000003 SKIPS
SG A0,V,*X1 | R1=3 X1=01000000 V=1 | R1=2 X1=01000001 SKIPS
SW A0,V,*X1 | R1=3 X1=01000000 A1=5 V=6 W=5 | R1=1 X1=01000002 SKIPS
SNW A0,V,*X1 | R1=3 X1=01000000 A1=5 V=5 W=6 | R1=1 X1=01000002 SKIPS
JGD R1,THERE | R1=1 | R1=0 JUMPS
JGD A2,THERE | | A2=-1
MSE A0,V | R1=1 R2=7 A0=013 V=023 | R1=0 SKIPS
MSNE A0,V | R1=1 R2=7 A0=013 V=023 | R1=0
MSLE A0,V | R1=1 R2=7 A0=013 V=022 | R1=0 SKIPS
MSG A0,V | R1=1 R2=7 A0=033 V=024 | R1=0 SKIPS
MSW A0,V | R1=1 R2=7 A0=031 A1=3 V=022 | R1=0 SKIPS
MSNW A0,V | R1=1 R2=7 A0=031 A1=3 V=024 | R1=0 SKIPS
MASL A0,V | R1=1 R2=-0 A0=-1 V=1 | R1=0 SKIPS
MASG A0,V | R1=1 R2=-0 A0=1 V=-1 | R1=0 SKIPS
DA A0,V | A1=-0 W=1 | A0=1 A1=0
DAN A0,V | W=1 | A0=-0 A1=-1
DS A0,V | A0=1 A1=2 | V=1 W=2
DL A0,V | V=1 W=2 | A0=1 A1=2
DLN A0,V | V=1 W=2 | A0=-1 A1=-2
DLM A0,V | V=-1 W=2 | A0=1 A1=-2
DJZ A0,THERE | A0=-0 A1=-0 | JUMPS
DJZ A0,THERE | A0=-0 |
DTE A0,V | A0=1 A1=2 V=1 W=2 | SKIPS
SLJ THERE-1 | | JUMPS
JPS A0,THERE | A0=1 | A0=2 JUMPS
JNS A0,THERE | A0=0400000000000 | A0=1 JUMPS
AH A0,V | A0=01777776 V=02000003 | A0=03000002
ANH A0,V | A0=01000005 V=02000003 | A0=0777776000002
AT A0,V | A0=0000177760003 V=0000100030001 | A0=0000200020004
ANT A0,V | A0=0000100050003 V=0000200030001 | A0=0777600020002
EX (TZ V) | | SKIPS
EX (EX (LA,U A3,9)) | | A3=9
ER 016 | | A5=016
SSC A0,3 | A0=012 | A0=0200000000001
DSC A0,39 | A1=012 | A0=1 A1=0200000000000
SSL A0,3 | A0=-0 | A0=077777777777
DSL A0,36 | A0=-1 | A0=0 A1=-1
SSA A0,1 | A0=-5 | A0=-2
DSA A0,36 | A0=-5 | A0=-0 A1=-5
LSC A0,V | V=1 | A0=0200000000000 A1=34
LSC A0,V | | A1=35
DLSC A0,V | V=-0 W=-1 | A0=0577777777777 A1=-0 A2=70
LSSC A0,3 | A0=0500000000001 | A0=015
LDSC A0,36 | A0=1 A1=2 | A0=2 A1=1
LSSL A0,0,X1 | A0=0500000000001 X1=3 | A0=010
LDSL A0,3 | A1=0500000000001 | A0=5 A1=010
TS V | V=5 | V=010000000005
JZ A0,THERE | A0=-0 | JUMPS
JNZ A0,THERE | A0=1 | JUMPS
JP A0,THERE | A0=-0 |
JN A0,THERE | A0=-0 | JUMPS
J THERE | | JUMPS
JK 1,THERE | |
HKJ 1,THERE | | JUMPS
NOP 0,*X1 | X1=02000000 | X1=02000002
AAIJ THERE | | JUMPS
JNB A0,THERE | A0=2 | JUMPS
JB A0,THERE | A0=2 |
JMGI X1,THERE | X1=0777776000001 | X1=0777776000000 JUMPS
JMGI X1,THERE | X1=01777776 | X1=01000000
LMJ X5,THERE | X5=03000000 | X5=03001001 JUMPS
JO THERE | O=1 | JUMPS
JNO THERE | O=1 |
JC THERE | C=1 | JUMPS
JNC THERE | | JUMPS
FA A0,V | A0=1.0 V=0146400000000 | A1=0146400000000
FA A0,V | A0=2.75 V=0233000000000 | A0=2.0 A1=0200600000000
FAN A0,V | A0=1.0 V=3.0 | A0=-2.0 A1=0147000000000
FM A0,V | A0=0200400000001 V=0200600000000 | A0=0177600000001 A1=0144400000000
FD A0,V | A0=1.0 V=3.0 | A0=0177525252525 A1=0146200000000
LUF A0,V | V=-1.0 | A0=0201 A1=-0400000000
LCF A0,V | A0=0233 V=-10 | A1=-10.0
MCDU A0,V | A0=1.0 V=-8.0 | A1=3
CDU A0,V | A0=1.0 V=-8.0 | A1=-3
DFA A0,V | A0=0200140000000 V=0170640000000 | A1=1
DFAN A0,V | A0=0200140000000 V=0170540000000 |
DFM A0,V | A0=0200260000000 V=0200260000000 | A0=0200444000000
DFD A0,V | A0=0200140000000 V=0200260000000 | A0=0177752525252 A1=0525252525252
DFU A0,V | V=0200140000000 W=7 | A0=02001 A1=040000000 A2=7
DFP A0,V | A0=02074 W=1 | A1=0200140000000
FEL A0,V | V=-1.0 | A0=0577637777777 A1=-0
FCL A0,V | V=0177752525252 W=0525252525252 | A0=0177525252525
"""
ROWS = [[part.strip() for part in line.split("|")] for line in CASES.strip().split("\n")]


def machine(instruction, settings=""):
    """The processor, and a function from a setting's name to its address."""
    values = dict(each.split("=") for each in settings.split() if "=" in each)
    words = "".join(f"{name}* +{values.pop(name, 0)}\n" for name in "VWZ").replace("+-", "-")
    words += "".join(f"IS{name}* +{value}\n" for name, value in values.items()).replace("+-", "-")
    assembly = Assembly(f"$(1) {instruction}\n RES 3\nTHERE* RES 1\n{words}")
    linked, core = assembly.link(ORIGIN), Core(1 << 12)
    assert (linked.problems, linked.references) == ([], {})
    processor, at = Processor(core), assembly.entry_addresses(ORIGIN)
    for address, word in enumerate(linked.words, ORIGIN):
        core[address] = word
    processor.allow(range(ORIGIN, ORIGIN + len(linked.words)), Access.DATA)
    processor.allow(range(ORIGIN, ORIGIN + 1), Access.CODE)
    for name in values.keys() & REGISTERS.keys():
        processor.registers[REGISTERS[name]] = core[at[f"IS{name}"]]
    processor.carry, processor.overflow = "C" in values, "O" in values
    processor.on_request = lambda number: processor.write(REGISTERS["A5"], number)
    return processor, at


def state(processor, at):
    registers = {name: processor.registers[number] for name, number in REGISTERS.items()}
    words = {name: processor.read(at[name]) for name in "VWZ"}
    return registers | words | {"C": processor.carry, "O": processor.overflow}


@pytest.mark.parametrize(("instruction", "before", "after"), ROWS, ids=[row[0] for row in ROWS])
def test_instruction(instruction, before, after):
    processor, at = machine(instruction, before)
    following = at["THERE"] if "JUMPS" in after else ORIGIN + 1 + ("SKIPS" in after)
    assert processor.run(ORIGIN) == following
    assert state(processor, at) == state(*machine(instruction, f"{before} {after}"))


def test_every_instruction_has_a_case():
    assert OPERATIONS.keys() - {re.split("[ ,]", row[0])[0] for row in ROWS} == set()


@pytest.mark.parametrize(
    ("instruction", "before", "cause"),
    [
        ("+0", "", Cause.ILLEGAL_INSTRUCTION),
        ("+0730000000000+015*/26", "", Cause.ILLEGAL_INSTRUCTION),
        ("EX $", "", Cause.ILLEGAL_INSTRUCTION),
        ("TS V", "V=010000000000", Cause.ILLEGAL_INSTRUCTION),
        ("LA A0,0200", "", Cause.WILD_ADDRESS),
        ("SA A0,0,X1", "X1=0777776", Cause.WILD_ADDRESS),
        ("LA A0,*V", "V=V+0200000", Cause.WILD_ADDRESS),
        ("DI A0,V", "A1=1 V=-0", Cause.DIVIDE_FAULT),
        ("DI A0,V", "A0=1 V=2", Cause.DIVIDE_FAULT),
        ("FD A0,V", "A0=1.0", Cause.DIVIDE_FAULT),
        ("FM A0,V", "A0=1.0*+30 V=1.0*+30", Cause.OVERFLOW),
        ("FCL A0,V", "V=0377740000000", Cause.OVERFLOW),
    ],
)
def test_interrupts(instruction, before, cause):
    processor, _ = machine(instruction, before)
    with pytest.raises(Interrupt) as caught:
        processor.run(ORIGIN)
    assert (caught.value.cause, processor.address) == (cause, ORIGIN)


REALS = st.floats(-1e9, 1e9).map(single.chop).filter(bool)


@given(REALS, REALS, st.sampled_from(["FA", "FAN", "FM"]))
def test_floating_point_is_that_of_the_language(left, right, mnemonic):
    operate = {"FA": single.add, "FAN": single.subtract, "FM": single.multiply}[mnemonic]
    processor, _ = machine(
        f"{mnemonic} A0,V", f"A0={single.to_word(left)} V={single.to_word(right)}"
    )
    processor.run(ORIGIN)
    assert single.from_word(processor.registers[REGISTERS["A0"]]) == operate(left, right)
