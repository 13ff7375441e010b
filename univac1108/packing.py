"""Blocks of cells to bytes, two words in nine with the high bits first, and to characters.

A word is nine hexadecimal digits or six of base 64, so the host's codecs do the work.
"""

import sys
from array import array
from binascii import a2b_base64, b2a_base64, hexlify, unhexlify
from collections.abc import Iterable
from typing import TypeAlias

from univac1108 import fieldata, word

Cells: TypeAlias = "array[int]"

_WORD_DIGITS = 9
_CELL_DIGITS = 16
_SIGN_DIGITS = _CELL_DIGITS - _WORD_DIGITS
_SIGN_FILL = bytes.maketrans(b"0123456789abcdef", b"00000000ffffffff")
_BASE64 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
_TO_BASE64 = bytes.maketrans(bytes(range(64)), _BASE64)
_FROM_BASE64 = bytes.maketrans(_BASE64, bytes(range(64)))
_WORTH_PACKING = 12


def cells(values: Iterable[int] = ()) -> Cells:
    return array("q", values)


def zeros(count: int) -> Cells:
    return cells([0]) * count


def packed_size(words: int) -> int:
    return (words + 1) // 2 * _WORD_DIGITS


def pack(words: Cells) -> bytes:
    """An odd last word is followed by a zero."""
    if len(words) < _WORTH_PACKING:
        bits = 0
        for each in words:
            bits = bits << word.BITS | each & word.MASK
        return (bits << word.BITS * (len(words) % 2)).to_bytes(packed_size(len(words)))
    words = words + zeros(len(words) % 2)
    if sys.byteorder == "little":
        words.byteswap()
    wide, narrow = hexlify(words), bytearray(_WORD_DIGITS * len(words))
    for digit in range(_WORD_DIGITS):
        narrow[digit::_WORD_DIGITS] = wide[_SIGN_DIGITS + digit :: _CELL_DIGITS]
    return unhexlify(narrow)


def unpack(data: bytes) -> Cells:
    if len(data) < packed_size(_WORTH_PACKING):
        bits, shifts = int.from_bytes(data), range(8 * len(data) - word.BITS, -1, -word.BITS)
        return cells([(bits >> each & word.MASK ^ word.SIGN) - word.SIGN for each in shifts])
    narrow = hexlify(data)
    signs = narrow[::_WORD_DIGITS].translate(_SIGN_FILL)
    wide = bytearray(_CELL_DIGITS * len(signs))
    for digit in range(_SIGN_DIGITS):
        wide[digit::_CELL_DIGITS] = signs
    for digit in range(_WORD_DIGITS):
        wide[_SIGN_DIGITS + digit :: _CELL_DIGITS] = narrow[digit::_WORD_DIGITS]
    words = cells()
    words.frombytes(unhexlify(wide))
    if sys.byteorder == "little":
        words.byteswap()
    return words


def to_characters(words: Cells) -> bytes:
    if len(words) < _WORTH_PACKING:
        return fieldata.unpack(words)
    codes = b2a_base64(pack(words), newline=False).translate(_FROM_BASE64)
    return codes[: fieldata.PER_WORD * len(words)]


def from_characters(codes: bytes) -> Cells:
    """Blanks fill out the last word."""
    count = fieldata.words_for(len(codes))
    if count < _WORTH_PACKING:
        return cells(map(word.to_cell, fieldata.pack(codes)))
    pairs = codes.ljust(fieldata.PER_WORD * (count + count % 2), fieldata.BLANK)
    return unpack(a2b_base64(pairs.translate(_TO_BASE64)))[:count]
