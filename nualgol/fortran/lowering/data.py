"""DATA statements: the words that the core holds when the run starts."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import islice

from nualgol.checked import tree as ir
from nualgol.checked.layout import WORDS
from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Compile
from nualgol.fortran.lowering import expressions, variables
from nualgol.fortran.lowering.context import PAIR_WORDS, Context
from nualgol.fortran.lowering.storage import whole_constant
from nualgol.fortran.mistakes import Mistake, reported
from nualgol.fortran.syntax import tree
from nualgol.values.transfers import TRANSFERS
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, REAL2, Type, Value
from univac1108 import double, fieldata, single, word

_MOST_VALUES = 1 << 22
_SIZES: dict[tree.Declared, int] = dict([*WORDS.items(), (tree.LONG_COMPLEX, PAIR_WORDS)])


def initial_words(at: Context) -> dict[int, int]:
    """By address."""
    image: dict[int, int] = {}
    for data in at.unit.data:
        with reported(at.report):
            _fill(at, data, image)
    return image


def _fill(at: Context, data: tree.Data, image: dict[int, int]) -> None:
    targets = (each for target in data.targets for each in _targets(at, target, {}))
    counts = [whole_constant(count, at.unit) if count else 1 for count, _ in data.values]
    if not 1 <= min(counts) <= sum(counts) <= _MOST_VALUES:
        hint = f"a DATA list repeats from 1 to {_MOST_VALUES:,} values"
        raise Mistake(Compile.TOO_LARGE, data.span, hint)
    known: dict[tuple[tree.Expression, tree.Declared], list[int]] = {}
    for count, (_, constants) in zip(counts, data.values, strict=True):
        for constant in (each for _ in range(count) for each in constants):
            done = 0
            # Characters go on into the next elements.
            while not done or (isinstance(constant, tree.Words) and done < len(constant.words)):
                if not (target := next(targets, None)):
                    at.report.warning(
                        Compile.DATA_COUNT,
                        constant.span,
                        "this value, and any after it, has no variable",
                    )
                    return
                address, type = target
                if (constant, type) not in known:
                    known[constant, type] = _words(at, constant, type)
                image.update(enumerate(known[constant, type][done : done + _SIZES[type]], address))
                done += _SIZES[type]
    if any(islice(targets, 1)):
        at.report.warning(
            Compile.DATA_COUNT, data.span, "there are too few values, so the rest stays zero"
        )


def _targets(
    at: Context, node: tree.Expression, known: Mapping[str, int]
) -> Iterator[tuple[int, tree.Declared]]:
    if isinstance(node, tree.ImpliedDo):
        for inner in _rounds(at, node.control, known):
            for item in node.items:
                yield from _targets(at, item, inner)
        return
    assert isinstance(node, tree.Name | tree.Apply)
    name = node.name if isinstance(node, tree.Apply) else node
    at = at.owner(name.key)
    if name.key in at.storage.dummies or name.key in at.results:
        hint = f"{name.key} has no storage of its own for DATA"
        raise Mistake(Compile.IMPROPER_FORMAL, name.span, hint)
    variables.whole(at, name)  # refuses what is no variable
    type, (start, _) = at.unit.declared(name.key), at.static(name.key)
    if isinstance(node, tree.Apply):
        yield start + at.storage.offset_in(node, known), type
    else:
        yield from (
            (address, type)
            for address in range(start, start + at.storage.words(name.key), _SIZES[type])
        )


def _rounds(
    at: Context, control: tree.Control | None, known: Mapping[str, int]
) -> Iterator[Mapping[str, int]]:
    if control is None:
        yield known
        return
    start, limit = (whole_constant(each, at.unit, known) for each in (control.start, control.limit))
    step = whole_constant(control.step, at.unit, known) if control.step else 1
    if not step:
        raise Mistake(Compile.ZERO_STEP, control.span, "this loop would never end")
    for value in range(start, limit + (1 if step > 0 else -1), step) or [start]:
        yield {**known, control.variable.key: value}


def _words(at: Context, node: tree.Expression, type: tree.Declared) -> list[int]:
    """A number is converted to its variable's type."""
    signless = node.operands[0] if isinstance(node, tree.Operation) else node
    if isinstance(signless, tree.Words):
        mask = word.MASK * (isinstance(node, tree.Operation) and node.operator == "-")
        filling = [fieldata.BLANK_WORD if signless.characters else 0] * (
            -len(signless.words) % _SIZES[type]
        )
        return [each ^ mask for each in signless.words + filling]
    parts = signless.long_parts if isinstance(signless, tree.Literal) else None
    if not isinstance(type, Type):
        real, imaginary = parts or _exact_parts(at, signless)
        sign = -1 if isinstance(node, tree.Operation) and node.operator == "-" else 1
        return [*double.to_words(sign * real), *double.to_words(sign * imaginary)]
    is_long = parts and at.unit.has_long_complex and isinstance(node, tree.Literal)
    constant = (
        ir.Constant(COMPLEX, complex(*map(float, parts)), node.span)
        if parts and is_long
        else expressions.operand(at, node)
    )
    if not isinstance(constant, ir.Constant) or (constant.type is BOOLEAN) != (type is BOOLEAN):
        raise Mistake(Compile.IMPROPER_TYPE, node.span, f"a constant of type {type} is needed here")
    try:
        return _encoded(_converted(constant, type), type)
    except (Fault, OverflowError):
        hint = f"this is too large for its {type} variable"
        raise Mistake(Compile.ILLEGAL_NUMBER, node.span, hint) from None


def _exact_parts(at: Context, node: tree.Expression) -> tuple[Fraction, Fraction]:
    constant = expressions.operand(at, node)
    if not isinstance(constant, ir.Constant) or constant.type is BOOLEAN:
        raise Mistake(Compile.IMPROPER_TYPE, node.span, "a number is needed here")
    return Fraction(constant.value.real), Fraction(constant.value.imag)


def _converted(constant: ir.Constant, type: Type) -> Value:
    source, value = constant.type, constant.value
    if source is COMPLEX and type is not COMPLEX:
        source, value = REAL, value.real
    if source is type:
        return complex(*map(single.nearest, (value.real, value.imag))) if type is COMPLEX else value
    return int(value) if type is INTEGER else TRANSFERS[source, type](value)


def _encoded(value: Value, type: Type) -> list[int]:
    if type is REAL2:
        return [*double.to_words(value)]
    if type in (REAL, COMPLEX):
        return [single.to_word(part) for part in (value.real, value.imag)][: WORDS[type]]
    return [word.from_integer(int(value))]


def loads(image: dict[int, int]) -> list[ir.Load]:
    """One for each run of words that are not zero."""
    runs: list[tuple[int, list[int]]] = []
    for address, bits in sorted(image.items()):
        if runs and address == runs[-1][0] + len(runs[-1][1]):
            runs[-1][1].append(bits)
        elif bits:
            runs.append((address, [bits]))
    return [ir.Load(range(start, start + len(words)), words) for start, words in runs]
