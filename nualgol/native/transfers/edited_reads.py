"""A READ from lines, under a format or in free format."""

from typing import Any

from nualgol.checked.layout import WORDS
from nualgol.editing.plans import Style
from nualgol.evaluator.transput.planned import EditedRead, Medium
from nualgol.native.arithmetic import complex_arithmetic
from nualgol.native.border import control, values
from nualgol.native.builder import Characters, Given, Operand, Words
from nualgol.native.emitter import Emitter
from nualgol.native.rules import places, strings
from nualgol.native.text import codes, scanning
from nualgol.native.transfers import lines, lists, ports, rows, sites
from nualgol.values.types import BOOLEAN, COMPLEX, INTEGER, REAL, STRING, Type
from univac1108.cards import COLUMNS
from univac1108.fieldata import PER_WORD

_LOADERS = {Medium.LINES: lines.cards, Medium.STRING: lines.string, Medium.BLOCK: lines.block}


class _Fields:
    """Finds one value after another."""

    def __init__(self, statement: EditedRead, access: sites.Access, to: Emitter) -> None:
        self.statement, self.access, self.to = statement, access, to
        self.code, self.port, self.unusual = to.code, access.port, access.by_host
        self.text = Characters(to.code)

    def load(self, count: Given) -> None:
        statement = self.statement
        manner = lines.FREE if statement.separators else lines.NARROW * statement.is_algol
        loader = _LOADERS[statement.medium]
        loaded = self.to.module.call(self.code, loader, self.access.address, count, manner)
        self.code.escape_if(self.to.checked(loaded).first.equals(0), self.unusual)

    def truth(self, start: Operand, end: Operand) -> Operand:
        """From the word that lies between these."""
        word = self.to.module.call(self.code, scanning.short_word, start, end)
        is_known = is_true = word.differs(word)
        for spelling, value in self.statement.truths.items():
            found = word.equals(scanning.as_short_word(spelling))
            is_known, is_true = is_known | found, is_true | found if value else is_true
        self.code.escape_if(~is_known, self.unusual)
        return is_true

    def assign_characters(self, string: Operand, start: Operand, end: Operand) -> None:
        is_stored = self.to.module.call(self.code, codes.store, string, start, end - start)
        self.code.escape_if(is_stored.equals(0), self.unusual)


class _Free(_Fields):
    def __init__(self, statement: EditedRead, access: sites.Access, to: Emitter) -> None:
        super().__init__(statement, access, to)
        self._separators = f"{statement.separators}\n"
        self.load(1)
        self._at = to.local(self.port[ports.CARD])

    def _is_at(self, characters: str) -> Operand:
        return scanning.is_among(self.text[self._at.get()], characters)

    def _pass(self, character: str) -> None:
        self.code.escape_if(~self._is_at(character), self.unusual)
        self._at.set(self._at.get() + 1)

    def _pass_separators(self) -> None:
        with self.code.repeating(lambda: self._is_at(self._separators)):
            is_last = self._is_at("\n")
            self._at.set(self._at.get() + 1)
            with self.code.when(is_last):
                self.load(1)
                self._at.set(self.port[ports.CARD])

    def _run_up_to(self, characters: str) -> tuple[Operand, Operand]:
        start = self._at.get()
        with self.code.repeating(lambda: ~self._is_at(characters)):
            self._at.set(self._at.get() + 1)
        return start, self._at.get()

    def _number(self, type: Type) -> Operand:
        limit, is_algol = self.port[ports.CARD_END], int(self.statement.is_algol)
        self._at.set(self.to.module.call(self.code, scanning.scan, self._at.get(), limit, is_algol))
        return scanning.value(type, self.unusual, self.to)

    def _end_of_value(self) -> None:
        self.code.escape_if(~self._is_at(self._separators), self.unusual)

    def string(self, target: Operand) -> None:
        self._pass_separators()
        self._pass("'")
        start, end = self._run_up_to("'\n")
        self._pass("'")
        self._end_of_value()
        self.assign_characters(target, start, end)

    def cells(self, type: Type) -> tuple[Operand, ...]:
        if type is COMPLEX and self.statement.is_algol:
            return *self.cells(REAL), *self.cells(REAL)
        self._pass_separators()
        if type is BOOLEAN:
            value = self.truth(*self._run_up_to(self._separators))
        elif type is COMPLEX:
            parts = []
            for before in "(,":
                self._pass(before)
                parts.append(self._number(REAL))
            self._pass(")")
            value = complex_arithmetic.joined(*parts)
        else:
            value = self._number(type)
        self._end_of_value()
        return values.to_cells(type, value)

    def finish(self) -> Operand:
        return self._at.get() - self.port[ports.CARD]


