"""The stored format: checksummed blocks of words in a SIMH tape image. See docs/files.md."""

import struct
from collections.abc import Iterable, Iterator
from enum import IntEnum
from typing import BinaryIO, NamedTuple
from zlib import crc32

from univac1108 import fieldata, packing, word
from univac1108.files.errors import DamageError, RefusedError
from univac1108.packing import Cells

VERSION = 1
BLOCK_WORDS = 7168

_MAGIC = word.to_cell(fieldata.pack(fieldata.encode("NU1108"))[0])
_LENGTH = struct.Struct("<I")
_HEAD_BYTES = packing.packed_size(2)
_LABEL_WORDS = 3
_TAPE_MARK = _LENGTH.pack(0)
_ERASE_GAP = _LENGTH.pack(0xFFFFFFFE)
_HALF_GAP = _LENGTH.pack(0xFFFEFFFF)
_END_OF_MEDIUM = _LENGTH.pack(0xFFFFFFFF)
_ERROR_FLAG = 1 << 31
_CONTINUES = 1 << 24
_COUNT_MASK = (1 << 18) - 1


class Organisation(IntEnum):
    SEQUENTIAL = 1
    FASTRAND = 2
    DRUM = 3

    def __str__(self) -> str:
        return ("sequential", "indexed FASTRAND", "indexed drum")[self - 1] + " file"


class Kind(IntEnum):
    DAMAGED = 0
    """Never stored."""
    DATA = 1
    KEY = 2
    EOF = 3
    EOI = 4
    TRACK = 5
    LABEL = 0o50
    END = 0o77


class Record(NamedTuple):
    kind: Kind
    words: Cells
    damage: str = ""


class Label(NamedTuple):
    organisation: Organisation
    counts_from_word_start: bool = False
    """Of an indexed file: whether a substring takes as many words as it does in the core."""


class _Block(NamedTuple):
    data: bytes
    has_error_flag: bool


def write(stream: BinaryIO, label: Label, records: Iterable[Record]) -> None:
    serial = 0

    def put(kind: Kind, words: Cells) -> None:
        nonlocal serial
        for start in range(0, len(words) or 1, BLOCK_WORDS):
            part = words[start : start + BLOCK_WORDS]
            control = kind << 30 | _CONTINUES * (start + BLOCK_WORDS < len(words)) | len(part)
            payload = packing.pack(part)
            head = control << word.BITS | _checksum(serial, control, payload)
            length = _LENGTH.pack(_HEAD_BYTES + len(payload))
            padding = bytes((_HEAD_BYTES + len(payload)) % 2)
            stream.write(length + head.to_bytes(_HEAD_BYTES) + payload + padding + length)
            serial += 1

    rules = [1] * label.counts_from_word_start
    put(Kind.LABEL, packing.cells([_MAGIC, VERSION, label.organisation, *rules]))
    for record in records:
        put(record.kind, record.words)
    put(Kind.END, packing.cells())
    stream.write(2 * _TAPE_MARK)


def is_image(stream: BinaryIO) -> bool:
    """Whether the stream starts as one of these files does. Leaves it at its start."""
    _past_gaps(stream)
    first = stream.read(_HEAD_BYTES + packing.packed_size(1))[_HEAD_BYTES:]
    stream.seek(0)
    return len(first) == packing.packed_size(1) and packing.unpack(first)[0] == _MAGIC


def read(stream: BinaryIO, name: str) -> tuple[Label, Iterator[Record]]:
    """Damage after the label comes as DAMAGED records, so that the rest can still be read."""
    if not is_image(stream):
        raise RefusedError(f"{name} is not a file that nualgol has stored")
    records = _records(stream, name)
    label = next(records)
    if label.kind is not Kind.LABEL or len(label.words) < _LABEL_WORDS:
        raise DamageError(label.damage or f"{name} has no proper label")
    if label.words[1] != VERSION or label.words[2] not in tuple(Organisation):
        raise RefusedError(f"{name} has format version {label.words[1]}, and needs a later nualgol")
    return Label(Organisation(label.words[2]), any(label.words[_LABEL_WORDS:])), records


def _checksum(serial: int, control: int, payload: bytes) -> int:
    return crc32(payload, crc32(serial.to_bytes(5) + control.to_bytes(5)))


def _records(stream: BinaryIO, name: str) -> Iterator[Record]:
    words, damage, serial = packing.cells(), "", 0
    while True:
        place = f"{name} is damaged in block {serial}, at byte {stream.tell()}"
        found = _next_block(stream)
        if isinstance(found, str):
            yield Record(Kind.DAMAGED, packing.cells(), f"{place}: {found}")
            return
        block = found.data
        if found.has_error_flag:
            damage = damage or f"{place}: it has the error flag of a record that was read badly"
        control, checksum = divmod(int.from_bytes(block[:_HEAD_BYTES]), 1 << word.BITS)
        payload, count = block[_HEAD_BYTES:], control & _COUNT_MASK
        is_sound = checksum == _checksum(serial, control, payload)
        if is_sound and len(payload) == packing.packed_size(count) and control >> 30 in _STORED:
            words += packing.unpack(payload)[:count]
        else:
            damage = damage or f"{place}: its checksum is wrong"
        serial += 1
        if control & _CONTINUES:
            continue
        if damage:
            yield Record(Kind.DAMAGED, packing.cells(), damage)
            if is_sound and control >> 30 == Kind.END:
                return
        elif control >> 30 == Kind.END:
            return
        else:
            yield Record(Kind(control >> 30), words)
        words, damage = packing.cells(), ""


_STORED = set(Kind) - {Kind.DAMAGED}


def _past_gaps(stream: BinaryIO) -> bytes:
    """Read over any erased tape, and return the four bytes that follow it."""
    marker = stream.read(_LENGTH.size)
    while marker in (_ERASE_GAP, _HALF_GAP):
        marker = stream.read(_LENGTH.size) if marker == _ERASE_GAP else marker[2:] + stream.read(2)
    return marker


def _next_block(stream: BinaryIO) -> _Block | str:
    """The next block, or what is wrong with its framing."""
    opening = _past_gaps(stream)
    if len(opening) < _LENGTH.size or opening in (_TAPE_MARK, _END_OF_MEDIUM):
        return "it ends too soon"
    has_error_flag, length = divmod(_LENGTH.unpack(opening)[0], _ERROR_FLAG)
    if not _HEAD_BYTES <= length <= _HEAD_BYTES + packing.packed_size(BLOCK_WORDS):
        return "its length is impossible"
    block, closing = stream.read(length + length % 2), stream.read(_LENGTH.size)
    if len(closing) < _LENGTH.size:
        return "it ends too soon"
    if closing[:-1] != opening[:-1] or (closing[-1] ^ opening[-1]) & 0x7F:
        return "its two lengths differ"
    return _Block(block[:length], bool(has_error_flag or closing != opening))
