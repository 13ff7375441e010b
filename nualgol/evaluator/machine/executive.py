"""Runs machine code for one call, answers its requests, and words its interrupts."""

from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator.runtime import Runtime, end_of_run
from univac1108 import fieldata
from univac1108.instructions import A0, REQUESTS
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
        for load in runtime.machine_code:
            processor.allow(load.addresses, Access.CODE)

    def span(self, otherwise: Span) -> Span:
        """Of the instruction that was last started."""
        address = self.processor.address
        for load in self._runtime.machine_code:
            if address in load.addresses and load.lines:
                return load.lines[address - load.addresses.start]
        return otherwise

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
        if self._runtime.alarm:
            raise self._runtime.alarm[0]

    def _answer(self, number: int) -> None:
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

    def _print(self, packet: int) -> None:
        """The packet holds the spacing in T1, the number of words in S3 and their address in H2."""
        count, start = Part.S3.load(packet), Part.H2.load(packet)
        words = [self.processor.read(address) for address in range(start, start + count)]
        printer = self._runtime.devices.printer
        text = fieldata.decode(fieldata.unpack(words))[: min(COLUMNS, printer.widest_line)]
        printer.put_line(text, before=min(packet >> 24, 63))
