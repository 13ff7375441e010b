"""The line editor: continuation, highlighting, completion, hints and history."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from prompt_toolkit import PromptSession
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import (
    CompleteEvent,
    Completer,
    Completion,
    PathCompleter,
    WordCompleter,
)
from prompt_toolkit.document import Document
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import has_focus
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.lexers import DynamicLexer, PygmentsLexer
from prompt_toolkit.styles import Style

from nualgol.checker.standard import standard_names
from nualgol.diagnostics.directives import NAMED
from nualgol.dialects import DEFAULT, Dialect
from nualgol.highlighting import lexer_for
from nualgol.host import process
from nualgol.repl import inspection, reference
from nualgol.repl.shell import COMMANDS, is_command
from nualgol.running.session import Session
from nualgol.syntax.fragments import ends_in_string_or_comment, is_complete, open_blocks, tokens_of

_PROMPT = "algol> "
_CONTINUATION = "...> "
_INDENT = "  "

# The terminal's own sixteen colours suit both dark and light backgrounds.
_STYLE = Style.from_dict(
    {
        "pygments.keyword": "ansiblue bold",
        "pygments.keyword.type": "ansicyan bold",
        "pygments.operator": "ansidefault",
        "pygments.operator.word": "ansiblue bold",
        "pygments.name.builtin": "ansimagenta",
        "pygments.literal.string": "ansigreen",
        "pygments.literal.number": "ansiyellow",
        "pygments.comment": "ansibrightblack italic",
        "pygments.error": "ansired",
        "bottom-toolbar": "noreverse ansibrightblack",
    }
)


@cache
def _lexer(dialect: Dialect) -> PygmentsLexer:
    return PygmentsLexer(lexer_for(dialect))


def typed_entries(session: Session) -> Iterator[str]:
    def hint() -> str:
        text = prompt.default_buffer.document.text_before_cursor
        dialect = session.dialect_of(text)
        if "\n" in text and ends_in_string_or_comment(text, dialect):
            waiting = (
                f"a string is waiting for its ' or a COMMENT for its {dialect.spelling.separator}"
            )
            return f"{waiting}; Ctrl-C starts again"
        return parameter_hint(session, text)

    def message() -> str:
        return {DEFAULT: _PROMPT}.get(session.dialect, f"{session.dialect.name}> ")

    prompt: PromptSession[str] = PromptSession(
        message,
        multiline=True,
        prompt_continuation=lambda width, line, wraps: _CONTINUATION.rjust(width)[-width:],
        lexer=DynamicLexer(lambda: _lexer(session.dialect_of(prompt.default_buffer.text))),
        style=_STYLE,
        include_default_pygments_style=False,
        completer=NameCompleter(session),
        complete_while_typing=False,
        reserve_space_for_menu=4,
        bottom_toolbar=hint,
        history=_history(),
        key_bindings=_key_bindings(session),
    )
    while True:
        try:
            yield prompt.prompt()
        except process.Terminated:
            raise
        except KeyboardInterrupt:
            continue
        except EOFError:
            return


class DebugPrompt:
    """One line at a time, with the REPL's editing, colours and history."""

    def __init__(self) -> None:
        self._prompt = PromptSession[str](
            "debug> ",
            style=_STYLE,
            include_default_pygments_style=False,
            complete_while_typing=False,
            reserve_space_for_menu=4,
            history=_history(),
        )
        self._last = ""

    def command(self, dialect: Dialect, words: list[str]) -> str | None:
        """An empty line repeats a step. None is Ctrl-D."""
        words = [*dict.fromkeys([*words, *standard_names(dialect), *dialect.keywords])]
        completer = WordCompleter(words, ignore_case=dialect.spelling.ignores_case)
        try:
            line = self._prompt.prompt(
                lexer=_lexer(dialect), completer=completer, handle_sigint=False
            )
        except process.Terminated:
            raise
        except KeyboardInterrupt:
            return ""
        except EOFError:
            return None
        line = line.strip() or self._last
        self._last = line if line.lower() in ("s", "step", "n", "next") else ""
        return line


def _history() -> History:
    state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    path = os.environ.get("NUALGOL_HISTORY") or os.path.join(state, "nualgol", "history")
    with suppress(OSError):
        os.makedirs(os.path.dirname(os.path.abspath(path)), exist_ok=True)
        os.close(os.open(path, os.O_CREAT | os.O_RDWR, 0o600))
        return FileHistory(path)
    return InMemoryHistory()


