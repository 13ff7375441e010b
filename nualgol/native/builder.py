"""Writes LLVM functions as text, from Python operators.

llvmlite.ir does this too, but importing it and building with it would take longer than LLVM does.
"""

import struct
from array import array
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import count
from typing import TypeAlias

INT, WIDE, FLOAT, FLAG, POINTER, VOID = "i64", "i128", "double", "i1", "ptr", "void"
PAIR = "{i64, i64}"
CHECKED = "{i64, i1}"

_CHARACTER = "i32"
_ALWAYS = 'nounwind "no-stack-arg-probe"'
"""All of the native stack is mapped, so Windows needs no probing of a large frame."""
_RARELY = '!{!"branch_weights", i32 1, i32 100000}'

Given: TypeAlias = "Operand | int | float"


def bits_of(number: float) -> int:
    bits: int = struct.unpack("q", struct.pack("d", number))[0]
    return bits


def float_of(bits: int) -> float:
    number: float = struct.unpack("d", struct.pack("q", bits))[0]
    return number


class Operand:
    """Integers are signed, unless a method's name says otherwise."""

    __slots__ = ("code", "name", "type")

    def __init__(self, code: "Function", type: str, name: str) -> None:
        self.code = code
        self.type = type
        self.name = name

    def __str__(self) -> str:
        return f"{self.type} {self.name}"

    def _with(
        self, other: Given, of_integers: str, of_floats: str = "", type: str = ""
    ) -> "Operand":
        operation = of_floats if self.type == FLOAT else of_integers
        other = self.code.operand(other, self.type)
        return self.code.compute(type or self.type, f"{operation} {self}, {other.name}")

    def __add__(self, other: Given) -> "Operand":
        return self._with(other, "add", "fadd")

    def __sub__(self, other: Given) -> "Operand":
        return self._with(other, "sub", "fsub")

    def __neg__(self) -> "Operand":
        """A float zero keeps its plus sign."""
        return self.code.operand(0, self.type) - self

    def __mul__(self, other: Given) -> "Operand":
        return self._with(other, "mul", "fmul")

    def __truediv__(self, other: Given) -> "Operand":
        return self._with(other, "sdiv", "fdiv")

    def __mod__(self, other: Given) -> "Operand":
        """With the sign of the dividend."""
        return self._with(other, "srem")

    def __and__(self, other: Given) -> "Operand":
        return self._with(other, "and")

    def __or__(self, other: Given) -> "Operand":
        return self._with(other, "or")

    def __xor__(self, other: Given) -> "Operand":
        return self._with(other, "xor")

    def __invert__(self) -> "Operand":
        return self ^ -1

    def __lshift__(self, other: Given) -> "Operand":
        return self._with(other, "shl")

    def __rshift__(self, other: Given) -> "Operand":
        return self._with(other, "ashr")

    def __lt__(self, other: Given) -> "Operand":
        return self._with(other, "icmp slt", "fcmp olt", FLAG)

    def __le__(self, other: Given) -> "Operand":
        return self._with(other, "icmp sle", "fcmp ole", FLAG)

    def __gt__(self, other: Given) -> "Operand":
        return self._with(other, "icmp sgt", "fcmp ogt", FLAG)

    def __ge__(self, other: Given) -> "Operand":
        return self._with(other, "icmp sge", "fcmp oge", FLAG)

    def equals(self, other: Given) -> "Operand":
        return self._with(other, "icmp eq", "fcmp oeq", FLAG)

    def differs(self, other: Given) -> "Operand":
        return self._with(other, "icmp ne", "fcmp une", FLAG)

    def below_unsigned(self, other: Given) -> "Operand":
        return self._with(other, "icmp ult", type=FLAG)

    def not_below_unsigned(self, other: Given) -> "Operand":
        return self._with(other, "icmp uge", type=FLAG)

    def divided_unsigned(self, other: Given) -> "Operand":
        return self._with(other, "udiv")

    def __abs__(self) -> "Operand":
        if self.type == FLOAT:
            return self.code.call(FLOAT, "@llvm.fabs.f64", self)
        return (self < 0).choose(-self, self)

    def choose(self, then: Given, otherwise: Given) -> "Operand":
        type = next((each.type for each in (then, otherwise) if isinstance(each, Operand)), INT)
        then, otherwise = self.code.operand(then, type), self.code.operand(otherwise, type)
        return self.code.compute(type, f"select {self}, {then}, {otherwise}")

    def to(self, type: str) -> "Operand":
        """The same number, cut toward zero if need be."""
        casts = {
            (FLAG, INT): "zext",
            (_CHARACTER, INT): "zext",
            (INT, _CHARACTER): "trunc",
            (INT, WIDE): "sext",
            (WIDE, INT): "trunc",
            (INT, FLOAT): "sitofp",
            (FLOAT, INT): "fptosi",
            (INT, POINTER): "inttoptr",
            (POINTER, INT): "ptrtoint",
        }
        return self.code.compute(type, f"{casts[self.type, type]} {self} to {type}")

    def bits_as(self, type: str) -> "Operand":
        return self.code.compute(type, f"bitcast {self} to {type}")

    @property
    def first(self) -> "Operand":
        return self.code.compute(INT, f"extractvalue {self}, 0")

    @property
    def second(self) -> "Operand":
        return self.code.compute(FLAG if self.type == CHECKED else INT, f"extractvalue {self}, 1")


