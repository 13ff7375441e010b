import ast
import re
from pathlib import Path

import attrs
import pytest
from support import ROOT

from nualgol.dialects import DIALECTS, Dialect
from nualgol.syntax import tables
from nualgol.syntax.parser import NuParser

# Each may import only from itself and from those before it.
LAYERS = [
    "univac1108",
    "nualgol.host",
    "nualgol.dialects",
    "nualgol.diagnostics",
    "nualgol.values",
    "nualgol.syntax",
    "nualgol.checked",
    "nualgol.checker",
    "nualgol.editing",
    "nualgol.evaluator",
    "nualgol.native",
    "nualgol.errors",
    "nualgol.compiler",
    "nualgol.fortran",
    "nualgol.linking",
    "nualgol.analysis",
    "nualgol.formatter",
    "nualgol.watching",
    "nualgol.running",
    "nualgol.runstream",
    "nualgol.interpreter",
    "nualgol.highlighting",
    "nualgol.recording",
    "nualgol.teaching",
    "nualgol.notebook",
    "nualgol.debugger",
    "nualgol.repl",
    "nualgol.editor",
    "nualgol.cli",
    "nualgol.__main__",
]
SOURCES = [
    path
    for package in ("univac1108", "nualgol")
    for path in sorted((ROOT / package).rglob("*.py"))
    if path != ROOT / "nualgol" / "__init__.py"
]


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts)


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layer(name):
    found = [index for index, each in enumerate(LAYERS) if f"{name}.".startswith(f"{each}.")]
    return found[0] if found else None


@pytest.mark.parametrize("path", SOURCES, ids=module_name)
def test_imports_run_one_way(path):
    own = layer(module_name(path))
    assert own is not None, "give the module its place in LAYERS"
    assert [name for name in imports(path) if (layer(name) or 0) > own] == []


def test_the_checked_tree_and_its_users_know_no_syntax():
    for package in ("checked", "editing", "evaluator", "native"):
        for path in (ROOT / "nualgol" / package).rglob("*.py"):
            assert not any(name.startswith("nualgol.syntax") for name in imports(path))


@pytest.mark.parametrize("path", SOURCES, ids=module_name)
def test_only_the_dialects_package_knows_which_dialects_there_are(path):
    if path.parent.name == "dialects":
        return
    assert not any(name.startswith("nualgol.dialects.systems") for name in imports(path))
    questions = (
        r"(?:is|is not|==|!=) DEFAULT\b",
        r"dialect\.(?:name|title|folders)\S* (?:==|!=|in|not in) ",
        rf"""["'](?:{"|".join(DIALECTS)})["']""",
    )
    assert re.findall("|".join(questions), path.read_text("utf-8")) == []


def test_the_engines_take_every_rule_from_the_checked_tree():
    rules = {each.name for each in attrs.fields(Dialect)}
    for package in ("evaluator", "native", "editing"):
        for path in (ROOT / "nualgol" / package).rglob("*.py"):
            assert not rules & set(re.findall(r"dialect\.(\w+)", path.read_text("utf-8")))


def test_the_table_of_the_architecture_page_is_these_layers():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    assert re.findall(r"(?m)^\| `([\w.]+)` \|", page) == LAYERS[:-1]


def test_the_root_holds_only_what_users_import():
    modules = {path.stem for path in (ROOT / "nualgol").glob("*.py")}
    assert modules == {"__init__", "__main__", "errors", "highlighting", "interpreter", "notebook"}


def test_sly_stays_behind_the_lexer_and_the_parser():
    users = {path.name for path in SOURCES if "sly" in imports(path)}
    assert users == {"lexer.py", "parser.py"}


def test_the_grammar_has_no_conflicts():
    table = tables.lr_table(NuParser._grammar)
    assert (table.sr_conflicts, table.rr_conflicts) == ([], [])


def test_the_stored_tables_are_those_of_the_grammar():
    stored = tables.stored(NuParser._grammar)
    assert stored == tables.built(NuParser._grammar), "run python -m nualgol.syntax.tables"


@pytest.mark.parametrize("change", [("NAME", "NAMES"), ("}", "")])
def test_tables_of_another_grammar_or_damaged_ones_are_not_used(tmp_path, change):
    path = tmp_path / "tables.json"
    path.write_text(Path(tables.PATH).read_text().replace(*change))
    assert tables.stored(NuParser._grammar, path) is None


def test_no_group_is_repeated_possessively():
    """Before 3.11.5, Python matches `(?:...)*+` wrongly. `(?>(?:...)*)` means the same."""
    possessive = re.compile(r"(?<!\\)\)[*+?]\+")
    assert [path for path in SOURCES if possessive.search(path.read_text("utf-8"))] == []
