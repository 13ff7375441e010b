"""Checks procedure calls, and everything that can stand as a parameter or in a list."""

from itertools import chain, repeat

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.primitives import ROLES, Takes
from nualgol.checker import (
    binding,
    expressions,
    formats,
    jumps,
    loops,
    operations,
    standard,
    standard_calls,
    variables,
)
from nualgol.checker.context import Checker
from nualgol.checker.mismatch import Mismatch, Problem, check_count
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.diagnostic import Note
from nualgol.diagnostics.messages import Compile
from nualgol.syntax import tree as syntax
from nualgol.syntax.names import key_of
from nualgol.values.operators import Operator
from nualgol.values.types import Kind


def procedure_statement(checker: Checker, node: syntax.Variable) -> ir.Perform | None:
    name = variables.name_of(node)
    found = checker.resolve(name)
    if isinstance(found, Symbol) and found.kind is not Kind.PROCEDURE:
        hint = f"{found.describe()}, and only a procedure can stand as a statement"
        kind = Compile.IMPROPER_FORMAL if found.is_formal else Compile.ILLEGAL_CONSTRUCTION
        checker.error(kind, node.span, hint, name=name, line=found.line)
        return None
    action = _call(checker, node, found)
    return action and ir.Perform(binding.without_value(action))


def function_designator(
    checker: Checker, node: syntax.Variable, found: Symbol | str | None
) -> ir.Expression | None:
    action = _call(checker, node, found)
    value = action and binding.value_of(action)
    if action and not value:
        hint = f"the procedure {variables.name_of(node)} has no type, so it gives no value"
        checker.error(Compile.IMPROPER_TYPE, node.span, hint)
    return operations.function(checker, value) if isinstance(value, ir.FunctionCall) else value


def check_orphans(checker: Checker, node: syntax.Variable) -> None:
    """Look for errors in the parameters of something that is itself in error."""
    if isinstance(node, syntax.Apply):
        for each in node.arguments + (node.subscripts or []):
            item(checker, each, may_assign=True)


def reference(symbol: Symbol, name: syntax.Name) -> ir.Reference:
    assert not isinstance(symbol.home, ir.Label)
    return ir.Reference(symbol.kind, symbol.type, symbol.home, name.span)


def item(checker: Checker, node: syntax.Expression, *, may_assign: bool) -> ir.Item | None:
    match node:
        case syntax.Text():
            return ir.Reference(Kind.TEXT, None, node.text, node.span)
        case syntax.Literal() if (name := syntax.as_label(node)) and checker.peek(name):
            label = jumps.designation(checker, name)
            assert isinstance(label, ir.LabelReference)
            return ir.Constant(node.type, node.value, node.span, label=label)
        case syntax.Format():
            return formats.inline(checker, node)
        case syntax.ForItem():
            clause = loops.for_clause(checker, node.clause)
            body = item(checker, node.item, may_assign=may_assign)
            return clause and body and ir.Sublist(clause, (body,), node.span)
        case syntax.Group(items=[inner]):
            only = item(checker, inner, may_assign=may_assign)
            return ir.Sublist(None, (only,), node.span) if isinstance(only, ir.Place) else only
        case syntax.Group() if checker.dialect.has_bracketed_lists:
            members = items(checker, node.items, may_assign=may_assign)
            return None if members is None else ir.Sublist(None, (*members,), node.span)
        case _ if jumps.is_designation(checker, node):
            return jumps.designation(checker, node)
        case syntax.Name() | syntax.Apply():
            return _named_item(checker, node, may_assign)
        case syntax.Signed(operand=syntax.Name() | syntax.Apply() as named) if (
            checker.peek(variables.name_of(named)) in standard.MARKS
        ):
            mark, backward = _named_item(checker, named, False), node.sign is Operator.SUBTRACT
            return (
                evolve(mark, backward=backward, span=node.span)
                if isinstance(mark, ir.Mark)
                else None
            )
    value = expressions.expression(checker, node)
    return ir.Convert(value.type, value, node.span) if isinstance(value, ir.Place) else value


