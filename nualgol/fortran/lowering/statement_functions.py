"""A statement function is spelled out at each use, over variables of that use's own."""

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.wording import count
from nualgol.fortran.lowering import long_complex, variables
from nualgol.fortran.lowering.context import Context, Operand, Pair, after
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


def use(at: Context, node: tree.Apply) -> Operand:
    key, home = node.name.key, at.owner(node.name.key)
    if key not in home.functions:
        hint = f"the statement function {key} must be defined before it is used"
        raise Mistake(Compile.MISSING_DECLARATION, node.name.span, hint)
    if not home.functions[key]:
        raise AlreadyReported
    if len(node.arguments) != (wanted := len(home.unit.functions[key][0].arguments)):
        hint = f"{key} takes {count(wanted, 'argument')}"
        raise Mistake(Compile.PARAMETER_COUNT, node.span, hint, name=key)
    return _expanded(at, node, node.arguments)


def _expanded(at: Context, node: tree.Apply, actuals: list[tree.Expression]) -> Operand:
    key, span, home = node.name.key, node.span, at.owner(node.name.key)
    (head, value), is_long = home.unit.functions[key], home.unit.is_long_complex

    def variable(name: str) -> variables.Place:
        if is_long(name):
            return long_complex.as_argument(Pair([], at.pair_address(), span))
        return at.temporary(home.unit.type_of(name), span)

    dummies = {it.key: variable(it.key) for it in head.arguments if isinstance(it, tree.Name)}
    steps = [
        step
        for (name, dummy), actual in zip(dummies.items(), actuals, strict=False)
        for step in variables.assigning_to(at, dummy, is_long(name), actual, span)
    ]
    inner, result = evolve(home, arguments=dummies), variable(key)
    steps += variables.assigning_to(inner, result, is_long(key), value, span)
    if isinstance(result, ir.Cell):
        return long_complex.loaded(at, result, steps)
    return after(steps, result, span)
