"""The printout as one self-contained web page of green-bar paper."""

from html import escape

from univac1108.paper import Sheets, Write
from univac1108.printer import COLUMNS

# Ten columns and six lines to the inch, as on the printer, and bars three lines high.
_STYLE = f"""
body {{ margin: 0; padding: 2ch; background: #55595c;
  width: max-content; min-width: calc(100% - 4ch); font-variant-ligatures: none;
  font: min(15px, 1.1vw) "DejaVu Sans Mono", Menlo, Consolas, monospace; }}
section {{ --line: 1.667ch; width: {COLUMNS}ch; margin: auto; padding: 0 7ch; color: #1d2230;
  border-bottom: 1px dashed #8a938a; break-after: page; print-color-adjust: exact;
  background:
    radial-gradient(circle, #55595c .7ch, transparent .8ch) left top / 5ch 5ch repeat-y,
    radial-gradient(circle, #55595c .7ch, transparent .8ch) right top / 5ch 5ch repeat-y,
    linear-gradient(#d5ecd2 50%, transparent 50%) center top / calc(100% - 10ch) 10ch repeat-y,
    #fbfbf3; }}
div {{ position: relative; height: var(--line); line-height: var(--line); white-space: pre; }}
span {{ position: absolute; left: 0; top: 0; }}
@media print {{ body {{ padding: 0; background: none; }} }}
"""


class GreenBarPaper(Sheets):
    def __init__(self, write: Write, title: str) -> None:
        super().__init__(write)
        write(
            '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n'
            '<meta name="viewport" content="width=device-width">\n'
            f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n<body>\n"
        )

    def _show_line(self, strikes: list[str]) -> None:
        first, *others = map(escape, strikes)
        self._write(f"<div>{first}{''.join(f'<span>{each}</span>' for each in others)}</div>\n")

    def _show_edge(self, *, is_top: bool) -> None:
        self._write("<section>\n" if is_top else "</section>\n")

    def finish(self) -> None:
        super().finish()
        self._write("</body>\n</html>\n")
