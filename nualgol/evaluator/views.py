"""Looks at arrays as they lie in the core, for whoever wants to show or change them."""

from collections.abc import Iterator
from itertools import islice, product

from nualgol.checked.layout import STRING_LENGTH
from nualgol.diagnostics.source import Span
from nualgol.dialects import Dialect
from nualgol.evaluator import arrays
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.storage import Address
from nualgol.values.display import display
from nualgol.values.types import STRING, Type, Value
from univac1108 import fieldata

_LINE_WIDTH = 100


class ArrayView:
    def __init__(self, runtime: Runtime, type: Type, descriptor: int) -> None:
        self.type = type
        self.extents = arrays.extents_of(runtime, descriptor)
        self._addresses = arrays.element_addresses(runtime, descriptor)
        self._length = runtime.cells[descriptor + STRING_LENGTH]
        self._cells = runtime.cells
        self._load = runtime.load[type]

    def __len__(self) -> int:
        return len(self._addresses)

    def is_same_as(self, other: "ArrayView | None") -> bool:
        return other is not None and other._addresses == self._addresses

    def as_bytes(self) -> bytes:
        """The words that hold the elements, for a quick look at whether any has changed."""
        start, stop = self._addresses.start, self._addresses.stop
        if self.type is STRING:
            start, stop = start // fieldata.PER_WORD, fieldata.words_for(stop)
        return self._cells[start:stop].tobytes()

    def set_bytes(self, data: bytes) -> None:
        """The reverse of `as_bytes`, for any array but one of strings."""
        self._cells[self._addresses.start : self._addresses.stop] = memoryview(data).cast("q")

    @property
    def bounds(self) -> str:
        return ", ".join(f"{lower}:{lower + extent - 1}" for lower, extent in self.extents)

    def subscripts(self) -> Iterator[tuple[int, ...]]:
        """In reading order: the last one varies fastest."""
        *outer, (lower, extent) = self.extents
        for row in product(*(range(low, low + count) for low, count in outer)):
            yield from ((*row, last) for last in range(lower, lower + extent))

    def nth(self, index: int) -> tuple[int, ...]:
        """The subscripts of the element at this place in reading order, counted from 0."""
        found = []
        for lower, extent in reversed(self.extents):
            index, step = divmod(index, extent)
            found.append(lower + step)
        return (*reversed(found),)

    def address(self, subscripts: tuple[int, ...]) -> Address:
        index = 0
        for subscript, (lower, extent) in zip(subscripts[::-1], self.extents[::-1], strict=True):
            index = index * extent + subscript - lower
        start = self._addresses[index]
        return (start, self._length) if self.type is STRING else start

    def subscripts_at(self, address: Address) -> tuple[int, ...]:
        start = address[0] if self.type is STRING else address
        index, found = (start - self._addresses.start) // self._addresses.step, []
        for lower, extent in self.extents[:-1]:
            index, step = divmod(index, extent)
            found.append(lower + step)
        return *found, self.extents[-1][0] + index

    def value(self, subscripts: tuple[int, ...]) -> Value:
        return self._load(self.address(subscripts))

    def rows(self, name: Span, most: int) -> Iterator[str]:
        """Lines such as A(2, 1:3) = 4, 5, 6."""
        for (*outer, first), texts in self._runs(most, name.dialect):
            last = f"{first}:{first + len(texts) - 1}" if len(texts) > 1 else first
            yield f"{element_name(name, (*outer, last))} = {', '.join(texts)}"
        if len(self) > most:
            yield f"... {len(self) - most} MORE"

    def _runs(self, most: int, dialect: Dialect) -> list[tuple[tuple[int, ...], list[str]]]:
        runs: list[tuple[tuple[int, ...], list[str]]] = []
        for subscripts in islice(self.subscripts(), most):
            text = display(self.value(subscripts), dialect)
            starts_row = subscripts[-1] == self.extents[-1][0]
            if starts_row or len(", ".join([*runs[-1][1], text])) > _LINE_WIDTH:
                runs.append((subscripts, []))
            runs[-1][1].append(text)
        return runs


def element_name(name: Span, subscripts: tuple[object, ...]) -> str:
    return name.subscripted(",".join(map(str, subscripts)))
