"""Moves a whole numpy array into the core, or out of it, in a few operations on all its elements.

Only the usual cases are done here. For the rest these functions decline, and the conversion of
single values gives the result or the error. numpy is used only once the caller has imported it.
"""

import sys
from typing import Any

from nualgol.evaluator.views import ArrayView
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2
from univac1108 import double, single, word

_KINDS = {INTEGER: "iu", REAL: "iuf", REAL2: "iuf", BOOLEAN: "b"}
_EXACT_IN_A_FLOAT = 2**sys.float_info.mant_dig
_HIGH_BITS = double.FRACTION_BITS - word.BITS
"""Of a REAL2's fraction, those in its first word."""


def can_be_mapped(value: Any) -> bool:
    """Whether it is a plain numpy array of numbers or truth values."""
    numpy = sys.modules.get("numpy")
    return bool(
        numpy and type(value) is numpy.ndarray and value.ndim and value.dtype.kind in "iufbc"
    )


def is_class_of_numbers(kind: type) -> bool:
    numpy = sys.modules.get("numpy")
    return bool(numpy and issubclass(kind, numpy.number))


def is_numeric(value: Any) -> bool:
    """Whether it can be mapped, and has some elements, which are real and no wider than a float."""
    return (
        can_be_mapped(value) and value.size > 0 and value.dtype.kind != "c" and value.itemsize <= 8
    )


def store(array: Any, view: ArrayView) -> bool:
    """Set all the elements. Returns False, with nothing changed, if it declines."""
    if not _suits(array, view):
        return False
    values = array.ravel(order="F")
    if view.type is BOOLEAN:
        cells = values.astype("q")
    elif view.type is INTEGER:
        if not _lie_within(values, word.MAX_INTEGER):
            return False
        cells = values.astype("q") - (values < 0)
    elif (cells := _real_cells(values, is_double=view.type is REAL2)) is None:
        return False
    view.set_bytes(cells.tobytes())
    return True


def loaded(view: ArrayView, like: Any) -> Any:
    """The elements in a new array that can be copied into `like`, or None if it declines."""
    if not (_suits(like, view) and like.flags.writeable):
        return None
    numpy = sys.modules["numpy"]
    cells = numpy.frombuffer(view.as_bytes(), "q")
    is_real = view.type in (REAL, REAL2)
    if is_real and like.dtype.kind != "f":
        return None
    values = _reals_in(cells, is_double=view.type is REAL2) if is_real else cells + (cells < 0)
    if values is None:
        return None
    with numpy.errstate(all="ignore"):
        result = (cells if view.type is BOOLEAN else values).astype(like.dtype)
    is_kept = (
        view.type is BOOLEAN or (numpy.isfinite(result) if is_real else result == values).all()
    )
    return result.reshape(like.shape, order="F") if is_kept else None


def results(view: ArrayView, shape: tuple[int, ...]) -> Any:
    """The elements of a vector in a new array of this shape. A REAL2 becomes a float."""
    numpy = sys.modules["numpy"]
    array = numpy.empty(
        len(view), {INTEGER: int, BOOLEAN: bool, COMPLEX: complex}.get(view.type, float)
    )
    values = loaded(view, array)
    array[:] = [*map(view.value, view.subscripts())] if values is None else values
    return array.reshape(shape)


def _suits(array: Any, view: ArrayView) -> bool:
    return (
        is_numeric(array)
        and array.dtype.kind in _KINDS.get(view.type, "")
        and [*array.shape] == [extent for _, extent in view.extents]
    )


def _lie_within(integers: Any, most: int) -> bool:
    return -most <= int(integers.min()) and int(integers.max()) <= most


def _real_cells(values: Any, *, is_double: bool) -> Any:
    numpy, form = sys.modules["numpy"], double if is_double else single
    is_float = values.dtype.kind == "f"
    if not (numpy.isfinite(values).all() if is_float else _lie_within(values, _EXACT_IN_A_FLOAT)):
        return None
    fractions, exponents = numpy.frexp(abs(values.astype(float)))
    digits = numpy.rint(fractions * 2.0**form.FRACTION_BITS).astype("q")
    carries = digits >> form.FRACTION_BITS
    digits >>= carries
    fields = exponents + carries + form.BIAS
    if fields.max() >= 2 * form.BIAS:
        return None
    if is_double:
        low = (digits & word.MASK ^ word.SIGN) - word.SIGN
        cells = numpy.stack([fields << _HIGH_BITS | digits >> word.BITS, low])
    else:
        cells = fields << form.FRACTION_BITS | digits
    return ((cells ^ -(values < 0).astype("q")) * ((digits != 0) & (fields >= 0))).T


def _reals_in(cells: Any, *, is_double: bool) -> Any:
    numpy, form = sys.modules["numpy"], double if is_double else single
    firsts, bits = (cells[::2], _HIGH_BITS) if is_double else (cells, single.FRACTION_BITS)
    signs = firsts >> word.BITS
    fields, digits = (firsts ^ signs) >> bits, (firsts ^ signs) & (1 << bits) - 1
    if is_double:
        digits = digits << word.BITS | (cells[1::2] ^ signs) & word.MASK
    with numpy.errstate(all="ignore"):
        exponents = (fields - form.BIAS - form.FRACTION_BITS).astype("i")
        values = numpy.ldexp((digits * (signs | 1)).astype(float), exponents)
    is_rounded_twice = (digits != 0) & (abs(values) <= sys.float_info.min)
    return None if is_rounded_twice.any() else values
