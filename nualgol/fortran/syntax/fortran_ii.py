"""What is said of a FORTRAN II form in a deck that is not read as FORTRAN II."""

MODES = {"D": "double-precision", "I": "complex", "B": "Boolean", "F": "function-name"}
"""The kinds of card that a letter in column 1 makes."""


def needs_the_option(form: str, machine: str = "7090") -> str:
    return f"{form} is FORTRAN II; give --from {machine}, or the machine that the deck was for"
