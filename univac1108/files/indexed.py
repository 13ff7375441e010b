"""An indexed file: words at addresses, on FASTRAND or on a word-addressed drum."""

from collections.abc import Iterator
from typing import BinaryIO

from univac1108 import packing
from univac1108.files import image
from univac1108.files.base import MOST_WORDS, SECTOR_WORDS, TRACK_WORDS, File
from univac1108.files.errors import DamageError, LimitError
from univac1108.files.host_file import HostFile
from univac1108.files.image import Kind, Organisation, Record
from univac1108.packing import Cells


class IndexedFile(File):
    """Only the tracks that have been written take up room. The rest reads as zero."""

    description = "an indexed file"

    def __init__(
        self, host: HostFile | None = None, *, sector: int = SECTOR_WORDS, size: int = MOST_WORDS
    ) -> None:
        super().__init__(host)
        self.sector = sector
        self.size = size
        self.address = 0
        self.tracks: dict[int, Cells] = {}
        self._organisation = Organisation.DRUM if sector == 1 else Organisation.FASTRAND
        self.counts_from_word_start = True
        """Whether a substring takes as many words as in the core. An older file says not."""
        for record in self._stored_records(self._organisation):
            if record.kind is not Kind.TRACK or len(record.words) != 1 + TRACK_WORDS:
                raise DamageError(record.damage or "it holds a record that is not a track")
            self.tracks[record.words[0] // TRACK_WORDS] = record.words[1:]
        if self._label:
            self.counts_from_word_start = self._label.counts_from_word_start

    @property
    def index(self) -> int:
        """The next address that starts a sector."""
        return self.address + -self.address % self.sector

    def seek(self, index: int) -> None:
        """Go to the start of the sector that holds this address."""
        if not 0 <= index <= self.size:
            raise LimitError(f"it has addresses 0 to {self.size - 1:,}, and no {index:,}")
        self.address = index - index % self.sector

    def read(self, count: int) -> Cells:
        words = packing.cells()
        for track, start, stop in self._advance(count):
            held = self.tracks.get(track)
            words += held[start:stop] if held else packing.zeros(stop - start)
        return words

    def write(self, words: Cells) -> None:
        self._check_room(len(words))
        self._change()
        done = 0
        for track, start, stop in self._advance(len(words)):
            if track not in self.tracks:
                self.tracks[track] = packing.zeros(TRACK_WORDS)
            self.tracks[track][start:stop] = words[done : done + stop - start]
            done += stop - start

    def save(self, stream: BinaryIO) -> None:
        records = (
            Record(Kind.TRACK, packing.cells([track * TRACK_WORDS]) + words)
            for track, words in sorted(self.tracks.items())
        )
        image.write(stream, image.Label(self._organisation, self.counts_from_word_start), records)

    def _check_room(self, count: int) -> None:
        if self.address + count > self.size:
            last = self.address + count - 1
            raise LimitError(f"it has addresses 0 to {self.size - 1:,}, and no {last:,}")

    def _advance(self, count: int) -> Iterator[tuple[int, int, int]]:
        """Each track that the next `count` words lie in, with their bounds there."""
        self._check_room(count)
        end = self.address + count
        while self.address < end:
            track, start = divmod(self.address, TRACK_WORDS)
            stop = min(TRACK_WORDS, start + end - self.address)
            self.address += stop - start
            yield track, start, stop
