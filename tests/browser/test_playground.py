import json
import re
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from looks import PHONE, faint_texts, font_size, overflows_sideways
from replays import MARKUP, SUM, WITH_MARKUP
from support import ROOT

from nualgol.values.passing import Passing

BUILD = [sys.executable, ROOT / "playground" / "build.py"]


class PlainHost(SimpleHTTPRequestHandler):
    """Like a stock server of some age, it knows only the oldest types."""

    def guess_type(self, path):
        is_known = path.endswith((".html", ".css", ".js"))
        return super().guess_type(path) if is_known else "application/octet-stream"


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    """The address of a freshly built playground, under a sub-path."""
    root = tmp_path_factory.mktemp("host")
    subprocess.run([*BUILD, root / "course" / "algol"], check=True)
    handler = partial(PlainHost, directory=root)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/course/algol/"
        server.shutdown()


@pytest.fixture
def tab(new_tab, site):
    tab = new_tab()
    tab.goto(site)
    tab.wait_for_selector("#run:enabled")
    return tab


def write(tab, text):
    tab.click(".cm-content")
    tab.keyboard.press("ControlOrMeta+a")
    tab.keyboard.press("Backspace")
    tab.keyboard.insert_text(text)


def program(tab):
    tab.wait_for_selector("#run:enabled")
    return "\n".join(tab.locator(".cm-line").all_text_contents())


def link(tab, expect):
    tab.click("#share")
    expect(tab.locator("#status")).to_contain_text("link")
    return tab.evaluate("location.href")


def test_an_example_runs_with_its_cards_and_nothing_comes_from_elsewhere(
    tab, site, expect, requested
):
    expect(tab.locator("#loading")).to_be_visible()
    tab.select_option("#menu", "linear_equations.alg")
    tab.click("#run")
    printout = (ROOT / "tests" / "printouts" / "linear_equations.txt").read_text()
    expect(tab.locator("#printer")).to_have_js_property("textContent", printout)
    expect(tab.locator("#loading")).to_be_hidden()
    tab.click("#show-paper")
    expect(tab.frame_locator("#paper iframe").locator("section")).to_have_text(printout)
    tab.click("#show-replay")
    expect(tab.frame_locator("#replay iframe").locator("#saying")).to_have_text("Enter Main block")
    assert any(each.endswith(".wasm") for each in requested)
    assert [each for each in requested if not each.startswith(site)] == []


def test_errors_are_underlined_while_typing(tab, expect):
    write(tab, "begin comment \N{ROCKET}; integer total; if 1 < 2 then totl := 1 end")
    expect(tab.locator(".cm-lintRange-error")).to_have_text("totl")
    expect(tab.locator("#problems")).to_contain_text("did you mean total")
    expect(tab.locator("#chosen")).to_have_text("Read as the ALGOL 60 of the Reports")
    assert " ".join(tab.locator(".keyword").all_text_contents()) == "begin integer if then end"
    write(tab, SUM)
    expect(tab.locator("#chosen")).to_have_text("Read as NU ALGOL")
    expect(tab.locator(".cm-lintRange-error")).to_have_count(0)


def test_stop_ends_an_endless_loop_and_endless_printing_and_recursion_end_themselves(tab, expect):
    write(tab, 'begin outstring(1, "LOOPING"); l: goto l end')
    tab.click("#run")
    expect(tab.locator("#printer")).to_have_text("LOOPING")
    tab.click("#stop")
    expect(tab.locator("#status")).to_have_text("Stopped")
    write(tab, "BEGIN L: WRITE('AGAIN')$ GO TO L END$")
    tab.keyboard.press("Control+Enter")
    expect(tab.locator("#messages")).to_contain_text("printed more than this page holds")
    write(tab, "BEGIN PROCEDURE P$ P$ P END$")
    tab.click("#run")
    expect(tab.locator("#messages")).to_contain_text("does the recursion ever end?")


