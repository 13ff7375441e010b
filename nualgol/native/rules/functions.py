"""The standard functions, MAX and MIN, and the basic drawing."""

import math
from functools import partial
from typing import Any

from attrs import evolve

from nualgol.checked import tree as ir
from nualgol.checked.traversal import leaves
from nualgol.evaluator import primitives
from nualgol.native.arithmetic import (
    complex_arithmetic,
    complex_functions,
    double,
    elementary,
    libm,
    single,
)
from nualgol.native.border import values
from nualgol.native.builder import FLAG, FLOAT, INT, PAIR, WIDE, Local, Operand, Words
from nualgol.native.emitter import Emitter, emits
from nualgol.native.rules import operators, places, strings
from nualgol.native.transfers import lists
from nualgol.values import streams
from nualgol.values.operators import Relation
from nualgol.values.types import COMPLEX, INTEGER, ORDERED, REAL, REAL2, STRING
from univac1108.word import BITS

_SEED_MASK = (1 << streams.BITS) - 1
_BY_NAME = ("COTAN", "EXP10", "ATAN2")


@emits(ir.FunctionCall)
def _function_call(node: ir.FunctionCall, to: Emitter) -> Operand:
    name, first = node.function.name, node.arguments[0]
    if name == "LENGTH":
        return strings.using(node, [first], lambda one: one[0].second, to)
    if name == "RANK":
        return strings.using(
            node, [first], lambda one: strings.character(one[0], to.code.operand(0)), to
        )
    if name == "NUMERIC":
        spelled = partial(to.module.call, to.code, strings.spelled_integer)
        return strings.using(node, [first], lambda one: spelled(*one).second.differs(0), to)
    if name == "ALPHABETIC":
        test = partial(to.module.call, to.code, strings.is_alphabetic)
        return strings.using(node, [first], lambda one: test(*one).differs(0), to)
    if first.type is STRING:
        return to.hosted(node)
    arguments = [to.value(each) for each in node.arguments]
    known = evolve(node, arguments=(*to.computed(*node.arguments),))
    return _applied(known, arguments, to) or to.finished_by_host(known, *arguments)


def _applied(node: ir.FunctionCall, arguments: list[Operand], to: Emitter) -> Operand | None:
    function, value, code = node.function, arguments[0], to.code
    is_plain = function.parameters[0] in (INTEGER, REAL)
    if function.host_name and is_plain:
        value = value.to(FLOAT) if value.type == INT else value
        if function.limit < math.inf:
            code.escape_if(abs(value) >= function.limit, to.trouble_with(node, *arguments))
        if function.host_name == "sqrt":
            result = code.call(FLOAT, "@llvm.sqrt.f64", value)
        else:
            result = libm.call(function.host_name, value)
        return single.nearest(result, to.trouble_with(node, *arguments))
    if node.type in (REAL2, COMPLEX) and (function.host_name or function.name in _BY_NAME):
        family = elementary if node.type is REAL2 else complex_functions
        compute = family.function(function.host_name or function.name, len(arguments))
        return to.computed_by(compute, node, *arguments)
    match function.name:
        case "expr":
            exponent = arguments[1]
            shift = -exponent.second
            is_whole = shift.below_unsigned(63) & (exponent.first << (-shift & 63)).equals(0)
            return to.either(
                is_whole,
                PAIR,
                lambda: to.computed_by(elementary.function("whole power", 2), node, *arguments),
                lambda: to.computed_by(elementary.function("power", 2), node, *arguments),
            )
        case "INT" | "DOUBLE":
            return value
        case "ABS" if is_plain:
            return abs(value)
        case "ABS" if node.type is REAL2:
            return code.pair(abs(value.first), value.second)
        case "ABS":
            size = libm.call("hypot", *complex_arithmetic.parts(value))
            return single.nearest(size, to.trouble_with(node, value))
        case "SIGN":
            value = value if is_plain else value.first
            return (value > 0).to(INT) - (value < 0).to(INT)
        case "ENTIER" if value.type == INT:
            return value
        case "ENTIER":
            trouble = to.trouble_with(node, value)
            floor = single.floor if is_plain else double.floor
            return operators.fitting(floor(value, trouble), trouble)
        case "MOD":
            divisor = arguments[1]
            code.escape_if(divisor.equals(0), to.trouble_with(node, *arguments))
            rest = value % divisor
            return (rest.differs(0) & ((rest ^ divisor) < 0)).choose(rest + divisor, rest)
        case "COMPL":
            return complex_arithmetic.joined(value, arguments[1])
        case "RE" | "IM":
            return complex_arithmetic.parts(value)[function.name == "IM"]
        case "bit and":
            return value & arguments[1]
        case "bit or":
            return value | arguments[1]
        case "bit xor":
            return value ^ arguments[1]
        case "ATAN2" | "AMOD" if is_plain:
            trouble = to.trouble_with(node, *arguments)
            divisor_is_zero, is_angle = arguments[1].equals(0), function.name == "ATAN2"
            code.escape_if(
                divisor_is_zero & value.equals(0) if is_angle else divisor_is_zero, trouble
            )
            return single.nearest(libm.call("atan2" if is_angle else "fmod", *arguments), trouble)
        case "bit field" | "FLD":
            return _field(arguments, to.trouble_with(node, *arguments))
        case "natural":
            code.escape_if(value < 0, to.trouble_with(node, value))
            return value
        case "expi":
            # A result that a host number holds exactly comes out exactly.
            power = libm.call("pow", *[each.to(FLOAT) for each in arguments])
            is_exact = (abs(power) < 2.0**53) & (arguments[1] >= value.equals(0).to(INT))
            return to.either(
                is_exact,
                PAIR,
                lambda: double.normalised(power.to(INT), code.operand(0)),
                lambda: to.computed_by(
                    elementary.function("whole power", 2),
                    node,
                    *arguments,
                    given=[double.normalised(each, code.operand(0)) for each in arguments],
                ),
            )
        case "BASIC":
            return single.from_integer(value & _SEED_MASK) * 2.0**-streams.BITS
        case "BASICINDEX":
            low, high, seed = arguments
            scaled = (seed & _SEED_MASK).to(WIDE) * (high - low + 1).to(WIDE)
            return low + (scaled >> streams.BITS).to(INT)
    return None


