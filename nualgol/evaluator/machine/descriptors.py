"""Lays out the words that one call needs: copies of values, and the descriptors of 7.3.4.3-5."""

from collections.abc import Sequence

from nualgol.checked.layout import MAIN_LENGTH, MAIN_OFFSET, STRING_LENGTH, WORDS
from nualgol.diagnostics.faults import PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator import arrays
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.storage import Characters, Text
from nualgol.values.types import STRING, Type, Value
from univac1108 import fieldata
from univac1108.fieldata import PER_WORD
from univac1108.instructions import ADDRESSES
from univac1108.processor.machine import HALF

_LONGEST_STRING = 0o7777


class Layout:
    """`granted` collects the words that the procedure may write to."""

    def __init__(self, runtime: Runtime, free: range) -> None:
        self.granted: list[range] = []
        self._runtime = runtime
        self._free = free

    def grant(self, start: int, count: int, span: Span) -> int:
        if start + count > ADDRESSES:
            hint = (
                f"{span.brief_name} reaches address {start + count - 1:,}, but an instruction can "
                f"address only {ADDRESSES:,} words; make the arrays before it smaller"
            )
            raise PlacedFault(Run.BEYOND_ADDRESSES, span, hint)
        self.granted.append(range(start, start + count))
        return start

    def put(self, words: Sequence[int], span: Span) -> int:
        if len(words) <= len(self._free):
            start, self._free = self._free.start, self._free[len(words) :]
        else:
            start = self.grant(self._runtime.push(len(words), span), len(words), span)
        for address, bits in enumerate(words, start):
            self._runtime.core[address] = bits
        return start

    def copy(self, type: Type, value: Value, span: Span) -> int:
        address = self.put([0] * WORDS[type], span)
        self._runtime.store[type](address, value)
        return address

    def characters(self, text: Text, span: Span) -> Characters:
        if isinstance(text, bytes):
            return PER_WORD * self.put(fieldata.pack(text or fieldata.BLANK), span), len(text)
        first = text[0] // PER_WORD
        self.grant(first, fieldata.words_for(sum(text)) - first, span)
        return text

    def string_descriptor(self, text: Text, span: Span) -> int:
        """The word itself."""
        return _string_word(*self.characters(text, span), span)

    def array_descriptor(self, type: Type, descriptor: int, span: Span) -> int:
        """Its address."""
        runtime, cells = self._runtime, self._runtime.cells
        elements, head = arrays.element_addresses(runtime, descriptor), []
        if type is STRING:
            skip, length = cells[descriptor + MAIN_OFFSET], cells[descriptor + STRING_LENGTH]
            self.characters((elements.start, elements[-1] + length - elements.start), span)
            main_length = cells[descriptor + MAIN_LENGTH]
            table = [_string_word(each - skip, main_length, span) for each in elements]
            head = [_string_word(skip, length, span)]
            check_word, size, stride = self.put([0, *table], span), len(table), 1
        else:
            size, stride = elements.stop - elements.start, elements.step
            check_word = self.grant(elements.start - 1, size + 1, span)
        runtime.core[check_word] = size << 18
        extents, offset = arrays.extents_of(runtime, descriptor), 0
        for lower, extent in reversed(extents):
            offset = offset * extent + lower
        halves = [(check_word + 1 - stride * offset) % HALF, check_word]
        halves += [extent for _, extent in extents[:-1]] + [0] * (1 - len(extents) % 2)
        words = [high << 18 | low for high, low in zip(halves[::2], halves[1::2], strict=True)]
        return self.put(head + words, span)


def _string_word(start: int, length: int, span: Span) -> int:
    if length > _LONGEST_STRING:
        hint = f"a string descriptor counts at most {_LONGEST_STRING} characters, not {length}"
        raise PlacedFault(Run.IMPROPER_PARAMETER, span, hint)
    address, skip = divmod(start, PER_WORD)
    return length << 24 | skip << 18 | address
