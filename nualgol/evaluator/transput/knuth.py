"""The services behind Knuth's OUTPUT, INPUT and their layout procedures."""

from functools import partial
from typing import Any, NamedTuple

from nualgol.checked.primitives import Served
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.editing.knuth_lists import Layout, Reader, Writer
from nualgol.evaluator.calls import run_parameterless
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.transput.services import Call, reading, serves
from nualgol.evaluator.views import ArrayView
from nualgol.values.types import Type, Value

_COLUMNS, _LINES, _TABULATION = 1, 2, 3


class _OpenList(NamedTuple):
    frame: int
    channel: int
    reads: bool
    layout: Layout


class OpenLists(list[_OpenList]):
    """Of the OUTPUTs and INPUTs that are under way, outermost first."""


def _current(call: Call) -> _OpenList:
    """The innermost list that is under way. A jump may have left others, in deeper frames."""
    lists = call.runtime.of_run(OpenLists)
    while lists and lists[-1].frame > call.frame:
        lists.pop()
    if not lists:
        hint = "this belongs in the layout procedure of an OUTLIST or an INLIST"
        raise Fault(Run.IMPROPER_PARAMETER, hint)
    return lists[-1]


@serves(Served.OPENFORMAT)
def _open(call: Call, channel: int, text: str, reads: bool) -> None:
    call.input(channel) if reads else call.output(channel)
    lists, poll = call.runtime.of_run(OpenLists), partial(call.runtime.poll, call.node.span)
    while lists and lists[-1].frame >= call.frame:
        lists.pop()
    lists.append(_OpenList(call.frame, channel, reads, Layout(text, poll)))


def take_over(
    runtime: Runtime, text: str, span: Span, values: int, frame: int, channel: int
) -> None:
    """Go on with an output list of which native code has written so many values."""
    layout = Layout(text, lambda: None)
    for _ in range(values):
        layout.up_to_a_value(lambda symbol: None)
    layout.poll = partial(runtime.poll, span)
    runtime.of_run(OpenLists).append(_OpenList(frame, channel, False, layout))


@serves(Served.SETFORMAT)
def _set_format(call: Call, text: str) -> None:
    _current(call).layout.use(text)


@serves(Served.ADDCOUNT)
def _add_count(call: Call, count: int) -> None:
    _current(call).layout.counts.append(count)


@serves(Served.PUTITEM)
def _put_item(call: Call, value: Any) -> None:
    _, channel, _, layout = _current(call)
    writer = Writer(call.output(channel), layout)
    if not isinstance(value, ArrayView):
        writer.write(value)
        return
    for subscripts in value.subscripts():
        call.runtime.poll(call.node.span)
        writer.write(value.value(subscripts))


@serves(Served.GETITEM)
def _get_item(call: Call, target: Any) -> None:
    _, channel, _, layout = _current(call)
    stream = call.input(channel)

    def read(type: Type) -> Value:
        return reading(stream, lambda: Reader(stream, layout).read(type), layout.no_data)

    if isinstance(target, ArrayView):
        for subscripts in target.subscripts():
            call.runtime.store[target.type](target.address(subscripts), read(target.type))
    elif isinstance(target, tuple):
        target[1](read(target[0]))
    else:
        raise Fault(Run.STORE_INTO_CONSTANT, "a string cannot be read into")


@serves(Served.CLOSEFORMAT)
def _close(call: Call) -> int:
    """End the list. Gives the channel that it wrote to, or -1 if it read."""
    _, channel, reads, layout = _current(call)
    if reads:
        stream = call.input(channel)
        reading(stream, Reader(stream, layout).finish, layout.no_data)
    else:
        Writer(call.output(channel), layout).finish()
    _current(call)  # a procedure that ends a line may have been left by a jump
    call.runtime.of_run(OpenLists).pop()
    return -1 if reads else channel


@serves(Served.LAYOUT)
def _layout(call: Call, which: int, low: int, high: int) -> None:
    layout = _current(call).layout
    if not 1 <= low <= high:
        hint = f"the limits must rise from at least 1, but are {low} and {high}"
        raise Fault(Run.IMPROPER_PARAMETER, hint)
    if which == _COLUMNS:
        layout.columns = low, high
    elif which == _LINES:
        layout.lines = low, high
    elif which == _TABULATION:
        layout.tabulation = high


@serves(Served.ONEND)
def _on_end(call: Call, of_page: bool, *procedures: tuple[int, int]) -> None:
    layout = _current(call).layout
    hooks = [partial(run_parameterless, call.runtime, each, call.node.span) for each in procedures]
    if of_page:
        layout.on_page_end = hooks
    else:
        layout.on_line_end = hooks


@serves(Served.ATEND)
def _at_end(call: Call, label: object) -> None:
    _current(call).layout.no_data = label
