"""What tells one name from another."""

SIGNIFICANT_CHARACTERS = 12


def key_of(name: str) -> str:
    return name[:SIGNIFICANT_CHARACTERS].upper()
