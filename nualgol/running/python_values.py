"""ALGOL values as Python's, and back. Nothing is cut or wrapped to make it fit."""

import math
import numbers
from collections.abc import Iterator, Mapping
from contextlib import suppress
from copy import deepcopy
from fractions import Fraction
from typing import Any

from nualgol.evaluator.views import ArrayView
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, STRING, Type, Value
from univac1108 import double, fieldata, single
from univac1108.word import MAX_INTEGER

_CLASSES: dict[Type, Any] = {
    BOOLEAN: bool,
    STRING: str,
    INTEGER: numbers.Integral,
    REAL: numbers.Real,
    REAL2: numbers.Real,
    COMPLEX: numbers.Complex,
}


def to_python(value: Value | ArrayView) -> Any:
    if isinstance(value, bytes):
        return fieldata.decode(value)
    if not isinstance(value, ArrayView):
        return value
    nested: list[Any] = [to_python(value.value(each)) for each in value.subscripts()]
    for _, extent in value.extents[:0:-1]:
        nested = [nested[start : start + extent] for start in range(0, len(nested), extent)]
    return nested


def with_floats(value: Any) -> Any:
    """The value as a callback gets it: numpy's functions refuse a Fraction."""
    if isinstance(value, list):
        return [*map(with_floats, value)]
    return float(value) if isinstance(value, Fraction) else value


def plain(value: Any) -> Any:
    """An array or a scalar of numpy becomes Python's own."""
    return value.tolist() if hasattr(value, "tolist") else value


def type_for(value: object, wanted: Type | None, real: Type) -> Type:
    """The type of the constant that passes this value to a formal parameter of type `wanted`.

    A float is of the type `real` unless the formal says otherwise.
    """
    own = next((type for type, accepted in _CLASSES.items() if isinstance(value, accepted)), None)
    if own is None:
        raise TypeError(f"{value!r} has no ALGOL type")
    if own in (INTEGER, REAL) and wanted in (REAL, REAL2):
        return wanted
    if own is REAL:  # an INTEGER has more digits than a REAL
        return REAL2 if isinstance(value, Fraction) or wanted is INTEGER else real
    return own


def from_python(value: Any, type: Type, length: int | None = None) -> Value:
    """The ALGOL value of this type. `length` is that of the string variable that it is for."""
    if value.__class__ is float and abs(value) < single.LIMIT / 2:  # the usual cases, in short
        if type is REAL:
            return single.nearest(value)
        if type is REAL2 and abs(value) > single.SMALLEST:
            return Fraction(*value.as_integer_ratio())
    if value.__class__ is int and type is INTEGER and abs(value) <= MAX_INTEGER:
        return value
    value = plain(value)
    if not isinstance(value, _CLASSES[type]) or (isinstance(value, bool) and type is not BOOLEAN):
        raise TypeError(f"{value!r} is not a value of type {type}")
    if type is STRING and length is not None and len(value) > length:
        raise ValueError(f"{value!r} is longer than the string's {length} characters")
    try:
        if type is INTEGER and abs(value) > MAX_INTEGER:
            raise OverflowError
        if type is COMPLEX:
            return complex(
                *(single.nearest_exact(_exact(part)) for part in (value.real, value.imag))
            )
        if type is REAL and isinstance(value, float):
            return single.nearest(value)
        if type in (REAL, REAL2):
            return (single.nearest_exact if type is REAL else double.nearest)(_exact(value))
    except OverflowError:
        raise ValueError(f"{value!r} is out of the range of type {type}") from None
    return fieldata.encode(value) if type is STRING else value if type is BOOLEAN else int(value)


def _exact(value: Any) -> Fraction:
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if not math.isfinite(value):
        raise OverflowError
    return Fraction(float(value))


def is_nested(value: object) -> bool:
    return (
        hasattr(value, "__len__")
        and hasattr(value, "__getitem__")
        and not isinstance(value, str | Mapping)
    )


def shape_of(value: Any) -> list[int]:
    shape = []
    while is_nested(value):
        if not len(value):
            raise ValueError("an array needs at least one element")
        shape.append(len(value))
        value = value[0]
    return shape


def filled_copy(sequence: Any, values: list[Any]) -> Any:
    """A sequence of the same kind that holds the values. Floating-point elements are rounded."""
    if isinstance(sequence, list):
        return values
    if not getattr(getattr(sequence, "flags", None), "writeable", True):
        raise ValueError("the procedure has changed an array that is read-only")
    copy, shape = deepcopy(sequence), shape_of(values)
    with suppress(TypeError, ValueError, OverflowError):
        for index, value in enumerate(values):
            copy[index] = value
        if all(map(_stands_for, flattened(copy, shape), flattened(values, shape))):
            return copy
    raise TypeError("the array's element type cannot hold what the procedure stored in it")


def _stands_for(stored: Any, value: Any) -> bool:
    is_rounded = isinstance(stored, float | complex) and isinstance(
        value, float | Fraction | complex
    )
    return stored == value or (
        is_rounded
        and isinstance(stored, complex) >= isinstance(value, complex)
        and math.isfinite(abs(stored))
    )


def flattened(value: Any, shape: list[int]) -> Iterator[Any]:
    if not shape:
        yield value
        return
    value = plain(value)
    if not is_nested(value) or len(value) != shape[0]:
        raise ValueError(f"a sequence of {shape[0]} elements is needed, not {value!r:.60}")
    for each in value:
        yield from flattened(each, shape[1:])
