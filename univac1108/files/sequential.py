"""A sequential file: data records and marks, one after another, as on a tape."""

import re
from typing import BinaryIO

from univac1108 import packing
from univac1108.files import image
from univac1108.files.base import MOST_WORDS, File
from univac1108.files.errors import DamageError, LimitError, RefusedError
from univac1108.files.host_file import HostFile
from univac1108.files.image import Kind, Organisation, Record
from univac1108.packing import Cells

RECORD_OVERHEAD = 2

_AMPLE_ROOM = 1 << 20


class SequentialFile(File):
    description = "a sequential file"
    needs_orderly_end = True

    def __init__(self, host: HostFile | None = None, *, is_tape: bool = False) -> None:
        super().__init__(host)
        self.position = 0
        """How many records lie before this place."""
        self._is_tape = is_tape
        self._is_locked = False
        self.words = packing.cells()
        self.starts = packing.cells([0])
        """Of each record among the words, and then the end of the last."""
        self._kinds = bytearray()
        self._damage: dict[int, str] = {}
        for record in self._stored_records(Organisation.SEQUENTIAL):
            if record.damage:
                self._damage[len(self._kinds)] = record.damage
            self._append(record.kind, record.words)

    def __len__(self) -> int:
        return len(self._kinds)

    def check_room(self, words: int) -> None:
        """Whether a record of this length can be written here."""
        if self.starts[self.position] + words + RECORD_OVERHEAD * (self.position + 1) > MOST_WORDS:
            raise LimitError(f"it is full, at {MOST_WORDS:,} words")

    def write(self, kind: Kind, words: Cells) -> None:
        """The new record replaces everything from here on."""
        self._check_unlocked()
        if damage := next((text for at, text in self._damage.items() if at < self.position), None):
            raise DamageError(f"{damage}; nothing can be written after that")
        self.check_room(len(words))
        self._change()
        self._damage.clear()
        del self.words[self.starts[self.position] :]
        del self.starts[self.position + 1 :]
        del self._kinds[self.position :]
        self._append(kind, words)
        self.position += 1

    def can_be_added_to(self) -> bool:
        """Whether it is being written at its end, where nothing can go wrong for a while."""
        used = len(self.words) + RECORD_OVERHEAD * len(self)
        is_sound = self.is_changed and not (self._is_locked or self._damage)
        return is_sound and self.position == len(self) and used + _AMPLE_ROOM < MOST_WORDS

    def add_records(self, words: Cells, ends: Cells) -> None:
        """For a file that can be added to. Each end counts all the file's words before it."""
        self.words += words
        self.starts += ends
        self._kinds += bytes([Kind.DATA]) * len(ends)
        self.position = len(self)

    def records_ahead(self, skip: int, most: int) -> range:
        """The numbers of the data records that follow the next `skip`, up to any mark."""
        start = self.position + skip
        stop = start if self._is_locked else min(start + most, len(self))
        mark = re.compile(b"[^%c]" % Kind.DATA).search(self._kinds, start, stop)
        return range(start, mark.start() if mark else stop)

    def pass_record(self, *, backward: bool = False) -> Record | None:
        """Move over one record or mark. None at either end of the file."""
        self._check_unlocked()
        index = self.position - backward
        if not 0 <= index < len(self):
            return None
        self.position = index if backward else index + 1
        if index in self._damage:
            raise DamageError(self._damage[index])
        return self._record(index)

    def rewind(self, *, interlock: bool = False) -> None:
        self._check_unlocked()
        self.position = 0
        self._is_locked = interlock and self._is_tape

    def save(self, stream: BinaryIO) -> None:
        image.write(
            stream, image.Label(Organisation.SEQUENTIAL), map(self._record, range(len(self)))
        )

    def _record(self, index: int) -> Record:
        words = self.words[self.starts[index] : self.starts[index + 1]]
        return Record(Kind(self._kinds[index]), words)

    def _append(self, kind: Kind, words: Cells) -> None:
        self.words += words
        self.starts.append(len(self.words))
        self._kinds.append(kind)

    def _check_unlocked(self) -> None:
        if self._is_locked:
            raise RefusedError("the tape has been rewound with interlock, and is out of use")
