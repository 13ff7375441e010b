"""No output replaces a source file or anything that the run reads."""

import os
import signal
import subprocess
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


def with_small_files():
    import resource

    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))


@posix_only
@pytest.mark.parametrize("rounds", [300, 3000])
@pytest.mark.parametrize("option", ["--html", "--replay", "--punch"])
def test_a_write_that_fails_leaves_the_old_file(folder, option, rounds):
    loop = f"BEGIN INTEGER I$ FOR I = (1, 1, {rounds}) DO WRITE(PUNCH, I, PRINTER, I) END$"
    put(folder, {"p.alg": loop, "out": OLD_PAGE})
    before = contents(folder)
    done = command("p.alg", option, "out", preexec_fn=with_small_files)
    assert (done.returncode, done.stderr) == (2, "nualgol: cannot write out: File too large\n")
    assert contents(folder) == before


@posix_only
def test_a_conversion_or_a_saved_replay_that_fails_leaves_the_old_file(folder):
    put(folder, {"d.f": "      X = 1.0\n" * 300 + "      END\n", "out": OLD_PAGE})
    before = contents(folder)
    assert command("convert", "d.f", "-o", "out", preexec_fn=with_small_files).returncode == 2
    script = "import nualgol; nualgol.replay('BEGIN END').save('out')"
    done = subprocess.run(
        [sys.executable, "-B", "-c", script], capture_output=True, preexec_fn=with_small_files
    )
    assert b"OSError: [Errno 27]" in done.stderr
    assert contents(folder) == before


def test_a_run_that_fails_keeps_the_cards_that_it_punched(folder):
    put(folder, {"p.alg": "BEGIN INTEGER I$ WRITE(PUNCH, 5)$ READ(I) END$", "deck": "1\n"})
    assert command("p.alg", "--punch", "deck").returncode == 1
    assert (folder / "deck").read_text().split() == ["5"]


@pytest.mark.parametrize("name", [".t7.new", ".t7.lock", "x" * 250])
def test_no_output_is_taken_for_a_working_file(folder, name):
    put(folder, {"p.alg": "BEGIN WRITE(PUNCH, 5)$ WRITE(FILE('1'), 6) END$"})
    assert command("p.alg", "--punch", name, "--file", "1=t7").returncode == 0
    assert (folder / name).read_text().split() == ["5"]
    refused = untouched_by(folder, "p.alg", "--punch", ".t7.nualgol-new", "--file", "1=t7")
    assert (refused.returncode, "working files" in refused.stderr) == (2, True)


def test_new_contents_that_cannot_take_their_place_are_kept(folder, monkeypatch):
    def as_on_windows(old, new, replace=os.replace):
        if new.endswith("held"):
            raise PermissionError(13, "Access is denied")
        replace(old, new)

    put(folder, {"held": "old\n", "held.unsaved": "older\n"})
    monkeypatch.setattr(os, "replace", as_on_windows)
    text = "BEGIN WRITE(APRINTER('A'), 1)$ WRITE(APRINTER('B'), 2) END$"
    with pytest.raises(nualgol.RunError, match=r"denied; the new contents are in .*held\.unsaved2"):
        nualgol.run(text, files={"A": "held", "B": "free"})
    found = {path.name: text.decode().strip() for path, text in contents(folder).items()}
    assert found == {"held": "old", "held.unsaved": "older", "held.unsaved2": "1", "free": "2"}


def test_the_lock_is_removed_where_an_open_file_cannot_be(folder, monkeypatch):
    held = set()

    def opening(path, *how, open=os.open):
        held.add(descriptor := open(path, *how))
        return descriptor

    def unlinking(path, unlink=os.unlink):
        if held and path.endswith("lock"):
            raise PermissionError
        unlink(path)

    monkeypatch.setattr(os, "open", opening)
    monkeypatch.setattr(os, "close", lambda it, close=os.close: (held.discard(it), close(it)))
    monkeypatch.setattr(os, "unlink", unlinking)
    nualgol.run(REPORTER, files={"OUT": "out"})
    assert os.listdir(folder) == ["out"]


@pytest.mark.slow
def test_a_dash_is_standard_output(folder):
    put(folder, {"p.alg": PUNCHER, "d.f": "      X = 1.0\n      END\n"})
    assert untouched_by(folder, "p.alg", "--punch", "-").stdout.split() == ["1", "2"]
    assert "X=1.0" in untouched_by(folder, "convert", "d.f", "-o", "-").stdout
    for option in ("--html", "--replay"):
        page = untouched_by(folder, "p.alg", option, "-").stdout
        assert page.startswith("<!DOCTYPE html>") and page.endswith("</html>\n")
    assert untouched_by(folder, "p.alg", "--html", "-", "--punch", "-").returncode == 2


@pytest.mark.parametrize("name", ["p.alg", "p"])
@pytest.mark.parametrize("text", [PUNCHER, "comment a;\n'begin' print(1); 'end'\n"])
def test_convert_says_that_it_was_given_algol(folder, name, text):
    put(folder, {name: text})
    done = command("convert", name)
    assert (done.returncode, done.stdout, f"{name} is ALGOL" in done.stderr) == (2, "", True)
