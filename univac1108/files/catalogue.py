"""The files of one run, by their internal names."""

from collections.abc import Callable, Mapping
from enum import Enum
from typing import NamedTuple, TypeVar

from univac1108.files.base import SECTOR_WORDS, File
from univac1108.files.errors import FileError, OrganisationError, StoringError
from univac1108.files.host_file import HostFile
from univac1108.files.indexed import IndexedFile
from univac1108.files.sequential import SequentialFile
from univac1108.files.text import Decoder, TextFile

NAME_LENGTH = 12

_File = TypeVar("_File", bound=File)
_TextFile = TypeVar("_TextFile", bound=TextFile)


class Medium(Enum):
    FASTRAND = "FASTRAND"
    DRUM = "a drum"
    TAPE = "a tape"


class Binding(NamedTuple):
    medium: Medium
    path: str | None = None
    """None for a temporary file."""


def internal_name(name: str) -> str:
    return name[:NAME_LENGTH].rstrip(" ").upper()


def use_of(name: str) -> str:
    """What a message calls the use of a host file under this internal name."""
    return f"the file {name}".replace("the file CHANNEL|", "channel ")


class Catalogue:
    """A name with no binding is a temporary FASTRAND file. No name ever becomes a host path."""

    def __init__(self, bindings: Mapping[str, Binding]) -> None:
        self.bindings = {internal_name(name): binding for name, binding in bindings.items()}
        self.files: dict[str, File] = {}
        self.aliases: dict[str, str] = {}
        self.before_change: Callable[[str, str], None] = lambda name, path: None
        """Raises RefusedError if the host file of this name must not be replaced."""

    def resolve(self, name: str) -> str:
        return self.aliases.get(name, name)

    def sequential(self, name: str) -> SequentialFile:
        is_tape = self._binding(name).medium is Medium.TAPE
        return self._file(name, SequentialFile, lambda host: SequentialFile(host, is_tape=is_tape))

    def indexed(self, name: str) -> IndexedFile:
        medium = self._binding(name).medium
        if medium is Medium.TAPE:
            raise OrganisationError("it is on a tape, which cannot be indexed")
        sector = SECTOR_WORDS if medium is Medium.FASTRAND else 1
        return self._file(name, IndexedFile, lambda host: IndexedFile(host, sector=sector))

    def text(self, name: str, kind: type[_TextFile], decoder: Decoder) -> _TextFile:
        medium = self._binding(name).medium
        if medium is not Medium.FASTRAND:
            raise OrganisationError(f"it is on {medium.value}, which cannot be {kind.description}")
        return self._file(name, kind, lambda host: kind(host, decoder))

    def close(self, *, in_order: bool) -> dict[str, HostFile]:
        """Store what has changed, and give the files whose changes were held back.

        Every file is written out before any takes its place, so a full disk changes none. One that
        is not stored is forgotten, so that a later use finds it as it is on the host.
        """
        changed = {name: file for name, file in self.files.items() if file.is_changed}
        hosts = {name: file.host for name, file in changed.items() if file.host}
        held_back = {
            n: host for n, host in hosts.items() if changed[n].needs_orderly_end and not in_order
        }
        stored = {name: host for name, host in hosts.items() if name not in held_back}
        try:
            for name, host in stored.items():
                try:
                    host.stage(changed[name].save)
                except FileError as error:
                    unchanged = ", ".join(each.name for each in hosts.values())
                    raise StoringError(
                        name, f"{error}; nothing is changed in {unchanged}"
                    ) from None
            failures = {}
            for name, host in stored.items():
                try:
                    host.publish()
                    changed[name].is_changed = False
                except FileError as error:
                    failures[name] = str(error)
            if failures:
                raise StoringError(next(iter(failures)), "; ".join(failures.values()))
        finally:
            for name, host in hosts.items():
                host.release()
                if changed[name].is_changed:
                    del self.files[name]
        return held_back

    def _binding(self, name: str) -> Binding:
        return self.bindings.get(name) or Binding(Medium.FASTRAND)

    def _file(
        self, name: str, kind: type[_File], make: Callable[[HostFile | None], _File]
    ) -> _File:
        if name not in self.files:
            path = self._binding(name).path
            host = None if path is None else HostFile(path, lambda: self.before_change(name, path))
            self.files[name] = make(host)
        file = self.files[name]
        if not isinstance(file, kind):
            raise OrganisationError(
                f"it has been used as {file.description}, and now as {kind.description}"
            )
        return file
