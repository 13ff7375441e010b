"""What a program printed in each way of passing parameters, as a table."""

import textwrap
from collections.abc import Iterator, Mapping
from html import escape
from itertools import zip_longest
from typing import NamedTuple

import attrs

from nualgol.diagnostics.render import label_of, printable
from nualgol.errors import AlgolError
from nualgol.values.passing import Passing

_MOST_LINES = 200
_NARROWEST = len(Passing.VALUE_RESULT)
_CELL_STYLE = "text-align: left; vertical-align: top; white-space: pre-wrap; font-family: monospace"
_MARK = "*"
_LEGEND = f"{_MARK} marks what differs from call by name."


class Outcome(NamedTuple):
    output: str
    error: AlgolError | None = None

    def ending(self) -> str:
        """Nothing, if the run finished."""
        found = (
            next((it for it in self.error.diagnostics if it.is_error), None) if self.error else None
        )
        if not (self.error and found):
            return ""
        if self.error.outcome in ("time-limit", "output-limit"):
            return f"[does not end: {found.message.lower()}]"
        return f"[{label_of(found)} at line {found.line}: {found.hint or found.message}]"


class Cell(NamedTuple):
    text: str
    differs: bool


@attrs.frozen(repr=False)
class Comparison:
    """A notebook shows it as a table when it is the value of a cell."""

    outcomes: Mapping[str, Outcome]
    """By the name of each way."""

    def rows(self) -> list[list[Cell]]:
        """The lines of the outputs. Of long ones, those from a little before they first part."""
        columns = [it.output.replace("\f", "\n").splitlines() for it in self.outcomes.values()]
        lines = [*zip_longest(*columns, fillvalue="")]
        parting = next((at for at, line in enumerate(lines) if len({*line}) > 1), 0)
        start = max(0, parting - _MOST_LINES // 2) * (len(lines) > _MOST_LINES)
        end = start + _MOST_LINES
        shown = [[f"[{start:,} lines]"] * len(columns)] * bool(start) + [
            *map(list, lines[start:end])
        ]
        shown.append([f"[{len(each) - end:,} more lines]" * (len(each) > end) for each in columns])
        shown.append([each.ending() for each in self.outcomes.values()])
        shown = shown[:-2] + [each for each in shown[-2:] if any(each)]
        margin = min(
            (len(it) - len(it.lstrip()) for row in shown for it in row if it.strip()), default=0
        )
        return [
            [Cell(printable(it[margin:].expandtabs().rstrip()), it != row[0]) for it in row]
            for row in shown
        ]

    def legend(self) -> str:
        differs = len({(each.output, each.ending()) for each in self.outcomes.values()}) > 1
        return _LEGEND if differs else "All five ways give the same."

    def text(self, width: int = 100) -> str:
        rows, count = self.rows(), len(self.outcomes)
        room = max(_NARROWEST, width // count - len(" |* "))
        widths = [
            min(room, max([len(way), *(len(row[at].text) for row in rows)]))
            for at, way in enumerate(self.outcomes)
        ]
        lines = [*_set([Cell(way, False) for way in self.outcomes], widths)]
        lines.append("+".join("-" * (each + len("*  ")) for each in widths))
        lines += [line for row in rows for line in _set(row, widths)]
        return "".join(f"{line}\n" for line in [*lines, "", self.legend()])

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        def cell(each: Cell) -> str:
            text = (
                f"<mark>{_MARK} {escape(each.text)}</mark>"
                if each.differs
                else f"  {escape(each.text)}"
            )
            return f'<td style="{_CELL_STYLE}">{text}</td>'

        heading = "".join(f'<th style="text-align: left">{way}</th>' for way in self.outcomes)
        body = "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in self.rows())
        return f"<table><tr>{heading}</tr>{body}</table><p>{self.legend()}</p>"


def _set(row: list[Cell], widths: list[int]) -> Iterator[str]:
    """A cell that is too wide is wrapped, without the blanks that only lined it up."""
    parts = [
        [each.text]
        if len(each.text) <= width
        else textwrap.wrap(" ".join(each.text.split()), width)
        for each, width in zip(row, widths, strict=True)
    ]
    for number, texts in enumerate(zip_longest(*parts, fillvalue="")):
        marks = [_MARK if each.differs and not number else " " for each in row]
        cells = zip(marks, texts, widths, strict=True)
        yield "|".join(f"{mark} {text:{width}} " for mark, text, width in cells).rstrip()
