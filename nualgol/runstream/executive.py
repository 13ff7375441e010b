"""Obeys the control cards of a run stream, one step after another."""

from collections.abc import Callable, Iterable, Sequence

from nualgol.checked.tree import Program
from nualgol.compiler.pipeline import Compiled
from nualgol.diagnostics.diagnostic import Diagnostic, Report, Severity
from nualgol.diagnostics.directives import Directive
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Compile, Run
from nualgol.diagnostics.render import printable
from nualgol.diagnostics.source import Source, Span
from nualgol.errors import CompileError
from nualgol.linking.building import Builder
from nualgol.running.runner import Runner
from nualgol.runstream.corrections import are_new, corrected
from nualgol.runstream.deck import Control, Deck, StepError, command_of, is_control
from nualgol.runstream.files import Files
from nualgol.runstream.programs import LANGUAGES, Programs, sets
from nualgol.syntax import limits
from nualgol.syntax.margins import margin_warnings
from univac1108.printer import Heading

_HEADING_CHARACTERS = 96


class Executive:
    def __init__(
        self,
        runner: Runner,
        outer: Builder,
        tell: Callable[[Diagnostic], object],
        *,
        folder: str | None,
        time_limit: float | None,
        echoes: bool,
        executes: bool,
    ) -> None:
        """Unless it `executes`, it only compiles and links, and stores nothing."""
        self.failures: list[Diagnostic] = []
        self._runner, self._outer, self._tell = runner, outer, tell
        self._time_limit, self._echoes, self._executes = time_limit, echoes, executes
        self._printer = runner.runtime.devices.printer
        catalogue = runner.runtime.devices.catalogue
        self._files = Files(catalogue, folder, self._warn, runner.safeguard, stores=executes)
        self._told: set[object] = set()
        self._steps: dict[str, Callable[[Control], None]] = {
            **dict.fromkeys(LANGUAGES, self._compile),
            **dict.fromkeys(("", "EOF", "LOG"), lambda control: None),
            "RUN": self._start,
            "FIN": self._finish,
            "MAP": self._map,
            "XQT": self._execute,
            "ASG": self._files.assign,
            "USE": self._files.use,
            "FREE": self._free,
            "DATA": self._data,
            "ELT": self._element,
            "ADD": lambda control: self._deck.add(control),
            "MSG": self._message,
            "HDG": self._heading,
            "END": lambda control: self._warn(control.card, "no @DATA or @ELT,D is open"),
        }
        self._new_run()

    def _new_run(self) -> None:
        self._is_aborted = self._has_finished = False
        self._files.free_all()
        self._programs = Programs(self._outer, self._files, self._warn)

    def run(self, source: Source) -> None:
        report = Report()
        if limits.is_too_long(source, report):
            self._show(report.diagnostics)
            return
        self._show(margin_warnings(source))
        self._deck = Deck(source, self._added)
        while (card := self._deck.peek()) and not self._runner.runtime.reason_to_stop():
            if self._has_finished and command_of(card) != "RUN" and card.text.strip():
                self._warn(card, "the run has ended at @FIN, so the rest is not read")
                break
            if self._is_aborted and command_of(card) != "FIN":
                self._deck.take()
            elif is_control(card):
                self._step()
            elif strays := [each for each in self._deck.skip_data() if each.text.strip()]:
                self._warn(
                    strays[0], "no step reads this card, or those up to the next control card"
                )
        self._files.free_all()

    def _step(self) -> None:
        control = None
        try:
            control = self._deck.control()
            if self._echoes:
                self._printer.put_note(printable(control.card.text.rstrip()))
            self._steps.get(control.command, self._unsupported)(control)
        except StepError as error:
            report = Report()
            report.error(error.kind, error.card, error.hint)
            self._show(report.diagnostics)
            self._deck.skip_data()
            # What follows a file that could not be assigned would work on an empty one.
            if control and (control.command == "ASG" or self._aborts(control)):
                self._abort(control)

    @staticmethod
    def _aborts(control: Control) -> bool:
        return "X" in control.options and control.command in (*LANGUAGES, "MAP", "XQT")

    def _abort(self, control: Control) -> None:
        self._is_aborted = True
        if (card := self._deck.peek()) and command_of(card) != "FIN":
            self._warn(control.card, "this step has failed, so the rest of the run is left out")

    def _warn(self, card: Span, hint: str) -> None:
        report = Report()
        report.warning(Compile.CONTROL_CARD, card, hint)
        self._show(report.diagnostics)

    def _show(self, diagnostics: Iterable[Diagnostic], *, only_new: bool = False) -> None:
        """A program is compiled again when it is linked, but nothing is said twice."""
        for each in diagnostics:
            key = each.span.place, each.span.column, each.message
            self.failures += [each] * each.is_error
            if not (only_new and key in self._told):
                self._tell(each)
            self._told.add(key)

    def _list(self, lines: Iterable[str]) -> None:
        for line in lines:
            self._printer.put_note(printable(line.expandtabs()))

    def _attempt(
        self, build: Callable[[], Compiled[Program]], *, is_first: bool
    ) -> Compiled[Program] | None:
        try:
            compiled = build()
        except CompileError as error:
            self._list(error.output.splitlines() * is_first)
            self._show(error.diagnostics, only_new=not is_first)
            return None
        self._list(compiled.listing * is_first)
        self._show(compiled.diagnostics, only_new=not is_first)
        return compiled

    # The steps

    def _unsupported(self, control: Control) -> None:
        self._warn(control.card, f"@{control.command} is not supported, and is passed over")
        self._deck.skip_data()

    def _start(self, control: Control) -> None:
        if self._has_finished:
            self._new_run()

    def _finish(self, control: Control) -> None:
        self._has_finished, self._is_aborted = True, False

    def _free(self, control: Control) -> None:
        key = self._files.key(control.field(0), control.card)
        if "A" not in control.options and not self._files.is_catalogued(key, control.card):
            self._programs.forget_file(key)
        self._files.free(control)

    def _compile(self, control: Control) -> None:
        cards, failures = self._deck.until_control(), len(self.failures)
        if "W" in control.options and "I" not in control.options:
            self._list(card.text for card in cards)
        made, check = self._programs.compile(control, cards)
        self._attempt(check, is_first=True)
        self._programs.store_revisions(control.card, is_sound=len(self.failures) == failures)
        if len(self.failures) > failures and (
            self._aborts(control) or sets(made.source, Directive.COMPILEABORT)
        ):
            self._abort(control)

    def _map(self, control: Control) -> None:
        absolute = self._programs.collect(control, self._deck.until_control())
        if not self._attempt(
            lambda: self._programs.link(absolute), is_first=False
        ) and self._aborts(control):
            self._abort(control)

    def _execute(self, control: Control) -> None:
        cards = [
            card.text.replace("∇", "@", is_control(card))
            for card in self._deck.until_control(["EOF"])
        ]
        absolute = self._programs.absolute_for(control)
        letters = "".join(set(control.options) & set("AI"))
        compiled = self._attempt(lambda: self._programs.link(absolute, letters), is_first=False)
        if not compiled:
            hint = "the program has errors, so it is not run; @XQT,A runs it up to the first"
            raise StepError(control.card, hint)
        found = (
            self._runner.run_as_step(compiled.program, cards, self._time_limit)
            if self._executes
            else []
        )
        self._show(found)
        aborts = self._aborts(control) or compiled.parsed.coverage.ever_sets(Directive.XQTABORT)
        if aborts and any(each.is_error for each in found):
            self._abort(control)

    def _cards_for(self, control: Control, *, has_end: bool) -> list[Span]:
        if has_end:
            return self._deck.until_end(control, control.field(2))
        return self._deck.until_control(["EOF"])

    def _data(self, control: Control) -> None:
        card, cards = control.card, self._cards_for(control, has_end=True)
        key = self._files.key(control.field(0), card)
        is_new = "I" in control.options or (are_new(cards) and not self._files.exists(key, card))
        if not is_new:
            cards = corrected(self._files.read(key, card), cards)
        if control.field(1) or is_new or "U" in control.options:
            target = self._files.key(control.field(1), card) if control.field(1) else key
            self._files.write(target, cards, card, corrects=target == key and not is_new)
        self._list_if_asked(control, cards)

    def _element(self, control: Control) -> None:
        cards = self._cards_for(control, has_end="D" in control.options)
        self._list_if_asked(control, self._programs.source_of(control, cards, None, 1))

    def _list_if_asked(self, control: Control, cards: Sequence[Span]) -> None:
        if "L" in control.options:
            self._list(f"{number:5}  {card.text}" for number, card in enumerate(cards, 1))

    def _added(self, control: Control) -> tuple[object, list[Span]]:
        card, written, symbolics = control.card, control.field(0), self._programs.symbolics
        if not written.endswith("."):
            name = symbolics.name(written, card)
            if (
                symbolics.exists(name, card)
                or "." in written
                or not self._files.exists(self._files.key(written, card), card)
            ):
                return name, symbolics.read(name, card)[0]
        key = self._files.key(written, card)
        return key, self._files.add(key, card)

    def _message(self, control: Control) -> None:
        if "N" not in control.options:
            fault = Fault(Run.OPERATOR_MESSAGE, control.operands)
            self._tell(fault.at(control.card).diagnostic(Severity.WARNING))

    def _heading(self, control: Control) -> None:
        text = printable(control.operands[:_HEADING_CHARACTERS])
        self._printer.heading = (
            None if "N" in control.options else Heading(text, "X" not in control.options)
        )
        if "P" in control.options:
            self._printer.page_number = 1
        if self._echoes:
            self._printer.eject(1)
