"""Which names are the same."""

from nualgol.dialects import DEFAULT

key_of = DEFAULT.key_of
"""What tells one name from another in NU ALGOL, and among the entries of all languages."""