def test_a_shared_link_waits_for_run_and_its_text_stays_text(tab, new_tab, expect):
    write(tab, WITH_MARKUP)
    tab.click("#show-replay")
    student = new_tab()
    student.goto(link(tab, expect))
    expect(student.locator("#chosen")).to_contain_text("Reports")
    assert program(student) == WITH_MARKUP
    assert (student.text_content("#status"), student.locator("iframe").count()) == ("", 0)
    student.click("#run")
    replay = student.frame_locator("#replay iframe")
    replay.locator("#last").click()
    expect(replay.locator("#printer")).to_have_text(MARKUP)
    student.click("#show-paper")
    expect(student.frame_locator("#paper iframe").locator("section")).to_have_text(MARKUP)
    student.click("#show-printer")
    expect(student.locator("#printer")).to_have_text(MARKUP)
    assert [frame.locator("img[src]").count() for frame in student.frames] == [0, 0, 0]


def test_a_program_outlasts_a_reload_and_the_editing_of_a_shared_one(tab, site, expect):
    shared = link(tab, expect)
    write(tab, "BEGIN COMMENT MINE$ END$")
    tab.reload()
    assert program(tab) == "BEGIN COMMENT MINE$ END$"
    expect(tab).not_to_have_url(shared)
    tab.goto(shared)
    expect(tab.locator(".cm-content")).to_contain_text("JENSEN'S DEVICE")
    write(tab, "BEGIN COMMENT THEIRS$ END$")
    tab.goto(site)
    assert program(tab) == "BEGIN COMMENT THEIRS$ END$"
    own = tab.locator("optgroup[label='Your programs'] option")
    expect(own).to_have_text([re.compile("THEIRS"), re.compile("MINE")])


def test_a_link_that_is_cut_short_is_refused(tab, expect):
    tab.goto(link(tab, expect)[:-6])
    expect(tab.locator("#notice")).to_contain_text("cut short")
    assert program(tab) == ""


