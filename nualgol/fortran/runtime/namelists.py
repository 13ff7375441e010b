"""NAMELIST: values by name, between $GROUP and $END."""

import math
import re
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.editing.input_fields import BadField
from nualgol.evaluator import addresses
from nualgol.evaluator.preparer import Preparer
from nualgol.fortran.runtime.input_fields import free_value
from nualgol.fortran.runtime.lists import FreeReader, FreeWriter
from nualgol.fortran.runtime.output_fields import free_field
from nualgol.values.types import Type

_END = re.compile(r"\s*+[$&/]")
_NAME = re.compile(r"\s*+([A-Za-z][A-Za-z0-9]*)\s*(?:\(([0-9,\s]{1,80})\))?\s*=")


class Member(NamedTuple):
    place: ir.Place
    extents: list[ir.Expression]


class Namelist(NamedTuple):
    name: str
    members: dict[str, Member]


class _Found(NamedTuple):
    type: Type
    elements: range
    extents: list[int]


def _found(member: Member, at: Preparer, frame: int) -> _Found:
    type, extents = member.place.type, [at.code(each)(frame) for each in member.extents]
    words = addresses.words_or_value(member.place, at, whole_rest=True)(frame)
    if WORDS[type] * math.prod(extents) > len(words):
        hint = f"{member.place.span.name} is larger than its actual argument"
        raise Fault(Run.SUBSCRIPT_RANGE, hint)
    return _Found(type, words[:: WORDS[type]][: max(0, math.prod(extents))], extents)


def write(group: Namelist, out: FreeWriter, at: Preparer, frame: int) -> None:
    out.put(f"${group.name}")
    for name, member in group.members.items():
        type, elements, _ = _found(member, at, frame)
        out.finish()
        out.put(f"{name} =")
        for address in elements:
            at.runtime.poll(member.place.span)
            out.put(free_field(type, at.runtime.load[type](address)) + ",")
    out.finish()
    out.put("$END")


class NamelistReader(FreeReader):
    def _next_record(self, *, for_more_values: bool = False) -> None:
        """A blank may follow the point of a logical constant."""
        super()._next_record(for_more_values=False)
        self._line = re.sub(r"(?<![0-9])\.( +)([TF][A-Z]*\.?)", r".\2\1", self._line)

    def read(self, group: Namelist, at: Preparer, frame: int) -> None:
        opener = re.compile(rf"(?i).?\s*[$&]{group.name}\b")
        while not (match := opener.match(self._line)):
            self._next_record()
        self._column = match.end()
        name, type, waiting = "", Type.INTEGER, range(0)
        while True:
            self._pass_separator()
            if self._take(_END):
                return
            if match := self._take(_NAME):
                name = match[1].upper()
                type, waiting = self._from(name, match[2], group, at, frame)
                continue
            count, text = self._next_value()
            if text is not None:
                if not name:
                    raise BadField("a name and = are needed here")
                if count > len(waiting):
                    raise BadField(f"{name} has no room for this value")
                value = free_value(type, text)
                for address in waiting[:count]:
                    self._runtime.store[type](address, value)
            waiting = waiting[count:]

    @staticmethod
    def _from(
        name: str, written: str | None, group: Namelist, at: Preparer, frame: int
    ) -> tuple[Type, range]:
        """The type, and the addresses from the element named on."""
        if name not in group.members:
            guess = nearest_spelling(name, group.members)
            raise BadField(
                f"{name} is not in the NAMELIST {group.name}"
                + f"; did you mean {guess}?" * bool(guess)
            )
        type, elements, extents = _found(group.members[name], at, frame)
        subscripts = [int(each) for each in re.findall("[0-9]+", written or "")]
        index = sum((each - 1) * math.prod(extents[:rank]) for rank, each in enumerate(subscripts))
        if len(subscripts) > len(extents) or not 0 <= index < len(elements):
            raise BadField(f"{name} has no element ({written})")
        return type, elements[index:]
