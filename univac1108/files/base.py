"""What all files have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import BinaryIO

from univac1108.files import image
from univac1108.files.errors import OrganisationError
from univac1108.files.host_file import HostFile

SECTOR_WORDS = 28
TRACK_WORDS = 64 * SECTOR_WORDS
MOST_WORDS = 64 * 192 * TRACK_WORDS
"""One FASTRAND II unit."""


class File(ABC):
    description: str
    """As in "it is ..."."""
    needs_orderly_end = False
    """Whether a run that fails must leave the host file as it was."""

    def __init__(self, host: HostFile | None) -> None:
        self.host = host
        self.is_changed = False
        self._label: image.Label | None = None
        """Of the stored file, once that has been read."""

    @abstractmethod
    def save(self, stream: BinaryIO) -> None: ...

    def _change(self) -> None:
        if self.host and not self.is_changed:
            self.host.claim()
        self.is_changed = True

    def _stored_records(self, wanted: image.Organisation) -> Iterator[image.Record]:
        if self.host is None:
            return
        with self.host.reading() as stream:
            if stream is None:
                return
            self._label, records = image.read(stream, self.host.name)
            if (organisation := self._label.organisation) is not wanted:
                stored = f"{self.host.name} is a stored {organisation!s}"
                article = "an" if str(wanted).startswith("i") else "a"
                raise OrganisationError(f"{stored}, and cannot be used as {article} {wanted!s}")
            yield from records
