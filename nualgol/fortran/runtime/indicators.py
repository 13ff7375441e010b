"""The state of the machine: lights, switches, indicators, the console, RANF and LOCF."""

import math

from attrs import frozen

from nualgol.checked import tree as ir
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator import operators, places
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.values import streams
from nualgol.values.operators import Operator
from nualgol.values.types import Value, show

ON, _OFF, _UNDERFLOW = 1, 2, 3
_LIGHTS = range(1, 7)


class _States(dict[int | str, int]):
    """Of the sense lights by their numbers, and of the indicators by their names."""


@frozen(eq=False)
class Indicator:
    name: str
    number: ir.Expression | None
    span: Span
    switches_on: frozenset[int] = frozenset()

    @property
    def leaves_devices_alone(self) -> bool:
        return isinstance(self.number, ir.Constant | None)


@frozen(eq=False)
class Tolerated:
    """An operation whose fault sets an indicator, and gives zero."""

    operation: ir.Arithmetic
    indicators: frozenset[str]


@frozen(eq=False)
class Message:
    text: str
    span: Span
    value: ir.Expression | None = None


@frozen(eq=False)
class Setting:
    indicator: str
    is_on: bool
    leaves_devices_alone = True


@frozen(eq=False)
class Drawing:
    """A negative number repeats the last drawing, and a positive one is a new seed."""

    argument: ir.Expression


@frozen(eq=False)
class Address:
    place: ir.Place


@prepares(Indicator)
def _indicator(node: Indicator, at: Preparer) -> Code:
    states = at.runtime.of_program(_States)
    number_of = at.code(node.number) if node.number else None

    def use(frame: int) -> int:
        if number_of is None:
            return states.pop(node.name, _OFF)
        number = number_of(frame)
        if (node.name, number) == ("SLITE", 0):
            for light in _LIGHTS:
                states.pop(light, None)
        elif number not in _LIGHTS:
            hint = f"the lights and switches are 1 to 6, not {number}"
            raise PlacedFault(Run.IMPROPER_PARAMETER, node.span, hint)
        elif node.name == "SLITE":
            states[number] = ON
        elif node.name == "SLITET":
            return states.pop(number, _OFF)
        return ON if number in node.switches_on else _OFF

    return use


@prepares(Tolerated)
def _tolerated(node: Tolerated, at: Preparer) -> Code:
    operation, states = node.operation, at.runtime.of_program(_States)
    left_of = at.code(operation.left)
    right_of = at.code(operation.right)
    operator = operation.operator
    compute = operators.operation(operator, operation.type, operation.span)
    tolerated = {Run.NUMBER_TOO_LARGE: "OVERFL", Run.DIVISION_BY_ZERO: "DVCHK"}

    def run(frame: int) -> Value:
        left, right = left_of(frame), right_of(frame)
        try:
            result = compute(left, right)
        except PlacedFault as fault:
            if tolerated.get(fault.kind) not in node.indicators:
                raise
            states[tolerated[fault.kind]] = ON
            return type(left)(0)
        cancels = {
            Operator.ADD: left == -right,
            Operator.SUBTRACT: left == right,
            Operator.INTEGER_DIVIDE: True,
        }
        if left and right and not result and not cancels.get(operator):
            states["OVERFL"] = _UNDERFLOW
        return result

    return run


@prepares(Message)
def _message(node: Message, at: Preparer) -> Code:
    def tell(frame: int) -> None:
        value = f" {show(at.code(node.value)(frame))}" if node.value else ""
        at.runtime.warn(Fault(Run.OPERATOR_MESSAGE, node.text + value), node.span)

    return tell


@prepares(Setting)
def _setting(node: Setting, at: Preparer) -> Code:
    states = at.runtime.of_program(_States)
    return lambda frame: states.update({node.indicator: ON if node.is_on else _OFF})


@prepares(Drawing)
def _drawing(node: Drawing, at: Preparer) -> Code:
    runtime, argument_of = at.runtime, at.code(node.argument)

    def draw(frame: int) -> float:
        if (argument := argument_of(frame)) > 0:
            runtime.seed = int(math.ldexp(math.frexp(argument)[0], streams.BITS)) | 1
        return streams.fraction(runtime.seed)

    return draw


@prepares(Address)
def _address(node: Address, at: Preparer) -> Code:
    return places.locator(node.place, at)
