"""The printer's control functions, as MARGIN passes them on: L, H, M, W and S."""

import re
from collections.abc import Callable

from univac1108.fieldata import PER_WORD
from univac1108.paper import Form
from univac1108.printer import COLUMNS, Heading, Printer

LONGEST_PAGE = 4095

_HEADING_WORDS = 17
_NUMBER = r" *([0-9]{1,9}) *"
_SYNTAX = {
    "L": ("L,line.", _NUMBER),
    "H": ("H,option,page,text.", r" *([NX]?) *(?:, *([0-9]{0,4}) *(?:,(.*))?)?"),
    "M": ("M,length,top,bottom.", ",".join([_NUMBER] * 3)),
    "W": ("W,words.", _NUMBER),
    "S": ("S,message.", "(.*)"),
}


class PrintControlError(ValueError):
    pass


def obey(printer: Printer, controls: str, tell_operator: Callable[[str], None]) -> None:
    *functions, rest = controls.split(".")
    if rest.strip():
        raise PrintControlError(f"'{rest.strip()}' has no period at its end")
    for function in functions:
        letter, _, information = function.lstrip().partition(",")
        if letter not in _SYNTAX:
            raise PrintControlError(f"'{function.strip()}.' is none of L, H, M, W and S")
        form, pattern = _SYNTAX[letter]
        match = re.fullmatch(pattern, information)
        if not match:
            raise PrintControlError(f"'{function.strip()}.' does not have the form {form}")
        if letter == "L":
            printer.eject(int(match[1]))
        elif letter == "M":
            change_form(printer, Form(*map(int, match.groups())))
        elif letter == "W":
            printer.widest_line = min(COLUMNS, int(match[1]) * PER_WORD)
        elif letter == "S":
            tell_operator(match[1].strip())
        else:
            option, page, text = match.groups("")
            heading = Heading(text[: _HEADING_WORDS * PER_WORD].rstrip(), is_dated=option != "X")
            printer.heading = None if option == "N" else heading
            printer.page_number = int(page or printer.page_number)


def change_form(printer: Printer, form: Form) -> None:
    if min(form) < 0 or form.lines < 1:
        margins = f"margins of {form.top} and {form.bottom}"
        raise PrintControlError(f"a page of {form.length} lines cannot have {margins}")
    if form.length > LONGEST_PAGE:
        raise PrintControlError(f"a page has {LONGEST_PAGE} lines at most, not {form.length}")
    printer.change_form(form)
