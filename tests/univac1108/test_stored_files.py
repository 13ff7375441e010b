import io
import os
import random
import shutil
import signal
import struct
import sys
import time

import pytest
from support import ROOT, command, run, start

from nualgol.diagnostics.messages import Run
from univac1108.files import dump, image
from univac1108.files.catalogue import Medium
from univac1108.files.errors import FileError

OPTIONS = {Medium.FASTRAND: "files", Medium.DRUM: "drums", Medium.TAPE: "tapes"}
SAMPLES = ROOT / "tests" / "samples"
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and limits")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "store").mkdir()
    return tmp_path / "store" / "data"


def on(path, statements, medium=Medium.FASTRAND):
    program = f"BEGIN INTEGER I, J$ I = J = 0$\n{statements}\nEND"
    return run(program, columns="all", **{OPTIONS[medium]: {"F": path}})


def words(path, statements, medium=Medium.FASTRAND):
    output, diagnostics = on(path, statements, medium)
    assert diagnostics == []
    return output.split()


def kinds(outcome):
    return [each.kind for each in outcome.diagnostics]


LIST_ALL = "L: READ(FILE('F'), I, E)$ WRITE(I)$ GO TO L$ E:"


@pytest.mark.parametrize("medium", Medium)
def test_records_are_there_for_the_next_run(path, medium):
    words(path, "WRITE(FILE('F'), 1)$ WRITE(FILE('F'), 2)", medium)
    words(path, LIST_ALL + " WRITE(FILE('F'), 3)", medium)
    assert words(path, LIST_ALL, medium) == ["1", "2", "3"]
    words(path, "POSITION(FILE('F'), 1)$ WRITE(FILE('F'), 4)", medium)
    assert words(path, LIST_ALL, medium) == ["1", "4"]
    assert os.listdir(path.parent) == ["data"]


@pytest.mark.parametrize(
    ("medium", "found"), [(Medium.FASTRAND, ["2", "0"]), (Medium.DRUM, ["1", "2"])]
)
def test_an_indexed_file_is_addressed_by_sector_or_by_word(path, medium, found):
    words(path, "WRITE(FILE('F', 9000030), 1)", medium)
    words(path, "WRITE(FILE('F', 9000031), 2)", medium)
    assert words(path, "READ(FILE('F', 9000030), I, J)$ WRITE(I, J)", medium) == found
    assert path.stat().st_size < 10_000


def test_a_record_longer_than_a_block(path):
    array = "BEGIN INTEGER ARRAY A(1:{0})$ {1} END"
    for size in (image.BLOCK_WORDS, 2 * image.BLOCK_WORDS + 1):
        words(path, array.format(size, f"A({size}) = -7$ WRITE(FILE('F'), A)"))
        assert words(path, array.format(size, f"READ(FILE('F'), A)$ WRITE(A({size}))")) == ["-7"]


def test_version_1_samples_open():
    assert words(
        SAMPLES / "version1.tap",
        """BEGIN REAL X$ STRING S(8)$ REAL2 D$
        POSITION(FILE('F'), KEY('FIRST'))$ READ(FILE('F'), I, J, X, S)$
        POSITION(FILE('F'), EOF(7))$ READ(FILE('F'), D)$ POSITION(FILE('F'), EOI)$
        WRITE(S, I, J, X, <<D20.17,A1>>, D) END""",
        Medium.TAPE,
    ) == ["FIELDATA", "1", "-2", "1.5000,+00", ".33333333333333333"]
    drum = "BEGIN REAL X$ READ(FILE('F', 3583), I, J, X)$ WRITE(I, J, X) END"
    assert words(SAMPLES / "version1.drum", drum, Medium.DRUM) == ["1", "-2", "1.5000,+00"]


def test_a_tape_is_a_simh_image(path):
    words(path, "WRITE(FILE('F'), 1, -1)", Medium.TAPE)
    data, blocks = path.read_bytes(), []
    while length := struct.unpack_from("<I", data)[0]:
        padded = length + length % 2
        assert data[4 + padded : 8 + padded] == data[:4]
        blocks.append(data[4 : 4 + length])
        data = data[8 + padded :]
    assert data == bytes(8)
    assert blocks[1][9:].hex() == "000000001ffffffffe"


def test_an_interlocked_tape_is_out_of_use_but_stored(path):
    words(path, "WRITE(FILE('F'), 1)$ REWINT(FILE('F'))", Medium.TAPE)
    assert words(path, LIST_ALL, Medium.TAPE) == ["1"]
    assert kinds(on(path, "REWINT(FILE('F'))$" + LIST_ALL, Medium.TAPE)) == [Run.FILE_ERROR]


