"""Runs machine code for one call, answers its requests, and words its interrupts."""

from nualgol.checked.layout import SCRATCH, WORDS
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator.runtime import Runtime, end_of_run
from nualgol.values.functions import Function
from nualgol.values.operators import explain
from univac1108 import fieldata
from univac1108.instructions import A0, REQUESTS, X11
from univac1108.printer import COLUMNS
from univac1108.processor import Access, Cause, Interrupt, Processor
from univac1108.word import Part

_ERRORS = {
    Cause.ILLEGAL_INSTRUCTION: Run.ILLEGAL_OPERATION,
    Cause.WILD_ADDRESS: Run.WILD_ADDRESS,
    Cause.OVERFLOW: Run.NUMBER_TOO_LARGE,
    Cause.DIVIDE_FAULT: Run.DIVISION_BY_ZERO,
}
_NAMES = {number: name for name, number in REQUESTS.items()}


class _Exit(Exception):
    pass


class Executive:
    """Of one run."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self.processor = processor = Processor(runtime.core)
        processor.on_request, processor.poll = self._answer, self._poll
        for load in runtime.lasting.machine_code:
            processor.allow(load.addresses, Access.CODE)

    def span(self, otherwise: Span) -> Span:
        """Of the instruction that was last started."""
        return self._line_at(self.processor.address) or otherwise

    def _line_at(self, address: int) -> Span | None:
        for load in self._runtime.lasting.machine_code:
            if address in load.addresses and load.lines:
                return load.lines[address - load.addresses.start]
        return None

    def run(self, address: int, call: Span) -> int:
        """Gives the address at which control left the code."""
        try:
            return self.processor.run(address)
        except Interrupt as interrupt:
            raise PlacedFault(_ERRORS[interrupt.cause], self.span(call), str(interrupt)) from None
        except Fault as fault:
            raise fault.at(self.span(call)) from None
        except _Exit:
            raise end_of_run(call) from None

    def _poll(self) -> None:
        if fault := self._runtime.reason_to_stop():
            raise fault

    def _answer(self, number: int) -> None:
        for load in self._runtime.lasting.machine_code:
            if load.function and number == load.addresses.start:
                self._compute(load.function)
                return
        match _NAMES.get(number):
            case "EXIT$":
                raise _Exit
            case "PRINT$":
                self._print(self.processor.registers[A0])
            case None:
                hint = f"there is no request 0{number:o}; those known are {', '.join(REQUESTS)}"
                raise Fault(Run.ILLEGAL_OPERATION, hint)
            case name:
                raise Fault(Run.ERROR_EXIT, f"the procedure has asked for {name}")

    def _compute(self, function: Function) -> None:
        """Apply a library function. X11 points at its address words, and A0 takes the result."""
        processor, runtime, arguments = self.processor, self._runtime, []
        link = Part.H2.load(processor.registers[X11])
        try:
            for at, type in enumerate(function.parameters, link):
                bits = processor.read(at)
                address = processor.indexed(bits & 0o177777, bits >> 18 & 0o17, 0)
                for word in range(WORDS[type]):
                    runtime.core[SCRATCH + word] = processor.read(address + word)
                arguments.append(runtime.load[type](SCRATCH))
            runtime.store[function.type](SCRATCH, function.apply(*arguments))
        except (ArithmeticError, Fault) as error:
            fault = explain(error, function.name, function.type)
            raise (fault.at(jump) if (jump := self._line_at(link - 1)) else fault) from None
        for word in range(WORDS[function.type]):
            processor.registers[A0 + word] = runtime.core[SCRATCH + word]

    def _print(self, packet: int) -> None:
        """The packet holds the spacing in T1, the number of words in S3 and their address in H2."""
        count, start = Part.S3.load(packet), Part.H2.load(packet)
        words = [self.processor.read(address) for address in range(start, start + count)]
        printer = self._runtime.devices.printer
        text = fieldata.decode(fieldata.unpack(words))[: min(COLUMNS, printer.widest_line)]
        printer.put_line(text, before=min(packet >> 24, 63))
