"""Runs each program under language/ and holds it to what its comments say.

    COMMENT prints: 1 2 3$        the next words of the output, whatever the spacing
    COMMENT line: |  1  2|$       the next line of the output, exactly
    COMMENT card: |1 2 3|$        a data card
    COMMENT error 24: TOTAL$      a diagnostic, and some words of its message or hint
    COMMENT warning: overflow$    one that has no number

A diagnostic is expected on the comment's own line, or on the next line of code if the comment
stands alone. Nothing else may be printed or reported. An .a60 file is in the Reports' dialect, and
writes `comment prints: 1;`. A .for file is FORTRAN, and writes `C prints: 1` on a card of its own.
"""

import re
from pathlib import Path

import pytest
from support import run

from nualgol.diagnostics.messages import Compile, Run

FOLDER = Path(__file__).parent / "language"
PROGRAMS = sorted(path for path in FOLDER.rglob("*.*"))
_SAYING = r"(prints|line|card|error|warning)(?: (\d+))?(?:: ([^{0}]*))?[{0}]"
IN_NU = re.compile("COMMENT " + _SAYING.format("$"))
IN_REPORT = re.compile("comment " + _SAYING.format(";"))
IN_FORTRAN = re.compile("(?m)^C " + _SAYING.format("\n"))


def expectations(text):
    lines = text.split("\n")
    saying = next((each for each in (IN_NU, IN_REPORT) if each.search(text)), IN_FORTRAN)
    for match in saying.finditer(text):
        line = text.count("\n", 0, match.start())
        while match[1] in ("error", "warning") and re.match(r"(?i)\s*COMMENT|C ", lines[line]):
            line += 1
        yield match[1], match[2] and int(match[2]), match[3] or "", line + 1


def split(text):
    """Free format puts no blank between a number and a string or a 12-column number after it."""
    return re.sub(r"(?<=\d)(?=[-A-Z])", " ", text).split()


def outcome_of(path, engine):
    text = path.read_text("utf-8")
    cards = [detail[1:-1] for kind, _, detail, _ in expectations(text) if kind == "card"]
    dialect = "report" if path.suffix == ".a60" else "nu"
    options = {"name": path.name, "dialect": dialect, "core_words": 1 << 23, "engine": engine}
    return run(text, cards, columns="all", **options)


@pytest.mark.parametrize("engine", ["walk", "native", "hasty"])
@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: str(path.relative_to(FOLDER)))
def test_program(path, engine):
    expected = list(expectations(path.read_text("utf-8")))
    assert expected, "the program expects nothing"
    output, diagnostics = outcome_of(path, engine)

    wanted = [each for each in expected if each[0] in ("error", "warning")]
    wanted.sort(key=lambda each: each[3])
    diagnostics.sort(key=lambda each: each.span.line)
    assert [(each.severity.value, each.number, each.span.line) for each in diagnostics] == [
        (kind, number, line) for kind, number, _, line in wanted
    ]
    for diagnostic, (_, _, words, _) in zip(diagnostics, wanted, strict=True):
        assert words in f"{diagnostic.message}: {diagnostic.hint}"

    lines = [detail[1:-1] for kind, _, detail, _ in expected if kind == "line"]
    words = [word for kind, _, detail, _ in expected if kind == "prints" for word in split(detail)]
    if lines:
        assert not words, "a program expects either lines or words"
        assert output.replace("\f", "<page>").split("\n") == [*lines, ""]
    else:
        assert split(output) == words


@pytest.mark.parametrize(("table", "folder"), [(Compile, "compile_errors"), (Run, "run_errors")])
def test_every_numbered_message_has_a_program(table, folder):
    covered = {
        number
        for path in (FOLDER / folder).glob("*.alg")
        for _, number, _, _ in expectations(path.read_text("utf-8"))
    }
    tested_from_python = {Compile.CORRECTION_CARD, Compile.TOO_MANY_ERRORS, Run.CHECKSUM}
    missing = {each for each in table if each.number and each.number not in covered}
    assert missing <= tested_from_python
