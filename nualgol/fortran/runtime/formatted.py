"""One statement's way through its format, as it writes or reads."""

from abc import abstractmethod
from collections.abc import Hashable
from typing import Any, cast

from nualgol.checked.layout import SCRATCH, WORDS
from nualgol.diagnostics.diagnostic import CardPlace
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.channel import Datum
from nualgol.editing.input_fields import BadField, codes_of
from nualgol.editing.plans import Progress
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.channels import OnFormatChange
from nualgol.fortran import formats
from nualgol.fortran.formats import DATA_CODES, Field, Format, Text
from nualgol.fortran.runtime import input_fields, output_fields
from nualgol.fortran.runtime.lists import ListChannel, ListWriter
from nualgol.fortran.runtime.records import Records
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, STRING, Type, Value
from univac1108 import fieldata
from univac1108.fieldata import PER_WORD

_TYPES = {"I": (INTEGER,), "L": (BOOLEAN,), "G": (INTEGER, BOOLEAN, REAL, REAL2)}
_ON_WORDS = "ARO"


class _Formatted(ListChannel):
    mismatch: Run

    def __init__(self, runtime: Runtime, records: Records, format: Format, span: Span) -> None:
        super().__init__(runtime, records, span)
        self._steps = formats.Steps(format)
        self._has_converted = False
        self._scale = self._column = 0

    @abstractmethod
    def _next_record(self) -> None: ...

    @abstractmethod
    def _text(self, text: Text) -> None: ...

    def _state(self) -> Hashable:
        return self._steps.place(), self._has_converted, self._scale

    def _resume(self, state: Hashable) -> None:
        place, self._has_converted, self._scale = cast(tuple[Any, ...], state)
        self._steps.go_to(place)

    def _run_on(self) -> Field | None:
        """Up to the next conversion, or to the end of the format."""
        for step in self._steps:
            self._runtime.poll(self._span)
            if isinstance(step, Text):
                self._text(step)
            elif step.code in DATA_CODES:
                self._has_converted = True
                return step
            elif step.code == "/":
                self._next_record()
            elif step.code == "P":
                self._scale = step.width
            else:
                self._column = step.width + (self._column if step.code == "X" else -1)
        return None

    def _field(self, type: Type, span: Span) -> Field:
        while not (field := self._run_on()):
            if not self._has_converted:
                hint = "the format has no conversion for this value; is an H count too large?"
                raise Fault(self.mismatch, hint).at(span)
            self._steps.revert()
            self._has_converted = False
            self._next_record()
        self._check(field, type, span)
        return field

    def _check(self, field: Field, type: Type, span: Span) -> None:
        if field.code not in _ON_WORDS and type not in _TYPES.get(field.code, (REAL, REAL2)):
            what = "characters" if type is STRING else type
            raise Fault(
                self.mismatch, f"{field} does not suit {span.brief_name}, which is {what}"
            ).at(span)


class FormattedWriter(_Formatted, ListWriter):
    mismatch = Run.WRITE_ERROR

    def progress(self) -> Progress | None:
        """None if the next text does not go at the end of the record."""
        return Progress(self._column, self._state()) if self._column == len(self._line) else None

    def go_on(self, state: Hashable, text: str) -> None:
        """Write the text, and be as the writer was that had made it."""
        self._add_text(text)
        self._column = len(self._line)
        if state:
            self._resume(state)

    def _next_record(self) -> None:
        line, self._line, self._column = self._line, "", 0
        self.records.write(line)

    def _text(self, text: Text) -> None:
        self._put(text.characters)

    def _put(self, text: str) -> None:
        start, self._column = self._column, self._column + len(text)
        if start + len(text.rstrip()) > self.records.width:
            hint = f"this record reaches column {self._column}, and has only {self.records.width}"
            raise Fault(Run.WRITE_ERROR, hint)
        line = self._line[:start].ljust(start) + text + self._line[self._column :]
        self._line = line[: self.records.width]

    def transfer(self, datum: Datum, where: Any) -> None:
        runtime, type = self._runtime, datum.type
        if type is STRING:
            codes, field = datum.value(where), self._field(type, datum.span)
            words = fieldata.pack(codes)
            self._put(
                fieldata.decode(codes)[: field.width].rjust(field.width)
                if field.code == "A"
                else _words_field(field, words)
            )
            return
        if (address := datum.locator(where)) is None:
            runtime.store[type](address := SCRATCH, datum.value(where))
        for part, start in _parts(type, address):
            self._put(self._edited(self._field(part, datum.span), part, start))

    def _edited(self, field: Field, type: Type, address: int) -> str:
        runtime = self._runtime
        if field.code in _ON_WORDS:
            return _words_field(field, [runtime.core[address + at] for at in range(WORDS[type])])
        return _value_field(field, type, runtime.load[type](address), self._scale)

    def finish(self, *, is_implied: bool = False) -> None:
        self._run_on()
        self._next_record()


