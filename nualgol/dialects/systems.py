"""The record of each dialect. Another system starts from the Reports' and adds a folder."""

from attrs import evolve

from nualgol.dialects.record import Channels, Dialect
from nualgol.dialects.spellings import FIELDATA, REPORTS
from nualgol.dialects.stropping import QUOTATION_MARKS, UNDERLINES, UNDERSCORES

NU = Dialect(
    name="nu",
    title="NU ALGOL",
    short_title="NU ALGOL",
    spelling=FIELDATA,
    has_real2=True,
    has_own=False,
    has_string_variables=True,
    most_dimensions=10,
    allows_empty_arrays=False,
    bounds_see_hidden_names=True,
    allows_prelude=False,
    value_part_comes_first=True,
    has_unspecified_formals=False,
    has_value_labels=False,
    converts_value_arrays=False,
    has_code_bodies=False,
    links_by_name=False,
    has_numeric_labels=False,
    has_short_circuits=True,
    has_whole_powers=False,
    divides_only_integers=False,
    reevaluates_step=False,
    has_bracketed_lists=True,
    has_directives=True,
    refuses_constant_faults=True,
    warns_of_lost_digits=False,
    muted_warnings={"ASSIGNED_NAME", "HIDDEN_FORMAL"},
    cites_line_zero=True,
    foreign_names={
        **dict.fromkeys(("PRINT", "PRINTF", "PRINTLN", "WRITELN", "OUTPUT"), "WRITE"),
        **{"POW": "X ** Y", "SQR": "X ** 2, or SQRT for a root", "TRUNC": "ENTIER"},
        **dict.fromkeys(("OUTSTRING", "OUTINTEGER", "OUTREAL"), "WRITE"),
        **dict.fromkeys(("INPUT", "ININTEGER", "INREAL", "READLN", "SCANF"), "READ"),
        **dict.fromkeys(("LOG", "ALOG"), "LN"),
        **{"FLOOR": "ENTIER", "ROUND": "INT", "CBRT": "CBROOT", "LEN": "LENGTH"},
        **{"ATAN": "ARCTAN", "ASIN": "ARCSIN", "ACOS": "ARCCOS"},
        **{"CMPLX": "COMPL", "IMAGINARY": "IM"},
    },
    folders=("nu",),
    built_ins=None,
    synonyms={},
    folds_standard_names=True,
    pages=(
        "language.md",
        "procedures.md",
        "random-drawing.md",
        "input-output.md",
        "externals.md",
    ),
    keywords_page="keywords.md",
)

_FUNCTIONS = (
    "abs arccos arcsin arctan cos cosh entier exp ln max min mod sign sin sinh sqrt tan tanh"
)

REPORT = Dialect(
    name="report",
    title="the ALGOL 60 of the Reports",
    spelling=REPORTS,
    has_real2=False,
    has_own=True,
    has_string_variables=False,
    most_dimensions=32,
    allows_empty_arrays=True,
    bounds_see_hidden_names=False,
    allows_prelude=True,
    value_part_comes_first=False,
    has_unspecified_formals=True,
    has_value_labels=True,
    converts_value_arrays=True,
    has_code_bodies=True,
    links_by_name=True,
    has_numeric_labels=True,
    has_short_circuits=False,
    has_whole_powers=True,
    divides_only_integers=True,
    reevaluates_step=True,
    has_bracketed_lists=False,
    has_directives=False,
    refuses_constant_faults=False,
    warns_of_lost_digits=True,
    muted_warnings={"CONSTANTS_COMPARED", "INEXACT_EQUALITY", "SUBSCRIPT_CONVERSION"},
    cites_line_zero=False,
    foreign_names={
        **dict.fromkeys(("WRITE", "WRITELN", "PRINTLN", "OUTPUT"), "print"),
        **dict.fromkeys(("OUTINT", "WRITEINT"), "outinteger"),
        **dict.fromkeys(("OUTTEXT", "WRITETEXT", "PRINTTEXT"), "outstring"),
        **dict.fromkeys(("NLCR", "OUTIMAGE"), "newline"),
        **dict.fromkeys(("READ", "INPUT", "READLN", "SCANF"), "inreal"),
        **{"POW": "x ^ y", "SQR": "x ^ 2, or sqrt for a root", "TRUNC": "entier"},
        **dict.fromkeys(("LOG", "ALOG"), "ln"),
        **{"FLOOR": "entier", "LEN": "length"},
        **{"ATAN": "arctan", "ASIN": "arcsin", "ACOS": "arccos"},
    },
    folders=("textbook", "knuth", "report"),
    built_ins=(*_FUNCTIONS.split(), "print"),
    synonyms={"vprint": "print", "rand": "random"},
    folds_standard_names=True,
    withheld_names={"WRITE"},
    sure_sign=":=",
    pages=("report.md",),
    keywords_page="report-keywords.md",
)