def items(
    checker: Checker, nodes: list[syntax.Expression], *, may_assign: bool
) -> list[ir.Item] | None:
    checked = [item(checker, node, may_assign=may_assign) for node in nodes]
    sound = [each for each in checked if each]
    return sound if len(sound) == len(checked) else None


def _named_item(checker: Checker, node: syntax.Variable, may_assign: bool) -> ir.Item | None:
    found = checker.peek(variables.name_of(node))
    if isinstance(found, Symbol) and found.kind is not Kind.PROCEDURE and may_assign:
        found.usage.assigned = True
    if isinstance(found, str) and (found in standard.DEVICES or found in standard.MARKS):
        return _device_or_mark(checker, node, found)
    if isinstance(node, syntax.Name):
        if isinstance(found, str) and found not in standard.NOT_IMPLEMENTED:
            return standard_calls.reference(found, node.span)
        if isinstance(found, Symbol) and found.kind is Kind.ARRAY:
            found.usage.first_read = found.usage.first_read or node.span
            return variables.array(found, node)
        if isinstance(found, Symbol) and found.kind is not Kind.SIMPLE:
            return reference(found, node)
    return expressions.expression(checker, node)


def _device_or_mark(checker: Checker, node: syntax.Variable, name: str) -> ir.Item | None:
    written = node.arguments if isinstance(node, syntax.Apply) else []
    if isinstance(node, syntax.Apply) and node.subscripts is not None:
        checker.error(Compile.WRONG_DELIMITER, node.span, "parameters are separated by commas")
    actuals = items(checker, written, may_assign=name == "CORE")
    try:
        return None if actuals is None else standard_calls.device_or_mark(name, actuals, node.span)
    except Mismatch as mismatch:
        checker.error(mismatch.at_compile_time, mismatch.span, mismatch.hint, name=name, line=0)
        return None


def _call(checker: Checker, node: syntax.Variable, found: Symbol | str | None) -> ir.Action | None:
    name = variables.name_of(node)
    if found is None or not _is_callable(checker, node, found):
        check_orphans(checker, node)
        return None
    written = node.arguments if isinstance(node, syntax.Apply) else []

    def refuse(mismatch: Mismatch) -> None:
        line = 0 if isinstance(found, str) else found.line
        hint = mismatch.hint
        if not written and target in checker.open_procedures:
            hint += f"; to read {name} is to call it, so keep a running value in a variable"
        if len(written) == len(formals) - 1 and _roles(target).get(0) is Takes.CHANNEL:
            hint += "; the first is the channel: 0 for input and 1 for output"
        home = target.span.source if isinstance(target, ir.Routine) else checker.source
        note = mismatch.note
        if isinstance(target, ir.Routine) and not home.is_library and home is not checker.source:
            note = note or Note(f"{name} is declared", target.span)
        checker.error(mismatch.at_compile_time, mismatch.span, hint, note, name=name, line=line)

    if isinstance(found, str):
        procedure = standard_calls.reference(found, name.span)
    else:
        procedure = reference(found, name)
    target = procedure.target
    formals = target.formals if isinstance(target, ir.Routine) else ()
    unknown = target == "READ" or not isinstance(target, str)
    for position, role in _roles(target).items() if checker.source.is_library else ():
        passed = written[position] if position < len(written) else None
        if isinstance(passed, syntax.Name) and (symbol := checker.scope.find(passed.key)):
            symbol.usage.role = role

    def actual_for(formal: ir.Formal | None, each: syntax.Expression) -> ir.Item | None:
        if (
            formal
            and formal.kind is Kind.LABEL
            and isinstance(each, syntax.IfExpression)
            and checker.dialect.has_numeric_labels
        ):
            return jumps.designation(checker, each)  # its labels may all be numbers
        return item(checker, each, may_assign=not formal.by_value if formal else unknown)

    actuals = [
        actual_for(*pair) for pair in zip(chain(formals, repeat(None)), written, strict=False)
    ]
    sound = [each for each in actuals if each]
    try:
        if isinstance(target, ir.Routine) and target.foreign:
            if target.foreign.takes_only_local_labels:
                _check_labels_are_local(checker, target, sound)
            action = (
                binding.call(procedure, sound, node.span) if len(sound) == len(actuals) else None
            )
            for span, hint in target.foreign.doubts(action) if action else ():
                checker.warning(Compile.PARAMETER_TYPE, span, hint, name=name, line=name.span.line)
            return action
        if isinstance(target, ir.Routine):
            check_count(target.name, (len(formals),), len(actuals), node.span)
            if target.versions and len(sound) < len(actuals):
                return None
            if target.versions:
                target = target.versions.version_for(sound, node.span)
            arguments = []
            for formal, actual in zip(target.formals, actuals, strict=True):
                try:
                    arguments += [binding.argument(target, formal, actual)] if actual else []
                except Mismatch as mismatch:
                    refuse(mismatch)
            checker.expressions_by_name += [
                each
                for each in arguments
                if isinstance(each.actual, ir.Thunk) and not each.actual.place
            ]
            return binding.call_with(target, arguments, node.span)
        return binding.call(procedure, sound, node.span) if len(sound) == len(actuals) else None
    except Mismatch as mismatch:
        refuse(mismatch)
        return None


