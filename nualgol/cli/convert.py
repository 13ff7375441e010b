"""The command that converts a FORTRAN II deck."""

import re
from argparse import Namespace

from nualgol.cli import host_files, reporting, status
from nualgol.cli.outputs import STANDARD_OUTPUT, replace_files
from nualgol.compiler.sources import language_by_suffix, languages_by_look
from nualgol.diagnostics.source import Language, Source
from nualgol.fortran.conversion import converter, machines, punching
from nualgol.fortran.conversion.job import Job
from nualgol.host import process
from nualgol.syntax import cards, limits


def convert(options: Namespace) -> int:
    name = host_files.source_name(options.file)
    text = cards.with_plain_line_ends(host_files.read_program(options.file))
    if _is_algol(name, text):
        advice = f"to run it, write nualgol {options.file}"
        raise host_files.HostFileError(f"{name} is ALGOL, and convert takes FORTRAN II; {advice}")
    source = Source(name, text, Language.FORTRAN)
    job = Job(
        machines.MACHINES[options.machine],
        machines.LEVELS[options.level],
        (*options.tapes,),
        options.reorders_common,
        (options.integer_prefix, options.real_prefix),
        reads_all=options.columns == "all",
        is_commercial={"bcdic": True, "ebcdic": False}.get(options.input_code),
    )
    if limits.is_too_long(source, job.report):
        reporting.show(job.report.diagnostics, options)
        return status.PROGRAM_ERROR
    with process.deep_recursion():
        conversion = converter.convert(source, job)
    if not conversion.units and not job.report.diagnostics:
        raise host_files.HostFileError(f"{name} has no statements to convert")
    punched = punching.punch(conversion, job)
    diagnostics = sorted(job.report.diagnostics, key=lambda each: each.span.start)
    deck = "".join(f"{each.text}\n" for each in punched)
    if options.output_code == "bcdic":
        deck = punching.in_commercial_characters(deck)
    listing = "".join(
        f"{it}\n" for it in punching.listing(source, conversion, punched, diagnostics)
    )
    outputs = [
        (options.output or STANDARD_OUTPUT, "the converted deck", deck),
        (options.listing, "the listing", listing),
    ]
    replace_files([each for each in outputs if each[0]], deck_path=options.file)
    reporting.show(diagnostics, options)
    return status.PROGRAM_ERROR if job.report.errors else status.SUCCESS


def _is_algol(name: str, text: str) -> bool:
    """A card that starts with COMMENT is a comment in FORTRAN too, so that alone proves nothing."""
    if Language.ALGOL not in (language_by_suffix(name), *languages_by_look(text)):
        return False
    code = re.sub(r"(?im)^COMMENT.*", "", text)
    return bool(re.search(r"(?i)\A\W*B\W*E\W*G|(?:BEGIN|PROCEDURE)[^$;]*+[$;]", code))