class Local:
    """A variable of the function, which LLVM will keep in a register."""

    def __init__(self, code: "Function", type: str, first: "Given | None" = None) -> None:
        self._code = code
        self._type = type
        self._pointer = code.reserve(type)
        if first is not None:
            self.set(first)

    def get(self) -> Operand:
        return self._code.compute(self._type, f"load {self._type}, {self._pointer}")

    def set(self, value: Given) -> None:
        self._code.write(f"store {self._code.operand(value, self._type)}, {self._pointer}")


class Words:
    """64-bit words from a host address on."""

    def __init__(self, code: "Function", address: "int | Operand") -> None:
        self._code = code
        self._address = address

    def pointer(self, index: Given) -> Operand:
        index = self._code.operand(index)
        if isinstance(self._address, Operand):
            base = str(self._address.to(POINTER))
        elif self._address:
            base = f"ptr inttoptr (i64 {self._address} to ptr)"
        else:  # LLVM takes whatever is reached from address 0 to be no memory
            return (index * 8).to(POINTER)
        return self._code.compute(POINTER, f"getelementptr i64, {base}, {index}")

    def __getitem__(self, index: Given) -> Operand:
        return self._code.compute(INT, f"load i64, {self.pointer(index)}")

    def __setitem__(self, index: Given, value: Given) -> None:
        self._code.write(f"store {self._code.operand(value)}, {self.pointer(index)}")

    def freshly(self, index: Given) -> Operand:
        """For a word that another thread writes."""
        return self._code.compute(INT, f"load volatile i64, {self.pointer(index)}")

    def copy(self, source: Given, target: Given, words: Operand, of: "Words | None" = None) -> None:
        """`of` holds the source, if these words do not."""
        self._code.move((of or self).pointer(source), self.pointer(target), words * 8)

    def clear(self, start: Given, words: Given) -> None:
        code = self._code
        byte, size, no = code.operand(0, "i8"), code.operand(words) * 8, code.operand(0, FLAG)
        code.call(VOID, "@llvm.memset.p0.i64", self.pointer(start), byte, size, no)


class Characters:
    """Unicode characters from an address on, or from the host's address 0."""

    BYTES = 4

    def __init__(self, code: "Function", address: Operand | None = None) -> None:
        self._code = code
        self._start = address and address.to(POINTER)

    def _pointer(self, index: Given) -> Operand:
        index = self._code.operand(index)
        if not self._start:
            return (index * self.BYTES).to(POINTER)
        return self._code.compute(POINTER, f"getelementptr {_CHARACTER}, {self._start}, {index}")

    def __getitem__(self, index: Given) -> Operand:
        return self._code.compute(_CHARACTER, f"load {_CHARACTER}, {self._pointer(index)}").to(INT)

    def __setitem__(self, index: Given, value: Given) -> None:
        self._code.write(
            f"store {self._code.operand(value).to(_CHARACTER)}, {self._pointer(index)}"
        )

    def copy(self, source: Given, target: Given, count: Operand) -> None:
        self._code.move(self._pointer(source), self._pointer(target), count * self.BYTES)


class Table:
    """Constant words in the host's memory, one for each of a range of keys."""

    def __init__(self, keys: range, word: Callable[[int], int]) -> None:
        self._keys = keys
        self._word = word

    @cached_property
    def _words(self) -> "array[int]":
        return array("q", map(self._word, self._keys))

    def __getitem__(self, key: Operand) -> Operand:
        origin = self._words.buffer_info()[0] - 8 * self._keys.start
        pointer = Words(key.code, origin).pointer(key)
        return key.code.compute(INT, f"load i64, {pointer}, !invariant.load !{{}}")