def _roles(target: ir.Routine | ir.Slot | str) -> dict[int, Takes]:
    if isinstance(target, str) and (primitive := standard.primitive(target)):
        return {at: it for at, it in enumerate(primitive.parameters) if it in ROLES}
    return target.roles if isinstance(target, ir.Routine) else {}


def warn_of_assigned_expressions(checker: Checker) -> None:
    """Warn of each actual that is no variable, where the procedure assigns to its formal."""
    for argument in checker.expressions_by_name:
        assert isinstance(argument.actual, ir.Thunk)
        name, actual = argument.formal.name, argument.actual.value.span
        if assignment := checker.library.assignments.get(argument.formal):
            hint = f"{actual.brief} is no variable, so an assignment to {name} will stop the run"
            note = Note(f"{name} is assigned", assignment)
            checker.warning(Compile.ASSIGNED_NAME, actual, hint, note)


def _check_labels_are_local(checker: Checker, routine: ir.Routine, actuals: list[ir.Item]) -> None:
    for actual in actuals:
        label = actual.target if isinstance(actual, ir.LabelReference) else None
        symbol = (
            checker.scope.symbols.get(key_of(label.name)) if isinstance(label, ir.Label) else None
        )
        if isinstance(actual, ir.Designation) and not symbol:
            hint = f"{routine.name} takes only labels of the block in which it is called"
            raise Mismatch(Problem.KIND, actual.span, hint)


def _is_callable(checker: Checker, node: syntax.Variable, found: Symbol | str) -> bool:
    if found in standard.NOT_IMPLEMENTED:
        checker.error(Compile.NOT_IMPLEMENTED, node.span, f"{found} is not available")
    elif found in standard.DEVICES or found in standard.MARKS:
        what = "a device" if found in standard.DEVICES else "a mark"
        hint = f"{found} is {what}, which can only be a parameter of an input or output procedure"
        checker.error(Compile.ILLEGAL_CONSTRUCTION, node.span, hint)
    elif isinstance(node, syntax.Apply) and node.subscripts is not None:
        checker.error(Compile.WRONG_DELIMITER, node.span, "parameters are separated by commas")
    elif isinstance(node, syntax.Apply) and node.is_square:
        hint = f"{node.name} is a procedure, and its parameters stand in parentheses"
        checker.error(Compile.WRONG_DELIMITER, node.span, hint)
    else:
        return True
    return False
