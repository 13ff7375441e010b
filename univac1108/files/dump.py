"""Lists a stored file for people: its records and marks, and each word read four ways."""

from collections.abc import Iterator
from itertools import groupby
from typing import BinaryIO

from univac1108 import fieldata, single, word
from univac1108.files import image
from univac1108.files.errors import DamageError
from univac1108.files.image import Kind
from univac1108.packing import Cells

_HEADING = f"{'word':>10}  {'octal':12}  {'integer':>12}  {'real':>15}  Fieldata"
_SHORTEST_RUN = 4


def listing(stream: BinaryIO, name: str) -> Iterator[str]:
    """If the file is damaged, raises DamageError after listing all that can be read."""
    label, records = image.read(stream, name)
    yield f"{name}: {label.organisation!s}, format version {image.VERSION}"
    yield _HEADING
    number, damage = 0, ""
    for kind, words, harm in records:
        if kind is Kind.DAMAGED:
            damage = damage or harm
            number += 1
            yield harm
        elif kind is Kind.TRACK and words:
            yield f"track at address {words[0]}"
            yield from _words(words[1:], words[0])
        elif kind is Kind.DATA:
            number += 1
            yield f"record {number}, {len(words)} word{'s' * (len(words) != 1)}"
            yield from _words(words, 0)
        else:
            yield f"{kind.name} mark"
            yield from (_line("", cell) for cell in words)
    if damage:
        raise DamageError(damage)


def _words(cells: Cells, address: int) -> Iterator[str]:
    for cell, run in groupby(cells):
        count = len(list(run))
        shown = 1 if count >= _SHORTEST_RUN else count
        yield from (_line(str(address + offset), cell) for offset in range(shown))
        address += count
        if shown < count:
            yield f"{'':10}  the same up to word {address - 1}"


def _line(label: str, cell: int) -> str:
    bits = word.from_cell(cell)
    integer = "-0" if bits == word.MINUS_ZERO else word.to_integer(bits)
    real = repr(float(f"{single.from_cell(cell):.8g}")) if single.is_normal(bits) else ""
    text = fieldata.decode(fieldata.unpack([bits]))
    return f"{label:>10}  {bits:012o}  {integer:>12}  {real:>15}  '{text}'"
