"""No output replaces a source file or anything that the run reads."""

import os
import signal
import sys

import pytest
from support import command, start

import nualgol

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and links")

PUNCHER = "BEGIN WRITE(PUNCH, 1, PRINTER, 2) END$\n"
REPORTER = "BEGIN WRITE(APRINTER('OUT'), 1) END$\n"
ELEMENT = "INTEGER PROCEDURE TWO$ TWO = 2$\n"
OLD_PAGE = "<!DOCTYPE html>\nold\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def put(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def untouched_by(folder, *arguments, cards=""):
    before = contents(folder)
    done = command(*arguments, cards=cards)
    assert contents(folder) == before
    return done


@pytest.mark.parametrize("option", ["--html", "--punch"])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("p.alg", "anything"),
        ("p.txt", PUNCHER),
        ("p", "'begin' print(1) 'end'"),
        ("job", "@RUN\n@FIN\n"),
        ("old", "      PRINT *, 1\n      END\n"),
    ],
)
def test_an_option_typed_as_a_switch_spares_the_program(folder, option, name, text):
    put(folder, {name: text})
    done = untouched_by(folder, option, name, cards="WRITE(PUNCH, 1)\n")
    assert (done.returncode, "it is a source file" in done.stderr) == (2, True)


def test_the_prompt_replaces_no_data_file_unless_it_punches(folder):
    put(folder, {"data": "1 2 3\n"})
    assert untouched_by(folder, "--punch", "data", cards="1 + 1\n").stdout == "2\n"


def test_a_run_that_fails_before_it_punches_leaves_the_file(folder):
    put(folder, {"p.alg": "BEGIN INTEGER I$ READ(I) END$", "data": "5\n"})
    assert untouched_by(folder, "p.alg", "--punch", "data").returncode == 1


def test_the_punch_spares_what_the_session_has_loaded(folder):
    put(folder, {"input": "WRITE(2)\n"})
    done = untouched_by(folder, "--punch", "input", cards=":load input\nWRITE(PUNCH, 1)\n")
    assert (done.returncode, "has been loaded" in done.stderr) == (2, True)


def test_a_page_replaces_only_a_page_or_an_empty_file(folder):
    put(folder, {"p.alg": PUNCHER, "notes": "Mine\n", "deck": "1\n", "a": "", "b": OLD_PAGE})
    assert untouched_by(folder, "p.alg", "--punch", "deck", "--html", "notes").returncode == 2
    for name in "ab":
        assert command("p.alg", "--html", name).returncode == 0
        assert (folder / name).read_text().endswith("</html>\n")


def test_a_printout_that_mentions_keywords_is_no_source(folder):
    put(folder, {"p.alg": REPORTER, "out": "TOTALS\nBEGIN 1; END 2\n"})
    assert command("p.alg", "--file", "OUT=out").returncode == 0
    assert (folder / "out").read_text().split() == ["1"]


@posix_only
@pytest.mark.parametrize("link", [os.link, os.symlink])
@pytest.mark.parametrize("options", [["--punch", "out"], ["--file", "OUT=out"]], ids=" ".join)
def test_a_link_leads_to_the_same_file(folder, link, options):
    put(folder, {"p.alg": REPORTER, "lib/two.alg": "INTEGER N$ " + ELEMENT})
    link("lib/two.alg", "out")
    done = untouched_by(folder, "p.alg", "--library", "lib", *options)
    assert (done.returncode, "library lib" in done.stderr) == (2, True)


def test_a_source_file_can_be_read_as_data_but_not_written(folder):
    reader = "BEGIN STRING S(7)$ READ(ACARDS('IN'), <<A,S7>>, S)$ WRITE(S) END$"
    put(folder, {"p.alg": reader, "two.alg": ELEMENT})
    assert command("p.alg", "--file", "IN=two.alg").stdout == "INTEGER\n"
    computed = "BEGIN STRING S(3)$ S = 'OUT'$ WRITE(APUNCH(S), 1) END$"
    with pytest.raises(nualgol.RunError, match="it is a source file"):
        nualgol.run(computed, files={"OUT": "two.alg"})
    assert (folder / "two.alg").read_text() == ELEMENT


