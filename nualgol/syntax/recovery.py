"""Reports every syntax error in a list of tokens, and mends the list so that it parses."""

from nualgol.diagnostics import fixes
from nualgol.diagnostics.diagnostic import Note, Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Source, Span
from nualgol.diagnostics.wording import nearest_spelling
from nualgol.syntax import symbols, tree
from nualgol.syntax.damage import UNKNOWN_NAME, Damage
from nualgol.syntax.explain import explain, is_plain, misunderstanding
from nualgol.syntax.layout import unclosed_begin, with_misread_brackets
from nualgol.syntax.lexer import Token, symbol_token
from nualgol.syntax.parser import END_OF_TEXT, FRAGMENT, LATE, START, Stack, advance
from nualgol.syntax.repairs import (
    CLAUSE_EDGES,
    OPERAND,
    Repair,
    Situation,
    best_cut,
    best_slip,
)

_MOST_REPAIRS = 500


class Recovery:
    def __init__(
        self, source: Source, tokens: list[Token], garbled_lines: set[int], report: Report
    ) -> None:
        end = tokens[-1].span.end if tokens else 0
        tokens = with_misread_brackets(tokens, report)
        self.tokens = [*tokens, Token(END_OF_TEXT, None, Span(source, end, end))]
        self.garbled_lines = garbled_lines
        self.report = report
        self.damage = Damage()
        self.mended: list[Token] = []
        self.brackets = [(at, t.type) for at, t in enumerate(tokens) if t.type in ("BEGIN", "END")]
        kinds = [kind for _, kind in self.brackets]
        self.missing_ends = kinds.count("BEGIN") - kinds.count("END")
        self.is_unbalanced = self.missing_ends != 0
        self.stack = START
        self.stacks: dict[int, Stack] = {}
        self.lengths: dict[int, int] = {}
        self.at = self.floor = 0
        self.quiet_until = -1
        self.words_used_as_names: set[str] = set()

    def run(self, *, may_mend: bool) -> list[Token] | None:
        """The mended tokens, or None if there is no program to be made of them."""
        if not self._find_begin():
            return None
        for _ in range(_MOST_REPAIRS):
            here = self._parse_to_error()
            may_end = here.token.type == END_OF_TEXT or self.tokens[0].type != FRAGMENT
            if may_end and here.accepts(END_OF_TEXT):
                self._ignore_rest()
                return self.mended
            if here.token.type == END_OF_TEXT:
                if not self._close(here):
                    return None
            elif may_mend:
                self._mend(here)
            else:
                return None
        hint = "mend the errors above, and then the rest can be read"
        self.report.error(Compile.TOO_MANY_ERRORS, self.tokens[self.at].span, hint)
        return None

    def _find_begin(self) -> bool:
        first = self.tokens[0]
        if first.type in ("BEGIN", FRAGMENT):
            return True
        kinds = [token.type for token in self.tokens]
        hint, misspelt = "a program stands between BEGIN and END", None
        if first.type == END_OF_TEXT:
            hint = "there is no program here; the shortest one is BEGIN END"
        elif "PROCEDURE" in kinds[:2]:
            hint = "a procedure needs a program that calls it, between BEGIN and END"
        elif kinds[:3] == ["NAME", "COLON", "BEGIN"]:
            hint = "the outermost block may not have a label"
        elif misspelt := nearest_spelling(first.span.text.upper(), ["BEGIN"]):
            hint = "did you mean BEGIN?"
        if first.span.row not in self.garbled_lines:
            fix = fixes.replacing(first.span, "BEGIN") if misspelt else None
            self.report.error(Compile.MISSING_BEGIN, first.span, hint, fix=fix)
        if misspelt or self.missing_ends < 0:
            self._apply(Repair(0, int(bool(misspelt)), ["BEGIN"]))
        elif "BEGIN" in kinds[:8] and first.type not in symbols.DECLARATORS | {"FOR", "IF"}:
            self._apply(Repair(0, kinds.index("BEGIN"), []))
        else:
            return False
        return True

    def _parse_to_error(self) -> Situation:
        while True:
            self.stacks[self.at], self.lengths[self.at] = self.stack, len(self.mended)
            token = self.tokens[self.at]
            following = advance(self.stack, token.type)
            if following is None or token.type == END_OF_TEXT:
                return Situation(self.tokens, self.at, self.floor, self.stacks, self.missing_ends)
            self.stack = following
            self.mended.append(token)
            self.at += 1

    def _ignore_rest(self) -> None:
        rest = [token for token in self.tokens[self.at : -1] if token.type != "SEMI"]
        if rest:
            last_end = next(token for token in reversed(self.mended) if token.type == "END")
            hint = "the program has already ended"
            if self.missing_ends < 0:
                hint += "; there is an END too many, or a BEGIN is missing"
            note = Note("the outermost block ends", last_end.span)
            self.report.warning(Compile.TEXT_AFTER_END, rest[0].span, hint, note=note)

    def _close(self, here: Situation) -> bool:
        """Supply the ENDs that the text lacks. False if it stops in mid-statement."""
        begin = unclosed_begin(self.tokens)
        ends = 0
        while advance(self.stack, END_OF_TEXT) is None:
            if advance(self.stack, "END"):
                self._apply(Repair(self.at, self.at, ["END"]))
                ends += 1
            elif advance(self.stack, "SEMI") and self.tokens[0].type != "FRAGMENT":
                self._apply(Repair(self.at, self.at, ["$"]))
            else:
                self._complain(here, None)
                self._salvage()
                return False
        which = (
            "this BEGIN has no END" if ends == 1 else f"{ends} ENDs are missing, one for this BEGIN"
        )
        self.report.warning(Compile.MISSING_END, begin, f"{which} before the text ends")
        return True

    def _salvage(self) -> None:
        """Go back to the last place where a block could end, and end them all there."""
        span = self.tokens[-1].span
        for at in sorted(self.stacks, reverse=True)[:_MOST_REPAIRS]:
            stack, tokens = self.stacks[at], self.mended[: self.lengths[at]]
            while closer := next((it for it in ("END", "SEMI") if advance(stack, it)), None):
                stack = advance(stack, closer) or stack
                tokens.append(symbol_token(closer.replace("SEMI", "$"), span))
                if advance(stack, END_OF_TEXT):
                    self.damage.salvage = tokens
                    return

    def _mend(self, here: Situation) -> None:
        slip = best_slip(here)
        if not is_plain(here, slip) and misunderstanding(here):
            slip = None
        repair = slip or best_cut(here)
        if not self._is_old_news(repair):
            self._complain(here, slip)
        sure = repair.spellings in (["END"], ["END", "$"], [LATE]) or (
            repair.spellings == ["$"] and here.starts_line
        )
        if sure or repair.spellings == ["EQL"]:
            self.quiet_until = here.at
        if not sure:
            self._note_damage(here, repair)
        self._apply(repair)

    def _is_old_news(self, repair: Repair) -> bool:
        """Whether this is the same mistake as one that has been reported."""
        if repair.spellings == [LATE]:
            before = len(self.mended) - 2
            while before > 0 and self.mended[before].type not in ("SEMI", LATE):
                before -= 1
            return self.mended[before].type == LATE
        word = self.tokens[repair.start].span.text.upper()
        if repair.spellings == [OPERAND] and repair.end == repair.start + 1 and word.isalnum():
            known = word in self.words_used_as_names
            self.words_used_as_names.add(word)
            return known
        return False

    def _complain(self, here: Situation, slip: Repair | None) -> None:
        lines = {here.token.span.row, here.previous.span.row}
        near = {here.token.span.text, here.previous.span.text}
        if lines & self.garbled_lines or near & here.dialect.spelling.foreign_signs.keys():
            self.damage.stretches.append(here.token.span)
        elif here.at > self.quiet_until:
            kind, span, hint, note, fix = explain(here, slip)
            self.report.error(kind, span, hint, note=note, fix=fix)
        end = here.at
        while (
            self.tokens[end].type not in CLAUSE_EDGES
            and self.tokens[end + 1].span.row == here.token.span.row
        ):
            end += 1
        self.quiet_until = end

    def _note_damage(self, here: Situation, repair: Repair) -> None:
        start, stop = min(here.at, repair.start), max(here.at, repair.end - 1)
        first, last = start, stop
        while first and self.tokens[first - 1].type not in CLAUSE_EDGES:
            first -= 1
        while self.tokens[last].type not in CLAUSE_EDGES:
            last += 1
        kinds = [token.type for token in self.tokens[first : first + 2]]
        stretch = self.tokens[first : last + 1]
        if kinds[0] in ("FORMAT", "LIST"):  # these run long, and their lines are independent
            lines = range(self.tokens[start - 1].span.row, self.tokens[stop].span.row + 1)
            stretch = [token for token in stretch if token.span.row in lines] or stretch
        self.damage.stretches.append(stretch[0].span.to(stretch[-1].span))
        if kinds[0] in symbols.DECLARATORS | {"VALUE", "LABEL"} or (
            kinds[0] == "NAME" and kinds[-1] in symbols.DECLARATORS | {"NAME", "COMMA"}
        ):
            block = self._block_around(first)
            for token in stretch:
                if token.type == "NAME":
                    self.damage.names.setdefault(token.value.key, []).append(block)

    def _block_around(self, index: int) -> range:
        """The offsets of the innermost block, or of everything if BEGIN and END do not pair up."""
        begins, ends = [0], len(self.tokens) - 1
        for position, kind in self.brackets if not self.is_unbalanced else ():
            if kind == "BEGIN":
                begins.append(position)
            elif len(begins) > 1 and begins[-1] <= index < position:
                ends = position
                break
            elif len(begins) > 1:
                begins.pop()
        return range(self.tokens[begins[-1]].span.start, self.tokens[ends].span.end)

    def _apply(self, repair: Repair) -> None:
        if repair.start < self.at:
            self.stack = self.stacks[repair.start]
            del self.mended[self.lengths[repair.start] :]
        span = self.tokens[repair.start].span
        for spelling in repair.spellings:
            if spelling == OPERAND:
                token = Token("NAME", tree.Name(UNKNOWN_NAME, span), span)
            else:
                token = (
                    Token(LATE, None, span) if spelling == LATE else symbol_token(spelling, span)
                )
            stack = advance(self.stack, token.type)
            assert stack
            self.stack = stack
            self.mended.append(token)
        self.missing_ends += repair.spellings.count("BEGIN") - repair.spellings.count("END")
        for index in range(repair.start, max(repair.end, self.at + 1)):
            self.stacks.pop(index, None)
        self.at = self.floor = repair.end
