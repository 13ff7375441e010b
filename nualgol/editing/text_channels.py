"""The numbered channels of a run: standard input and output, and the text files."""

from collections.abc import Callable
from typing import Protocol

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.dialects import Channels
from nualgol.editing.stream import InputStream
from univac1108.files.text import ChannelFile
from univac1108.paper import TextPosition

_PAGE_LENGTH = 60
COLUMN, LINE, WIDTH, PAGE_LENGTH, BLANKS = range(1, 6)
"""The settings of a channel. The library may keep any others there for itself."""


class TextDevice(Protocol):
    position: TextPosition

    def put_text(self, text: str) -> None: ...

    def new_page(self) -> None: ...


class OutputStream:
    def __init__(self, device: TextDevice, settings: dict[int, int]) -> None:
        self.put = device.put_text
        self.new_page = device.new_page
        self._position = device.position
        self._settings = settings

    @property
    def column(self) -> int:
        """The characters that the open line has."""
        return self._position.column

    @property
    def line(self) -> int:
        """The lines that this page has had."""
        return self._position.line

    @property
    def width(self) -> int:
        return self._settings[WIDTH]

    @property
    def page_length(self) -> int:
        return self._settings[PAGE_LENGTH]


def file_name(number: int) -> str:
    """The name under which a channel's file is bound. No program can write it."""
    return f"CHANNEL|{number}"


class TextChannels:
    def __init__(
        self,
        standard_input: Callable[[], str],
        printer: TextDevice,
        file_of: Callable[[str], ChannelFile],
    ) -> None:
        self.standard_input = InputStream(standard_input)
        self.files: dict[int, ChannelFile] = {}
        self.ends_last_line = False
        self._printer = printer
        self._file_of = file_of
        self._readers: dict[int, InputStream] = {}
        self._settings: dict[object, dict[int, int]] = {}

    def settings(self, number: int, rules: Channels) -> dict[int, int]:
        key = "in" if number in rules.inputs else "out" if number in rules.outputs else number
        if key not in self._settings:
            self._settings[key] = {
                WIDTH: rules.line_width,
                PAGE_LENGTH: _PAGE_LENGTH,
                BLANKS: rules.blanks_that_end_a_number,
            }
        return self._settings[key]

    def is_reading(self, number: int, rules: Channels) -> bool:
        return number in rules.inputs or number in self._readers

    def output(self, number: int, rules: Channels) -> OutputStream:
        if number in rules.outputs:
            self.ends_last_line |= rules.ends_last_line
            return OutputStream(self._printer, self.settings(number, rules))
        file = self._file(number, rules, f"the output channel is {rules.outputs[0]}")
        self._readers.pop(number, None)
        return OutputStream(file, self.settings(number, rules))

    def input(self, number: int, rules: Channels) -> InputStream:
        if number in rules.inputs:
            stream = self.standard_input
        elif number in self._readers:
            stream = self._readers[number]
        else:
            file = self._file(number, rules, f"the input channel is {rules.inputs[0]}")
            texts = iter([file.read_from_the_start()])
            advice = (
                ""
                if file.host or file.text()
                else f"; to read a file, give --channel {number}=PATH"
            )
            stream = InputStream(lambda: next(texts, ""), f" on channel {number}", advice)
            self._readers[number] = stream
        stream.ends_anywhere = rules.any_character_ends_a_number
        stream.ending_blanks = self.settings(number, rules)[BLANKS]
        return stream

    def _file(self, number: int, rules: Channels, standard: str) -> ChannelFile:
        if number not in rules.files:
            files = f"{rules.files[0]} to {rules.files[-1]} are files"
            raise Fault(Run.IMPROPER_PARAMETER, f"{standard}, not {number}; {files}")
        file = self.files[number] = self._file_of(file_name(number))
        return file
