"""Rewords hints for the playground, which has a menu of dialects but no command line."""

import re

from attrs import evolve

from nualgol.diagnostics.diagnostic import Diagnostic
from nualgol.diagnostics.messages import Compile

_OPTION = re.compile(r"(?<![^\s(])--[a-z][a-z-]+")
_DIALECT = re.compile(r"--dialect ([\w-]+)")
_COMMENT_OPTION = re.compile(r"--double|--columns (?:72|all)")


def for_the_page(diagnostic: Diagnostic) -> Diagnostic:
    if diagnostic.kind is Compile.OWN_OPTIONS:  # these options stand in the program itself
        return diagnostic
    return evolve(diagnostic, hint=reworded(diagnostic.hint, diagnostic.span.source.text))


def reworded(hint: str, program: str) -> str:
    """Each clause says how the page gives its option, or is left out if the page cannot."""
    return "; ".join(filter(None, (_clause(each, program) for each in hint.split("; "))))


def _clause(clause: str, program: str) -> str:
    if "nualgol: --" in clause:
        return clause
    clause = _DIALECT.sub(
        r"\1 in the Dialect menu", clause.replace("--dialect NAME", "choosing it")
    )
    # What the program itself has is being quoted, and is no option.
    if any(each not in program for each in _OPTION.findall(_COMMENT_OPTION.sub("", clause))):
        return ""
    return _COMMENT_OPTION.sub(r'an opening comment "nualgol: \g<0>"', clause)
