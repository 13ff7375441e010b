"""CALL statements and function references: of a unit, a dummy, machine code or the library."""

from collections.abc import Iterator
from contextlib import contextmanager

from nualgol.checked import tree as ir
from nualgol.checker import binding, machine_calls
from nualgol.checker.mismatch import Mismatch
from nualgol.diagnostics.diagnostic import Note
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Language, Span
from nualgol.fortran.lowering import (
    expressions,
    intrinsics,
    long_complex,
    nests,
    services,
    statement_functions,
    variables,
)
from nualgol.fortran.lowering.binding import BasicExternal, ByAddress
from nualgol.fortran.lowering.context import Context, Operand, Pair, Steps, Typeless
from nualgol.fortran.mistakes import AlreadyReported, Mistake
from nualgol.fortran.syntax import tree
from nualgol.syntax.names import key_of
from nualgol.values.types import STRING, Kind, Type


@contextmanager
def _calling(name: tree.Name, home: Span | None = None) -> Iterator[None]:
    try:
        yield
    except Mismatch as mismatch:
        note = Note(f"{name.key} is defined", home) if home else None
        raise Mistake(
            mismatch.at_compile_time, mismatch.span, mismatch.hint, note, name.key
        ) from None


def _is_the_users(at: Context, key: str) -> bool:
    entry = at.program.entries.get(key_of(key))
    is_linked = (
        entry is not None
        and entry.span.source.language is not Language.ALGOL
        and not entry.span.source.is_library
    )
    is_own = key in at.owner(key).dummies or key in at.internals
    return is_own or (is_linked and key != at.unit.name.key)


def _procedure(at: Context, name: tree.Name, type: Type | None) -> ir.Reference:
    """`type` is what the caller takes it for."""
    key, program = name.key, at.program
    if dummy := at.owner(key).dummies.get(key):
        at.procedures_used[key] = dummy
        return ir.Reference(Kind.PROCEDURE, type, dummy.slot, name.span)
    unit = at.unit.owner(key)
    if key == unit.name.key:
        hint = "a FORTRAN subprogram cannot call itself"
        raise Mistake(Compile.ILLEGAL_CONSTRUCTION, name.span, hint)
    entry = program.entries.get(key_of(key))
    if internal := at.internals.get(key):
        return ir.Reference(Kind.PROCEDURE, internal.type, internal, name.span)
    if key in unit.dimensions or key in unit.functions:
        what = "an array" if key in unit.dimensions else "a statement function"
        raise Mistake(Compile.IMPROPER_TYPE, name.span, f"{key} is {what}, and no subprogram")
    if key in intrinsics.PASSABLE and not _is_the_users(at, key):
        type = intrinsics.PASSABLE[key]
        routine = ir.Routine(key, Kind.PROCEDURE, 0, name.span, type, foreign=BasicExternal())
    elif key in intrinsics.FUNCTION_NAMES | services.NAMES and not _is_the_users(at, key):
        hint = f"{key} is built in, and cannot be used like this"
        raise Mistake(Compile.IMPROPER_TYPE, name.span, hint)
    elif entry is None:
        raise AlreadyReported
    elif entry.span.source.language is Language.ALGOL:
        hint = "FORTRAN cannot call an ALGOL procedure"
        raise Mistake(Compile.EXTERNAL_MISMATCH, name.span, hint)
    elif isinstance(entry.target, int):
        routine = machine_calls.routine(
            key, type, name.span, ir.Linkage.FORTRAN, entry.target, program.call_area
        )
    else:
        return ir.Reference(Kind.PROCEDURE, entry.target.type, entry.target, name.span)
    program.definitions[routine] = ir.NO_BODY
    return ir.Reference(Kind.PROCEDURE, type, routine, name.span)


def actual(at: Context, node: tree.Expression) -> ir.Item:
    item = passed(at, node)
    return long_complex.as_argument(item) if isinstance(item, Pair) else item