@pytest.mark.parametrize("path", ["cat/DATA", "cat/MORE", "cat/LIB/NOTES.txt", "cat/NEW"])
def test_the_punch_spares_what_a_deck_names_in_its_catalogue(folder, path):
    deck = f"@ASG,C NEW\n@ASG,A LIB\n@ALG,I P\n{PUNCHER}@XQT\n@ADD DATA.\n"
    files = {"cat/DATA": "@ADD MORE.\n", "cat/MORE": "5\n", "cat/LIB/NOTES.txt": "6\n"}
    put(folder, {"job.run": deck, **files})
    assert untouched_by(folder, "job.run", "--files", "cat", "--punch", path).returncode == 2
    assert command("job.run", "--files", "cat", "--punch", "cat/OTHER").returncode == 0


def test_a_program_does_not_replace_what_was_added(folder):
    deck = "@ALG,I P\nBEGIN WRITE(APUNCH('DATA'), 1) END$\n@XQT\n@ADD DATA.\n"
    put(folder, {"job.run": deck, "data": "5\n"})
    done = untouched_by(folder, "job.run", "--file", "DATA=data")
    assert (done.returncode, "read by the @ADD at line 4" in done.stderr) == (1, True)


@pytest.mark.parametrize("name", ["data", "deck", "lib/saved.alg"])
def test_save_spares_what_the_session_uses(folder, name):
    saved = "COMMENT A SESSION SAVED BY NUALGOL$\n"
    put(folder, {"data": saved, "lib/saved.alg": saved})
    options = "--cards", "data", "--punch", "deck", "--library", "lib"
    assert "cannot write" in untouched_by(folder, *options, cards=f":save {name}\n").stderr


def test_a_session_can_be_saved_to_where_it_came_from(folder):
    command(cards="INTEGER I$ I = 1\n:save s.alg\n")
    assert command("repl", "s.alg", cards="I = 2\n:save s.alg\n").stderr == ""
    assert "I = 2$" in (folder / "s.alg").read_text()


@pytest.mark.parametrize(
    ("words", "text"),
    [
        (["p"], "BEGIN OOPS END$"),
        (["repl", "p"], "BEGIN OOPS END$"),
        (["p", "--files", "cat"], "@RUN\n@ALG,I LIB.MAIN\nBEGIN OOPS END$\n@XQT\n@FIN\n"),
    ],
)
def test_what_does_not_compile_leaves_every_output(folder, words, text):
    put(folder, {"p": text, "deck": "1\n", "page": OLD_PAGE, "cat/LIB/MAIN.alg": PUNCHER})
    assert "OOPS" in untouched_by(folder, *words, "--punch", "deck", "--html", "page").stderr


def test_a_deck_that_runs_replaces_its_outputs(folder):
    put(folder, {"p": "@ALG,I P\nBEGIN WRITE(7) END$\n@XQT\n", "deck": "1\n", "page": OLD_PAGE})
    assert command("p", "--punch", "deck", "--html", "page").returncode == 0
    assert (folder / "deck").read_text() == ""
    assert "@ALG,I P" in (folder / "page").read_text()


@posix_only
@pytest.mark.parametrize("wait", ["L: GO TO L", "READ(I)"])
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_termination_stores_files_as_ctrl_c_does(folder, wait, name):
    number = getattr(signal, name)
    put(folder, {"p.alg": f"BEGIN INTEGER I$ WRITE(APRINTER('OUT'), 1)$ WRITE(2)$ {wait} END$"})
    with start("p.alg", "--file", "OUT=out") as process:
        process.stdout.readline()
        process.send_signal(number)
        assert process.wait(60) == 128 + number
        assert "Interrupted" in process.stderr.read()
    assert (folder / "out").read_text().split() == ["1"]


@posix_only
def test_termination_ends_an_idle_session_in_order(folder):
    with start("--file", "OUT=out") as process:
        process.stdin.write("WRITE(APUNCH('OUT'), 1)\n:reset\n:help vars\n")
        process.stdin.flush()
        process.stdout.readline()
        process.stdout.readline()
        process.terminate()
        assert process.wait(60) == 143
    assert (folder / "out").read_text().split() == ["1"]


@posix_only
@pytest.mark.parametrize(
    "words", [["{}"], ["{}x"], ["check", "{}"], ["dump", "{}"], ["{}x", "{}"], ["p", "--{}"]]
)
def test_a_name_cannot_steer_the_terminal(folder, words):
    name = "a\x1b]0;b\x07.alg"
    put(folder, {name: "BEGIN A = 1$ B = 2 END$"})
    done = command(*[word.format(name) for word in words])
    assert "a?]0;b?" in done.stderr
    assert "\x1b" not in done.stdout + done.stderr