def test_a_failed_run_leaves_a_sequential_file_and_says_so(path):
    words(path, "WRITE(FILE('F'), 1)")
    assert kinds(on(path, "WRITE(FILE('F'), 2)$ I = 1 // I")) == [
        Run.DIVISION_BY_ZERO,
        Run.NOT_STORED,
    ]
    assert words(path, LIST_ALL) == ["1"]


def test_a_failed_run_keeps_its_indexed_words_and_its_printout(path):
    on(path, "WRITE(FILE('F', 0), 2)$ I = 1 // I")
    assert words(path, "READ(FILE('F', 0), I)$ WRITE(I)") == ["2"]
    path.unlink()
    on(path, "WRITE(APRINTER('F'), <<'SO FAR'>>)$ I = 1 // I")
    assert path.read_text() == "SO FAR\n"


def test_card_files_are_host_text(path):
    path.write_bytes(b"1\r\n2")
    assert words(path, "READ(ACARDS('F'), I)$ WRITE(I)$ WRITE(ACARDS('F'), <<I1,A>>, 3)") == ["1"]
    assert path.read_text() == "1\n2\n3\n"
    words(path, "WRITE(APUNCH('F'), <<I1,A>>, 4)")
    assert path.read_text() == "4\n"
    path.unlink()
    assert "no such file" in on(path, "READ(ACARDS('F'), I, E)$ E:").diagnostics[0].hint


@pytest.mark.parametrize(
    "use", ["WRITE(FILE('F'), 1, E)", "WRITE(FILE('F', 0), 1, E)", "READ(FILE('F'), I, E, E, E)"]
)
@pytest.mark.parametrize("content", [b"my notes\n", bytes(100), b"\x1b\0\0\0" + bytes(200)])
def test_a_file_that_is_not_ours_is_refused_untouched(path, use, content):
    path.write_bytes(content)
    (error,) = on(path, use + "$ E:").diagnostics
    assert "not a file that nualgol has stored" in error.hint
    assert path.read_bytes() == content
    assert os.listdir(path.parent) == ["data"]


@pytest.mark.parametrize("use", ["WRITE(FILE('F', 0), 1)", "WRITE(APRINTER('F'), 1)"])
def test_a_stored_file_of_another_kind_is_refused_untouched(path, use):
    shutil.copy(SAMPLES / "version1.tap", path)
    assert kinds(on(path, use)) == [Run.FILE_ORGANISATION]
    assert path.read_bytes() == (SAMPLES / "version1.tap").read_bytes()


