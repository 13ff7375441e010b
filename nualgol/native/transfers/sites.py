"""How a statement gets to its device: it evaluates its operands, and finds a port that is ready."""

from array import array
from functools import cache, partial
from typing import NamedTuple, cast

from attrs import frozen

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.checked.traversal import leaves
from nualgol.diagnostics.source import Span
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.transput.planned import Choice, Medium, Operands, Planned
from nualgol.native.border import control
from nualgol.native.border.bridge import Bridge
from nualgol.native.builder import Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.rules import cells, places, strings
from nualgol.native.transfers import lists, ports
from nualgol.native.transfers.ports import Ports
from nualgol.values.types import INTEGER, STRING, Type
from univac1108 import fieldata, word
from univac1108.fieldata import PER_WORD

_CHOICES = 13
"""That a site remembers. Neither units that count up nor names that differ in a letter clash."""
_MISS, _PATIENCE, _PAUSE = 3, 100, 2000
"""Each use of a site earns it a point, and each that needs the evaluator costs it some. When it has
run out of patience, it goes straight to the evaluator for a while, which is quicker than trying."""
_KEY, _SECOND_KEY, _PORT, _USER, _ENTRY_WORDS = range(5)


def can_choose(statement: Planned) -> bool:
    """Whether native code can evaluate the operands. The host may find the place again."""
    choice, _, place = statement.operands
    if choice and choice.type is STRING and strings.parameters_in(choice) is None:
        return False
    if statement.medium is Medium.STRING and place:
        is_held = isinstance(place, ir.Place) or statement.reads
        is_held = is_held and place.type is STRING and strings.parameters_in(place) is not None
        return is_held and lists.is_quiet(place)
    return not place or (isinstance(place, ir.Variable | ir.Cell) and lists.is_quiet(place))


def parameters_needed(statement: Planned) -> list[tuple[ir.NameParameter, int]]:
    """The name parameters that must have entries, each with its column."""
    choice, _, place = statement.operands
    needs = []
    for node in filter(None, (choice, place, *leaves(statement.items))):
        if node in (choice, place):
            is_a_place = node is place and not statement.reads
        else:
            is_a_place = statement.reads or statement.medium.holds_words
        if isinstance(node, ir.Expression) and node.type is STRING:
            columns = (control.VALUE, *[control.PLACE] * is_a_place)
            needs += [
                (it, column) for it in strings.parameters_in(node) or () for column in columns
            ]
        elif isinstance(node, ir.NameParameter) and is_a_place:
            needs.append((node, control.PLACE))
    return needs


class Site:
    """One statement, with the ports that it has used."""

    def __init__(self, statement: Planned, bridge: Bridge) -> None:
        self.statement, self.bridge = statement, bridge
        self.ports: Ports = bridge.shared(Ports)
        self.table = array("q", [0, 0, self.ports.never_ready.address, 0] * _CHOICES)
        self.points = array("q", [_PATIENCE])
        self._users: dict[Choice, int] = {}
        bridge.kept.append(self)

    def choice_of(self, key: int, second: int) -> Choice:
        match self.statement.operands.choice:
            case None:
                return None
            case ir.Constant(value=bytes() as name):
                return name
            case choice:
                return key if choice.type is INTEGER else fieldata.unpack((key, second))

    def miss(self) -> None:
        if self.points[0] >= 0:
            self.points[0] = min(self.points[0], _PATIENCE) - _MISS
            self.points[0] -= _PAUSE * (self.points[0] < 0)

    def take_sizes(self) -> tuple[int, ...]:
        words = self.bridge.control[control.SIZES : control.SIZES + len(self.statement.sizes)]
        self.statement.known_sizes = sizes = (*words,)
        return sizes

    def keys_sent(self) -> tuple[int, int]:
        return self.bridge.control[control.OPERANDS], self.bridge.control[control.OPERANDS + 2]

    def make_ready(self, key: int, second: int) -> bool:
        statement, choice = self.statement, self.choice_of(key, second)
        if (device := statement.device(choice)) is None:
            return False
        if choice not in self._users:
            self.ports.users.append((partial(statement.note_use, choice), statement.span))
            self._users[choice] = len(self.ports.users)
        statement.note_use(choice)
        port, at = self.ports.of(device, statement), (key + second) % _CHOICES * _ENTRY_WORDS
        self.table[at : at + _ENTRY_WORDS] = array(
            "q", [key, second, port.address, self._users[choice]]
        )
        self.bridge.buffers.select(port.selection)
        return bool(port.words[ports.READY])


