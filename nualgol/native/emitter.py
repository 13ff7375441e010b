"""Turns nodes into native code, by the rule that is registered for each class of node.

A node with no rule is run by the evaluator, on the same frame.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from attrs import frozen

from nualgol.checked import tree as ir
from nualgol.checked.layout import STATIC_LINK
from nualgol.diagnostics.diagnostic import CallSite
from nualgol.diagnostics.messages import Run
from nualgol.diagnostics.source import Span
from nualgol.evaluator import thunks as evaluator_thunks
from nualgol.evaluator.preparer import Code, Preparer, prepares
from nualgol.evaluator.routines import PreparedRoutine
from nualgol.evaluator.runtime import too_deep
from nualgol.native import trailing
from nualgol.native.border import control, support, values
from nualgol.native.border.bridge import address_of
from nualgol.native.border.support import Support
from nualgol.native.builder import FLAG, INT, PAIR, Function, Given, Local, Operand, Words
from nualgol.native.registers import Registers, VariableKey
from nualgol.values.types import Type

if TYPE_CHECKING:
    from nualgol.native.module import Module

_Rule = TypeVar("_Rule", bound=Callable[[Any, "Emitter"], Any])
_RULES: dict[type, Callable[[Any, "Emitter"], Any]] = {}
_LOADED_ON_DEMAND: dict[type, str] = {
    ir.Transfer: "transfers.statements",
    ir.Service: "text.services",
}
"""The modules of the rules that most hot code never needs."""


def emits(*classes: type) -> Callable[[_Rule], _Rule]:
    def register(rule: _Rule) -> _Rule:
        _RULES.update(dict.fromkeys(classes, rule))
        return rule

    return register


@frozen(eq=False)
class Computed:
    """Stands for an operand that native code has evaluated, in a node that the host finishes."""

    type: Type
    span: Span
    words: memoryview
    index: int


@prepares(Computed)
def _computed(node: Computed, at: Preparer) -> Code:
    type, words, first = node.type, node.words, control.OPERANDS + 2 * node.index
    return lambda frame: values.from_words(type, words[first], words[first + 1])


class Landing(NamedTuple):
    """The labels that a jump can reach by a plain branch."""

    blocks: dict[ir.Label, str]
    top: Operand
    allocating_blocks: int


class KnownThunk(NamedTuple):
    """The actual of a name parameter, in a body that is written in the place of its call."""

    node: ir.Thunk
    caller: "Emitter"
    size: int


class Emitter:
    """Writes one entry."""

    def __init__(
        self, module: "Module", code: Function, at: Preparer, *, has_frame: bool = True
    ) -> None:
        self.module = module
        self.bridge = module.bridge
        self.survey = module.survey
        self.code = code
        self.at = at
        self.runtime = at.runtime
        self.core = Words(code, address_of(at.cells))
        self.control = Words(code, address_of(self.bridge.control))
        self.slots = Words(code, address_of(self.bridge.slots))
        self.frame = code.parameters[0] if at.level and has_frame else code.operand(0)
        self.link = self.core[self.frame + STATIC_LINK] if at.level > 1 else None
        """The frame of the procedure that encloses this one."""
        self.private: dict[VariableKey, Local] | None = None
        """In a procedure without a frame, its variables."""
        self.registers = Registers()
        self.landings: list[Landing] = []
        self.labels_passed: set[ir.Label] = set()
        self.allocating_blocks = 0
        self.inside: tuple[ir.Routine, ...] = ()
        """The procedures whose bodies are being written in place, around this code."""
        self.thunks: dict[ir.Slot, KnownThunk] = {}
        self._giving_up: str | None = None
        self._is_in_a_list = False
        self.on_failure = code.label()
        with code.aside(self.on_failure):
            code.give(code.pair(0, control.FAILED))

    def _called_from(self, user: "Emitter", site: CallSite) -> "Emitter":
        """A copy that writes where `user` is writing, and leaves as a call from `site` would."""
        twin = copy(self)
        twin.registers, twin.landings, twin.labels_passed = Registers(), [], set()
        twin.allocating_blocks, twin._giving_up, twin._is_in_a_list = 0, None, False
        twin.on_failure = user.failing_through(site)
        return twin

    def for_callee(
        self,
        callee: PreparedRoutine,
        site: CallSite,
        frame: Given = 0,
        link: Operand | None = None,
        thunks: dict[ir.Slot, KnownThunk] | None = None,
    ) -> "Emitter":
        """An emitter for the procedure's body, to be written here."""
        inner = self._called_from(self, site)
        inner.at, inner.frame, inner.link = callee.at, self.code.operand(frame), link
        inner.thunks, inner.private = thunks or {}, None
        inner.inside = (*self.inside, callee.routine)
        return inner

    def for_thunk(self, thunk: KnownThunk, site: CallSite) -> "Emitter":
        """An emitter for the actual parameter, to be written here but on its caller's frame."""
        outer = thunk.caller._called_from(self, site)
        # The caller's variables in registers are stale until the call is over.
        outer.registers.shapes = thunk.caller.registers.shapes
        outer.registers.reload = self.registers.reload
        return outer

    def value(self, node: object) -> Operand:
        if type(node) in _LOADED_ON_DEMAND:
            import_module(f"nualgol.native.{_LOADED_ON_DEMAND[type(node)]}")
        rule = _RULES.get(type(node))
        result: Operand = rule(node, self) if rule else self.hosted(node)
        return result

    def run(self, node: Any) -> None:
        """A statement, or an action or an allocation."""
        if not isinstance(node, ir.Block):
            trailing.pass_point(node, self)
        self.value(node)

    def frame_of(self, level: int) -> Operand:
        if level in (0, self.at.level):
            return self.frame if level else self.code.operand(0)
        frame = self.link
        assert frame
        for _ in range(self.at.level - level - 1):
            frame = self.core[frame + STATIC_LINK]
        return frame

    def address(self, slot: ir.Slot) -> Operand:
        return self.frame_of(slot.level) + slot.offset

    def either(
        self,
        condition: Operand,
        type: str,
        then: Callable[[], Given],
        otherwise: Callable[[], Given],
    ) -> Operand:
        result, other, done = Local(self.code, type), self.code.label(), self.code.label()
        self.code.jump_if(~condition, other)
        result.set(then())
        self.code.jump(done)
        self.code.start(other)
        result.set(otherwise())
        self.code.start(done)
        return result.get()

    @contextmanager
    def handling(self, handler: str) -> Iterator[None]:
        outer, self.on_failure = self.on_failure, handler
        yield
        self.on_failure = outer

    @contextmanager
    def giving_up_at(self, label: str) -> Iterator[None]:
        """Have any error lead to this block, where the host is to do the whole job again."""
        outer, self._giving_up = self._giving_up, label
        yield
        self._giving_up = outer

    @contextmanager
    def within_a_list(self) -> Iterator[None]:
        """Around a loop in a READ or WRITE, whose polls must leave the statement as it is."""
        outer, self._is_in_a_list = self._is_in_a_list, True
        yield
        self._is_in_a_list = outer

    def failing_through(self, site: CallSite | None) -> str:
        """A block that passes a failure on, adding `site` to its chain."""
        if site is None or site.span.source.is_library:
            return self.on_failure
        with self.code.aside(label := self.code.label()):
            self.module.call(self.code, support.leave_site, self.bridge.sites.number(site))
            self.code.jump(self.on_failure)
        return label

    def checked(self, result: Operand, site: CallSite | None = None) -> Operand:
        """Pass a failure on, adding `site` to its chain."""
        self.code.escape_if(result.second.equals(control.FAILED), self.failing_through(site))
        return result

    def request(
        self, prepare: Callable[[], Code], type: Type | None = None, *, settles: bool = True
    ) -> int:
        """Most requests are never made, so the closure is prepared only at the first."""
        prepared = cache(prepare)
        return self.bridge.request(
            lambda frame: values.to_words(type, prepared()(frame)), settles=settles
        )

    def _send(self, request: int, operands: Sequence[Operand]) -> Operand:
        for index, operand in enumerate(operands):
            pair, first = values.to_pair(operand), control.OPERANDS + 2 * index
            self.control[first] = pair.first
            if operand.type == PAIR:
                self.control[first + 1] = pair.second
        return self.module.call(self.code, support.ask, request, self.frame)

    def ask(self, request: int, *operands: Operand) -> Operand:
        """For a request that changes no variable."""
        return self.checked(self._send(request, operands))

    def hand_over(self, request: int, *operands: Operand) -> Operand:
        result = self.ask(request, *operands)
        self.registers.reload()
        return result

    def hosted(self, node: Any, *, settles: bool = True) -> Operand:
        type = node.type if isinstance(node, ir.Expression | ir.MachineCall) else None
        result = self.hand_over(self.request(lambda: self.at.code(node), type, settles=settles))
        return values.from_pair(type, result) if type else result

    def computed(self, *nodes: ir.Expression) -> list[Any]:
        """Stand-ins for the operands of a request."""
        words = self.bridge.control
        return [Computed(node.type, node.span, words, index) for index, node in enumerate(nodes)]

    def finished_by_host(self, node: ir.Expression, *operands: Operand) -> Operand:
        """The node's operands are stand-ins."""
        request = self.request(lambda: self.at.code(node), node.type)
        return values.from_pair(node.type, self.ask(request, *operands))

    def computed_by(
        self,
        function: Support | None,
        node: ir.Expression,
        *operands: Operand,
        given: Sequence[Operand] = (),
    ) -> Operand:
        """Try native code that may give up, and then have the host finish the node."""
        if function is None:
            return self.finished_by_host(node, *operands)
        result = Local(self.code, PAIR, self.module.call(self.code, function, *(given or operands)))
        with self.code.when(result.get().second.equals(control.FAILED), rarely=True):
            result.set(self.finished_by_host(node, *operands))
        return result.get()

    def let_host_warn(self, kind: Run, node: ir.Expression, *operands: Operand) -> None:
        """Have the host compute the node, until the run has had its one warning of this kind."""
        prepared, flags = cache(lambda: self.at.code(node)), self.bridge.has_warned

        def compute(frame: int) -> tuple[int, int]:
            prepared()(frame)
            flags[request] = self.runtime.has_warned_of(kind)
            return 0, 0

        request = self.bridge.request(compute)
        with self.code.when(Words(self.code, address_of(flags))[request].equals(0)):
            self.ask(request, *operands)

    def trouble(self, prepare: Callable[[], Code], *operands: Operand) -> str:
        """A block in which the host meets the same error, and so words it the same."""

        def fail(frame: int) -> tuple[int, int]:
            prepare()(frame)
            raise AssertionError("native code met an error that the evaluator does not")

        if self._giving_up:
            return self._giving_up
        label = self.code.label()
        with self.code.aside(label):
            self._send(self.bridge.request(fail), operands)
            self.code.jump(self.on_failure)
        return label

    def trouble_with(self, node: object, *operands: Operand) -> str:
        return self.trouble(lambda: self.at.code(node), *operands)

    def poll(self, span: Span) -> None:
        bridge, runtime = self.bridge, self.runtime

        def look(frame: int) -> tuple[int, int]:
            bridge.take_tick()
            runtime.poll(span)
            return 0, 0

        is_due = self.control.freshly(control.STACK_LIMIT).equals(control.TICK)
        with self.code.when(is_due, rarely=True):
            self.ask(bridge.request(look, settles=not self._is_in_a_list))

    def check_call(self, site: CallSite, words: int = 0, frame: Operand | None = None) -> None:
        """Poll, and see that there is room for a frame of this size and for the native stack."""
        bridge, runtime = self.bridge, self.runtime

        def look(caller: int) -> tuple[int, int]:
            bridge.take_tick()
            runtime.check_call(words, site.span, site.name)
            if bridge.is_stack_full():
                raise too_deep(site.span)
            return 0, 0

        is_due = self.code.stack_pointer().below_unsigned(self.control.freshly(control.STACK_LIMIT))
        if frame:
            is_due |= frame > runtime.stack_end - words
        with self.code.when(is_due, rarely=True):
            self.ask(bridge.request(look))

    def call_slot(
        self, slot: Given, frame: Operand, site: CallSite | None = None, argument: Given = 0
    ) -> Operand:
        entry = self.slots[slot]
        entry = entry.equals(0).choose(self.module.address(self.code, support.missing_entry), entry)
        return self._returned(self.code.call(PAIR, entry, frame, argument, slot), site)

    def call_parameter(self, slot: ir.Slot, site: CallSite) -> Operand:
        """One that stands for a label."""
        reference = self.address(slot)
        self.check_call(site)
        return self.call_slot(self.slot_of(reference), self.core[reference + 1], site)

    def use_parameter(self, node: ir.NameParameter, column: int = control.VALUE) -> Operand:
        reference = self.address(node.slot)
        frame, site = self.core[reference + 1], evaluator_thunks.site_of(node)
        self.check_call(site)
        with trailing.under_way(node, frame, self, self.core[reference]):
            return self.call_slot(self.slot_of(reference, column), frame, site)

    def call_unit(self, subject: object, frame: Operand, site: CallSite | None = None) -> Operand:
        slot, entry = self.module.entry_for(subject, self.at)
        if entry is None:
            return self.call_slot(slot, frame, site)
        return self._returned(self.code.call(PAIR, entry, frame, 0, 0), site)

    def _returned(self, result: Operand, site: CallSite | None) -> Operand:
        self.checked(result, site)
        self.registers.reload()
        return result

    def slot_of(self, reference: Operand, column: int = control.VALUE) -> Operand:
        """`reference` is the address of a name parameter or the like."""
        return self.core[reference] * control.SLOTS_A_NUMBER + column

    def known_place(self, node: ir.NameParameter) -> KnownThunk | None:
        """The parameter's thunk, if that is known to be a variable or an element of its type."""
        thunk = self.thunks.get(node.slot)
        place = thunk and thunk.node.place
        is_plain = isinstance(place, ir.Variable | ir.Element) and place.type is node.type
        return thunk if is_plain else None

    def if_compiled(
        self,
        needs: Sequence[tuple[ir.NameParameter, int]],
        native: Callable[[], Operand | None],
        prepare: Callable[[], Code],
        type: Type | None,
    ) -> Operand:
        """The host does the whole job unless these columns of these parameters have entries."""
        needs = [(node, column) for node, column in needs if not self.known_place(node)]

        def as_pair() -> Operand:
            result = native()
            return values.to_pair(result) if result else self.code.pair(0)

        def prepare_and_warm() -> Code:
            run, cells = prepare(), self.at.cells
            places = [(self.at.address(node.slot), column) for node, column in needs]

            def warm(frame: int) -> Any:
                for address, column in places:
                    self.module.warm(cells[address(frame)] * control.SLOTS_A_NUMBER + column)
                return run(frame)

            return warm

        is_ready = self.code.operand(1, FLAG)
        for node, column in needs:
            is_ready &= self.slots[self.slot_of(self.address(node.slot), column)].differs(0)
        result = (
            as_pair()
            if not needs
            else self.either(
                is_ready,
                PAIR,
                as_pair,
                lambda: self.hand_over(self.request(prepare_and_warm, type)),
            )
        )
        return values.from_pair(type, result) if type else result

    def local(self, first: Given) -> Local:
        return Local(self.code, INT, first)
