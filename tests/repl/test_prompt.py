"""The dialect of a session, and the help that teaches."""

import pytest
from support import command

from nualgol import CompileError, Interpreter
from nualgol.dialects import DIALECTS
from nualgol.repl import reference


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("if 2 < 3 then outinteger(1, 7)\n1 LSS 2", "7 \nTRUE\n"),
        ("begin integer k;\nk := 2; print(k > 1)\nend\nWRITE('A')", "true \nA\n"),
        ("'integer' k; k := 2\nk = 2\n:dialect", "true\nreport: the ALGOL 60 of the Reports\n"),
        ("FIXT(2, 1, 1.5)\n:dialect report\n:reset\n1 = 1", "+ 1.5 \ntrue\n"),
        (
            "integer k; array a[1:2]; k := 3; a[2] := k\n:dialect report\na[k - 1]\n:dialect nu\nK",
            "3.0\n3\n",
        ),
        ("integer procedure f(n); integer n; f := n + 1\n:dialect report\nf(1) < 3", "true\n"),
        (
            "PROCEDURE P(X)$ INTEGER X$ WRITE(X)\n:trace\nP(1)\n:trace\nP(2)",
            "the name trace is on\n**1:X -> 1 IS 1\n           1\n"
            "the name trace is off\n           2\n",
        ),
    ],
)
def test_what_the_prompt_shows(typed, shown):
    done = command(cards=typed)
    assert (done.stdout, done.stderr) == (shown, "")


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("integer k\nif k < 3 then outinteger(1, k)", "report"),
        ("integer k\noutinteger(1, k)", "report"),
        (":dialect report\ninteger k\nWRITE(<<I2, A1>>, k)", "nu"),
    ],
)
def test_another_dialects_spelling_says_how_to_switch(typed, name):
    assert f":dialect {name} switches" in command(cards=typed).stderr


def test_an_ordinary_slip_says_nothing_of_dialects():
    assert ":dialect" not in command(cards="INTEGER K\nK = (1\n)) + 2\nK = J").stderr


@pytest.mark.parametrize(
    "declared",
    ["STRING S(4)", "REAL2 D", "BOOLEAN PROCEDURE B$ B = K LSS 1 XOR TRUE", "INTEGER OWN"],
)
def test_a_switch_that_would_lose_something_changes_nothing(declared):
    algol = Interpreter()
    algol.execute(f"INTEGER K$ {declared}$ K = 5")
    with pytest.raises(ValueError, match="cannot be taken along"):
        algol.dialect = "report"
    assert (algol.dialect, algol.evaluate("K EQL 5"), len(algol.session.symbols())) == (
        "nu",
        True,
        2,
    )


@pytest.mark.parametrize("dialect", DIALECTS.values(), ids=DIALECTS)
def test_every_keyword_has_an_example(dialect):
    assert [it for it in dialect.keywords if not reference.topics(it, dialect)[0].example] == []


@pytest.mark.parametrize("topic", ["FOR", "go to", "REAL2", "entier", "16", "own"])
def test_the_help_command_is_that_of_the_prompt(topic):
    shown = command("help", *topic.split()).stdout
    assert shown == command(cards=f":help {topic}").stdout
    assert shown
    assert ".md" not in shown


@pytest.mark.parametrize(
    "entry", ["IF X = 0 THEN WRITE(1)", "IF X = 0 THEN X = 1 ELSE X = 2", "string t"]
)
def test_one_slip_at_the_prompt_is_one_error(entry):
    algol = Interpreter()
    algol.execute("INTEGER X")
    with pytest.raises(CompileError) as caught:
        algol.execute(entry)
    assert len(caught.value.diagnostics) == 1
