"""Answers an editor's questions about one stop: its calls, its variables and its expressions."""

import os
from itertools import islice
from typing import NamedTuple

from nualgol.debugger import variables
from nualgol.debugger.debugger import Debugger, Stop
from nualgol.debugger.entries import DebugError
from nualgol.debugger.variables import Shown
from nualgol.debugger.watches import Watch
from nualgol.debugger.wire import Message
from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.render import label_of
from nualgol.diagnostics.source import Span
from nualgol.evaluator.views import ArrayView
from nualgol.values.display import display
from nualgol.values.types import Value
from nualgol.watching.frames import Activation, Seen

_MOST_AT_ONCE = 1000


class _Group(NamedTuple):
    """What the editor can unfold: a block or an array, as it is seen from a call."""

    at: Activation
    contents: Seen | ArrayView
    name: str = ""


def brief(diagnostic: Diagnostic) -> str:
    return f"{label_of(diagnostic)}: {diagnostic.message}" + (
        diagnostic.hint and f": {diagnostic.hint}"
    )


class Inspector:
    def __init__(self, debugger: Debugger, stop: Stop, first_line: int, first_column: int) -> None:
        self.stack = [*debugger.frames.activations(stop.place)]
        self._debugger, self._stop = debugger, stop
        self._first_line, self._first_column = first_line, first_column
        self._groups: list[_Group] = []

    def reply_to(self, command: str, arguments: Message) -> Message:
        replies = {
            "stackTrace": self._stack_trace,
            "scopes": self._scopes,
            "variables": self._variables,
            "evaluate": self._evaluate,
            "setVariable": self._set_variable,
            "dataBreakpointInfo": self._data_breakpoint_info,
            "exceptionInfo": self._exception_info,
        }
        if command not in replies:
            raise DebugError(f"nualgol has no request {command}")
        return replies[command](arguments)

    def watch(self, data_id: str) -> Watch:
        depth, _, name = data_id.partition(" ")
        at = next((each for each in self.stack if str(each.depth) == depth), self.stack[0])
        return self._debugger.add_watch(name, at)

    def _chosen(self, arguments: Message) -> Activation:
        return self.stack[(arguments.get("frameId") or 1) - 1]

    def _reference(self, group: _Group) -> int:
        self._groups.append(group)
        return len(self._groups)

    def _stack_trace(self, arguments: Message) -> Message:
        start, levels = arguments.get("startFrame", 0), arguments.get("levels") or _MOST_AT_ONCE
        frames = [
            {
                "id": number,
                "name": variables.heading_of(each, self._debugger),
                **self._place(each.place),
            }
            for number, each in enumerate(self.stack[start : start + levels], start + 1)
        ]
        return {"stackFrames": frames, "totalFrames": len(self.stack)}

    def _place(self, span: Span) -> Message:
        path, end = os.path.abspath(span.place[0]), span._replace(start=span.end)
        return {
            "source": {"name": os.path.basename(path), "path": path},
            "line": span.line - 1 + self._first_line,
            "column": self._column(span),
            "endLine": end.line - 1 + self._first_line,
            "endColumn": self._column(end),
        }

    def _column(self, span: Span) -> int:
        """In the units of UTF-16."""
        wide = sum(each > "\uffff" for each in span.source.line_text(span.row)[: span.column - 1])
        return span.column_in_file - 1 + wide + self._first_column

    def _scopes(self, arguments: Message) -> Message:
        at = self._chosen(arguments)
        scopes = [
            {
                "name": it.title,
                "variablesReference": self._reference(_Group(at, it)),
                "expensive": False,
            }
            for it in self._debugger.frames.seen_from(at)
        ]
        return {"scopes": scopes}

    def _variables(self, arguments: Message) -> Message:
        at, contents, name = self._groups[arguments["variablesReference"] - 1]
        if isinstance(contents, Seen):
            return {
                "variables": [
                    self._variable(it, at) for it in variables.names_in(contents, self._debugger)
                ]
            }
        start, dialect = arguments.get("start", 0), at.place.dialect
        numbers = range(start, len(contents)) if arguments.get("filter") != "named" else ()
        shown = [
            Shown(
                dialect.subscripted(name, ", ".join(map(str, it))),
                "",
                display(contents.value(it), dialect),
            )
            for it in map(contents.nth, islice(numbers, arguments.get("count") or _MOST_AT_ONCE))
        ]
        return {"variables": [self._variable(each, at) for each in shown]}

    def _variable(self, shown: Shown, at: Activation) -> Message:
        text = (
            f"→ {shown.text}" + (shown.home and f", in {shown.home}")
            if shown.is_an_actual
            else shown.text
        )
        reply = {"name": shown.name, "value": text, "type": shown.type, "variablesReference": 0}
        if shown.array is not None:
            reply["variablesReference"] = self._reference(_Group(at, shown.array, shown.name))
            reply["indexedVariables"] = len(shown.array)
        return reply

    def _evaluate(self, arguments: Message) -> Message:
        at, text, debugger = self._chosen(arguments), arguments["expression"], self._debugger
        if arguments.get("context") == "hover":  # pointing at a name must not run the program
            seen = (
                it
                for each in debugger.frames.seen_from(at)
                for it in variables.names_in(each, debugger)
            )
            found = [each for each in seen if each.name == at.place.dialect.folded(text)][:1]
            if not found:
                raise DebugError(f"{text} is no variable")
        else:
            found = []

            def keep(span: Span, value: Value | ArrayView) -> None:
                if isinstance(value, ArrayView):
                    found.append(Shown(span.name, "", variables.in_brief(value, span), array=value))
                else:
                    found.append(Shown(span.name, "", display(value, span.dialect)))

            entry = debugger.entry(text, at)
            if arguments.get("context") == "watch":
                entry.expression()
            with debugger.evaluating():
                entry.run(at.frame, keep)
            debugger.runtime.devices.printer.show_text()
        reply = self._variable(found[-1] if found else Shown("", "", ""), at)
        return {**reply, "result": reply["value"]}

    def _visible(self, arguments: Message) -> tuple[Activation, str]:
        """A name that the editor shows, which must not be hidden by another."""
        name, debugger = arguments["name"], self._debugger
        if not arguments.get("variablesReference"):
            return self._chosen(arguments), name
        at, contents, array = self._groups[arguments["variablesReference"] - 1]
        for seen in debugger.frames.seen_from(at):
            for shown in (
                it for it in variables.names_in(seen, debugger) if it.name == (array or name)
            ):
                if isinstance(contents, Seen) and seen.title != contents.title:
                    raise DebugError(f"the {name} of {seen.title} hides this one here")
                if isinstance(contents, ArrayView) and not contents.is_same_as(shown.array):
                    raise DebugError(f"the {array} of {seen.title} hides this one here")
                return at, name
        return at, name

    def _set_variable(self, arguments: Message) -> Message:
        at, name = self._visible(arguments)
        entry = self._debugger.entry(f"{name} := {arguments['value']}", at)
        with self._debugger.evaluating():
            entry.run(at.frame, lambda span, value: None)
        shown = self._variables({"variablesReference": arguments["variablesReference"]})[
            "variables"
        ]
        return {
            "value": next((it["value"] for it in shown if it["name"] == name), arguments["value"])
        }

    def _data_breakpoint_info(self, arguments: Message) -> Message:
        at, name = self._visible(arguments)
        return {"dataId": f"{at.depth} {name}", "description": name, "accessTypes": ["write"]}

    def _exception_info(self, arguments: Message) -> Message:
        error = self._stop.errors[0]
        description = f"{error.message}: {error.hint}"
        return {"exceptionId": label_of(error), "description": description, "breakMode": "always"}
