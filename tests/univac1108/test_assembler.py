import pytest

from univac1108.assembler import Assembly


def octal(text, **externals):
    linked = Assembly(text).link(0o1000, externals)
    assert [str(each) for each in linked.problems] == []
    return [f"{word:012o}" for word in linked.words]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (" L,T1 A1,2,X11.  A COMMENT", "103433000002"),
        ("\tl\tx2, *5, *b3 . lower case", "270043600005"),
        (
            " L R1,0\n S X1,0\n A X1,0\n AN A1,0",
            "230020000000 060020000000 240020000000 150020000000",
        ),
        (" L A0,7,,U", "107000000007"),
        (" J 0,X11\n JGD R1,$", "742013000000 702020001001"),
        (" + 1,2\n +1,2,3\n 1,2,3,4,5,6", "000001000002 000100020003 010203040506"),
        (" -1\n -0\n +'AB'\n 'AB'", "777777777776 777777777777 000000000607 060705050505"),
        (" 'SEVEN. ;'''", "301233122375 057372050505"),
        (" +1.0\n -1.5*+1\n +1.0D", "201400000000 573037777777 200140000000 000000000000"),
        (
            " +2+3*4\n +(2+3)*4\n +7/2\n +7//2",
            "000000000016 000000000024 000000000003 000000000004",
        ),
        (
            " +014**6\n +014++6\n +014--6\n +1*/9",
            "000000000004 000000000016 000000000012 000000001000",
        ),
        ("F FORM 6,6,6,18\n F 1,-1,,077", "017600000077"),
        (
            "N EQU M+1\nM EQU 2\n +N\n RES M\n +$-01000",
            "000000000003 000000000000 000000000000 000000000003",
        ),
        ("N EQU 5 - 3\n L A0,(N - 1)", "100000001001 000000000001"),
        (
            "N0 EQU 1\n"
            + "".join(f"N{n + 1} EQU N{n}+1\n" for n in range(12))
            + " DO N12-12 , +N12",
            "000000000015",
        ),
        ("I DO 3 , +I*I", "000000000001 000000000004 000000000011"),
        (" ON 1>2\n +1\n OFF\n +2", "000000000002"),
        (" +1+; goes on\n   2", "000000000003"),
        ("$(0),D +5\n$(1) L A0,D\n AXR$", "100000001001 000000000005"),
        (
            "$(1) L A0,(5)\n L A1,(5)\n L A2,(1,2)",
            "100000001003 100020001003 100040001004 000000000005 000001000002",
        ),
    ],
)
def test_words(text, words):
    assert octal(text) == words.split()


def test_entries_and_references():
    assembly = Assembly("$(1)\nFIRST*\n LMJ X11,OTHER\n$(0),DATAWORDOFMINE* +0\n END")
    assert assembly.entry_addresses(0o2000) == {"FIRST": 0o2000, "DATAWORDOFMI": 0o2001}
    assert [*assembly.link(0o2000).references] == ["OTHER"]
    assert octal(assembly.text, OTHER=0o4321)[0] == "745660004321"


def test_what_rests_on_an_external_is_judged_when_it_is_given():
    text = "LAST EQU BUFFER-1\n L A0,LAST\n +12/BUFFER"
    assert octal(text) == ["000000000000"] * 2
    assert octal(text, BUFFER=4) == ["100000000003", "000000000003"]


def test_the_listing():
    assert Assembly("GO L,U A0,1 . ONE\n\n A A0,(2)").link(0o1000).listing == [
        "    1  001000  10 16 00 00 0 000001  GO L,U A0,1 . ONE",
        "    2",
        "    3  001001  14 00 00 00 0 001002   A A0,(2)",
        "       001002  000000000002",
    ]


@pytest.mark.parametrize(
    ("text", "culprit", "cause"),
    [
        (" LDA A0,1", "LDA", "did you mean LA?"),
        ("L A0,1", "A0,1", "a label starts in column 1"),
        (" LA X1,1", "X1", "none of the A registers"),
        (" LA A0", "A0", "takes a register, a comma and an address"),
        (" LA A0,1,A4", "A4", "no index register"),
        (" LA A0,0200000", "0200000", "an address is from 0"),
        (" LA,U A0,01000000", "01000000", "does not fit in 18 bits"),
        (" FA,H1 A0,1", "H1", "takes no partial word"),
        (" LA A0,1 + 2", "+ 2", "a comment starts with a period"),
        (" L A0,(1,2,3,4,5)", "1,2,3,4,5", "1, 2, 3, 4 or 6"),
        (" L A0,(L A0,(PF 1))", "PF", "no operation PF"),
        (" +09", "09", "octal"),
        (" +1/0", "/", "the divisor is zero"),
        (" +(1", "(", "not closed"),
        (" 'OPEN", "'", "closing quote"),
        (" 'Å'", "'Å'", "Fieldata has no"),
        (" +1,2,3,4,5", "+1,2,3,4,5", "1, 2, 3, 4 or 6"),
        ("X +1\nX +2", "X", "already defined"),
        ("A1 +1", "A1", "is a register"),
        ("X* EQU 1.5", "X", "a whole number"),
        ("X EQU X", "X", "by way of itself"),
        (" RES LATER\nLATER EQU 1", "LATER", "before this line"),
        (" RES 70000", "70000", "65,536 words"),
        ("F FORM 6,6", "6,6", "add up to 12"),
        (" DO 9999999 , AXR$", "9999999", "at most"),
        ("P PROC", "PROC", "not supported"),
    ],
)
def test_errors(text, culprit, cause):
    (problem,) = Assembly(text).link(0o1000).problems
    assert (text[problem.start : problem.end], problem.is_error) == (culprit, True)
    assert cause in str(problem)
