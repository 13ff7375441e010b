"""The statements that choose where to go: the GO TOs, the arithmetic IF and RETURN."""

from nualgol.checked import tree as ir
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.fortran.lowering import expressions, nests, operations, variables
from nualgol.fortran.lowering.context import Context, Dispatcher, Steps, number
from nualgol.fortran.mistakes import Mistake
from nualgol.fortran.runtime.indicators import ON, Indicator
from nualgol.fortran.syntax import tree
from nualgol.values.operators import Relation
from nualgol.values.types import INTEGER

_MOST_SPELLED_OUT = 12
"""An assigned GO TO with no list and more possible labels than this goes by a dispatcher."""


def to(label: ir.Label, span: Span) -> ir.Statement:
    return ir.GoTo(ir.LabelReference(label, span), span)


def go_to(at: Context, label: tree.Label) -> ir.Statement:
    return ir.GoTo(nests.label_reference(at, label), label.span)


def choice(value: ir.Expression, cases: list[tuple[int, ir.Statement]], span: Span) -> ir.Statement:
    """Choose by bisection among the cases, which are in order. If none fits, nothing happens."""
    middle = len(cases) // 2
    if not middle:
        tests = [
            ir.If(ir.Compare(Relation.EQL, value, number(key, span), span), then, None, span)
            for key, then in cases
        ]
        return ir.Sequence((*tests,))
    is_low = ir.Compare(Relation.LSS, value, number(cases[middle][0], span), span)
    return ir.If(
        is_low, choice(value, cases[:middle], span), choice(value, cases[middle:], span), span
    )


def computed(at: Context, node: tree.ComputedGoTo, span: Span) -> ir.Statement:
    before: Steps = []
    index = at.held(expressions.integer(at, node.selector), before)
    cases = [(key, go_to(at, label)) for key, label in enumerate(node.labels, 1)]
    return ir.Sequence((*before, choice(index, cases, span)))


def assign(at: Context, node: tree.AssignLabel, span: Span) -> ir.Statement:
    nests.label_reference(at, node.label)
    variable = _label_variable(at, node.variable)
    return ir.Assignment((variable,), number(node.label.number, span), span)


def _label_variable(at: Context, name: tree.Name) -> variables.Place:
    variable = variables.place(at, name)
    if variable.type is not INTEGER:
        hint = f"a statement number goes in an INTEGER, but {name.key} is {variable.type}"
        raise Mistake(Compile.IMPROPER_TYPE, name.span, hint)
    return variable


def assigned(at: Context, node: tree.AssignedGoTo, span: Span) -> ir.Statement:
    variable, key = _label_variable(at, node.variable), node.variable.key
    hint = f"{key} holds ?, which is no statement number assigned for this GO TO"
    refusal = ir.Perform(ir.Refusal(hint, (variable,), span))
    group = key if key in at.unit.assigned else ""
    possible = node.labels or at.unit.assigned.get(group, [])
    if node.labels or len(possible) <= _MOST_SPELLED_OUT:
        known = node.labels or [each for each in possible if each.number in at.labels]
        return ir.Sequence((_among(at, variable, known, span), refusal))
    if group not in at.dispatchers:
        value, site = (at.temporary(INTEGER, span) for _ in "vs")
        at.dispatchers[group] = Dispatcher(ir.Label("GO TO", 1, span), value, site, [])
    label, value, site, refusals = at.dispatchers[group]
    refusals.append(refusal)
    # What the end of a loop means depends on where the jump comes from.
    ends = [loop.terminal for loop in at.loops if loop.terminal.number in at.labels]
    steps = [
        _among(at, variable, ends, span),
        ir.Assignment((value,), variable, span),
        ir.Assignment((site,), number(len(refusals), span), span),
    ]
    return ir.Sequence((*steps, to(label, span)))


def _among(at: Context, value: ir.Expression, labels: list[tree.Label], span: Span) -> ir.Statement:
    return choice(value, sorted({it.number: go_to(at, it) for it in labels}.items()), span)


def dispatchers(at: Context) -> list[ir.Statement]:
    """What follows the body, so that many GO TOs with many labels need only one choice."""
    statements = []
    for group, (label, value, site, refusals) in at.dispatchers.items():
        span, known = label.span, [it for it in at.unit.assigned[group] if it.number in at.labels]
        statements += [
            return_(at, tree.Return(None), span),
            ir.Labelled(label, _among(at, value, known, span)),
            choice(site, [*enumerate(refusals, 1)], span),
        ]
    return statements


def branch(at: Context, node: tree.Branch, span: Span) -> ir.Statement:
    jumps = [go_to(at, each) for each in node.labels]
    if node.value is None:
        state = ir.Extension(INTEGER, Indicator("EOF", None, span), span)
        is_on = ir.Compare(Relation.EQL, state, number(ON, span), span)
        return ir.If(is_on, jumps[0], jumps[1], span)
    value = operations.without_imaginary_half(expressions.operand(at, node.value))
    if len(jumps) == 2:
        return ir.If(operations.truth(value), jumps[0], jumps[1], span)
    before: Steps = []
    kept = at.held(operations.real_part(operations.numeric(value)), before)
    below, level = (
        ir.Compare(each, kept, operations.zero(kept.type, span), span)
        for each in (Relation.LSS, Relation.EQL)
    )
    return ir.Sequence(
        (*before, ir.If(below, jumps[0], ir.If(level, jumps[1], jumps[2], span), span))
    )


def return_(at: Context, node: tree.Return, span: Span) -> ir.Statement:
    """RETURN k leaves by the kth of all the arguments."""
    if node.position is None:
        assert at.exit
        return to(at.exit, span)
    before: Steps = []
    position = at.held(expressions.integer(at, node.position), before)
    cases: list[tuple[int, ir.Statement]] = []
    for key in sorted(each for each in at.dummies if isinstance(each, int)):
        jump = ir.GoTo(ir.LabelReference(at.dummies[key].slot, span), span)
        test = at.dummies[key].test(span)
        cases.append((key, ir.If(test, jump, None, span) if test else jump))
    text = "argument ? is no label; RETURN k counts all the arguments"
    is_wrong = isinstance(position, ir.Constant) and position.value not in (0, *dict(cases))
    if is_wrong and isinstance(position, ir.Constant) and not at.unit.entries:
        hint = text.replace("?", str(position.value))
        raise Mistake(Compile.PARAMETER_KIND, position.span, hint, name=at.unit.name.key)
    refusal = ir.Perform(ir.Refusal(text, (position,), span))
    return ir.Sequence((*before, choice(position, cases, span), refusal))
