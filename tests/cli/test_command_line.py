import os
import re
import signal
import subprocess
import sys

import pytest
from support import COMMAND, command, start

import nualgol
from nualgol.cli.parsing import parse

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and terminals")


@pytest.fixture
def program(tmp_path):
    def write(text, name="main.alg"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write


DOUBLER = "BEGIN INTEGER I$ READ(I)$ WRITE(2 * I) END"


def test_run_is_the_default_command(program):
    for words in (
        [program(DOUBLER)],
        ["run", program(DOUBLER)],
        ["--core", 5000, program(DOUBLER)],
    ):
        result = command(*words, cards="21\n")
        assert (result.returncode, result.stdout, result.stderr) == (0, "          42\n", "")


def test_program_from_standard_input_and_cards_from_a_file(program):
    assert command("-", "--cards", program("4", "data"), cards=DOUBLER).stdout.split() == ["8"]


def test_version_and_help():
    assert command("--version").stdout == f"nualgol {nualgol.__version__}\n"
    assert "check" in command("--help").stdout
    assert "--time-limit" in command("run", "--help").stdout


def test_check_compiles_every_file_and_runs_none(program):
    good, bad = program("BEGIN WRITE(1) END"), program("BEGIN X = 1 END", "bad.alg")
    assert (command("check", good).returncode, command("check", good).stdout) == (0, "")
    result = command("check", bad, good, bad)
    assert (result.returncode, result.stderr.count("bad.alg:1:7: error 24")) == (1, 2)


def test_warnings_can_be_turned_off(program):
    path = program("BEGIN INTEGER I$ WRITE(I) END")
    assert "warning 93" in command(path).stderr
    assert command(path, "--no-warnings").stderr == ""


@pytest.mark.parametrize(
    ("content", "status", "words"),
    [(None, 2, "No such file"), (b"\x7fELF\0\0\1", 2, "binary file"), (b"", 1, "no program here")],
)
def test_files_that_hold_no_program(tmp_path, content, status, words):
    if content is not None:
        (tmp_path / "p.alg").write_bytes(content)
    result = command(tmp_path / "p.alg")
    assert result.returncode == status
    assert words in result.stderr
    assert "p.alg" in result.stderr


@pytest.mark.parametrize(
    "option", [("--core", "9"), ("--time-limit", "-1"), ("--cards", "nowhere"), ("--punch", "/")]
)
def test_bad_options(program, option):
    result = command(program(DOUBLER), *option)
    assert result.returncode == 2
    assert option[1] in result.stderr.splitlines()[-1]


def test_punched_cards_go_to_their_file(program, tmp_path):
    path = program("BEGIN WRITE(PUNCH, 1, PRINTER, 2)$ WRITE(CARDS, <<'LEFT'>>) END")
    assert command(path, "--punch", tmp_path / "deck").stdout.split() == ["2"]
    assert (tmp_path / "deck").read_text() == "           1\nLEFT\n"


def test_the_punch_overwrites_no_input_and_nothing_before_a_run(program):
    deck = program("21", "deck")
    assert command(program(DOUBLER), "--cards", deck, "--punch", deck).returncode == 2
    assert command(program("BEGIN OOPS END"), "--punch", deck).returncode == 1
    assert deck.read_text() == "21"


@posix_only
def test_a_dialogue_through_pipes(program):
    with start(program("BEGIN INTEGER I$ L: READ(I, E)$ WRITE(2 * I)$ GO TO L$ E: END")) as process:
        for number in (1, 5):
            process.stdin.write(f"{number}\n")
            process.stdin.flush()
            assert process.stdout.readline().split() == [str(2 * number)]
        assert process.communicate(timeout=60) == ("", "")
    assert process.returncode == 0


@posix_only
@pytest.mark.parametrize("statement", ["L: GO TO L", "READ(I)"])
def test_ctrl_c_names_the_line_and_keeps_the_waiting_text(program, statement):
    with start(program(f"BEGIN INTEGER I$ WRITE(<<'GO',A1,'KEPT'>>)$ {statement} END")) as process:
        assert process.stdout.readline() == "GO\n"
        process.send_signal(signal.SIGINT)
        try:
            process.wait(20)
        except subprocess.TimeoutExpired:
            # Python does not notice a signal that comes just as it enters a blocking read.
            assert "READ" in statement
            process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
        assert process.stdout.read() == "KEPT\n"
        assert "main.alg:1:" in process.stderr.readline()


@posix_only
def test_the_time_limit_also_ends_a_wait_for_cards(program):
    with start(program("BEGIN INTEGER I$\nREAD(I) END"), "--time-limit", 0.2) as process:
        assert process.wait(60) == 1
        assert "main.alg:2:1: error: Time limit exceeded" in process.stderr.read()


@posix_only
def test_a_closed_pipe_ends_the_run_quietly(program):
    with start(program("BEGIN L: WRITE(1)$ GO TO L END")) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.wait(60) == 141
        assert process.stderr.read() == ""


@posix_only
@pytest.mark.parametrize(("setting", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour_only_on_a_terminal(program, setting, coloured):
    path = program("BEGIN OOPS END")
    assert "\x1b" not in command(path).stderr
    screen, terminal = os.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **setting}
    subprocess.run([*COMMAND, path], stderr=terminal, env=environment, timeout=60)
    assert (b"\x1b[" in os.read(screen, 4096)) == coloured
    os.close(screen)
    os.close(terminal)


def test_mpmath_is_imported_only_for_real2_functions(program):
    def imports_mpmath(expression):
        environment = {**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}
        return (
            "mpmath" in command(program(f"BEGIN WRITE({expression}) END"), env=environment).stderr
        )

    assert not imports_mpmath("SIN(1), 2**0.5, 1&&0 / 3")
    assert imports_mpmath("SIN(1&&0)")


OPTIONS = {
    "--columns": "72",
    "--dialect": "x1",
    "--library": "check",
    "--files": "run",
    "--set": "IFTRACE",
    "--option": "S",
    "--from": "705",
    "--replace-tape": "2=5",
    "--switches": "1,2",
    "--cards": "-",
    "--punch": "-",
    "--core": "5000",
    "--time-limit": "2",
    "--engine": "walk",
    "--pass": "need",
    **dict.fromkeys(("--output-limit", "--replay-from", "--replay-last"), "9"),
    **dict.fromkeys(("--report", "--coverage"), "debug"),
    **dict.fromkeys(("--file", "--drum", "--tape", "--channel"), "3=f"),
    **dict.fromkeys(("--html", "--replay"), "help"),
    **{"--to": "D", "-o": "out", "--output": "out", "--listing": "list"},
    **{"--integer-prefix": "KKK", "--real-prefix": "AAA"},
    **dict.fromkeys(("--input-code", "--output-code"), "bcdic"),
}


@pytest.mark.parametrize(
    "words",
    ["run p q", "p q", "- q", "repl p q", "repl", "", "check p q", "convert p", "help for step"],
)
def test_every_option_in_every_position(words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "p").touch()
    plain = parse(words := words.split())
    with pytest.raises(SystemExit):
        parse([plain.command, "--help"])
    listed = re.findall(r"(?m)(?:^  |, )(--?[a-z][-a-z]*)( [^ ,]+)?", capsys.readouterr().out)
    options = [[name, OPTIONS[name]] if value else [name] for name, value in listed[2:]]
    assert options
    for option in options:
        option += ["--replay", "r"] * option[0].startswith("--replay-")
        found = [parse([*words[:at], *option, *words[at:]]) for at in range(len(words) + 1)]
        assert found == [found[-1]] * len(found)
        assert found[-1] != plain or option[-1] == "72"
        assert found[-1].command == plain.command


def test_a_replay_needs_a_file():
    assert "needs a FILE" in command("--replay", "r.html").stderr


def test_an_encoding_that_lacks_a_character_gets_a_stand_in_and_a_warning(program):
    path = program("_b_e_g_i_n FLOT(2, 1, 25); PRINTTEXT(`\xe9\u4e2d') _e_n_d")
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([*COMMAND, path], capture_output=True, env=environment)
    assert done.stdout.split() == [b"+.25e+2", b"\xe9\\u4e2d"]
    assert b"lacks U+23E8, so that was written as e" in done.stderr