def _parts(type: Type, address: int) -> list[tuple[Type, int]]:
    return [(REAL, address), (REAL, address + 1)] if type is COMPLEX else [(type, address)]


def _words_field(field: Field, words: list[int]) -> str:
    if field.code == "O":
        return "".join(f"{each:012o}" for each in words)[-field.width :].rjust(field.width)
    text = fieldata.decode(fieldata.unpack(words))
    return (text[: field.width] if field.code == "A" else text[-field.width :]).rjust(field.width)


def _value_field(field: Field, type: Type, value: Value, scale: int) -> str:
    if type in (INTEGER, BOOLEAN):
        return output_fields.fitted(output_fields.free_field(type, value), field.width)
    return output_fields.real_field(field, value, scale)


class FormattedReader(_Formatted):
    mismatch = Run.READ_FORMAT

    def __init__(self, runtime: Runtime, records: Records, format: Format, span: Span) -> None:
        super().__init__(runtime, records, format, span)
        self._next_record()

    def _next_record(self) -> None:
        self._line, self._column, self._start = self.records.read(), 0, 0

    def place(self) -> CardPlace:
        return CardPlace(self.records.title, self._line, self._start, self._column)

    def _take(self, width: int) -> str:
        self._start, self._column = self._column, self._column + width
        if self._column > self.records.width:
            raise BadField(f"this field passes the record's {self.records.width} columns")
        return self._line[self._start : self._column].ljust(width)

    def _text(self, text: Text) -> None:
        text.characters = fieldata.decode(codes_of(self._take(len(text.characters))))
        for forget in self._runtime.of_run(OnFormatChange):
            forget()

    def transfer(self, datum: Datum, where: Any) -> None:
        runtime = self._runtime
        for type, address in _parts(datum.type, datum.locator(where)):
            field = self._field(type, datum.span)
            text = self._take(field.width)
            if field.code in _ON_WORDS:
                for at, bits in enumerate(_words_in(field, text, WORDS[type]), address):
                    runtime.core[at] = bits
            elif type is BOOLEAN:
                runtime.store[type](address, input_fields.truth(text))
            else:
                runtime.store[type](
                    address, value := input_fields.number(field, type, text, self._scale)
                )
                if value and text.endswith(" ") and ("." not in text or "E" in text.upper()):
                    hint = "the blanks that end this field are zeros; move the number to the right"
                    runtime.warn(
                        Fault(Run.BLANKS_AS_ZEROS, hint, self.place()), datum.span, once_a_run=True
                    )

    def finish(self, *, is_implied: bool = False) -> None:
        self._run_on()


def _words_in(field: Field, text: str, count: int) -> list[int]:
    if field.code == "O":
        return input_fields.octal(text, count)
    size = count * PER_WORD
    codes = codes_of(text)[-size:]
    return fieldata.pack(
        codes.ljust(size, fieldata.BLANK) if field.code == "A" else codes.rjust(size, b"\0")
    )