def _key_bindings(session: Session) -> KeyBindings:
    bindings = KeyBindings()

    @bindings.add("enter", filter=has_focus(DEFAULT_BUFFER))
    def enter(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if buffer.complete_state and buffer.complete_state.current_completion:
            buffer.complete_state = None
            return
        _outdent_end(buffer)
        is_at_the_end = "\n" not in buffer.document.text_after_cursor.rstrip()
        if is_command(buffer.text) or (
            is_at_the_end and is_complete(buffer.text, session.dialect_of(buffer.text))
        ):
            buffer.validate_and_handle()
        else:
            buffer.insert_text("\n" + _indentation(buffer.document.text_before_cursor))

    @bindings.add("tab", filter=has_focus(DEFAULT_BUFFER))
    def tab(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if not buffer.document.current_line_before_cursor.strip():
            buffer.insert_text(_INDENT)
        elif buffer.complete_state:
            buffer.complete_next()
        else:
            buffer.start_completion(insert_common_part=True)

    return bindings


def _is_in_string(text: str) -> bool:
    return any(
        token.type == "TEXT" and token.span.text.count("'") % 2 for token in tokens_of(text)[-1:]
    )


def _indentation(text: str) -> str:
    if _is_in_string(text):
        return ""
    tokens = tokens_of(text)
    depth = max(0, open_blocks(tokens))
    is_mid_statement = bool(tokens) and tokens[-1].type not in ("SEMI", "BEGIN", "END")
    return _INDENT * (depth + (is_mid_statement or not depth))


def _outdent_end(buffer: Buffer) -> None:
    """Move a line that starts with BEGIN or END to the margin of the block around it."""
    document = buffer.document
    line = document.current_line_before_cursor
    match = re.match(r"( +)(BEGIN|END)\b", line, re.IGNORECASE)
    above = document.text_before_cursor.removesuffix(line)
    if match and not _is_in_string(above):
        depth = max(0, open_blocks(tokens_of(above)) - (match[2].upper() == "END"))
        before = above + _INDENT * depth + line.lstrip()
        buffer.document = Document(before + document.text_after_cursor, len(before))


def parameter_hint(session: Session, text: str) -> str:
    """The parameters of the innermost call that is open at the end of `text`."""
    open_calls: list[str] = []
    tokens = [] if is_command(text) else tokens_of(text[-2000:], session.dialect)
    for before, token in zip([None, *tokens], tokens, strict=False):
        if token.type == "OPEN":
            open_calls.append(before.value.key if before and before.type == "NAME" else "")
        elif token.type in ("CLOSE", "SEMI"):
            del open_calls[-1 if token.type == "CLOSE" else 0 :]
    for name in reversed(open_calls):
        if symbol := session.find(name):
            return inspection.summary(session, symbol).partition(" = ")[0]
        if len(name) > 1 and (topics := reference.topics(name, session.dialect)):
            return f"{topics[0].title}: {topics[0].lines[0]}"
    return ""


class NameCompleter(Completer):
    def __init__(self, session: Session) -> None:
        self._session = session

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        text = document.text_before_cursor
        if path := re.fullmatch(r"\s*:(?:l|s)\w* +(.*)", text):
            yield from PathCompleter(expanduser=True).get_completions(Document(path[1]), event)
            return
        typed = re.split("[^A-Za-z0-9]", text)[-1]
        if re.fullmatch(r"\s*:\w*", text):
            candidates = [name.upper() for name in COMMANDS]
        else:
            own = [str(symbol.name) for symbol in self._session.symbols()]
            written = [
                str(each.value)
                for each in tokens_of(text.removesuffix(typed), self._session.dialect)
                if each.type == "NAME"
            ]
            dialect = self._session.dialect
            directives = [each.name for each in NAMED if dialect.has_directives]
            standard = sorted([*dialect.keywords, *standard_names(dialect), *directives])
            candidates = [*own, *written, *standard] if typed else []
            if not dialect.spelling.ignores_case:
                fitting = [name for name in dict.fromkeys(candidates) if name.startswith(typed)]
                yield from (Completion(name, -len(typed)) for name in fitting)
                return
        is_lower = typed.islower() or text.lstrip() == ":"
        for name in dict.fromkeys(candidates):
            if name.startswith(typed.upper()):
                yield Completion(name.lower() if is_lower else name, -len(typed))