def test_a_later_format_version_is_refused(path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(image, "VERSION", 2)
        words(path, "WRITE(FILE('F'), 1)")
    assert "format version 2" in on(path, LIST_ALL).diagnostics[0].hint


def test_any_changed_byte_or_cut_is_noticed_or_harmless():
    sound = (SAMPLES / "version1.tap").read_bytes()
    expected, noticed = list(dump.listing(io.BytesIO(sound), "x")), 0
    flipped = [sound[:at] + bytes([sound[at] ^ 0x11]) + sound[at + 1 :] for at in range(len(sound))]
    for data in flipped + [sound[:end] for end in range(len(sound))]:
        try:
            assert list(dump.listing(io.BytesIO(data), "x")) == expected
        except FileError:
            noticed += 1
    assert noticed > 0.9 * 2 * len(sound)


def test_damage_is_placed_and_the_other_records_can_be_read(path):
    words(path, "FOR I = 1, 2, 3 DO WRITE(FILE('F'), I)")
    data = bytearray(path.read_bytes())
    data[78] ^= 1
    path.write_bytes(data)
    output, (error,) = on(path, LIST_ALL)
    assert (output.split(), error.number) == (["1"], 29)
    assert "block 2, at byte 62" in error.hint
    salvage = "L: READ(FILE('F'), I, E, E, L)$ WRITE(I)$ GO TO L$ E:"
    assert words(path, salvage) == ["1", "3"]
    assert kinds(on(path, salvage + " WRITE(FILE('F'), 4)")) == [Run.CHECKSUM]
    assert path.read_bytes() == data
    result = command("dump", path)
    assert (result.returncode, "at byte 62" in result.stderr) == (1, True)
    assert "record 3" in result.stdout


def test_a_name_is_never_a_host_path(tmp_path):
    (tmp_path / "p.alg").write_text("BEGIN WRITE(FILE('../X'), 1, APRINTER('Y'), 2) END")
    assert command("p.alg", cwd=tmp_path).returncode == 0
    assert os.listdir(tmp_path) == ["p.alg"]


def test_a_misspelt_binding_is_pointed_out(path):
    (warning,) = on(path, "WRITE(FILE('G'), 1)").diagnostics
    assert (warning.kind, warning.hint[-1]) == (Run.UNUSED_BINDING, "G")


@pytest.mark.parametrize(
    "options",
    [
        ["--file", "A=x", "--tape", "B=./x"],
        ["--file", "A=x", "--drum", "a=y"],
        ["--file", "A=p.alg"],
        ["--file", "A"],
        ["--punch", "stored"],
        ["--html", "stored"],
    ],
    ids=" ".join,
)
def test_bindings_that_would_lose_something_are_refused(tmp_path, options):
    (tmp_path / "p.alg").write_text("BEGIN WRITE(APRINTER('A'), 1) END")
    shutil.copy(SAMPLES / "version1.tap", tmp_path / "stored")
    before = {each.name: each.read_bytes() for each in tmp_path.iterdir()}
    assert command("p.alg", *options, cwd=tmp_path).returncode == 2
    assert {each.name: each.read_bytes() for each in tmp_path.iterdir()} == before


def test_dump_shows_each_word_four_ways():
    tape = [line.split() for line in command("dump", SAMPLES / "version1.tap").stdout.splitlines()]
    assert (tape[2], tape[3][-1], tape[-1]) == (["KEY", "mark"], "'FIRST@'", ["EOI", "mark"])
    assert tape[4:8] == [
        ["record", "1,", "5", "words"],
        ["0", "000000000001", "1", "'@@@@@['"],
        ["1", "777777777775", "-2", "'_____.'"],
        ["2", "201600000000", "17414750208", "1.5", "'KI@@@@'"],
    ]
    drum = command("dump", SAMPLES / "version1.drum").stdout
    assert "track at address 1792" in drum
    assert "the same up to word 3582" in drum
    assert command("dump", ROOT / "README.md").returncode == 2


WAITING_WRITER = "BEGIN INTEGER I$ WRITE(FILE('F'{}), 2)$ WRITE('WRITTEN')$ READ(I) END"


@posix_only
@pytest.mark.parametrize("index", ["", ", 0"])
def test_a_second_writer_is_refused_and_a_killed_one_blocks_nobody(path, tmp_path, index):
    read = f"READ(FILE('F'{index}), I)$ WRITE(I)"
    words(path, f"WRITE(FILE('F'{index}), 1)")
    (tmp_path / "p.alg").write_text(WAITING_WRITER.format(index))
    with start(tmp_path / "p.alg", "--file", f"F={path}") as writer:
        assert writer.stdout.readline() == "WRITTEN\n"
        (error,) = on(path, f"WRITE(FILE('F'{index}), 3)").diagnostics
        assert "another run is writing" in error.hint
        assert words(path, read) == ["1"]
        writer.kill()
    assert words(path, read) == ["1"]
    words(path, f"WRITE(FILE('F'{index}), 4)")
    assert words(path, read) == ["4"]
    assert os.listdir(path.parent) == ["data"]


@posix_only
def test_a_run_cannot_write_over_what_another_stored_meanwhile(path, tmp_path):
    words(path, "WRITE(FILE('F'), 1)")
    program = "BEGIN INTEGER I$ READ(FILE('F'), I)$ WRITE(I)$ READ(I)$ WRITE(FILE('F'), I) END"
    (tmp_path / "p.alg").write_text(program)
    with start(tmp_path / "p.alg", "--file", f"F={path}") as slow:
        slow.stdout.readline()
        words(path, LIST_ALL + " WRITE(FILE('F'), 2)")
        assert "has changed" in slow.communicate("3\n", timeout=60)[1]
    assert words(path, LIST_ALL) == ["1", "2"]


BIG = """BEGIN INTEGER ARRAY A(1:2000000)$ READ(A(1))$ A(2000000) = A(1)$
WRITE(FILE('F'{0}), A)$ WRITE('ENDING') END"""
ENDS = "BEGIN INTEGER ARRAY A(1:2000000)$ READ(FILE('F'{0}), A)$ WRITE(A(1), A(2000000)) END"


@posix_only
@pytest.mark.parametrize("index", ["", ", 0"])
@pytest.mark.slow
def test_a_run_killed_while_it_stores_leaves_the_old_or_the_new(path, tmp_path, index):
    (tmp_path / "p.alg").write_text(BIG.format(index))
    command(tmp_path / "p.alg", "--file", f"F={path}", cards="0")
    stored, randomness = "0", random.Random(8)
    for generation in map(str, range(1, 6)):
        with start(tmp_path / "p.alg", "--file", f"F={path}") as writer:
            print(generation, file=writer.stdin, flush=True)
            assert writer.stdout.readline() == "ENDING\n"
            time.sleep(randomness.uniform(0, 0.15))
            writer.send_signal(signal.SIGKILL)
        first, last = words(path, ENDS.format(index))
        assert first == last
        assert first in (stored, generation)
        stored = first


@posix_only
def test_a_write_that_the_disk_refuses_leaves_the_old(path, tmp_path):
    import resource

    words(path, "WRITE(FILE('F'), 1)")
    (tmp_path / "p.alg").write_text(BIG.format(""))
    result = command(
        tmp_path / "p.alg",
        *("--file", f"F={path}"),
        cards="2",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20)),
    )
    assert (result.returncode, "error 30" in result.stderr) == (1, True)
    assert words(path, LIST_ALL) == ["1"]
    assert os.listdir(path.parent) == ["data"]


