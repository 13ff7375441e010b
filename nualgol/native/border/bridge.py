"""The host's side of the border: entering native code, and answering its requests."""

import ctypes
import mmap
import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import partial
from typing import Generic, TypeVar, cast

from nualgol.checked import tree as ir
from nualgol.checked.layout import STACK_TOP
from nualgol.diagnostics.diagnostic import CallSite
from nualgol.diagnostics.faults import PlacedFault
from nualgol.evaluator.runtime import UNWINDING, Jump, Runtime, passing
from nualgol.host import process
from nualgol.native.border import control
from nualgol.native.text.buffers import Buffers
from univac1108 import fieldata, packing
from univac1108.core import CELL_BYTES, Core, mapped

Request = Callable[[int], tuple[int, int]]
"""Takes a frame. Any operands are in the control block."""

_TABLE_WORDS = 1 << 22
_STACK_BYTES_A_WORD = 16
_USUAL_LEAST_STACK = 1 << 27
_SMALLEST_STACK = 1 << 24
_STACK_MARGIN = 1 << 21
_DEEP_STACK = 1 << 16
_TICK_SECONDS = 0.05

_Key = TypeVar("_Key", bound=Hashable)
_Part = TypeVar("_Part")
_Word = ctypes.c_int64
_raise_again = ctypes.PYFUNCTYPE(None, _Word, _Word, _Word)(("PyErr_Restore", ctypes.pythonapi))


def address_of(buffer: memoryview | mmap.mmap) -> int:
    return ctypes.addressof(ctypes.c_char.from_buffer(buffer))


