"""The printout as one self-contained web page of green-bar paper."""

from html import escape

from univac1108.paper import Sheets, Write
from univac1108.printer import COLUMNS

# Ten columns and six lines to the inch, as on the printer, and bars three lines high.
# A line that is wider than the paper is folded, at the same column in each of its strikes.
_STYLE = f"""
body {{ margin: 0; padding: 2ch; background: #55595c; font-variant-ligatures: none;
  font: .85rem "DejaVu Sans Mono", Menlo, Consolas, monospace; }}
section {{ --line: 1.667ch; --edge: 5ch; --hole: .7ch; max-width: {COLUMNS}.5ch; margin: auto;
  padding: 0 calc(var(--edge) * 1.4); color: #1d2230;
  border-bottom: 1px dashed #8a938a; break-after: page; print-color-adjust: exact;
  --holes: radial-gradient(circle, #55595c var(--hole), transparent calc(var(--hole) + .1ch));
  background:
    var(--holes) left top / var(--edge) 5ch repeat-y,
    var(--holes) right top / var(--edge) 5ch repeat-y,
    linear-gradient(#d5ecd2 50%, transparent 50%)
      center top / calc(100% - 2 * var(--edge)) 10ch repeat-y,
    #fbfbf3; }}
div {{ position: relative; min-height: var(--line); line-height: var(--line);
  white-space: break-spaces; line-break: anywhere; }}
span {{ position: absolute; inset: 0; }}
@media screen and (max-width: 700px) {{
  body {{ padding: 0; font-size: .75rem; }}
  section {{ --edge: 1.4ch; --hole: .35ch; }} }}
@media print {{ body {{ padding: 0; background: none; font-size: min(15px, 1.1vw); }} }}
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
        width = max(map(len, strikes))  # the first strike gives a folded line its height
        first, *others = map(escape, [strikes[0].ljust(width), *strikes[1:]])
        self._write(f"<div>{first}{''.join(f'<span>{each}</span>' for each in others)}</div>\n")

    def _show_edge(self, *, is_top: bool) -> None:
        self._write("<section>\n" if is_top else "</section>\n")

    def finish(self) -> None:
        super().finish()
        self._write("</body>\n</html>\n")
