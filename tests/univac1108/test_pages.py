import re
from html.parser import HTMLParser

from support import command, run


def pages(statements):
    output, diagnostics = run(f"BEGIN INTEGER I$ {statements} END", pages=True)
    assert diagnostics == []
    return output.splitlines()


def printed(lines):
    return {number: line.strip() for number, line in enumerate(lines, 1) if line}


def test_a_page_has_57_of_its_66_lines_printed():
    lines = pages("FOR I = (1,1,58) DO WRITE(I)")
    assert len(lines) == 132
    assert printed(lines) == {**{6 + i: str(i) for i in range(1, 58)}, 73: "58"}


def test_ejects_and_spacing():
    lines = pages("WRITE(<<E1,'A',A1,E10,'B',A3,E2,'C',A1,E1>>)")
    assert (len(lines), printed(lines)) == (132, {7: "A", 18: "B", 74: "C"})


def test_nothing_printed_takes_no_paper():
    assert pages("WRITE(<<E1>>)") == []


def test_margins_apply_from_a_new_page():
    lines = pages(
        "WRITE(0)$ MARGIN('M,5,1,2.')$ FOR I = 1, 2, 3 DO WRITE(I)$ MARGIN(4, 1, 4)$ WRITE(4)"
    )
    assert (len(lines), printed(lines)) == (80, {7: "0", 68: "1", 69: "2", 73: "3", 77: "4"})


def test_headings():
    lines = pages(
        """MARGIN('M,5,3,1.H,,7,SALES, NORTH.')$ WRITE(1)$ WRITE(2)$
        MARGIN('H,X,,PLAIN.')$ WRITE(3)$ MARGIN('H,N.')$ WRITE(4)$
        MARGIN('H,,,NO ROOM.M,2,1,0.')$ WRITE(5)"""
    )
    assert re.fullmatch(r"SALES, NORTH +DATE \d{6}  PAGE +7", lines[1])
    assert len(lines[1]) == 132
    assert lines[6].endswith(" 8")
    assert printed(lines[10:]) == {2: "PLAIN", 4: "3", 9: "4", 12: "5"}


def test_an_overprint_takes_no_line():
    lines = pages("WRITE(<<'A C',A1,'-B-D',A0,'NEXT',A1>>)")
    assert (len(lines), printed(lines)) == (66, {7: "ABCD", 8: "NEXT"})


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.texts.append((self.tags[-1:], data))


def test_the_web_page_keeps_text_as_text_even_after_an_error(tmp_path):
    program = tmp_path / "<b>.alg"
    program.write_text(
        "BEGIN INTEGER I$ WRITE(<<'<SCRIPT>&AMP;',A1,'__',A0,E1,'2',A1>>)$ I = 1 // I END"
    )
    assert command(program, "--html", tmp_path / "out.html").stdout == "<SCRIPT>&AMP;\n__\n\f2\n"
    text = (tmp_path / "out.html").read_text()
    page = Page(text)
    assert set(page.tags) == {"html", "meta", "title", "style", "body", "section", "div", "span"}
    assert (page.tags.count("section"), page.tags.count("div")) == (2, 132)
    assert (["div"], "<SCRIPT>&AMP;") in page.texts
    assert (["span"], "__") in page.texts
    assert "url(" not in text
    assert text.endswith("</html>\n")
