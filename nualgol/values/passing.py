"""The ways in which a simple parameter that is not under VALUE can be passed."""

from enum import StrEnum


class Passing(StrEnum):
    NAME = "name"
    """ALGOL's own."""
    VALUE = "value"
    REFERENCE = "reference"
    VALUE_RESULT = "value-result"
    NEED = "need"