@frozen(eq=False)
class _Name:
    """Stands for the name of a file, which native code has evaluated."""

    type: Type
    span: Span
    site: Site


@prepares(_Name)
def _name(node: _Name, at: Preparer) -> Code:
    return lambda frame: node.site.choice_of(*node.site.keys_sent())


class Access(NamedTuple):
    """A statement's operands as native code has evaluated them, and its port."""

    site: Site
    keys: tuple[Operand, Operand]
    number: Operand
    place: Operand
    """As a string is held."""
    address: Operand
    port: Words
    sizes: list[Operand]
    by_host: str
    """The block in which the evaluator does the whole statement."""


def _keys(choice: ir.Expression | None, to: Emitter) -> tuple[Operand, Operand]:
    """A number, or the characters of a name that count."""
    zero = to.code.operand(0)
    if choice and choice.type is INTEGER:
        return to.value(choice), zero
    if not choice or isinstance(choice, ir.Constant):
        return zero, zero
    name = strings.text(choice, to)
    first, second = (to.module.call(to.code, strings.word_at, name, it) for it in (0, PER_WORD))
    return first & word.MASK, second & word.MASK


def _place(place: ir.Expression | None, to: Emitter) -> Operand:
    if not place or place.type is STRING:
        return strings.text(place, to) if place else to.code.pair(0)
    if isinstance(place, ir.Cell):
        address, room = cells.words_from(place, to)
    else:
        assert isinstance(place, ir.Variable)
        address, room = places.target(place, to).address, to.code.operand(WORDS[place.type])
    return strings.of_words(address, room, to)


def choose(site: Site, done: str, to: Emitter) -> Access:
    """Write the start of a statement. If the evaluator has to do it, that then goes to `done`."""
    code, statement, operands = to.code, site.statement, site.statement.operands
    key, second = _keys(operands.choice, to)
    number = to.value(operands.number) if operands.number else code.operand(0)
    place = _place(operands.place, to)

    @cache
    def whole() -> Code:
        choice, given = operands.choice, operands.number
        if choice and choice.type is INTEGER:
            choice = to.computed(choice)[0]
        elif choice:
            choice = cast(ir.Expression, _Name(STRING, choice.span, site))
        known = Operands(choice, given and to.computed(given, given, given)[2], operands.place)
        run = to.at.code(statement.with_operands(known))

        def missing(frame: int) -> object:
            site.miss()
            return run(frame)

        return missing

    def make_ready(frame: int) -> tuple[int, int]:
        return site.make_ready(*site.keys_sent()), 0

    with code.aside(by_host := code.label()):
        to.hand_over(to.request(whole), key, second, number)
        code.jump(done)
    points = Words(code, site.points.buffer_info()[0])
    earned = points[0] + 1
    points[0] = earned.equals(0).choose(_PATIENCE, earned)
    is_within_a_list = to.control[control.WRITE].differs(0)
    code.escape_if(is_within_a_list | (earned < 0), by_host)
    table, rest = Words(code, site.table.buffer_info()[0]), (key + second) % _CHOICES
    at = (rest < 0).choose(rest + _CHOICES, rest) * _ENTRY_WORDS
    is_known = table[at + _KEY].equals(key) & table[at + _SECOND_KEY].equals(second)
    is_ready = is_known & Words(code, table[at + _PORT])[ports.READY].differs(0)
    with code.when(~is_ready, rarely=True):
        made = to.ask(site.bridge.request(make_ready), key, second)
        code.escape_if(made.first.equals(0), by_host)
    port = Words(code, address := table[at + _PORT])
    if operands.number:
        is_proper = (number - port[ports.LEAST]).below_unsigned(port[ports.SPREAD])
        code.escape_if(~is_proper, by_host)
    port[ports.USER] = table[at + _USER]
    sizes = [to.value(each) for each in statement.sizes]
    for index, size in enumerate(sizes, control.SIZES):
        to.control[index] = size
    if statement.reads:
        by_host = lists.putting_back(statement, by_host, to)
    return Access(site, (key, second), number, place, address, port, sizes, by_host)
