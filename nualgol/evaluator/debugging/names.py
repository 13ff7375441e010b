"""The trace of call by name: each use of a name parameter, with the text that it stands for."""

from typing import Any

from nualgol.checked import tree as ir
from nualgol.evaluator.debugging import traces
from nualgol.evaluator.debugging.aids import NameEvent
from nualgol.evaluator.preparer import Code, Preparer
from nualgol.values.types import STRING, Value


def _reporter(node: ir.NameParameter, at: Preparer, *, assigns: bool) -> Any:
    runtime, slot = at.runtime, at.address(node.slot)

    def report(frame: int, value: Value) -> None:
        actual = runtime.numbered[runtime.cells[slot(frame)]].node.value.span
        assert runtime.aids.on_name
        runtime.aids.on_name(NameEvent(node.span, actual, value, assigns, runtime.aids.open_thunks))

    return report


def reading(read: Code, node: ir.NameParameter, at: Preparer) -> Code:
    runtime, report = at.runtime, _reporter(node, at, assigns=False)

    def read_and_report(frame: int) -> Value:
        runtime.aids.open_thunks += 1
        try:
            value = read(frame)
        finally:
            runtime.aids.open_thunks -= 1
        report(frame, runtime.load[STRING](value) if node.type is STRING else value)
        return value

    return read_and_report


def setting(settle: Code, node: ir.NameParameter, at: Preparer) -> Code:
    return traces.reporting_setter(node, settle, _reporter(node, at, assigns=True), at)


def round_of_loop(node: ir.NameParameter, at: Preparer, body: Code, address: int) -> Code:
    """A controlled variable is stepped behind its thunk's back, so each round reports it."""
    report, load = _reporter(node, at, assigns=True), at.runtime.load[node.type]

    def report_and_run(frame: int) -> Any:
        report(frame, load(address))
        return body(frame)

    return report_and_run
