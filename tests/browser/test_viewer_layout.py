import pytest
from looks import LAPTOP, PHONE, faint_texts, font_size, overflows_sideways
from replays import FAR_JUMP, SUM
from support import ROOT

JENSEN = (ROOT / "programs" / "jensen.alg").read_text()
MAN_OR_BOY = (ROOT / "programs" / "man_or_boy.alg").read_text().replace("(0, 1, 12)", "6")
SORT = """begin integer array a[1:12]; integer n;
  procedure sort(v, low, high); value low, high; integer array v; integer low, high;
    if low < high then
    begin integer i, last, spare;
      last := low;
      for i := low + 1 step 1 until high do
        if v[i] < v[low] then
        begin last := last + 1; spare := v[i]; v[i] := v[last]; v[last] := spare end;
      spare := v[low]; v[low] := v[last]; v[last] := spare;
      sort(v, low, last - 1); sort(v, last + 1, high)
    end;
  for n := 1 step 1 until 12 do a[n] := 13 - n;
  sort(a, 1, 12)
end
"""
MATRIX = """BEGIN INTEGER I, J$ ARRAY M(1:12, 1:12)$
  FOR I = 1, 12 DO FOR J = (1, 1, 12) DO M(I,J) = 1 / (I + J + 1)$
  WRITE(<<12D11.8, A1>>, FOR J = (1, 1, 12) DO M(1,J))
END$
"""

HIDDEN_SUBJECTS = """() => {
  const isOnScreen = node => {
    const pane = node.closest("#source, #frames").getBoundingClientRect();
    const {top, bottom, left, right, height} = node.getBoundingClientRect();
    return height > 0 && top >= pane.top - 1 && bottom <= Math.min(pane.bottom, innerHeight) + 1
      && left >= pane.left - 1 && right <= Math.min(pane.right, innerWidth) + 1;
  };
  const all = selector => [...document.querySelectorAll(selector)];
  const [hidden, last] = [[], Number(document.getElementById("slider").max)];
  for (let step = 0; step <= last; step++) {
    const subjects = all(".here, .there, .changed, .current > h3");
    if (["go", "back"].includes(document.body.dataset.kind)) {
      const name = document.querySelector("#saying code").textContent;
      const rows = all(`.in-use[data-name=${name}]`);
      subjects.push(rows.find(isOnScreen) ?? rows[0]);
    }
    if (document.getElementById("chain").textContent.includes("sort #")) {
      subjects.push(...all("[data-name=a]"));
    }
    hidden.push(...subjects.filter(it => !isOnScreen(it)).map(it => [step + 1, it.textContent]));
    document.getElementById("forward").click();
  }
  return [hidden, Number(document.getElementById("number").value)];
}"""

at_both_sizes = pytest.mark.parametrize("size", [PHONE, LAPTOP], ids=["phone", "laptop"])


@at_both_sizes
@pytest.mark.parametrize(
    "text", [JENSEN, MAN_OR_BOY, SORT, MATRIX], ids=["jensen", "man or boy", "sort", "matrix"]
)
def test_the_subjects_of_every_step_are_on_screen(show, text, size):
    hidden, steps = show(text, viewport=size).evaluate(HIDDEN_SUBJECTS)
    assert steps > 50
    assert hidden == []


def test_what_is_folded_can_be_shown(show):
    tab = show(JENSEN, viewport=PHONE)
    while not (tab.is_visible("#unfold") and tab.is_visible(".fold")):
        tab.keyboard.press("ArrowRight")
    assert tab.locator(".line:not(:visible)").count() > 0
    assert tab.locator("#boxes .row:not(:visible)").count() > 0
    tab.click(".fold")
    tab.click("#unfold")
    assert tab.locator(":is(.line, #boxes .row):not(:visible)").count() == 0


@at_both_sizes
def test_a_wide_table_and_a_long_printed_line_are_whole(show, size):
    tab = show(MATRIX, viewport=size)
    tab.click("#last")
    assert (tab.locator("td").count(), len(tab.text_content("#printer")) > 120) == (144, True)
    assert tab.locator("table").count() > 1
    for selector in (".elements", "#frames", "#printer", "html"):
        assert not overflows_sideways(tab.locator(selector)), selector


def test_a_click_on_an_element_keeps_the_scroll(show):
    tab = show(MATRIX, viewport=PHONE)
    tab.click("#last")
    tab.locator("td .value").nth(100).click()
    assert tab.evaluate("document.getElementById('frames').scrollTop") > 200


def test_the_size_of_text_is_left_to_the_browsers_zoom(show):
    tabs = [show(SUM, viewport={"width": width, "height": 800}) for width in (1280, 2560)]
    assert len({font_size(tab.locator("#saying")) for tab in tabs}) == 1


@pytest.mark.parametrize(
    "text",
    [SUM, FAR_JUMP, "BEGIN INTEGER I$ WRITE('A', ABS(1))$ I = 1 // I END$"],
    ids=["name", "jump", "error"],
)
def test_all_text_has_enough_contrast(show, text):
    tab = show(text)
    tab.click("#octal")
    for _ in range(int(tab.text_content("#total"))):
        assert faint_texts(tab) == []
        tab.keyboard.press("ArrowRight")
