import re

import pytest
from support import ROOT, command, run

import nualgol


def outcome(deck, **options):
    """The words printed, and each diagnostic as its line and hint."""
    try:
        output, found, _ = nualgol.run(deck, name="job", **options)
    except nualgol.RunError as error:
        output, found = error.output, error.diagnostics
    return output.split(), [f"{'E' if it.is_error else 'W'}{it.line} {it.hint}" for it in found]


def says(deck, printed, *beginnings, **options):
    output, found = outcome(deck, **options)
    assert output == printed.split()
    assert [each[: len(start)] for each, start in zip(found, beginnings, strict=True)] == [
        *beginnings
    ]


def program(body, card="@ALG,I P"):
    return f"{card}\nBEGIN INTEGER I$ {body} END$\n"


def test_the_forms_of_a_control_card():
    deck = "∇ RUN A,1,B . GO\n@ . A COMMENT\n@start: alg,i ;\n  p\nBEGIN WRITE(1) END\n"
    says(deck + f"{'@XQT':72}JOB00060\n@FIN\n", "1")


def test_data_cards_end_at_the_next_control_card():
    reads = program("L: READ(I, MARK, OUT)$ WRITE(I)$ GO TO L$ MARK: WRITE(0)$ GO TO L$ OUT:")
    says(reads + "@XQT\n1\n∇EOF\n2\n@XQT P\n3\n@FIN", "1 0 2 3")


def test_a_failed_step_does_not_end_the_run_but_for_option_x():
    deck = program("WRITE(1)$ I = 1 // I") + "@XQT{}\n" + program("WRITE(2)") + "@XQT\n"
    says(deck.format(""), "1 2", "E2 1 // 0")
    says(deck.format(",X"), "1", "E2 1 // 0", "W3 this step has failed")
    says(program("J = 1", "@ALG,IX P") + program("WRITE(2)") + "@XQT", "", "E2", "W1")


def test_a_program_with_errors_runs_only_with_option_a():
    deck = program("WRITE(1)$ J = 1")
    says(deck + "@XQT", "", "E2 declare", "E3 the program has errors")
    says(deck + "@XQT,A", "1", "E2 declare", "E2 the run has reached")


def test_corrections_and_the_lines_of_their_errors():
    deck = "@ELT,I OLD\nBEGIN\nWRITE(1)$\nWRITE(2)$\nWRITE(3)$\nEND$\n"
    says(
        deck + "@ALG OLD,REL,NEW\n-1\nWRITE(0)$\n-3,4\nWRITE(5)$\n@XQT\n@ALG OLD\n@XQT",
        "0 1 5 1 2 3",
    )
    says(deck + "@ALG,U OLD\n-2,4\nWRITE(9)$\n@ALG OLD\n-2\nWRITE(X)$\n", "", "E12 declare")
    says(deck + "@ALG OLD\n-3\n-2\n@XQT", "", "E9 line numbers must ascend", "E10 there is no main")
    says(deck + "@ALG OLD\n-6\n", "", "E8 the element has only 5")


def test_listings_and_echoes():
    deck = "@HDG TITLE\n" + program("", "@ALG,IS P") + "@ASM,IS Q\nQ* J 0,X11\n"
    assert (
        " ".join(outcome(deck)[0])
        == "1 B1 E1 BEGIN INTEGER I$ END$ 1 001000 74 04 00 13 0 000000 Q* J 0,X11"
    )
    assert re.search(
        r"@HDG TITLE .*TITLE DATE .* @ALG,IS P", " ".join(outcome(deck, pages=True)[0])
    )


def test_add_and_data():
    deck = "@DATA,I NUMBERS,,Z\n1\n@ADD MORE\n@END Z\n@ELT,ID MORE\n2\n@XQT\n3 4\n@END\n"
    says(
        deck + program("READ(I)$ WRITE(I)$ READ(I)$ WRITE(I)") + "@XQT\n@ADD NUMBERS.",
        "1 2 3",
        "E11 the data ran",
    )
    says(deck + program("READ(ACARDS('NUMBERS'), I)$ WRITE(I)") + "@XQT\n@XQT", "1 1")
    says(
        "@ELT,ID A\n@ADD B\n@END\n@ELT,ID B\n@ADD A\n@END\n@ADD A",
        "",
        "E5 A is being added already",
    )
    says("@DATA,I D\n1\n@FIN", "", "E1 no @END")


