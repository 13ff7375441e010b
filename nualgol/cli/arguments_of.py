"""The arguments and options of each command."""

import argparse

from nualgol.cli import bindings, fortran_options
from nualgol.dialects import DEFAULT, DIALECTS
from nualgol.values.passing import Passing


def run(parser: argparse.ArgumentParser) -> None:
    _add_reading_options(parser)
    parser.add_argument(
        "file", metavar="FILE", help="a program or a run stream; - is standard input"
    )
    _add_run_options(parser)
    parser.add_argument(
        "--replay", metavar="PATH", help="also save a web page that steps through the run"
    )
    for option, (number, what) in {
        "--replay-from": ("LINE", "start the replay when this line is first reached"),
        "--replay-last": ("N", "keep only the last N steps of the replay"),
    }.items():
        parser.add_argument(option, metavar=number, type=_above_zero, help=what)
    _add_measuring_options(parser)


def debug(parser: argparse.ArgumentParser) -> None:
    _add_reading_options(parser)
    parser.add_argument("file", metavar="FILE", help="a program or a run stream")
    _add_run_options(parser)
    _add_measuring_options(parser)
    parser.set_defaults(replay=None, on_stop=None, usual_cards=())


def compare(parser: argparse.ArgumentParser) -> None:
    _add_reading_options(parser)
    parser.add_argument("file", metavar="FILE", help="a program; - is standard input")
    _add_run_options(parser)


def dap(parser: argparse.ArgumentParser) -> None:
    """It has none, since the editor's request names the program."""


def _add_measuring_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--report",
        dest="outcome_path",
        metavar="PATH",
        help="save the outcome and the errors, as JSON",
    )
    parser.add_argument("--profile", action="store_true", help="report where the time went")
    parser.add_argument("--coverage", metavar="PATH", help="save which lines ran, as LCOV")


def repl(parser: argparse.ArgumentParser) -> None:
    _add_reading_options(parser)
    parser.add_argument("file", metavar="FILE", nargs="?", help="a program to run and stay in")
    _add_run_options(parser)
    parser.set_defaults(replay=None, coverage=None, outcome_path=None)


def check(parser: argparse.ArgumentParser) -> None:
    _add_reading_options(parser)
    parser.add_argument("files", metavar="FILE", nargs="+", help="a program; - is standard input")
    parser.add_argument("--json", action="store_true", help="print the diagnostics as JSON")


def format(parser: argparse.ArgumentParser) -> None:
    _add_text_options(parser)
    parser.add_argument(
        "files", metavar="FILE", nargs="+", help="a text or a folder of them; - is standard input"
    )
    action = parser.add_mutually_exclusive_group()
    for option, does in {
        "--write": "change the files, and print nothing",
        "--check": "list the files that would change",
        "--diff": "print what would change",
        "--html": "typeset one FILE as a web page, which goes to a PAGE.html if that is given too",
    }.items():
        action.add_argument(option, action="store_true", help=does)
    parser.add_argument(
        "--spelling",
        choices=("plain", "quoted", "underlined"),
        help="rewrite the keywords and signs",
    )
    parser.add_argument(
        "--drop-numbers", action="store_true", help="leave out line numbers and sequence numbers"
    )


def lsp(parser: argparse.ArgumentParser) -> None:
    _add_text_options(parser)
    parser.add_argument("--double", action="store_true", help="make every REAL a REAL2")
    parser.add_argument("elements", metavar="ELEMENT", nargs="*", help="a file of procedures")
    parser.add_argument(
        "--stdio", action="store_true", help="some editors give this; it is ignored"
    )


def dump(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH")


def help(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("topic", metavar="TOPIC", nargs="*", help="such as FOR, ENTIER or 16")
    parser.add_argument(
        "--dialect", choices=(*DIALECTS,), default=DEFAULT.name, help="the one to explain"
    )
    _add_library_option(parser)


def _add_text_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--columns",
        choices=("auto", "72", "all"),
        default="auto",
        help="read 72 columns of each source line, or all of it (default: auto)",
    )
    parser.add_argument(
        "--dialect",
        choices=("auto", *DIALECTS),
        default="auto",
        help="which system's ALGOL the text is (default: the one that it compiles in)",
    )
    _add_library_option(parser)
    parser.add_argument("--no-warnings", action="store_true", help="show errors only")


def _add_library_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--library",
        dest="libraries",
        metavar="DIR",
        action="append",
        default=[],
        help="a folder of elements to search for external procedures",
    )


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    _add_text_options(parser)
    parser.add_argument("--double", action="store_true", help="make every REAL a REAL2")
    parser.add_argument(
        "--files", dest="folder", metavar="DIR", help="the catalogued files of a run stream"
    )
    parser.add_argument(
        "--set",
        dest="directives",
        metavar="DIRECTIVE",
        action="append",
        default=[],
        help="as SET before the program, such as VALUETRACE or 'PROCEDURETRACE(P)'",
    )
    parser.add_argument(
        "--option",
        dest="letters",
        metavar="LETTERS",
        default="",
        help="as OPTION before the program",
    )
    parser.add_argument(
        "--pass",
        dest="passing",
        choices=[*map(str, Passing)],
        default="name",
        help="how the program's own name parameters are passed (default: name)",
    )
    parser.add_argument("--strict", action="store_true", help="make errors of undefined values")
    parser.add_argument("--warnings-as-errors", action="store_true", help="fail at any warning")
    fortran_options.add_shared(parser)
    fortran_options.add_switches(parser)


def _add_run_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "elements", metavar="ELEMENT", nargs="*", default=[], help="a file of external procedures"
    )
    parser.add_argument("--cards", metavar="PATH", help="the data cards (default: standard input)")
    parser.add_argument(
        "--punch", metavar="PATH", help="where punched cards go (default: printed after the run)"
    )
    parser.add_argument(
        "--core", metavar="WORDS", type=_core_size, help="size of the core (default: 2**26 words)"
    )
    parser.add_argument(
        "--time-limit", metavar="SECONDS", type=_seconds, help="stop a program that runs longer"
    )
    parser.add_argument(
        "--output-limit", metavar="BYTES", type=_above_zero, help="stop a program that prints more"
    )
    parser.add_argument(
        "--engine",
        choices=("auto", "walk", "native"),
        default="auto",
        help="compile what gets hot, nothing, or everything at once (default: auto)",
    )
    for option, what in bindings.OPTIONS.items():
        parser.add_argument(
            f"--{option}",
            dest=f"{option}_bindings",
            metavar="NAME=PATH",
            type=bindings.named_path,
            action="append",
            default=[],
            help=f"keep the file NAME in PATH, as {what}",
        )
    parser.add_argument(
        "--channel",
        dest="channels",
        metavar="N=PATH",
        type=bindings.channel_path,
        action="append",
        default=[],
        help="make channel N the text file PATH (default: the variable FILE_N)",
    )
    parser.add_argument(
        "--pages", action="store_true", help="print whole pages, with margins and headings"
    )
    parser.add_argument("--html", metavar="PATH", help="also save the printout as a web page")
    parser.add_argument(
        "--trace-names", action="store_true", help="print each use of a name parameter"
    )


def _core_size(text: str) -> int:
    from univac1108.core import CORE_SIZES

    if text.isascii() and text.isdigit() and int(text[:20]) in CORE_SIZES:
        return int(text)
    limits = f"from {CORE_SIZES[0]} to {CORE_SIZES[-1]}"
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of words {limits}")


def _above_zero(text: str) -> int:
    if text.isascii() and text.isdigit() and int(text[:20]):
        return int(text[:20])
    raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above zero")


def _seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above zero")
