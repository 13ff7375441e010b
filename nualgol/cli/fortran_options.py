"""The options for FORTRAN II: those of `convert`, and those that a run shares with it."""

import re
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterator
from functools import partial

_CODES = ("bcdic", "ebcdic")


class _Machines:
    """Their names. Their tables are loaded only for a command line that asks for one."""

    def __iter__(self) -> Iterator[str]:
        from nualgol.fortran.conversion.machines import MACHINES

        return iter(MACHINES)


def add_shared(parser: ArgumentParser, *, default: str | None = None) -> None:
    parser.add_argument(
        "--from",
        dest="machine",
        metavar="MACHINE",
        type=str.lower,
        choices=_Machines(),
        default=default,
        help="read FORTRAN as the FORTRAN II of one of %(choices)s"
        + (f" (default: {default})" if default else ""),
    )
    parser.add_argument(
        "--replace-tape",
        dest="tapes",
        metavar="N=NEW",
        type=_replacement,
        action="append",
        default=[],
        help="in FORTRAN II, write another number or an integer variable for tape N",
    )
    parser.add_argument(
        "--no-reorder-common",
        dest="reorders_common",
        action="store_false",
        help="keep COMMON in its written order, whatever FORTRAN II's EQUIVALENCE did to it",
    )


def add_switches(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--switches",
        metavar="N,...",
        type=_switches,
        default=frozenset(),
        help="FORTRAN's sense switches that are on, from 1 to 6",
    )


def add_conversion(parser: ArgumentParser) -> None:
    from nualgol.fortran.conversion.machines import LEVELS

    parser.add_argument("file", metavar="DECK", help="FORTRAN II; - is standard input")
    add_shared(parser, default="7090")
    parser.add_argument(
        "--to",
        dest="level",
        type=str.upper,
        choices=LEVELS,
        default="H",
        help="the level of System/360 FORTRAN IV; D is Basic Support (default: H)",
    )
    parser.add_argument("-o", "--output", metavar="PATH", help="(default: standard output)")
    parser.add_argument("--listing", metavar="PATH", help="show each card beside what it became")
    for kind, default, initials in (("integer", "LCP", "I-N"), ("real", "FCP", "A-HO-Z")):
        parser.add_argument(
            f"--{kind}-prefix",
            metavar="ABC",
            type=partial(_prefix, initials=initials),
            default=default,
            help=f"how the inserted {kind} variables start (default: {default})",
        )
    parser.add_argument(
        "--input-code",
        type=str.lower,
        choices=("auto", *_CODES),
        default="auto",
        help="bcdic if even Hollerith text has & # @ < %% for + = ' ) ( (default: auto)",
    )
    parser.add_argument(
        "--output-code",
        type=str.lower,
        choices=_CODES,
        default="ebcdic",
        help="bcdic writes those five characters (default: ebcdic)",
    )
    parser.add_argument(
        "--columns", choices=("72", "all"), default="72", help="of each card (default: 72)"
    )
    parser.add_argument("--no-warnings", action="store_true", help="show refusals only")


def _replacement(text: str) -> tuple[int, str]:
    if match := re.fullmatch("([0-9]{1,5})=([0-9]{1,5}|[I-N][A-Z0-9]{0,5})", text.upper()):
        return int(match[1]), match[2]
    rule = "NEW is a number, or a name of up to six characters that starts with I to N"
    raise ArgumentTypeError(f"{text!r} is not N=NEW, such as 2=5 or 6=IOUT; {rule}")


def _prefix(text: str, initials: str) -> str:
    if re.fullmatch(f"[{initials}][A-Z]{{2}}", text.upper()):
        return text.upper()
    raise ArgumentTypeError(f"{text!r} is not three letters, of which the first is in [{initials}]")


def _switches(text: str) -> frozenset[int]:
    if re.fullmatch("[1-6](?:,[1-6])*", text):
        return frozenset(map(int, text.split(",")))
    raise ArgumentTypeError(f"{text!r} is not a list of numbers from 1 to 6, such as 1,3")
