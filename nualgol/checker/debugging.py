"""The directives that need to know the names: the dumps, and those that take parameters."""

from nualgol.checked import tree as ir
from nualgol.checker import expressions, passing, variables
from nualgol.checker.context import Checker
from nualgol.checker.scope import Scope, Symbol
from nualgol.checker.surroundings import Surroundings
from nualgol.diagnostics.directives import CHART_MILLISECONDS, TAKE_NAMES, Directive
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.syntax import tree as syntax
from nualgol.syntax.names import key_of
from nualgol.syntax.utilities import Utility
from nualgol.values.passing import Passing
from nualgol.values.types import INTEGER, Kind

_PARAMETERS = {
    Directive.NOSUBSCRIPTCHECK: (Compile.UNCHECKED_NOT_ARRAY, (Kind.ARRAY,)),
    Directive.VALUETRACE: (Compile.TRACED_NOT_VARIABLE, (Kind.SIMPLE, Kind.ARRAY)),
    Directive.PROCEDURETRACE: (Compile.TRACED_NOT_PROCEDURE, (Kind.PROCEDURE,)),
}


def storage(symbol: Symbol) -> ir.Variable | ir.Array | None:
    """What can be looked at without running anything."""
    if symbol.is_doubtful or not symbol.type:
        return None
    if symbol.kind is Kind.ARRAY:
        return variables.array(symbol, symbol.name)
    if symbol.passing is Passing.VALUE_RESULT:
        return passing.own_value(symbol, symbol.name.span)
    if symbol.kind is Kind.SIMPLE and not symbol.by_name:
        return ir.Variable(symbol.type, symbol.slot, symbol.name.span)
    return None


def variables_of_block(scope: Scope) -> ir.Variables:
    """Those of a procedure's body include its parameters."""
    outer = scope.parent
    scopes = [outer, scope] if outer and outer.holds_formals else [scope]
    members = [storage(symbol) for each in scopes for symbol in each.symbols.values()]
    return ir.Variables(scope.title, (*[each for each in members if each],))


def outline_of(
    around: Surroundings, first: Span, last: Span, whole: Span, is_body: bool
) -> ir.Outline:
    symbols = around.scope.symbols.values()
    variables = [each for each in map(storage, symbols) if each]
    homes = [each.name.span for each in symbols if not isinstance(each.home, ir.Slot)]
    own = [each.slot for each in symbols if each.is_own]
    return ir.Outline(
        first, last, is_body, (*variables,), frozenset(own), frozenset(homes), around, whole
    )


def before(checker: Checker, offset: int, *, at_the_end: bool = False) -> list[ir.Statement]:
    """The directives that take effect as the program passes them, up to this offset."""
    due = checker.take_utilities(offset, at_the_end=at_the_end)
    return [_action(checker, utility) for utility in due]


def _action(checker: Checker, utility: Utility) -> ir.Statement:
    directive, number = utility.setting.directive, None
    for parameter in utility.parameters:
        value = expressions.expression(checker, parameter)
        number = expressions.integer(checker, value, "this parameter", Compile.UNDEFINED_TRANSFER)
    if directive is Directive.VALUEDUMP:
        blocks: list[ir.Variables] = []
        scope: Scope | None = checker.scope
        while scope:
            blocks += [variables_of_block(scope)] if scope.title else []
            scope = scope.parent
        return ir.Dump((*blocks,), number, utility.span)
    least = CHART_MILLISECONDS[directive]
    too_short = isinstance(number, ir.Constant) and number.value < least
    if directive is Directive.TIMECHART and too_short:
        hint = f"the interval is at least {least} milliseconds"
        checker.error(Compile.PARAMETER_RANGE, utility.span, hint, name=directive.name)
    return ir.ChartScale(directive, number or ir.Constant(INTEGER, least, utility.span))


def check_names(checker: Checker, utilities: list[Utility]) -> None:
    """A directive holds for every name of its spelling, so any one declaration may be meant."""
    for utility in utilities:
        if utility.setting.directive not in TAKE_NAMES:
            continue
        complaint, kinds = _PARAMETERS[utility.setting.directive]
        for name in utility.parameters:
            assert isinstance(name, syntax.Name)
            declared = checker.undeclared.symbols.items()
            known = [it for key, each in declared if key_of(key) == name.key for it in each] + [
                symbol for symbol in [checker.scope.find(name.key)] if symbol
            ]
            if not known and isinstance(checker.resolve(name), str | Symbol):
                hint = f"{name} is a standard name"
                checker.warning(complaint, name.span, hint, name=name, line=0)
            elif known and not any(_fits(each, kinds, utility) for each in known):
                checker.warning(
                    complaint, name.span, known[0].describe(), name=name, line=known[0].line
                )


def _fits(symbol: Symbol, kinds: tuple[Kind, ...], utility: Utility) -> bool:
    is_result = symbol.kind is Kind.PROCEDURE and symbol.type is not None
    return symbol.kind in kinds or (is_result and utility.setting.directive is Directive.VALUETRACE)
