"""From a source text to a checked program, with its diagnostics and its listing.

`sources` makes a Source of a file, and `choosing` finds its dialect by compiling it. Start at
`pipeline`, which reads one text in one dialect: it chooses the columns, parses and checks. A text
that does not compile raises CompileError.
"""

from nualgol.compiler.pipeline import MOST_ERRORS, Columns, Compiled, Reading, preset_from

__all__ = ["MOST_ERRORS", "Columns", "Compiled", "Reading", "preset_from"]