class Function:
    """After a jump or a return, writing goes on in a block that nothing reaches."""

    def __init__(
        self, name: str, type: str, parameters: Iterable[str], attributes: str = ""
    ) -> None:
        self.parameters = [Operand(self, each, f"%p{at}") for at, each in enumerate(parameters)]
        self.declarations: set[str] = set()
        listed = ", ".join(map(str, self.parameters))
        self._head = [f"define {type} {name}({listed}) {_ALWAYS} {attributes} {{"]
        self._lines: list[str] = []
        self._lines_aside: list[str] = []
        self._names = count()
        self._is_open = True

    def text(self) -> str:
        self._close()
        return "\n".join([*self._head, *self._lines, *self._lines_aside, "}"])

    def operand(self, value: Given, type: str = INT) -> Operand:
        if isinstance(value, Operand):
            return value
        name = f"0x{bits_of(value) % (1 << 64):016X}" if type == FLOAT else str(int(value))
        return Operand(self, type, name)

    def pair(self, first: Given, second: Given = 0) -> Operand:
        half = self.compute(PAIR, f"insertvalue {PAIR} poison, {self.operand(first)}, 0")
        return self.compute(PAIR, f"insertvalue {half}, {self.operand(second)}, 1")

    def reserve(self, type: str) -> Operand:
        name = f"%v{next(self._names)}"
        self._head.append(f"{name} = alloca {type}")
        return Operand(self, POINTER, name)

    def write(self, instruction: str) -> None:
        if not self._is_open:
            self.start(self.label())
        self._lines.append(instruction)

    def compute(self, type: str, instruction: str) -> Operand:
        name = f"%v{next(self._names)}"
        self.write(instruction if type == VOID else f"{name} = {instruction}")
        return Operand(self, type, name)

    def call(
        self, type: str, callee: "str | Given", *arguments: Given, rarely: bool = False
    ) -> Operand:
        """`callee` is a name or an address."""
        operands = [self.operand(each) for each in arguments]
        if not isinstance(callee, str):
            callee = self.operand(callee).to(POINTER).name
        elif callee.startswith("@llvm."):
            self.declarations.add(f"declare {type} {callee}({', '.join(o.type for o in operands)})")
        return self.compute(
            type, f"call {type} {callee}({', '.join(map(str, operands))}){' cold' * rarely}"
        )

    def move(self, source: Operand, target: Operand, size: Operand) -> None:
        """So many bytes, from one pointer to another."""
        self.call(VOID, "@llvm.memmove.p0.p0.i64", target, source, size, self.operand(0, FLAG))

    def stack_pointer(self) -> Operand:
        return self.call(POINTER, "@llvm.stacksave.p0").to(INT)

    def label(self) -> str:
        return f"b{next(self._names)}"

    def start(self, label: str) -> None:
        """The block before it runs on into it."""
        self.jump(label)
        self._lines.append(f"{label}:")
        self._is_open = True

    def _end(self, instruction: str) -> None:
        self.write(instruction)
        self._is_open = False

    def _close(self) -> None:
        if self._is_open:
            self._end("unreachable")

    def jump(self, label: str) -> None:
        if self._is_open:
            self._end(f"br label %{label}")

    def give(self, value: Operand) -> None:
        self._end(f"ret {value}")

    def jump_if(self, condition: Operand, label: str, *, rarely: bool = False) -> None:
        onward, weights = self.label(), f", !prof {_RARELY}" * rarely
        self._end(f"br {condition}, label %{label}, label %{onward}{weights}")
        self.start(onward)

    def escape_if(self, condition: Operand, label: str) -> None:
        self.jump_if(condition, label, rarely=True)

    def switch(self, value: Operand, cases: dict[int, str], otherwise: str) -> None:
        listed = " ".join(f"i64 {number}, label %{label}" for number, label in cases.items())
        self._end(f"switch {value}, label %{otherwise} [{listed}]")

    @contextmanager
    def when(self, condition: Operand, *, rarely: bool = False) -> Iterator[None]:
        inside, after = self.label(), self.label()
        self.jump_if(condition, inside, rarely=rarely)
        self.jump(after)
        self.start(inside)
        yield
        self.start(after)

    @contextmanager
    def aside(self, label: str) -> Iterator[None]:
        """Write a block out of line, and then go on where writing had stopped."""
        lines, was_open = self._lines, self._is_open
        self._lines, self._is_open = [f"{label}:"], True
        yield
        self._close()
        self._lines_aside += self._lines
        self._lines, self._is_open = lines, was_open

    @contextmanager
    def repeating(self, condition: Callable[[], Operand]) -> Iterator[None]:
        head, done = self.label(), self.label()
        self.start(head)
        self.jump_if(~condition(), done)
        yield
        self.jump(head)
        self.start(done)

    @contextmanager
    def counting(self, limit: Given) -> Iterator[Operand]:
        """From 0 up to just below `limit`."""
        counter, head, done = Local(self, INT, 0), self.label(), self.label()
        self.start(head)
        index = counter.get()
        self.jump_if(index >= limit, done)
        yield index
        counter.set(index + 1)
        self.jump(head)
        self.start(done)