def _stack(size: int) -> mmap.mmap:
    """Smaller than asked for, if the process has a limit on its memory."""
    size = min(size, process.free_address_space() // 2)
    while size > _SMALLEST_STACK:
        with suppress(OSError):
            return mapped(size // 16 * 16)
        size //= 4
    return mapped(_SMALLEST_STACK)


def ask_for_huge_pages(memory: object) -> None:
    """They spare a large array or a deep recursion most of its page faults."""
    if isinstance(memory, mmap.mmap) and hasattr(mmap, "MADV_HUGEPAGE"):
        with suppress(OSError):
            memory.madvise(mmap.MADV_HUGEPAGE)


class Numbering(Generic[_Key]):
    """From 1 up."""

    def __init__(self) -> None:
        self._numbers: dict[_Key, int] = {}
        self._keys: list[_Key] = []

    def number(self, key: _Key) -> int:
        if key not in self._numbers:
            self._keys.append(key)
            self._numbers[key] = len(self._keys)
        return self._numbers[key]

    def __getitem__(self, number: int) -> _Key:
        return self._keys[number - 1]


class Bridge:
    def __init__(self, runtime: Runtime) -> None:
        self.runtime = runtime
        self.control = Core(control.WORDS).cells
        self._tables = Core(_TABLE_WORDS), Core(_TABLE_WORDS)
        self.slots = self._tables[0].cells
        self.has_warned = self._tables[1].cells
        """By the number of a request."""
        self.labels: Numbering[ir.Label] = Numbering()
        self.sites: Numbering[CallSite] = Numbering()
        self.requests: list[Request] = []
        self.buffers = Buffers(self.control)
        self.kept: list[object] = []
        """Whatever owns memory that native code has the address of."""
        self.nesting = 0
        self.callback = self._serve
        self._texts: dict[bytes, memoryview] = {}
        self._shared: dict[object, object] = {}
        self._pending: BaseException | None = None

        # Recursion would soon overrun the host's stack, so native code has one of its own.
        self._stack = _stack(max(_USUAL_LEAST_STACK, _STACK_BYTES_A_WORD * runtime.core.size))
        ask_for_huge_pages(self._stack)
        ask_for_huge_pages(runtime.cells.obj)
        self._limit = address_of(self._stack) + _STACK_MARGIN
        self._stack_top = address_of(self._stack) + len(self._stack) - mmap.PAGESIZE
        self.control[control.STACK_LIMIT] = self._limit
        self.control[control.NATIVE_STACK] = self._stack_top
        bottom = address_of(self._stack)
        for at, bound in enumerate((bottom + len(self._stack), bottom, bottom)):
            self.control[control.NATIVE_STACK + 1 + at] = bound
        self._is_over = threading.Event()
        self._ticker: threading.Thread | None = None
        self._is_ticking = False

    def close(self) -> None:
        self._is_over.set()
        if self._ticker and self._ticker is not threading.current_thread():
            self._ticker.join()
        self._stack.close()
        for table in self._tables:
            table.release()

    def _keep_ticking(self) -> None:
        # A forked process has the flag, but not the thread.
        if not (self._is_ticking and self._ticker and self._ticker.is_alive()):
            self._is_ticking, self._ticker = True, threading.Thread(target=self._tick, daemon=True)
            self._ticker.start()

    def _tick(self) -> None:
        """Python sees Ctrl-C only while it runs, so native code is made to call it now and then.

        The thread ends when it finds no native code running.
        """
        while not self._is_over.wait(_TICK_SECONDS):
            self._is_ticking = False  # first, so that an entry just now starts another
            if not self.nesting:
                return
            self._is_ticking = True
            self.control[control.STACK_LIMIT] = control.TICK

    def take_tick(self) -> None:
        self.control[control.STACK_LIMIT] = self._limit

    def is_stack_full(self) -> bool:
        return self.control[control.NATIVE_STACK] < self._limit

    def is_deep(self) -> bool:
        return self.control[control.NATIVE_STACK] < self._stack_top - _DEEP_STACK

    def shared(self, kind: Callable[["Bridge"], _Part]) -> _Part:
        """The one such part that all native code has, made at its first use."""
        if kind not in self._shared:
            self._shared[kind] = kind(self)
        return cast(_Part, self._shared[kind])

    def request(self, answer: Request, *, settles: bool = True) -> int:
        """Unless it `settles`, the answer must not need the devices to be up to date."""
        self.requests.append(partial(self.buffers.serving, answer) if settles else answer)
        return len(self.requests) - 1

    def characters(self, codes: bytes) -> int:
        """The host's character address of a lasting copy."""
        if codes not in self._texts:
            self._texts[codes] = memoryview(packing.cells(fieldata.pack(codes + fieldata.BLANK)))
        return address_of(self._texts[codes]) // CELL_BYTES * fieldata.PER_WORD

    def entrance(self, gate: int, entry: int) -> Callable[[int, int], ir.Label | None]:
        """`gate` is the address of the support function that changes stacks."""
        call = ctypes.CFUNCTYPE(_Word, _Word, _Word, _Word)(gate)
        cells = self.runtime.cells

        def enter(frame: int, argument: int) -> ir.Label | None:
            top = cells[STACK_TOP]
            self.nesting += 1
            try:
                self._keep_ticking()
                failed = call(entry, frame, argument)
            finally:
                self.nesting -= 1
                self.runtime.bounds.clear()
            try:
                failure = self._failure() if failed else None
            finally:
                self.buffers.settle()
            if not failure:
                return None
            if not isinstance(failure, Jump) or failure.frame != frame:
                raise failure
            cells[STACK_TOP] = top
            return failure.label

        return enter

    def _serve(self) -> None:
        words, depth = self.control, self.runtime.depth
        self.runtime.bounds.clear()
        request, frame = words[control.REQUEST], words[control.FRAME]
        try:
            result = self.requests[request](frame)
            words[control.RESULT], words[control.RESULT + 1] = result
            if self.runtime.alarm:  # the answer may have passed a limit
                words[control.STACK_LIMIT] = control.TICK
            return
        except Jump as jump:
            words[control.LABEL] = self.labels.number(jump.label)
            words[control.LABEL_FRAME] = jump.frame
        except BaseException as error:
            self._pending = error
        words[control.RESULT + 1], self.runtime.depth = control.FAILED, depth

    def _failure(self) -> BaseException:
        words = self.control
        label, runs, omitted = words[control.LABEL], words[control.RUNS], words[control.OMITTED]
        words[control.LABEL] = words[control.RUNS] = words[control.OMITTED] = 0
        error, self._pending = self._pending, None
        if words[control.EXCEPTION]:
            parts = words[control.EXCEPTION : control.RESULT].tolist()
            words[control.EXCEPTION] = 0
            _raise_again(*parts)
        if label:
            return Jump(self.labels[label], words[control.LABEL_FRAME])
        assert error is not None
        for run in range(runs if isinstance(error, UNWINDING) else 0):
            number, times = words[control.CHAIN + 2 * run : control.CHAIN + 2 * run + 2]
            site = self.sites[number]
            if omitted and run == control.MOST_RUNS // 2:
                error = passing(error, site._replace(name="", times=omitted))
            error = passing(error, site)
            if times > 1 and isinstance(error, PlacedFault):
                error = passing(error, site._replace(times=times - 1))
        return error
