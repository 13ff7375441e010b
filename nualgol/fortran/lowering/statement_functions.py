"""A statement function is spelled out at each use, over variables of that use's own."""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.wording import count
from nualgol.fortran.lowering import variables
from nualgol.fortran.lowering.context import Context, after
from nualgol.fortran.mistakes import AlreadyReported, Mistake, reported
from nualgol.fortran.syntax import tree

_MOST_EXPANSIONS = 500


def check_all(at: Context) -> None:
    """Once, so that a mistake is reported where it stands and not at each use."""
    for key, (head, value) in at.unit.functions.items():
        expansions, is_sound = 1 + _expansions(at, value), False
        with reported(at.report):
            if expansions > _MOST_EXPANSIONS:
                hint = f"{key} makes over {_MOST_EXPANSIONS} uses of other statement functions"
                raise Mistake(Compile.TOO_LARGE, head.span, hint)
            is_sound = bool(_expanded(at, head, []))
        at.functions[key] = expansions * is_sound


def _expansions(at: Context, node: tree.Expression) -> int:
    if isinstance(node, tree.Apply):
        inner = sum(_expansions(at, each) for each in node.arguments)
        return inner + at.functions.get(node.name.key, 0)
    operands = node.operands if isinstance(node, tree.Operation) else []
    return sum(_expansions(at, each) for each in operands)


def use(at: Context, node: tree.Apply) -> ir.Expression:
    key = node.name.key
    if key not in at.functions:
        hint = f"the statement function {key} must be defined before it is used"
        raise Mistake(Compile.MISSING_DECLARATION, node.name.span, hint)
    if not at.functions[key]:
        raise AlreadyReported
    if len(node.arguments) != (wanted := len(at.unit.functions[key][0].arguments)):
        hint = f"{key} takes {count(wanted, 'argument')}"
        raise Mistake(Compile.PARAMETER_COUNT, node.span, hint, name=key)
    return _expanded(at, node, node.arguments)


def _expanded(at: Context, node: tree.Apply, actuals: list[tree.Expression]) -> ir.Expression:
    (head, value), span, type_of = at.unit.functions[node.name.key], node.span, at.unit.type_of
    keys = [each.key for each in head.arguments if isinstance(each, tree.Name)]
    dummies = [at.temporary(type_of(key), span) for key in keys]
    steps = [variables.assignment(at, *pair, span) for pair in zip(dummies, actuals, strict=False)]
    inner = evolve(at, arguments=dict(zip(keys, dummies, strict=True)))
    result = at.temporary(type_of(head.name.key), span)
    return after([*steps, variables.assignment(inner, result, value, span)], result, span)
