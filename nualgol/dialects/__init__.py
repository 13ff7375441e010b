"""The ALGOL dialects, each one record, and the choice among them.

`record` says in which rules ALGOLs differ; start there. `systems` has the records, `environments`
finds the standard procedures that a record names, and `choice` says which dialect a text is in.
Code elsewhere asks a record for the rule that it needs, and never which dialect it has.
"""

from nualgol.dialects.record import Channels, Dialect, Scanner
from nualgol.dialects.systems import DEFAULT, DIALECTS

__all__ = ["DEFAULT", "DIALECTS", "Channels", "Dialect", "Scanner"]
