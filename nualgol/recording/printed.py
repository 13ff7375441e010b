"""As much of what a run prints as its replay keeps."""

from nualgol.recording import model

_CONTEXT = 2000
"""So many characters from before the first step are kept."""


class Printed:
    def __init__(self) -> None:
        self.length = 0
        """With the characters that have been dropped from its start."""
        self._start = 0
        self._pieces: list[str] = []

    def add(self, text: str) -> None:
        if self.length - self._start <= model.MOST_PRINTED:
            self._pieces.append(text)
            self.length += len(text)

    def length_with(self, unshown: str) -> int:
        return min(self._start + model.MOST_PRINTED, self.length + len(unshown))

    def keep_only_the_end(self, first_needed: int) -> None:
        if (excess := min(first_needed, self.length) - _CONTEXT - self._start) > _CONTEXT:
            text = "".join(self._pieces)
            excess = text.find("\n", excess, excess + _CONTEXT) + 1 or excess
            self._pieces, self._start = [text[excess:]], self._start + excess

    def text(self, unshown: str) -> tuple[str, int]:
        """And how many characters came before it."""
        text = "".join(self._pieces) + unshown
        if len(text) > model.MOST_PRINTED:
            notice = f"A replay keeps the first {model.MOST_PRINTED:,} characters."
            text = f"{text[: model.MOST_PRINTED]}\n[{notice}]\n"
        return text, self._start