def test_the_collector():
    def element(name, value):
        return f"@ALG,EI {name}\nINTEGER PROCEDURE F$ F = {value}$\n"

    deck = element("ONE", 1) + element("TWO", 2) + program("EXTERNAL INTEGER PROCEDURE F$ WRITE(F)")
    says(deck + "@XQT", "", "E4 two elements", "E7 the program has errors")
    says(deck + "@MAP,I ,A\nIN P,TWO\n@MAP,I ,B\nNOT TWO\n@XQT A\n@XQT", "2 1")
    says(
        deck + element("LIB.X", 3) + "@MAP,I\nNOT ONE,TWO\nLIB LIB.\nSEG S\n@XQT",
        "3",
        "W12 the collector",
    )


def test_files_are_shared_and_can_be_renamed_and_freed():
    writes = program("WRITE(FILE('A'), 7)")
    reads = program("REWIND(FILE(9))$ READ(FILE(9), I)$ WRITE(I)")
    deck = "@ASG,T Q*WORK,F\n@USE A,WORK\n@USE 9,Q*WORK.\n" + writes + "@XQT\n" + reads + "@XQT\n"
    says(deck + "@FREE WORK\n@XQT", "7", "E8 file 9 is empty")


def test_catalogued_files_and_elements_outlast_the_run(tmp_path):
    first = "@ASG,C KEEP,D\n@ASG,U PROGS\n@ASG,C NOTES\n@DATA,I NOTES\n5\n@END\n"
    first += program("WRITE(FILE('KEEP', 3), 42)") + "@XQT\n"
    first += program("READ(FILE('KEEP', 3), I)$ WRITE(I)$ READ(I)$ WRITE(I)", "@ALG,I PROGS.SHOW")
    says(first, "", catalogue=tmp_path)
    assert sorted(each.name for each in tmp_path.rglob("*")) == [
        "KEEP",
        "NOTES",
        "PROGS",
        "SHOW.alg",
    ]
    says("@ASG,A KEEP\n@XQT PROGS.SHOW\n@ADD NOTES.", "42 5", catalogue=tmp_path)
    says("@ASG,A LOST\n@MSG NEVER", "", "E1 LOST is not catalogued", "W1", catalogue=tmp_path)


def test_a_failed_execution_leaves_a_sequential_file_as_it_was(tmp_path):
    deck = "@ASG,C F\n" + program("WRITE(FILE('F'), 1)") + "@XQT\n"
    deck += program("REWIND(FILE('F'))$ WRITE(FILE('F'), 2)$ I = 1 // I") + "@XQT\n"
    deck += program("READ(FILE('F'), I)$ WRITE(I)") + "@XQT\n"
    says(deck, "1", "E6 1 // 0", "W6 the run did not reach", catalogue=tmp_path)


@pytest.mark.parametrize(
    "card",
    [
        "@ASG,C ../OUT",
        "@ASG,C /TMP/OUT",
        "@ADD ../SECRET.",
        "@ADD LINK.",
        "@ASG,A LINK",
        "@ELT,I LINK.X",
    ],
)
def test_no_name_leads_out_of_the_folder(tmp_path, card):
    (tmp_path / "SECRET").write_text("@MSG SEEN\n")
    (folder := tmp_path / "files").mkdir()
    (folder / "LINK").symlink_to(tmp_path / "SECRET")
    assert [each[:2] for each in outcome(card, catalogue=folder)[1]] == ["E1"]
    assert sorted(each.name for each in tmp_path.rglob("*")) == ["LINK", "SECRET", "files"]


def test_what_is_passed_over_is_named():
    says(
        "@PMD,E\nX\n@MSG MOUNT IT\nSTRAY\n@FIN\n@XQT",
        "",
        "W1 @PMD is not",
        "W3 MOUNT IT",
        "W4 no step",
        "W6 the run has",
    )


def test_the_time_limit_ends_the_run():
    says(
        program("L: GO TO L") + "@XQT\n@MSG NEVER", "", "E2 the program was still", time_limit=0.05
    )


