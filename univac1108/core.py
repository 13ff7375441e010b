"""The core: one flat store of words, each sign-extended into a 64-bit cell.

The host maps pages only as they are touched, so a large core costs nothing until it is used.
A character address is six times the word's address plus the position in that word.
"""

import mmap
import sys
from contextlib import suppress
from functools import lru_cache

from univac1108 import fieldata, packing, word
from univac1108.fieldata import PER_WORD
from univac1108.packing import Cells

DEFAULT_WORDS = 1 << 26
CORE_SIZES = range(1 << 10, (1 << 32) + 1)
CELL_BYTES = 8

_FEW_WORDS = 8
_FILL_WORDS = 1 << 14


@lru_cache(maxsize=4)
def _pattern(bits: int) -> memoryview:
    return memoryview(packing.cells([word.to_cell(bits)]) * _FILL_WORDS)


def mapped(size: int) -> mmap.mmap:
    """So many bytes of zeros, which cost nothing until they are used."""
    if sys.platform == "win32":
        from univac1108 import windows_memory

        return windows_memory.mapped(size)
    return mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE)


class Core:
    def __init__(self, words: int = DEFAULT_WORDS) -> None:
        self.size = words
        self._memory = mapped(words * CELL_BYTES)
        self.cells = memoryview(self._memory).cast("q")

    def release(self) -> None:
        """Give the memory back to the host now, however many objects still refer to the core."""
        with suppress(BufferError):  # a part of it is in use, and frees it all when it goes
            self.cells.release()
            self._memory.close()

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

    def read_cells(self, address: int, count: int) -> Cells:
        block = packing.cells()
        block.frombytes(self.cells[address : address + count].cast("B"))
        return block

    def write_cells(self, address: int, block: Cells) -> None:
        self.cells[address : address + len(block)] = block

    def read_characters(self, start: int, length: int) -> bytes:
        first, skip = divmod(start, PER_WORD)
        words = self.read_cells(first, fieldata.words_for(skip + length))
        return packing.to_characters(words)[skip : skip + length]

    def write_characters(self, start: int, codes: bytes, length: int = 0) -> None:
        """Blanks fill out the codes to `length`."""
        end = start + max(len(codes), length)
        blanks = range(fieldata.words_for(start + len(codes)), end // PER_WORD)
        if len(blanks) > _FEW_WORDS:
            self.fill(blanks.start, len(blanks), fieldata.BLANK_WORD)
            self.write_characters(blanks.stop * PER_WORD, b"", end % PER_WORD)
            end = blanks.start * PER_WORD
        first, skip = divmod(start, PER_WORD)
        before = fieldata.unpack(self.cells[first : first + 1])[:skip] if skip else b""
        last, used = divmod(end, PER_WORD)
        after = fieldata.unpack(self.cells[last : last + 1])[used:] if used else b""
        whole = before + codes.ljust(end - start, fieldata.BLANK) + after
        self.write_cells(first, packing.from_characters(whole))
