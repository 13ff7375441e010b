"""The numbers of the input and output units. Any other unit n is the sequential FILE(n)."""

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run

LAST_CARD, CARD_READER, PRINTER, PUNCH = 0, 5, 6, 7
DEVICES = {CARD_READER: "the card reader", PRINTER: "the printer", PUNCH: "the punch"}


def file_name(unit: int) -> str:
    if unit in DEVICES:
        hint = f"unit {unit} is {DEVICES[unit]}, which cannot be used like this"
        raise Fault(Run.INPUT_OUTPUT, hint)
    if unit <= 0:
        hint = f"there is no unit {unit}; the printer is 6 and the card reader 5"
        raise Fault(Run.INPUT_OUTPUT, hint)
    return str(unit)
