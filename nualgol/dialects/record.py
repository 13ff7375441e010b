"""What a dialect is: a name, a spelling, the rules in which ALGOLs differ, and an environment."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from attrs import frozen

from nualgol.dialects.spelling import Spelling
from nualgol.dialects.stropping import PLAIN


class Channels(NamedTuple):
    """What the numbers of the channels stand for, and how their text is laid out."""

    inputs: tuple[int, ...] = (0, 2, 60, 70)
    outputs: tuple[int, ...] = (1, 61, 71)
    """Standard input and output. A message names the first of each."""
    files: range = range(3, 16)
    line_width: int = 136
    ends_last_line: bool = False
    """Whether the end of the run ends an unfinished line."""
    any_character_ends_a_number: bool = False
    """If not, a number in the data must be followed by a separator."""
    blanks_that_end_a_number: int = 1


@frozen(eq=False, kw_only=True, repr=False, slots=False)
class Dialect:
    name: str
    """As `--dialect` takes it."""
    title: str
    """As in "read as ..."."""
    short_title: str = "this dialect"
    spelling: Spelling

    # What shows that a text is in this dialect
    signature: str = ""
    """A pattern that only this dialect's texts match."""
    telltale: str = ""
    """A pattern for a call that the Reports' dialect would compile, and then fail in.

    Its group is the name. It decides only if the text leaves that undeclared, and has the usual
    stropping.
    """

    # Declarations
    has_real2: bool
    """Whether a program can name the type REAL2, and write its constants."""
    real_is_real2: bool = False
    has_own: bool
    has_string_variables: bool
    """If not, a string can only be a parameter."""
    most_dimensions: int
    allows_empty_arrays: bool
    bounds_see_hidden_names: bool
    """Whether a bound may use an outer name that the array's own block declares anew."""
    allows_prelude: bool
    """Whether labels and procedures may stand before the program."""

    # Procedures
    value_part_comes_first: bool
    has_unspecified_formals: bool
    has_value_labels: bool
    """Whether labels and strings may be called by value."""
    converts_value_arrays: bool
    has_code_bodies: bool
    """Whether `code` as a body stands for the procedure of that name."""
    links_by_name: bool
    """Whether an undeclared name is looked for in the further files and the library folders."""

    # Expressions and statements
    has_numeric_labels: bool
    has_short_circuits: bool
    """Whether a Boolean operator skips a right operand that cannot change its result."""
    has_whole_powers: bool
    """Whether powers, maxima and minima of INTEGERs are exact, and serve as INTEGERs."""
    divides_only_integers: bool
    """If not, integer division rounds its operands."""
    reevaluates_step: bool
    """Whether STEP-UNTIL finds its variable and its step anew at each use, as the Report says."""
    has_bracketed_lists: bool
    """Whether (A, B) is a sublist, and (start, step, limit) an element of a FOR list."""
    has_directives: bool

    # Diagnostics
    refuses_constant_faults: bool
    """Whether 1 / 0 and the like are errors even if the run never reaches them."""
    warns_of_lost_digits: bool
    """Whether a run warns of an INTEGER that a REAL cannot hold."""
    muted_warnings: Collection[str]
    """By their names in `messages.Compile`."""
    cites_line_zero: bool
    """Whether a message says that a standard procedure is declared at line 0."""
    foreign_names: Mapping[str, str]
    """Its own names for what other languages call the keys, which are in capitals."""

    # The environment
    folders: tuple[str, ...]
    """Of `stdlib`, with a procedure in each file. The first that has a name supplies it."""
    built_ins: Collection[str] | None
    """The checker's own standard names that it has. None means those of the NU ALGOL manual."""
    synonyms: Mapping[str, str]
    folds_standard_names: bool
    """Whether a standard name may be written in either case."""
    withheld_names: Collection[str] = ()
    """Spellings of standard names that, beside plain keywords, mark a text as another dialect's."""
    sure_sign: str | None = None
    """A text that has this may use those spellings after all."""
    channels: Channels = Channels()
    pages: tuple[str, ...]
    """Of the documentation, for `:help`. The first describes the language."""
    keywords_page: str

    def key_of(self, name: str) -> str:
        """What tells this name from others."""
        return self.folded(name[: self.spelling.significant_characters])

    def is_same_as(self, other: "Dialect") -> bool:
        """A dialect may have several records, for the names that it had in an earlier release."""
        return self.name == other.name

    def withholds(self, key: str, text: str) -> bool:
        """Whether this text cannot use the standard name that is so spelt."""
        if key not in self.withheld_names or (self.sure_sign and self.sure_sign in text):
            return False
        return self.spelling.marks_in(text) is PLAIN

    def folded(self, text: str) -> str:
        return text.upper() if self.spelling.ignores_case else text

    def subscripted(self, name: str, subscripts: str) -> str:
        is_square = self.spelling.has_square_subscripts
        return f"{name}[{subscripts}]" if is_square else f"{name}({subscripts})"

    @property
    def keywords(self) -> list[str]:
        """The reserved words, in the case in which they are usually written."""
        return [self.folded(each) for each in self.spelling.keywords]