def _field(arguments: list[Operand], trouble: str) -> Operand:
    """Some bits of a cell; or with a fourth argument, the cell with that in their place."""
    first, length, cell, *new = arguments
    shift, one = -first - length + BITS, first.code.operand(1)
    first.code.escape_if((first < 0) | (length < 1) | (shift < 0), trouble)
    mask = (one << length) - 1
    bits = cell & ~(mask << shift) | (new[0] & mask) << shift if new else cell >> shift & mask
    return bits << (64 - BITS) >> (64 - BITS)


@emits(ir.Extreme)
def _extreme(node: ir.Extreme, to: Emitter) -> Operand:
    items, code = lists.written_out(node.items, to.runtime), to.code
    is_plain = all(isinstance(each, ir.Expression) for each in items)
    if not all(
        (isinstance(it, ir.Expression) and it.type in ORDERED)
        or (isinstance(it, ir.Array) and it.type is node.type)
        for it in leaves(items)
    ):
        return to.hosted(node)
    best = Local(code, values.HOST_TYPES[node.type], values.constant(code, node.type, 0))
    has_any = Local(code, FLAG, 0)

    def consider(item: Any, address: Operand | None) -> None:
        if address:
            value = values.load(to.core, node.type, address)
        else:
            value = to.value(ir.Convert(node.type, item, item.span))
        relation = Relation.GTR if node.greatest else Relation.LSS
        is_better = operators.compared(relation, node.type, value, best.get())
        best.set((is_better | ~has_any.get()).choose(value, best.get()))
        has_any.set(1)

    lists.each_value(items, consider, to)
    if not is_plain:
        code.escape_if(~has_any.get(), to.trouble_with(evolve(node, items=())))
    return best.get()


def next_drawing(node: ir.Service, to: Emitter) -> Operand:
    """From the run's own stream."""
    seed = Words(to.code, to.runtime.seed_word.buffer_info()[0])
    seed[0] = stepped = seed[0] * streams.MULTIPLIER & _SEED_MASK
    fraction = single.from_integer(stepped) * 2.0**-streams.BITS
    return double.from_single(fraction) if node.type is REAL2 else fraction


@emits(ir.Drawing)
def _drawing(node: ir.Drawing, to: Emitter) -> Operand:
    stream = places.insisted_target(node.stream, to)
    seed = stream.load()
    to.code.escape_if(
        seed.equals(0), to.trouble(lambda: lambda frame: primitives.next_seed(0, node.span))
    )
    size = abs(seed) * streams.MULTIPLIER & _SEED_MASK
    seed = (seed > 0).choose(size, -size)
    stream.store(seed)
    return seed
