"""Converts the input and output statements, and FORMAT."""

import re

from nualgol.diagnostics.messages import Compile
from nualgol.fortran import units
from nualgol.fortran.conversion import machines
from nualgol.fortran.conversion.expressions import Expressions, as_written, constant_of
from nualgol.fortran.conversion.machines import Has
from nualgol.fortran.conversion.reading import Read
from nualgol.fortran.conversion.text import Piece, Text, listed, placed, text
from nualgol.fortran.syntax import tree

_ON_A_UNIT = {
    **dict.fromkeys(("READINPUTTAPE", "RIT", "READTAPE", "READ("), "READ"),
    **dict.fromkeys(("WRITEOUTPUTTAPE", "WOT", "WRITETAPE", "WRITE("), "WRITE"),
}
_ON_A_DEVICE = {
    **dict.fromkeys(("READ", "ACCEPT", "ACCEPTTAPE"), "READ"),
    **dict.fromkeys(("PRINT", "TYPE"), "PRINT"),
    **dict.fromkeys(("PUNCH", "PUNCHTAPE"), "PUNCH"),
}
_DATA_SETS = {"READ": machines.READER, "PRINT": machines.PRINTER, "PUNCH": machines.PUNCH}
_MOTIONS = {"ENDFILE": "END FILE", "REWIND": "REWIND", "BACKSPACE": "BACKSPACE"}
ON_TAPE = {*_ON_A_UNIT, *_MOTIONS}
KINDS = {*ON_TAPE, *_ON_A_DEVICE, "READ,", "PRINT,", "PUNCH,", "READDRUM", "WRITEDRUM"}

_DRUM_WORDS = 2048
_FORMAT_PIECE = re.compile(
    r"([0-9][0-9 ]*)[Hh]|'[^']*'|[A-WYZa-wyz]?[0-9][0-9. ]*(?![0-9 ]*[Hh])|\S"
)


def converted(statement: Read, expressions: Expressions) -> Text:
    kind, job = statement.kind, expressions.at.job
    if kind in _MOTIONS:
        unit = _unit(statement.operands[0], expressions)
        # The monitor's own tapes are the reader, the printer and the punch here.
        is_device = job.level.is_the_1108 and unit[0].characters in map(str, units.DEVICES)
        return text("CONTINUE") if is_device else text(_MOTIONS[kind], " ", unit)
    items = listed(_item(each, expressions) for each in statement.items)
    verb = "READ" if kind.startswith("READ") else "WRITE"
    if kind.endswith((",", "DRUM")):
        if job.level.is_the_1108:
            return _as_it_runs(statement, verb, items, expressions)
        span = statement.written.span
        name = expressions.at.names.insert_for(
            "DRUM" if "DRUM" in kind else kind, span, integer=True
        )
        lost = (
            "the drum address is dropped"
            if "DRUM" in kind
            else "the transfer is binary, so add a FORMAT"
        )
        job.caution(span, f"give {name} the number of a data set; {lost}")
        return _with_unit(verb, [text(name)], items)
    operands = statement.operands[kind in _ON_A_UNIT :]
    format = [_format(each, expressions) for each in operands]
    if kind in _ON_A_UNIT:
        device = job.machine.units.get(constant_of(statement.operands[0]) or 0)
        if not (device and format and job.level.is_the_1108):
            return _with_unit(
                _ON_A_UNIT[kind], [_unit(statement.operands[0], expressions), *format], items
            )
        kind = device
    device = _ON_A_DEVICE[kind]
    if job.lacks(machines.H):
        verb = "READ" if device == "READ" else "WRITE"
        return _with_unit(verb, [text(str(_DATA_SETS[device])), *format], items)
    if job.level.is_the_1108:
        if kind == "TYPE" or (device == "PRINT" and Has.TYPED_PRINT in job.machine.has):
            device = "TYPE"
        elif not items:  # a lone name would be taken for a list
            number = {"READ": units.CARD_READER, "PRINT": units.PRINTER}.get(device, units.PUNCH)
            return _with_unit(
                "READ" if device == "READ" else "WRITE", [text(str(number)), *format], ()
            )
    return text(device, " ", listed([*format, *filter(None, [items])]))


