"""The card reader, printer and punch of one run, each with its buffer."""

from collections.abc import Callable, Iterable

from nualgol.editing.reader import ReadBuffer
from nualgol.editing.writer import PrintBuffer
from univac1108.cards import CardPunch, CardReader
from univac1108.printer import Printer

Write = Callable[[str], object]


class Devices:
    def __init__(self, cards: Iterable[str], printer: Write, punch: Write | None) -> None:
        self._held_cards: list[str] = []
        self.reader = ReadBuffer(CardReader(cards))
        self.printer = PrintBuffer(Printer(printer))
        self.punch = PrintBuffer(CardPunch(punch or self._held_cards.append))

    def end_run(self) -> None:
        """Nothing that was written is lost: not a waiting line, nor a card with nowhere to go."""
        self.printer.send_any_text()
        self.punch.send_any_text()
        if self._held_cards:
            self.printer.device.put_line("PUNCHED CARDS", before=2)
            for card in self._held_cards:
                self.printer.device.put_line(card.removesuffix("\n"))
            self._held_cards.clear()
