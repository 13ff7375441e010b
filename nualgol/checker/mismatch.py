"""How an actual parameter can fail to fit, and the words for it."""

from enum import Enum

from nualgol.checked import tree as ir
from nualgol.checker.scope import describe
from nualgol.diagnostics.diagnostic import Note
from nualgol.diagnostics.messages import Compile, Run
from nualgol.diagnostics.source import Span
from nualgol.diagnostics.wording import count, either
from nualgol.values.types import Kind


class Problem(Enum):
    """Each has one message at compile time and another at run time."""

    COUNT = Compile.PARAMETER_COUNT, Run.PARAMETER_COUNT
    KIND = Compile.PARAMETER_KIND, Run.PARAMETER_KIND
    TYPE = Compile.PARAMETER_TYPE, Run.PARAMETER_TYPE
    FORMAT = Compile.IMPROPER_FORMAT, Run.IMPROPER_PARAMETER


class Mismatch(Exception):
    def __init__(self, problem: Problem, span: Span, hint: str, note: Note | None = None) -> None:
        self.note = note
        self.at_compile_time, self.at_run_time = problem.value
        self.span = span
        self.hint = hint


def check_count(name: str, allowed: tuple[int, ...], given: int, span: Span) -> None:
    if given not in allowed:
        wanted = either([*map(str, allowed[:-1]), count(allowed[-1], "parameter")])
        hint = f"{name} takes {wanted}, but this call gives {given or 'none'}"
        raise Mismatch(Problem.COUNT, span, hint)


def describe_item(item: ir.Item) -> str:
    match item:
        case ir.Array():
            what = describe(Kind.ARRAY, item.type)
        case ir.Reference():
            what = describe(item.kind, item.type)
        case ir.Device():
            what = "a device"
        case ir.Mark():
            what = "a mark"
        case ir.Sublist():
            what = "a sublist"
        case ir.LabelReference() | ir.SwitchElement() | ir.LabelChoice():
            what = "a label"
        case _:
            what = f"of type {item.type}"
    return f"{item.span.brief} is {what}"
