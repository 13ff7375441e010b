"""Makes the edits that mend a text, in that text's own way of writing its symbols."""

from nualgol.diagnostics.diagnostic import Fix
from nualgol.diagnostics.source import Source, Span
from nualgol.dialects.stropping import bare

_OPENING = 2000


def spelt(symbol: str, source: Source) -> str:
    """A keyword or a sign, as this text would write it."""
    spelling, text = source.dialect.spelling, source.text
    if symbol == "=":
        return ":=" if ":=" in text else spelling.becomes
    ways = [sign for sign, meaning in spelling.signs.items() if meaning == symbol]
    if ways and (not symbol.isalpha() or symbol.lower() not in spelling.keywords):
        return next((each for each in ways if symbol == "$" and each in text), ways[0])
    letters = "".join(filter(str.isalpha, text[:_OPENING]))
    is_upper = "BEGIN" in letters or ("begin" not in bare(letters) and letters.isupper())
    return spelling.marks_in(text).mark(symbol if is_upper else symbol.lower())


def replacing(span: Span, *symbols: str) -> Fix:
    """Put these symbols in the place of the span, with blanks where words would run together."""
    text, source = " ".join(spelt(each, span.source) for each in symbols), span.source
    is_a_word = any(map(str.isalpha, text))
    before, after = source.text[span.start - 1 : span.start], source.text[span.end : span.end + 1]
    left = (is_a_word or symbols[:1] == ("=",)) and before.strip()
    return Fix(span, " " * bool(left) + text + " " * bool(is_a_word and after.isalnum()))


def separator_before(offset: int, source: Source) -> Fix:
    """End the statement or the comment that stands before this place."""
    end = len(source.text[:offset].rstrip())
    return replacing(Span(source, end, end), "$")
