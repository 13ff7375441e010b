"""The command `format`."""

import codecs
import difflib
import os
import re
import sys
from argparse import Namespace
from collections.abc import Iterator

from nualgol.analysis.analysis import Analysis, analyse
from nualgol.cli import encoding, host_files, outputs, reporting, status
from nualgol.cli.host_files import STANDARD_INPUT, HostFileError
from nualgol.compiler.pipeline import Reading
from nualgol.compiler.sources import language_by_suffix, read_bytes
from nualgol.diagnostics.source import Language
from nualgol.errors import CompileError
from nualgol.formatter.formatting import formatted
from nualgol.linking.building import Builder
from nualgol.syntax import cards


def format_files(options: Namespace) -> int:
    builder = Builder(Reading(options.columns, options.dialect), (), options.libraries)
    if options.html:
        return _typeset(options, builder)
    if options.write and STANDARD_INPUT in options.files:
        raise HostFileError("--write cannot change standard input")
    worst = status.SUCCESS
    for path in _files_among(options.files):
        try:
            worst = max(worst, _format(path, options, builder))
        except CompileError as error:
            reporting.show(error.diagnostics, options)
            worst = max(worst, status.PROGRAM_ERROR)
        except HostFileError as error:
            reporting.complain(str(error))
            worst = status.USAGE
    return worst


def _files_among(paths: list[str]) -> Iterator[str]:
    """A folder stands for the ALGOL files in it, at any depth, but for those that are hidden."""
    for path in paths:
        if not os.path.isdir(path):
            yield path
        for folder, folders, names in os.walk(path):
            folders[:] = sorted(each for each in folders if not each.startswith("."))
            for name in sorted(names):
                if language_by_suffix(name) is Language.ALGOL and not name.startswith("."):
                    yield os.path.join(folder, name)


def _read(path: str, builder: Builder) -> tuple[bytes, Analysis]:
    name = host_files.source_name(path)
    with host_files.opened(path) as stream, host_files.explaining("read", path):
        data = read_bytes(stream)
        text = cards.decode(data)
    if not (analysis := analyse(text, name, builder)):
        raise HostFileError(f"{name} is left as it is, since only ALGOL can be formatted")
    return data, analysis


def _format(path: str, options: Namespace, builder: Builder) -> int:
    data, analysis = _read(path, builder)
    old, name = analysis.written, analysis.source.name
    new, warnings = formatted(
        analysis, builder, options.spelling, drops_numbers=options.drop_numbers
    )
    reporting.show(warnings, options)
    is_changed = new != old
    if options.diff:
        lines = [re.findall("[^\n]*\n|[^\n]+", each) for each in (old, new)]
        for line in difflib.unified_diff(lines[0], lines[1], name, name):
            _print(line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n")
    elif options.check:
        _print(f"{name}\n" * is_changed)
    elif not options.write:
        _print(new)
    elif is_changed:
        outputs.rewrite(path, _encoded(new, data, name))
    return (
        status.PROGRAM_ERROR if is_changed and (options.check or options.diff) else status.SUCCESS
    )


def _print(text: str) -> None:
    """As UTF-8 and with its own line ends, since a stand-in would spoil a program."""
    with host_files.explaining("write", "standard output"):
        sys.stdout.buffer.write(text.encode(errors="surrogateescape"))
        sys.stdout.buffer.flush()


def _encoded(text: str, old: bytes, name: str) -> bytes:
    """In the encoding of the old contents, or in UTF-8 if that lacks a character."""
    marks = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16-le"}
    for mark, code in {**marks, codecs.BOM_UTF16_BE: "utf-16-be"}.items():
        if old.startswith(mark):
            return mark + text.encode(code)
    old_text = cards.decode(old)
    for code in filter(None, (cards.utf16_of(old), "utf-8", "cp1252")):
        if old_text.encode(code, "replace") == old:
            fits = text.encode(code, "replace").decode(code) == text
            return text.encode(code if fits else "utf-8")
    raise HostFileError(
        f"{name} is left as it is, since some of its bytes are in no known encoding"
    )


def _typeset(options: Namespace, builder: Builder) -> int:
    from nualgol.formatter.typesetting import typeset

    pages = [each for each in options.files if each.lower().endswith((".html", ".htm"))]
    paths = [each for each in options.files if each not in pages]
    paths = [each for each in paths if each != STANDARD_INPUT] or paths
    if len(paths) != 1 or pages[1:]:
        raise HostFileError("--html takes one FILE, and perhaps one PAGE.html to write")
    try:
        page = typeset(_read(paths[0], builder)[1])
    except CompileError as error:
        reporting.show(error.diagnostics, options)
        return status.PROGRAM_ERROR
    encoding.use_utf8()
    outputs.replace_page(pages[0] if pages else outputs.STANDARD_OUTPUT, page)
    return status.SUCCESS
