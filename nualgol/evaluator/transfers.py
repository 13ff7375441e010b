"""READ and WRITE statements: choosing the device, and leaving by the right label (8.2, 8.5)."""

from typing import Any

from nualgol.checked import tree as ir
from nualgol.checked.tree import DeviceKind
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.cursor import Cursor
from nualgol.editing.items import Datum
from nualgol.editing.reader import Contingency, Exit, Reader
from nualgol.editing.writer import Writer
from nualgol.evaluator import lists
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Jump, Runtime


class _Statement:
    """The sink of one execution. Each device that it names starts in free format."""

    def __init__(self, node: ir.Transfer, runtime: Runtime) -> None:
        self.node = node
        self.runtime = runtime
        self.channel = self._open(DeviceKind.CARDS if node.reads else DeviceKind.PRINTER, node.span)

    def _open(self, kind: DeviceKind, span: Span) -> Reader | Writer:
        devices, warn = self.runtime.devices, self.runtime.warn
        if not self.node.reads:
            buffer = devices.printer if kind is DeviceKind.PRINTER else devices.punch
            return Writer(buffer, devices.printer.device, warn, self.node.span)
        if kind is not DeviceKind.CARDS:
            raise PlacedFault(Run.READ_ERROR, span, f"{kind.value} cannot be read from")
        return Reader(devices.reader, warn, self.node.span)

    def transfer(self, datum: Datum, where: Any) -> None:
        self.channel.transfer(datum, where)

    def use_format(self, format: Cursor, span: Span) -> None:
        self.channel.use_format(format)

    def use_device(self, device: ir.Device) -> None:
        self.channel.finish(is_last=False)
        self.channel = self._open(device.kind, device.span)


@prepares(ir.Transfer)
def _transfer(node: ir.Transfer, at: Preparer) -> Code:
    runtime, items = at.runtime, lists.feed(node.items, at)
    exits = [at.code(each) for each in node.exits]
    most_exits = len(Exit) if node.reads else 1

    def run(frame: int) -> None:
        if len(exits) > most_exits:
            hint = "READ takes three labels at most, and WRITE one"
            raise PlacedFault(Run.TOO_MANY_LABELS, node.exits[most_exits].span, hint)
        depth = runtime.depth
        try:
            statement = _Statement(node, runtime)
            items(frame, statement)
            statement.channel.finish()
        except Contingency as contingency:
            index = (
                0 if contingency.exit is Exit.END_OF_INPUT and len(exits) == 1 else contingency.exit
            )
            runtime.depth = depth
            destination = exits[index](frame) if index < len(exits) else None
            raise (Jump(*destination) if destination else contingency.error) from None
        except KeyboardInterrupt:  # raised only while the program waits for the host
            runtime.poll(node.span)
            raise

    return run
