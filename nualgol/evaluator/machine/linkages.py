"""The calling sequences: ASSEMBLER (7.3.4.1), LIBRARY (7.3.4.2) and that of FORTRAN V."""

from collections.abc import Callable
from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import FIRST_PAST_CODE, SCRATCH, STACK_TOP, WORDS
from nualgol.diagnostics.diagnostic import CallSite
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.evaluator import addresses, arrays
from nualgol.evaluator.machine.descriptors import Layout
from nualgol.evaluator.machine.executive import Executive
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.evaluator.runtime import Jump, Runtime, passing
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, STRING, Value
from univac1108.fieldata import PER_WORD
from univac1108.instructions import A0, ADDRESSES, OPERATIONS, R0, REGISTERS, X11, Fields
from univac1108.processor import Access
from univac1108.word import BITS

_TYPE_CODES = {None: 0, INTEGER: 1, REAL: 2, BOOLEAN: 3, COMPLEX: 4, REAL2: 5, STRING: 7}
_SIMPLE, _ARRAY, _LABEL = 1, 5, 9

_U_FIELD = 1 << 16
_BASE_REGISTERS = (0, 8, 9, 10)
"""By the top two bits of an address, which do not fit the u field."""
_VOLATILE = {X11, *range(A0, A0 + 6), *range(R0 + 1, R0 + 4)}
_KEPT = {
    number: name for name, number in REGISTERS.items() if number not in _VOLATILE and name[0] != "B"
}


def prepare(node: ir.MachineCall, at: Preparer) -> Code:
    runtime, site = at.runtime, CallSite(node.name, node.span)
    evaluators = [_evaluator(node, each, at) for each in node.arguments]

    def call(frame: int) -> Value:
        # An operand may itself call machine code, so nothing is laid out until all are known.
        top = runtime.cells[STACK_TOP]
        operands = [evaluate(frame) for evaluate in evaluators]
        runtime.poll(node.span)
        sequence = _CallingSequence(node, runtime, operands)
        try:
            sequence.run()
        except PlacedFault as fault:
            raise passing(fault, site) from None
        runtime.cells[STACK_TOP] = top
        return runtime.load[node.type](SCRATCH) if node.type else None

    return call


def _evaluator(node: ir.MachineCall, argument: ir.MachineArgument, at: Preparer) -> Code:
    """The closure gives a descriptor, a destination, a Text, a range of addresses or a value."""
    actual = argument.actual
    if node.linkage is ir.Linkage.FORTRAN and not isinstance(actual, ir.Designation):
        return addresses.by_address(actual, at)
    if isinstance(actual, ir.Array):
        descriptor_of = arrays.descriptor_of(actual, at)
        if argument.by_value:
            return lambda frame: arrays.copy_array(
                at.runtime, actual, descriptor_of(frame), actual.type
            )
        return descriptor_of
    if isinstance(actual, ir.Designation) or actual.type is STRING or argument.by_value:
        return at.code(actual)
    return addresses.words_or_value(actual, at, whole_rest=False)


