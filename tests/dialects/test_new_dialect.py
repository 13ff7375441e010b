"""A dialect is one record and one folder of ALGOL."""

import attrs
import pytest
from prompt_toolkit.document import Document
from pygments.token import Name
from support import run

import nualgol
from nualgol.dialects import DIALECTS
from nualgol.dialects.spelling import StringForm
from nualgol.highlighting import lexer_for
from nualgol.repl import reference
from nualgol.repl.terminal import NameCompleter

SHOUT = """comment Writes the string and a cheer;
begin
  procedure shout(text); string text;
    put(1, text, "!");
end"""


@pytest.fixture
def toy(tmp_path, monkeypatch):
    (tmp_path / "shout.alg").write_text(SHOUT)
    folders = (str(tmp_path), "report")
    toy = attrs.evolve(
        DIALECTS["report"], name="toy", title="Toy", folders=folders, has_short_circuits=True
    )
    monkeypatch.setitem(DIALECTS, "toy", toy)
    return toy


@pytest.mark.parametrize("dialect", ["toy", "auto"])
@pytest.mark.parametrize("engine", ["walk", "native"])
def test_a_program_gets_its_procedures_and_its_rules(toy, dialect, engine):
    text = 'begin integer n; n := 0; if n = 0 or 1 / n > 1 then shout("hey") end'
    assert run(text, dialect=dialect, engine=engine) == ("hey!", [])


def test_help_completion_and_highlighting_follow(toy):
    (topic,) = reference.topics("shout", toy)
    assert topic.text() == "procedure shout(text)\n  Writes the string and a cheer"
    completer = NameCompleter(nualgol.Interpreter(dialect="toy").session)
    assert [each.text for each in completer.get_completions(Document("sho"), None)] == ["shout"]
    assert next(iter(lexer_for(toy)().get_tokens("shout"))) == (Name.Builtin, "shout")


def test_a_dialect_brings_its_own_keywords_signs_and_quotes(monkeypatch):
    usual = DIALECTS["report"].spelling
    spelling = attrs.evolve(
        usual,
        keywords={**usual.keywords, "anfang": "BEGIN", "ende": "END"},
        signs={**usual.signs, "<-": "="},
        strings=(StringForm("£", r"\?"),),
        string_quotes="£",
    )
    toy = attrs.evolve(DIALECTS["report"], name="toy", spelling=spelling)
    monkeypatch.setitem(DIALECTS, "toy", toy)
    text = "anfang integer n; n <- 2; anfang print(£n is ?, n) ende ende"
    assert run(text, dialect="toy").output.split() == ["n", "is", "2"]
