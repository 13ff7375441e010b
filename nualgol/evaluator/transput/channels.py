"""Opens the right channel for each pair of procedure and device (8.3.2)."""

from collections.abc import Callable
from typing import NamedTuple

from nualgol.checked.tree import DeviceKind, Verb
from nualgol.diagnostics.directives import Directive
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.render import printable
from nualgol.diagnostics.source import Span
from nualgol.editing.card_buffers import ReadBuffer
from nualgol.editing.channel import Channel, Datum, Misplaced
from nualgol.editing.in_core import StringBuffer, StringPrinter
from nualgol.editing.reader import Reader
from nualgol.editing.writer import PrintBuffer, Writer
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput import words
from nualgol.evaluator.transput.positioning import Idle, Positioner
from univac1108.files.base import File
from univac1108.files.indexed import IndexedFile
from univac1108.files.sequential import SequentialFile
from univac1108.files.text import CardFile, PrintFile

WORD_DEVICES = (DeviceKind.FILE, DeviceKind.TAPE, DeviceKind.DRUM)


class OnFormatChange(list[Callable[[], None]]):
    """What to call when a READ has replaced the text of a format, as FORTRAN's can."""


class Selection(NamedTuple):
    """A device with its parameters evaluated."""

    kind: DeviceKind
    span: Span
    name: str = ""
    address: int | None = None
    string: tuple[Datum, int] | None = None
    """For CORE, with its frame."""


def open_channel(verb: Verb, device: Selection, runtime: Runtime, statement: Span) -> Channel:
    devices = runtime.devices
    if device.kind is DeviceKind.DRUM:
        return _indexed(verb, devices.drum, device, runtime)
    if device.kind in WORD_DEVICES:
        if device.address is None:
            return _sequential(verb, devices.catalogue.sequential(device.name), device, runtime)
        return _indexed(verb, devices.catalogue.indexed(device.name), device, runtime)
    if verb is Verb.READ:
        return Reader(
            _read_buffer(device, runtime),
            runtime.warn,
            statement,
            _lister(device, runtime, statement),
        )
    if verb is Verb.WRITE:
        return Writer(_print_buffer(device, runtime), devices.printer, runtime.warn, statement)
    raise Misplaced(
        device.span, f"{verb.name} works on FILE, TAPE and DRUM, not {device.kind.name}"
    )


def _lister(device: Selection, runtime: Runtime, statement: Span) -> Callable[[str], None] | None:
    coverage = runtime.coverage.get(statement.source)
    if device.string or not coverage or not coverage.covers(Directive.LISTINPUT, statement.start):
        return None
    return lambda card: runtime.note(f"{runtime.aids.prefix(statement)}@@@@@@{printable(card)}")


def _warn_if_missing(verb: Verb, file: File, device: Selection, runtime: Runtime) -> None:
    if verb is Verb.READ and file.host and not file.is_changed and not file.host.existed:
        hint = f"there is no {file.host.name} yet, so file {device.name} is read as empty"
        runtime.warn(Fault(Run.MISSING_FILE, hint), device.span, once_a_run=True)


def _sequential(verb: Verb, file: SequentialFile, device: Selection, runtime: Runtime) -> Channel:
    _warn_if_missing(verb, file, device, runtime)
    match verb:
        case Verb.READ:
            return words.RecordReader(runtime, file, device.name, device.span)
        case Verb.WRITE:
            return words.RecordWriter(runtime, file)
        case Verb.POSITION:
            return Positioner(runtime, file, device.name)
    file.rewind(interlock=verb is Verb.REWINT)
    return Idle(f"{verb.name} takes only devices")


def _indexed(verb: Verb, file: IndexedFile, device: Selection, runtime: Runtime) -> Channel:
    _warn_if_missing(verb, file, device, runtime)
    if verb in (Verb.REWIND, Verb.REWINT):
        file.seek(0)
        return Idle(f"{verb.name} takes only devices")
    if device.address is not None:
        file.seek(device.address)
    if verb is Verb.POSITION:
        return Idle("an indexed file has no records or marks; its index says where to go")
    return (words.IndexedReader if verb is Verb.READ else words.IndexedWriter)(runtime, file)


def _read_buffer(device: Selection, runtime: Runtime) -> ReadBuffer:
    devices = runtime.devices
    if device.string:
        datum, frame = device.string
        # A statement run by an expression in another one's list must leave that one's buffer be.
        buffer = devices.from_core if devices.open_statements == 1 else StringBuffer()
        buffer.fetch = lambda: datum.value(frame)
        return buffer
    if device.kind is DeviceKind.ACARDS:
        return devices.card_file_reader(device.name)
    if device.kind is DeviceKind.CARDS:
        return devices.card_buffer
    raise Misplaced(device.span, f"{device.kind.name} cannot be read from")


def _print_buffer(device: Selection, runtime: Runtime) -> PrintBuffer:
    devices = runtime.devices
    if device.string:
        datum, frame = device.string
        string = StringPrinter(datum.setter(frame))
        if devices.open_statements > 1:
            return PrintBuffer(string)
        devices.to_core.device = string
        return devices.to_core
    match device.kind:
        case DeviceKind.PRINTER:
            return devices.print_buffer
        case DeviceKind.CARDS | DeviceKind.PUNCH:
            return devices.punch_buffer
    kind = PrintFile if device.kind is DeviceKind.APRINTER else CardFile
    return devices.file_writer(device.name, kind)
