import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pygments.token import Comment, Keyword
from support import ROOT

from nualgol.analysis.analysis import analyse
from nualgol.analysis.pieces import Role
from nualgol.dialects import DIALECTS
from nualgol.highlighting import colours_in, lexer_for

BITS = [
    *("begin", "end", "'begin'", "'end'", "_b_e_g_i_n", "_e_n_d", "comment", "procedure", "real"),
    *("if", "then", "else", '"CODE"', '"EOP"', "SET", "#lang", "x", "\U0001d465", "1", "2.", "1e"),
    *("1&3", ".,", ":=", "`a'", '"("', "<<", ">>", *";$=()[]\"'⏨"),
]
texts = st.lists(
    st.sampled_from([*BITS, " ", " ", "\n", "\r\n", "\r", "\n10 ", " " * 70, "\ufeff", "\x1a"])
    | st.text(max_size=2),
    max_size=25,
).map("".join)


@settings(max_examples=250, deadline=None, derandomize=True)
@given(texts)
@example("10 begin real x;\r\n20 x := 1; comment one\r\n30 two; print(x) end\r\n")
@pytest.mark.slow
def test_any_text_is_rebuilt_from_its_analysis(text):
    if not (analysis := analyse(text, "p.alg")):
        return
    assert "".join(each.span.text for each in analysis.pieces) == analysis.source.text
    stretches = [*analysis.stretches()]
    assert "".join(text[start:end] for start, end, _ in stretches) == text
    for start, end, piece in stretches:
        if piece and "\n" not in piece.span.text:
            assert text[start:end] == piece.span.text
            assert analysis.places.in_source(start) == piece.span.start


@pytest.mark.parametrize("path", sorted((ROOT / "programs").glob("*.a*")), ids=lambda it: it.name)
def test_nothing_of_a_sound_program_is_left_unread(path):
    if analysis := analyse(path.read_text("utf-8"), path.name):
        assert [each.span.text for each in analysis.pieces if each.role is Role.UNREAD] == []


def declarations(text):
    """The line of the declaration of each x."""
    analysis = analyse(text, "p.a60")
    meanings = [analysis.meaning_of(it) for it in analysis.pieces if it.span.text == "x"]
    return [each and each.name.span.row for each in meanings]


def test_each_use_leads_to_its_declaration():
    text = """begin real x;
        procedure p(x); real x; x := 1;
        begin integer x; x := 2 end;
        x := 3 end"""
    assert declarations(text) == [1, 2, 2, 2, 3, 3, 1]


def test_a_faulty_text_keeps_its_names():
    text = "begin real x;\nx := 1 +;\nbegin real x; x := y\nend; print(x"
    assert declarations(text)[:4] == [1, 1, 3, 3]


def test_an_element_is_analysed_as_one():
    analysis = analyse("real procedure f(x); real x; f := x + y;", "f.a60")
    assert [each.span.text for each in analysis.diagnostics] == ["y"]


def test_a_keyword_in_a_comment_is_not_coloured():
    tokens = lexer_for(DIALECTS["x1"])().get_tokens("_b_e_g_i_n _c_o_m_m_e_n_t if so; _e_n_d")
    assert [each for each in tokens if each[1].strip()] == [
        (Keyword, "_b_e_g_i_n"),
        (Comment, "_c_o_m_m_e_n_t if so;"),
        (Keyword, "_e_n_d"),
    ]


def test_colours_follow_the_margin_and_the_declarations():
    text = "10 begin real sin;\n20 sin := cos(0)\n30 end"
    found = [(text[start:end], style) for start, end, style in colours_in(analyse(text, "p.a60"))]
    assert found == [
        *(("begin", "keyword"), ("real", "keyword")),
        *(("cos", "standard"), ("0", "number"), ("end", "keyword")),
    ]
