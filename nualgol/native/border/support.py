"""Functions that all native code of a run shares. Each is compiled when it is first called for."""

import ctypes
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from nualgol.native.border import control
from nualgol.native.border.bridge import address_of
from nualgol.native.builder import INT, PAIR, POINTER, VOID, Function, Given, Local, Operand, Words
from univac1108 import word

if TYPE_CHECKING:
    from nualgol.native.module import Module

_RED_ZONE = 512
_BOUNDS_IN_A_THREAD = 0x8, 0x10, 0x1478
"""Of StackBase, StackLimit and DeallocationStack, within its environment block."""


class Support(NamedTuple):
    write: Callable[[Function, "Module"], None]
    type: str
    parameters: tuple[str, ...]
    attributes: str
    size: int = 0
    """By weight, if it is written from a part of the program."""


def support(
    type: str, *parameters: str, attributes: str = "noinline cold"
) -> Callable[[Callable[[Function, "Module"], None]], Support]:
    return lambda write: Support(write, type, parameters, attributes)


def _control(code: Function, module: "Module") -> Words:
    return Words(code, address_of(module.bridge.control))


def _on_other_stack(
    code: Function, words: Words, own: int, other: int, call: Callable[[], Operand]
) -> Operand:
    # A variable-sized allocation makes LLVM address this frame through the frame pointer.
    code.compute(POINTER, f"alloca i8, {code.parameters[0] & 0}")
    before, here = words[own], code.stack_pointer()
    words[own] = (here - _RED_ZONE) & -16
    code.call(VOID, "@llvm.stackrestore.p0", words[other].to(POINTER))
    _change_bounds(code, words, own, other)
    result = call()
    _change_bounds(code, words, other, own)
    code.call(VOID, "@llvm.stackrestore.p0", here.to(POINTER))
    words[own] = before
    return result


def _change_bounds(code: Function, words: Words, old: int, new: int) -> None:
    """Windows keeps the bounds of each thread's stack, and checks them. Its fibers do this too."""
    for at, offset in enumerate(_BOUNDS_IN_A_THREAD if sys.platform == "win32" else (), 1):
        place = f"ptr addrspace(256) inttoptr (i64 {offset} to ptr addrspace(256))"  # by GS
        words[old + at] = code.compute(INT, f"load volatile i64, {place}")
        code.write(f"store volatile {words[new + at]}, {place}")


_AS_WRITTEN = 'noinline optnone "frame-pointer"="all"'


@support(INT, INT, INT, INT, attributes=_AS_WRITTEN)
def gate(code: Function, module: "Module") -> None:
    """The host calls an entry through this, and learns whether it failed."""
    entry, frame, argument = code.parameters
    result = _on_other_stack(
        code,
        _control(code, module),
        control.HOST_STACK,
        control.NATIVE_STACK,
        lambda: code.call(PAIR, entry, frame, argument, 0),
    )
    code.give(result.second.equals(control.FAILED).to(INT))


@support(PAIR, INT, INT, attributes=f"cold {_AS_WRITTEN}")
def ask(code: Function, module: "Module") -> None:
    """Takes the number of a request, and a frame."""
    words = _control(code, module)
    words[control.REQUEST], words[control.FRAME] = code.parameters

    def python(name: str, type: str, *arguments: Given) -> Operand:
        address = ctypes.cast(getattr(ctypes.pythonapi, name), ctypes.c_void_p).value or 0
        return code.call(type, address, *arguments)

    # A signal's handler can raise before the callback's own `try`. A ctypes callback would print
    # that exception and drop it, so Python is called directly.
    def call_back() -> Operand:
        lock = python("PyGILState_Ensure", INT)
        result = python("PyObject_CallNoArgs", INT, id(module.bridge.callback))
        with code.when(result.equals(0)):
            python("PyErr_Fetch", VOID, *[words.pointer(control.EXCEPTION + n) for n in range(3)])
            words[control.RESULT + 1], words[control.LABEL] = control.FAILED, 0
        python("Py_DecRef", VOID, result)
        return python("PyGILState_Release", VOID, lock)

    _on_other_stack(code, words, control.NATIVE_STACK, control.HOST_STACK, call_back)
    code.give(code.pair(words[control.RESULT], words[control.RESULT + 1]))


@support(PAIR, INT, INT, INT)
def missing_entry(code: Function, module: "Module") -> None:
    """Stands in for an empty slot. The host either compiles the entry or does its work."""
    words, (frame, argument, slot) = _control(code, module), code.parameters
    words[control.OPERANDS], words[control.OPERANDS + 1] = argument, slot
    result = module.call(code, ask, module.missing_entry_request, frame)
    with code.when(result.second.equals(control.RETRY)):
        entry = Words(code, address_of(module.bridge.slots))[slot]
        code.give(code.call(PAIR, entry, frame, argument, slot))
    code.give(result)


@support(INT, INT)
def leave_site(code: Function, module: "Module") -> None:
    """Adds a site to the chain of an error, which keeps only its two ends."""
    words, (site,) = _control(code, module), code.parameters
    runs = Local(code, INT, words[control.RUNS])
    last = runs.get() * 2 + (control.CHAIN - 2)
    with code.when((runs.get() > 0) & words[last].equals(site)):
        words[last + 1] += 1
        code.give(site)
    with code.when(runs.get().equals(control.MOST_RUNS)):
        middle = control.CHAIN + control.MOST_RUNS
        words[control.OMITTED] += words[middle + 1]
        with code.counting(control.MOST_RUNS - 2) as index:
            words[index + middle] = words[index + (middle + 2)]
        runs.set(control.MOST_RUNS - 1)
    free = runs.get() * 2 + control.CHAIN
    words[free], words[free + 1], words[control.RUNS] = site, 1, runs.get() + 1
    code.give(site)


def _wrapped(code: Function, module: "Module", kept: Operand) -> None:
    """The host computes the first overflow at each place, since it has to warn of it."""
    words, (request, left, right) = _control(code, module), code.parameters
    has_warned = Words(code, address_of(module.bridge.has_warned))
    with code.when(has_warned[request].equals(0)):
        has_warned[request] = 1
        words[control.OPERANDS], words[control.OPERANDS + 2] = left, right
        code.give(module.call(code, ask, request, 0))
    code.give(code.pair(kept))


def _end_around(exact: Operand) -> Operand:
    return (exact > 0).choose(exact - word.MASK, exact + word.MASK)


@support(PAIR, INT, INT, INT)
def wrapped_sum(code: Function, module: "Module") -> None:
    _, left, right = code.parameters
    _wrapped(code, module, _end_around(left + right))


@support(PAIR, INT, INT, INT)
def wrapped_difference(code: Function, module: "Module") -> None:
    _, left, right = code.parameters
    _wrapped(code, module, _end_around(left - right))


@support(PAIR, INT, INT, INT)
def wrapped_product(code: Function, module: "Module") -> None:
    _, left, right = code.parameters
    bits = abs(left) * abs(right) & word.MASK
    low = (bits > word.MAX_INTEGER).choose(bits - word.MASK, bits)
    _wrapped(code, module, ((left ^ right) < 0).choose(-low, low))
