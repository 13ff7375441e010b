import runpy

import pytest
from support import ROOT

reworded = runpy.run_path(str(ROOT / "playground" / "page_hints.py"))["reworded"]


@pytest.mark.parametrize(
    ("hint", "on_the_page"),
    [
        ("the core is full; --core sets its size", "the core is full"),
        ("name its folder with --library", ""),
        ("X1 ALGOL has it (--dialect x1)", "X1 ALGOL has it (x1 in the Dialect menu)"),
        ("give --columns 72", 'give an opening comment "nualgol: --columns 72"'),
        ("a --bc is too large", "a --bc is too large"),
    ],
)
def test_a_hint_names_only_what_the_page_has(hint, on_the_page):
    assert reworded(hint, "x := a --bc") == on_the_page
