"""The debugger's commands, whatever the input comes from."""

import re
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Protocol

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.debugger import breakpoints, variables
from nualgol.debugger.debugger import Cause, Debugger, Stop, Way
from nualgol.debugger.entries import DebugError
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.render import excerpt_of, printable
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.dialects import Dialect
from nualgol.errors import AlgolError, CompileError
from nualgol.evaluator.views import ArrayView
from nualgol.host import process
from nualgol.repl import reference
from nualgol.values.display import display
from nualgol.values.types import Value
from nualgol.watching import words
from nualgol.watching.frames import Activation

COMMANDS = {
    "break": ("[LINE|PROCEDURE [if CONDITION]]", "stop there; alone, list the breakpoints"),
    "watch": ("VARIABLE", "stop when it changes, under any name"),
    "delete": ("[NUMBER...]", "remove these breakpoints and watchpoints, or all"),
    "continue": ("", "run to the next stop"),
    "step": ("", "go to the next statement, or into a call or a name parameter"),
    "next": ("", "go to the next statement, over calls"),
    "finish": ("", "run until the chosen call returns"),
    "where": ("", "list the calls and name parameters that are open, and what each sees"),
    "up": ("[N]", "choose the caller"),
    "down": ("[N]", "choose the callee"),
    "list": ("[LINE|PROCEDURE]", "show the text around here, or there"),
    "print": ("EXPRESSION", "work it out, with the names of the chosen call"),
    "vars": ("", "show the variables; a name parameter is not worked out"),
    "words": ("VARIABLE", "show its octal words"),
    "help": ("[TOPIC]", "explain a command, a keyword, a procedure or an error number"),
    "quit": ("", "leave the run, as Ctrl-D does"),
}
_SHORT = {
    **{name[0]: name for name in ("break", "continue", "step", "next", "print", "list", "quit")},
    **{"w": "where", "bt": "where", "backtrace": "where", "u": "up", "d": "down", "h": "help"},
    **{"r": "finish", "return": "finish", "run": "continue", "cont": "continue", "exit": "quit"},
    **{"clear": "delete", "del": "delete", "fin": "finish", "locals": "vars", "args": "vars"},
}
_ELSEWHERE = {
    "info": "break lists the breakpoints, vars the variables, and where the calls",
    "display": "watch stops when a variable changes",
    "tbreak": "use break, and then delete",
    "until": "use break LINE, and then continue",
    "condition": "write break LINE if CONDITION",
    "disable": "delete removes a breakpoint",
    "frame": "up and down choose a call",
    "restart": "quit, and start the debugger again",
}
"""What serves for the commands of gdb and pdb that are missing here."""
_WAYS = {"continue": Way.CONTINUE, "step": Way.STEP, "next": Way.NEXT, "finish": Way.FINISH}
_COMMAND = re.compile(r"\s*:?([A-Za-z]+)\b(?!\s*(?:\([^)]*\)\s*)?(?::?=|\[))\s*(.*)", re.DOTALL)
"""A word that is assigned to is a variable, whatever it is called."""
_OPERATOR = re.compile(r"[*/^<>]|[-+] ")
"""No command's argument starts so."""
_MOST_ELEMENTS = 200
_INNERMOST, _OUTERMOST = 20, 5
_LINES_AROUND = 5


class Console(Protocol):
    def say(self, text: str) -> None: ...

    def complain(self, text: str) -> None: ...

    def show(self, diagnostics: Iterable[Diagnostic]) -> None: ...

    def start_line(self) -> None:
        """End any line that the program has left open."""

    def command(self, dialect: Dialect, names: list[str]) -> str | None:
        """None at the end of the input. The names are for completion."""


def prompt_on(console: Console) -> Callable[[Debugger, Stop], None]:
    """What to give a Debugger for its stops."""
    return lambda debugger, stop: _AtAStop(debugger, stop, console).converse()


