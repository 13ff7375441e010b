"""Knuth's format strings: what OUTPUT prints, what INPUT reads, and what is refused."""

import pytest
from support import run

from nualgol.diagnostics.messages import Run


def cdc(statements, cards=(), **options):
    return run(f'"BEGIN" {statements} "END"', cards, dialect="cdc", **options)


def printed(format, values=""):
    text = f'OUTPUT(61, "("{format}")"{values and ", "}{values}); OUTSTRING(61, "("|")")'
    output, diagnostics = cdc(text)
    assert not diagnostics
    return output.removesuffix("|\n")


@pytest.mark.parametrize(
    ("format", "values", "text"),
    [
        ("D", "7", "7"),
        ("3D", "42", "042"),
        ("3ZD", "42", "  42"),
        ("3ZD", "0", "   0"),
        ("Z", "0", " "),
        ("2ZD", "6.5001", "  7"),
        ("+ZD", "5", " +5"),
        ("+ZD", "-5", " -5"),
        ("-2ZD", "17", "  17"),
        ("-2ZD", "-17", " -17"),
        ("+DDD", "-6", "-006"),
        ("B7D", "8125", " 0008125"),
        ("-D.DD", "0.256", " 0.26"),
        ("-D.DD", "-0.256", "-0.26"),
        ("+D.3D", "-0.00001", "-0.000"),
        ("+2Z.4D", "3.25", " +3.2500"),
        ("3Z.3D", "0.4567", "   .457"),
        ("3D.4D", "52.5", "052.5000"),
        ("+.5DB5D", "0.1234567891", "+.12345 67891"),
        ('+.8D"+DD', "720", '+.72000000"+03'),
        ('+.4D"+3D', "0", '+.0000"+000'),
        ('+D.3D"+ZD', "-0.04567", '-4.567" -2'),
        ('+D.3D"+ZD', "4.5", '+4.500" +0'),
        ('-.4D"-ZD', "0.875", ' .8750"  0'),
        ('-.4D"-ZD', "31.5", ' .3150"  2'),
        ('-.D"-ZD', '-3"-12', '-.3"-11'),
        ('.6D"2D', "2.5", '.250000"01'),
        ('D"-ZD', "0.0005", '5" -4'),
        ('+.3D"+D', "0.99996", '+.100"+1'),
        ("N", "-1234.5", '-1.2345000000000"+003  '),
        ("2(N)", "3, 0", '+3.0000000000000"+000  +0.0000000000000"+000  '),
        ("/", "0.125", '\n+1.2500000000000"-001  '),
        (" ", "1", '+1.0000000000000"+000  '),
        ("10S", '"("SUM:")"', "SUM:      "),
        ("2S", '"("SUM:")"', "SU"),
        ('-D,+D,"("*I")"', "2, -7", " 2-7*I"),
        ('"("T=")"B+D.D,/,"("DONE")"', "1.26", "T= +1.3\nDONE"),
        ('"("A,/)"")"D', "4", 'A,/)"4'),
        ("2(2(+ZDB),/)", "1, -20, 3, 4", " +1 -20 \n +3  +4 \n"),
        ("+D.DD", "1.625", "+1.63"),
        ("D2B,,D2/", "1, 2", "1  2\n\n"),
        ('D,"("END")",D,"("NEVER")"', "1", "1END"),
        ("(DB)", "1, 2, 3", "1 2 3 "),
        ("D.DT", "1.29", "1.2"),
        ("DVDD", "1.25", "125"),
        ("ZCZZZCZZD", "12345", "   12,345"),
        ("ZD-", "-5", " 5-"),
        ("+ZZ", "0", "   "),
        ("DD", "123", '*+1.2300000000000"+002*'),
        ("P,F,FFFFF", '"TRUE", "FALSE", "TRUE"', "1FTRUE "),
        ("I", "-1", "777777777776"),
    ],
)
def test_an_item_prints(format, values, text):
    assert printed(format, values) == text


def test_an_array_stands_for_its_elements_with_the_last_subscript_fastest():
    fill = '"FOR" I:= 1, 2 "DO" "FOR" J:= 1, 2, 3 "DO" A[I,J]:= 10 * I + J'
    text = f'"INTEGER" I, J; "ARRAY" A[1:2,1:3]; {fill}; OUTPUT(61, "("2(3(BDD),/)")", A)'
    assert cdc(text).output == " 11 12 13\n 21 22 23\n"


def test_the_next_call_goes_on_with_the_line_and_the_run_ends_it():
    assert cdc('OUTPUT(61, "("D")", 1); OUTPUT(71, "("D")", 2)').output == "12\n"


def test_an_item_that_would_pass_the_margin_starts_a_line():
    lines = cdc('OUTPUT(61, "("(N)")", 1, 2, 3, 4, 5, 6, 7)').output.splitlines()
    assert [len(line.split()) for line in lines] == [6, 1]


LISTED = """"PROCEDURE" LAY; "BEGIN" {} "END";
    "PROCEDURE" LIST(ITEM); "PROCEDURE" ITEM; "BEGIN" {} "END"; OUTLIST(61, LAY, LIST)"""