def test_the_build_leaves_a_folder_of_other_files_alone(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    done = subprocess.run([*BUILD, tmp_path], capture_output=True, text=True)
    assert (done.returncode, (tmp_path / "index.html").read_text()) == (1, "mine")
    assert "is not a built playground" in done.stderr


def saved(tab):
    script = "Object.entries(localStorage).filter(([key]) => key.startsWith('nualgol draft'))"
    return sorted(json.loads(text)["program"] for _, text in tab.evaluate(script))


def beside(tab, site):
    other = tab.context.new_page()
    other.goto(site)
    other.wait_for_selector("#run:enabled")
    return other


OWN = "optgroup[label='Your programs'] option"


def test_no_tab_overwrites_what_another_has_saved(tab, site, expect):
    write(tab, "first")
    other = beside(tab, site)
    assert program(other) == "first"
    write(other, "second")
    expect(tab.locator(OWN)).to_have_text([re.compile("second"), re.compile("first")])
    expect(other.locator(OWN)).to_have_count(2)
    other.select_option("#menu", other.locator(OWN).last.get_attribute("value"))
    write(other, "third")
    write(tab, "first, edited")
    tab.reload()
    write(tab, "first, edited again")
    assert saved(tab) == ["first, edited again", "second", "third"]


def test_a_delete_spares_newer_work_and_can_be_undone(tab, site, expect):
    write(tab, "old")
    other = beside(tab, site)
    write(tab, "new")
    expect(other.locator(OWN)).to_contain_text("new")
    other.click("#delete")
    assert (saved(other), program(other)) == (["new"], "new")
    other.click("#delete")
    assert saved(other) == []
    expect(tab.locator("#notice")).to_contain_text("Another tab has deleted")
    other.click("#undo")
    assert (saved(other), program(other)) == (["new"], "new")
    expect(tab.locator(OWN)).to_have_count(1)


def test_what_the_release_saved_and_linked_still_opens(tab, site, expect):
    sample = json.loads((ROOT / "tests" / "samples" / "version1-playground.json").read_text())
    tab.evaluate("items => Object.assign(localStorage, items)", sample["storage"])
    tab.evaluate("localStorage['nualgol draft damaged'] = '{'")
    for address in (site, site + sample["link"]):
        other = beside(tab, address)
        assert program(other) == "begin real x; inreal(0, x) end"
        assert (other.input_value("#cards"), other.input_value("#dialect")) == ("1.5", "report")


@pytest.mark.parametrize(
    "file", ["main.js", "playground.json", "worker.js", "pyodide.asm.js", "pyodide.asm.wasm"]
)
def test_a_file_that_does_not_arrive_is_named(browser, site, expect, file):
    with browser.new_context() as context:
        context.route(f"**/{file}", lambda route: route.fulfill(body="<html>"))
        (tab := context.new_page()).goto(site)
        expect(tab.locator("#notice")).to_contain_text(f"{file} could not be loaded")


def test_a_very_long_sum_is_refused_and_a_long_one_runs(tab, expect):
    write(tab, f"BEGIN INTEGER I$ I = 1$ WRITE(I{' + I' * 1500}) END$")
    tab.click("#run")
    expect(tab.locator("#messages")).to_contain_text("in a browser a statement has at most")
    write(tab, f"BEGIN INTEGER I$ I = 1$ WRITE(I{' + I' * 600}) END$")
    tab.click("#run")
    expect(tab.locator("#printer")).to_have_text("601")
    expect(tab.locator("#notice")).to_be_hidden()


def test_hover_and_format(tab, expect):
    write(tab, "begin procedure p(x); real x; comment <b>Shows</b>; print(x); p(1) end")
    tab.click("#format")
    expect(tab.locator(".cm-line").nth(1)).to_have_text("  procedure p(x);")
    line = tab.locator(".cm-line", has_text="p(1)")
    width = line.evaluate("it => parseFloat(getComputedStyle(it).fontSize) * 0.6")
    line.hover(position={"x": 6 + 2.5 * width, "y": 8})
    expect(tab.locator(".hover")).to_contain_text("<b>Shows</b>")
    write(tab, "begin print(1 +) end")
    tab.click("#format")
    expect(tab.locator("#notice")).to_contain_text("Not formatted, because of line 1")
    assert program(tab) == "begin print(1 +) end"


def test_a_link_opens_with_a_sentences_punctuation_after_it(tab, expect):
    write(tab, "BEGIN END$")
    address = link(tab, expect)
    for tail in (".", ")", ").", "%22,"):
        assert program(beside(tab, address + tail)) == "BEGIN END$"


def test_no_button_moves_when_a_program_is_saved_or_deleted(tab, expect):
    def places():
        return [tab.locator(each).bounding_box() for each in ("#run", "#stop", "#share", "#delete")]

    before = places()
    write(tab, "mine")
    expect(tab.locator("#delete")).to_be_enabled()
    assert places() == before
    tab.click("#delete")
    assert places() == before


def test_tab_indents_and_escape_lets_it_leave(tab):
    write(tab, "x")
    tab.keyboard.press("Tab")
    assert program(tab) == "  x"
    tab.keyboard.press("Shift+Tab")
    tab.keyboard.press("Escape")
    tab.keyboard.press("Tab")
    assert (program(tab), tab.locator("#editor:focus-within").count()) == ("x", 0)


def test_saved_programs_have_different_titles(tab, site):
    draft = json.dumps({"program": "same", "cards": "", "dialect": "auto", "time": 0})
    tab.evaluate("it => [1, 2, 3].map(n => localStorage['nualgol draft ' + n] = it)", draft)
    assert len(set(beside(tab, site).locator(OWN).all_text_contents())) == 3


def test_control_enter_runs_from_the_replay_and_from_the_paper(tab, expect):
    write(tab, SUM)
    for view, inside in (("replay", "#saying"), ("paper", "section")):
        tab.click(f"#show-{view}")
        tab.click("#run")
        expect(tab.locator("#status")).to_have_text("Finished")
        tab.frame_locator(f"#{view} iframe").locator(inside).click()
        tab.evaluate("document.getElementById('status').textContent = ''")
        # The keys are held, since Playwright waits for ever if their frame goes as they come up.
        for key in ("Control", "Enter"):
            tab.keyboard.down(key)
        expect(tab.locator("#status")).to_have_text("Finished")
        for key in ("Enter", "Control"):
            tab.keyboard.up(key)


def test_a_link_holds_the_step_and_nothing_outlasts_its_truth(tab, expect):
    write(tab, SUM)
    tab.click("#show-replay")
    tab.click("#run")
    replay, status = tab.frame_locator("#replay iframe"), tab.locator("#status")
    expect(replay.locator("#saying")).to_have_text("Enter Main block")
    expect(status).to_have_text("Finished")
    link(tab, expect)
    replay.locator("#over").click()
    expect(status).to_have_text("")
    student = beside(tab, link(tab, expect))
    student.click("#run")
    saying = student.frame_locator("#replay iframe").locator("#saying")
    expect(saying).to_have_text("SUM #1 returns 5.0")
    student.close()

    tab.click("#edit")
    write(tab, "BEGIN L: GO TO L END$")
    assert (status.text_content(), tab.locator("#replay iframe").count()) == ("", 0)
    expect(tab.locator("#outdated")).to_be_visible()
    tab.click("#show-printer")
    tab.click("#run")
    expect(tab.locator("#outdated")).to_be_hidden()
    tab.click("#stop")
    expect(status).to_have_text("Stopped")
    write(tab, "BEGIN M: GO TO M END$")
    assert status.text_content() == ""
    tab.click("#run")
    tab.select_option("#menu", "hello.alg")
    expect(tab.locator("#run")).to_be_enabled()
    assert status.text_content() == ""


def test_the_replay_view_shows_errors_with_hints_that_fit_the_page(tab, expect):
    write(tab, "begin real x; x := 10; l: x := x * x; goto l end")
    tab.click("#show-replay")
    tab.click("#run")
    replay = tab.frame_locator("#replay iframe")
    replay.locator("#last").click()
    for place in (tab.locator("#messages"), replay.locator("#error")):
        expect(place).to_be_visible()
        expect(place).to_contain_text('with an opening comment "nualgol: --double"')
    tab.click("#edit")
    assert faint_texts(tab) == []
    write(tab, "begin comment nualgol: --double; real x; x := 1e30; print(x * x) end")
    tab.click("#run")
    expect(tab.locator("#status")).to_have_text("Finished")


def test_a_phone_has_a_low_header_one_row_of_views_and_readable_paper(new_tab, site, expect):
    (tab := new_tab(viewport=PHONE)).goto(site)
    tab.wait_for_selector("#run:enabled")
    write(tab, f'begin outstring(1, "{"W" * 300}") end')
    tab.click("#show-paper")
    tab.click("#run")
    expect(tab.locator("#status")).to_have_text("Finished")
    paper = tab.frame_locator("#paper iframe")
    expect(paper.locator("section")).to_have_text("W" * 300)
    assert font_size(paper.locator("section")) >= 12
    assert not any(overflows_sideways(paper.locator(each)) for each in ("html", "section"))
    assert tab.locator("header").bounding_box()["height"] < 64
    first, last = (tab.locator(f"#show-{each}").bounding_box() for each in ("printer", "compare"))
    assert first["y"] == last["y"]


def test_a_link_keeps_the_way_of_passing(tab, new_tab, expect):
    assert tab.locator("#passing option").all_inner_texts() == [*Passing]
    tab.select_option("#menu", "swap.a60")
    tab.select_option("#passing", "reference")
    other = new_tab()
    other.goto(link(tab, expect))
    other.click("#run")
    expect(other.locator("#printer")).to_contain_text("3 1 20 30")
    other.select_option("#menu", "swap.a60")
    other.click("#run")
    expect(other.locator("#printer")).to_contain_text("3 3 20 1")


def test_the_five_ways_are_compared_though_one_does_not_end(tab, expect):
    write(
        tab,
        """begin integer i;
          procedure wait; begin again: if i = 0 then goto again end;
          procedure q(k); integer k; begin i := 0; if k = 5 then wait end;
          i := 5; q(i); outstring(1, "<b>")
        end""",
    )
    tab.click("#show-compare")
    tab.click("#run")
    expect(tab.locator("#compare th")).to_have_text([*Passing])
    cells = tab.locator("#compare tr").nth(1).locator("td")
    expect(cells).to_have_text(["<b>", "", "<b>", "", "<b>"])
    expect(tab.locator("#compare .differs", has_text="does not end")).to_have_count(2)
    tab.click("#show-printer")
    expect(tab.locator("#printer")).to_have_text("<b>")
