"""The steps that make programs: the compilers, and the collector behind @MAP and @XQT."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from nualgol.checked.tree import Program
from nualgol.compiler.pipeline import Compiled, Reading, preset_from
from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.directives import LETTERS, Directive
from nualgol.diagnostics.source import Language, Source, Span
from nualgol.linking.building import Builder, is_element
from nualgol.linking.elements import Element, read_element
from nualgol.linking.shelves import Shelf
from nualgol.runstream.corrections import are_new, corrected
from nualgol.runstream.deck import Control, StepError, source_from
from nualgol.runstream.files import TEMPORARY_PROGRAMS, Files
from nualgol.runstream.program_files import ElementName, ProgramFiles
from nualgol.syntax import fragments
from nualgol.syntax.utilities import extract
from univac1108.cards import SOURCE_COLUMNS

LANGUAGES = {"ALG": Language.ALGOL, "ASM": Language.ASSEMBLER, "FOR": Language.FORTRAN}


class Relocatable(NamedTuple):
    """What a compiler has made. It is compiled again when it is linked."""

    source: Source
    reading: Reading
    is_main: bool


class Absolute(NamedTuple):
    """What the collector has chosen."""

    main: Relocatable
    included: Sequence[Relocatable]
    shelves: Sequence[Shelf]
    directives: "_Directives | None" = None
    """Those of its @MAP, which an @XQT without a name obeys again."""


_Directives: TypeAlias = Mapping[str, Sequence[tuple[str, Span]]]


class Programs:
    def __init__(self, outer: Builder, files: Files, warn: Callable[[Span, str], None]) -> None:
        """`outer` has what the command line gives: its reading, elements and folders."""
        self.symbolics = ProgramFiles(files)
        self._outer = outer
        self._files = files
        self._warn = warn
        self._relocatables: dict[ElementName, Relocatable] = {}
        self._absolutes: dict[ElementName, Absolute] = {}
        self._latest: Relocatable | Absolute | None = None

    def _name(self, control: Control, *fields: int) -> ElementName:
        """The first of these fields that is given."""
        written = next(filter(None, map(control.field, fields)), "NAME$")
        return self.symbolics.name(written, control.card)

    def source_of(
        self, control: Control, cards: list[Span], language: Language | None, output: int
    ) -> list[Span]:
        """The cards, or an old element as they correct it. The field `output` names a copy."""
        name, is_new = self._name(control, 0), "I" in control.options or not control.field(0)
        if "U" not in control.options and are_new(cards):
            is_new |= not self.symbolics.exists(name, control.card)
        if not is_new:
            cards = corrected(self.symbolics.read(name, control.card)[0], cards)
        if not cards and (language or self.symbolics.exists(name, control.card)):
            raise StepError(control.card, "no source cards follow")
        if control.field(output) or is_new or "U" in control.options:
            target = self._name(control, output, 0)
            self.symbolics.write(target, cards, language, control.card)
        return cards

    def compile(
        self, control: Control, cards: list[Span]
    ) -> tuple[Relocatable, Callable[[], Compiled[Program]]]:
        """The second result checks it alone, and raises CompileError."""
        language, name = LANGUAGES[control.command], self._name(control, 1, 0)
        self._forget(name)
        cards = self.source_of(control, cards, language, 2)
        if name not in (self._name(control, 0), self._name(control, 2, 0)):
            self._warn_if_lost(name, control.card)
        letters = self._letters(control, language)
        reading = self._with_options(self._outer.reading, letters)
        source = source_from(cards, control.card.source.name, language, reading.is_double)
        is_main = not (
            is_element(source) or "E" in letters or sets(source, Directive.EXTERNALCOMPILATION)
        )
        made = self._relocatables[name] = Relocatable(source, reading, is_main)
        self._latest = made if is_main else self._latest
        alone = Builder(reading, [source] * (not is_main))
        alone.shelves = []
        return made, lambda: alone.build(source if is_main else None)

    def store_revisions(self, card: Span, *, is_sound: bool) -> None:
        """Let the source just compiled replace a catalogued element, if it has compiled."""
        for name, path in self.symbolics.store_revisions(card, is_sound=is_sound).items():
            self._warn(card, f"{name} does not compile, so {path} is as it was before")

    def _warn_if_lost(self, name: ElementName, card: Span) -> None:
        if self.symbolics.folder(name.file, card):
            self._warn(card, f"a catalogued file keeps only source, so {name} lasts for this run")

    def forget_file(self, file: str) -> None:
        self.symbolics.forget_file(file)
        self._relocatables = {
            it: each for it, each in self._relocatables.items() if it.file != file
        }
        self._absolutes = {it: each for it, each in self._absolutes.items() if it.file != file}

    def _forget(self, name: ElementName) -> None:
        """So that a step that fails does not leave an older program to run in its place."""
        old = self._relocatables.pop(name, None)
        if old and (
            old is self._latest or (isinstance(self._latest, Absolute) and old is self._latest.main)
        ):
            self._latest = None

    def _letters(self, control: Control, language: Language) -> str:
        letters = control.options.replace("I", "").replace("U", "")
        if language is not Language.ALGOL:
            return "S" * ("S" in letters or "L" in letters) + "".join(set(letters) & set("NX"))
        if unknown := sorted(set(letters) - set(LETTERS)):
            self._warn(control.card, f"the option {unknown[0]} is not supported")
        if useless := sorted(set(letters) & set("LF")):
            self._warn(
                control.card, f"the option {useless[0]} lists no object code, since none is made"
            )
        known = [each for each in letters.replace("L", "S") if each in LETTERS and each != "F"]
        return "".join(sorted(known, key=lambda letter: letter == "N"))

    @staticmethod
    def _with_options(reading: Reading, letters: str) -> Reading:
        utilities = [*reading.preset.utilities, *preset_from(letters=letters)[0].utilities]
        return reading._replace(preset=reading.preset._replace(utilities=utilities))

    def collect(self, control: Control, cards: list[Span]) -> Absolute:
        """@MAP, with its directives IN, NOT and LIB."""
        named: dict[str, list[tuple[str, Span]]] = {"IN": [], "NOT": [], "LIB": []}
        name = self._name(control, 0)
        if (
            "I" not in control.options
            and name not in self._relocatables
            and self.symbolics.exists(name, control.card)
        ):
            cards = corrected(self.symbolics.read(name, control.card)[0], cards)
        for card in cards:
            directive, _, operands = (
                card.text[:SOURCE_COLUMNS].upper().split(" . ")[0].strip().partition(" ")
            )
            if directive in named:
                named[directive] += [(each.strip(), card) for each in operands.split(",")]
            elif directive not in ("", ".", "END"):
                self._warn(card, f"the collector directive {directive} is not supported")
        self._latest, latest, result = None, self._latest, self._name(control, 1, 0)
        self._absolutes.pop(result, None)
        self._warn_if_lost(result, control.card)
        main = latest.main if isinstance(latest, Absolute) else latest
        self._latest = self._absolutes[result] = self._collected(named, main, control.card)
        return self._latest

    def _collected(self, named: _Directives, main: Relocatable | None, card: Span) -> Absolute:
        left_out = [self.symbolics.name(*each) for each in named["NOT"]]
        names = dict.fromkeys(it for each in named["IN"] for it in self._named(*each))
        included = [self._relocatable(each, card) for each in names if each not in left_out]
        mains = [each for each in included if each.is_main]
        by_name = [self.symbolics.name(*each) for each in named["IN"] if not each[0].endswith(".")]
        wanted = [it for each in set(by_name) if (it := self._relocatable(each, card)).is_main]
        if len(wanted) > 1:
            raise StepError(card, "the directives name more than one main program")
        if not (main := next(reversed(wanted or mains), main)):
            raise StepError(card, "no main program has been compiled")
        files = [TEMPORARY_PROGRAMS, *(self._files.key(*each) for each in named["LIB"])]
        shelves = [it for file in files for it in self._shelves(file, card, left_out)]
        return Absolute(main, [each for each in included if not each.is_main], shelves, named)

    def _named(self, written: str, card: Span) -> list[ElementName]:
        if written.endswith("."):
            file = self._files.key(written, card)
            return [*self.symbolics.stored_in(file, card), *self._compiled_in(file)]
        self._relocatable(name := self.symbolics.name(written, card), card)
        return [name]

    def _relocatable(self, name: ElementName, card: Span) -> Relocatable:
        """A stored source serves as if it had been compiled."""
        if name in self._relocatables:
            return self._relocatables[name]
        cards, language = self.symbolics.read(name, card)
        if language is None:
            raise StepError(card, f"the element {name} has not been compiled")
        source = source_from(cards, str(name), language, self._outer.reading.is_double)
        return Relocatable(source, self._outer.reading, not is_element(source))

    def _compiled_in(self, file: str) -> list[ElementName]:
        return [name for name in self._relocatables if name.file == file]

    def _shelves(self, file: str, card: Span, left_out: Sequence[ElementName] = ()) -> list[Shelf]:
        compiled = self._compiled_in(file)
        held = [self._relocatables[name] for name in compiled if name not in left_out]

        def stored() -> list[Element]:
            found = []
            for name in self.symbolics.stored_in(file, card):
                with suppress(StepError):
                    found += [self._relocatable(name, card)] * (name not in (*compiled, *left_out))
            return _elements(found)

        return [Shelf(lambda: _elements(held)), Shelf(stored)]

    def absolute_for(self, control: Control) -> Absolute:
        """What this @XQT runs."""
        chosen = self._latest
        if control.field(0):
            name = self._name(control, 0)
            if not (
                name in self._absolutes
                or self.symbolics.exists(name, control.card)
                or name in self._relocatables
            ):
                raise StepError(control.card, f"there is no program {name}")
            chosen = self._absolutes.get(name) or self._relocatable(name, control.card)
        elif isinstance(chosen, Absolute) and chosen.directives:
            chosen = self._collected(chosen.directives, chosen.main, control.card)
        if isinstance(chosen, Absolute):
            return chosen
        if not (chosen and chosen.is_main):
            raise StepError(control.card, "there is no main program to run")
        files = dict.fromkeys([TEMPORARY_PROGRAMS, *(name.file for name in self._relocatables)])
        if control.field(0):
            files[self._name(control, 0).file] = None
        return Absolute(
            chosen, [], [it for file in files for it in self._shelves(file, control.card)]
        )

    def link(self, absolute: Absolute, letters: str = "") -> Compiled[Program]:
        """Raises CompileError."""
        builder = Builder(self._with_options(absolute.main.reading, letters))
        builder = builder.as_asked_by(absolute.main.source)
        builder.included = _elements(absolute.included)
        builder.shelves = [*absolute.shelves, *self._outer.shelves]
        return builder.build(absolute.main.source)


def _elements(relocatables: Sequence[Relocatable]) -> list[Element]:
    return [read_element(each.source, each.reading) for each in relocatables if not each.is_main]


def sets(source: Source, directive: Directive) -> bool:
    tokens = fragments.tokens_of(source.text) if source.language is Language.ALGOL else []
    settings = [each.setting for each in extract(tokens, Report())[1]]
    return any(each.directive is directive and each.is_on for each in settings)