def _with_unit(verb: str, controls: list[Text], items: Text) -> Text:
    return text(verb, " (", listed(controls), ")", " " * bool(items), items)


def _as_it_runs(statement: Read, verb: str, items: Text, expressions: Expressions) -> Text:
    if not statement.operands:
        return text(statement.kind[:-1], " *,", items)
    drum, address = map(expressions.value, statement.operands)
    return text(verb, " DRUM (", drum, f"-1)*{_DRUM_WORDS}+", address, ",", items)


def _unit(node: tree.Expression, expressions: Expressions) -> Text:
    job, number = expressions.at.job, constant_of(node)
    if new := dict(job.tapes).get(number or -1):
        return placed(node.span, new)
    if number in job.machine.units:
        job.caution(
            node.span, f"this number meant a device; change it, or give --replace-tape {number}=N"
        )
    return expressions.value(node)


def _format(node: tree.Expression, expressions: Expressions) -> Text:
    job = expressions.at.job
    if not isinstance(node, tree.Name):
        return as_written(node)
    if job.lacks(machines.H):
        job.caution(node.span, f"{job.level.title} takes no format from an array; write a FORMAT")
    return expressions.name(node)


def _item(node: tree.Expression, expressions: Expressions) -> Text:
    survey, job = expressions.at.survey, expressions.at.job
    if isinstance(node, tree.ImpliedDo):
        parts = [_item(each, expressions) for each in node.items]
        if node.control:
            variable, *bounds, _ = node.control
            limits = listed(expressions.value(each) for each in bounds if each)
            parts.append(text(expressions.counter(variable), "=", limits))
        return placed(node.span, "(", listed(parts), ")")
    if not isinstance(node, tree.Name | tree.Apply):
        return expressions.value(node)
    name = node.name if isinstance(node, tree.Apply) else node
    if name.key in survey.functions:
        return expressions.value(node)
    array, mode = survey.arrays.get(name.key), survey.modes.get(name.key)
    if mode == "D":
        hint = "such a number now moves whole, not by halves; change the list, FORMAT and data"
        job.caution(node.span, hint)
        if not job.level.is_the_1108:
            return expressions.unchanged(node)
        if expressions.is_low_half(node):
            expressions.refuse_a_half(node)
    # An array that is dimensioned only later stands for its first element.
    if array and isinstance(node, tree.Name) and array.span.start < node.span.start:
        if array.arguments[1:] and Has.ARRAYS_BY_ROW in job.machine.has:
            hint = (
                "this machine kept an array by rows, and it now moves by columns; write implied DOs"
            )
            job.report.warning(Compile.CHECK_CONVERSION, node.span, hint)
        return expressions.name(node)
    return expressions.element(node, always_pads=isinstance(node, tree.Name))


def format_statement(statement: Read, expressions: Expressions) -> Text:
    line, job = statement.written.line, expressions.at.job
    pieces, at, warned = [], 0, set()
    while match := _FORMAT_PIECE.search(line.text, at):
        start, at, characters = match.start(), match.end(), match[0]
        if match[1]:
            count = int(match[1].replace(" ", "")[:4])
            characters, at = f"{count}H{line.text[at : at + count].ljust(count)}", at + count
        elif characters[0] != "'":
            characters = characters.replace(" ", "").upper()
        span = line.span(start, at)
        pieces.append(Piece(characters, span.start, span.end))
        if characters[0] in _CAUTIONS and characters[0] not in warned:
            warned.add(characters[0])
            job.caution(span, _CAUTIONS[characters[0]])
    return text("FORMAT ", (*pieces,))


_CAUTIONS = {
    "A": "a word of System/360 holds four characters; check the width against the variables",
    "O": "System/360 has no octal conversion; use another, such as I or Z",
}
