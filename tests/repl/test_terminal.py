"""The REPL through a pseudo-terminal, read back from an emulated screen."""

import os
import time

import pexpect
import pyte
import pytest
from support import COMMAND, ROOT, heed_ctrl_c

UP = "\x1b[A"


class Terminal:
    def __init__(self, history):
        self.screen = pyte.Screen(100, 60)
        self.stream = pyte.Stream(self.screen)
        self.child = pexpect.spawn(
            COMMAND[0],
            COMMAND[1:],
            env=os.environ | {"TERM": "xterm", "NUALGOL_HISTORY": str(history)},
            dimensions=(60, 100),
            encoding="utf-8",
            preexec_fn=heed_ctrl_c,
        )
        self.screen.write_process_input = self.child.send
        self.wait_for_line("algol>")

    @property
    def lines(self):
        return [line.rstrip() for line in self.screen.display]

    def wait(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline, "\n".join(self.lines)
            try:
                self.stream.feed(self.child.read_nonblocking(65536, 0.1))
            except pexpect.TIMEOUT:
                continue

    def wait_for_line(self, text):
        self.wait(lambda: self.lines[self.screen.cursor.y] == text)

    def type(self, keys, until):
        self.child.send(keys)
        self.wait_for_line(until)

    def enter(self, keys):
        """What is shown between this input and the next prompt."""
        row = self.screen.cursor.y
        self.child.send(keys + "\r")
        self.wait(
            lambda: self.screen.cursor.y > row and self.lines[self.screen.cursor.y] == "algol>"
        )
        return self.lines[row + 1 : self.screen.cursor.y]


@pytest.fixture
def terminal(tmp_path):
    opened = Terminal(tmp_path / "history")
    yield opened
    opened.child.close(force=True)


def test_unfinished_input_goes_on_and_is_indented(terminal):
    typed = "INTEGER PROCEDURE TWICE(N)$\rINTEGER N$\rBEGIN\rTWICE = N + N\rEND"
    assert terminal.enter(typed) == [
        "  ...>   INTEGER N$",
        "  ...> BEGIN",
        "  ...>   TWICE = N + N",
        "  ...> END",
    ]
    assert terminal.enter("twice(21)") == ["42"]


def test_a_pasted_program_runs(terminal):
    program = (ROOT / "programs" / "man_or_boy.alg").read_text()
    assert "10     -67" in terminal.enter(f"\x1b[200~{program}\x1b[201~")


def test_highlighting_completion_and_hint(terminal):
    terminal.enter("REAL VELOCITY")
    terminal.type("IF VELO\t", until="algol> IF VELOCITY")
    row = terminal.screen.buffer[terminal.screen.cursor.y]
    assert (row[7].fg, row[10].fg) == ("blue", "default")
    terminal.type(" GTR ENTI\t", until="algol> IF VELOCITY GTR ENTIER")
    terminal.child.send("(")
    terminal.wait(lambda: any(line.startswith("ENTIER(X): ") for line in terminal.lines))


def test_read_asks_for_a_card(terminal):
    terminal.type("INTEGER N$ READ(N)$ N + 1\r", until=" card>")
    assert terminal.enter("41") == ["42"]


def test_ctrl_c_keeps_the_variables(terminal):
    terminal.enter("INTEGER N")
    terminal.child.send("N = 6$ WRITE('GOING')$ L: GO TO L\r")
    terminal.wait(lambda: "GOING" in terminal.lines)
    terminal.type("\x03", until="algol>")
    assert any("Interrupted" in line for line in terminal.lines)
    terminal.type("READ(N)\r", until=" card>")
    terminal.type("\x03", until="algol>")
    terminal.type("N = 0", until="algol> N = 0")
    terminal.type("\x03", until="algol>")
    assert terminal.enter("N * 7") == ["42"]


def test_history_outlasts_ctrl_d(terminal, tmp_path):
    terminal.enter("111 + 1")
    terminal.enter("222 + 2")
    terminal.child.send("\x04")
    terminal.child.expect(pexpect.EOF)
    assert terminal.child.wait() == 0
    again = Terminal(tmp_path / "history")
    again.type(UP, until="algol> 222 + 2")
    again.type("\x03", until="algol>")
    again.child.send("\x12111")
    again.wait(lambda: any(line.endswith("111 + 1") for line in again.lines))
    again.child.close(force=True)