class _CallingSequence:
    """It starts the call area: LMJ, the words that X11 points at, and a word for each way back."""

    def __init__(self, node: ir.MachineCall, runtime: Runtime, operands: list[Any]) -> None:
        self._executive = runtime.of_run(Executive, runtime)
        self._node, self._runtime = node, runtime
        self._link = node.area.start + 1
        self._return = self._link + (node.linkage is not ir.Linkage.LIBRARY) * (len(operands) + 1)
        self._exits: dict[int, Any] = {}
        # A return that is a little off must not be taken for a label.
        self._first_exit = self._return + 64
        self._layout = Layout(runtime, range(self._first_exit + len(operands), node.area.stop))
        self._registers = self._executive.processor.registers
        self._loaded = range(0)
        pairs = list(zip(node.arguments, operands, strict=True))
        lay_out: dict[ir.Linkage, Callable[[list[tuple[ir.MachineArgument, Any]]], list[int]]] = {
            ir.Linkage.ASSEMBLER: self._descriptors,
            ir.Linkage.LIBRARY: self._into_registers,
            ir.Linkage.FORTRAN: self._address_words,
        }
        jump = OPERATIONS["LMJ"]
        words = [Fields(jump.f, jump.j or 0, X11, 0, 0, 0, node.address).word]
        for address, bits in enumerate(words + lay_out[node.linkage](pairs), node.area.start):
            runtime.core[address] = bits

    def _address(self, argument: ir.MachineArgument, operand: Any) -> int:
        actual, layout = argument.actual, self._layout
        if isinstance(actual, ir.Designation):
            self._exits[self._first_exit + len(self._exits)] = operand
            return self._first_exit + len(self._exits) - 1
        if isinstance(operand, range):
            # The rest of a large array may lie beyond reach, but not the operand itself.
            words = len(operand) if isinstance(actual, ir.Array) else WORDS[actual.type]
            layout.grant(operand.start, words, actual.span)
            return layout.grant(
                operand.start, min(operand.stop, ADDRESSES) - operand.start, actual.span
            )
        if isinstance(actual, ir.Array):
            return layout.array_descriptor(actual.type, operand, actual.span)
        if actual.type is not STRING:
            return layout.copy(actual.type, operand, actual.span)
        if self._node.linkage is ir.Linkage.FORTRAN:
            return layout.characters(operand, actual.span)[0] // PER_WORD
        return layout.put([layout.string_descriptor(operand, actual.span)], actual.span)

    def _indirect_word(self, address: int) -> int:
        base, relative = divmod(address, _U_FIELD)
        if base:
            self._registers[_BASE_REGISTERS[base]] = base * _U_FIELD
        return _BASE_REGISTERS[base] << 18 | relative

    def _descriptors(self, pairs: list[tuple[ir.MachineArgument, Any]]) -> list[int]:
        words = [_TYPE_CODES[self._node.type] << 12 | len(pairs)]
        for argument, operand in pairs:
            actual = argument.actual
            type, kind = (0, _LABEL)
            if not isinstance(actual, ir.Designation):
                type = _TYPE_CODES[actual.type]
                kind = _ARRAY if isinstance(actual, ir.Array) else _SIMPLE
            words.append(
                type << 30 | kind << 24 | self._indirect_word(self._address(argument, operand))
            )
        return words

    def _address_words(self, pairs: list[tuple[ir.MachineArgument, Any]]) -> list[int]:
        walk_back = self._node.span.row % ADDRESSES << 18
        return [*(self._indirect_word(self._address(*pair)) for pair in pairs), walk_back]

    def _into_registers(self, pairs: list[tuple[ir.MachineArgument, Any]]) -> list[int]:
        words = []
        for argument, operand in pairs:
            actual, address = argument.actual, self._address(argument, operand)
            if argument.by_value and isinstance(actual, ir.Expression):
                count = 1 if actual.type is STRING else WORDS[actual.type]
                words += [self._runtime.core[address + offset] for offset in range(count)]
            else:
                words.append(address)
        self._loaded = range(A0, A0 + len(words))
        self._registers[A0 : A0 + len(words)] = words
        return []

    def run(self) -> None:
        """Leaves the result in SCRATCH."""
        node, runtime, processor = self._node, self._runtime, self._executive.processor
        granted = [node.area, *self._layout.granted]
        self._registers[X11] = self._link
        processor.readable = range(FIRST_PAST_CODE, runtime.cells[STACK_TOP])
        before = [*self._registers]
        for each in granted:
            processor.allow(each, Access.DATA)
        try:
            address = self._executive.run(node.address, node.span)
        finally:
            for each in granted:
                processor.allow(each, Access.NONE)
        if address != self._return and address not in self._exits:
            raise PlacedFault(
                Run.WILD_ADDRESS, self._executive.span(node.span), self._astray(address)
            )
        if before[:X11] != self._registers[:X11] or before[A0 + 6 :] != self._registers[A0 + 6 :]:
            self._warn_of_changes(before)
        if destination := self._exits.get(address):
            raise Jump(*destination)
        runtime.core[SCRATCH], runtime.core[SCRATCH + 1] = self._registers[A0 : A0 + 2]

    def _astray(self, address: int) -> str:
        if address in self._node.area:
            wanted, found = self._return - self._link, address - self._link
            return f"this call returns to {wanted},X11 and not to {found},X11"
        if address == self._executive.processor.address + 1:
            return "the code ends here without a jump back"
        return f"there is no code at address 0{address % (1 << BITS):o}"

    def _warn_of_changes(self, before: list[int]) -> None:
        changed = [
            name
            for number, name in _KEPT.items()
            if before[number] != self._registers[number] and number not in self._loaded
        ]
        if changed:
            hint = f"it has changed {', '.join(changed)}; only X11, A0-A5 and R1-R3 are free"
            self._runtime.warn(Fault(Run.REGISTERS_CHANGED, hint), self._node.span)
