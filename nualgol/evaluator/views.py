"""Looks at arrays as they lie in the core, for whoever wants to show or change them."""

from collections.abc import Iterator
from itertools import product

from nualgol.checked.layout import STRING_LENGTH
from nualgol.evaluator import arrays
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.storage import Address
from nualgol.values.display import display
from nualgol.values.types import STRING, Type, Value

_LINE_WIDTH = 100


class ArrayView:
    def __init__(self, runtime: Runtime, type: Type, descriptor: int) -> None:
        self.type = type
        self.extents = arrays.extents_of(runtime, descriptor)
        self._addresses = arrays.element_addresses(runtime, descriptor)
        self._length = runtime.cells[descriptor + STRING_LENGTH]
        self._load = runtime.load[type]

    def __len__(self) -> int:
        return len(self._addresses)

    @property
    def bounds(self) -> str:
        return ", ".join(f"{lower}:{lower + extent - 1}" for lower, extent in self.extents)

    def subscripts(self) -> Iterator[tuple[int, ...]]:
        """In reading order: the last one varies fastest."""
        *outer, (lower, extent) = self.extents
        for row in product(*(range(low, low + count) for low, count in outer)):
            yield from ((*row, last) for last in range(lower, lower + extent))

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

    def rows(self, name: str, most: int) -> Iterator[str]:
        """Lines that each start with the subscripts of their first element."""
        line = ""
        for count, subscripts in enumerate(self.subscripts()):
            if count == most:
                yield line
                line = f"... {len(self) - most} MORE"
                break
            text = display(self.value(subscripts))
            if line and subscripts[-1] > self.extents[-1][0] and len(line + text) < _LINE_WIDTH:
                line += f", {text}"
                continue
            if line:
                yield line
            line = f"{element_name(name, subscripts)} = {text}"
        yield line


def element_name(name: str, subscripts: tuple[int, ...]) -> str:
    return f"{name}({','.join(map(str, subscripts))})"
