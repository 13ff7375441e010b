import pytest
from support import ROOT, run

from nualgol.analysis.analysis import analyse
from nualgol.analysis.pieces import Role
from nualgol.compiler.pipeline import Reading
from nualgol.diagnostics.messages import Compile
from nualgol.errors import CompileError
from nualgol.formatter.formatting import formatted
from nualgol.formatter.typesetting import typeset
from nualgol.linking.building import Builder

BUILDER = Builder(Reading())


def format_of(text, spelling=None, name="p.alg", **options):
    return formatted(analyse(text, name, BUILDER), BUILDER, spelling, **options)


def comments_of(text, name):
    pieces = analyse(text, name, BUILDER).pieces
    return ["".join(each.span.text.split()) for each in pieces if each.role is Role.COMMENT]


LAID_OUT = """\
begin
  comment The sum of a series,
    by Jensen's device;
  integer i;
  real array a[1:n + 1, 0:2];

  comment This belongs to the procedure;
  real procedure sum(k, n) of the terms: (term);
    value n; integer k, n; real term;
  begin
    real s; comment so far;
    for k := 1 step 1 until n do s := s + term;
    sum := s
  end of sum;

again:
  if i < 0 then i := -i
  else if not (i = 1 or i = 2) then
  begin
    i := i^2;
    go to again
  end
  else
    print("a string that is too long to share its line with much", i, i, i, i);
  i := if sum(i, 100, a[i, 0] * a[i, 1]) > 1000000 then sum(i, 10, a[i, 2])
       else 0
end
"""


def test_the_layout():
    crammed = """begin comment The sum of a series,
    by Jensen's device; integer i;real array a [ 1 : n+1,0:2 ] ;
      comment This belongs to the procedure;
    real procedure sum(k,n)of the terms: (term);value n;integer k,n;
    real term;begin real s; comment so far;
    for k:=1 step 1 until n do
    s:=s+term;sum:=s end of sum; again:if i<0 then i:=- i else if not(i=1 or i=2)then begin
    i:=i ^ 2;go to again end else print("a string that is too long to share its line with much",
    i,i,i,i);i:=if sum(i,100,a[i,0]*a[i,1])>1000000 then sum(i,10,a[i,2]) else 0 end"""
    assert format_of(crammed).text == LAID_OUT


def test_nu_algol_stays_within_its_cards_and_keeps_its_formats():
    text = "BEGIN FORMAT F(3D7.2,X2,:N:(A1))$ WRITE(<<I3 ,2('A')>>," + "1234567," * 12 + "0) END"
    lines = format_of(text).text.splitlines()
    assert lines[1] == "  FORMAT F(3D7.2, X2, :N:(A1))$"
    assert lines[2].startswith("  WRITE(<<I3, 2('A')>>, 1234567,")
    assert max(map(len, lines)) <= 72


SOURCES = [
    path
    for folder in ("programs", "tests/language")
    for path in sorted((ROOT / folder).rglob("*.a[l6][g0]"))
    if "compile_errors" not in path.parts and path.stem not in ("slips", "string_over_cards")
]


@pytest.mark.slow
@pytest.mark.parametrize("some", [SOURCES[start::8] for start in range(2)], ids=["a", "b"])
def test_a_second_pass_changes_nothing_and_no_comment_is_lost(some):
    done = 0
    for path in some:
        text = path.read_text("utf-8")
        if not analyse(text, path.name, BUILDER).parsed.damage.errors:
            once = format_of(text, name=path.name).text
            assert format_of(once, name=path.name).text == once, path
            assert comments_of(once, path.name) == comments_of(text, path.name), path
            done += 1
    assert done > len(some) / 2


def test_the_library_is_kept_in_this_style():
    texts = {path: path.read_text("utf-8") for path in (ROOT / "stdlib").rglob("*.alg")}
    changed = [path.name for path, text in texts.items() if format_of(text).text != text]
    assert len(texts) > 100
    assert changed == [], "run nualgol format --write stdlib"


def test_what_follows_the_program_is_kept_as_it_is():
    assert format_of("begin print(1) end;\n 1,  2 ?\n").text.endswith("end;\n 1,  2 ?\n")


def test_line_ends_are_kept():
    assert format_of("begin\r\nprint(1)\r\nend").text == "begin\r\n  print(1)\r\nend\r\n"


NUMBERED = "".join(
    f"{card:72}DECK{at:04}\n" for at, card in enumerate(["BEGIN", "WRITE(1)", "END"])
)


