"""A WRITE that edits. Its values are filled into the template that `lessons` has for its list."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.checked.traversal import nodes_within
from nualgol.evaluator.transput.planned import EditedWrite, Medium
from nualgol.native.border import control, values
from nualgol.native.border.support import support
from nualgol.native.builder import INT, PAIR, Characters, Function, Local, Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.rules import places, strings
from nualgol.native.text import codes, templates
from nualgol.native.text.buffers import (
    MOST_RECORDED_WORDS,
    MOST_RECORDS,
    RECORD_WORDS,
    index_of,
)
from nualgol.native.transfers import lessons, lists, ports, writes
from nualgol.values.types import STRING
from univac1108.core import CELL_BYTES
from univac1108.fieldata import PER_WORD

if TYPE_CHECKING:
    from nualgol.native.module import Module

_KEY_FACTOR = 1_000_003


class Writing(writes.Writing):
    site: lessons.Site

    def __init__(self, statement: EditedWrite, to: Emitter) -> None:
        super().__init__(lessons.Site(statement, to.bridge), to)
        self._statement, access = statement, self.access
        is_in_core = statement.medium.is_in_core
        self._column = to.code.operand(0) if is_in_core else access.port[ports.COLUMN]
        self._key = to.local(access.address)
        for each in (self._column, access.number, *access.sizes):
            self._key.set(self._add_to_key(each))
        self._render = templates.flow if statement.flows_within else templates.fill

    def record_all(self) -> None:
        self.to.control[control.RENDER] = self.to.module.address(self.code, self._render)
        lists.each_value(self._statement.items, self._record, self.to)

    def _add_to_key(self, number: Operand | int) -> Operand:
        return self._key.get() * _KEY_FACTOR + number

    def _template_for(self, key: Operand) -> Operand:
        """Its address, or 0."""
        table = Words(self.code, self.site.templates.buffer_info()[0])
        at = (key & (lessons.TEMPLATES - 1)) * 2
        return table[at].equals(key).choose(table[at + 1], 0)

    def _may_see_its_lines(self, item: Any) -> bool:
        """Whether the item's value may depend on the string or block that is being written."""
        if self._statement.medium is Medium.BLOCK:
            parts = item.subscripts if isinstance(item, ir.Cell) else (item,)
            counters = [
                it.variable
                for it in nodes_within(*self._statement.items)
                if isinstance(it, ir.ForClause)
            ]
            slots = {it.slot for it in counters if isinstance(it, ir.Variable)}
            return not lists.is_quiet(item) or any(
                isinstance(it, ir.Cell) or (isinstance(it, ir.Variable) and it.slot not in slots)
                for it in nodes_within(*parts)
                if it is not item
            )
        return self._statement.medium is Medium.STRING and (
            not lists.is_quiet(item)
            or any(
                isinstance(it, ir.Place | ir.Array) and it.type is STRING
                for it in nodes_within(item)
            )
        )

    def _record(self, item: Any, element: Operand | None) -> None:
        to = self.to
        with self.computing_a_value():
            if self._may_see_its_lines(item):
                key = self._add_to_key(-1)
                with self.code.when(self._template_for(key).equals(0), rarely=True):
                    to.hand_over(to.bridge.request(self.site.learn_if_silent), key, self._column)
            if item.type is STRING:
                element = element or strings.text(item, to)
            elif isinstance(item, ir.Variable | ir.Cell | ir.Element):
                target = places.target(item, to)
                element = target.address
                if self._statement.checks_values:
                    places.check_that_it_is_set(target)
            elif not element:
                self._put(item, values.to_cells(item.type, to.value(item)))
                return
        if item.type is STRING:
            self._record_string(item, element)
            return
        is_in_the_block = self.code.operand(0).differs(0)
        if self._statement.medium is Medium.BLOCK:
            characters = strings.of_words(element, WORDS[item.type], to)
            is_in_the_block = strings.overlap(characters, self.access.place)
        with self.unless_from_the_core(is_in_the_block, item, element, WORDS[item.type]):
            self._put(item, [to.core[element + word] for word in range(WORDS[item.type])])

    def _record_string(self, item: Any, string: Operand) -> None:
        """It is copied, since a later item may change it."""
        to, words = self.to, self.to.control
        if isinstance(item, ir.Constant):
            self._put(item, [string.first, string.second])
            return
        size = strings.words_for(string.second)
        is_long = size > MOST_RECORDED_WORDS
        with self.unless_from_the_core(is_long, item, string.first, string.second):
            is_full = words[control.RECORDED_WORDS] + size > MOST_RECORDED_WORDS
            self.spill_if(is_full | (words[control.RECORDS] >= MOST_RECORDS))
            first = words[control.RECORDED_WORDS]
            start = first + to.bridge.buffers.recorded_words.buffer_info()[0] // CELL_BYTES
            with self.code.counting(size) as index:
                word = to.module.call(self.code, strings.word_at, string, index * PER_WORD)
                Words(self.code, 0)[start + index] = word
            words[control.RECORDED_WORDS] = first + size
            self._key.set(self._add_to_key(string.second))
            self._put(item, [start * PER_WORD, string.second])

    def _put(self, item: Any, cells: Sequence[Operand]) -> None:
        words, number = self.to.control, self.site.items.index(item)
        records = Words(self.code, self.to.bridge.buffers.records.buffer_info()[0])
        words[control.VALUE_IS_DUE] = 0
        self.spill_if(words[control.RECORDS] >= MOST_RECORDS)
        count = words[control.RECORDS]
        for offset, each in enumerate([self.code.operand(number), *cells]):
            records[count * RECORD_WORDS + offset] = each
        words[control.RECORDS] = count + 1
        self._key.set(self._add_to_key(number))

    def finish_by_host(self) -> None:
        self.to.hand_over(self.to.bridge.request(self.site.finish), self._key.get(), self._column)

    def deliver(self, unusual: str) -> None:
        code, to, access, medium = self.code, self.to, self.access, self._statement.medium
        template = self._template_for(self._key.get())
        code.escape_if(template.equals(0), unusual)
        size = to.module.call(code, self._render, template, 0, self._statement.flows_within)
        code.escape_if(size < 0, unusual)
        text = code.operand(index_of(to.bridge.buffers.rendered))
        if medium is Medium.STRING:
            to.module.call(code, codes.store, access.place, text, size - 1)
        elif medium is Medium.BLOCK:
            is_done = to.module.call(code, _store_lines, access.place, access.number, text, size)
            code.escape_if(is_done.equals(0), unusual)
            to.registers.reload()
        else:
            end = access.port[ports.TEXT_END]
            code.escape_if(end + size > access.port[ports.TEXT_LIMIT], unusual)
            Characters(code).copy(text, end, size)
            access.port[ports.TEXT_END] = end + size
            column = Words(code, template)[templates.LAST_LINE]
            is_same_line = column.equals(Words(code, template)[templates.LENGTH])
            access.port[ports.COLUMN] = is_same_line.choose(self._column + column, column)


@support(INT, PAIR, INT, INT, INT, attributes="")
def _store_lines(code: Function, module: "Module") -> None:
    """Put lines of one length into a block, and say whether there was room."""
    block, length, text, size = code.parameters
    room = strings.words_for(length) * PER_WORD
    used, line = Local(code, INT, 0), Local(code, INT, text)
    with code.repeating(lambda: line.get() < text + size):
        with code.when(used.get() + room > block.second):
            code.give(code.operand(0))
        end, target = module.call(code, codes.line_end, line.get()), block.first + used.get()
        module.call(code, codes.store, code.pair(target, room), line.get(), end - line.get())
        used.set(used.get() + room)
        line.set(end + 1)
    code.give(code.operand(1))
