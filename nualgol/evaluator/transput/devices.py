"""The devices and files of one run, each text device with its buffer."""

from collections.abc import Iterable, Mapping, Sequence

from nualgol.diagnostics.diagnostic import Diagnostic, Severity
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.card_buffers import CardBuffer
from nualgol.editing.in_core import StringBuffer, StringPrinter
from nualgol.editing.text_channels import TextChannels, file_name
from nualgol.editing.writer import PrintBuffer
from univac1108.cards import CardPunch, CardReader
from univac1108.files.catalogue import Binding, Catalogue
from univac1108.files.errors import DamageError, FileError, OrganisationError, StoringError
from univac1108.files.indexed import IndexedFile
from univac1108.files.text import CardFile, ChannelFile, Decoder, PrintFile, TextFile
from univac1108.paper import Paper, PlainPaper, Write
from univac1108.printer import Printer

_FILE_FAULTS = {DamageError: Run.CHECKSUM, OrganisationError: Run.FILE_ORGANISATION}


def file_fault(error: FileError, name: str) -> Fault:
    return Fault(_FILE_FAULTS.get(type(error), Run.FILE_ERROR), f"{name}: {error}")


DRUM_WORDS = 20_000


class Devices:
    def __init__(
        self,
        cards: Iterable[str],
        papers: Sequence[Paper],
        punch: Write | None,
        bindings: Mapping[str, Binding],
        decoder: Decoder,
        text_decoder: Decoder,
    ) -> None:
        """The first decoder gives a host file's cards, and the second its characters."""
        self._text_decoder = text_decoder
        self._decoder = decoder
        self._held_cards = CardFile(None, decoder)
        self._file_readers: dict[str, CardBuffer] = {}
        self._file_writers: dict[str, PrintBuffer] = {}
        self.printer = Printer(papers)
        self._take_cards(cards)
        self.print_buffer = PrintBuffer(self.printer)
        self.punch_buffer = PrintBuffer(CardPunch(punch or self._held_cards.write))
        self.punches_apart = punch is None
        """Whether nobody can see in which order cards are punched and lines are printed."""
        self.from_core = StringBuffer()
        self.to_core = PrintBuffer(StringPrinter(lambda text: None))
        self.open_statements = 0
        self.drum = IndexedFile(sector=1, size=DRUM_WORDS)
        self.catalogue = Catalogue(bindings)
        self.last_uses: dict[str, Span] = {}
        self._only_printed_on: dict[str, bool] = {}

    def _take_cards(self, cards: Iterable[str]) -> None:
        reader = CardReader(cards)
        self.card_buffer = CardBuffer(reader)
        self.channels = TextChannels(reader.read_text, self.printer, self._channel_file)
        reader.take_back = lambda: self.channels.standard_input.take_the_rest().splitlines()

    def _channel_file(self, name: str) -> ChannelFile:
        return self.catalogue.text(name, ChannelFile, self._text_decoder)

    def note_use(self, name: str, span: Span, *, prints: bool = False) -> None:
        self.last_uses[name] = span
        self._only_printed_on[name] = prints and self._only_printed_on.get(name, True)

    def start_again(self, cards: Iterable[str]) -> None:
        """For another execution of the same run, with its own data."""
        self._take_cards(cards)
        self.printer.widest_line = self.printer.columns
        self.punch_buffer.send_any_text()
        self._file_readers.clear()
        self._file_writers.clear()
        for file in self.catalogue.files.values():
            if isinstance(file, TextFile):
                file.start_again()

    def card_file_reader(self, name: str) -> CardBuffer:
        file = self.catalogue.text(name, CardFile, self._decoder)
        if name not in self._file_readers:
            self._file_readers[name] = CardBuffer(CardReader(file), name, is_bound=bool(file.host))
        return self._file_readers[name]

    def file_writer(self, name: str, kind: type[TextFile]) -> PrintBuffer:
        file = self.catalogue.text(name, kind, self._decoder)
        if name not in self._file_writers:
            device = (
                Printer([PlainPaper(file.write)]) if kind is PrintFile else CardPunch(file.write)
            )
            self._file_writers[name] = PrintBuffer(device)
        return self._file_writers[name]

    def store_files(
        self, program: Span, *, in_order: bool, is_a_step: bool = False
    ) -> list[Diagnostic]:
        """A step of a run stream need not use every file."""

        def problem(kind: Run, name: str, hint: str, severity: Severity) -> Diagnostic:
            return Fault(kind, hint).at(self.last_uses.get(name, program)).diagnostic(severity)

        found = []
        used = ", ".join(self.last_uses) or "none"
        unused = [
            name
            for name in self.catalogue.bindings
            if name not in self.last_uses and "|" not in name
        ]
        for number, file in self.channels.files.items():
            if file.is_unread and not file.host:
                advice = f"--channel {number}=PATH keeps it"
                hint = f"channel {number} is a temporary file that nothing read; {advice}"
                found.append(
                    problem(Run.CHANNEL_NEVER_READ, file_name(number), hint, Severity.WARNING)
                )
        for name in unused if in_order and not is_a_step else ():
            hint = f"the name {name} is bound to a host file, but the files used were: {used}"
            found.append(problem(Run.UNUSED_BINDING, name, hint, Severity.WARNING))
        for name, is_unread in self._only_printed_on.items():
            if is_unread and name not in self.catalogue.bindings:
                hint = f"unit {name} is a temporary file that nothing reads; the printer is unit 6"
                found.append(problem(Run.NEVER_READ, name, hint, Severity.WARNING))
        self._only_printed_on.clear()
        for name, buffer in self._file_writers.items():
            try:
                buffer.send_any_text()
            except FileError as error:
                found.append(problem(Run.FILE_ERROR, name, str(error), Severity.ERROR))
                in_order = False
        try:
            for name, host in self.catalogue.close(in_order=in_order).items():
                hint = f"the run did not reach its end, so {host.name} is as it was before"
                found.append(problem(Run.NOT_STORED, name, hint, Severity.WARNING))
        except StoringError as error:
            found.append(problem(Run.FILE_ERROR, error.name, str(error), Severity.ERROR))
        return found

    def finish_printing(self) -> None:
        """Nothing that was written is lost: not a waiting line, nor a card with nowhere to go."""
        self.printer.widest_line = self.printer.columns
        if self.channels.ends_last_line:
            self.printer.end_text()
        self.print_buffer.send_any_text()
        self.punch_buffer.send_any_text()
        self._print_after_run("PUNCHED CARDS", self._held_cards)
        for name, file in self.catalogue.files.items():
            if isinstance(file, TextFile) and not file.host and not file.is_input:
                kind = "PRINT" if isinstance(file, PrintFile) else "CARD"
                self._print_after_run(f"{kind} FILE {name}", file)
        self.printer.finish()

    def _print_after_run(self, heading: str, file: TextFile) -> None:
        if text := file.unread_text():
            self.printer.put_line(heading, before=2)
            for number, page in enumerate(text.split("\f")):
                if number:
                    self.printer.eject(1)
                for line in page.splitlines():
                    self.printer.put_line(line)
