"""READ from the card reader.

Native code reads from the cards that have already arrived, and counts them as taken only when the
whole statement has gone well. Otherwise the evaluator does it all again, so only a list that can be
read twice to the same effect is compiled.
"""

from array import array
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from nualgol.checked import tree as ir
from nualgol.checked.traversal import nodes_within
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.editing.plans import NoPlan, Slot
from nualgol.evaluator.transput.planned import PlannedRead
from nualgol.native.border import control, values
from nualgol.native.border.bridge import Bridge, address_of
from nualgol.native.border.support import support
from nualgol.native.builder import INT, Characters, Function, Local, Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.rules import places
from nualgol.native.survey import CALLING
from nualgol.native.text import scanning
from nualgol.native.text.buffers import Selection
from nualgol.native.transfers import lists
from nualgol.values.types import INTEGER
from univac1108.cards import COLUMNS

if TYPE_CHECKING:
    from nualgol.native.module import Module

_MOST_VALUES = 512
_SLOT_WORDS = len(Slot._fields)
_ANY_COLUMN = -1


def can_plan(statement: PlannedRead, to: Emitter) -> bool:
    leaves = [*lists.leaves(statement.items)]
    targets = [it for it in leaves if isinstance(it, ir.Variable | ir.Element | ir.Cell | ir.Array)]
    if (
        not leaves
        or len(targets) < len(leaves)
        or any(it.type not in scanning.TYPES for it in targets)
    ):
        return False
    if any(
        isinstance(it, (*CALLING, ir.Service, ir.Drawing)) for it in nodes_within(*statement.items)
    ):
        return False
    # No value that says where to read may itself be read later on.
    used: set[str] = {_name(it) for it in nodes_within(statement.unit and statement.unit[0])}

    def is_repeatable(items: Any) -> bool:
        for item in items:
            if isinstance(item, ir.Sublist):
                used.update(map(_name, nodes_within(item.clause)))
                if not is_repeatable(item.items) or (item.clause and not is_repeatable(item.items)):
                    return False
                continue
            used.update(map(_name, nodes_within(getattr(item, "subscripts", ()))))
            if _name(item) in used:
                return False
        return True

    return lists.is_plannable(statement, to) and is_repeatable(statement.items)


def _name(node: object) -> str:
    if isinstance(node, ir.Element):
        return node.array.span.name
    if isinstance(node, ir.Cell):
        return node.name.name
    return node.span.name if isinstance(node, ir.Variable | ir.Array) else ""


class _Site:
    """One statement, with what it has learnt of its format."""

    def __init__(self, statement: PlannedRead, bridge: Bridge) -> None:
        self.key = bridge.buffers.key_of(PlannedRead)
        self.slots = array("q", bytes(8 * _SLOT_WORDS * (_MOST_VALUES + 1)))
        """A width of zero is a field that is not known."""
        self.endings = array("q", [-1, 0] * (_MOST_VALUES + 1))
        """For each count of values: the further cards to take, and the column."""
        self.start = array("q", [_ANY_COLUMN])
        self._statement, self._bridge = statement, bridge
        self._tried: set[int] = set()

    def learn(self, count: int, column: int) -> None:
        """Native code has come to a stop after this many values."""
        if self._statement.separators or count in self._tried:
            return
        if not self._tried:
            self.start[0] = self._first_column = column
        self._tried.add(count)
        with suppress(NoPlan, Fault, PlacedFault):
            for known in (count, min(2 * count + 1, _MOST_VALUES)):
                *slots, ending = self._statement.slots(known, self._first_column)
                words = array("q", [word for each in slots for word in each])
                self.slots[: len(words)] = words
                self.endings[2 * known], self.endings[2 * known + 1] = ending.loads, ending.column
            # If a field's place does not depend on where the last READ stopped, none does.
            firsts = {self._statement.slots(1, each)[0] for each in (0, 1, COLUMNS)}
            self.start[0] = _ANY_COLUMN if len(firsts) == 1 else self._first_column

    def select(self) -> None:
        buffers, words = self._bridge.buffers, self._bridge.control
        cards = self._bridge.runtime.devices.card_buffer

        def begin() -> bool:
            if not (ahead := cards.look_ahead()):
                return False
            buffers.offer_input(ahead.text, ahead.next)
            words[control.CARD], words[control.CARD_END] = ahead.card
            words[control.CARDS_TAKEN], words[control.CARD_COLUMN] = 0, cards.column
            words[control.INPUT_IS_PLAIN] = ahead.is_plain
            return True

        def settle() -> None:
            cards.pass_over(words[control.CARDS_TAKEN], words[control.CARD_COLUMN])

        buffers.select(control.INPUT_KEY, Selection(self.key, cards, begin, settle))


@support(INT, INT, attributes="")
def _line_end(code: Function, module: "Module") -> None:
    words = Words(code, address_of(module.bridge.control))
    text, at = Characters(code, words[control.INPUT_TEXT]), Local(code, INT, code.parameters[0])
    with code.repeating(lambda: text[at.get()].differs(ord("\n"))):
        at.set(at.get() + 1)
    code.give(at.get())


