"""Input and output statements: changing device, and leaving by the right label (8.2, 8.5)."""

from collections.abc import Iterator
from contextlib import contextmanager

from nualgol.checked import tree as ir
from nualgol.checked.tree import DeviceKind, Verb
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.editing.channel import Channel, Contingency, Exit, Misplaced
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Jump, Runtime
from nualgol.evaluator.transput import lists
from nualgol.evaluator.transput.channels import WORD_DEVICES, Selection, open_channel
from nualgol.evaluator.transput.devices import file_fault
from nualgol.evaluator.transput.positioning import Idle
from univac1108.files.errors import DamageError, FileError, LimitError
from univac1108.files.indexed import IndexedFile
from univac1108.printer import LineTooLongError

IMPLIED = {Verb.READ: DeviceKind.CARDS, Verb.WRITE: DeviceKind.PRINTER}
_MISUSES = {
    Verb.READ: Run.READ_ERROR,
    Verb.WRITE: Run.WRITE_ERROR,
    Verb.POSITION: Run.POSITION_ERROR,
}


class Statement:
    """One execution. Each device that it names starts in free format."""

    def __init__(self, node: ir.Transfer, runtime: Runtime) -> None:
        self.node = node
        self.runtime = runtime
        self.device: Selection | None = None
        self.channel: Channel
        if node.verb in IMPLIED:
            implied = Selection(IMPLIED[node.verb], node.span)
            self.channel = open_channel(node.verb, implied, runtime, node.span)
        else:
            self.channel = Idle(f"{node.verb.name} needs a FILE or DRUM as its first parameter")

    def use_device(self, device: Selection) -> None:
        self.channel.finish(is_implied=self.device is None)
        self.device = device
        if device.name:
            self.runtime.devices.note_use(device.name, device.span)
        self.channel = open_channel(self.node.verb, device, self.runtime, self.node.span)

    def perform(self, items: lists.Feed, frame: int) -> None:
        node = self.node
        with self.under_way():
            items(frame, self)
            if not self.device and node.verb not in IMPLIED:
                raise Misplaced(node.span, f"{node.verb.name} needs a FILE or DRUM")
            self.channel.finish()

    @contextmanager
    def under_way(self) -> Iterator[None]:
        """Count the statement as open, and turn its devices' troubles into its errors."""
        node, devices = self.node, self.runtime.devices
        devices.open_statements += 1
        try:
            yield
        except Misplaced as misuse:
            raise PlacedFault(
                _MISUSES.get(node.verb, Run.INPUT_OUTPUT), misuse.span, misuse.hint
            ) from None
        except LineTooLongError as error:
            raise PlacedFault(Run.WRITE_ERROR, node.span, f"{error} by MARGIN") from None
        except FileError as error:
            raise self._file_failure(error) from None
        finally:
            devices.open_statements -= 1

    def _file_failure(self, error: FileError) -> Exception:
        device = self.device
        assert device
        fault = file_fault(error, f"file {device.name}" if device.name else device.kind.name)
        if device.kind in WORD_DEVICES and isinstance(error, LimitError | DamageError):
            is_limit = isinstance(error, LimitError) or self.node.verb is Verb.WRITE
            return Contingency(Exit.END_OF_INPUT if is_limit else Exit.ERROR, fault, device.span)
        return fault.at(device.span)


@prepares(ir.Transfer)
def _transfer(node: ir.Transfer, at: Preparer) -> Code:
    runtime, items = at.runtime, lists.feed(node.items, at)
    exits = [at.code(each) for each in node.exits]
    most_exits = 1 if node.verb is Verb.WRITE else len(Exit)

    def run(frame: int) -> None:
        if len(exits) > most_exits:
            hint = "READ and POSITION take three labels at most, and WRITE one"
            raise PlacedFault(
                Run.TOO_MANY_LABELS, getattr(node.exits[most_exits], "span", node.span), hint
            )
        depth = runtime.depth
        runtime.poll(node.span)  # an exit label can make a loop that has no GO TO
        try:
            Statement(node, runtime).perform(items, frame)
        except Contingency as contingency:
            is_shared = contingency.exit is Exit.END_OF_INPUT and len(exits) == 1
            index = 0 if is_shared else contingency.exit
            runtime.depth = depth
            destination = exits[index](frame) if index < len(exits) else None
            raise (Jump(*destination) if destination else contingency.error) from None
        except KeyboardInterrupt:  # raised only while the program waits for the host
            runtime.poll(node.span)
            raise

    return run


@prepares(ir.FileIndex)
def _file_index(node: ir.FileIndex, at: Preparer) -> Code:
    devices = at.runtime.devices
    if node.name is None:
        return lambda frame: devices.drum.index
    name_of = lists.file_name(node.name, at)

    def index(frame: int) -> int:
        name = name_of(frame)
        if name not in devices.catalogue.files:
            return 0
        try:
            file: IndexedFile = devices.catalogue.indexed(name)
        except FileError as error:
            raise file_fault(error, f"file {name}").at(node.span) from None
        return file.index

    return index
