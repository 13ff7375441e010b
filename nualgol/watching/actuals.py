"""Says what a parameter that is no value stands for, without working anything out."""

from collections.abc import Callable
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.diagnostics.source import Span
from nualgol.evaluator.jumps import LabelActual
from nualgol.evaluator.routines import PreparedRoutine
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.thunks import Thunk
from nualgol.values.types import Kind

_LONGEST = 80


class Actual(NamedTuple):
    text: str
    place: Span | None = None
    """Where it is written, or where it is declared if it `is_declared`."""
    frame: int = 0
    is_declared: bool = False


def text_of_actual(span: Span) -> str:
    text = " ".join(span.text.split())
    return text if len(text) <= _LONGEST else text[: _LONGEST - 3] + "..."


def actual_at(address: int, kind: Kind, runtime: Runtime, shows: Callable[[Span], bool]) -> Actual:
    """`address` is that of the parameter's two words."""
    thing, frame = runtime.numbered[runtime.cells[address]], runtime.cells[address + 1]
    match thing:
        case PreparedRoutine(routine=routine):
            return Actual(routine.name, routine.span, frame, is_declared=True)
        case str():
            return Actual(f'"{thing}"' if kind is Kind.TEXT else thing)
        case Thunk():
            span = thing.node.value.span
        case LabelActual(node=ir.LabelReference(target=ir.Label() as label)):
            return Actual(label.name, label.span, frame, is_declared=True)
        case LabelActual(node=node) if not isinstance(node, ir.NoLabel):
            span = node.span
        case _:
            return Actual("no label")
    return (
        Actual(text_of_actual(span), span, frame) if shows(span) else Actual("(from the library)")
    )