@support(INT, INT, INT, INT, INT, attributes="")
def _field(code: Function, module: "Module") -> None:
    """Scan a field, given its edges, the card's end, and whether it is NU ALGOL's."""
    words = Words(code, address_of(module.bridge.control))
    start, edge, card_end, is_algol = code.parameters
    text, at = Characters(code, words[control.INPUT_TEXT]), Local(code, INT, start)
    limit = (edge < card_end).choose(edge, card_end)

    def skip_blanks() -> None:
        with code.repeating(
            lambda: (
                (at.get() < limit)
                & text[(at.get() < limit).choose(at.get(), card_end)].equals(ord(" "))
            )
        ):
            at.set(at.get() + 1)

    skip_blanks()
    with code.when(at.get() >= limit):
        words[control.DIGITS] = words[control.POWER] = 0
        words[control.FORM] = scanning.WHOLE
        code.give(code.operand(1))
    at.set(end := module.call(code, scanning.scan, at.get(), limit, is_algol))
    skip_blanks()
    may_stop_short = is_algol.differs(0) | words[control.FORM].equals(scanning.WITH_POINT)
    code.give((at.get().equals(limit) & (may_stop_short | end.equals(edge))).to(INT))


class _Reading:
    """Writes the code of one statement."""

    def __init__(self, statement: PlannedRead, to: Emitter) -> None:
        self.statement, self.to, self.site = statement, to, _Site(statement, to.bridge)
        self.unusual, words = to.code.label(), to.control
        self.first_column = words[control.CARD_COLUMN]
        self.card, self.card_end, self.next = (
            to.local(words[it]) for it in (control.CARD, control.CARD_END, control.INPUT_AT)
        )
        self.taken, self.count, self.at = to.local(0), to.local(0), to.local(0)

    def load(self, cards: Operand | int) -> None:
        to, code = self.to, self.to.code
        with code.counting(cards):
            start = self.next.get()
            code.escape_if(start >= to.control[control.INPUT_END], self.unusual)
            end = to.module.call(code, _line_end, start)
            if not self.statement.separators:
                code.escape_if(end - start > COLUMNS, self.unusual)
            for local, value in (
                (self.card, start),
                (self.at, start),
                (self.card_end, end),
                (self.next, end + 1),
            ):
                local.set(value)
            self.taken.set(self.taken.get() + 1)

    def free_value(self, separators: str) -> None:
        to, code, at = self.to, self.to.code, self.at
        text = Characters(code, to.control[control.INPUT_TEXT])
        with code.repeating(lambda: scanning.is_among(text[at.get()], separators + "\n")):
            at.set(at.get() + 1)
            self.load((at.get() > self.card_end.get()).to(INT))
        is_algol = int(self.statement.is_algol)
        at.set(to.module.call(code, scanning.scan, at.get(), self.card_end.get(), is_algol))
        code.escape_if(~scanning.is_among(text[at.get()], separators + "\n"), self.unusual)

    def formatted_value(self, is_integer: bool) -> None:
        to, code, words = self.to, self.to.code, self.to.control
        table = Words(code, self.site.slots.buffer_info()[0])
        loads, column, width, is_whole, decimals = (
            table[self.count.get() * _SLOT_WORDS + it] for it in range(_SLOT_WORDS)
        )
        code.escape_if(width.equals(0) | is_whole.differs(is_integer), self.unusual)
        self.load(loads)
        start, is_algol = self.card.get() + column, int(self.statement.is_algol)
        is_read = to.module.call(code, _field, start, start + width, self.card_end.get(), is_algol)
        code.escape_if(is_read.equals(0), self.unusual)
        has_point = (words[control.FORM] & scanning.WITH_POINT).differs(0)
        words[control.POWER] -= has_point.choose(0, decimals)
        self.count.set(self.count.get() + 1)

    def value(self, item: Any, address: Operand | None) -> None:
        to = self.to
        if separators := self.statement.separators:
            self.free_value(separators)
        else:
            self.formatted_value(item.type is INTEGER)
        value = scanning.value(item.type, self.unusual, to)
        if address:
            values.store(to.core, item.type, address, value)
        else:
            places.target(item, to).store(value)

    def finish(self) -> None:
        code, words, column = self.to.code, self.to.control, self.at.get() - self.card.get()
        if not self.statement.separators:
            endings = Words(code, self.site.endings.buffer_info()[0])
            loads, column = (endings[self.count.get() * 2 + each] for each in (0, 1))
            code.escape_if(loads < 0, self.unusual)
            self.load(loads)
        words[control.CARD], words[control.CARD_END] = self.card.get(), self.card_end.get()
        words[control.INPUT_AT] = self.next.get()
        words[control.CARD_COLUMN] = (
            column if self.statement.keeps_column else self.card_end.get() - self.card.get()
        )
        words[control.CARDS_TAKEN] += self.taken.get()


def emit(statement: PlannedRead, node: Any, to: Emitter) -> None:
    code, words, reading = to.code, to.control, _Reading(statement, to)
    site, unusual, done = reading.site, reading.unusual, code.label()
    to.bridge.kept.append(site)

    def whole(frame: int) -> tuple[int, int]:
        site.learn(to.bridge.control[control.OPERANDS], to.runtime.devices.card_buffer.column)
        to.at.code(node)(frame)
        site.select()
        return 0, 0

    with code.aside(unusual):
        to.hand_over(to.bridge.request(whole), reading.count.get())
        code.jump(done)
    with to.giving_up_at(unusual):
        lists.check_unit(statement, unusual, to)
        code.escape_if(words[control.INPUT_KEY].differs(site.key), unusual)
        if statement.separators:
            code.escape_if(words[control.INPUT_IS_PLAIN].equals(0), unusual)
            reading.load(1)
        else:
            start = Words(code, site.start.buffer_info()[0])[0]
            code.escape_if(
                start.differs(_ANY_COLUMN) & start.differs(reading.first_column), unusual
            )
        lists.each_value(statement.items, reading.value, to)
    # A poll within a loop of the list gives the cards back to the evaluator.
    code.escape_if(words[control.INPUT_KEY].differs(site.key), unusual)
    reading.finish()
    code.start(done)
