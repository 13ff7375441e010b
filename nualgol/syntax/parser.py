"""The grammar, as a conflict-free LALR(1) parser that builds the syntax tree.

It accepts a few common mistakes on purpose, so that an action can name them. Any other mistake
stops it; `recovery` then mends the tokens and it runs again.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import sly
from attrs import evolve

from nualgol.diagnostics.diagnostic import Report
from nualgol.diagnostics.messages import Compile
from nualgol.diagnostics.source import Span
from nualgol.syntax import symbols, tables, tree
from nualgol.syntax.lexer import Token
from nualgol.values.operators import Connective, Operator, Relation
from nualgol.values.types import Kind, Type, real_of

if TYPE_CHECKING:
    _Rule = TypeVar("_Rule")

    def _(*rules: str) -> Callable[[_Rule], _Rule]: ...


LATE = "LATE"
"""Recovery puts this token before a declaration that follows a statement."""
FRAGMENT = "FRAGMENT"
UTILITY = "UTILITY"
"""These come first in the tokens of anything but a program."""
SHOW = "SHOW"
"""Comes before a bare expression in a fragment."""
END_OF_TEXT = "$end"
NO_STRING_VARIABLES = "ALGOL 60 has no string variables; only a parameter can be a string"

_OPERATORS = {each.value: each for kind in (Operator, Relation, Connective) for each in kind}

# This guard against assigning to a rule's symbols takes a fifth of the time of parsing.
del sly.yacc.YaccProduction.__setattr__

Root = tree.Block | tree.Fragment | list[tree.Expression]


class _Stopped(Exception):
    pass


class _Body(NamedTuple):
    late_declarations: list[tree.Declaration]
    statements: list[tree.Statement]


class _Typed(NamedTuple):
    """The words that start a declaration or a specification."""

    kind: Kind
    type: Any
    span: Span


def parse_tokens(tokens: list[Token], report: Report) -> Root | None:
    """None if the tokens do not fit the grammar."""
    try:
        root: Root = NuParser(report, tokens[-1].span.end if tokens else 0).parse(iter(tokens))
    except _Stopped:
        return None
    return root


class _WithStoredTables(sly.Parser):  # type: ignore[misc]
    @classmethod
    def _build(cls, definitions: Any) -> None:
        """SLY calls this for each subclass. It has no grammar itself."""
        if cls.__bases__ != (sly.Parser,):
            super()._build(definitions)

    @classmethod
    def _Parser__build_lrtables(cls) -> bool:
        cls._lrtable = tables.stored(cls._grammar) or tables.built(cls._grammar)
        return True


class NuParser(_WithStoredTables):
    tokens = {
        *symbols.KINDS.values(),
        "NAME",
        "NUMBER",
        "TEXT",
        "LATE",
        "FRAGMENT",
        "UTILITY",
        "SHOW",
    } - {"MISPLACED"}
    track_positions = False
    precedence = (
        ("nonassoc", "THEN"),
        ("nonassoc", "ELSE"),
        ("left", "EQIV"),
        ("left", "IMPL"),
        ("left", "OR"),
        ("left", "AND"),
        ("right", "NOT"),
        ("left", "RELATION"),
        ("left", "SIGN"),
        ("left", "TIMES"),
        ("left", "POWER"),
    )

    def __init__(self, report: Report, end: int) -> None:
        self.report = report
        self.end = end

    def error(self, token: Token | None) -> None:
        raise _Stopped

    # Blocks

    @_("block", "block SEMI")
    def program(self, p: Any) -> Any:
        return p[0]

    @_("UTILITY items")
    def program(self, p: Any) -> Any:
        return p[1]

    @_("entries entry")
    def program(self, p: Any) -> tree.Fragment:
        entries, opener = p[0]
        entries.append(_entry(p[1], opener, self.end))
        return tree.Fragment(entries, entries[0].span)

    @_("FRAGMENT")
    def entries(self, p: Any) -> Any:
        return [], p[0].span

    @_("entries entry SEMI")
    def entries(self, p: Any) -> Any:
        entries, opener = p[0]
        entries.append(_entry(p[1], opener, p[2].span.start))
        return entries, p[2].span

    @_("declaration")
    def entry(self, p: Any) -> Any:
        return p[0], None

    @_("statement", "SHOW expression")
    def entry(self, p: Any) -> Any:
        return [], tree.Show(p[1], p[1].span) if len(p) > 1 else p[0]

    @_("BEGIN declarations body END")
    def block(self, p: Any) -> tree.Block:
        return tree.Block(p[1] + p[2].late_declarations, p[2].statements, p[0].span, p[3].span)

    @_("")
    def declarations(self, p: Any) -> Any:
        return []

    @_("declarations declaration SEMI")
    def declarations(self, p: Any) -> Any:
        p[0].extend(p[1])
        return p[0]

    @_("statement")
    def body(self, p: Any) -> _Body:
        return _Body([], [p[0]])

    @_("body SEMI statement")
    def body(self, p: Any) -> Any:
        p[0].statements.append(p[2])
        return p[0]

    @_("body SEMI LATE declaration")
    def body(self, p: Any) -> Any:
        p[0].late_declarations.extend(p[3])
        return p[0]

    # Declarations: each gives a list of nodes

    @_("TYPE names", "OWN TYPE names")
    def declaration(self, p: Any) -> Any:
        type, span = Type(p.TYPE.spelling), _whole(p)
        return [tree.SimpleDeclaration(type, name, span, is_own=len(p) > 2) for name in p.names]

    @_("array_type segments", "OWN array_type segments")
    def declaration(self, p: Any) -> Any:
        type, span = p.array_type.type, _whole(p)
        return [
            tree.ArrayDeclaration(type, names, bounds, span, is_own=len(p) > 2)
            for names, bounds, _ in p.segments
        ]

    @_("STRING strings", "STRING ARRAY string_arrays", "FORMAT formats", "LIST lists")
    def declaration(self, p: Any) -> Any:
        return [evolve(each, span=_whole(p)) for each in p[len(p) - 1]]

    @_("SWITCH NAME ASSIGN items")
    def declaration(self, p: Any) -> Any:
        return [tree.SwitchDeclaration(p[1], p[3], _whole(p))]

    @_("procedure_type NAME formals SEMI specifications statement")
    def declaration(self, p: Any) -> Any:
        return [tree.ProcedureDeclaration(p[0].type, p[1], p[2], p[4], p[5], _whole(p))]

    @_("EXTERNAL procedure_type names", "EXTERNAL LANGUAGE procedure_type names")
    def declaration(self, p: Any) -> Any:
        language = p[1].spelling.replace("SLEUTH", "ASSEMBLER") if len(p) > 3 else "ALGOL"
        return [tree.ExternalDeclaration(language, p.procedure_type.type, p.names, _whole(p))]

    @_("EXTERNAL LIBRARY procedure_type NAME formals SEMI specifications")
    def declaration(self, p: Any) -> Any:
        heading = tree.ProcedureDeclaration(p[2].type, p[3], p[4], p[6], None, _whole(p))
        return [tree.ExternalDeclaration("LIBRARY", p[2].type, [p[3]], _whole(p), heading)]

    @_("ARRAY", "TYPE ARRAY")
    def array_type(self, p: Any) -> _Typed:
        type = Type(p[0].spelling) if len(p) > 1 else real_of(p[0].span)
        return _Typed(Kind.ARRAY, type, _whole(p))

    @_("PROCEDURE", "TYPE PROCEDURE", "STRING PROCEDURE")
    def procedure_type(self, p: Any) -> _Typed:
        return _Typed(Kind.PROCEDURE, Type(p[0].spelling) if len(p) > 1 else None, _whole(p))

    @_("NAME", "names COMMA NAME")
    def names(self, p: Any) -> Any:
        return _extended(p)

    @_("segment", "segments COMMA segment")
    def segments(self, p: Any) -> Any:
        return _extended(p)

    @_("names OPEN bounds CLOSE", "names SUB bounds BUS")
    def segment(self, p: Any) -> Any:
        if p[1].span.dialect.spelling.has_square_subscripts and p[1].spelling == "(":
            self.report.error(Compile.WRONG_DELIMITER, p[1].span, "bounds stand in square brackets")
        return p[0], p[2], p[3]

    @_("bound_pair", "bounds COMMA bound_pair")
    def bounds(self, p: Any) -> Any:
        return _extended(p)

    @_("expression COLON expression")
    def bound_pair(self, p: Any) -> Any:
        return p[0], p[2]

    @_("string", "strings COMMA string")
    def strings(self, p: Any) -> Any:
        return _extended(p)

    @_("NAME OPEN items CLOSE")
    def string(self, p: Any) -> tree.StringDeclaration:
        if not p[0].span.dialect.has_string_variables:
            self.report.error(Compile.ILLEGAL_CONSTRUCTION, p[0].span, NO_STRING_VARIABLES)
        return tree.StringDeclaration(p[0], p[2], [], _whole(p))

    @_("string_array", "string_arrays COMMA string_array")
    def string_arrays(self, p: Any) -> Any:
        return _extended(p)

    @_("NAME OPEN items COLON bounds CLOSE")
    def string_array(self, p: Any) -> tree.StringDeclaration:
        return tree.StringDeclaration(p[0], p[2], p[4], _whole(p))

    @_("named_list", "lists COMMA named_list")
    def lists(self, p: Any) -> Any:
        return _extended(p)

    @_("NAME OPEN items CLOSE")
    def named_list(self, p: Any) -> tree.ListDeclaration:
        return tree.ListDeclaration(p[0], p[2], p[1].span.to(p[3].span), _whole(p))

    @_("named_format", "formats COMMA named_format")
    def formats(self, p: Any) -> Any:
        return _extended(p)

    @_("NAME OPEN phrases CLOSE")
    def named_format(self, p: Any) -> tree.FormatDeclaration:
        return tree.FormatDeclaration(p[0], tree.Format(p[2], p[1].span.to(p[3].span)), _whole(p))

    # Procedure headings

    @_("", "OPEN names CLOSE")
    def formals(self, p: Any) -> Any:
        return p[1] if len(p) else []

    @_("")
    def specifications(self, p: Any) -> Any:
        return []

    @_("specifications specifier names SEMI")
    def specifications(self, p: Any) -> Any:
        p[0].append(tree.Specification(p[1].kind, p[1].type, p[2], p[1].span.to(p[3].span)))
        return p[0]

    @_("specifications VALUE names SEMI")
    def specifications(self, p: Any) -> Any:
        if p[0] and p[0][-1].kind is not None and p[1].span.dialect.value_part_comes_first:
            hint = "the value part must come before all specifications"
            self.report.error(Compile.WRONG_DELIMITER, p[1].span, hint)
        p[0].append(tree.Specification(None, None, p[2], p[1].span.to(p[3].span)))
        return p[0]

    @_("TYPE", "STRING")
    def specifier(self, p: Any) -> Any:
        if p[0].spelling == "STRING" and not p[0].span.dialect.has_string_variables:
            return _Typed(Kind.TEXT, None, p[0].span)
        return _Typed(Kind.SIMPLE, Type(p[0].spelling), p[0].span)

    @_("STRING ARRAY")
    def specifier(self, p: Any) -> Any:
        return _Typed(Kind.ARRAY, Type.STRING, _whole(p))

    @_("array_type", "procedure_type")
    def specifier(self, p: Any) -> Any:
        return p[0]

    @_("LABEL", "SWITCH", "FORMAT", "LIST")
    def specifier(self, p: Any) -> Any:
        return _Typed(Kind[p[0].spelling], None, p[0].span)

    # Statements

    @_("")
    def statement(self, p: Any) -> None:
        return None

    @_("variable", "block")
    def statement(self, p: Any) -> Any:
        return p[0]

    @_("left_parts expression")
    def statement(self, p: Any) -> Any:
        return tree.Assignment(p[0], p[1], p[0][0].span.to(p[1].span))

    @_("NAME COLON statement")
    def statement(self, p: Any) -> Any:
        return tree.Labelled(p[0], p[2], _whole(p))

    @_("GO TO expression", "GO expression", "GOTO expression")
    def statement(self, p: Any) -> Any:
        return tree.GoTo(p.expression, p[0].span.to(p.expression.span))

    @_("IF expression THEN statement", "IF expression THEN statement ELSE statement")
    def statement(self, p: Any) -> Any:
        inner = p[3]
        while isinstance(inner, tree.Labelled):
            inner = inner.statement
        if isinstance(inner, tree.If):
            hint = "an IF statement that follows THEN must stand between BEGIN and END"
            self.report.error(Compile.IMPROPER_IF, inner.word, hint)
        return tree.If(p[1], p[3], p[5] if len(p) > 4 else None, p[0].span, _whole(p))

    @_("for_clause statement")
    def statement(self, p: Any) -> Any:
        return tree.For(p[0], p[1], _whole(p))

    @_("variable ASSIGN")
    def left_parts(self, p: Any) -> Any:
        return [p[0]]

    @_("left_parts variable ASSIGN")
    def left_parts(self, p: Any) -> Any:
        p[0].append(p[1])
        return p[0]

    @_("FOR variable ASSIGN for_list DO")
    def for_clause(self, p: Any) -> tree.ForClause:
        return tree.ForClause(p[1], p[3], p[0].span.to(p[4].span))

    @_("for_element", "for_list COMMA for_element")
    def for_list(self, p: Any) -> Any:
        return _extended(p)

    @_("expression")
    def for_element(self, p: Any) -> Any:
        is_triple = isinstance(p[0], tree.Group) and len(p[0].items) == 3
        if is_triple and p[0].span.dialect.has_bracketed_lists:
            return tree.StepElement(p[0].items[0], p[0].items[1], p[0].items[2], p[0].span)
        return p[0]

    @_("expression STEP expression UNTIL expression")
    def for_element(self, p: Any) -> Any:
        return tree.StepElement(p[0], p[2], p[4], _whole(p))

    @_("expression WHILE expression")
    def for_element(self, p: Any) -> Any:
        return tree.WhileElement(p[0], p[2], _whole(p))

    # Expressions

    @_("simple")
    def expression(self, p: Any) -> Any:
        return p[0]

    @_("IF expression THEN expression ELSE expression")
    def expression(self, p: Any) -> Any:
        if isinstance(p[3], tree.IfExpression):
            hint = "an IF expression that follows THEN must stand in parentheses"
            self.report.error(Compile.IMPROPER_IF, p[3].span, hint)
        return tree.IfExpression(p[1], p[3], p[5], p[0].span.to(p[5].span))

    @_(
        "simple EQIV simple",
        "simple IMPL simple",
        "simple OR simple",
        "simple AND simple",
        "simple RELATION simple",
        "simple SIGN simple",
        "simple TIMES simple",
        "simple POWER simple",
    )
    def simple(self, p: Any) -> Any:
        operator = _OPERATORS[p[1].spelling]
        if isinstance(operator, Operator):
            self.refuse_second_sign(p[1].spelling, p[2])
        return tree.Binary(operator, p[0], p[2], p[0].span.to(p[2].span))

    @_("SIGN simple")
    def simple(self, p: Any) -> Any:
        self.refuse_second_sign(p[0].spelling, p[1])
        return tree.Signed(Operator(p[0].spelling), p[1], p[0].span.to(p[1].span))

    @_("NOT simple")
    def simple(self, p: Any) -> Any:
        return tree.Not(p[1], p[0].span.to(p[1].span))

    @_("variable", "NUMBER", "TEXT", "TRUTH")
    def simple(self, p: Any) -> Any:
        return p[0]

    @_("OPEN items CLOSE")
    def simple(self, p: Any) -> Any:
        return tree.Group(p[1], p[0].span.to(p[2].span))

    @_("NAME")
    def variable(self, p: Any) -> Any:
        return p[0]

    @_("NAME OPEN items CLOSE", "NAME OPEN items COLON items CLOSE")
    def variable(self, p: Any) -> Any:
        return tree.Apply(p[0], p[2], p[4] if len(p) > 4 else None, p[0].span.to(p.CLOSE.span))

    @_("NAME SUB items BUS")
    def variable(self, p: Any) -> Any:
        return tree.Apply(p[0], p[2], None, p[0].span.to(p[3].span), is_square=True)

    @_("item", "items COMMA item")
    def items(self, p: Any) -> Any:
        return _extended(p)

    @_("expression")
    def item(self, p: Any) -> Any:
        return p[0]

    @_("for_clause item")
    def item(self, p: Any) -> Any:
        return tree.ForItem(p[0], p[1], p[0].span.to(p[1].span))

    @_("FORMAT_OPEN phrases FORMAT_CLOSE")
    def item(self, p: Any) -> Any:
        return tree.Format(p[1], p[0].span.to(p[2].span))

    # Formats

    @_("repeated", "phrases COMMA repeated")
    def phrases(self, p: Any) -> Any:
        return _extended(p)

    @_("phrase")
    def repeated(self, p: Any) -> Any:
        return p[0]

    @_("count phrase")
    def repeated(self, p: Any) -> Any:
        return tree.Repeat(p[0], [p[1]], p[0].span.to(p[1].span))

    @_("OPEN phrases CLOSE", "count OPEN phrases CLOSE")
    def repeated(self, p: Any) -> Any:
        return tree.Repeat(p[0] if len(p) > 3 else None, p.phrases, p[0].span.to(p.CLOSE.span))

    @_("NUMBER")
    def count(self, p: Any) -> Any:
        return p[0]

    @_("COLON expression COLON")
    def count(self, p: Any) -> Any:
        return tree.Group([p[1]], p[0].span.to(p[2].span))

    @_("TEXT")
    def phrase(self, p: Any) -> Any:
        return p[0]

    @_("NAME")
    def phrase(self, p: Any) -> Any:
        return tree.Phrase(str(p[0]), [], p[0].span)

    @_("NAME NUMBER")  # the lexer sees D7.2 as D7 and .2
    def phrase(self, p: Any) -> Any:
        code, rest = str(p[0]), p[1].span.text
        gap = "" if len(code) == 1 or rest.startswith(".") else " "
        return tree.Phrase(code + gap + rest, [], p[0].span.to(p[1].span))

    @_("NAME OPEN items CLOSE")
    def phrase(self, p: Any) -> Any:
        return tree.Phrase(str(p[0]), p[2], p[0].span.to(p[3].span))

    def refuse_second_sign(self, before: str, operand: tree.Expression) -> None:
        if isinstance(operand, tree.Signed):
            hint = f"two operators may not stand together: write {before}({operand.span.brief})"
            self.report.error(Compile.IMPROPER_OPERAND, operand.span, hint)


def _whole(p: Any) -> Span:
    """From the first symbol of a rule to the last one that is not empty."""
    first: Span = p[0].span
    for index in reversed(range(len(p))):
        last = p[index]
        while type(last) in (list, tuple) and last:
            last = last[-1]
        if last:
            return first.to(last.span)
    return first


def _entry(parts: Any, opener: Span, end: int) -> tree.Entry:
    declarations, statement = parts
    return tree.Entry(declarations, statement, opener._replace(start=opener.end, end=end))


def _extended(p: Any) -> Any:
    """The action for `things: thing | things COMMA thing`."""
    if len(p) == 1:
        return [p[0]]
    p[0].append(p[2])
    return p[0]


Stack = tuple[int, "Stack | None"]
"""The parser's states, top first. It never changes, so trying a token costs no copy."""

START: Stack = (0, None)


def advance(stack: Stack, kind: str) -> Stack | None:
    """The stack after one more token, or None if no program goes on that way. Builds nothing."""
    table, productions = NuParser._lrtable, NuParser._grammar.Productions
    while (action := table.lr_action[stack[0]].get(kind)) is not None:
        if action >= 0:
            return action, stack
        production = productions[-action]
        for _ in range(production.len):
            assert stack[1]
            stack = stack[1]
        stack = table.lr_goto[stack[0]][production.name], stack
    return None


def is_grammatical(tokens: list[Token]) -> bool:
    stack: Stack | None = START
    for token in tokens:
        stack = stack and advance(stack, token.type)
    return bool(stack and advance(stack, END_OF_TEXT))
