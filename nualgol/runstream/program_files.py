"""The symbolic elements of a run. A catalogued program file is a folder of source files."""

import os
import re
from collections.abc import Sequence
from typing import NamedTuple

from nualgol.compiler.sources import SUFFIXES, language_by_suffix, read_text
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.runstream.deck import StepError, cards_of
from nualgol.runstream.files import NAME, TEMPORARY_PROGRAMS, Files, inside
from nualgol.syntax.cards import NotTextError, with_plain_line_ends
from univac1108.files.errors import FileError
from univac1108.files.host_file import HostFile

_ELEMENT = re.compile(rf"(?:(.*)\.)?({NAME})(?:/({NAME}))?(?:\([-+]?[0-9]+\))?")
_PLAIN_TEXT = ".elt"


class ElementName(NamedTuple):
    file: str
    name: str
    """With any version, after a +."""

    def __str__(self) -> str:
        return self.name if self.file == TEMPORARY_PROGRAMS else f"{self.file}.{self.name}"


class ProgramFiles:
    def __init__(self, files: Files) -> None:
        self._files = files
        self._held: dict[ElementName, list[Span]] = {}
        self._revisions: dict[ElementName, Language] = {}
        """New source that replaces a stored element only once it has compiled."""

    def name(self, written: str, card: Span) -> ElementName:
        if not (match := _ELEMENT.fullmatch(written)):
            hint = f"{written or 'nothing'} is no element name; write NAME or FILE.NAME"
            raise StepError(card, hint)
        file = self._files.key(match[1], card) if match[1] else TEMPORARY_PROGRAMS
        return ElementName(file, "+".join(filter(None, match.group(2, 3))))

    def folder(self, file: str, card: Span) -> str | None:
        is_kept = file != TEMPORARY_PROGRAMS and self._files.is_catalogued(file, card)
        return self._files.path(file, card) if is_kept else None

    def _stored(self, element: ElementName, card: Span) -> str | None:
        folder = self.folder(element.file, card)
        paths = (
            [inside(folder, element.name + each, card) for each in (*SUFFIXES, _PLAIN_TEXT)]
            if folder
            else []
        )
        return next(filter(os.path.isfile, paths), None)

    def stored_in(self, file: str, card: Span) -> list[ElementName]:
        """Those in a language, and not behind a link."""
        folder = self.folder(file, card)
        try:
            entries = [*os.scandir(folder)] if folder else []
        except OSError:
            return []
        names = [os.path.splitext(it.name) for it in entries if it.is_file(follow_symlinks=False)]
        stems = {stem.upper() for stem, suffix in names if suffix.lower() in SUFFIXES}
        return [ElementName(file, stem) for stem in sorted(stems)]

    def forget_file(self, file: str) -> None:
        self._held = {name: cards for name, cards in self._held.items() if name.file != file}

    def exists(self, element: ElementName, card: Span) -> bool:
        return element in self._held or bool(self._stored(element, card))

    def read(self, element: ElementName, card: Span) -> tuple[list[Span], Language | None]:
        """The language is known only of one that is read from the host."""
        if element in self._held:
            return self._held[element], None
        if not (path := self._stored(element, card)):
            raise StepError(card, f"there is no element {element}")
        try:
            with open(path, "rb") as stream:
                text = with_plain_line_ends(read_text(stream))
        except (OSError, NotTextError) as error:
            hint = f"cannot read {path}: {getattr(error, 'strerror', error)}"
            raise StepError(card, hint) from None
        return cards_of(Source(path, text, Language.CONTROL)), language_by_suffix(path)

    def write(
        self, element: ElementName, cards: Sequence[Span], language: Language | None, card: Span
    ) -> None:
        self._held[element] = [*cards]
        if language and self._files.stores and self._stored(element, card):
            self._revisions[element] = language
        else:
            self._store(element, language, card)

    def store_revisions(self, card: Span, *, is_sound: bool) -> dict[ElementName, str | None]:
        """Store the source that waits, or else return the paths that keep their old text."""
        revisions, self._revisions = self._revisions, {}
        if not is_sound:
            return {element: self._stored(element, card) for element in revisions}
        for element, language in revisions.items():
            self._store(element, language, card)
        return {}

    def _store(self, element: ElementName, language: Language | None, card: Span) -> None:
        if not (self._files.stores and (folder := self.folder(element.file, card))):
            return
        cards = self._held[element]
        suffix = next((suffix for suffix, it in SUFFIXES.items() if it is language), _PLAIN_TEXT)
        try:
            if os.path.isfile(folder) and not os.path.getsize(folder):
                os.remove(folder)  # it was catalogued before it held anything
            os.makedirs(folder, exist_ok=True)
            old = self._stored(element, card)
            path = inside(folder, element.name + suffix, card)
            if old and (not language or language_by_suffix(old) is language):
                path = old
            HostFile(path).replace("".join(each.text + "\n" for each in cards).encode())
            if old and old != path:
                os.remove(old)  # the element has been replaced by one in another language
        except (OSError, FileError) as error:
            hint = f"cannot store {element}: {getattr(error, 'strerror', error)}"
            raise StepError(card, hint) from None
