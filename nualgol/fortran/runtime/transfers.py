"""The edited READ, WRITE, ENCODE and DECODE statements, and BACKSPACE."""

from attrs import frozen

from nualgol.checked import tree as ir
from nualgol.diagnostics.diagnostic import CardPlace
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.input_fields import BadField
from nualgol.evaluator import addresses
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.runtime import Jump, Runtime, end_of_run
from nualgol.evaluator.transput import lists
from nualgol.evaluator.transput.devices import file_fault
from nualgol.fortran import formats, units
from nualgol.fortran.runtime import namelists, records
from nualgol.fortran.runtime.formatted import FormattedReader, FormattedWriter
from nualgol.fortran.runtime.lists import FreeReader, FreeWriter, ListChannel
from nualgol.fortran.runtime.namelists import Namelist, NamelistReader
from univac1108 import fieldata
from univac1108.fieldata import PER_WORD
from univac1108.files.errors import FileError

_LONGEST_FORMAT = 1000
"""In words."""


@frozen(eq=False)
class Edited:
    reads: bool
    unit: ir.Expression
    """With a block, the number of characters in a record."""
    format: formats.Format | ir.Place | Namelist | None
    """None for free fields."""
    items: list[ir.Item]
    at_end: ir.LabelReference | None
    on_error: ir.LabelReference | None
    block: ir.Place | None
    span: Span
    pairs: frozenset[Span] = frozenset()
    """The places of the items that are each half of a COMPLEX*16 value."""
    is_typed: bool = False
    """Whether it goes to a typewriter, which has no carriage control."""
    stops_at_the_end: bool = False
    """Whether the end of the cards is the program's normal end, as in FORTRAN II."""

    def planned(self, runtime: Runtime) -> object:
        """For native code."""
        from nualgol.fortran.runtime.planned import planned

        return planned(self, runtime)

    def channel(
        self,
        runtime: Runtime,
        format: formats.Format | Namelist | None,
        unit: int,
        block: range | None,
    ) -> ListChannel:
        if block is not None:
            medium: records.Records = records.InCore(runtime, block, unit)
        elif self.is_typed:
            medium = records.WRITERS[None](runtime)
        else:
            medium = records.on_unit(runtime, unit, self.span, reads=self.reads)
        if isinstance(format, formats.Format):
            kind = FormattedReader if self.reads else FormattedWriter
            return kind(runtime, medium, format, self.span)
        reader = FreeReader if format is None else NamelistReader
        channel = (reader if self.reads else FreeWriter)(runtime, medium, self.span)
        channel.pairs = self.pairs
        return channel


@frozen(eq=False)
class Backspace:
    unit: ir.Expression
    span: Span


def _format_in(place: ir.Place, at: Preparer, frame: int) -> formats.Format:
    words = addresses.words_or_value(place, at, whole_rest=True)(frame)[:_LONGEST_FORMAT]
    text = fieldata.decode(
        at.runtime.core.read_characters(words.start * PER_WORD, len(words) * PER_WORD)
    )
    try:
        return formats.parse(text)
    except formats.FormatError as error:
        card = CardPlace(f"the format in {place.span.brief_name}", text, error.at, error.at + 1)
        raise PlacedFault(Run.IMPROPER_PARAMETER, place.span, error.hint, card=card) from None


def _channel(node: Edited, unit: int, at: Preparer, frame: int) -> ListChannel:
    format, words = node.format, None
    if isinstance(format, ir.Place):
        format = _format_in(format, at, frame)
    if node.block:
        words = addresses.words_or_value(node.block, at, whole_rest=True)(frame)
    return node.channel(at.runtime, format, unit, words)


@prepares(Edited)
def _edited(node: Edited, at: Preparer) -> Code:
    runtime, unit_of, items = at.runtime, at.code(node.unit), lists.feed(node.items, at)

    def leaving(label: ir.LabelReference | None, fault: Fault, frame: int) -> Exception:
        return Jump(*at.code(label)(frame)) if label else fault.at(node.span)

    def run(frame: int) -> None:
        runtime.poll(node.span)
        unit, channel = unit_of(frame), None
        try:
            channel = _channel(node, unit, at, frame)
            if isinstance(node.format, Namelist) and isinstance(channel, NamelistReader):
                channel.read(node.format, at, frame)
            elif isinstance(node.format, Namelist) and isinstance(channel, FreeWriter):
                namelists.write(node.format, channel, at, frame)
            items(frame, channel)
            channel.finish()
        except records.EndOfData as end:
            if node.stops_at_the_end and unit == units.CARD_READER and not node.at_end:
                runtime.warn(Fault(Run.END_OF_CARDS, str(end)), node.span)
                raise end_of_run(node.span) from None
            kind = Run.CONTROL_CARD if unit == units.CARD_READER else Run.INPUT_OUTPUT
            raise leaving(
                node.at_end, Fault(kind, f"{end}, and this READ has no END="), frame
            ) from None
        except BadField as error:
            fault = Fault(Run.READ_FORMAT, str(error), channel.place() if channel else None)
            raise leaving(node.on_error, fault, frame) from None
        except FileError as error:
            raise leaving(node.on_error, file_fault(error, f"unit {unit}"), frame) from None
        except Fault as fault:
            raise fault.at(node.span) from None
        except KeyboardInterrupt:  # raised only while the program waits for the host
            runtime.poll(node.span)
            raise

    return run


@prepares(Backspace)
def _backspace(node: Backspace, at: Preparer) -> Code:
    unit_of = at.code(node.unit)

    def run(frame: int) -> None:
        unit = unit_of(frame)
        try:
            records.file_of(at.runtime, unit, node.span).pass_record(backward=True)
        except FileError as error:
            raise file_fault(error, f"unit {unit}").at(node.span) from None
        except Fault as fault:
            raise fault.at(node.span) from None

    return run
