from replays import FAR_JUMP, MARKUP, SUM, WITH_MARKUP
from support import ROOT


def texts(tab, selector):
    return tab.locator(selector).all_text_contents()


def state(tab):
    return (
        tab.text_content("#saying"),
        "".join(texts(tab, "#source .here")),
        *texts(tab, ".current > h3"),
    )


def test_stepping_through_jensens_device(show, requested):
    tab = show(SUM)
    for _ in range(9):
        tab.click("#forward")
    assert state(tab) == (
        "For the value of TERM, work out I * I in Main block",
        "I * I",
        "Main block",
    )
    assert texts(tab, "#chain li") == ["Main block", "SUM #1", "TERM"]
    assert texts(tab, ".block .call .row.in-use > *") == ["TERM", "I * I", "→ Main block"]
    assert texts(tab, "[data-name=I] .now") == ["2"]
    tab.keyboard.press("ArrowRight")
    assert state(tab) == ("TERM gives the value 4.0", "TERM", "SUM #1")
    tab.keyboard.press("ArrowRight")
    assert texts(tab, "[data-name=S] .changed > *") == ["1.0", "5.0"]
    tab.click("#back")
    assert (texts(tab, "[data-name=S] .now"), texts(tab, ".changed")) == (["1.0"], [])
    assert tab.text_content("#printer") == ""
    tab.keyboard.press("End")
    assert (tab.text_content("#printer"), texts(tab, ".call")) == ("  5.0\n", [])
    assert [each for each in requested if not each.endswith("/replay.html")] == []


def test_the_arrow_runs_from_the_parameter_to_the_title_of_its_box(show):
    tab = show((ROOT / "programs" / "man_or_boy.alg").read_text().replace("(0, 1, 12)", "4"))
    while not tab.text_content("#saying").startswith("For the value of X4"):
        tab.keyboard.press("ArrowRight")
    start, end = tab.locator(".arrow.in-use").evaluate(
        """path => [0, path.getTotalLength()].map(
             at => path.getPointAtLength(at).matrixTransform(path.getScreenCTM())
           ).map(({x, y}) => ({x, y}))"""
    )
    for point, selector in ((start, ".row.in-use"), (end, "h3:text-is('B #1')")):
        box = tab.locator(selector).bounding_box()
        assert box["x"] - 4 < point["x"] < box["x"] + box["width"] + 4
        assert box["y"] - 4 < point["y"] < box["y"] + box["height"] + 4


def test_over_and_the_slider(show):
    tab = show(SUM)
    tab.click("#over")
    assert tab.text_content("#saying") == "SUM #1 returns 5.0"
    tab.keyboard.press("Shift+ArrowLeft")
    assert tab.text_content("#saying") == "Call SUM #1"
    tab.fill("#slider", "4")
    tab.keyboard.press("Shift+ArrowRight")
    assert tab.text_content("#saying") == "TERM gives the value 1.0"
    tab.keyboard.press("ArrowRight")  # the slider has the focus, and must not add a step
    assert (tab.input_value("#number"), tab.text_content("#total")) == ("8", "17")


def test_a_jump_marks_the_boxes_that_it_leaves_and_a_value_shows_its_words(show):
    tab = show(FAR_JUMP)
    tab.keyboard.press("End")
    tab.click("[data-name=N] .value")
    assert texts(tab, ".octal") == ["777777777763"]
    tab.click("#back", click_count=2)
    assert texts(tab, ".leaving > h3") == ["Block at line 4", "DIVE #1", "DIVE #2"]


def test_an_endless_recursion_stays_small_and_ends_on_its_error(show):
    tab = show("BEGIN PROCEDURE P(N)$ VALUE N$ INTEGER N$ P(N + 1)$ P(1) END$")
    tab.fill("#slider", "10000")
    assert texts(tab, ".current .now") == ["10000"]
    assert (len(texts(tab, ".box")), texts(tab, "#boxes .note")) == (
        31,
        ["9,970 more are not shown"],
    )
    tab.keyboard.press("End")
    assert "does the recursion ever end?" in tab.text_content("#error")
    tab.click("#back")
    assert "stops here, at its limit of 20,000 steps" in tab.text_content("#saying")


def test_markup_in_a_program_and_its_output_stays_text(show):
    tab = show(WITH_MARKUP)
    tab.click("#forward")
    assert texts(tab, ".actual") == [f'"{MARKUP}"']
    assert "".join(texts(tab, "#source .here")) == "show"
    tab.click("#last")
    assert tab.text_content("#printer") == MARKUP
    assert "\n".join(texts(tab, ".line code")) == WITH_MARKUP.strip()
    assert (tab.locator("img").count(), tab.title()) == (0, "Replay")


def test_a_dark_phone(show):
    tab = show(SUM, viewport={"width": 360, "height": 700}, color_scheme="dark")
    tab.fill("#slider", "5")
    for selector in ("#forward", "#slider", ".here >> nth=0", ".row.in-use", "#printer"):
        box = tab.locator(selector).bounding_box()
        assert 0 <= box["x"] < box["x"] + box["width"] <= 360
        assert 0 <= box["y"] < box["y"] + box["height"] <= 701
    # Firefox cannot be told which scheme to prefer.
    if not tab.evaluate("matchMedia('(prefers-color-scheme: dark)').matches"):
        tab.click("#theme")
    background = "getComputedStyle(document.documentElement).backgroundColor"
    assert tab.evaluate(background) == "rgb(20, 24, 29)"
    tab.click("#theme")
    assert tab.evaluate(background) == "rgb(255, 255, 255)"


def type_number(tab, text):
    tab.click("#number")
    tab.keyboard.press("ControlOrMeta+a")
    tab.keyboard.press("Backspace")
    tab.keyboard.type(text)


def test_a_step_is_reached_by_its_number_and_by_a_link(show, new_tab, expect):
    tab = show(SUM)
    type_number(tab, "11")
    tab.keyboard.press("Home")  # in the field it moves the caret
    tab.keyboard.press("Enter")
    assert tab.text_content("#saying") == "TERM gives the value 4.0"
    tab.wait_for_function("() => location.hash === '#step=11'")
    (student := new_tab()).goto(tab.evaluate("location.href"))
    assert student.text_content("#saying") == "TERM gives the value 4.0"
    student.evaluate("location.hash = '#step=999'")
    expect(student.locator("#number")).to_have_value("17")
    for typed, shown in (("", "11"), ("-3", "1"), ("2.6", "3")):
        type_number(tab, typed)
        tab.keyboard.press("Enter")
        assert tab.input_value("#number") == shown
    tab.click("#link")
    expect(tab.locator("#link")).to_have_text("Copied")
    tab.click("#forward")
    assert tab.text_content("#link") == "Link"


def test_a_clicker_steps_and_a_button_goes_back_over(show):
    tab = show(SUM)
    for key in ("PageDown", "PageDown", "PageUp"):
        tab.keyboard.press(key)
    assert tab.text_content("#saying") == "Call SUM #1"
    tab.keyboard.press("Shift+PageDown")
    assert tab.text_content("#saying") == "SUM #1 returns 5.0"
    tab.click("#backOver")
    assert tab.text_content("#saying") == "Call SUM #1"


def test_an_element_shows_its_old_value(show):
    tab = show(
        "BEGIN INTEGER ARRAY V(1:2), M(1:2, 1:2)$ V(2) = M(2, 1) = 5$ V(2) = M(2, 1) = 7 END$"
    )
    tab.fill("#slider", "2")
    assert texts(tab, ".changed > *") == ["5", "7", "5", "7"]
