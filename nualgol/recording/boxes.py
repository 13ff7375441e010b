"""Makes the box of each block and call, from its declarations and from what lies in its frame."""

import re
from collections import defaultdict
from collections.abc import Callable
from itertools import islice, product
from typing import NamedTuple

from nualgol.checked import tree as ir
from nualgol.checked.layout import FOUND_TEMPORARY, PASSED_VALUE, RESULT, STATIC_LINK
from nualgol.diagnostics.source import Span
from nualgol.evaluator.actuals import passed_on
from nualgol.evaluator.runtime import Runtime
from nualgol.evaluator.storage import place_of_variable
from nualgol.evaluator.trail import Entry
from nualgol.evaluator.views import ArrayView
from nualgol.recording.memory import Cell, Memory
from nualgol.recording.model import Box, Grid, Recording, Row
from nualgol.values.display import type_name
from nualgol.values.passing import Passing
from nualgol.values.types import Kind, Type
from nualgol.watching.actuals import actual_at, text_of_actual
from nualgol.watching.frames import title_of

MOST_ELEMENTS = 400
_MOST_COLUMNS = 20


class _ShownArray(NamedTuple):
    box: Box
    row: Row
    view: ArrayView


class Boxes:
    def __init__(
        self, runtime: Runtime, recording: Recording, memory: Memory, shows: Callable[[Span], bool]
    ) -> None:
        self.innermost: dict[int, Box] = {}
        """By frame: the block that its code has got to."""
        self.parameters: dict[int, tuple[Box, Row]] = {}
        """By the address of each name parameter."""
        self._runtime = runtime
        self._recording = recording
        self._memory = memory
        self._shows = shows
        self._cells: defaultdict[Row, list[Cell]] = defaultdict(list)
        self._arrays: defaultdict[int, list[_ShownArray]] = defaultdict(list)
        self._descriptors: dict[Row, int] = {}

    def home_of(self, declaration: Span, frame: int) -> Box | None:
        """The box that declares a label or a routine, as it is seen from this frame."""
        box = self.innermost.get(frame)
        while box and declaration not in box.homes:
            box = box.parent
        return box

    def name_of(self, cell: Cell, frame: int) -> str:
        """What to call a variable here. One that is hidden, or another call's, says whose it is."""
        name, box = re.split(r"[(\[]", cell.name)[0], self.innermost.get(frame)
        while box and all(row.name != name for row in box.rows):
            box = box.parent
        is_plain = box is cell.box and box.frame in (0, frame)
        return cell.name if is_plain else f"{cell.name} in {cell.box.title}"

    def open_block(self, outline: ir.Outline, frame: int, is_outermost: bool) -> Box:
        title = "Main block" if is_outermost else self._title_of_block(outline.first, frame)
        return self._open(title, self.innermost.get(frame), frame)

    def _title_of_block(self, begin: Span, frame: int) -> str:
        """It names its call, and its column too if it lies in a block of the same line."""
        around, box = [], self.innermost.get(frame)
        while box and box.frame == frame:
            around.append(box)
            box = box.parent
        call = "".join(f" of {each.title}" for each in around if each.is_call)
        title = f"Block at line {begin.line}"
        if any(each.title == title + call for each in around):
            title += f", column {begin.column}"
        return title + call

    def open_call(self, entry: Entry) -> Box:
        routine, call, frame = entry.site.routine, entry.site.call, entry.frame
        assert routine
        link = self._runtime.cells[frame + STATIC_LINK] if routine.level else 0
        box = self._open(title_of(entry), self.home_of(routine.span, link), frame)
        box.is_call = True
        for formal in routine.formals:
            self._add_formal(box, formal, routine.span)
        for row, argument in zip(box.rows, call.arguments if call else (), strict=False):
            if (
                row.actual is not None
                and argument.formal.passing is not Passing.REFERENCE
                and passed_on(actual := argument.actual)
            ):
                written = actual.value if isinstance(actual, ir.Thunk) else actual
                assert not isinstance(written, ir.Reach | ir.Found)
                row.passed_on = text_of_actual(written.span) if self._shows(written.span) else None
        for formal in (each for each in routine.formals if each.passing is Passing.NEED):
            assert formal.type
            address = frame + formal.offset + PASSED_VALUE
            self._add_variable(
                box, formal.name, formal.type, address, routine.span
            ).is_result = True
        if routine.type:
            row = self._add_variable(box, routine.name, routine.type, frame + RESULT, routine.span)
            row.is_result = True
        return box

    def declare(self, box: Box, outline: ir.Outline) -> None:
        box.homes = outline.homes
        for each in outline.variables:
            address = each.slot.offset + (box.frame if each.slot.level else 0)
            if isinstance(each, ir.Variable):
                self._add_variable(box, each.span.name, each.type, address, each.span)
            else:
                descriptor = self._runtime.cells[address]
                if each.is_own:
                    self._follow_new_bounds(descriptor, each)
                self._add_array(box, each.span.name, each.type, descriptor, each.span)
            box.rows[-1].is_own = each.slot in outline.own

    def close(self, box: Box) -> None:
        if box.parent and box.parent.frame == box.frame:
            self.innermost[box.frame] = box.parent
        else:
            del self.innermost[box.frame]
        for row in box.rows:
            self._forget(row)

    def _open(self, title: str, parent: Box | None, frame: int) -> Box:
        box = self.innermost[frame] = Box(title, parent, frame)
        return box

    def _forget(self, row: Row) -> None:
        for cell in self._cells.pop(row, ()):
            self._memory.forget(cell)
        if descriptor := self._descriptors.pop(row, None):
            self._arrays[descriptor] = [it for it in self._arrays[descriptor] if it.row is not row]

    def _add_row(self, box: Box, name: str, type: str, declaration: Span) -> Row:
        type = type if declaration.dialect.spelling.ignores_case else type.lower()
        box.rows.append(Row(name, type, self._recording.count()))
        return box.rows[-1]

    def _add_variable(self, box: Box, name: str, type: Type, address: int, span: Span) -> Row:
        row = self._add_row(box, name, type_name(type, span.dialect), span)
        cells = self._runtime.cells
        where = place_of_variable(cells, type, address)
        cell = self._memory.watch(name, box, type, where, span.dialect)
        self._cells[row].append(cell)
        row.history = cell.history
        return row

    def _add_array(self, box: Box, name: str, type: Type, descriptor: int, span: Span) -> None:
        row = self._add_row(box, name, f"{type_name(type, span.dialect)} ARRAY", span)
        view, dialect = ArrayView(self._runtime, type, descriptor), span.dialect
        *outer, last = [range(lower, lower + extent) for lower, extent in view.extents]
        columns = last[: _MOST_COLUMNS if outer else MOST_ELEMENTS]
        heads = product(*[each[:MOST_ELEMENTS] for each in outer])
        lines = [*islice(heads, MOST_ELEMENTS // len(columns))] if columns else []

        def watched(subscripts: tuple[int, ...]) -> Cell:
            element = dialect.subscripted(name, ",".join(map(str, subscripts)))
            return self._memory.watch(element, box, type, view.address(subscripts), dialect)

        cells = [[watched((*line, column)) for column in columns] for line in lines]
        self._cells[row] = [cell for line in cells for cell in line]
        row.grid = Grid(
            dialect.subscripted("", view.bounds),
            [",".join(map(str, line)) for line in lines],
            [*map(str, columns)],
            [[cell.history for cell in line] for line in cells],
            len(view) - len(self._cells[row]),
        )
        self._descriptors[row] = descriptor
        self._arrays[descriptor].append(_ShownArray(box, row, view))

    def _follow_new_bounds(self, descriptor: int, array: ir.Array) -> None:
        """An own array that gets new bounds has them in every box that shows it."""
        extents = ArrayView(self._runtime, array.type, descriptor).extents
        for box, row, view in [*self._arrays[descriptor]]:
            if view.extents != extents:
                row.until = self._recording.count()
                self._forget(row)
                self._add_array(box, row.name, array.type, descriptor, array.span)
                box.rows[-1].is_own = True

    def _add_found(self, box: Box, formal: ir.Formal, heading: Span) -> bool:
        """A parameter by reference shows its temporary, or names its variable if that is shown."""
        assert formal.type
        cells, own = self._runtime.cells, box.frame + formal.offset
        locate = self._runtime.numbered[cells[own]].locator
        address = locate and locate(cells[own + 1])
        if address == own + FOUND_TEMPORARY:
            self._add_variable(box, formal.name, formal.type, address, heading)
        elif cell := self._memory.cell_at(address):
            row = self._add_row(box, formal.name, type_name(formal.type, heading.dialect), heading)
            row.actual, row.home = cell.name, cell.box
        return bool(box.rows) and box.rows[-1].name == formal.name

    def _add_formal(self, box: Box, formal: ir.Formal, heading: Span) -> None:
        address, cells = box.frame + formal.offset, self._runtime.cells
        if formal.kind is Kind.SIMPLE and formal.by_value and formal.type:
            self._add_variable(box, formal.name, formal.type, address, heading)
            return
        if formal.passing is Passing.VALUE_RESULT and formal.type:
            self._add_variable(box, formal.name, formal.type, address + PASSED_VALUE, heading)
            return
        if formal.passing is Passing.REFERENCE and self._add_found(box, formal, heading):
            return
        owners = self._arrays[cells[address]] if formal.kind is Kind.ARRAY else []
        if formal.kind is Kind.ARRAY and formal.type and not owners:
            self._add_array(box, formal.name, formal.type, cells[address], heading)
            return
        words = [type_name(formal.type, heading.dialect)] if formal.type else []
        words += [formal.kind.value.upper()] * (formal.kind is not Kind.SIMPLE)
        row = self._add_row(box, formal.name, " ".join(words), heading)
        if formal.kind is Kind.ARRAY:
            row.actual, row.home = (owners[-1].row.name, owners[-1].box) if owners else ("", None)
        else:
            actual = actual_at(address, formal.kind, self._runtime, self._shows)
            row.actual, row.home = actual.text, actual.place and self.innermost.get(actual.frame)
            if actual.place and actual.is_declared:
                row.home = self.home_of(actual.place, actual.frame)
            self.parameters[address] = box, row
