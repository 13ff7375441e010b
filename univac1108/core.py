"""The core: one flat store of words, each sign-extended into a 64-bit cell.

The host maps pages only as they are touched, so a large core costs nothing until it is used.
A character address is six times the word's address plus the position in that word.
"""

import mmap
import sys
from array import array
from functools import lru_cache

from univac1108 import fieldata, word

DEFAULT_WORDS = 1 << 26
CELL_BYTES = 8

_FILL_WORDS = 1 << 14


@lru_cache(maxsize=4)
def _pattern(bits: int) -> memoryview:
    return memoryview(array("q", [word.to_cell(bits)]) * _FILL_WORDS)


class Core:
    def __init__(self, words: int = DEFAULT_WORDS) -> None:
        if sys.platform == "win32":
            memory = mmap.mmap(-1, words * CELL_BYTES)
        else:
            memory = mmap.mmap(-1, words * CELL_BYTES, flags=mmap.MAP_PRIVATE)
        self.size = words
        self.cells = memoryview(memory).cast("q")

    def __getitem__(self, address: int) -> int:
        return word.from_cell(self.cells[address])

    def __setitem__(self, address: int, bits: int) -> None:
        self.cells[address] = word.to_cell(bits)

    def fill(self, address: int, count: int, bits: int = 0) -> None:
        pattern, end = _pattern(bits), address + count
        for start in range(address, end, _FILL_WORDS):
            length = min(_FILL_WORDS, end - start)
            self.cells[start : start + length] = pattern[:length]

    def copy(self, source: int, target: int, count: int) -> None:
        self.cells[target : target + count] = self.cells[source : source + count]

    def read_characters(self, start: int, length: int) -> bytes:
        first, skip = divmod(start, fieldata.PER_WORD)
        words = self.cells[first : fieldata.words_for(start + length)]
        return fieldata.unpack(words)[skip : skip + length]

    def write_characters(self, start: int, codes: bytes) -> None:
        end = start + len(codes)
        first, skip = divmod(start, fieldata.PER_WORD)
        before = self.read_characters(start - skip, skip)
        after = self.read_characters(end, -end % fieldata.PER_WORD)
        for address, bits in enumerate(fieldata.pack(before + codes + after), first):
            self[address] = bits