@pytest.mark.parametrize(
    ("text", "line", "reason"),
    [
        ("begin\nprint(1 +) end", 2, "operand"),
        ("begin\nbegin print(1) end", 1, "no END"),
        ("BEGIN\nWRITE('A\nB') END", 2, "next card"),
        (NUMBERED, 1, "--drop-numbers"),
        ("10 begin\n20 print(1)\n30 end", 1, "--drop-numbers"),
    ],
)
def test_what_cannot_be_laid_out_safely_is_refused_with_its_place(text, line, reason):
    with pytest.raises(CompileError) as caught:
        format_of(text)
    (error,) = caught.value.diagnostics
    assert (error.line, reason in error.hint) == (line, True)


def test_numbers_are_dropped_on_request():
    assert format_of(NUMBERED, drops_numbers=True).text == "BEGIN\n  WRITE(1)\nEND\n"


def test_a_layout_that_changed_the_meaning_would_be_refused(monkeypatch):
    monkeypatch.setattr("nualgol.formatter.notations.AsWritten.text_of", lambda *it: it[-1][:5])
    with pytest.raises(CompileError) as caught:
        format_of("begin real sixteen; print(1) end")
    assert caught.value.diagnostics[0].span.text == "sixteen"


X1 = """_b_e_g_i_n _r_e_a_l step; _c_o_m_m_e_n_t _i_f at all; step := ⏨-3;
    _i_f step _< 1 ∧ ¬ _f_a_l_s_e _t_h_e_n _b_e_g_i_n PRINTTEXT(|<a "b"|>) _e_n_d or else;
    print(step, 7 _: 2) _e_n_d"""


@pytest.mark.parametrize("spelling", ["plain", "quoted", "underlined"])
def test_a_respelt_program_prints_the_same(spelling):
    text = format_of(X1, spelling).text
    assert run(text).output == run(X1).output != ""
    assert "_b_e" not in text
    assert format_of(text, spelling).text == text


def test_a_name_that_would_be_a_keyword_is_renamed_with_a_warning():
    text, warnings = format_of(X1, "plain")
    assert "  real step1; comment if at all;\n  step1 := 1e-3;\n" in text
    assert "if step1 <= 1 and not false then" in text
    assert [each.kind for each in warnings] == [Compile.RESPELT] * 2


def test_a_text_that_would_be_taken_for_another_dialect_says_what_it_is():
    old = "'begin' 'integer' n; n := 1; 'begin' 'integer' N; N := 5; write(n) 'end' 'end'"
    text = format_of(old, "plain").text
    assert text.startswith("comment nualgol: --dialect report;\nbegin\n")
    assert run(text) == ("1 \n", [])


def test_a_library_text_keeps_its_number():
    text = '"CODE" 123; "REAL" "PROCEDURE" HALF(X); "REAL" X; HALF := X / 2; "EOP"'
    element = format_of(text, "plain")
    user = "begin real procedure h(x); code 123; print(h(3)) end"
    assert run(user, elements={"half.alg": element.text}).output.split() == ["1.5"]


def test_typesetting():
    text = "BEGIN ARRAY A(1:2)$ IF A(1) LEQ 2&3 AND TRUE THEN WRITE('<B>', A(2) * 2**3) END"
    page = typeset(analyse(text, "<i>.alg"))
    assert "<b>if</b> <i>A</i>[1] ≤ 2₁₀3 ∧ <b>true</b> <b>then</b>" in page
    assert "<code>&lt;B&gt;</code>" in page
    assert "[2] \N{MULTIPLICATION SIGN} 2↑3" in page
    assert "<title>&lt;i&gt;.alg</title>" in page


def test_a_long_string_is_kept_on_its_card():
    text = "BEGIN " * 6 + f"WRITE('{'A' * 60}')" + " END" * 6
    assert max(map(len, format_of(text).text.split("\n"))) == 72


def test_an_apostrophe_after_an_end_hides_no_keyword():
    assert (
        "'end' it`s fine\n'end'"
        in format_of("begin begin end it's fine end", "quoted", "p.a60").text
    )


def test_a_text_that_fits_two_dialects_is_told_how_to_be_respelt():
    text = "real procedure twice(x); real x; twice := 2 * x;"
    with pytest.raises(CompileError) as caught:
        format_of(text, "quoted")
    builder = BUILDER.with_dialect(caught.value.diagnostics[0].hint.rpartition("--dialect ")[2])
    assert (
        "'real' 'procedure'" in formatted(analyse(text, "p.alg", builder), builder, "quoted").text
    )
