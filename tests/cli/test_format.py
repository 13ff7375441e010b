import pytest
from support import command

UNTIDY, TIDY = 'begin print("é")   end', 'begin\n  print("é")\nend\n'


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "a.alg").write_text(UNTIDY, "utf-8")
    (tmp_path / "b.alg").write_text(TIDY, "utf-8")
    return tmp_path


def test_it_prints_the_text_and_changes_no_file(folder):
    assert command("format", "a.alg", cwd=folder).stdout == TIDY
    assert command("format", "-", cards=UNTIDY).stdout == TIDY
    assert (folder / "a.alg").read_text("utf-8") == UNTIDY


def test_check_and_diff_name_only_what_would_change(folder):
    checked, diff = (command("format", each, ".", cwd=folder) for each in ("--check", "--diff"))
    assert (checked.returncode, checked.stdout.strip()[2:]) == (1, "a.alg")
    assert (diff.returncode, "+  print(" in diff.stdout, "b.alg" in diff.stdout) == (1, True, False)
    assert command("format", "--check", "b.alg", cwd=folder).returncode == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_write_keeps_the_encoding_and_the_line_ends(folder, encoding):
    (folder / "a.alg").write_bytes((UNTIDY + "\r\n").encode(encoding))
    assert command("format", "--write", "a.alg", cwd=folder).returncode == 0
    assert (folder / "a.alg").read_bytes() == TIDY.replace("\n", "\r\n").encode(encoding)


@pytest.mark.parametrize(
    ("contents", "status"),
    [(b"begin print(1 +) end", 1), (b"begin comment \x81\xe9; end", 2), (b"@RUN X\n@FIN\n", 2)],
)
def test_a_refused_file_stays_and_the_others_are_done(folder, contents, status):
    (folder / "0.alg").write_bytes(contents)
    done = command("format", "--write", "0.alg", "a.alg", cwd=folder)
    assert (done.returncode, "0.alg" in done.stderr) == (status, True)
    assert (folder / "0.alg").read_bytes() == contents
    assert (folder / "a.alg").read_text("utf-8") == TIDY


def test_a_page_goes_to_standard_output_or_replaces_only_a_page(folder):
    page = command("format", "--html", "a.alg", cwd=folder).stdout
    command("format", "--html", "a.html", "a.alg", cwd=folder)
    assert (folder / "a.html").read_text("utf-8") == page
    (folder / "notes.html").write_text("no page")
    assert command("format", "--html", "notes.html", "a.alg", cwd=folder).returncode == 2
    assert (folder / "notes.html").read_text() == "no page"
