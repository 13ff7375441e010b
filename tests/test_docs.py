import doctest
import re
import subprocess
from subprocess import PIPE, STDOUT

import pytest
from support import COMMAND, ROOT, command, run

from nualgol.diagnostics.messages import Compile, Run
from nualgol.dialects import DEFAULT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(
    r"```algol\n([^`]*)```\n\n(?:```cards\n([^`]*)```\n\n)?```output\n(.*?)```", re.DOTALL
)
EXAMPLES = [
    pytest.param(*example, id=f"{page.name}-{number}")
    for page in PAGES
    for number, example in enumerate(EXAMPLE.findall(page.read_text("utf-8")))
]
PROMPTED = re.compile(r"^(?:algol|report| +\.\.\.)> (.*\n)", re.MULTILINE)
TRANSCRIPTS = [
    pytest.param(transcript, id=f"{page.name}-{number}")
    for page in PAGES
    for number, transcript in enumerate(re.findall("```repl\n([^`]*)", page.read_text("utf-8")))
]


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


@pytest.mark.parametrize(("program", "cards", "output"), EXAMPLES)
def test_an_example_prints_what_is_shown(program, cards, output):
    assert run(program, cards) == (output, [])


@pytest.mark.parametrize("transcript", TRANSCRIPTS)
def test_the_repl_answers_as_shown(transcript):
    typed = "".join(PROMPTED.findall(transcript))
    done = subprocess.run(COMMAND, input=typed, stdout=PIPE, stderr=STDOUT, text=True, timeout=60)
    assert done.stdout == PROMPTED.sub("", transcript)


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", path.read_text("utf-8")):
        linked = path.parent / target if target else path
        assert linked.exists()
        if anchor:
            headings = re.findall("^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


@pytest.mark.parametrize("path", [each for each in PAGES if ">>> " in each.read_text("utf-8")])
def test_python_examples(path):
    results = doctest.testfile(str(path), module_relative=False, encoding="utf-8")
    assert results.attempted
    assert not results.failed


def test_the_listing_is_checked_and_mended_as_shown(tmp_path):
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", page("listings.md"), re.DOTALL))
    (tmp_path / "mean.alg").write_text(blocks["listing"])
    assert command("check", "mean.alg", cwd=tmp_path).stderr.startswith(blocks["report"])
    mended = blocks["listing"].replace(")S", ")$").replace("F0R", "FOR").replace("1O0", "100")
    assert run(mended, blocks["cards"]) == (blocks["output"], [])


def test_every_numbered_message_is_listed():
    sections = page("errors.md").split("## Run time")
    for table, section in zip((Compile, Run), sections, strict=True):
        rows = re.findall(r"^\| (\d+)[ W]*\| (.*?) \|", section, re.MULTILINE)
        messages = {each.number: each.template for each in table if each.number}
        assert [int(number) for number, _ in rows] == sorted(messages)
        assert all(messages[int(number)].startswith(text) for number, text in rows)


def test_the_reserved_words_are_listed():
    listed = re.search(r"reserved:\n\n```text\n(.*?)```", page("language.md"), re.DOTALL)[1]
    assert listed.split() == sorted(DEFAULT.keywords)
