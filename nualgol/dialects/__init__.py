"""The ALGOL dialects, each one record, and the choice among them.

`record` says in which rules ALGOLs differ, and `spelling` in which words and signs; start there.
`systems` and `spellings` have the records themselves. `environments` finds the standard procedures
that a record names, and `choice` says in which order to try the dialects on a text. Code elsewhere
asks a record for the rule that it needs, and never which dialect it has.
"""

from nualgol.dialects.record import Channels, Dialect
from nualgol.dialects.systems import DEFAULT, DIALECTS, LIBRARY_SPELLING

__all__ = ["DEFAULT", "DIALECTS", "LIBRARY_SPELLING", "Channels", "Dialect"]
