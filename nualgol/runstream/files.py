"""The files of a run: @ASG, @USE, @FREE, and where a catalogued one lies on the host."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from nualgol.compiler.sources import read_text
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.running.safeguard import Output, Safeguard
from nualgol.runstream.deck import Control, StepError, cards_of
from nualgol.syntax.cards import NotTextError
from nualgol.syntax.data import data_cards
from univac1108.files import image
from univac1108.files.catalogue import Binding, Catalogue, Medium, use_of
from univac1108.files.errors import FileError
from univac1108.files.host_file import HostFile
from univac1108.files.text import CardFile

NAME = r"[A-Z0-9$][A-Z0-9$-]{0,11}"
TEMPORARY_PROGRAMS = "TPF$"

_FILE = re.compile(rf"(?:({NAME})?\*)?({NAME})(?:\([-+]?[0-9]+\))?(?:/[^/.]*){{0,2}}\.?")
_EQUIPMENT = {
    "F[0-9A-Z]*": Medium.FASTRAND,
    "D[0-9A-Z]*": Medium.DRUM,
    "[TUC0-9][0-9A-Z]*": Medium.TAPE,
}
_NAMING_CARD = re.compile(r"(?m)^(?:[@∇]\s*(?!RUN|MSG|HDG|LOG)\S+| *(?:IN|LIB)) +(.*)")
_NAME_RULE = "a name has 1 to 12 letters, digits, $ or -"


class Files:
    """A file's key is its name, after any qualifier and a +."""

    def __init__(
        self,
        catalogue: Catalogue,
        folder: str | None,
        warn: Callable[[Span, str], None],
        safeguard: Safeguard,
        *,
        stores: bool,
    ) -> None:
        self.stores = stores
        self._catalogue = catalogue
        self._folder = folder
        self._warn = warn
        self._given = dict(catalogue.bindings)
        self._safeguard = safeguard
        self._revised = ""
        """The file whose new cards the deck itself is giving."""
        catalogue.before_change = self._check_change
        self._cards: dict[str, list[Span]] = {}
        """Of each file that @DATA has made, so that errors can point into the deck."""
        self._assigned: dict[str, Span] = {}
        """By an @ASG, and not just by being named."""

    def _check_change(self, key: str, path: str) -> None:
        output = Output.REVISION if key == self._revised else Output.BOUND
        self._safeguard.check(path, output, use_of(key))

    def key(self, written: str, card: Span) -> str:
        if not (match := _FILE.fullmatch(written)):
            raise StepError(card, f"{written or 'nothing'} is no file name; {_NAME_RULE}")
        return f"{match[1]}+{match[2]}" if match[1] else self._catalogue.resolve(match[2])

    def path(self, key: str, card: Span) -> str | None:
        """Where it is or would be catalogued."""
        return self._folder and inside(self._folder, key, card)

    def is_catalogued(self, key: str, card: Span) -> bool:
        if binding := self._catalogue.bindings.get(key):
            return binding.path is not None
        path = self.path(key, card)
        return key not in self._catalogue.files and bool(path and os.path.exists(path))

    def assign(self, control: Control) -> None:
        card, options = control.card, control.options
        key = self.key(control.field(0), card)
        if "+" in key:
            self._catalogue.aliases.setdefault(key.partition("+")[2], key)
        is_new = "C" in options or "U" in options
        is_in_use = key in self._assigned or key in self._catalogue.files
        if is_in_use and is_new and not self.is_catalogued(key, card):
            self._warn(card, f"{key} is in use as a temporary file, and so is not catalogued")
        if key in self._given or key in self._assigned:
            return
        if is_in_use and not self.is_catalogued(key, card):
            return
        if "T" in options and key in self._catalogue.bindings:
            self._catalogue.files.pop(key, None)
        path = None if "T" in options else self.path(key, card)
        exists = bool(path and os.path.exists(path))
        if "A" in options and not exists:
            where = f"in {self._folder}" if self._folder else "without --files DIR"
            raise StepError(card, f"{key} is not catalogued {where}")
        if is_new and not path and "T" not in options:
            self._warn(card, f"without --files DIR nothing is catalogued, so {key} is temporary")
        if is_new and exists:
            self._warn(card, f"{key} is catalogued already, and is assigned as it is")
        if set(options) & set("DK"):
            self._warn(card, "the options D and K are not supported, so the file is not deleted")
        path = path if exists or is_new else None
        self._catalogue.bindings[key] = Binding(_medium(control, path), path)
        self._assigned[key] = card

    def use(self, control: Control) -> None:
        if not re.fullmatch(rf"{NAME}\.?", control.field(0)):
            raise StepError(control.card, f"write @USE INTERNAL,EXTERNAL; {_NAME_RULE}")
        key = self.key(control.field(1), control.card)
        self._assign_if_catalogued(key, control.card)
        self._catalogue.aliases[control.field(0).removesuffix(".")] = key

    def free(self, control: Control) -> None:
        key, catalogue = self.key(control.field(0), control.card), self._catalogue
        if "A" in control.options:
            catalogue.aliases.pop(control.field(0).removesuffix("."), None)
        elif key in catalogue.bindings or key in catalogue.files:
            self._release(key)
        else:
            self._warn(control.card, f"{key} is not assigned")
        if "D" in control.options:
            self._warn(control.card, "the option D is not supported, so the file is not deleted")

    def free_all(self) -> None:
        for key in {*self._catalogue.bindings, *self._catalogue.files}:
            self._release(key)
        self._catalogue.aliases.clear()

    def _release(self, key: str) -> None:
        catalogue = self._catalogue
        if card := self._assigned.pop(key, None):
            self._keep_if_empty(key, card)
        catalogue.files.pop(key, None)
        self._cards.pop(key, None)
        if key not in self._given:
            catalogue.bindings.pop(key, None)
        catalogue.aliases = {name: it for name, it in catalogue.aliases.items() if it != key}

    def _keep_if_empty(self, key: str, card: Span) -> None:
        path = self._catalogue.bindings[key].path
        if self.stores and path and not os.path.lexists(path):
            try:
                HostFile(path).replace(b"")
            except FileError as error:
                self._warn(card, f"{key} is not catalogued: {error}")

    def _assign_if_catalogued(self, key: str, card: Span) -> None:
        if key not in self._catalogue.bindings and self.is_catalogued(key, card):
            path = self.path(key, card)
            self._catalogue.bindings[key] = Binding(_stored_medium(path), path)

    def _card_file(self, key: str, card: Span) -> CardFile:
        self._assign_if_catalogued(key, card)
        try:
            return self._catalogue.text(key, CardFile, data_cards)
        except FileError as error:
            raise StepError(card, f"file {key}: {error}") from None

    def exists(self, key: str, card: Span) -> bool:
        return key in self._catalogue.files or self.is_catalogued(key, card)

    def read(self, key: str, card: Span) -> list[Span]:
        if not self.exists(key, card):
            raise StepError(card, f"there is no file {key}")
        file = self._card_file(key, card)
        known = self._cards.get(key, [])
        if file.text() == "".join(each.text + "\n" for each in known):
            return known
        return cards_of(Source(file.host.name if file.host else key, file.text(), Language.CONTROL))

    def add(self, key: str, card: Span) -> list[Span]:
        """Read a file for @ADD. From then on no program of the run may replace it."""
        cards = self.read(key, card)
        if host := self._card_file(key, card).host:
            self._safeguard.protect_source(host.name, f"read by the @ADD at line {card.line}")
        return cards

    def write(self, key: str, cards: Sequence[Span], card: Span, *, corrects: bool) -> None:
        """Store the cards of @DATA. `corrects` says that they are the file's own, corrected."""
        self._revised = key if corrects or key not in self._given else ""
        try:
            if not self.stores:
                self._catalogue.files.pop(key, None)
                self._catalogue.bindings[key] = Binding(Medium.FASTRAND)
            self._card_file(key, card).replace([each.text + "\n" for each in cards])
            self._catalogue.close(in_order=True)
        except FileError as error:
            raise StepError(card, f"file {key}: {error}") from None
        finally:
            self._revised = ""
        self._cards[key] = [*cards]