def test_the_command_line(tmp_path):
    deck = tmp_path / "job.run"
    deck.write_text("@ASG,C D\n@DATA,I D\n1\n@END\n" + program("I = 1 // I") + "@XQT\n")
    (files := tmp_path / "files").mkdir()
    assert (command("check", deck, "--files", files).returncode, [*files.iterdir()]) == (0, [])
    done = command(deck, "--files", files)
    assert (done.returncode, done.stderr.count(f"{deck}:6:22: error 7")) == (1, 1)


@pytest.mark.parametrize(
    "path", sorted((ROOT / "programs").glob("*.run")), ids=lambda path: path.name
)
def test_example_deck(path):
    printout = (ROOT / "tests" / "printouts" / f"{path.stem}.txt").read_text()
    assert nualgol.run(path.read_text())[:2] == (printout, ())


def value(name, number, options="IE"):
    return f"@ALG,{options} {name}\nINTEGER PROCEDURE V$ V = {number}$\n"


USES_V = "BEGIN EXTERNAL INTEGER PROCEDURE V$ WRITE(V) END$\n"


@pytest.fixture
def site(tmp_path):
    """A catalogue with the data file D and the program file LIB."""
    deck = "@ASG,C D\n@DATA,I D\n1\n@END\n@ASG,C LIB\n" + value("LIB.V", 1)
    says(deck + "@ALG,I LIB.M\n" + USES_V, "", catalogue=tmp_path)
    return tmp_path


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("deck", "printed", "beginnings"),
    [
        ("@ALG,I LIB.M\n@XQT LIB.M", "1", ["E1 no source cards"]),
        ("@ELT,I LIB.M\n@FIN", "", ["E1 no source cards"]),
        ("@USE A,D\n@ASG,T D\n@DATA,I A\n2\n@END", "", []),
        ("@DATA DD,D\n-1,1\n5\n@END", "", ["E1 there is no file DD"]),
        ("@ALG MIAN\n-1,1\n5", "", ["E1 there is no element MIAN"]),
        ("@ASG,T LIB\n" + value("LIB.V", 2) + "@FREE LIB\n@ALG,UE LIB.V\n@XQT LIB.M", "1", []),
        ("@DATA,I C\n1\n@END\n@ASG,C C", "", ["W4 C is in use as a temporary"]),
        ("@MAP ,LIB.P\nIN LIB.\n@XQT LIB.P", "1", ["W1 a catalogued file keeps only"]),
        (value("W", 2) + "@MAP\nIN LIB.M\nLIB LIB\nNOT LIB.V\n@XQT", "2", []),
        (value("W", 2) + "@MAP\nIN TPF$.,W,LIB.M\n" + value("X", 3) + "@XQT", "", ["E6 two", "E"]),
        (value("W", 2) + "@MAP\nIN W,LIB.M\n" + value("X", 3) + value("W", 4) + "@XQT", "4", []),
    ],
)
def test_slips_leave_catalogued_files_alone(site, deck, printed, beginnings):
    before = contents(site)
    says(deck, printed, *beginnings, catalogue=site)
    assert contents(site) == before


def test_a_file_is_catalogued_although_nothing_is_written(tmp_path):
    says("@ASG,C X,F\n@ASG,C LIB", "", catalogue=tmp_path)
    deck = "@ASG,A X\n@ASG,A LIB\n" + program("WRITE(FILE('X'), 1)", "@ALG,I LIB.P") + "@XQT"
    says(deck, "", catalogue=tmp_path)
    assert {path.name for path in contents(tmp_path)} == {"X", "P.alg"}


def test_an_element_in_another_language_replaces_the_old_one(site):
    says("@ASM,I LIB.V\nV* J 1,X11", "", catalogue=site)
    assert sorted(path.name for path in (site / "LIB").iterdir()) == ["M.alg", "V.asm"]


def test_the_printer_counts_the_lines_of_the_element_and_a_diagnostic_those_of_the_deck():
    deck = """@RUN
@ALG,I MAIN
BEGIN INTEGER I$ SET VALUETRACE, LINETRACE, ERRORDUMP$
I = 123$ WRITE(<<I1, A1>>, I)$
SET VALUEDUMP$ END$
@XQT
"""
    output, (warning,) = run(deck)
    assert re.findall(r"(?:LINE |\*\*)(\d+)", output) == ["2", "2", "2", "2", "3", "1"]
    assert warning.line == 4