def passed(at: Context, node: tree.Expression) -> ir.Item | Pair:
    match node:
        case tree.Label():
            return nests.label_reference(at, node)
        case tree.Words(characters=bytes()):
            return ir.Constant(STRING, node.characters, node.span)
        case tree.Name() if node.key not in at.arguments:
            home = at.owner(node.key)
            dummy = home.dummies.get(node.key)
            if node.key in home.unit.externals or (dummy and dummy.kind is Kind.PROCEDURE):
                return _procedure(at, node, at.unit.type_of(node.key))
    value = _word(at, node)
    return variables.in_a_word(at, value) if isinstance(value, Typeless) else value


def _bound(
    at: Context,
    name: tree.Name,
    procedure: ir.Reference,
    written: list[tree.Expression],
    span: Span,
) -> ir.Action:
    actuals, routine = [actual(at, each) for each in written], procedure.target
    is_unit = isinstance(routine, ir.Routine) and routine.span is not name.span
    with _calling(name, routine.span if is_unit and isinstance(routine, ir.Routine) else None):
        action = binding.call(procedure, actuals, span)
    if isinstance(routine, ir.Routine) and routine.foreign:
        for place, hint in routine.foreign.doubts(action):
            at.report.warning(Compile.PARAMETER_TYPE, place, hint, name=name.key, line=0)
    return action


def sets_the_accumulator(action: ir.Action) -> bool:
    foreign = action.procedure.foreign if isinstance(action, ir.Call) else None
    return isinstance(foreign, ByAddress)


def call_statement(at: Context, node: tree.Call, span: Span) -> ir.Statement:
    if node.name.key in services.NAMES and not _is_the_users(at, node.name.key):
        with _calling(node.name):
            return services.call(at, node, span)
    return ir.Perform(_bound(at, node.name, _procedure(at, node.name, None), node.arguments, span))


def _word(at: Context, node: tree.Expression) -> Operand:
    """An array stands for its first element."""
    if isinstance(node, tree.Name) and variables.is_array(at, node.key):
        return variables.whole(at, node)
    if isinstance(node, tree.Name | tree.Apply) and variables.is_long_complex(at, node):
        return variables.place(at, node)
    return expressions.exact(at, node)


def function_reference(at: Context, node: tree.Apply) -> Operand:
    name, key, type = node.name, node.name.key, at.unit.type_of(node.name.key)
    if key in at.unit.owner(key).functions:
        return statement_functions.use(at, node)
    if key in intrinsics.FUNCTION_NAMES and not _is_the_users(at, key):
        lower = _word if key in intrinsics.ON_WORDS else expressions.operand
        with _calling(name):
            return intrinsics.call(at, key, [lower(at, it) for it in node.arguments], node.span)
    procedure = _procedure(at, name, type)
    is_long, binder = at.unit.is_long_complex(key), getattr(procedure.target, "foreign", None)
    gives_long = binder.gives_long_complex if isinstance(binder, ByAddress) else is_long
    if procedure.type is not type or gives_long != is_long:
        assert isinstance(procedure.target, ir.Routine)
        hint = f"{key} is a SUBROUTINE, which is used with CALL"
        if procedure.type:
            true = tree.LONG_COMPLEX if gives_long else procedure.type
            taken = at.unit.declared(key)
            hint = f"{key} is {taken} in this unit, but must be declared {true} here too"
        raise Mistake(
            Compile.EXTERNAL_MISMATCH,
            name.span,
            hint,
            Note(f"{key} is defined", procedure.target.span),
        )
    value = binding.value_of(_bound(at, name, procedure, node.arguments, node.span))
    assert value
    if is_long:
        call: Steps = [ir.Assignment((at.temporary(type, node.span),), value, node.span)]
        result = long_complex.as_argument(Pair([], at.program.accumulator, node.span))
        return long_complex.loaded(at, result, call)
    return value
