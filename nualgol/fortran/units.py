"""The numbers of the input and output units. Any other unit n is the sequential FILE(n)."""

from nualgol.diagnostics.faults import Fault
from nualgol.diagnostics.messages import Run

CARD_READER, PRINTER, PUNCH = 5, 6, 7
DEVICES = {CARD_READER: "the card reader", PRINTER: "the printer", PUNCH: "the punch"}


def file_name(unit: int) -> str:
    if unit in DEVICES:
        raise Fault(
            Run.INPUT_OUTPUT, f"unit {unit} is {DEVICES[unit]}, which cannot be used like this"
        )
    if unit <= 0:
        raise Fault(
            Run.INPUT_OUTPUT, f"there is no unit {unit}; the printer is 6 and the card reader 5"
        )
    return str(unit)