@posix_only
def test_a_file_that_appears_during_the_run_is_not_replaced(path, tmp_path):
    (tmp_path / "p.alg").write_text(WAITING_WRITER.format(""))
    with start(tmp_path / "p.alg", "--file", f"F={path}") as writer:
        writer.stdout.readline()
        path.write_text("my notes")
        assert "error 30" in writer.communicate("1\n", timeout=60)[1]
    assert path.read_text() == "my notes"


@posix_only
def test_a_closed_pipe_is_no_orderly_end_and_says_so(path, tmp_path):
    (tmp_path / "p.alg").write_text("BEGIN WRITE(FILE('F'), 1)$ L: WRITE(1)$ GO TO L END")
    with start(tmp_path / "p.alg", "--file", f"F={path}") as writer:
        writer.stdout.close()
        assert "is not stored" in writer.stderr.read()
    assert os.listdir(path.parent) == []


def test_a_missing_host_file_is_pointed_out(path):
    assert kinds(on(path, LIST_ALL)) == [Run.MISSING_FILE]


def test_a_drum_file_cannot_be_taken_for_fastrand():
    assert kinds(on(SAMPLES / "version1.drum", "READ(FILE('F', 0), I)")) == [Run.FILE_ORGANISATION]


@posix_only
def test_replacing_a_file_keeps_its_link_and_its_permissions(path, tmp_path):
    words(path, "WRITE(FILE('F'), 1)")
    path.chmod(0o640)
    (tmp_path / "link").symlink_to(path)
    words(tmp_path / "link", "WRITE(FILE('F'), 2)")
    assert words(path, LIST_ALL) == ["2"]
    assert path.stat().st_mode & 0o777 == 0o640


def test_a_substring_stored_by_the_first_release_is_read_as_it_was_written(path):
    reading = "BEGIN STRING S(5, P(2))$ READ(FILE('F', 0), P, I)$ WRITE(P, I) END"
    shutil.copy(SAMPLES / "version1-substring.drum", path)
    words(path, "WRITE(FILE('F', 9), 1)", Medium.DRUM)
    assert words(path, reading, Medium.DRUM) == ["FG", "7"]
    assert words(SAMPLES / "version1-word-start.drum", reading, Medium.DRUM) == ["FG", "7"]


def blocks_of(data):
    while length := struct.unpack_from("<I", data)[0]:
        size = 8 + length + length % 2
        yield data[:size]
        data = data[size:]


@pytest.mark.parametrize("gap", [b"\xfe\xff\xff\xff" * 3, b"\xff\xff" + b"\xfe\xff\xff\xff"])
def test_an_erase_gap_is_skipped(path, gap):
    words(path, "FOR I = 1, 2 DO WRITE(FILE('F'), I)")
    path.write_bytes(b"".join(gap + block for block in blocks_of(path.read_bytes())) + bytes(8))
    assert words(path, "READ(FILE('F'), I)$ READ(FILE('F'), J)$ WRITE(I, J)") == ["1", "2"]


def test_a_record_with_the_error_flag_is_damaged_and_can_be_passed(path):
    words(path, "FOR I = 1, 2 DO WRITE(FILE('F'), I)")
    blocks = [bytearray(each) for each in blocks_of(path.read_bytes())]
    blocks[1][3] = blocks[1][-1] = 0x80
    path.write_bytes(b"".join(blocks) + bytes(8))
    (error,) = on(path, "READ(FILE('F'), I)").diagnostics
    assert (error.number, "damaged" in error.hint, "error flag" in error.hint) == (29, True, True)
    assert words(path, "READ(FILE('F'), I, L, L, L)$ L: READ(FILE('F'), J)$ WRITE(J)") == ["2"]