class _AtAStop:
    def __init__(self, debugger: Debugger, stop: Stop, console: Console) -> None:
        self._debugger, self._stop, self._console = debugger, stop, console
        self._stack = [*debugger.frames.activations(stop.place)]
        self._index = 0
        self._listed: Span | None = None
        self._is_over = False

    @property
    def _chosen(self) -> Activation:
        return self._stack[self._index]

    def converse(self) -> None:
        stop, console = self._stop, self._console
        console.start_line()
        console.show(stop.errors)
        self._say(stop.remarks)
        if stop.cause is Cause.ERROR:
            self._say(["The run cannot go on, but its calls are still open."])
        self._say_place()
        while not self._is_over:
            seen = self._debugger.frames.seen_from(self._chosen)
            names = [str(each.name) for block in seen for each in block.symbols]
            if (line := console.command(stop.place.dialect, names)) is None:
                return
            try:
                self._obey(line.strip())
            except AlgolError as error:
                console.start_line()
                console.show(self._hinted(each) for each in error.diagnostics if each.is_error)
            except DebugError as error:
                console.complain(str(error))
            except KeyboardInterrupt:
                if process.ending_signal():
                    raise
                console.complain("interrupted")

    def _obey(self, line: str) -> None:
        word = _COMMAND.fullmatch(re.sub(r"^\?", "help ", line))
        name = _SHORT.get(word[1].lower(), word[1].lower()) if word else ""
        # With more after it, a word such as n is more likely a variable than a command.
        is_misread = (
            word
            and word[2]
            and self._is_seen(word[1], self._chosen)
            and (not COMMANDS.get(name, "x")[0] or _OPERATOR.match(word[2]))
        )
        if not word or name not in COMMANDS or is_misread:
            self._run(re.sub(r"(?i)^(?:!|set +(?:var +)?(?=\w.*=))", "", line), word)
            return
        usage, argument = COMMANDS[name][0], word[2].strip()
        if not usage.startswith("[") and bool(usage) != bool(argument):
            raise DebugError(f"write {name} {usage}".rstrip())
        if self._stop.cause is Cause.ERROR and name in ("step", "next", "finish"):
            raise DebugError("the run cannot go on after its error; continue or quit ends it")
        if name in _WAYS or name == "quit":
            self._debugger.go(_WAYS.get(name, Way.QUIT), self._chosen)
            self._is_over = True
        else:
            getattr(self, f"_{name}")(*[argument] * bool(usage))

    def _run(self, text: str, word: re.Match[str] | None) -> None:
        try:
            entry = self._debugger.entry(text, self._chosen) if text else None
        except CompileError:
            if word and (advice := self._advice_on(word[1])):
                raise DebugError(f"there is no command {word[1]}; {advice}") from None
            raise
        if entry:
            with self._debugger.evaluating():
                entry.run(self._chosen.frame, self._say_value)
            self._debugger.runtime.devices.printer.show_text()
            self._console.start_line()

    def _advice_on(self, word: str) -> str | None:
        """If it seems to be meant as a command, and not as one of the program's names."""
        if len(word) <= 2 or self._call_that_sees(word) is not None:
            return None
        guess = nearest_spelling(word.lower(), COMMANDS)
        return _ELSEWHERE.get(word.lower()) or (guess and f"did you mean {guess}?")

    def _hinted(self, error: Diagnostic) -> Diagnostic:
        """A missing name is to be looked for in another call, since declaring it would not help."""
        if error.kind is not Compile.MISSING_DECLARATION:
            return error
        index = self._call_that_sees(error.span.name)
        if index is not None and (steps := index - self._index):
            way = f"{'up' if steps > 0 else 'down'} {abs(steps)}"
            return evolve(
                error, hint=f"the chosen call does not see it; {way} chooses one that does"
            )
        if error.hint.startswith("declare it"):
            return evolve(error, hint="vars lists the variables here, and help the commands")
        return error

    def _call_that_sees(self, name: str) -> int | None:
        """Its index in the stack. Of several, the nearest to the chosen one."""
        near = sorted(range(len(self._stack)), key=lambda it: abs(it - self._index))
        return next((it for it in near[:_INNERMOST] if self._is_seen(name, self._stack[it])), None)

    def _is_seen(self, name: str, at: Activation) -> bool:
        key, blocks = at.place.dialect.key_of(name), self._debugger.frames.seen_from(at)
        return any(each.name.key == key for block in blocks for each in block.symbols)

    def _say(self, lines: Iterable[str]) -> None:
        texts = (printable(it.expandtabs()) for each in lines for it in each.split("\n"))
        self._console.say("".join(f"{each}\n" for each in texts))

    def _say_value(self, span: Span, value: Value | ArrayView) -> None:
        self._debugger.runtime.devices.printer.show_text()
        self._console.start_line()
        is_an_array = isinstance(value, ArrayView)
        self._say(
            value.rows(span, _MOST_ELEMENTS) if is_an_array else [display(value, span.dialect)]
        )

    def _say_place(self) -> None:
        place, self._listed = self._chosen.place, None
        heading = variables.heading_of(self._chosen, self._debugger)
        self._say([f"{place.place[0]}:{place.line} in {heading}", *excerpt_of(place)])

    # The commands

    def _break(self, argument: str) -> None:
        debugger = self._debugger
        if not argument:
            set_so_far = sorted({**debugger.breakpoints, **debugger.watches}.items())
            self._say([str(each) for _, each in set_so_far] or ["There are no breakpoints"])
            return
        where, *condition = re.split(r"(?i)(?:\s+if\b|,)\s*", argument, maxsplit=1)
        if condition == [""]:
            raise DebugError("a condition must follow the if")
        places = breakpoints.places_of(where, debugger, self._chosen.place.source)
        self._say([str(debugger.add_breakpoint(*places, "".join(condition)))])

    def _watch(self, argument: str) -> None:
        self._say([str(self._debugger.add_watch(argument, self._chosen))])

    def _delete(self, argument: str) -> None:
        numbers = [_number(each) for each in argument.replace(",", " ").split()]
        for number in numbers or [*self._debugger.breakpoints, *self._debugger.watches]:
            self._debugger.delete(number)

    def _where(self) -> None:
        stack, lines = self._stack, []
        for index, each in enumerate(stack):
            if _INNERMOST <= index < len(stack) - _OUTERMOST and index != self._index:
                between = stack[_INNERMOST].depth - stack[-_OUTERMOST].depth
                lines += [f"  ... {between:,} more"] * (index == _INNERMOST)
                continue
            seen = [it.title for it in islice(self._debugger.frames.seen_from(each), _OUTERMOST)]
            mark, place = "> " if index == self._index else "  ", each.place
            heading = variables.heading_of(each, self._debugger)
            lines += [
                f"{mark}{heading}, at {place.place[0]}:{place.line}",
                *[f"      sees {', then '.join(seen)}"] * bool(seen),
            ]
        self._say(lines)

    def _up(self, argument: str) -> None:
        self._move(_number(argument or "1"), "this is the main program, which has no caller")

    def _down(self, argument: str) -> None:
        self._move(-_number(argument or "1"), "this is the innermost call")

    def _move(self, steps: int, at_the_end: str) -> None:
        index = max(0, min(len(self._stack) - 1, self._index + steps))
        if steps and index == self._index:
            raise DebugError(at_the_end)
        self._index = index
        self._say_place()

    def _list(self, argument: str) -> None:
        here = self._chosen.place
        source, row = here.source, here.row
        if argument.isdigit():
            row += _number(argument) - here.line
        elif argument:
            place = breakpoints.places_of(argument, self._debugger, source)[0][0]
            source, row = place.source, place.row
        elif self._listed:
            source, row = self._listed.source, self._listed.row + _LINES_AROUND + 1
        last = source.line_of(len(source.text.rstrip()))
        rows = range(max(1, row - _LINES_AROUND), min(last, row + _LINES_AROUND) + 1)
        if not rows:
            raise DebugError(f"{source.name} ends at line {last}")
        broken = {
            (it.source, it.row)
            for each in self._debugger.breakpoints.values()
            for it in each.places
        }
        for each in rows:
            self._listed = Span(source, source.line_start(each), source.line_start(each))
            marks = "B" * ((source, each) in broken) + ">" * (
                (source, each) == (here.source, here.row)
            )
            self._say([f"{marks:>2}{self._listed.line:>4} | {source.line_text(each)}".rstrip()])

    def _print(self, argument: str) -> None:
        entry = self._debugger.entry(argument, self._chosen)
        with self._debugger.evaluating():
            self._say_value(entry.expression().span, entry.value(self._chosen.frame))

    def _vars(self) -> None:
        known: set[str] = set()
        for seen in self._debugger.frames.seen_from(self._chosen):
            shown = [*variables.names_in(seen, self._debugger)]
            lines = [
                f"  {it.type} {it}"
                + (it.home and f", in {it.home}")
                + "  (hidden)" * (it.name in known)
                for it in shown
            ]
            known |= {each.name for each in shown if each.type != "result"}
            self._say([f"In {seen.title}:", *lines] if lines else [])
        self._say(["There are no variables here"] * (not known))

    def _words(self, argument: str) -> None:
        entry, core = self._debugger.entry(argument, self._chosen), self._debugger.runtime.core
        item, frame = entry.expression(), self._chosen.frame
        with self._debugger.evaluating():
            if isinstance(item, ir.Array):
                self._say(words.elements_explained(core, item.span, entry.value(frame)))
            else:
                self._say(words.explained(core, item.type, entry.address(frame)))

    def _help(self, topic: str) -> None:
        name = _SHORT.get(topic.lower(), topic.lower())
        rows = [
            f"  {f'{each} {it[0]}':40}{it[1]}"
            for each, it in COMMANDS.items()
            if name in ("", each)
        ]
        rows += ["Anything else is ALGOL, such as an assignment. Enter repeats a step."] * (
            not topic
        )
        rows += [each.text() for each in reference.topics(topic, self._stop.place.dialect)]
        if not rows:
            raise DebugError(f"there is no help on {topic}")
        self._say(rows)


def _number(text: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise DebugError(f"{text} is no number")
    return int(text)
