"""Offers the debugger to an editor, by the Debug Adapter Protocol.

The program runs in the main thread, and answers requests while it is stopped. A second thread reads
them, and itself answers the few that may come during the run.
"""

import os
import threading
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any

from nualgol.debugger import breakpoints
from nualgol.debugger.breakpoints import Breakpoint
from nualgol.debugger.debugger import Cause, Debugger, Stop, Way
from nualgol.debugger.entries import DebugError
from nualgol.debugger.inspector import Inspector, brief
from nualgol.debugger.wire import Message, Wire
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.render import render
from nualgol.errors import AlgolError

_THREAD = 1
_WAYS = {"continue": Way.CONTINUE, "stepIn": Way.STEP, "next": Way.NEXT, "stepOut": Way.FINISH}
_ENDINGS = ("disconnect", "terminate")
_AT_ANY_TIME = ("pause", "threads", "setBreakpoints", "setFunctionBreakpoints")
_ABILITIES = """ConfigurationDoneRequest ConditionalBreakpoints FunctionBreakpoints DataBreakpoints
    EvaluateForHovers SetVariable ExceptionInfoRequest TerminateRequest"""


class Adapter:
    def __init__(self, wire: Wire) -> None:
        self._wire = wire
        self._waiting = SimpleQueue[Message]()
        self._debugger: Debugger | None = None
        self._inspector: Inspector | None = None
        self._launch: Message | None = None
        """The request, until it has been answered."""
        self._settings: Message = {}
        self._first_line = self._first_column = 1
        self._set: dict[str, list[int]] = {}
        """The numbers of the breakpoints, by what the editor replaces at once."""
        self._complaints: list[str] = []
        self._is_running = self._is_over = False
        self._changing = threading.RLock()

    def serve(self, launch: Callable[[list[str]], int]) -> None:
        """`launch` runs the command `debug` with these words, and gives its exit status."""
        threading.Thread(target=self._read, daemon=True).start()
        while not self._is_over:
            request = self._waiting.get()
            if request["command"] != "launch":
                self._answer(request)
                continue
            self._launch, self._settings = request, request.get("arguments") or {}
            try:
                status = launch(self._words())
            except (KeyError, TypeError, OSError) as error:
                self._complaints.append(f"launch needs a program, and a cwd that exists: {error}")
            self._is_running, self._debugger = False, None
            if self._launch:
                self._wire.answer(
                    request, refusal="".join(self._complaints).strip() or "Nothing ran"
                )
            else:
                self._wire.event("exited", exitCode=status)
            self._wire.event("terminated")

    def output(self, text: str, category: str) -> None:
        self._complaints += [text] * (category == "stderr" and self._launch is not None)
        if text:
            self._wire.event("output", category=category, output=text)

    def on_stop(self, debugger: Debugger, stop: Stop) -> None:
        with self._changing:
            self._debugger, self._is_running = debugger, False
        self._inspector = Inspector(debugger, stop, self._first_line, self._first_column)
        if stop.cause is Cause.ENTRY:
            self._configure(debugger)
        if stop.cause is not Cause.ENTRY or self._settings.get("stopOnEntry"):
            self.output("".join(map(render, stop.errors)), "stderr")
            self.output(
                "".join(f"{it}\n" for it in stop.remarks if "Breakpoint" not in it), "console"
            )
            text = "; ".join([*stop.remarks, *map(brief, stop.errors)])
            self._wire.event("stopped", reason=stop.cause.value, threadId=_THREAD, text=text)
            while not (self._is_running or self._is_over):
                self._answer(self._waiting.get())
        if self._is_over:
            debugger.go(Way.QUIT)
        self._inspector, self._is_running = None, True

    def _configure(self, debugger: Debugger) -> None:
        """The program has compiled, so the editor can now say where its breakpoints are."""
        launch, self._launch = self._launch, None
        self._wire.event("initialized")
        while not self._is_over:
            self._answer(request := self._waiting.get())
            if request["command"] == "configurationDone":
                break
        if launch:
            self._wire.answer(launch)
        debugger.go(Way.CONTINUE)

    def _words(self) -> list[str]:
        settings = self._settings
        program = os.path.abspath(os.path.join(settings.get("cwd", ""), settings["program"]))
        os.chdir(settings.get("cwd") or os.path.dirname(program))
        cards = [f"--cards={settings['cards']}"] if settings.get("cards") else []
        return [program, *cards, *map(str, settings.get("args", ()))]

    def _read(self) -> None:
        for request in self._wire.requests():
            with self._changing:
                if self._is_running and request["command"] in _AT_ANY_TIME:
                    self._answer(request)
                    continue
                self._pass_on(request)
        self._pass_on({"command": "disconnect"})

    def _pass_on(self, request: Message) -> None:
        self._waiting.put(request)
        if request["command"] in _ENDINGS and self._is_running and self._debugger:
            self._debugger.has_quit = True
            self._debugger.runtime.alarm.append(Fault(Run.INTERRUPTED, "the run was left here"))

    def _answer(self, request: Message) -> None:
        command, arguments = request["command"], request.get("arguments") or {}
        try:
            with self._changing:
                self._wire.answer(request, self._reply_to(command, arguments))
        except AlgolError as error:
            self._wire.answer(
                request, refusal="\n".join(brief(it) for it in error.diagnostics if it.is_error)
            )
        except DebugError as error:
            self._wire.answer(request, refusal=str(error))
        except (LookupError, TypeError, ValueError) as error:
            self._wire.answer(request, refusal=f"the arguments of {command} are wrong: {error}")

    def _reply_to(self, command: str, arguments: Message) -> Message | None:
        debugger, inspector = self._debugger, self._inspector
        if command == "initialize":
            self._first_line = int(arguments.get("linesStartAt1", True))
            self._first_column = int(arguments.get("columnsStartAt1", True))
            return {f"supports{each}": True for each in _ABILITIES.split()}
        if command == "threads":
            return {"threads": [{"id": _THREAD, "name": "The program"}]}
        if command in ("configurationDone", "setExceptionBreakpoints", *_ENDINGS):
            self._is_over |= command == "disconnect"
            if command == "terminate" and debugger and inspector:
                debugger.go(Way.QUIT)
                self._is_running = True
            return None
        if not debugger:
            raise DebugError("no program is running")
        if command == "pause":
            if self._is_running:
                debugger.pause()
            return None
        if command in ("setBreakpoints", "setFunctionBreakpoints", "setDataBreakpoints"):
            return self._replace_breakpoints(command, arguments, debugger)
        if not inspector:
            raise DebugError("the program is not stopped")
        if command in _WAYS:
            top = inspector.stack[0]
            debugger.go(
                Way.CONTINUE if command == "stepOut" and not top.entry else _WAYS[command], top
            )
            self._is_running = True
            return {"allThreadsContinued": True}
        return inspector.reply_to(command, arguments)

    def _replace_breakpoints(self, command: str, arguments: Message, debugger: Debugger) -> Message:
        path = arguments.get("source", {}).get("path", "")
        for number in self._set.pop(command + path, ()):
            if number in debugger.breakpoints or number in debugger.watches:
                debugger.delete(number)
        numbers, replies = self._set.setdefault(command + path, []), []
        for wanted in () if self._settings.get("noDebug") else arguments.get("breakpoints", ()):
            try:
                new = self._add(wanted, path, debugger)
            except (AlgolError, DebugError) as error:
                found = [*map(brief, getattr(error, "diagnostics", ()))]
                replies.append({"verified": False, "message": "\n".join(found) or str(error)})
                continue
            numbers.append(new.number)
            replies.append({"verified": True, "id": new.number})
            if isinstance(new, Breakpoint):
                replies[-1]["line"] = new.places[0].line - 1 + self._first_line
        return {"breakpoints": replies}

    def _add(self, wanted: Message, path: str, debugger: Debugger) -> Any:
        if "dataId" in wanted:
            if not self._inspector:
                raise DebugError("the program is not stopped")
            return self._inspector.watch(wanted["dataId"])
        where = wanted.get("name") or f"{path}:{wanted['line'] + 1 - self._first_line}"
        places = breakpoints.places_of(where, debugger, next(iter(debugger.sources)))
        return debugger.add_breakpoint(*places, wanted.get("condition") or "")
