"""Checks variables: simple ones, array elements and substrings."""

from attrs import evolve

from nualgol.checked import layout
from nualgol.checked import tree as ir
from nualgol.checker import calls, expressions, passing, strictness
from nualgol.checker.context import Checker
from nualgol.checker.scope import Symbol
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.wording import count
from nualgol.syntax import tree as syntax
from nualgol.values.passing import Passing
from nualgol.values.types import INTEGER, STRING, Kind


def name_of(node: syntax.Variable) -> syntax.Name:
    return node.name if isinstance(node, syntax.Apply) else node


def array(symbol: Symbol, name: syntax.Name) -> ir.Array:
    assert symbol.type
    return ir.Array(symbol.type, symbol.slot, symbol.is_formal, name.span, symbol.is_own)


def target(checker: Checker, node: syntax.Variable) -> ir.Place | None:
    """A left part: a variable, or the name of a type procedure within its own body."""
    name = name_of(node)
    found = checker.resolve(name)
    if isinstance(found, Symbol) and found.kind in (Kind.SIMPLE, Kind.ARRAY):
        found.usage.assigned = True
        found.usage.first_assignment = found.usage.first_assignment or node.span
        if needed(checker, node):
            return passing.own_value(found, node.span)
        return place(checker, node, found)
    if found is None:
        calls.check_orphans(checker, node)
        return None
    if isinstance(found, str) or (found.line == 0 and not name.span.source.is_library):
        hint = f"{name} is a standard name; declare it to use it for a variable"
    elif found.kind is not Kind.PROCEDURE or found.type is None:
        hint = f"{found.describe()}, which cannot be given a value"
    elif found.home not in checker.open_procedures:
        hint = f"the procedure {name} can be given its value only within its own body"
    elif isinstance(node, syntax.Apply):
        form = f"{name} {checker.dialect.spelling.becomes} ..."
        hint = f"a procedure is given its value by its name alone: {form}"
    else:
        assert isinstance(found.home, ir.Routine)
        found.usage.assigned = True
        return ir.Variable(found.type, ir.Slot(found.home.level + 1, layout.RESULT), name.span)
    checker.error(Compile.ILLEGAL_ASSIGNMENT, node.span, hint)
    return None


def needed(checker: Checker, node: syntax.Variable) -> Symbol | None:
    """Its symbol, if it is a parameter by need."""
    found = checker.scope.find(node.key) if isinstance(node, syntax.Name) else None
    return found if found and found.passing is Passing.NEED else None


def as_assigned(checker: Checker, node: syntax.Variable, value: ir.Expression) -> ir.Expression:
    """The value for a left part, which is already of its type."""
    symbol = needed(checker, node)
    return passing.meeting_the_need(symbol, value, node.span) if symbol else value


def place(checker: Checker, node: syntax.Variable, symbol: Symbol) -> ir.Place | None:
    assert symbol.type
    if symbol.kind is Kind.ARRAY:
        return _in_array(checker, node, symbol)
    whole = passing.use(symbol, name_of(node).span)
    if isinstance(whole, ir.Variable) and strictness.checks(checker, symbol):
        whole = evolve(whole, is_checked=True)
    if isinstance(node, syntax.Name):
        return whole
    if symbol.type is STRING and node.subscripts is None:
        return _substring(checker, node, whole)
    if symbol.type is STRING:
        hint = f"{symbol.name} is no string array; its substrings are {symbol.name}(start, length)"
        checker.error(Compile.STRING_PARAMETER_COUNT, node.span, hint, name=symbol.name)
    else:
        hint = f"{symbol.describe()}, so it takes no subscripts; is an operator missing?"
        checker.error(
            Compile.ILLEGAL_PARENTHESIS, node.span, hint, name=node.name, line=symbol.line
        )
    calls.check_orphans(checker, node)
    return None


def _in_array(checker: Checker, node: syntax.Variable, symbol: Symbol) -> ir.Place | None:
    if isinstance(node, syntax.Name):
        hint = f"{symbol.describe()}, and only one of its elements can stand here"
        checker.error(Compile.SUBSCRIPT_COUNT, node.span, hint)
        return None
    if node.is_square != checker.dialect.spelling.has_square_subscripts:
        hint = f"{symbol.describe()}, and its subscripts stand in square brackets"
        checker.error(Compile.WRONG_DELIMITER, node.span, hint)
        return None
    if node.subscripts is None:
        return _element(checker, node, node.arguments, symbol)
    if symbol.type is not STRING:
        hint = f"subscripts are separated by commas; {symbol.describe()}, not a string array"
        checker.error(Compile.WRONG_DELIMITER, node.span, hint)
        return None
    return _substring(checker, node, _element(checker, node, node.subscripts, symbol))


def _element(
    checker: Checker, node: syntax.Apply, written: list[syntax.Expression], symbol: Symbol
) -> ir.Element | None:
    name = node.name
    subscripts = []
    for each in written:
        value = expressions.expression(checker, each)
        if whole := expressions.integer(
            checker, value, "a subscript", Compile.SUBSCRIPT_TYPE, name
        ):
            subscripts.append(whole)
            if value and value.type is not INTEGER and not isinstance(value, ir.Constant):
                hint = f"{each.span.brief} is of type {value.type}, and is rounded at each use"
                checker.warning(Compile.SUBSCRIPT_CONVERSION, each.span, hint, name=name)
    symbol.rank = symbol.rank or len(written)
    if symbol.rank != len(written) and not symbol.has_mixed_ranks:
        earlier = count(symbol.rank, "subscript")
        if not symbol.is_formal:
            hint = f"{name}, declared at line {symbol.line}, takes {earlier} and not {len(written)}"
            checker.error(Compile.SUBSCRIPT_COUNT, node.span, hint)
            return None
        symbol.has_mixed_ranks = True
        hint = f"{name} has {earlier} where it is first used, but {len(written)} here"
        checker.warning(Compile.INCONSISTENT_DIMENSIONS, node.span, hint, name=name)
    if len(subscripts) < len(written):
        return None
    whole_array = array(symbol, name)
    return ir.Element(
        whole_array.type, whole_array, (*subscripts,), node.span, strictness.checks(checker, symbol)
    )


def _substring(checker: Checker, node: syntax.Apply, string: ir.Place | None) -> ir.Place | None:
    def part(written: syntax.Expression) -> ir.Expression | None:
        value = expressions.expression(checker, written)
        what = "the start or length of a substring"
        return expressions.integer(checker, value, what, Compile.STRING_PARAMETER, node.name)

    start, *rest = [part(each) for each in node.arguments]
    if len(rest) > 1:
        hint = f"a substring is {node.name}(start, length) or {node.name}(start)"
        checker.error(Compile.STRING_PARAMETER_COUNT, node.span, hint, name=node.name)
        return None
    length = rest[0] if rest else ir.Constant(INTEGER, 1, node.span)
    return string and start and length and ir.Substring(string, start, length, node.span)
