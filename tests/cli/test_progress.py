"""The line that a silent run shows on a terminal."""

import sys

import pexpect
import pyte
import pytest
from support import heed_ctrl_c

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform == "win32", reason="needs a pty")]

SOONER = (
    "from nualgol.cli import progress; progress.SILENT_SECONDS = 0.5; "
    "from nualgol.__main__ import script; script()"
)


@pytest.mark.parametrize("engine", ["walk", "auto"])
def test_it_names_the_line_and_leaves_no_trace(tmp_path, engine):
    (tmp_path / "p.alg").write_text("BEGIN INTEGER I$\nI = 1$\nL: GO TO L\nEND")
    arguments = ["-c", SOONER, "p.alg", "--engine", engine]
    child = pexpect.spawn(sys.executable, arguments, cwd=tmp_path, preexec_fn=heed_ctrl_c)
    child.expect(rb"running for \d+ s, at line 3 of p\.alg", timeout=60)
    seen = child.before + child.after
    child.sendintr()
    pyte.ByteStream(screen := pyte.Screen(80, 24)).feed(seen + child.read())
    assert screen.display[0].rstrip() == "p.alg:3:4: error: Interrupted"
    assert "running" not in "".join(screen.display)


def test_a_run_that_has_printed_shows_none(tmp_path):
    (tmp_path / "p.alg").write_text("BEGIN WRITE(1)$ L: GO TO L END")
    arguments = ["-c", SOONER, "p.alg", "--time-limit", "1.5"]
    shown = pexpect.spawn(sys.executable, arguments, cwd=tmp_path, timeout=60).read()
    assert b"Time limit" in shown
    assert b"running for" not in shown