@pytest.mark.parametrize(
    ("layout", "items", "text"),
    [
        ('FORMAT("("4S,2(BD),"("!")"")")', 'ITEM("("N")"); ITEM(1); ITEM(2.4)', "N    1 2!\n"),
        ('FORMAT("("XB,XD")", 2, 3)', "ITEM(5)", "  005\n"),
        ('FORMAT("("(DD)")"); H LIM(3, 6)', "ITEM(1); ITEM(2); ITEM(3)", "  0102\n  03\n"),
        ('FORMAT("("D,J,D")"); TABULATION(4)', "ITEM(1); ITEM(2)", "1   2\n"),
    ],
)
@pytest.mark.parametrize("engine", ["walk", "native"])
def test_outlist_makes_one_pass_over_its_format(layout, items, text, engine):
    assert cdc(LISTED.format(layout, items), engine=engine) == (text, [])


def test_a_layout_names_procedures_for_the_end_of_a_line():
    marks = '"PROCEDURE" P; OUTSTRING(61, "(">")"); "PROCEDURE" Q; ;'
    text = marks + LISTED.format('FORMAT("("D/,D")"); H END(P, Q, Q)', "ITEM(1); ITEM(2)")
    assert cdc(text).output == "1\n>2\n"


@pytest.mark.parametrize(
    ("format", "cards", "values"),
    [
        ("2D,B,-D.D", ["12x-3.5"], "12 -3.5"),
        ("3ZD/,DVD", ["  12 skipped", "35"], "12 3.5"),
        ("N", ["7", '  - 2.5"1'], "7 -25"),
        ('D,+D.D"+D', ['4+1.5"+2'], "4 150"),
    ],
)
def test_input_mirrors_output(format, cards, values):
    text = f'"INTEGER" I; "REAL" X; INPUT(60, "("{format}")", I, X); PRINT(I, X)'
    assert cdc(text, cards) == (f"{values} \n", [])


def test_a_bad_field_is_placed_on_its_card():
    _, (error,) = cdc('"INTEGER" I; INPUT(60, "("D,2D")", I, I)', ["1x2"])
    assert (error.card.title, error.card.start, error.card.end) == ("data card 1", 1, 3)


@pytest.mark.parametrize(
    "reading",
    [
        'EOF(60, DONE); AGAIN: INREAL(60, X); S:= S + X; "GOTO" AGAIN',
        """ "BEGIN" "PROCEDURE" LAY; NO DATA(DONE);
            "PROCEDURE" LIST(ITEM); "PROCEDURE" ITEM;
            AGAIN: "BEGIN" ITEM(X); S:= S + X; "GOTO" AGAIN "END"; INLIST(60, LAY, LIST) "END" """,
    ],
)
@pytest.mark.parametrize("engine", ["walk", "native"])
def test_the_end_of_the_data_goes_to_the_named_label(reading, engine):
    text = f'"REAL" X, S; {reading}; DONE: PRINT(S)'
    assert cdc(text, ["1  2", "4"], engine=engine) == ("7 \n", [])


def test_a_single_blank_within_a_number_is_ignored_with_a_warning():
    output, (warning,) = cdc('"REAL" X; INREAL(70, X); PRINT(X)', ["1.25 5  9"])
    assert (output, warning.kind) == ("1.255 \n", Run.JOINED_NUMBER)


@pytest.mark.parametrize(
    ("format", "culprit", "words"),
    [
        ("3ZQ", "Q", "no symbol"),
        ("D,2(D", "(", "no ) closes"),
        ("D)", ")", "closes no group"),
        ("DD,3", "3", "needs a symbol"),
        ("D.D.D", ".", "comma missing"),
        ("(B)", "(", "for ever"),
        ("B,+.", "+", "place for a digit"),
    ],
)
def test_a_bad_constant_format_is_refused_before_the_run(format, culprit, words):
    output, (error,) = cdc(f'PRINT(1); OUTPUT(61, "("{format}")", 1)')
    assert (output, error.span.text) == ("", culprit)
    assert words in error.hint


def test_a_bad_format_that_is_a_parameter_stops_the_run():
    _, (error,) = cdc('"PROCEDURE" P(F); "STRING" F; OUTPUT(61, F, 1); P("("2Q")")')
    assert error.kind is Run.IMPROPER_PARAMETER
    assert "Q is no symbol" in error.hint


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ('OUTPUT(61, "("3D")", "("TEXT")")', "takes a number, but is given a string"),
        ('OUTPUT(61, "("3S")", 1)', "takes a string, but is given a number"),
        ('FORMAT("("D")")', "layout procedure"),
    ],
)
def test_a_misuse_is_explained(statement, words):
    _, (error,) = cdc(statement)
    assert words in error.hint


def test_the_reports_dialect_has_the_formats_too():
    text = 'begin integer i; for i := 1, 20 do output(1, "2ZD,B-D.3D/", i, 1 / i) end'
    assert run(text) == ("  1  1.000\n 20  0.050\n", [])


@pytest.mark.parametrize("dash", ["\N{EN DASH}", "\N{MINUS SIGN}", "\N{NON-BREAKING HYPHEN}"])
def test_a_typeset_dash_is_a_minus_sign_except_in_a_title(dash):
    assert printed(f'"("{dash}")"{dash}D.D"{dash}D', "-0.25") == f'{dash}-2.5"-1'