def catalogued_paths(deck: Source, folder: str) -> Iterator[tuple[str, str]]:
    """The key and host paths of each catalogued file that the deck or what it adds may name."""
    present = {name.upper(): name for name in os.listdir(folder)}
    texts, seen = [deck.text], set[str]()
    while texts:
        control_cards = " ".join(_NAMING_CARD.findall(texts.pop().upper()))
        names = re.findall(rf"(?:({NAME})\*)?({NAME})", control_cards)
        for key in {"+".join(filter(None, parts)) for parts in names} - seen:
            seen.add(key)
            paths = [os.path.join(folder, present.get(key, key))]
            with suppress(OSError):
                paths += [os.path.join(paths[0], name) for name in os.listdir(paths[0])]
            for path in paths:
                yield key, path
                with suppress(OSError, NotTextError):
                    if os.path.isfile(path):
                        with open(path, "rb") as stream:
                            texts.append(read_text(stream))


def inside(folder: str, name: str, card: Span) -> str:
    """The path of that name in the folder, in whichever case the host has it."""
    try:
        present = sorted(os.listdir(folder)) if os.path.isdir(folder) else []
    except OSError as error:
        raise StepError(card, f"cannot read {folder}: {error.strerror}") from None
    path = os.path.join(folder, next((it for it in present if it.upper() == name.upper()), name))
    if os.path.dirname(os.path.realpath(path)) != os.path.realpath(folder):
        raise StepError(card, f"{path} is a link that leads out of its folder")
    return path


def _medium(control: Control, path: str | None) -> Medium:
    if not (equipment := control.field(1).partition("/")[0]):
        return _stored_medium(path)
    for pattern, medium in _EQUIPMENT.items():
        if re.fullmatch(pattern, equipment):
            return medium
    hint = f"{equipment} is no equipment; F is FASTRAND, D a drum and T a tape"
    raise StepError(control.card, hint)


def _stored_medium(path: str | None) -> Medium:
    with suppress(OSError, FileError):
        if path and os.path.isfile(path):
            with open(path, "rb") as stream:
                if image.read(stream, path)[0].organisation is image.Organisation.DRUM:
                    return Medium.DRUM
    return Medium.FASTRAND