FIRST_REPORT = evolve(REPORT, folders=("report",), links_by_name=False, sure_sign=None)
"""The Reports' dialect with only the names that it has always had.

A text that compiles with these is read so, whatever a later dialect would make of it.
"""

FIRST_REPORT_WITH_ELEMENTS = evolve(FIRST_REPORT, links_by_name=True)

X1 = evolve(
    REPORT,
    name="x1",
    title="X1 ALGOL",
    spelling=evolve(
        REPORTS,
        usual_marks=(UNDERSCORES, UNDERLINES),
        strings=(*[each._replace(has_escapes=False) for each in REPORTS.strings],),
        has_wide_constants=True,
    ),
    telltale=r"\b(SPACE) *\((?! *1 *\))",
    real_is_real2=True,
    foreign_names={"NEWLINE": "NLCR", "WRITE": "print"},
    folders=("x1", "report"),
    built_ins=_FUNCTIONS.split(),
    synonyms={},
    folds_standard_names=False,
    channels=Channels(any_character_ends_a_number=True),
)

OS360 = evolve(
    REPORT,
    name="os360",
    title="OS/360 ALGOL",
    folders=("os360", "report"),
    channels=Channels(
        inputs=(0,), outputs=(1,), files=range(2, 16), line_width=132, ends_last_line=True
    ),
)

_MACHINE_CODE = "dpadd dpsub dpmul dpdiv lngadd lngsub lngmul lngdiv"

CDC = evolve(
    REPORT,
    name="cdc",
    title="CDC ALGOL",
    spelling=evolve(
        REPORTS,
        usual_marks=(QUOTATION_MARKS,),
        strings_keep_line_ends=False,
        has_wide_constants=True,
    ),
    signature=r'"BEGIN"[\s\S]*?\b(?:OUT|IN) ?(?:REAL|INTEGER|STRING) *\( *[67][01] *,',
    real_is_real2=True,
    folders=("cdc", "knuth", "report"),
    synonyms={
        **REPORT.synonyms,
        **{"clock": "cputime", "chlength": "length"},
        **{"outcharacter": "outchar", "incharacter": "inchar"},
        **{str(code): name for code, name in enumerate(_MACHINE_CODE.split(), 31101)},
        **{"30008": "overflow", "30009": "underflow"},
        # NUMAL has texts for these two, but the Cyber's values do not fit the words.
        **{"giant": "maxreal", "30004": "maxreal", "intcap": "maxint", "30005": "maxint"},
    },
    channels=Channels(
        inputs=(60, 70, 0, 2),
        outputs=(61, 71, 1),
        ends_last_line=True,
        any_character_ends_a_number=True,
        blanks_that_end_a_number=2,
    ),
)

RACKET = evolve(
    REPORT,
    name="racket",
    title="Racket's ALGOL 60",
    signature=r"\A\s*#lang algol60\b",
    folders=("racket", *REPORT.folders),
)

DEFAULT = NU
"""Of the prompt until something settles it, and of every text that is not ALGOL."""

DIALECTS = {each.name: each for each in (NU, REPORT, X1, OS360, CDC, RACKET)}
"""Where the names and the keywords leave a choice, the earlier one is taken."""

LIBRARY_SPELLING = REPORTS
"""Of the strings in the library, which every dialect of the Reports' family shares."""