class _Formatted(_Fields):
    def __init__(self, statement: EditedRead, access: sites.Access, to: Emitter) -> None:
        super().__init__(statement, access, to)
        self._rows = rows.Rows(access.site)
        goes_on = statement.is_algol and statement.medium is Medium.LINES
        column = self.port[ports.COLUMN] if goes_on else to.code.operand(0)
        if goes_on:
            is_long = self.port[ports.CARD_END] - self.port[ports.CARD] > COLUMNS
            is_odd = (column - rows.COLUMNS.start).not_below_unsigned(len(rows.COLUMNS))
            to.code.escape_if(is_long | is_odd, self.unusual)
        starts, at = Words(to.code, self._rows.starts.buffer_info()[0]), column - rows.COLUMNS.start
        is_new = starts[at].equals(0)
        for index, size in enumerate(access.sizes):
            is_new |= Words(to.code, self._rows.sizes.buffer_info()[0])[index].differs(size)
        with to.code.when(is_new, rarely=True):
            to.ask(self._rows.start_request, column)
        self._row = to.local(starts[at])
        if not statement.is_algol:
            self.load(1)

    def _known_row(self) -> Words:
        row = Words(self.code, self._row.get())
        with self.code.when(row[rows.IS_KNOWN].equals(0), rarely=True):
            self.to.ask(self._rows.learn_request, self._row.get())
        return row

    def _field(self, type: Type) -> tuple[Words, Operand, Operand]:
        """Its row, and the ends of what the card has of it."""
        code, row, port = self.code, self._known_row(), self.port
        code.escape_if((row[rows.TYPES] & rows.bit_of(type)).equals(0), self.unusual)
        with code.when(row[rows.LOADS].differs(0) | (self.statement.medium is Medium.STRING)):
            self.load(row[rows.LOADS])
        start, limit = port[ports.CARD] + row[rows.COLUMN], port[ports.CARD_END]
        end = start + row[rows.WIDTH]
        if self.statement.medium is Medium.BLOCK:
            code.escape_if(end > limit, self.unusual)
        self._row.set(row[rows.NEXT])
        return row, (start < limit).choose(start, limit), (end < limit).choose(end, limit)

    def string(self, target: Operand) -> None:
        self.assign_characters(target, *self._field(STRING)[1:])

    def cells(self, type: Type) -> tuple[Operand, ...]:
        if type is COMPLEX:
            return *self._cells(type, REAL), *self._cells(type, REAL)
        return self._cells(type, type)

    def _cells(self, of_item: Type, type: Type) -> tuple[Operand, ...]:
        code, to, (row, start, end) = self.code, self.to, self._field(of_item)
        if self.statement.is_algol:
            return values.to_cells(type, self._value(type, row, start, end))
        cells, done = [to.local(0) for _ in range(WORDS[type])], code.label()
        with code.when(row[rows.STYLE].equals(Style.CHARACTERS)):
            for word, cell in enumerate(cells):
                first = start + word * PER_WORD
                cell.set(
                    to.module.call(
                        code, codes.packed, (first < end).choose(first, end), end - first
                    )
                )
                code.escape_if(cell.get().equals(codes.NO_WORD), self.unusual)
            code.jump(done)
        found = values.to_cells(type, self._value(type, row, start, end))
        for cell, value in zip(cells, found, strict=True):
            cell.set(value)
        code.start(done)
        return (*[each.get() for each in cells],)

    def _value(self, type: Type, row: Words, start: Operand, end: Operand) -> Operand:
        code, to, words = self.code, self.to, self.to.control
        if type is BOOLEAN:
            return self.truth(start, end)
        edge, is_algol = (
            self.port[ports.CARD] + row[rows.COLUMN] + row[rows.WIDTH],
            self.statement.is_algol,
        )
        is_read = to.module.call(code, scanning.field, start, end, edge, int(is_algol))
        code.escape_if(is_read.equals(0), self.unusual)
        if type is not INTEGER:
            form = words[control.FORM]
            code.escape_if(
                row[rows.STYLE].equals(Style.WHOLE) & form.differs(scanning.WHOLE), self.unusual
            )
            is_bare = (form & scanning.WITH_EXPONENT).equals(0)
            code.escape_if(row[rows.STYLE].equals(Style.SCIENTIFIC) & is_bare, self.unusual)
            words[control.POWER] -= (
                (form & scanning.WITH_POINT).differs(0).choose(0, row[rows.DECIMALS])
            )
        return scanning.value(type, self.unusual, to)

    def finish(self) -> Operand:
        row = self._known_row()
        self.code.escape_if(row[rows.LAST_LOADS] < 0, self.unusual)
        self.load(row[rows.LAST_LOADS])
        return row[rows.LAST_COLUMN]


class Reading:
    """Writes the code of one statement."""

    def __init__(self, statement: EditedRead, to: Emitter) -> None:
        self._statement, self._to, self._done = statement, to, to.code.label()
        self._access = access = sites.choose(sites.Site(statement, to.bridge), self._done, to)
        if statement.medium.is_in_core:
            port, start = access.port, access.place.first
            port[ports.TEXT], port[ports.TEXT_END] = start, start + access.place.second
            port[ports.TEXT_LIMIT], port[ports.PASSED] = access.number, 0
        self._fields = (_Free if statement.separators else _Formatted)(statement, access, to)

    def emit(self) -> None:
        to, port, unusual = self._to, self._access.port, self._access.by_host
        with to.giving_up_at(unusual):
            lists.each_value(self._statement.items, self._value, to)
        column = self._fields.finish()
        to.code.escape_if(port[ports.READY].equals(0), unusual)  # a warning has come between
        if not self._statement.is_algol:
            column = port[ports.CARD_END] - port[ports.CARD]
        port[ports.TAKEN], port[ports.COLUMN] = port[ports.PASSED], column
        to.code.start(self._done)

    def _value(self, item: Any, element: Operand | None) -> None:
        to = self._to
        if item.type is STRING:
            string = element or strings.text(item, to)
            self._keep_out_of_the_source(string)
            self._fields.string(string)
            return
        target = None if element else places.target(item, to)
        address = target.address if target else element
        assert address
        if self._statement.medium is Medium.BLOCK:
            self._keep_out_of_the_source(strings.of_words(address, WORDS[item.type], to))
        for word, cell in enumerate(self._fields.cells(item.type)):
            to.core[address + word] = cell
        if target:
            target.refresh()

    def _keep_out_of_the_source(self, target: Operand) -> None:
        """The evaluator could not read that again."""
        if self._statement.medium.is_in_core:
            self._to.code.escape_if(
                strings.overlap(target, self._access.place), self._access.by_host
            )
